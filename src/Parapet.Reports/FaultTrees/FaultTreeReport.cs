using System.Text.Json;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.FaultTrees;

/// <summary>The results of a fault-tree analysis, as JSON and as a chapter.</summary>
internal static class FaultTreeReport
{
    /// <summary>The most cut sets that a report file lists for one tree.</summary>
    public const int MostInDocument = 10_000;

    private const int Glimpse = 10;
    private const int MostPages = 40;
    private const int MostCurvePoints = 1500;

    /// <param name="model">The results.</param>
    /// <param name="cutSetsInSummary">How many cut sets the summary lists for each tree; null for a few.</param>
    /// <param name="importanceInSummary">Whether the summary lists the most important events.</param>
    /// <param name="cancellation">Stops a stream of cut sets.</param>
    public static AreaResult[] Of(
        ModelResult model,
        int? cutSetsInSummary,
        bool importanceInSummary,
        CancellationToken cancellation = default
    )
    {
        var headlines = new List<Headline>();
        foreach (var tree in model.Trees)
        {
            var mean = tree.HasPeriodicTests ? tree.Profile?.Mean : null;
            var measure = mean is null ? "probability" : "mean probability";
            headlines.Add(new Headline("tree", tree.Title, measure, mean ?? tree.Probability ?? tree.Bounds?.Upper));
        }

        List<AreaResult> areas =
        [
            new("trees", Json(json => TreeJson.WriteTrees(json, model, cancellation)), headlines, () =>
                new Chapter(
                    "Fault trees",
                    [.. Summary(model, cutSetsInSummary, importanceInSummary, cancellation)],
                    () => Sections(model, cutSetsInSummary is null),
                    Methods()
                )
            ),
            new("sequences", Json(json => TreeJson.WriteSequences(json, model, cancellation)), [], null),
        ];
        if (model.Totals.Count > 0)
        {
            areas.Add(new("sequence_totals", Json(json => TreeJson.WriteTotals(json, model.Totals)), [], null));
        }

        if (model.Consequences.Count > 0)
        {
            areas.Add(new("consequences", Json(json => TreeJson.WriteTotals(json, model.Consequences)), [], null));
        }

        return [.. areas];

        static object Json(Action<Utf8JsonWriter> write) => write;
    }

    public static TreeDrawing Drawing(TreeResult result, int mostPages) =>
        new(result.Tree, mostPages)
        {
            Caption = index => result.Events is { } events ? Words.Scientific(events[index]) : null,
        };

    private static IEnumerable<Block> Summary(
        ModelResult model,
        int? cutSets,
        bool importance,
        CancellationToken cancellation
    )
    {
        if (model.Trees.Count > 0)
        {
            yield return SummaryTables.Tops(model);
        }

        if (model.Sequences.Count > 0)
        {
            yield return SummaryTables.Sequences(model);
        }

        if (model.Totals.Any(total => total.Sequences.Count > 1))
        {
            yield return SummaryTables.Totals(
                "Sequences of one name, over all initiating events",
                "Sequence",
                model.Totals
            );
        }

        if (model.Consequences.Count > 0)
        {
            yield return SummaryTables.Totals("Consequences", "Consequence", model.Consequences);
        }

        List<ProbabilityResult> all = [.. model.Trees, .. model.Sequences];
        if (all.Exists(result => result.Phases.Count > 0))
        {
            yield return SummaryTables.Phases(all);
        }

        if (all.Exists(result => (result.Uncertainty ?? result.Frequency?.Uncertainty) is not null))
        {
            yield return SummaryTables.Uncertainty(all, model.Options);
        }

        foreach (var result in all)
        {
            // Unless they are asked for, only a few trees show their cut sets here.
            var isGlimpsed = cutSets is null && result is TreeResult && model.Trees.Count <= Glimpse;
            if (result.CutSets is { IsEmpty: false } found && (cutSets is > 0 || isGlimpsed))
            {
                yield return TreeTables.CutSets(result, found, cutSets ?? Glimpse, cancellation);
            }

            if (importance && result.Importance is { Count: > 0 } measures)
            {
                yield return TreeTables.Importance(result, measures, 2 * Glimpse);
            }
        }
    }

