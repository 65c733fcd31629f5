using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;

namespace Parapet.Reports.FaultTrees;

/// <summary>The tables of a fault-tree report.</summary>
internal static class TreeTables
{
    private const int Digits = 6;
    private const string JudgeByTheMean =
        "With periodic tests, one instant can flatter: judge by the mean and the peak.";

    public static Table Tops(ModelResult model)
    {
        var trees = model.Trees;
        var columns = new List<(string Heading, Func<TreeResult, Cell> Cell)>
        {
            ("Top event", tree => new Cell(tree.Tree.Name).LinkedTo(Anchor.Of("tree", tree.Tree.Name))),
        };
        AddProbabilities(columns, trees, model.Options);
        if (trees.Any(tree => tree.Profile is not null))
        {
            columns.Add(("Frequency (/h)", tree => Cell.Scientific(tree.Profile?.Frequency)));
        }

        columns.Add(("Events", tree => Cell.Count(tree.Tree.Events.Count)));
        if (!model.Options.ProbabilityOnly)
        {
            columns.Add(("Minimal cut sets", tree => Count(tree.CutSets?.Count)));
        }

        return Of("Top events", trees, columns, trees.Any(tree => tree.HasPeriodicTests) ? JudgeByTheMean : null);
    }

    public static Table Sequences(ModelResult model)
    {
        const string given = "Each probability is given the initiating event.";
        var sequences = model.Sequences;
        List<(string Heading, Func<SequenceResult, Cell> Cell)> columns =
        [
            ("Initiating event", sequence => sequence.Initiator),
            ("Sequence", sequence => sequence.Name),
        ];
        AddProbabilities(columns, sequences, model.Options);
        return Of(
            "Sequences",
            sequences,
            columns,
            sequences.Any(each => each.HasPeriodicTests) ? $"{given} {JudgeByTheMean}" : given
        );
    }

    /// <summary>At most this many of the cut sets that were asked for.</summary>
    public static Table CutSets(
        TreeResult result,
        CutSetResult cutSets,
        int most,
        CancellationToken cancellation = default
    )
    {
        var stream = most == AnalysisOptions.AllCutSets ? cutSets.Stream : null;
        var listed = cutSets.Listed;
        var shown = Math.Min(most, listed.Count);
        var kind = result.Events is null ? "shortest" : "most probable";
        string? note = null;
        if (stream is not null)
        {
            note = "All of them, in no order of probability.";
        }
        else if (shown < cutSets.Count)
        {
            note = $"The {Words.Number(shown)} {kind} of {Count(cutSets.Count).Text}.";
        }

        return new Table(
            $"Minimal cut sets of {result.Tree.Name}",
            ["Probability", "Order", "Events"],
            stream is not null ? Stream(stream) : listed.Take(most).Select(set => Row(set.Events, set.Probability)),
            WithInstant(result, note)
        );

        IEnumerable<Cell[]> Stream(PackedCutSets packed)
        {
            for (var sets = packed.Open(cancellation); sets.MoveNext();)
            {
                yield return Row(sets.Events.ToArray(), sets.Probability);
            }
        }

        Cell[] Row(int[] events, double probability) =>
            [
                Cell.Scientific(result.Events is null ? null : probability),
                Cell.Count(events.Length),
                events.Length == 0
                    ? "(the top event holds while no event occurs)"
                    : string.Join(", ", events.Select(index => result.Tree.Events[index].Name)),
            ];
    }

    public static Table Orders(TreeResult result, CutSetResult cutSets) =>
        new(
            $"Cut sets of {result.Tree.Name} by order",
            ["Order", "Cut sets"],
            cutSets
                .ByOrder.Index()
                .Where(order => order.Item > 0)
                .Select(order => new[] { Cell.Count(order.Index), Count(order.Item) })
        );

    /// <summary>Events that are equal but for rounding keep their written order.</summary>
    public static IEnumerable<Importance> Ranked(IReadOnlyList<Importance> importance) =>
        importance.OrderByDescending(measures => Math.Round(Math.Log(Math.Abs(measures.Criticality)), 9));

