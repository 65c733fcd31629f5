using Parapet.Core.Findings;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Studies;

/// <summary>
/// Warns of each value that was accepted and that no reader then asked for, so none is ignored in silence.
/// </summary>
internal static class UnusedKeys
{
    public const string Code = "key-unused";

    public static void Warn(Node root, Notes notes)
    {
        foreach (var unused in UnreadIn(root).Where(node => !DescriptiveKeys.Include(node.Keys())))
        {
            Warn(unused, "because of the keys beside it", notes);
        }

        IdleKeys.Warn(root, notes);
    }

    /// <param name="unused">A value that has no effect.</param>
    /// <param name="why">The end of the sentence "It has no effect".</param>
    /// <param name="notes">Takes the warning.</param>
    public static void Warn(Node unused, string why, Notes notes) =>
        notes.Warn(
            Code,
            SubjectOf(unused.Keys()),
            $"{unused.Path} has no effect, {why}. Remove it, or move it to where it applies.",
            unused.KeyPlace
        );

    // The name under a section, or under a part of the plant.
    private static string SubjectOf(List<string> keys) => keys[Math.Min(keys.Count - 1, keys[0] == "plant" ? 2 : 1)];

    private static IEnumerable<Node> UnreadIn(Node node) =>
        node.Kind switch
        {
            NodeKind.Text when !node.WasRead => [node],
            NodeKind.Map => node.Entries.SelectMany(UnreadIn),
            NodeKind.List => node.Items.SelectMany(UnreadIn),
            _ => [],
        };
}
