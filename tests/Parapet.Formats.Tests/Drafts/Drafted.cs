using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Tests.Drafts;

/// <summary>Reads a draft back, so that tests speak of its content and not of its layout.</summary>
internal static class Drafted
{
    public static Node Root(this Draft draft)
    {
        var problems = new Problems();
        var root = YamlReader.Read(draft.Yaml, "draft.yaml", problems);
        problems.ThrowIfAny();
        return root;
    }

    /// <summary>
    /// The value at a path such as <c>plant/lines/L1/to</c>, a list joined by commas; null if there is none.
    /// </summary>
    public static string At(this Draft draft, string path) =>
        path.Split('/').Aggregate(draft.Root(), (node, key) => node?[key]) is { } found
            ? string.Join(
                ", ",
                found.Kind == NodeKind.Map ? found.Entries.Select(entry => entry.Key) : found.Items.Select(Text)
            )
            : null;

    /// <summary>The messages of one kind about one subject.</summary>
    public static string Warned(this Draft draft, string code, string subject) =>
        string.Join(
            ' ',
            draft
                .Notes.Warnings.Where(warning => warning.Code == code && warning.Subject == subject)
                .Select(warning => warning.Message)
        );

    /// <summary>Asserts that the study reader takes the draft as it stands.</summary>
    public static Draft Accepted(this Draft draft)
    {
        Assert.Empty(DraftCheck.Of(draft.Yaml, []));
        return draft;
    }

    private static string Text(Node node) => node.Kind == NodeKind.Map ? node.Entries[0].Text : node.Text;
}
