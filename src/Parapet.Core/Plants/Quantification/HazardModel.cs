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
    private HazardModel(Plant plant, Hazard hazard, AnalysisContext context)
    {
        var synthesised = SynthesisedHazard.Of(plant, hazard.Event, context);
        var trees = new TreeExpander(synthesised.Network, new TreeFactory());
        var book = new FailureBook(plant, trees, context);
        (Hazard, Synthesised) = (hazard, synthesised);
        Tree = synthesised.Tree is null ? null : trees.Factory.Adopt(synthesised.Tree);
        context.Report("building the decision diagram");
        Compiled = new CompiledHazard(trees, Tree, book.BreakDown(Tree?.Faults() ?? []), context);
        LoopsOfOneFunction =
        [
            .. from death in Compiled.Matters.OrderBy(each => each.Name, StringComparer.Ordinal)
            where death.Function is not null && death.Fault.IsFailureToAct
            group death by death.Function?.Name into deaths
            where Compiled.HasSetWithTwoOf([.. deaths], context)
            select deaths.SelectMany(death => death.Loops).ToList(),
        ];
        var worst = synthesised.Worst is null ? null : trees.Factory.Adopt(synthesised.Worst);
        var hasData = plant.Failures.Count > 0 || plant.Loops.Any(loop => loop.Function is not null);
        Worst =
            (worst == Tree && LoopsOfOneFunction.Count == 0) || !hasData
                ? Compiled
                : new CompiledHazard(
                    trees,
                    worst,
                    book.BreakDown(worst?.Faults() ?? [], asOne: LoopsOfOneFunction),
                    context
                );
        HasCutFeedbacks = synthesised.IsCut;
        UnreviewedChains = synthesised.UnreviewedChains;
    }

    public Hazard Hazard { get; }

    /// <summary>At loop detail; null if the event has no cause.</summary>
    public TreeNode? Tree { get; }

    public SynthesisedHazard Synthesised { get; }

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
        InOrder.Map(plant.Hazards, context, hazard => Of(plant, hazard, context));

    public static HazardModel Of(Plant plant, Hazard hazard, AnalysisContext context) =>
        context.Remember("hazard-model", [plant.Structure, plant.Loops, plant.Failures, hazard], () =>
            Synthesiser.Deep(() => new HazardModel(plant, hazard, context.About(hazard.Name)))
        );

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
            .Where(fault => fault.IsFailureToAct)
            .Select(fault => fault.Loop)
            .OfType<Loop>()
            .Where(loop => loop.IsControl)
            .DistinctBy(loop => loop.Tag);
    }
}
