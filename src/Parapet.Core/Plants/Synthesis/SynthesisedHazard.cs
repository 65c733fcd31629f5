using Parapet.Core.Execution;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>The trees of a hazard in one operating mode.</summary>
/// <param name="Network">What they were synthesised from. Its events are not to be developed further.</param>
/// <param name="Share">The mode's share of the time.</param>
/// <param name="Tree">As reviewed; null if the hazard has no cause in this mode.</param>
/// <param name="Worst">With every unreviewed chain at its highest order.</param>
internal sealed record ModeTrees(EventNetwork Network, double Share, TreeNode? Tree, TreeNode? Worst)
{
    public string Name => Network.Mode?.Name ?? OperatingMode.Normal;
}

/// <summary>The first step back from an ordered event.</summary>
internal sealed record FirstStep(PlantEvent Ordered, PlantEvent Cause);

/// <summary>The trees of one hazard. They follow from a plant's structure alone. Immutable.</summary>
/// <param name="Modes">The normal state, and then each operating mode.</param>
/// <param name="UnreviewedChains">The chains that neither a rule nor structure settles.</param>
/// <param name="OpenSteps">The steps that those chains begin with.</param>
/// <param name="IsApproximate">Whether feedbacks were summarised, which can only have added cut sets.</param>
internal sealed record SynthesisedHazard(
    IReadOnlyList<ModeTrees> Modes,
    double UnreviewedChains,
    IReadOnlySet<FirstStep> OpenSteps,
    bool IsApproximate
)
{
    /// <summary>Where vessels that bear on it go in the normal state, with nothing failed.</summary>
    public IReadOnlyList<Deviation> Drifts { get; init; } = [];

    public static SynthesisedHazard Of(Plant plant, IReadOnlyList<EventName> events, AnalysisContext context) =>
        context.Remember("plant-trees", [plant.Structure, events.ToArray()], () =>
            Synthesise(plant.Structure, events, context)
        );

    /// <summary>The networks of the normal state and of each operating mode.</summary>
    public static List<EventNetwork> NetworksOf(Plant plant)
    {
        var normal = EventNetwork.Of(plant);
        return [normal, .. plant.OperatingModes.Select(mode => normal.In(mode, plant))];
    }

    public static double ShareOf(EventNetwork network, Plant plant) =>
        network.Mode?.Share ?? Math.Max(0, 1 - plant.OperatingModes.Sum(mode => mode.Share));

    private static SynthesisedHazard Synthesise(Plant plant, IReadOnlyList<EventName> events, AnalysisContext context)
    {
        List<ModeTrees> modes = [];
        HashSet<FirstStep> open = [];
        var unreviewed = new Dictionary<Deviation, double>();
        var isApproximate = false;
        List<Deviation> drifts = [];
        var together = new Caption(string.Join(" and ", events), $"{string.Join(" and ", events)} at once");
        foreach (var network in NetworksOf(plant))
        {
            context.Report(
                network.Mode is null ? "synthesising the tree" : $"synthesising the tree of {network.Mode.Name}"
            );
            var trees = new PlantTrees(network, context);
            TreeNode? TreeIn(Pass pass) => trees.Together([.. events.Select(each => trees.Tree(each, pass))], together);
            var mode = new ModeTrees(network, ShareOf(network, plant), TreeIn(Pass.Tree), TreeIn(Pass.Worst));
            modes.Add(mode);
            isApproximate |= trees.IsApproximate;
            drifts.AddRange(network.Mode is null ? DriftsBehind(trees, events) : []);
            open.UnionWith(trees.Visits.SelectMany(OpenStepsOf));
            foreach (var ordered in OrderedEventsIn(mode))
            {
                var groups = trees.ChainsOf(network.Of(ordered)).Where(group => group.Orders.IsUnreviewed);
                var count = groups.Sum(group => trees.CountChains(group.Branch));
                unreviewed[ordered] = Math.Max(count, unreviewed.GetValueOrDefault(ordered));
            }
        }

        return new SynthesisedHazard(modes, unreviewed.Values.Sum(), open, isApproximate) { Drifts = drifts };
    }

    private static IEnumerable<Deviation> DriftsBehind(PlantTrees trees, IReadOnlyList<EventName> events)
    {
        var flowsheet = trees.Network.Flowsheet;
        var behind = trees.Visits.Select(visit => visit.Event.Deviation).ToHashSet();
        var drifts = flowsheet.Units.Select(unit => Drift.Of(unit, flowsheet)).OfType<Deviation>();
        return drifts.Where(drift => behind.Contains(drift) || events.Any(each => each.Tag == drift.Tag));
    }

    private static IEnumerable<Deviation> OrderedEventsIn(ModeTrees mode) =>
        new[] { mode.Tree, mode.Worst }
            .SelectMany(top => top?.Nodes() ?? [])
            .Select(node => node.Caption?.Event?.OrderSet?.Deviation)
            .OfType<Deviation>()
            .Distinct();

    private static IEnumerable<FirstStep> OpenStepsOf(Visit visit)
    {
        foreach (var way in visit.Event.OrderSet is null ? [] : visit.Ways)
        {
            var next = way.Links[way.Main].Visit;
            if (way.Ending?.IsUnreviewed ?? next.Endings.Exists(ending => ending.IsUnreviewed))
            {
                yield return new FirstStep(visit.Event, next.Event);
            }
        }
    }
}