    public static Table Importance(TreeResult result, IReadOnlyList<Importance> importance, int most) =>
        new(
            $"Importance in {result.Tree.Name}",
            ["Event", "Probability", "Birnbaum", "Criticality", "Fussell–Vesely", "Diagnosis", "RAW", "RRW"],
            Ranked(importance)
                .Take(most)
                .Select(measures =>
                    new[]
                    {
                        result.Tree.Events[measures.Event].Name,
                        Cell.Scientific(result.Events?[measures.Event]),
                        Cell.Scientific(measures.Birnbaum),
                        Cell.Number(measures.Criticality),
                        Cell.Number(measures.FussellVesely),
                        Cell.Number(measures.Diagnosis),
                        Cell.Number(measures.Raw),
                        Cell.Number(measures.Rrw),
                    }
                ),
            WithInstant(
                result,
                most < importance.Count
                    ? $"The {most} most critical of {Words.Count(importance.Count, "event")}."
                    : null
            )
        );

    public static Table Uncertainty(ModelResult model) =>
        new(
            "Uncertainty",
            ["Top event", "Probability", "Mean", "Standard error", "5%", "Median", "95%"],
            model.Trees.SelectMany(tree =>
                Spread(tree, "mean over the mission", tree.UncertaintyOfMean)
                    .Concat(Spread(tree, $"at {model.Options.MissionTime}", tree.Uncertainty))
            ),
            $"From {Words.Count(model.Options.Samples, "sample")}, with the seed {model.Options.Seed}."
        );

    public static Table Events(TreeResult result) =>
        new(
            $"Basic events of {result.Tree.Name}",
            ["Event", "Description", "Probability", "Source"],
            result.Tree.Events.Select(
                (each, i) =>
                    new[] { each.Name, each.Label, Cell.Scientific(result.Events?[i]), Cell.Source(each.Place) }
            )
        );

    private static void AddProbabilities<T>(
        List<(string Heading, Func<T, Cell> Cell)> columns,
        IEnumerable<T> rows,
        AnalysisOptions options
    )
        where T : ProbabilityResult
    {
        var isTimed = rows.Any(row => row.Profile is not null);
        if (isTimed)
        {
            columns.Add(("Mean probability", row => Cell.Number(row.Profile?.Mean ?? row.Probability, Digits)));
            columns.Add(("Peak", row => Cell.Number(row.Profile?.Peak ?? row.Probability, Digits)));
        }

        columns.Add((isTimed ? $"At {options.MissionTime}" : "Probability", Probability));
    }

    // What is ranked at one instant says little about an event that has just been tested.
    private static string? WithInstant(TreeResult result, string? note) =>
        !result.HasPeriodicTests
            ? note
            : $"{note} These are for the end of the mission, where an event that has just been tested ranks low.".TrimStart();

    private static Table Of<T>(
        string title,
        IEnumerable<T> rows,
        List<(string Heading, Func<T, Cell> Cell)> columns,
        string? note
    ) =>
        new(
            title,
            [.. columns.Select(column => column.Heading)],
            rows.Select(row => columns.Select(column => column.Cell(row)).ToArray()),
            note
        );

    private static Cell[][] Spread(TreeResult tree, string measure, SampleSummary? spread) =>
        spread is null
            ? []
            :
            [
                [
                    tree.Tree.Name,
                    measure,
                    Cell.Scientific(spread.Mean),
                    Cell.Scientific(spread.StandardError),
                    Cell.Scientific(spread.Fifth),
                    Cell.Scientific(spread.Median),
                    Cell.Scientific(spread.NinetyFifth),
                ],
            ];

    private static Cell Probability(ProbabilityResult result) =>
        result.Bounds is var (lower, upper)
            ? new Cell($"{Words.Number(lower, Digits)} to {Words.Number(upper, Digits)}").In(Tone.Caution)
        : result.Probability is null ? new Cell("no data").In(Tone.Caution)
        : Cell.Number(result.Probability, Digits);

    // Past 2^53 a count is rounded, so it does not show all of its digits.
    private static Cell Count(double? count) => count > (1L << 53) ? Cell.Scientific(count) : Cell.Count(count);
}
