namespace Parapet.Core.Nets.Exact;

/// <summary>The probability of a reward, and a bound on what the phases with constant rates left out.</summary>
internal readonly record struct ChainValue(double Value, double LeftOut);

/// <summary>The probability of a reward, had the work ended at some time.</summary>
internal readonly record struct RewardReading(double Hours, double Value);

/// <summary>The phases of a slice with the rates of one plan.</summary>
internal sealed class PhasedChain(Slice slice, NetPlan plan, IReadOnlyList<WorkPhase> phases, WorkMeter meter)
{
    // After the work only what has begun moves, so this is a share of that and not of the whole.
    private const double RunOnTail = 1e-16;

    private readonly HiddenChances hidden = new(slice, plan);
    private readonly Dictionary<ChainPhase, Generator> generators = new(ReferenceEqualityComparer.Instance);

    public bool CanReachReward => Enumerable.Range(0, LastReading.States.Count).Any(LastReading.IsHit);

    public bool IsHomogeneous => phases.All(work => work.Phase.IsHomogeneous(slice));

    private ChainPhase LastReading => phases[^1].Reading!;

    /// <summary>The reward at the end of the work.</summary>
    /// <param name="refinement">For <see cref="VaryingUniformisation"/>.</param>
    /// <param name="tail">For <see cref="Uniformisation"/>.</param>
    public ChainValue Solve(int refinement, double tail)
    {
        double[] distribution = [1];
        var leftOut = 0.0;
        foreach (var work in phases)
        {
            distribution = work.Phase.Enter(distribution, hidden, work.Phase.Start);
            leftOut += Advance(work.Phase, distribution, work.Phase.Start, work.Phase.End, refinement, tail);
        }

        return new ChainValue(Read(LastReading, distribution, plan.Hours), leftOut);
    }

    /// <summary>
    /// The reward through the work, with all that would run on from each time if the phases hold that.
    /// </summary>
    public List<RewardReading> Trace(RewardKind kind, Checkpoints checkpoints, int refinement, double tail)
    {
        var readings = new List<RewardReading>();
        double[] distribution = [1];
        foreach (var (phase, reading, runOn) in phases)
        {
            var now = phase.Start;
            distribution = phase.Enter(distribution, hidden, now);
            if (reading is null)
            {
                continue;
            }

            if (kind == RewardKind.Condition)
            {
                readings.Add(new RewardReading(now, Read(reading, distribution, now)));
            }

            foreach (var next in checkpoints.Between(phase.Start, phase.End))
            {
                Advance(phase, distribution, now, next, refinement, tail);
                now = next;
                var value = runOn is null ? Read(reading, distribution, now) : RunOn(runOn, distribution, now);
                readings.Add(new RewardReading(now, value));
            }
        }

        return readings;
    }

    private Generator GeneratorOf(ChainPhase phase)
    {
        if (!generators.TryGetValue(phase, out var generator))
        {
            generator = new Generator(slice, plan, phase, hidden, meter);
            generators[phase] = generator;
        }

        return generator;
    }

    // Returns a bound on the probability left out.
    private double Advance(ChainPhase phase, double[] distribution, double from, double to, int refinement, double tail)
    {
        if (phase.Transitions.Count == 0)
        {
            return 0;
        }

        var generator = GeneratorOf(phase);
        if (phase.IsHomogeneous(slice))
        {
            return Uniformisation.Advance(generator, distribution, from, to - from, tail);
        }

        new VaryingUniformisation(generator).Advance(slice, plan, distribution, from, to, refinement);
        return 0;
    }

    private double Read(ChainPhase reading, double[] distribution, double hours)
    {
        var ends = reading.Enter(distribution, hidden, hours);
        var sum = 0.0;
        for (var state = 0; state < ends.Length; state++)
        {
            sum += reading.IsHit(state) ? ends[state] : 0;
        }

        return sum;
    }

    // Equipment ages no further once the work has ended, so every rate stays as it is then.
    private double RunOn(RunOnPhases runOn, double[] atEnd, double end)
    {
        var distribution = atEnd;
        foreach (var phase in runOn.Phases)
        {
            distribution = phase.Enter(distribution, hidden, end);
            var hours = phase.End - Math.Max(end, phase.Start);
            if (phase.Transitions.Count == 0 || hours <= 0)
            {
                continue;
            }

            if (double.IsFinite(hours))
            {
                Uniformisation.Advance(GeneratorOf(phase), distribution, end, hours, RunOnTail);
            }
            else
            {
                Absorption.Advance(GeneratorOf(phase), distribution, end, runOn.Reading);
            }
        }

        return Read(runOn.Reading, distribution, end);
    }
}
