using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// How much a review of a chain could add to a hazard's frequency: the frequency of its cause, times the probability
/// that the hazard follows once nothing holds its ordered event. It is an upper bound, since it ignores what the
/// hazard's tree would contradict.
/// </summary>
internal sealed class ChainStakes
{
    // Each order of each ordered event has a tree of the whole plant, so exact frequencies for them all take the square
    // of its size.
    private const int MostExactScales = 24;

    private readonly FailureBook book;
    private readonly Notes notes;
    private readonly Dictionary<Deviation, double> passages = [];
    private readonly Dictionary<TreeNode, double> frequencies = [];
    private readonly FrequencyBound? bound;

    private readonly PlantTrees trees;
    private readonly AnalysisContext context;

    public ChainStakes(Plant plant, PlantTrees trees, Notes notes, AnalysisContext context)
    {
        (book, this.notes, this.trees, this.context) = (
            new FailureBook(plant, trees.Expander, context),
            notes,
            trees,
            context
        );
        var probes = trees
            .Network.Scheme.OrderSets.Select(
                (orderSet, index) => (orderSet.Deviation, Index: trees.Network.Faults.All.Count + index)
            )
            .ToDictionary(
                each => each.Deviation,
                each => new Fault(each.Index, each.Deviation.ToString(), "uncontrolled", "", [])
            );
        bound = probes.Count > MostExactScales ? new FrequencyBound(book) : null;
        var owners = probes.ToDictionary(probe => probe.Value, probe => probe.Key);
        var synthesiser = new Synthesiser(trees.Network, trees.Factory, trees.OrderingOf, Pass.Tree, trees.Budget)
        {
            Probe = ordered => probes[trees.OrderingOf(ordered).OrderSet.Deviation],
        };
        foreach (var hazard in trees.Plant.Hazards)
        {
            var compiled = Compile(trees.Sketch(hazard.Event, synthesiser), owners.ContainsKey);
            var contributions = compiled.Contributions(
                new WhatIf { Frequency = each => owners.ContainsKey(each.Fault) ? 1 : 0 }
            );
            foreach (
                var (probe, passage) in compiled
                    .Events.Zip(contributions)
                    .Where(pair => owners.ContainsKey(pair.First.Fault))
            )
            {
                passages[owners[probe.Fault]] = Math.Max(passage, passages.GetValueOrDefault(owners[probe.Fault]));
            }
        }
    }

    /// <summary>Per hour. In a study with no hazards, each ordered event counts as one.</summary>
    public double Of(PlantEvent ordered, ChainPath path)
    {
        var passage =
            trees.Plant.Hazards.Count == 0
                ? 1
                : passages.GetValueOrDefault(trees.OrderingOf(ordered).OrderSet.Deviation);
        return passage == 0 ? 0 : passage * path.Ends.Min(FrequencyOf);
    }

    private double FrequencyOf(TreeNode end)
    {
        if (!frequencies.TryGetValue(end, out var frequency))
        {
            frequencies[end] = frequency = end.Caption is { Event.Deviation: { } deviation, Order: var order }
                ? FrequencyOf(EventName.Of(deviation, order))
                : Compile(end, _ => false).Frequency();
        }

        return frequency;
    }

    private double FrequencyOf(EventName ordered)
    {
        if (bound is null)
        {
            return Compile(trees.Sketch(ordered), _ => false).Frequency();
        }

        notes.Assume(
            "In a plant of this size, a chain from another ordered event is ranked by an upper bound on that event's "
                + "frequency."
        );
        return trees.RoughSketch(ordered) is { } tree ? bound.Of(tree) : 0;
    }

    private CompiledHazard Compile(TreeNode? top, Func<Fault, bool> isProbe)
    {
        var compiled = new CompiledHazard(
            book.Trees,
            top,
            book.BreakDown(top?.Faults() ?? [], fillsGaps: true),
            context
        );
        if (compiled.Matters.Any(each => each.IsNominal && !isProbe(each.Fault)))
        {
            notes.Assume(Figures.NominalUse + " They only rank the chains, and may err either way.");
        }

        return compiled;
    }
}
