using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Plants;

/// <summary>The chapter on a plant's hazards.</summary>
internal static class PlantReport
{
    private const int MostCallouts = 5;
    private const int MostUnfolded = 4;

    private static readonly Block[] Methods =
    [
        new Paragraph(
            "The trees are synthesised from the flowsheet by Harris's ordered fault tree synthesis. Each unit's cause "
                + "equations take in "
                + "the failures of its lines, items and loops. A deviation of order n comes from the chains of causal "
                + "order n or more, or from "
                + "order n − 1 when the loops of order n fail. A loop gives no protection against its own failure, nor "
                + "against a fault that "
                + "takes away its valve's authority, nor against a surplus or a lack that its action cannot make up "
                + "for. "
                + "Branches that repeat or contradict an event above them are "
                + "dropped."
        ),
        new Listing(
            "frequency = Σ over modes and initiators i of  share of the time × f(i) × mean over time of P(hazard | i "
                + "occurs)"
        ),
        new Paragraph(
            "The probability is exact, from a binary decision diagram in which shared items and utilities are single "
                + "events. "
                + "The worst frequency puts every unreviewed chain at its highest order, and takes loops that name one "
                + "function as one."
        ),
    ];

    /// <param name="assessment">The results.</param>
    /// <param name="cutSetsInSummary">How many cut sets of each hazard the summary, and so the terminal, shows.</param>
    public static AreaResult Of(PlantAssessment assessment, int cutSetsInSummary = 0) =>
        new("hazards", assessment.Results, assessment.Headlines, () =>
            new Chapter(
                "Plant hazards",
                [.. Summary(assessment, cutSetsInSummary)],
                () => Details(assessment, cutSetsInSummary),
                Methods
            )
        );

    public static Cell PerYear(double? perHour) => Cell.Scientific(perHour * Duration.HoursPerYear);

    private static IEnumerable<Block> Summary(PlantAssessment assessment, int cutSets)
    {
        var results = assessment.Results.Values.ToList();
        if (results.Count == 0)
        {
            yield return new Paragraph(
                "The plant has no 'hazards'. Add one, or name a top event with 'parapet synth --top'."
            );
            yield break;
        }

        yield return new Table(
            "Hazards",
            ["Hazard", "Event", "Cut sets", "Frequency (/y)", "Worst (/y)", "Tolerable (/y)", "Verdict"],
            results.Select(result =>
                new[]
                {
                    Anchor.Link("hazard", result.Hazard.Name),
                    result.Event,
                    Cell.Count(result.CutSetCount),
                    AtLeast(result, result.Frequency),
                    AtLeast(result, result.FrequencyWorst),
                    PerYear(result.Tolerable?.PerHour),
                    new Cell(result.VerdictText).In(HazardDetails.ToneOf(result)),
                }
            )
        );
        foreach (var result in results.Where(result => result.SinglePoints.Count > 0).Take(MostCallouts))
        {
            var title = $"{result.Hazard.Name}: {Words.Count(result.SinglePoints.Count, "single point")} of failure";
            yield return new Callout(Tone.Bad, title, Words.FirstFew(result.SinglePoints) + ".");
        }

        foreach (var result in results.Where(result => result.SharedItems.Count > 0).Take(MostCallouts))
        {
            var shared = result.SharedItems.OrderByDescending(item => item.Causes.Count).Select(HazardDetails.Tell);
            yield return new Callout(
                Tone.Caution,
                $"{result.Hazard.Name}: shared items",
                string.Join(' ', shared.Take(MostCallouts))
            );
        }

        foreach (var result in results.Where(result => cutSets > 0 && result.CutSets.Count > 0))
        {
            yield return HazardDetails.CutSets(result, cutSets);
        }
    }

    private static Cell AtLeast(HazardResult result, double? perHour) =>
        PerYear(perHour) is var cell && result.IsLowerBound && perHour is not null
            ? cell with
            {
                Text = $"≥ {cell.Text}",
            }
            : cell;

