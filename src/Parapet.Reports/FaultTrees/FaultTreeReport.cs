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
        Headline[] headlines =
        [
            .. model.Trees.Select(tree => new Headline(
                "tree",
                tree.Tree.Name,
                tree.HasPeriodicTests ? "mean probability" : "probability",
                (tree.HasPeriodicTests ? tree.Profile?.Mean : null) ?? tree.Probability ?? tree.Bounds?.Upper
            )),
        ];
        Action<Utf8JsonWriter> trees = json => TreeJson.WriteTrees(json, model, cancellation),
            sequences = json => TreeJson.WriteSequences(json, model);
        return
        [
            new AreaResult("trees", trees, headlines, () =>
                new Chapter(
                    "Fault trees",
                    [.. Summary(model, cutSetsInSummary, importanceInSummary, cancellation)],
                    () =>
                        model.Trees.Select(tree => new Section(
                            tree.Tree.Name,
                            [.. Details(tree, cutSetsInSummary is null)],
                            Anchor.Of("tree", tree.Tree.Name)
                        )),
                    Methods()
                )
            ),
            new AreaResult("sequences", sequences, [], null),
        ];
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
            yield return TreeTables.Tops(model);
        }

        if (model.Sequences.Count > 0)
        {
            yield return TreeTables.Sequences(model);
        }

        if (model.Trees.Any(tree => tree.Uncertainty is not null))
        {
            yield return TreeTables.Uncertainty(model);
        }

        foreach (var tree in model.Trees)
        {
            if (
                tree.CutSets is { Count: > 0 } found
                && (cutSets is > 0 || (cutSets is null && model.Trees.Count <= Glimpse))
            )
            {
                yield return TreeTables.CutSets(tree, found, cutSets ?? Glimpse, cancellation);
            }

            if (importance && tree.Importance is { } measures)
            {
                yield return TreeTables.Importance(tree, measures, 2 * Glimpse);
            }
        }
    }

    private static IEnumerable<Block> Details(TreeResult result, bool listCutSets)
    {
        if (result.Tree.LabelOf(result.Tree.Top) is { } label)
        {
            yield return new Paragraph(label);
        }

        if (result.Profile is { } profile)
        {
            yield return new Figure("Probability over the mission", () =>
                new LineChart(
                    $"Probability of {result.Tree.Name}",
                    new Axis("Time (h)"),
                    new Axis("Probability"),
                    [
                        new Series(
                            result.Tree.Name,
                            [.. profile.Thinned(MostCurvePoints).Select(point => (point.Time, point.Probability))]
                        ),
                    ]
                )
                {
                    Levels = [new Level("mean", profile.Mean, Tone.Plain)],
                }.Draw()
            );
        }

        if (result.CutSets is { Count: > 0 } cutSets)
        {
            yield return TreeTables.Orders(result, cutSets);
            if (listCutSets && cutSets.Count > Glimpse)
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
                .Select(each => new Bar(result.Tree.Events[each.Event].Name, Math.Max(0, each.Criticality)))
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

        var drawing = Drawing(result, MostPages);
        yield return new Section("Drawing", [.. Pages(drawing)], Folded: drawing.PageCount > 3);
        yield return new Section("Basic events", [TreeTables.Events(result)], Folded: true);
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
                "Each independent module of a tree is compiled to a binary decision diagram, which gives its "
                    + "probability exactly: there is no "
                    + "rare-event approximation and no truncation. Minimal cut sets are taken from it as a "
                    + "zero-suppressed diagram "
                    + "(Rauzy's method). Basic events are independent, once common-cause groups are expanded."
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
