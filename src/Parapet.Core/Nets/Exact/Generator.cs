using System.Runtime.Intrinsics;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Exact;

/// <summary>The rates of a phase's chain, at eight instants at once.</summary>
internal sealed class Generator
{
    // Seconds of work at most. It takes rates of about one a second, over days, to reach it.
    private const double MostOperations = 2e9;

    private readonly Slice slice;
    private readonly Plan plan;
    private readonly HiddenChances hidden;

    public Generator(Slice slice, Plan plan, Phase phase, HiddenChances hidden)
    {
        (this.slice, this.plan, Phase, this.hidden) = (slice, plan, phase, hidden);
        var count = phase.Transitions.Sum(transition => transition.Targets.Length);
        (From, To, Rates, Exits) = (
            new int[count],
            new int[count],
            new Vector512<double>[count],
            new Vector512<double>[phase.States.Count]
        );
        var edge = 0;
        foreach (var transition in phase.Transitions)
        {
            foreach (var target in transition.Targets)
            {
                (From[edge], To[edge]) = (transition.From, target);
                edge++;
            }
        }
    }

    public Phase Phase { get; }

    public int[] From { get; }

    public int[] To { get; }

    /// <summary>For each edge, per hour.</summary>
    public Vector512<double>[] Rates { get; }

    /// <summary>For each state, the sum of the rates out of it.</summary>
    public Vector512<double>[] Exits { get; }

    /// <summary>Sets the rates for these instants, and returns the largest exit rate.</summary>
    public double MoveTo(Vector512<double> hours)
    {
        hidden.MoveTo(hours);
        Array.Clear(Exits);
        var (edge, largest) = (0, Vector512<double>.Zero);
        foreach (var transition in Phase.Transitions)
        {
            var rate = RateOf(transition.Activity, hours);
            var rates = Rates.AsSpan(edge, transition.Targets.Length);
            transition.Cascade.Evaluate(hidden, rates);
            foreach (ref var share in rates)
            {
                share *= rate;
            }

            edge += rates.Length;
            largest = Vector512.Max(largest, Exits[transition.From] += rate);
        }

        var most = 0.0;
        for (var lane = 0; lane < Vector512<double>.Count; lane++)
        {
            most = Math.Max(most, largest[lane]);
        }

        return most;
    }

    /// <summary>Gives up if so many products of a vector and this matrix would take too long.</summary>
    public void Afford(double products)
    {
        if (!(products * (Rates.Length + Exits.Length) <= MostOperations))
        {
            throw new NotExactException(
                $"its fastest rate is too high for the exact solver over {Words.Number(plan.Hours)} h"
            );
        }
    }

    private Vector512<double> RateOf(int activity, Vector512<double> hours)
    {
        var timing = slice.Activities[activity].Timing!;
        if (timing is Lifetime.Exponential exponential)
        {
            return Vector512.Create(exponential.Rate.PerHour);
        }

        Span<double> rates = stackalloc double[Vector512<double>.Count];
        for (var lane = 0; lane < rates.Length; lane++)
        {
            rates[lane] = timing.RateAt(plan.Age(activity) + hours[lane]);
        }

        return Vector512.Create<double>(rates);
    }
}