    private static IEnumerable<Block> Details(PlantAssessment assessment, int cutSetsShown)
    {
        var plant = assessment.Plant;
        Block[] modes = plant.OperatingModes.Count == 0 ? [] : [Modes(plant)];
        yield return new Section(
            "Flowsheet",
            [
                new Figure("The plant as described. Valves that are normally closed are filled.", () =>
                    FlowsheetDrawing.Of(plant)
                ),
                .. plant.Loops.Count == 0 ? Array.Empty<Block>() : [Loops(assessment)],
                .. modes,
                .. DesignData(plant),
            ],
            Anchor.Of("plant", "flowsheet")
        );
        foreach (var (name, result) in assessment.Results)
        {
            var blocks = HazardDetails.Of(result, plant, listsCutSets: result.CutSets.Count > cutSetsShown);
            yield return new Section(
                name,
                [.. blocks],
                Anchor.Of("hazard", name),
                Folded: assessment.Results.Count > MostUnfolded
            );
        }
    }

    private static Table Modes(Plant plant) =>
        new(
            "Operating modes",
            [
                "Mode",
                "Frequency (/y)",
                "Duration",
                "Share of the time",
                "Open",
                "Closed",
                "Running",
                "Stopped",
                "Defeated",
            ],
            plant.OperatingModes.Select(
                Cell[] (mode) =>
                    [
                        Described(mode.Name, mode.Description),
                        PerYear(mode.Frequency.PerHour),
                        mode.Duration.ToString(),
                        Cell.Percent(mode.Share),
                        .. new[] { mode.Open, mode.Closed, mode.Running, mode.Stopped, mode.Defeated }.Select(tags =>
                            (Cell)Listed(tags)
                        ),
                    ]
            )
        );

    private static IEnumerable<Block> DesignData(Plant plant)
    {
        static bool HasData(ProcessUnit unit) =>
            unit is not { Volume: null, DesignPressure: null, DesignTemperature: null };
        var units = plant.Flowsheet.Units.Where(HasData).ToList();
        if (units.Count > 0)
        {
            yield return new Table(
                "Design data",
                ["Unit", "Type", "Pressure", "Design pressure", "Design temperature", "Volume"],
                units.Select(
                    Cell[] (unit) =>
                        [
                            unit.Tag,
                            unit.Type.Name,
                            unit.Pressure?.Text,
                            unit.DesignPressure?.Text,
                            unit.DesignTemperature?.Text,
                            unit.Volume?.Text,
                        ]
                )
            );
        }
    }

    private static Table Loops(PlantAssessment assessment)
    {
        var plant = assessment.Plant;
        var orders = assessment.OrdersOfLoops;
        return new Table(
            "Loops",
            ["Loop", "Type", "Variable", "Order", "Sensors", "Acts by", "Function", "Source"],
            plant.Loops.Select(loop =>
                new[]
                {
                    Described(loop.Tag, loop.Description),
                    loop.Kind.ToString().ToLowerInvariant(),
                    loop.Duty,
                    string.Join(", ", orders[loop.Tag]),
                    Listed(loop.Sensors),
                    Action(loop),
                    loop.Function is { } function ? Anchor.Link("function", function.Name) : Cell.None,
                    Cell.Source(loop.Place),
                }
            )
        );
    }

    private static string Described(string tag, string? description) =>
        description is null ? tag : $"{tag}: {description}";

    private static string? Listed(IReadOnlyList<string> tags) => tags.Count == 0 ? null : string.Join(", ", tags);

    private static string? Action(Loop loop)
    {
        var actions = new OrderedDictionary<string, IReadOnlyList<string>>
        {
            ["moving"] = loop.Valves,
            ["closing"] = loop.Closes,
            ["opening"] = loop.Opens,
            ["stopping"] = loop.Stops,
            ["starting"] = loop.Starts,
            ["setting"] = loop.Sets is null ? [] : [loop.Sets],
        };
        var told = actions
            .Where(action => action.Value.Count > 0)
            .Select(action => $"{action.Key} {Words.List(action.Value)}")
            .ToList();
        return told.Count == 0 ? null : string.Join("; ", told);
    }
}
