using System.Globalization;
using Parapet.Core.Findings;

namespace Parapet.Cli.Validation;

/// <summary>The comparisons as Markdown.</summary>
internal sealed class ValidationPage(
    IReadOnlyList<Source> sources,
    IReadOnlyDictionary<ReferenceValue, Comparison> comparisons
)
{
    private static readonly Dictionary<Agreement, string> Findings = new()
    {
        [Agreement.Agrees] = "agrees",
        [Agreement.MoreCautious] = "more cautious",
        [Agreement.LessCautious] = "less cautious",
        [Agreement.Differs] = "differs",
        [Agreement.Fails] = "**FAILS**",
    };

    public int Failures => comparisons.Values.Count(comparison => comparison.Agreement == Agreement.Fails);

    public string Verdict =>
        Failures == 0
            ? $"All {Words.Count(comparisons.Count, "value")} are within their tolerances."
            : $"FAILED: {Failures} of {Words.Count(comparisons.Count, "value")} outside the tolerance. Do not rely on "
                + "this installation.";

    public string ToMarkdown() =>
        BuiltInCases
            .Template.Replace(
                "{version}",
                typeof(ValidationPage).Assembly.GetName().Version?.ToString(3),
                StringComparison.Ordinal
            )
            .Replace("{verdict}", Verdict, StringComparison.Ordinal)
            .Replace("{summary}", Summary(), StringComparison.Ordinal)
            .Replace("{published}", Sections(Basis.Published), StringComparison.Ordinal)
            .Replace("{derived}", Sections(Basis.Derived), StringComparison.Ordinal);

    private static string Blocks(IEnumerable<string?> blocks) =>
        string.Join("\n\n", blocks.Where(block => !string.IsNullOrEmpty(block)));

    private static string Table(string[] header, IEnumerable<string[]> rows) =>
        string.Join('\n', [Row(header), string.Concat(header.Select(_ => "|---")) + "|", .. rows.Select(Row)]);

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells.Select(Escaped))} |";

    private static string Escaped(string cell) =>
        cell.Replace("|", "\\|", StringComparison.Ordinal).ReplaceLineEndings(" ");

    private static string Anchor(string title) =>
        string.Concat(
            title
                .Replace(' ', '-')
                .Where(letter => char.IsLetterOrDigit(letter) || letter == '-')
                .Select(char.ToLowerInvariant)
        );

    private static string Tolerance(ReferenceValue check) =>
        (check.Expected, check.Within) switch
        {
            (null, null) => Printed.Parse(check.Value) is null ? "same" : "rounding",
            (var expected, null) => $"must be {expected}",
            var (expected, within) =>
                $"{expected} ± {within.Replace("%", " points", StringComparison.Ordinal)}".TrimStart(),
        };

    private string Summary() =>
        Table(
            ["Source", "Kind", "Agree", "More cautious", "Less cautious", "Differ otherwise", "Fail"],
            sources.OrderBy(source => source.Basis).Select(SummaryRow)
        );

    private string[] SummaryRow(Source source)
    {
        var kind = source.Basis == Basis.Published ? "published" : "derived";
        List<string> cells = [$"[{source.Title}](#{Anchor(source.Title)})", kind];
        foreach (var agreement in Enum.GetValues<Agreement>())
        {
            var count = source.Checks.Count(check => comparisons[check].Agreement == agreement);
            cells.Add(count.ToString(CultureInfo.InvariantCulture));
        }

        return [.. cells];
    }

    private string Sections(Basis basis)
    {
        var blocks = new List<string>();
        foreach (var source in sources.Where(source => source.Basis == basis))
        {
            blocks.AddRange($"### {source.Title}", source.About);
            blocks.AddRange(source.Tables.Select(table => Section(table, basis)));
        }

        return Blocks(blocks);
    }

    private string Section(CheckTable table, Basis basis)
    {
        string? NoteOn(ReferenceValue check) =>
            comparisons[check].Agreement is Agreement.Agrees or Agreement.Fails ? null : check.Explanation;
        var notes = table.Checks.Select(NoteOn).OfType<string>().Distinct().ToList();
        string[] reference = basis == Basis.Published ? ["Where", "Published"] : ["Closed form", "Its value"];
        var rows = table.Checks.Select(check =>
            (string[])
                [
                    check.Quantity,
                    check.Where,
                    check.Value,
                    comparisons[check].Ours,
                    comparisons[check].Difference,
                    Tolerance(check),
                    Findings[comparisons[check].Agreement]
                        + (NoteOn(check) is { } note ? $", note {notes.IndexOf(note) + 1}" : ""),
                ]
        );
        return Blocks([
            $"#### {table.Title}",
            table.About,
            Table(["Quantity", .. reference, "Parapet", "Difference", "Tolerance", "Finding"], rows),
            string.Join('\n', notes.Select((note, i) => $"{i + 1}. {note.ReplaceLineEndings("\n   ")}")),
            string.Join('\n', ["```", .. table.Checks.Select(CaseRunner.CommandLineOf).Distinct(), "```"]),
        ]);
    }
}