    private static IEnumerable<Section> Sections(ModelResult model, bool listCutSets)
    {
        foreach (var tree in model.Trees)
        {
            var drawing = Drawing(tree, MostPages);
            Block[] label = tree.Tree.LabelOf(tree.Tree.Top) is { } text ? [new Paragraph(text)] : [];
            yield return new Section(
                tree.Title,
                [
                    .. label,
                    .. Details(tree, listCutSets && !(tree.CutSets?.Count <= Glimpse && model.Trees.Count <= Glimpse)),
                    new Section("Drawing", [.. Pages(drawing)], Folded: drawing.PageCount > 3),
                    new Section("Basic events", [TreeTables.Events(tree)], Folded: true),
                ],
                Anchor.Of("tree", tree.Title)
            );
        }

        foreach (var sequence in model.Sequences)
        {
            List<Block> blocks = [.. Details(sequence, listCutSets)];
            if (blocks.Count == 0)
            {
                blocks.Add(new Paragraph("It has no cut sets to show."));
            }

            yield return new Section(sequence.Title, blocks, Anchor.Of("sequence", sequence.Title), Folded: true);
        }
    }

    private static IEnumerable<Block> Details(ProbabilityResult result, bool listCutSets)
    {
        if (result.Profile is { } profile)
        {
            yield return new Figure("Probability over the mission", () =>
                new LineChart(
                    $"Probability of {result.Title}",
                    new Axis("Time (h)"),
                    new Axis("Probability"),
                    [
                        new Series(
                            result.Title,
                            [.. profile.Thinned(MostCurvePoints).Select(point => (point.Time, point.Probability))]
                        ),
                    ]
                )
                {
                    Levels = [new Level("mean", profile.Mean, Tone.Plain)],
                }.Draw()
            );
        }

        if (result.CutSets is { IsEmpty: false } cutSets)
        {
            if (cutSets.Count is not null)
            {
                yield return TreeTables.Orders(result, cutSets);
            }

            if (listCutSets)
            {
                yield return new Section(
                    "Cut sets",
                    [TreeTables.CutSets(result, cutSets, MostInDocument)],
                    Folded: true
                );
            }
        }

        if (result.Importance is { Count: > 0 } importance && result.Probability > 0)
        {
            var bars = TreeTables
                .Ranked(importance)
                .Take(Glimpse)
                .Select(each => new Bar(result.BasicEvents[each.Event].Name, Math.Max(0, each.Criticality)))
                .ToList();
            yield return new Figure(
                "The share of the probability that would go if the event never occurred",
                new BarChart("Criticality", new Axis("Criticality"), bars).Draw
            );
            yield return new Section(
                "Importance",
                [TreeTables.Importance(result, importance, int.MaxValue)],
                Folded: importance.Count > 2 * Glimpse
            );
        }
    }

    private static IEnumerable<Block> Pages(TreeDrawing drawing) =>
        [
            new Paragraph(
                $"The HTML report draws the tree on {Words.Count(drawing.PageCount, "page")}. "
                    + "A triangle gives the page on which its gate is drawn in full. Under an event stands its "
                    + "probability at the mission time."
                    + (drawing.IsComplete ? "" : " The tree goes on beyond them; --out FILE.svg draws more.")
            ),
            .. Enumerable
                .Range(0, drawing.PageCount)
                .Select(page => new Figure($"Page {page + 1}", () => drawing.DrawPage(page))),
        ];

    private static Block[] Methods() =>
        [
            new Paragraph(
                "Each independent module of a tree is compiled to a binary decision diagram, or contracted as a tensor "
                    + "network where that costs less. Both give its probability exactly: there is no rare-event "
                    + "approximation and no truncation. Minimal cut sets are taken from the diagram as a "
                    + "zero-suppressed "
                    + "diagram (Rauzy's method). Basic events are independent, once common-cause groups are expanded."
            ),
            new Listing(
                """
                Birnbaum        P(top | e) − P(top | not e)
                Criticality     Birnbaum × P(e) / P(top)
                Diagnosis       P(e | top)
                Fussell–Vesely  P(some minimal cut set that holds e) / P(top)
                RAW             P(top | e) / P(top)
                RRW             P(top) / P(top | not e)
                Frequency       the mean over the mission of Σ Birnbaum(e) × failure intensity(e)
                """
            ),
        ];
}
