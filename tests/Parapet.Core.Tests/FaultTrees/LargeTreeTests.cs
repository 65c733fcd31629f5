using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.FaultTrees.Bounding;
using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.FaultTrees;

/// <summary>
/// Trees that are too large for a truth table: the race, garbage collection, reordering, limits and bounds.
/// </summary>
public sealed class LargeTreeTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_chain_20000_deep_does_not_overflow_the_stack(bool asOneModule)
    {
        const int Depth = 20_000;
        var builder = new FaultTreeBuilder();
        var (gate, expected, all) = (builder.Event("start"), 0.5, new List<Operand>());
        for (var i = 0; i < Depth; i++)
        {
            all.Add(builder.Event($"e{i}"));
            (gate, expected) =
                i % 2 == 0
                    ? (builder.And([gate, all[i]]), expected / 2)
                    : (builder.Or([gate, all[i]]), 0.5 + (expected / 2));
        }

        // The chain fails only if one of its events does, so this changes nothing but ties them all together.
        var diagram = DecisionDiagram.Compile(
            builder.Build(asOneModule ? builder.And([gate, builder.Or(all)]) : gate),
            RandomTree.Budget
        );
        double[] halves = [.. builder.Events.Select(_ => 0.5)];
        Close.To(expected, diagram.Probability(halves));
        var cutSets = diagram.MinimalCutSets(RandomTree.Budget);
        Assert.Equal((Depth / 2) + 1, cutSets.Count);
        Assert.Equal([Depth], cutSets.MostProbable(1, halves, null, RandomTree.Budget)[0].Events);
    }

    [Fact]
    public void Cut_sets_are_counted_without_listing_them()
    {
        var builder = new FaultTreeBuilder();
        var stages = Enumerable
            .Range(0, 12)
            .Select(_ => builder.Or(Enumerable.Range(0, 10).Select(_ => builder.Event("e"))));
        Assert.Equal(
            [.. new double[12], 1e12],
            DecisionDiagram
                .Compile(builder.Build(builder.And(stages)), RandomTree.Budget)
                .MinimalCutSets(RandomTree.Budget)
                .CountByOrder()
        );
    }

    [Fact]
    public void A_wide_gate_has_a_cut_set_for_each_input()
    {
        var builder = new FaultTreeBuilder();
        var tree = builder.Build(builder.Or(Enumerable.Range(0, 50_000).Select(_ => builder.Event("e"))));
        Assert.Equal(
            [0, 50_000],
            DecisionDiagram.Compile(tree, RandomTree.Budget).MinimalCutSets(RandomTree.Budget).CountByOrder()
        );
    }

    [Fact]
    public void Every_order_and_the_race_agree_with_and_without_reordering()
    {
        var tree = Tangle(events: 44, seed: 1);
        double[] p = [.. tree.Events.Select((_, i) => 0.02 * (1 + (i % 9)))];
        var circuit = Lowering.ToCircuit(tree);
        var module = new Module(circuit, [.. Enumerable.Range(0, circuit.Variables)]);
        var expected = DecisionDiagram.Compile(tree, RandomTree.Budget).Probability(p);
        for (var kind = 0; kind < VariableOrders.Count; kind++)
        {
            var order = VariableOrders.Make(kind, circuit);
            using var construction = new Construction(circuit, order, RandomTree.Budget) { Reorders = kind % 2 == 1 };
            for (var limit = 1000L; !construction.Advance(limit); limit *= 2)
            {
                Assert.InRange(construction.Progress, 0, 1);
            }

            Assert.Equal(construction.Reorders, !order.SequenceEqual(construction.Order));
            var top = new double[1];
            new Sweep<double, OneLane>(p.Length, [construction.Extract(module)]).Run(p, top, []);
            Close.To(expected, top[0], 1e-12);
        }
    }

    [Fact]
    public void Pruned_diagrams_hold_the_truth_between_them_and_close_on_it()
    {
        var loose = 0;
        RandomTree.Sample(200, sample =>
        {
            var (modules, truth) = (
                Preprocessing.Split(sample.Tree, RandomTree.Budget),
                Math.Min(1, sample.Probability(sample.Probabilities))
            );
            foreach (var threshold in new[] { 0.3, 1e-2, 1e-4, 0 })
            {
                var bounds = ProbabilityBounds.Round(modules, sample.Probabilities, 0, threshold, RandomTree.Budget);
                Assert.InRange(truth, bounds.Lower, bounds.Upper);
                Assert.True(threshold > 0 || bounds.Upper - bounds.Lower <= 1e-9 * truth);
                loose += bounds.Upper > 1.01 * bounds.Lower ? 1 : 0;
            }
        });

        Assert.True(loose > 50);
    }

    [Fact]
    public void A_tree_that_does_not_fit_the_memory_gets_bounds_and_a_warning()
    {
        var (tree, notes) = (Tangle(events: 140, seed: 2, products: 300), new Notes());
        var result = ModelAnalysis.Run(
            tree,
            new AnalysisOptions { CutSets = 3 },
            notes,
            new AnalysisContext { Limits = new() { Memory = 1 << 20 } }
        );

        // The top is no more probable than all of its cut sets together, and no less than the best of them.
        var sets = tree.Gates.SkipLast(1).Select(gate => Math.Pow(0.01, gate.Inputs.Distinct().Count())).ToList();
        Assert.Null(result.Probability);
        Assert.True(result.Bounds.Lower <= sets.Sum() && result.Bounds.Upper >= sets.Max());
        Assert.True(result.Bounds is { Upper: < 0.5 });
        Assert.Equal(["bounds-only", "cut-sets-not-counted"], notes.Warnings.Select(warning => warning.Code));
    }

    // Random cut sets of three events have no structure for an order to find.
    internal static FaultTree Tangle(int events, int seed, int? products = null)
    {
        var (builder, random) = (new FaultTreeBuilder(), new SeededRandom(seed));
        var leaves = Enumerable
            .Range(0, events)
            .Select(i => builder.Event($"e{i}", null, Expression.Constant(0.01)))
            .ToList();
        return builder.Build(
            builder.Or(
                Enumerable
                    .Range(0, products ?? events)
                    .Select(_ => builder.And(Enumerable.Range(0, 3).Select(_ => leaves[random.Below(events)])))
            )
        );
    }
}
