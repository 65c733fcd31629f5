using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Studies;

/// <summary>What to improve first.</summary>
internal static class RankingReport
{
    private const int InSummary = 5;
    private const int InChart = 12;
    private const int MostShares = 8;
    private const string Overlap =
        "Each line is the most that ending that one failure can gain. The lines overlap, so they do not add up.";

    private static readonly Block[] Methods =
    [
        new Paragraph(
            "The frequency that a failure's end would remove is exact, from each hazard's decision diagram, and is "
                + "summed over the hazards and scenarios without weights. Events with no data cannot be ranked. The "
                + "gain from more "
                + "tests, and a failure mode's part, take the hazard to follow the function's PFDavg in proportion; "
                + "'parapet compare' gives the exact effect of a change."
        ),
    ];

    public static AreaResult Of(Ranking ranking) =>
        new("improvements", ranking, [], ranking.Failures.Count == 0 ? null : () => ChapterOf(ranking));

    private static Chapter ChapterOf(Ranking ranking) =>
        new("What to improve", [Failures(ranking.Failures.Take(InSummary))], () => Details(ranking), Methods);

    private static IEnumerable<Block> Details(Ranking ranking)
    {
        var bars = new List<Bar>();
        foreach (var failure in ranking.Failures.Take(InChart))
        {
            bars.Add(new Bar(failure.Event, failure.FrequencyRemoved * Duration.HoursPerYear));
        }

        yield return new Figure(
            "The hazard frequency that would go if each failure never happened.",
            new BarChart("What to improve", new Axis("Frequency removed (/y)"), bars).Draw
        );
        yield return Failures(ranking.Failures) with
        {
            Title = "Failures",
        };
        if (ranking.FailureModes.Count > 0)
        {
            yield return new Table(
                "Failure modes of the devices",
                ["Device", "Failure mode", "Removes (/y)", "Never tested", "Through"],
                ranking.FailureModes.Select(ModeRow)
            );
        }
    }

    private static Cell[] ModeRow(DesignImprovement mode) =>
        [
            Anchor.Link("device", mode.Device),
            mode.Mode,
            PerYear(mode.FrequencyRemoved).LinkedTo(Anchor.Of("function", mode.Functions[0])),
            Cell.Percent(mode.NeverDetectedShare),
            Words.List(mode.Functions),
        ];

    private static Table Failures(IEnumerable<Improvement> failures) =>
        new(
            "What to improve first",
            ["Failure", "Removes (/y)", "Share of", "Mostly in", "Testing twice as often removes (/y)"],
            failures.Select(FailureRow),
            Overlap
        );

    private static Cell[] FailureRow(Improvement failure)
    {
        var mostAffected = failure.Hazards.MaxBy(hazard => hazard.Value).Key;
        var shares = failure.Hazards.Select(hazard => $"{hazard.Key} {Words.Percent(hazard.Value)}").ToList();
        var kind = failure.IsOfScenarios ? "scenario" : "hazard";
        var mostlyIn = Cell.None;
        if (failure.Function is { } function)
        {
            mostlyIn = new Cell($"{function}: {failure.LargestSubsystem}").LinkedTo(Anchor.Of("function", function));
        }

        return
        [
            failure.Event,
            PerYear(failure.FrequencyRemoved).LinkedTo(Anchor.Of(kind, mostAffected)),
            shares.Count > MostShares ? Words.FirstFew(shares, MostShares) : string.Join(", ", shares),
            mostlyIn,
            PerYear(failure.ByTestingTwiceAsOften),
        ];
    }

    private static Cell PerYear(double? perHour) => Cell.Scientific(perHour * Duration.HoursPerYear);
}
