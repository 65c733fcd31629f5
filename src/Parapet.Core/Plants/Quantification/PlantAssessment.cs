using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

/// <summary>What to synthesise.</summary>
/// <param name="Detail">The leaves of the trees and cut sets. Frequencies do not depend on it.</param>
/// <param name="CutSets">How many cut sets to list.</param>
/// <param name="Top">An event to take in place of the study's hazards.</param>
internal sealed record SynthesisOptions(Detail Detail = Detail.Loops, int CutSets = 100, EventName? Top = null)
{
    public Depth Depth { get; init; }
}

/// <summary>The trees, cut sets and frequencies of a plant's hazards.</summary>
internal sealed record PlantAssessment(Plant Plant, Detail Detail, IReadOnlyDictionary<string, HazardResult> Results)
{
    public IReadOnlyList<Headline> Headlines => [.. Results.Values.Select(result => result.Headline)];

    /// <summary>The trees for export, each under a top gate with its hazard's name.</summary>
    public IEnumerable<FaultTree> NamedTrees =>
        from result in Results
        let tree = result.Value.Tree
        where tree is not null
        let top = new Gate(
            Connective.Or,
            [tree.Top],
            result.Key,
            result.Value.Model.Hazard.Description ?? result.Value.Event
        )
        select tree with
        {
            Gates = [.. tree.Gates, top],
            Top = new Operand(IsGate: true, tree.Gates.Count),
        };

    public static PlantAssessment Run(
        Plant plant,
        Notes notes,
        AnalysisContext context,
        SynthesisOptions? options = null
    ) => RunWith(plant, notes, context, options ?? new SynthesisOptions());

    private static PlantAssessment RunWith(Plant plant, Notes notes, AnalysisContext context, SynthesisOptions options)
    {
        notes.Add(
            context.Remember("plant-rules", [plant.Structure], () => PlantWarnings.OfRules(plant.Structure, context))
        );
        var hazards = options.Top is { } top ? [HazardFor(plant, top)] : plant.Hazards;
        var assessed = InOrder.Map(hazards, context, notes, (hazard, own) =>
            context.Remember(
                "hazard",
                [plant.Structure, plant.Loops, plant.Failures, plant.Incomplete, hazard, options],
                own,
                warnings => Synthesiser.Deep(() => Assess(plant, hazard, options, warnings, context))
            )
        );
        var results = new OrderedDictionary<string, HazardResult>();
        foreach (var result in assessed)
        {
            results[result.Hazard.Name] = result;
        }

        return new PlantAssessment(plant, options.Detail, results);
    }

    private static Hazard HazardFor(Plant plant, EventName top)
    {
        if (PlantChecks.Objection(EventNetwork.Of(plant), top) is { } fault)
        {
            throw new InputException(new Place("--top"), fault);
        }

        var known = plant.Hazards.FirstOrDefault(hazard => hazard.Event == top) ?? new Hazard("", top);
        return known with { Name = top.ToString() };
    }

    private static HazardResult Assess(
        Plant plant,
        Hazard hazard,
        SynthesisOptions options,
        Notes notes,
        AnalysisContext context
    )
    {
        var model = HazardModel.Of(plant, hazard, context);
        var book = new FailureBook(plant, new TreeExpander(model.Synthesised.Network, new TreeFactory()), context);
        var result = Assess(book, model, options, context) with { IsInDoubt = plant.Incomplete.Count > 0 };
        PlantWarnings.OfHazard(result, book, notes);
        return result;
    }

