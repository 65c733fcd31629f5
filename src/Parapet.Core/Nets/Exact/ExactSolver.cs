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

    private readonly Lock gate = new();
    private StateGraph? graph;
    private (Plan Plan, IReadOnlyList<Phase> Phases)? last;

    /// <summary>How many states one plan may need.</summary>
    public int MostStates { get; init; } = MostBytes / ((2 * slice.Places.Count) + 300);

    /// <exception cref="NotExactException">The net is not Markovian, or too large.</exception>
    public Estimate Solve(Plan plan)
    {
        var chain = new Chain(slice, plan, PhasesOf(plan));
        if (!chain.CanReachReward)
        {
            return new Estimate(0, 0, 0);
        }

        var (tail, coarser) = (FirstTail, double.NaN);
        for (var refinement = 1; refinement <= MostRefinement; refinement *= 2)
        {
            var (value, leftOut) = chain.Solve(refinement, tail);
            var error = (chain.IsHomogeneous ? 0 : Math.Abs(value - coarser)) + (Rounding * value);
            if (error <= Tolerance * value && (leftOut <= Tolerance * value || tail == SmallestTail))
            {
                return new Estimate(
                    Math.Min(1, value),
                    Math.Min(1, value - error),
                    Math.Min(1, value + error + leftOut)
                )
                {
                    IsSmooth = refinement <= 2 && tail == FirstTail,
                };
            }

            (tail, coarser) = (leftOut <= Tolerance * value ? tail : SmallestTail, value);
        }

        throw new NotExactException("its rates change too abruptly for the exact solver to reach its tolerance");
    }

    /// <summary>
    /// One pass with no check of its error, for a plan that differs only in an age from one that was
    /// <see cref="Estimate.IsSmooth"/>.
    /// </summary>
    /// <exception cref="NotExactException">The net is not Markovian, or too large.</exception>
    public double SolveOnce(Plan plan) =>
        Math.Clamp(new Chain(slice, plan, PhasesOf(plan)).Solve(1, FirstTail).Value, 0, 1);

    private IReadOnlyList<Phase> PhasesOf(Plan plan)
    {
        lock (gate)
        {
            if (last is var (lastPlan, lastPhases) && plan.HasPhasesOf(lastPlan))
            {
                return lastPhases;
            }

            // The graph is put back only after a success, and only while it is small enough to be worth its memory.
            var (used, isFresh) = (graph ?? new StateGraph(slice), graph is null);
            (graph, last) = (null, null);
            IReadOnlyList<Phase> phases;
            try
            {
                phases = new PhaseBuilder(used, plan, MostStates).Build();
            }
            catch (NotExactException) when (!isFresh && used.Count > MostStates)
            {
                // The states of earlier plans must not decide whether this one fits.
                return PhasesOf(plan);
            }

            if (used.Count < MostStates / 4)
            {
                (graph, last) = (used, (plan, phases));
            }

            return phases;
        }
    }
}
