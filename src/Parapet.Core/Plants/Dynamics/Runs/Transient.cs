using Parapet.Core.Execution;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Dynamics.Integration;

namespace Parapet.Core.Plants.Dynamics.Runs;

/// <summary>A set point or a limit during one run. Times are in seconds.</summary>
internal sealed class Crossing(string name, Threshold threshold)
{
    public string Name => name;

    public Threshold Threshold => threshold;

    /// <summary>When it was first passed.</summary>
    public double? Time { get; set; }

    /// <summary>The farthest reading in its direction.</summary>
    public double Peak { get; set; } = threshold.IsUpper ? double.NegativeInfinity : double.PositiveInfinity;

    /// <summary>For a trip: when its action was complete.</summary>
    public double? ActedAt { get; set; }

    /// <summary>How far past it the last accepted state is.</summary>
    public double Excess { get; set; }
}

/// <summary>Sees every accepted state of a run.</summary>
internal interface IRunObserver
{
    /// <param name="time">In seconds.</param>
    /// <param name="state">The state.</param>
    /// <param name="equations">Evaluated at that state, and to be left so.</param>
    void See(double time, ReadOnlySpan<double> state, PlantEquations equations);
}

/// <summary>
/// One run of the model from its normal state. It finds the instant at which each set point or limit is passed, and
/// stops at each action of a trip. It goes on past a limit, as if nothing burst.
/// </summary>
internal sealed class Transient
{
    public const double UsualTolerance = 2e-4;

    private const double FirstStep = 1e-3;
    private const double ShortestStep = 1e-11;
    private const int MostSteps = 100_000;
    private const int StepsPerJacobian = 8;
    private const int StepsPerCancellationCheck = 256;

    // A crossing is placed to this share of the threshold.
    private const double CrossingTolerance = 1e-6;

    private readonly SizedPlant plant;
    private readonly Rosenbrock method;
    private readonly Crossing[] crossings;
    private readonly PriorityQueue<DueAction, double> due = new();
    private readonly IRunObserver[] observers;
    private double step = FirstStep;
    private int stepsOnJacobian;

    public Transient(
        SizedPlant plant,
        IEnumerable<Injection> injections,
        double tolerance,
        params IRunObserver[] observers
    )
    {
        this.plant = plant;
        this.observers = observers;
        Conditions = new RunConditions(plant.Network);
        foreach (var injection in injections)
        {
            injection.ApplyTo(Conditions);
        }

        Equations = new PlantEquations(plant.Network, Conditions);
        method = new Rosenbrock(Equations, plant.Pattern, tolerance);
        Hazards = [.. plant.Instruments.Hazards.Select(hazard => new Crossing(hazard.Name, LimitOf(hazard)))];
        Trips = [.. plant.Instruments.Trips.Select(trip => new Crossing(trip.Loop.Tag, trip.SetPoint))];
        Reliefs = [.. plant.Network.Paths.Where(path => path.Orifice?.SetPressure is not null).Select(LiftOf)];
        crossings = [.. Hazards, .. Trips, .. Reliefs];

        for (var trip = 0; trip < Trips.Length; trip++)
        {
            if (Conditions.SpuriousTrips.Contains(Trips[trip].Name))
            {
                Trips[trip].Time = 0;
                Schedule(trip, delayed: false);
            }
        }

        ActWhatIsDue();
        Restart(plant.NormalStates);
    }

    public RunConditions Conditions { get; }

    /// <summary>Evaluated at the run's last state.</summary>
    public PlantEquations Equations { get; }

    public Crossing[] Hazards { get; }

    public Crossing[] Trips { get; }

    public Crossing[] Reliefs { get; }

    public double Time { get; private set; }

    public ReadOnlySpan<double> State => method.State;

    public int Steps { get; private set; }

    /// <summary>Whether the integrator gave up. Nothing is then known of the rest of the run.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Whether a trip has been called and has yet to act.</summary>
    public bool HasActionsDue => due.Count > 0;

    public void RunUntil(double end, AnalysisContext context)
    {
        while (Time < end && !HasFailed)
        {
            if (Steps % StepsPerCancellationCheck == 0)
            {
                context.ThrowIfCancelled();
            }

            Advance(due.TryPeek(out _, out var next) ? Math.Min(end, next) : end);
            if (ActWhatIsDue())
            {
                Restart(method.State);
            }
        }
    }

    private static Crossing LiftOf(FlowPath path)
    {
        var pressure = new Model.ProcessVariable(path.From.Node.Tag, Model.Variable.Pressure);
        return new Crossing(
            path.Orifice!.Tag,
            new Threshold(new NodeProbe(pressure, path.From.Node), path.Orifice.SetPressure ?? 0, IsUpper: true)
        );
    }

