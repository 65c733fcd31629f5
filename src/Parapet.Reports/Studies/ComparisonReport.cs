using Parapet.Core.Findings;
using Parapet.Core.Studies;
using Parapet.Formats.Studies;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Studies;

/// <summary>
/// What a change to a study moved, for management of change. Its verdict and warnings are those of the new version.
/// </summary>
internal static class ComparisonReport
{
    private const int LongestValue = 300;

    public static Outcome Of(Outcome old, Outcome @new, IReadOnlyList<Edit> edits)
    {
        var changes = ResultChange.Between(old.Headlines, @new.Headlines);
        var (raised, cleared) = (Only(@new, old), Only(old, @new));
        var result = new
        {
            Changes = changes,
            Edits = edits,
            WarningsRaised = raised,
            WarningsCleared = cleared,
        };
        Block[] summary =
        [
            Lead(changes, @new.Headlines.Count),
            .. IfAny(
                new Table(
                    "Inputs that changed",
                    ["Input", "Old", "New"],
                    edits.Select(edit => new[] { edit.Path, Short(edit.Old), Short(edit.New) })
                )
            ),
            .. IfAny(
                new Table(
                    "Results that moved",
                    ["Subject", "Measure", "Old", "New", "Ratio", "Verdict", "Movement"],
                    changes.Select(Row)
                )
            ),
            .. IfAny(
                new Table(
                    "Warnings that are new",
                    ["About", "Code"],
                    raised.Select(warning => new Cell[] { warning.Subject, warning.Code })
                )
            ),
            .. IfAny(
                new Table(
                    "Warnings that are gone",
                    ["About", "Code"],
                    cleared.Select(warning => new Cell[] { warning.Subject, warning.Code })
                )
            ),
        ];
        Block[] methods =
        [
            new Paragraph(
                "Both versions were assessed in full. A number counts as moved if it differs by more than one part in "
                    + "10⁹."
            ),
        ];
        return new Outcome(
            $"{@new.Title}: what changed",
            @new.Notes,
            new AreaResult("comparison", result, @new.Headlines, () => new("Comparison", summary, () => [], methods))
        )
        {
            Inputs = [.. old.Inputs.Concat(@new.Inputs).DistinctBy(file => file.Name)],
            Settings = @new.Settings,
        };
    }

    // A warning's message holds figures, so one that only restates them is the same warning.
    private static List<Warning> Only(Outcome these, Outcome notThose) =>
        [
            .. these.Notes.Warnings.ExceptBy(notThose.Notes.Warnings.Select(w => (w.Code, w.Subject)), w =>
                (w.Code, w.Subject)
            ),
        ];

    private static Block[] IfAny(Table table) => table.Rows.Any() ? [table] : [];

    private static Cell Short(string? value) => value?.Length > LongestValue ? value[..LongestValue] + "…" : value;

    private static Callout Lead(IReadOnlyList<ResultChange> changes, int results) =>
        changes.Count == 0
            ? new Callout(Tone.Plain, $"None of the {Words.Count(results, "result")} moved")
            : new Callout(
                ToneOf(changes[0].Movement),
                $"{Words.Count(changes.Count, "result")} moved",
                string.Join(
                    ", ",
                    changes.CountBy(change => change.Movement).Select(count => $"{count.Value} {NameOf(count.Key)}")
                ) + "."
            );

    private static Cell[] Row(ResultChange change)
    {
        var (old, now) = (change.Old, change.New);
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

    // A small movement must not show as a ratio of 1.
    private static Cell Ratio(double? ratio) =>
        Cell.Number(
            ratio,
            ratio is { } r and not 1
                ? Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Min(1, Math.Abs(r - 1)))), 3, 12)
                : 3
        );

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
}
