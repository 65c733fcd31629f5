using Parapet.Core.Execution;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// A hazard, synthesised and compiled twice: as reviewed, and with all that the study leaves open at its worst.
/// </summary>
internal sealed class HazardModel
{
    public HazardModel(FailureBook book, Hazard hazard)
    {
        var trees = book.Trees;
        (Hazard, Tree) = (hazard, trees.Tree(hazard.Event));
        Breakdown = book.BreakDown(Tree?.Faults() ?? []);
        Compiled = new CompiledHazard(trees, Tree, Breakdown);
        LoopsOfOneFunction =
        [
            .. from death in Compiled.Matters.OrderBy(each => each.Name, StringComparer.Ordinal)
            where death.Function is not null && Breakdown.IsDeath(death.Fault)
            group death by death.Function?.Name into deaths
            where Compiled.HasSetWithTwoOf([.. deaths])
            select deaths.SelectMany(death => death.Loops).ToList(),
        ];
        var worst = trees.Tree(hazard.Event, Pass.Worst);
        var hasData = trees.Plant.Failures.Count > 0 || trees.Plant.Loops.Any(loop => loop.Function is not null);
        Worst =
            (worst == Tree && LoopsOfOneFunction.Count == 0) || !hasData
                ? Compiled
                : new CompiledHazard(trees, worst, book.BreakDown(worst?.Faults() ?? [], asOne: LoopsOfOneFunction));

        HasCutFeedbacks = trees.IsCut(hazard.Event);
        var ordered = new[] { Tree, worst }
            .SelectMany(top => top?.Nodes() ?? [])
            .Select(node => node.Caption)
            .Select(caption => caption?.Order is null ? null : caption.Event?.Deviation)
            .OfType<Deviation>()
            .Distinct();
        UnreviewedChains = ordered
            .SelectMany(deviation => trees.ChainsOf(trees.Network.Of(deviation)))
            .Where(chains => chains.Ruling.IsUnreviewed)
            .Sum(chains => trees.CountChains(chains.Branch));
    }

    public Hazard Hazard { get; }

    /// <summary>At loop detail; null if the event has no cause.</summary>
    public TreeNode? Tree { get; }

    public Breakdown Breakdown { get; }

    public CompiledHazard Compiled { get; }

    /// <summary>
    /// With every unreviewed chain at its highest order, and the loops of one function failing together.
    /// </summary>
    public CompiledHazard Worst { get; }

    /// <summary>The events that lack data, as reviewed or at worst. One that does in both comes twice.</summary>
    public IEnumerable<HazardEvent> Unquantified => Compiled.Unquantified.Concat(Worst.Unquantified);

    /// <summary>
    /// Loops that back each other up and name the same function, which may be copies of it or the same hardware.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Loop>> LoopsOfOneFunction { get; }

    /// <summary>Whether its trees leave out long feedbacks, which is optimistic.</summary>
    public bool HasCutFeedbacks { get; }

    /// <summary>The chains of the tree's ordered events that neither a rule nor structure settles.</summary>
    public double UnreviewedChains { get; }

    /// <summary>Each hazard of a plant.</summary>
    public static IReadOnlyList<HazardModel> Of(Plant plant, AnalysisContext context) =>
        Synthesiser.Deep(() =>
        {
            var book = new FailureBook(new PlantTrees(plant));
            return plant.Hazards.Select(hazard => new HazardModel(book, hazard)).ToList();
        });

    /// <summary>The control loops that the tree credits against a fire.</summary>
    public IEnumerable<Loop> CreditedAgainstFire(FaultCatalogue faults)
    {
        var fires = new Bits();
        foreach (var fire in faults.All.Where(fault => fault.Mode == Modes.Fire))
        {
            fires.Add(fire.Index);
        }

        return (Tree?.Nodes() ?? [])
            .Where(node => node.Type == NodeType.Guard && node.Inputs[1].Support.CountShared(fires) > 0)
            .SelectMany(guard => guard.Inputs[0].Faults())
            .Where(Breakdown.IsDeath)
            .Select(fault => fault.Loop)
            .OfType<Loop>()
            .Where(loop => loop.IsControl)
            .DistinctBy(loop => loop.Tag);
    }
}