    private Threshold LimitOf(SizedHazard hazard)
    {
        var isInFire = hazard.Limit.Probe is NodeProbe probe && Conditions.Nodes[probe.Node.Index].IsInFire;
        return isInFire && hazard.InFire is { } limit ? hazard.Limit with { Value = limit } : hazard.Limit;
    }

    private void Restart(ReadOnlySpan<double> state)
    {
        method.Restart(state);
        step = FirstStep;
        stepsOnJacobian = 0;
        Observe();
    }

    /// <summary>One accepted step, which ends at the stop or at the first crossing if it comes to either.</summary>
    private void Advance(double stop)
    {
        if (stop <= Time)
        {
            return;
        }

        if (stepsOnJacobian >= StepsPerJacobian)
        {
            UpdateJacobian();
        }

        var length = Math.Min(step, stop - Time);
        while (++Steps < MostSteps && step >= ShortestStep)
        {
            var error = method.TryStep(length);
            var factor = Math.Clamp(0.9 / Math.Sqrt(error), 0.1, 5);
            if (error > 1)
            {
                length *= method.IsJacobianFresh ? factor : Math.Max(factor, 0.5);
                step = length;
                UpdateJacobian();
                continue;
            }

            var share = ShareUntilFirstCrossing();
            if (share < 1 && length > 1e-9 * (1 + Time))
            {
                length *= share;
                continue;
            }

            // A step that was cut short says nothing against the length that was planned.
            step = length < step ? Math.Max(step, length * factor) : length * factor;
            Time = length == stop - Time ? stop : Time + length;
            method.Accept();
            stepsOnJacobian++;
            Observe();
            return;
        }

        HasFailed = true;
        method.Restart(method.State);
    }

    private void UpdateJacobian()
    {
        if (!method.IsJacobianFresh)
        {
            method.UpdateJacobian();
        }

        stepsOnJacobian = 0;
    }

    // The secant rule, aimed just past the threshold. It is 1 if nothing is overshot.
    private double ShareUntilFirstCrossing()
    {
        var share = 1.0;
        foreach (var crossing in crossings)
        {
            if (crossing.Time is not null)
            {
                continue;
            }

            var tolerance = CrossingTolerance * Math.Max(Math.Abs(crossing.Threshold.Value), 1e-3);
            var excess = crossing.Threshold.Excess(Equations.Read(crossing.Threshold.Probe));
            if (excess > tolerance)
            {
                var secant = ((tolerance / 2) - crossing.Excess) / (excess - crossing.Excess);
                share = Math.Min(share, Math.Clamp(secant, 0.01, 0.999));
            }
        }

        return share;
    }

    private void Observe()
    {
        for (var i = 0; i < crossings.Length; i++)
        {
            var crossing = crossings[i];
            var reading = Equations.Read(crossing.Threshold.Probe);
            crossing.Excess = crossing.Threshold.Excess(reading);
            crossing.Peak = crossing.Threshold.IsUpper
                ? Math.Max(crossing.Peak, reading)
                : Math.Min(crossing.Peak, reading);
            if (crossing.Time is not null || crossing.Excess <= 0)
            {
                continue;
            }

            crossing.Time = Time;
            var trip = i - Hazards.Length;
            if (trip >= 0 && trip < Trips.Length && !Conditions.DeadLoops.Contains(crossing.Name))
            {
                Schedule(trip, delayed: true);
            }
        }

        foreach (var observer in observers)
        {
            observer.See(Time, method.State, Equations);
        }
    }

    private void Schedule(int trip, bool delayed)
    {
        foreach (var action in plant.Instruments.Trips[trip].Actions)
        {
            due.Enqueue(new DueAction(trip, action), delayed ? Time + action.Delay : Time);
        }
    }

    // A trip valve hardly throttles until it is nearly shut, so it keeps its place and then moves at once.
    private bool ActWhatIsDue()
    {
        var hasActed = false;
        while (due.TryPeek(out var next, out var time) && time <= Time)
        {
            due.Dequeue();
            var action = next.Action;
            if (action.Valve is { } valve && !Conditions.Valves[valve.Index].IsLocked)
            {
                Conditions.Valves[valve.Index].Opening = action.OpensOrStarts ? 1 : 0;
            }
            else if (action.Machine is { } machine && !Conditions.Machines[machine.Index].IsLocked)
            {
                Conditions.Machines[machine.Index].IsStopped = !action.OpensOrStarts;
            }
            else
            {
                continue;
            }

            Trips[next.Trip].ActedAt = Time;
            hasActed = true;
        }

        return hasActed;
    }

    private sealed record DueAction(int Trip, TripAction Action);
}
