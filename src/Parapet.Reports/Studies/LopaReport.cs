using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Studies;

/// <summary>What each hazard requires of each trip, against what the trip achieves.</summary>
internal static class LopaReport
{
    private static readonly Block[] Methods =
    [
        new Paragraph(
            "Each hazard's synthesised tree is quantified with one trip perfect, and with it absent; every other layer "
                + "stays as it is. The first gives the residual frequency, and the difference the demands that only "
                + "this trip stops. An item that the trip shares with a cause or with another layer keeps failing in "
                + "both, so it is never credited twice."
        ),
        new Listing("required PFDavg = (tolerable − residual) / demand"),
        new Paragraph(
            "Where layers are tested at the same time, the demand is weighted by that, which only raises the "
                + "requirement. The trips are judged one at a time: two that are each 'not needed' may not both be "
                + "removed."
        ),
    ];

    private static string Target => Anchor.Of("study", "lopa");

    /// <summary>The JSON holds the scenarios' requirements too, which have a chapter of their own.</summary>
    public static AreaResult Of(
        IReadOnlyDictionary<string, IReadOnlyDictionary<string, TripRequirement>> lopa,
        ScenarioRequirements ofScenarios
    )
    {
        var all = new OrderedDictionary<string, IReadOnlyDictionary<string, TripRequirement>>(lopa);
        foreach (var (scenario, trips) in ofScenarios.ByScenario)
        {
            all[ScenarioRequirements.NameBeside(scenario, lopa.Keys)] = trips;
        }

        var rows = new List<RequirementRow>();
        foreach (var (hazard, trips) in lopa)
        {
            foreach (var (trip, need) in trips)
            {
                rows.Add(new RequirementRow(hazard, trip, need));
            }
        }

        var headlines = rows.ConvertAll(row => row.Need.HeadlineFor(row.Hazard, row.Trip));
        return new AreaResult("lopa", all, headlines, rows.Count == 0 ? null : () => ChapterOf(rows));
    }

    private static Chapter ChapterOf(List<RequirementRow> rows)
    {
        var summary = new Table(
            "What each hazard requires of each trip, with the other layers as they are",
            ["Hazard", "Trip", "RRF required", "SIL required", "RRF achieved", "SIL achieved", "Verdict"],
            rows.Select(SummaryRow),
            Footnote(rows)
        );
        var details = new Table(
            "Where the requirements come from",
            [
                "Hazard",
                "Trip",
                "Demands that only it stops (/y)",
                "Residual if perfect (/y)",
                "PFDavg required",
                "With unreviewed chains at their worst",
                "Shared items",
            ],
            rows.Select(DetailRow)
        );
        return new Chapter(
            "Layers of protection",
            [summary],
            () => [new Section("Requirements", [details], Target)],
            Methods
        );
    }

    private static string? Footnote(List<RequirementRow> rows)
    {
        var notes = new List<string>();
        if (rows.Exists(row => row.Need.IsLowerBound))
        {
            notes.Add("'Or more': other events lack data or the tree is in doubt, so this is a lower bound.");
        }

        var named = new HashSet<string>();
        foreach (var row in rows)
        {
            if (row.Need.AchievedPfdAtUsefulLife is { } pfd && named.Add(row.Trip))
            {
                notes.Add(
                    $"{row.Trip} has a short mission time: over its devices' useful life its RRF is "
                        + $"{Words.Number(1 / pfd)}."
                );
            }
        }

        return notes.Count > 0 ? string.Join(' ', notes) : null;
    }

    private static Cell[] SummaryRow(RequirementRow row)
    {
        var need = row.Need;
        var function = need.Function is null ? null : Anchor.Of("function", need.Function);
        return
        [
            Anchor.Link("hazard", row.Hazard),
            new Cell(row.Trip).LinkedTo(function),
            RequirementCells.RequiredRrf(need.RequiredPfd).LinkedTo(Target),
            RequirementCells.RequiredSil(need),
            RequirementCells.AchievedRrf(need.AchievedPfd).LinkedTo(function),
            RequirementCells.Sil(need.AchievedSil),
            RequirementCells.Verdict(need),
        ];
    }

    private static Cell[] DetailRow(RequirementRow row)
    {
        var need = row.Need;
        var hazard = Anchor.Link("hazard", row.Hazard);
        return
        [
            hazard,
            row.Trip,
            Cell.Scientific(need.DemandFrequency * Duration.HoursPerYear).LinkedTo(hazard.Link),
            Cell.Scientific(need.ResidualFrequency * Duration.HoursPerYear).LinkedTo(hazard.Link),
            Cell.Scientific(need.RequiredPfd),
            Cell.Scientific(need.RequiredPfdWorst),
            need.SharedItems.Count > 0 ? Words.List(need.SharedItems) : null,
        ];
    }

    private sealed record RequirementRow(string Hazard, string Trip, TripRequirement Need);
}
