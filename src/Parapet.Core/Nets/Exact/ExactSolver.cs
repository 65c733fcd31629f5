namespace Parapet.Core.Nets.Exact;

/// <summary>Solves a slice as a phased Markov chain, to a relative error. It keeps its state graph from one plan to the next.</summary>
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

    /// <summary>How many states one solution may meet.</summary>
    public int MostStates { get; init; } = MostBytes / ((2 * slice.Places.Count) + 300);

    /// <exception cref="NotExactException">The net is not Markovian, or too large.</exception>
    public Estimate Solve(Plan plan)
    {
        var phases = PhasesOf(plan);
        var hidden = new HiddenChances(slice, plan);
        var generators = phases.Select(phase => phase.Transitions.Count == 0 ? null : new Generator(slice, plan, phase, hidden)).ToList();
        var isHomogeneous = phases.All(phase => phase.IsHomogeneous(slice));
        var (tail, coarser) = (FirstTail, double.NaN);
        for (var refinement = 1; refinement <= MostRefinement; refinement *= 2)
        {
            var (distribution, leftOut) = (new[] { 1.0 }, 0.0);
            foreach (var (phase, generator) in phases.Zip(generators))
            {
                distribution = phase.Enter(distribution, hidden);
                if (generator is not null && phase.IsHomogeneous(slice))
                {
                    leftOut += Uniformisation.Advance(generator, distribution, tail);
                }
                else if (generator is not null)
                {
                    new VaryingUniformisation(generator).Advance(slice, plan, distribution, refinement);
                }
            }

            var hits = phases[^1].States.Index().Where(end => end.Item.Reward?.Constant != 0).ToList();
            var value = hits.Sum(end => distribution[end.Index]);
            var error = (isHomogeneous ? 0 : Math.Abs(value - coarser)) + (Rounding * value);
            if (hits.Count == 0 || (error <= Tolerance * value && (leftOut <= Tolerance * value || tail == SmallestTail)))
            {
                var bound = hits.Count == 0 ? 0 : value + error + leftOut;
                return new Estimate(Math.Min(1, value), hits.Count == 0 ? 0 : Math.Min(1, value - error), Math.Min(1, bound));
            }

            (tail, coarser) = (leftOut <= Tolerance * value ? tail : SmallestTail, value);
        }

        throw new NotExactException("its rates change too abruptly for the exact solver to reach its tolerance");
    }

    private IReadOnlyList<Phase> PhasesOf(Plan plan)
    {
        lock (gate)
        {
            // The graph is put back only after a success, and only while it is small enough to be worth its memory.
            var used = graph ?? new StateGraph(slice);
            graph = null;
            var phases = new PhaseBuilder(used, plan, MostStates).Build();
            graph = used.Count < MostStates / 4 ? used : null;
            return phases;
        }
    }
}
