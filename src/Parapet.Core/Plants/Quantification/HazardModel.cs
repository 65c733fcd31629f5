using Parapet.Core.Execution;
using Parapet.Core.Plants.Dynamics.Search;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// A hazard, synthesised and compiled twice: as reviewed, and with all that the study leaves open at its worst.
/// Immutable and thread-safe.
/// </summary>
internal sealed class HazardModel
{
    private HazardModel(Plant plant, Hazard hazard, AnalysisContext context)
    {
        Hazard = hazard;
        var amended = TreeAmendment.Of(plant, hazard, context);
        Synthesised = amended.Trees;
        Simulation = amended.Summary;
        Tree = Synthesised.Modes.Select(mode => mode.Tree).FirstOrDefault(tree => tree is not null);
        Doubts = HazardDoubts.Of(plant, Synthesised);
        context.Report("building the decision diagram");
        var book = new FailureBook(plant, context);
        CompiledHazard Compile(Pass pass, List<IReadOnlyList<Loop>> asOne) =>
            new(Weigh(Synthesised, pass, book, asOne, context), context);

        // Loops whose function names its tags are the same hardware. Otherwise they may be copies of one design.
        Compiled = Compile(Pass.Tree, []);
        var groups = FindLoopsOfOneFunction(context);
        AsOne = groups.FindAll(loops => loops[0].Function?.Tags.Count > 0);
        LoopsOfOneFunction = [.. groups.Except(AsOne)];
        if (AsOne.Count > 0)
        {
            Compiled = Compile(Pass.Tree, [.. AsOne]);
        }

        var isAlike = LoopsOfOneFunction.Count == 0 && Synthesised.Modes.All(mode => mode.Worst == mode.Tree);
        var hasData = plant.Failures.Count > 0 || plant.Loops.Any(loop => loop.Function is not null);
        Worst = isAlike || !hasData ? Compiled : Compile(Pass.Worst, groups);
        var asReviewed = Compiled.FindUnquantified(context);
        IsFullyQuantified = asReviewed.Count == 0;
        Unquantified = Worst == Compiled ? asReviewed : [.. asReviewed, .. Worst.FindUnquantified(context)];
    }

    public Hazard Hazard { get; }

    /// <summary>In a sized plant, with what the simulation found.</summary>
    public SynthesisedHazard Synthesised { get; }

    /// <summary>Null if the hazard is not simulated.</summary>
    public SimulationSummary? Simulation { get; }

    /// <summary>That of the first mode in which it has a cause, at loop detail; null if there is none.</summary>
    public TreeNode? Tree { get; }

    public CompiledHazard Compiled { get; }

    /// <summary>
    /// With every unreviewed chain at its highest order, and the loops of one function failing together.
    /// </summary>
    public CompiledHazard Worst { get; }

    /// <summary>The events that lack data, as reviewed or at worst. One that does in both comes twice.</summary>
    public IReadOnlyList<HazardEvent> Unquantified { get; }

    /// <summary>Whether no event lacks data in the tree as reviewed.</summary>
    public bool IsFullyQuantified { get; }

    /// <summary>Loops that back each other up and are one function with the same tags.</summary>
    public IReadOnlyList<IReadOnlyList<Loop>> AsOne { get; }

    /// <summary>
    /// Loops that back each other up and name the same function, which may be copies of it or the same hardware.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Loop>> LoopsOfOneFunction { get; }

    /// <summary>What keeps it from being tolerable, whatever its figures.</summary>
    public IReadOnlyList<HazardDoubt> Doubts { get; }

    /// <summary>Each hazard of a plant.</summary>
    public static IReadOnlyList<HazardModel> Of(Plant plant, AnalysisContext context) =>
        InOrder.Map(plant.Hazards, context, hazard => Of(plant, hazard, context));

    public static HazardModel Of(Plant plant, Hazard hazard, AnalysisContext context) =>
        context.Remember("hazard-model", InputsOf(plant, hazard), () =>
            TreeExpander.Deep(() => new HazardModel(plant, hazard, context.About(hazard.Name)))
        );

    /// <summary>All that a hazard's results depend on.</summary>
    public static IReadOnlyList<object?> InputsOf(Plant plant, Hazard hazard) =>
        [
            plant.Structure,
            plant.Loops,
            plant.Failures,
            plant.Incomplete,
            plant.Sizes,
            plant.Sizes is null ? null : plant.Hazards,
            hazard,
        ];

    /// <summary>The tree of each mode with its data, as copies that the caller may build on.</summary>
    public static List<TreeWithData> Weigh(
        SynthesisedHazard synthesised,
        Pass pass,
        FailureBook book,
        IReadOnlyList<IReadOnlyList<Loop>> asOne,
        AnalysisContext context,
        bool fillsGaps = false
    )
    {
        var factory = new TreeFactory();
        List<TreeWithData> weighted = [];
        foreach (var mode in synthesised.Modes)
        {
            var shared = pass == Pass.Worst ? mode.Worst : mode.Tree;
            var tree = shared is null ? null : factory.Adopt(shared);
            var breakdown = new Breakdown(
                book,
                new TreeExpander(mode.Network, factory),
                tree?.Faults() ?? [],
                asOne,
                context
            )
            {
                FillsGaps = fillsGaps,
            };
            weighted.Add(new TreeWithData(mode.Share, tree, breakdown));
        }

        return weighted;
    }

    private List<IReadOnlyList<Loop>> FindLoopsOfOneFunction(AnalysisContext context)
    {
        var linked = Compiled.Matters.Where(each => each.Function is not null && each.Fault.IsFailureToAct);
        List<IReadOnlyList<Loop>> groups = [];
        foreach (
            var alike in linked.OrderBy(each => each.Name, StringComparer.Ordinal).GroupBy(each => each.Function?.Name)
        )
        {
            if (Compiled.HasSetWithTwoOf([.. alike], context))
            {
                groups.Add([.. alike.SelectMany(each => each.Loops).DistinctBy(loop => loop.Tag)]);
            }
        }

        return groups;
    }
}
