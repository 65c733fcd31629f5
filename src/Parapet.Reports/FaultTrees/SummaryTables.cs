using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;

namespace Parapet.Reports.FaultTrees;

/// <summary>The tables that give a row to each top event, sequence or total of a model.</summary>
internal static class SummaryTables
{
    private const int Digits = 6;
    private const string JudgeByTheMean =
        "With periodic tests, one instant can flatter: judge by the mean and the peak.";

    public static Table Tops(ModelResult model)
    {
        var trees = model.Trees;
        List<ResultColumn<TreeResult>> columns =
        [
            new("Top event", tree => new Cell(tree.Title).LinkedTo(Anchor.Of("tree", tree.Title))),
        ];
        AddProbabilities(columns, trees, model.Options);
        if (trees.Any(tree => tree.Profile is not null))
        {
            columns.Add(new("Frequency (/h)", tree => Cell.Scientific(tree.Profile?.Frequency)));
        }

        columns.Add(new("Events", tree => Cell.Count(tree.BasicEvents.Count)));
        if (!model.Options.ProbabilityOnly)
        {
            columns.Add(new("Minimal cut sets", CutSetCount));
        }

        return Of("Top events", trees, columns, trees.Any(tree => tree.HasPeriodicTests) ? JudgeByTheMean : null);
    }

    public static Table Sequences(ModelResult model)
    {
        const string given = "Each probability is given the initiating event.";
        var sequences = model.Sequences;
        List<ResultColumn<SequenceResult>> columns =
        [
            new("Initiating event", sequence => sequence.Initiator),
            new("Sequence", sequence => new Cell(sequence.Name).LinkedTo(Anchor.Of("sequence", sequence.Title))),
        ];
        AddProbabilities(columns, sequences, model.Options);
        AddFrequencies(columns, sequences, sequence => sequence.Frequency);
        if (sequences.Any(sequence => sequence.CutSets is not null))
        {
            columns.Add(new("Minimal cut sets", CutSetCount));
        }

        return Of(
            "Sequences",
            sequences,
            columns,
            sequences.Any(each => each.HasPeriodicTests) ? $"{given} {JudgeByTheMean}" : given
        );
    }

    public static Table Totals(string title, string heading, IReadOnlyList<SequenceTotal> totals)
    {
        List<ResultColumn<SequenceTotal>> columns =
        [
            new(heading, total => total.Name),
            new("Sequences", total => Cell.Count(total.Sequences.Count)),
        ];
        AddFrequencies(columns, totals, total => total.Frequency);
        if (totals.Any(total => total is { Frequency: null, Probability: not null }))
        {
            columns.Add(new("Given the initiating event", total => Cell.Number(total.Probability, Digits)));
        }

        return Of(title, totals, columns, null);
    }

    public static Table Phases(IReadOnlyList<ProbabilityResult> results) =>
        new(
            "Phases",
            ["Top event or sequence", "Phase", "Share of the time", "Probability in the phase"],
            results.SelectMany(result =>
                result.Phases.Select(each =>
                    new[]
                    {
                        result.Title,
                        each.Phase.Name,
                        Cell.Number(each.Phase.TimeFraction),
                        Cell.Number(each.Probability, Digits),
                    }
                )
            )
        );

    public static Table Uncertainty(IReadOnlyList<ProbabilityResult> results, AnalysisOptions options)
    {
        var rows = new List<Cell[]>();
        foreach (var result in results)
        {
            AddRow(result, "mean over the mission", result.UncertaintyOfMean);
            AddRow(result, $"at {options.MissionTime}", result.Uncertainty);
            AddRow(result, $"frequency {UnitText(result.Frequency?.Unit)}".TrimEnd(), result.Frequency?.Uncertainty);
        }

        return new Table(
            "Uncertainty",
            [
                results.All(result => result is TreeResult) ? "Top event" : "Top event or sequence",
                "Measure",
                "Mean",
                "Standard error",
                "5%",
                "Median",
                "95%",
            ],
            rows,
            $"From {Words.Count(options.Samples, "sample")}, with the seed {options.Seed}."
        );

        void AddRow(ProbabilityResult result, string measure, SampleSummary? spread)
        {
            if (spread is not null)
            {
                double[] figures = [spread.Mean, spread.StandardError, spread.Fifth, spread.Median, spread.NinetyFifth];
                rows.Add([result.Title, measure, .. figures.Select(figure => Cell.Scientific(figure))]);
            }
        }
    }

    /// <summary>Empty if the model gives none.</summary>
    public static string UnitText(FrequencyUnit? unit) =>
        unit switch
        {
            FrequencyUnit.PerHour => "/h",
            FrequencyUnit.PerYear => "/y",
            FrequencyUnit.Fit => "FIT",
            _ => "",
        };

    private static void AddProbabilities<T>(List<ResultColumn<T>> columns, IEnumerable<T> rows, AnalysisOptions options)
        where T : ProbabilityResult
    {
        var isTimed = rows.Any(row => row.Profile is not null);
        if (isTimed)
        {
            columns.Add(new("Mean probability", row => Cell.Number(row.Profile?.Mean ?? row.Probability, Digits)));
            columns.Add(new("Peak", row => Cell.Number(row.Profile?.Peak ?? row.Probability, Digits)));
        }

        columns.Add(new(isTimed ? $"At {options.MissionTime}" : "Probability", Probability));
    }

    private static void AddFrequencies<T>(
        List<ResultColumn<T>> columns,
        IEnumerable<T> rows,
        Func<T, FrequencyResult?> of
    )
    {
        var known = rows.Select(of).OfType<FrequencyResult>().ToList();
        var isTimed = known.Exists(each => each.Mean is not null);
        if (isTimed)
        {
            columns.Add(new("Mean frequency", row => Cell.Number(of(row)?.Mean ?? of(row)?.Value, Digits)));
        }

        if (known.Count > 0)
        {
            columns.Add(new(isTimed ? "At the end" : "Frequency", row => Frequency(of(row))));
        }

        if (known.Exists(each => each.Unit != FrequencyUnit.Unstated))
        {
            columns.Add(new("Unit", row => UnitText(of(row)?.Unit)));
        }
    }

    private static Table Of<T>(string title, IEnumerable<T> rows, List<ResultColumn<T>> columns, string? note) =>
        new(
            title,
            columns.ConvertAll(column => column.Heading),
            rows.Select(row => columns.Select(column => column.Cell(row)).ToArray()),
            note
        );

    private static Cell Frequency(FrequencyResult? frequency) =>
        frequency is { IsUpperBound: true }
            ? new Cell($"at most {Words.Number(frequency.Value, Digits)}").In(Tone.Caution)
            : Cell.Number(frequency?.Value, Digits);

    private static Cell Probability(ProbabilityResult result) =>
        result switch
        {
            { Bounds: { } bounds } => new Cell(
                $"{Words.Number(bounds.Lower, Digits)} to {Words.Number(bounds.Upper, Digits)}"
            ).In(Tone.Caution),
            { Events: null } => new Cell("no data").In(Tone.Caution),
            _ => Cell.Number(result.Probability, Digits),
        };

    private static Cell CutSetCount(ProbabilityResult result) =>
        result.CutSets is { Total: null }
            ? new Cell("not counted").In(Tone.Caution)
            : TreeTables.Count(result.CutSets?.Count);

    private sealed record ResultColumn<T>(string Heading, Func<T, Cell> Cell);
}
