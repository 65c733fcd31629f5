using Parapet.Core.Studies;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Scenarios;

/// <summary>Reads <c>documents</c>: the title block that all documents share, and what each has of its own.</summary>
internal static class DocumentsSection
{
    private static readonly Key[] TitleKeys =
    [
        Key.Optional("project", Shape.Text, "The project or the site."),
        Key.Optional("client", Shape.Text, "Whom it is for."),
        Key.Optional("number", Shape.Text, "The document's number. A shared one gets an ending for each document."),
        Key.Optional("revision", Shape.Text, "Its revision."),
        Key.Optional("date", Shape.Text, "The date of that revision."),
        Key.Optional("prepared_by", Shape.Text, "Who signs as its author."),
        Key.Optional("checked_by", Shape.Text, "Who signs as its checker."),
        Key.Optional("approved_by", Shape.Text, "Who signs its approval."),
    ];

    private static readonly Shape OwnTitleBlock = Shape.Shared("title block", () => Shape.Keys(TitleKeys));

    public static IReadOnlyList<Key> Keys { get; } =
    [
        Key.Optional(
            "documents",
            Shape.Keys([.. TitleKeys, .. Enum.GetValues<DocumentKind>().Select(KeyOf)]),
            "The title block of the documents that are signed."
        ),
    ];

    public static IReadOnlyDictionary<DocumentKind, TitleBlock> Read(Node root)
    {
        var blocks = new Dictionary<DocumentKind, TitleBlock>();
        if (root["documents"] is not { IsSound: true } shared)
        {
            return blocks;
        }

        foreach (var kind in Enum.GetValues<DocumentKind>())
        {
            var own = shared[NameOf(kind)];
            string? Text(string key) => (own?[key] ?? shared[key])?.Text;
            blocks[kind] = new TitleBlock
            {
                Project = Text("project"),
                Client = Text("client"),
                Number = own?["number"]?.Text ?? WithEnding(shared["number"]?.Text, kind),
                Revision = Text("revision"),
                Date = Text("date"),
                PreparedBy = Text("prepared_by"),
                CheckedBy = Text("checked_by"),
                ApprovedBy = Text("approved_by"),
            };
        }

        return blocks;
    }

    private static string NameOf(DocumentKind kind) => NodeValues.NamesOf<DocumentKind>()[(int)kind].Replace('-', '_');

    private static Key KeyOf(DocumentKind kind) =>
        Key.Optional(NameOf(kind), OwnTitleBlock, "What this document has in place of the shared title block.");

    // Six documents cannot have one number.
    private static string? WithEnding(string? number, DocumentKind kind)
    {
        var ending = kind switch
        {
            DocumentKind.Hazop => "HAZOP",
            DocumentKind.Lopa => "LOPA",
            DocumentKind.Requirements => "SRS",
            DocumentKind.CauseAndEffect => "CE",
            DocumentKind.Verification => "VER",
            _ => "TP",
        };
        return number is null ? null : $"{number}-{ending}";
    }
}
