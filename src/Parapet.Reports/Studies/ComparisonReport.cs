using Parapet.Core.Findings;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;
using Parapet.Workspace.Comparing;

namespace Parapet.Reports.Studies;

/// <summary>
/// What a change to a study moved, for management of change. Its verdict and warnings are those of the new version.
/// </summary>
internal static class ComparisonReport
{
    private const int LongestValue = 300;

    public static Outcome Of(StudyComparison comparison)
    {
        var old = StudyReport.Of(comparison.Old);
        var @new = StudyReport.Of(comparison.New);
        var changes = ResultChange.Between(old.Headlines, @new.Headlines);
        var json = new ComparisonJson(
            changes,
            comparison.Inputs,
            comparison.WarningsRaised,
            comparison.WarningsCleared
        );
        var area = new AreaResult("comparison", json, @new.Headlines, () => ChapterOf(json, @new.Headlines.Count));
        return new Outcome($"{@new.Title}: what changed", @new.Notes, area)
        {
            Inputs = [.. old.Inputs.Concat(@new.Inputs).DistinctBy(file => file.Name)],
            Settings = @new.Settings,
        };
    }

    private static Chapter ChapterOf(ComparisonJson comparison, int results)
    {
        Table[] tables =
        [
            new("Inputs that changed", ["Input", "Old", "New"], comparison.Edits.Select(InputRow)),
            new(
                "Results that moved",
                ["Subject", "Measure", "Old", "New", "Ratio", "Verdict", "Movement"],
                comparison.Changes.Select(ResultRow)
            ),
            new("Warnings that are new", ["About", "Code"], comparison.WarningsRaised.Select(WarningRow)),
            new("Warnings that are gone", ["About", "Code"], comparison.WarningsCleared.Select(WarningRow)),
        ];
        Block[] summary = [Lead(comparison.Changes, results), .. tables.Where(table => table.Rows.Any())];
        var method = new Paragraph(
            "Both versions were assessed in full. A number counts as moved if it differs by more than one part in 10⁹."
        );
        return new Chapter("Comparison", summary, () => [], [method]);
    }

    private static Cell[] InputRow(InputChange change) => [change.Path, Short(change.Old), Short(change.New)];

    private static Cell[] WarningRow(Warning warning) => [warning.Subject, warning.Code];

    private static Cell Short(string? value) => value?.Length > LongestValue ? value[..LongestValue] + "…" : value;

    private static Callout Lead(IReadOnlyList<ResultChange> changes, int results)
    {
        if (changes.Count == 0)
        {
            return new Callout(Tone.Plain, $"None of the {Words.Count(results, "result")} moved");
        }

        var counts = changes.CountBy(change => change.Movement).Select(count => $"{count.Value} {NameOf(count.Key)}");
        var title = $"{Words.Count(changes.Count, "result")} moved";
        return new Callout(ToneOf(changes[0].Movement), title, string.Join(", ", counts) + ".");
    }

    private static Cell[] ResultRow(ResultChange change)
    {
        var old = change.Old;
        var now = change.New;
        var verdict =
            old?.Verdict == now?.Verdict ? now?.Verdict : $"{old?.Verdict ?? "none"} → {now?.Verdict ?? "none"}";
        var limit =
            old is not null && now is not null && old.Limit != now.Limit
                ? $"; limit {Cell.Number(old.Limit).Text} → {Cell.Number(now.Limit).Text}"
                : "";
        return
        [
            $"{change.Kind} {change.Subject}",
            change.Measure,
            HeadlineCells.Number(old?.Value),
            HeadlineCells.Number(now?.Value),
            Ratio(old?.Value > 0 ? now?.Value / old.Value : null),
            verdict,
            new Cell(NameOf(change.Movement) + limit).In(ToneOf(change.Movement)),
        ];
    }

    // A small movement must not show as a ratio of 1, so it gets the digits that it needs.
    private static Cell Ratio(double? ratio)
    {
        const int usualDigits = 3;
        const int mostDigits = 12;
        if (ratio is null or 1)
        {
            return Cell.Number(ratio, usualDigits);
        }

        var movement = Math.Min(1, Math.Abs(ratio.Value - 1));
        var digits = 2 - (int)Math.Floor(Math.Log10(movement));
        return Cell.Number(ratio, Math.Clamp(digits, usualDigits, mostDigits));
    }

    private static string NameOf(Movement movement) =>
        movement switch
        {
            Movement.NowMissed => "now missed",
            Movement.NowMet => "now met",
            _ => movement.ToString().ToLowerInvariant(),
        };

    private static Tone ToneOf(Movement movement) =>
        movement switch
        {
            Movement.NowMissed => Tone.Bad,
            Movement.Removed or Movement.Worse or Movement.Restated => Tone.Caution,
            Movement.NowMet or Movement.Better => Tone.Good,
            _ => Tone.Plain,
        };

    private sealed record ComparisonJson(
        IReadOnlyList<ResultChange> Changes,
        IReadOnlyList<InputChange> Edits,
        IReadOnlyList<Warning> WarningsRaised,
        IReadOnlyList<Warning> WarningsCleared
    );
}