    private static HazardResult Assess(
        FailureBook book,
        HazardModel model,
        SynthesisOptions options,
        AnalysisContext context
    )
    {
        var tree = model.Tree is null ? null : book.Trees.Factory.Adopt(model.Tree);
        var breakdown = book.BreakDown(tree?.Faults() ?? []);
        var (trees, compiled) = (book.Trees, model.Compiled);
        var byItems = trees.At(Detail.Units, tree);
        var shown = options.Detail == Detail.Units ? byItems : tree;
        var grid = new TestCycle(
            compiled.Events.Select(each => breakdown.FiguresOf(each.Fault)?.Unavailability).OfType<Unavailability>()
        );
        var sets =
            options.Detail == Detail.Units
                ? new SetFrequency(trees.Factory.Leaf, book.Of, grid)
                : new SetFrequency(breakdown.BranchOf, breakdown.FiguresOf, grid);
        var (count, listed) = shown is null ? (0, []) : CutSetList.Of(trees, shown, sets, options.CutSets, context);
        var drawn = shown is null ? null : Simplification.Of(shown, trees.Factory);
        var frequency = Known(compiled, model.Tree);
        var matters = compiled.Matters.Select(each => each.Fault).ToHashSet();
        var shared = breakdown.Shared.Where(each => matters.Contains(each.Part)).Select(Describe);
        return new HazardResult(model, drawn is null ? null : Export(drawn, sets))
        {
            TreeEvents = drawn is null ? 0 : Simplification.CountEvents(drawn),
            Trips = TripInHazard.AllOf(model),
            CutSetCount = count,
            CutSets = listed,
            Frequency = frequency,
            FrequencyWorst = new[] { frequency, Known(model.Worst, model.Tree) }.Max(),
            SinglePoints = byItems is null ? [] : Sorted(CutSetList.SinglePoints(byItems).Select(fault => fault.Name)),
            SharedItems = [.. shared.OrderBy(each => each.Event, StringComparer.Ordinal)],
            Importance = Rank(compiled, frequency ?? 0),
        };
    }

    // Zero is a result only if nothing is missing.
    private static double? Known(CompiledHazard compiled, TreeNode? tree) =>
        compiled.Frequency() is var frequency
        && (frequency > 0 || (tree is not null && compiled.Unquantified.Count == 0))
            ? frequency
            : null;

    private static SharedItem Describe((Fault Part, List<Fault> Modes) shared) =>
        new(
            shared.Part.Name,
            Sorted(shared.Modes.Where(mode => !mode.IsFailureToAct && mode != shared.Part).Select(mode => mode.Name)),
            Sorted(shared.Modes.Where(fault => fault.IsFailureToAct).Select(mode => mode.Tag))
        );

    private static List<string> Sorted(IEnumerable<string> names) => [.. names.Order(StringComparer.Ordinal)];

    private static OrderedDictionary<string, EventImportance> Rank(CompiledHazard compiled, double frequency)
    {
        var ranked =
            from pair in frequency > 0 ? compiled.Events.Zip(compiled.Contributions()) : []
            group pair by pair.First.Name into twins
            let contribution = Math.Min(frequency, twins.Sum(twin => twin.Second))
            let probability = twins.Max(twin => twin.First.Unavailability?.Mean)
            let basic = twins.First().First
            let curve = basic.Roles == EventRoles.Disables ? basic.Unavailability : null
            where contribution > 0
            select KeyValuePair.Create(
                twins.Key,
                new EventImportance(
                    twins.Max(twin => twin.First.Frequency),
                    probability,
                    contribution,
                    contribution / frequency
                )
                {
                    Source = basic.Source,
                    SourceFunction = basic.Function?.Name,
                    Function = (curve as Unavailability.OfFunction)?.Function.Function.Name,
                    Tested = curve as Unavailability.Tested,
                }
            );
        return new(
            ranked.OrderByDescending(each => (float)each.Value.Share).ThenBy(each => each.Key, StringComparer.Ordinal)
        );
    }

    // Open-PSA has no frequencies, so an initiator is written as the probability that it has happened by the mission
    // time.
    private static FaultTree Export(TreeNode drawn, SetFrequency sets)
    {
        var roles = RoleFinder.OfFaults(drawn);
        Expression? Lasting(Fault fault) => sets.UnavailabilityOf(fault) is { } mean ? Expression.Constant(mean) : null;
        Expression? Happening(Fault fault) =>
            sets.FrequencyOf(fault) is { } perHour ? Expression.Exponential(Rate.FromPerHour(perHour)) : null;
        var export = new TreeExport(fault =>
            roles[fault].Has(EventRoles.Starts)
                ? Happening(fault)
                : Lasting(fault) ?? (roles[fault].Has(EventRoles.Joins) ? Happening(fault) : null)
        );
        return export.Builder.Build(export.Add(drawn));
    }
}
