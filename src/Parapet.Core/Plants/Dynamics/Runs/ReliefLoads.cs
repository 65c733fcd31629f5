using Parapet.Core.Execution;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Runs;

/// <summary>In kg/s, at the instant when their ratio is greatest.</summary>
/// <param name="RequiredFlow">
/// What holds the vessel at 110% of the set pressure, or 121% in a fire; 0 if it never gets there.
/// </param>
/// <param name="Capacity">What the real valve passes there.</param>
internal sealed record ReliefLoad(double RequiredFlow, double? Capacity);

/// <summary>
/// Finds a relief valve's load from a second run, in which the valve holds the relieving pressure. The load is taken
/// from the vessel's balance: the flow through a small valve is only its capacity, and a very large one chatters.
/// </summary>
internal sealed class ReliefLoads : IRunObserver
{
    private const double FireAccumulation = 1.21;

    // The time over which the rise of the pressure is measured.
    private const double Instant = 1e-5;

    private readonly FlowPath path;
    private readonly double pressure;
    private readonly double[] rates;
    private readonly double[] later;
    private ReliefLoad worst = new(0, null);

    private ReliefLoads(SizedPlant plant, FlowPath path, double pressure)
    {
        this.path = path;
        this.pressure = pressure;
        rates = new double[plant.Network.StateCount];
        later = new double[path.From.Node.StateCount];
    }

    /// <returns>Null if the run failed.</returns>
    public static ReliefLoad? Of(
        SizedPlant plant,
        FlowPath relief,
        IReadOnlyList<Injection> injections,
        double seconds,
        AnalysisContext context
    )
    {
        var accumulation = injections.Contains(new PoolFire(relief.From.Node.Index))
            ? FireAccumulation
            : PathFlows.FullLift;
        var held =
            ProcessValue.Atmosphere + (accumulation * ((relief.Orifice?.SetPressure ?? 0) - ProcessValue.Atmosphere));
        List<Injection> ideal =
        [
            .. injections.Where(each => (each as OrificeHeld)?.Path != relief.Index),
            new PressureHeld(relief.Index, held),
        ];
        var loads = new ReliefLoads(plant, relief, held);
        var run = new Transient(plant, ideal, Transient.UsualTolerance, loads);
        run.RunUntil(seconds, context);
        return run.HasFailed ? null : loads.worst;
    }

    public void See(double time, ReadOnlySpan<double> state, PlantEquations equations)
    {
        if (equations.Nodes[path.From.Node.Index].Pressure < pressure)
        {
            return;
        }

        // The rise of the pressure is linear in the valve's opening, so two openings give the one that holds it.
        var whenShut = RiseAt(opening: 0, state, equations);
        var whenOpen = RiseAt(opening: 1, state, equations);
        var openNow = equations.Flows[path.Index].Mass;
        var capacity = equations.Hydraulics.ThroughOrifice(path, opening: 1, pressure).Mass;
        var required = whenShut > whenOpen ? openNow * whenShut / (whenShut - whenOpen) : 0;
        if (capacity > 0 && required / capacity > (worst.RequiredFlow / worst.Capacity ?? 0))
        {
            worst = new ReliefLoad(required, capacity);
        }

        equations.Conditions.Paths[path.Index].OrificeOpening = null;
        equations.Derivatives(state, rates);
    }

    private double RiseAt(double opening, ReadOnlySpan<double> state, PlantEquations equations)
    {
        var node = path.From.Node;
        equations.Conditions.Paths[path.Index].OrificeOpening = opening;
        equations.Derivatives(state, rates);
        for (var i = 0; i < later.Length; i++)
        {
            later[i] = state[node.FirstState + i] + (Instant * rates[node.FirstState + i]);
        }

        return node.StateAt(later).Pressure - equations.Nodes[node.Index].Pressure;
    }
}
