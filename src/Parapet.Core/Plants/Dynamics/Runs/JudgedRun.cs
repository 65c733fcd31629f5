using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Dynamics.Equations;

namespace Parapet.Core.Plants.Dynamics.Runs;

/// <summary>A run to its end, with the reasons why a hazard that it did not reach may still not be safe.</summary>
internal sealed class JudgedRun
{
    // The plant is at rest if, over the last quarter of the run, no vessel moves by more than these.
    private const double LastQuarter = 0.75;
    private const double StillLevel = 1e-3;
    private const double StillPressure = 1e-3;
    private const double StillTemperature = 0.3;

    private readonly SizedPlant plant;
    private readonly List<FlowNode> moving = [];
    private readonly List<ModelDoubt> doubts;

    public JudgedRun(
        SizedPlant plant,
        IEnumerable<Injection> injections,
        double seconds,
        AnalysisContext context,
        params IRunObserver[] observers
    )
    {
        this.plant = plant;
        Watch = new ModelWatch(plant);
        Run = new Transient(plant, injections, Transient.UsualTolerance, [Watch, .. observers]);
        Run.RunUntil(LastQuarter * seconds, context);
        var earlier = Run.Equations.Nodes.ToArray();
        Run.RunUntil(seconds, context);
        moving.AddRange(
            plant.Network.Nodes.Where(node =>
                node is Holdup && !IsStill(earlier[node.Index], Run.Equations.Nodes[node.Index])
            )
        );
        doubts = Watch.Doubts();
    }

    public Transient Run { get; }

    public ModelWatch Watch { get; }

    /// <summary>
    /// Null if the run shows that the hazard, by its place among the model's, is not reached however long it goes on.
    /// </summary>
    public string? DoubtAbout(int hazard)
    {
        if (Run.HasFailed)
        {
            return "the run failed";
        }

        var probe = plant.Instruments.Hazards[hazard].Limit.Probe;
        FlowNode[] nodes = probe is LineProbe line
            ? [line.Path.From.Node, line.Path.To.Node]
            : [((NodeProbe)probe).Node];
        if (doubts.Find(doubt => plant.Network.Downstream(doubt.Node).Overlaps(nodes)) is { } trap)
        {
            return trap.Reason;
        }

        if (plant.Instruments.Unfollowed.Count > 0)
        {
            return $"the model cannot follow {Words.FirstFew(plant.Instruments.Unfollowed.Distinct())}";
        }

        if (Run.HasActionsDue)
        {
            return "a trip has yet to act at the end of the run";
        }

        return moving.Count > 0
            ? $"{Words.FirstFew(moving.Select(node => node.Tag))} is not at rest at the end of the run"
            : null;
    }

    private static bool IsStill(in NodeState earlier, in NodeState last) =>
        Math.Abs(last.Level - earlier.Level) <= StillLevel
        && Math.Abs(last.Pressure - earlier.Pressure) <= StillPressure * last.Pressure
        && Math.Abs(last.Temperature - earlier.Temperature) <= StillTemperature;
}
