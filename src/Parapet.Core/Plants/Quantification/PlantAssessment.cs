using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Dynamics.Search;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>What to synthesise.</summary>
/// <param name="Detail">The leaves of the trees and cut sets. Frequencies do not depend on it.</param>
/// <param name="CutSets">How many cut sets to list.</param>
/// <param name="Top">An event to take in place of the study's hazards.</param>
internal sealed record SynthesisOptions(Detail Detail = Detail.Loops, int CutSets = 100, EventName? Top = null)
{
    public Depth Depth { get; init; }

    /// <summary>Where <see cref="Top"/> was given.</summary>
    public Place TopPlace { get; init; } = new("the top event");
}

/// <summary>The trees, cut sets and frequencies of a plant's hazards.</summary>
internal sealed record PlantAssessment(Plant Plant, Detail Detail, IReadOnlyDictionary<string, HazardResult> Results)
{
    public IReadOnlyList<Headline> Headlines => [.. Results.Values.Select(result => result.Headline)];

    /// <summary>The orders that each loop prevents, by its tag.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<int>> OrdersOfLoops { get; } = LoopOrders.Of(Plant);

    /// <summary>The trees for export, each under a top gate with its hazard's name.</summary>
    public IEnumerable<FaultTree> NamedTrees
    {
        get
        {
            foreach (var (name, result) in Results)
            {
                if (result.Tree is { } tree)
                {
                    var top = new Gate(Connective.Or, [tree.Top], name, result.Hazard.Description ?? result.Event);
                    yield return tree with
                    {
                        Gates = [.. tree.Gates, top],
                        Top = new Operand(IsGate: true, tree.Gates.Count),
                    };
                }
            }
        }
    }

    public static PlantAssessment Run(
        Plant plant,
        Notes notes,
        AnalysisContext context,
        SynthesisOptions? options = null
    )
    {
        options ??= new SynthesisOptions();
        notes.Add(
            context.Remember("plant-structure", [plant.Structure], () =>
                PlantWarnings.OfStructure(plant.Structure, context)
            )
        );
        var hazards = options.Top is { } top ? [HazardFor(plant, top, options.TopPlace)] : plant.Hazards;
        HazardResult Assess(Hazard hazard, Notes own) =>
            context.Remember("hazard", [.. HazardModel.InputsOf(plant, hazard), options], own, warnings =>
                TreeExpander.Deep(() => HazardAssessment.Run(plant, hazard, options, warnings, context))
            );
        if (plant.Sizes is { } sizes && options.Top is null)
        {
            // One search serves all the hazards, even in a run that keeps no other result.
            context = context with { Cache = context.Cache ?? new ResultCache() };
            CutSetSearcher.Of(plant, sizes, context);
            SimulationNotes.OfModel(new SizedPlant(plant, sizes, Margins.Stated), notes);
        }

        var results = new OrderedDictionary<string, HazardResult>();
        foreach (var result in InOrder.Map(hazards, context, notes, Assess))
        {
            results[result.Hazard.Name] = result;
        }

        if (options.Top is null && results.Count > 0)
        {
            PlantWarnings.OfSilentInputs(plant, results.Values, notes);
            PlantWarnings.OfIdleFigures(plant, results.Values, notes);
        }

        return new PlantAssessment(plant, options.Detail, results);
    }

    private static Hazard HazardFor(Plant plant, EventName top, Place place)
    {
        if (PlantChecks.Objection(EventNetwork.Of(plant), top) is { } fault)
        {
            throw new InputException(place, fault);
        }

        var known = plant.Hazards.FirstOrDefault(hazard => hazard.Event == top && hazard.With.Count == 0);
        return (known ?? new Hazard("", top)) with { Name = top.ToString() };
    }
}
