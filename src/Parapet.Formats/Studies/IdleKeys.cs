using Parapet.Core.Findings;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Studies;

/// <summary>The keys that a reader takes, but that can do nothing without, or beside, some other key.</summary>
internal static class IdleKeys
{
    private static readonly IdleRule[] Rules =
    [
        new(
            new("functions.**.beta_checklist"),
            checklist => checklist["score"] is null ? [] : checklist.Entries.Where(IsDefence),
            "since the checklist has a 'score', which stands for all of its answers"
        ),
    ];

    public static void Warn(Node root, Notes notes)
    {
        foreach (var map in root["functions"]?.AndDescendants().Where(node => node.Kind == NodeKind.Map) ?? [])
        {
            var keys = map.Keys();
            foreach (var rule in Array.FindAll(Rules, rule => rule.Where.Matches(keys)))
            {
                foreach (var idle in rule.IdleIn(map))
                {
                    UnusedKeys.Warn(idle, rule.Why, notes);
                }
            }
        }
    }

    private static bool IsDefence(Node answer) => answer.Key is not ("score" or "for");

    /// <param name="Where">The maps that it applies to.</param>
    /// <param name="IdleIn">The entries of such a map that have no effect.</param>
    /// <param name="Why">The end of the sentence "It has no effect".</param>
    private sealed record IdleRule(KeyPattern Where, Func<Node, IEnumerable<Node>> IdleIn, string Why);
}
