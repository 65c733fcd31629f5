using Parapet.Core.Execution;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>The trees of one top event. They follow from a plant's structure alone. Immutable.</summary>
/// <param name="Network">What they were synthesised from.</param>
/// <param name="Tree">As reviewed; null if the event has no cause.</param>
/// <param name="Worst">With every unreviewed chain at its highest order.</param>
/// <param name="UnreviewedChains">The chains that neither a rule nor structure settles.</param>
/// <param name="IsCut">Whether long feedbacks are left out.</param>
internal sealed record SynthesisedHazard(
    EventNetwork Network,
    TreeNode? Tree,
    TreeNode? Worst,
    double UnreviewedChains,
    bool IsCut
)
{
    public static SynthesisedHazard Of(Plant plant, EventName top, AnalysisContext context) =>
        context.Remember("plant-trees", [plant.Structure, top], () =>
        {
            context.Report("synthesising the tree");
            var trees = new PlantTrees(plant.Structure, context);
            var (tree, worst) = (trees.Tree(top), trees.Tree(top, Pass.Worst));
            var unreviewed = new[] { tree, worst }
                .SelectMany(each => each?.Nodes() ?? [])
                .Select(node => node.Caption?.Order is null ? null : node.Caption.Event?.Deviation)
                .OfType<Deviation>()
                .Distinct()
                .SelectMany(deviation => trees.ChainsOf(trees.Network.Of(deviation)))
                .Where(chains => chains.ChainOrders.IsUnreviewed)
                .Sum(chains => trees.CountChains(chains.Branch));
            return new SynthesisedHazard(trees.Network, tree, worst, unreviewed, trees.IsCut(top));
        });
}
