using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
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
                + "stays as it is. "
                + "The first gives the residual frequency, and the difference the demands that only this trip stops. "
                + "An item that the trip "
                + "shares with a cause or with another layer keeps failing in both, so it is never credited twice."
        ),
        new Listing("required PFDavg = (tolerable − residual) / demand"),
        new Paragraph(
            "Where layers are tested at the same time, the demand is weighted by that, which only raises the "
                + "requirement. The trips are "
                + "judged one at a time: two that are each 'not needed' may not both be removed."
        ),
    ];

    public static AreaResult Of(IReadOnlyDictionary<string, IReadOnlyDictionary<string, TripRequirement>> lopa)
    {
        List<(string Hazard, string Trip, TripRequirement Need)> rows =
        [
            .. lopa.SelectMany(hazard => hazard.Value.Select(trip => (hazard.Key, trip.Key, trip.Value))),
        ];
        var summary = new Table(
            "What each hazard requires of each trip, with the other layers as they are",
            ["Hazard", "Trip", "RRF required", "SIL required", "RRF achieved", "SIL achieved", "Verdict"],
            rows.Select(row => SummaryRow(row.Hazard, row.Trip, row.Need)),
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
            rows.Select(row => DetailRow(row.Hazard, row.Trip, row.Need))
        );
        return new AreaResult(
            "lopa",
            lopa,
            [.. rows.Select(row => row.Need.HeadlineFor(row.Hazard, row.Trip))],
            rows.Count == 0
                ? null
                : () =>
                    new Chapter(
                        "Layers of protection",
                        [summary],
                        () => [new Section("Requirements", [details], Target)],
                        Methods
                    )
        );
    }

    private static string Target => Anchor.Of("study", "lopa");

    private static string? Footnote(List<(string Hazard, string Trip, TripRequirement Need)> rows)
    {
        var notes = rows.Where(row => row.Need.AchievedPfdAtUsefulLife is not null)
            .DistinctBy(row => row.Trip)
            .Select(row =>
                $"{row.Trip} has a short mission time: over its devices' useful life its RRF is "
                + $"{Words.Number(1 / row.Need.AchievedPfdAtUsefulLife!.Value)}."
            )
            .ToList();
        if (rows.Any(row => row.Need.IsLowerBound))
        {
            notes.Insert(0, "'Or more': other events lack data, so this is a lower bound.");
        }

        return notes.Count > 0 ? string.Join(' ', notes) : null;
    }

    private static Cell[] SummaryRow(string hazard, string trip, TripRequirement need)
    {
        var function = need.Function is null ? null : Anchor.Of("function", need.Function);
        var sil =
            need.RequiredSil is not { } required ? null
            : need.RequiredPfd < 1e-5 ? "beyond SIL 4"
            : SilBands.Name(required);

        // In single precision, or the last digits of the quadrature would round a required 50 up to 51.
        return
        [
            Anchor.Link("hazard", hazard),
            new Cell(trip).LinkedTo(function),
            Cell.Count(need.RequiredPfd > 0 ? Math.Ceiling((float)need.RequiredRrf) : null).LinkedTo(Target),
            need.IsLowerBound && sil is not null ? $"{sil} or more" : sil,
            Cell.Count(need.AchievedRrf is { } rrf ? Math.Floor(rrf) : null).LinkedTo(function),
            need.AchievedSil is { } achieved ? SilBands.Name(achieved) : null,
            new Cell(need.VerdictText).In(
                need.Verdict switch
                {
                    TripVerdict.NotShown => Tone.Caution,
                    > TripVerdict.NotShown => Tone.Bad,
                    _ => Tone.Good,
                }
            ),
        ];
    }

    private static Cell[] DetailRow(string hazard, string trip, TripRequirement need) =>
        [
            Anchor.Link("hazard", hazard),
            trip,
            Cell.Scientific(need.DemandFrequency * Duration.HoursPerYear).LinkedTo(Anchor.Of("hazard", hazard)),
            Cell.Scientific(need.ResidualFrequency * Duration.HoursPerYear).LinkedTo(Anchor.Of("hazard", hazard)),
            Cell.Scientific(need.RequiredPfd),
            Cell.Scientific(need.RequiredPfdWorst),
            need.SharedItems.Count > 0 ? Words.List(need.SharedItems) : null,
        ];
}
