using Parapet.Core.Findings;
using Parapet.Formats.Yaml;

namespace Parapet.Cli.Validation;

/// <summary>Reads a file of cases, in which each document is a source.</summary>
internal static class CaseReader
{
    private static readonly Shape Texts = Shape.ListOf(Shape.Text);

    // A check takes each of these from its table, or else from its source, unless it gives its own.
    private static readonly Key[] Inherited =
    [
        Key.Optional("run", Texts, "The command, its study and any further arguments."),
        Key.Optional("set", Texts, "Values for --set."),
        Key.Optional("under", Shape.Text, "The start of the path."),
        Key.Optional("in", Shape.Text, "The source's table or section, or the closed form."),
        Key.Optional("cautious", Shape.Choice<Caution>(), "Which way the value errs on the safe side."),
        Key.Optional("why", Shape.Text, "The name of the explanation of a difference."),
        Key.Optional("within", Shape.Text, "A tolerance in place of the rounding, in the value's unit."),
    ];

    private static readonly Shape CheckShape = Shape.Keys([
        Key.Required("what", Shape.Text, "The quantity."),
        Key.Required("is", Shape.Text, "The value of reference, as printed."),
        Key.Required("at", Shape.Text, "The path of Parapet's value in the JSON."),
        Key.Optional("has", Texts, "The words to look for at the path."),
        Key.Optional(
            "fit",
            Shape.Choice<Statistic>(),
            "A measure of how well the series at the path follow those of 'against'."
        ),
        Key.Optional("against", Shape.Text, "The path of the series to follow."),
        Key.Optional("expect", Shape.Text, "The value that the explanation predicts."),
        .. Inherited,
    ]);

    private static readonly Shape TableShape = Shape.Keys([
        Key.Required("title", Shape.Text, "The table's heading."),
        Key.Optional("about", Shape.Text, "A paragraph above it."),
        Key.Required("checks", Shape.ListOf(CheckShape), "Its rows."),
        .. Inherited,
    ]);

    private static readonly Shape SourceShape = Shape.Keys([
        Key.Required("title", Shape.Text, "The section's heading."),
        Key.Required("basis", Shape.Choice<Basis>(), "Whether the values are published or derived."),
        Key.Required("about", Shape.Text, "The citation."),
        Key.Required("tables", Shape.ListOf(TableShape), "The checks."),
        Key.Optional("explanations", Shape.ByName(Shape.Text), "Why Parapet differs, by name."),
        .. Inherited,
    ]);

    public static IReadOnlyList<Source> Read(string text, string file)
    {
        var problems = new Problems();
        var documents = YamlReader.ReadDocuments(text, file, problems).ToList();
        documents.ForEach(SourceShape.Check);
        problems.ThrowIfAny();
        var sources = documents.ConvertAll(source => new Source(
            source.Get("title").Text,
            source.Get("basis").AsChoice<Basis>(),
            source.Get("about").Text.Trim(),
            [.. source.ItemsOf("tables").Select(table => ReadTable(table, source))]
        ));
        problems.ThrowIfAny();
        return sources;
    }

    private static CheckTable ReadTable(Node table, Node source) =>
        new(
            table.Get("title").Text,
            table["about"]?.Text.Trim(),
            [.. table.ItemsOf("checks").Select(row => ReadCheck(row, table, source))]
        );

    private static ReferenceValue ReadCheck(Node row, Node table, Node source)
    {
        Node? Find(string key) => row[key] ?? table[key] ?? source[key];
        string PathOf(string key) =>
            Find("under") is { } start ? $"{start.Text}/{row[key]?.Text}" : row[key]?.Text ?? "";

        var command = new List<string>(Find("run")?.AsTexts() ?? []);
        foreach (var setting in Find("set")?.AsTexts() ?? [])
        {
            command.AddRange("--set", setting);
        }

        var lookup = new Lookup(PathOf("at"))
        {
            Has = row["has"]?.AsTexts(),
            Fit = row["fit"] is { } fit ? new SeriesFit(fit.AsChoice<Statistic>(), PathOf("against")) : null,
        };
        var check = new ReferenceValue(
            row.Get("what").Text,
            Find("in")?.Text ?? "",
            row.Get("is").Text,
            command,
            lookup
        )
        {
            Caution = Find("cautious")?.AsChoice<Caution>() ?? default,
            Explanation = Find("why") is { } why ? source["explanations"]?[why.Text]?.Text.Trim() : null,
            Expected = row["expect"]?.Text,
            Within = Find("within")?.Text,
        };
        if (FaultIn(check, statesCaution: Find("cautious") is not null) is { } fault)
        {
            row.Refuse(fault);
        }

        return check;
    }

    private static string? FaultIn(ReferenceValue check, bool statesCaution)
    {
        var unit = Printed.Parse(check.Value)?.Unit;
        return check switch
        {
            { Command.Count: < 2 } => "give 'run' a command and a study",
            { Where: "" } => "say under 'in' where the value comes from",
            { Expected: null, Within: null } => null,
            { Explanation: null } => "a tolerance beyond the rounding needs 'why', with the name of an explanation",
            _ when !statesCaution => "a difference needs its direction; give 'cautious'",
            _ when Printed.Parse(check.Expected ?? check.Value)?.Unit != unit
                    || Printed.Parse(check.Within ?? check.Value)?.Unit != unit =>
                "write 'expect' and 'within' in the unit of the value",
            _ => null,
        };
    }
}
