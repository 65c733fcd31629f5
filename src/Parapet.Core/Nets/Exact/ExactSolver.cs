namespace Parapet.Core.Nets.Exact;

/// <summary>
/// Solves a slice as a phased Markov chain, to a relative error. It keeps its state graph from one plan to the next.
/// </summary>
internal sealed class ExactSolver(Slice slice)
{
    /// <summary>The relative error at which it stops.</summary>
    public const double Tolerance = 1e-8;

    // A state takes two bytes for each place, and about 300 more.
    private const int MostBytes = 100_000_000;
    private const int MostRefinement = 256;
    private const double FirstTail = 1e-40;
    private const double SmallestTail = 1e-300;
    private const double Rounding = 1e-12;

    private static readonly TimeSpan CancellationPoll = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private StateGraph? graph;
    private BuiltPhases? last;

    /// <summary>How many states one plan may need.</summary>
    public int MostStates { get; init; } = MostBytes / ((2 * slice.Places.Count) + 300);

    /// <summary>The reward at the end of the work.</summary>
    /// <exception cref="NotExactException">The net is not Markovian, or too large.</exception>
    public Estimate Solve(NetPlan plan, WorkMeter meter)
    {
        var chain = new PhasedChain(slice, plan, PhasesOf(plan, withRunOn: false, meter), meter);
        if (!chain.CanReachReward)
        {
            return Estimate.Exactly(0);
        }

        var isHomogeneous = chain.IsHomogeneous;
        var tail = FirstTail;
        double? coarser = null;
        for (var refinement = 1; refinement <= MostRefinement; refinement *= 2)
        {
            var (value, leftOut) = chain.Solve(refinement, tail);
            var stepError = isHomogeneous ? 0 : Math.Abs(value - (coarser ?? double.PositiveInfinity));
            var error = stepError + (Rounding * value);
            var isTailSmall = leftOut <= Tolerance * value;
            if (error <= Tolerance * value && (isTailSmall || tail == SmallestTail))
            {
                return new Estimate(
                    Math.Min(1, value),
                    Math.Min(1, value - error),
                    Math.Min(1, value + error + leftOut)
                )
                {
                    Refinement = Math.Max(1, refinement / 2),
                };
            }

            tail = isTailSmall ? tail : SmallestTail;
            coarser = value;
        }

        throw new NotExactException("its rates change too abruptly for the exact solver to reach its tolerance");
    }

    /// <summary>
    /// A condition at its highest during the work; or an event with all that the work sets off, and its highest rate.
    /// It takes one pass, with the refinement that <see cref="Solve"/> found to be enough for this plan or a like one.
    /// </summary>
    /// <exception cref="NotExactException">The net is not Markovian, or too large.</exception>
    public Estimate SolveWorst(NetPlan plan, RewardKind kind, Checkpoints checkpoints, int refinement, WorkMeter meter)
    {
        var withRunOn = kind == RewardKind.Event && slice.HasConsequences;
        var chain = new PhasedChain(slice, plan, PhasesOf(plan, withRunOn, meter), meter);
        var readings = chain.Trace(kind, checkpoints, refinement, FirstTail);
        if (kind == RewardKind.Condition)
        {
            return Estimate.Exactly(Math.Clamp(readings.Max(reading => reading.Value), 0, 1));
        }

        var peak = PeakRateOf(readings);
        return Estimate.Exactly(Math.Clamp(readings[^1].Value, 0, 1)) with { PeakRate = peak, PeakRateHigh = peak };
    }

    private static double PeakRateOf(List<RewardReading> readings)
    {
        var peak = 0.0;
        var before = new RewardReading(0, 0);
        for (var i = 0; i < readings.Count; i++)
        {
            // A delay that ends with the work gives a second reading at that time, which is the one that counts.
            var reading = readings[i];
            if (i + 1 == readings.Count || readings[i + 1].Hours > reading.Hours)
            {
                peak = Math.Max(peak, (reading.Value - before.Value) / (reading.Hours - before.Hours));
                before = reading;
            }
        }

        return peak;
    }

    private IReadOnlyList<WorkPhase> PhasesOf(NetPlan plan, bool withRunOn, WorkMeter meter)
    {
        while (!gate.TryEnter(CancellationPoll))
        {
            meter.Cancellation.ThrowIfCancellationRequested();
        }

        try
        {
            if (last is not null && last.HasRunOn == withRunOn && plan.HasPhasesOf(last.Plan))
            {
                meter.Spend(last.Work);
                return last.Phases;
            }

            return Build(plan, withRunOn, meter);
        }
        finally
        {
            gate.Exit();
        }
    }

    // The graph is put back only after a success, and only while it is small enough to be worth its memory.
    private IReadOnlyList<WorkPhase> Build(NetPlan plan, bool withRunOn, WorkMeter meter)
    {
        var isFresh = graph is null;
        var used = graph ?? new StateGraph(slice);
        var spentBefore = meter.Spent;
        graph = null;
        last = null;
        try
        {
            var phases = new PhaseBuilder(used, plan, MostStates, meter).Build(withRunOn);
            if (used.Count < MostStates / 4)
            {
                graph = used;
                last = new BuiltPhases(plan, withRunOn, phases, meter.Spent - spentBefore);
            }

            return phases;
        }
        catch (NotExactException) when (!isFresh && used.Count > MostStates)
        {
            // The states of earlier plans must not decide whether this one fits.
            meter.Spend(spentBefore - meter.Spent);
            return Build(plan, withRunOn, meter);
        }
    }

    private sealed record BuiltPhases(NetPlan Plan, bool HasRunOn, IReadOnlyList<WorkPhase> Phases, double Work);
}
