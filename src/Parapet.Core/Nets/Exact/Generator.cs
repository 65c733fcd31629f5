using System.Runtime.Intrinsics;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Exact;

/// <summary>The rates of a phase's chain, at eight instants at once.</summary>
internal sealed class Generator
{
    // Seconds of work at most. It takes rates of about one a second, over days, to reach it.
    private const double MostOperations = 2e9;

    // Eight instants at once cost about as much as so many single numbers.
    private const double WorkOfVector = 4;

    private readonly Slice slice;
    private readonly NetPlan plan;
    private readonly HiddenChances hidden;
    private readonly WorkMeter meter;
    private readonly int linkCount;

    public Generator(Slice slice, NetPlan plan, ChainPhase phase, HiddenChances hidden, WorkMeter meter)
    {
        this.meter = meter;
        this.slice = slice;
        this.plan = plan;
        Phase = phase;
        this.hidden = hidden;
        var count = phase.Transitions.Sum(transition => transition.Targets.Length);
        From = new int[count];
        To = new int[count];
        Rates = new Vector512<double>[count];
        Exits = new Vector512<double>[phase.States.Count];
        var edge = 0;
        foreach (var transition in phase.Transitions)
        {
            linkCount += transition.Cascade.Links.Length;
            foreach (var target in transition.Targets)
            {
                From[edge] = transition.From;
                To[edge] = target;
                edge++;
            }
        }
    }

    public ChainPhase Phase { get; }

    public int[] From { get; }

    public int[] To { get; }

    /// <summary>For each edge, per hour.</summary>
    public Vector512<double>[] Rates { get; }

    /// <summary>For each state, the sum of the rates out of it.</summary>
    public Vector512<double>[] Exits { get; }

    /// <summary>Sets the rates for these instants, and returns the largest exit rate.</summary>
    public double MoveTo(Vector512<double> hours)
    {
        meter.Spend(WorkOfVector * (linkCount + Rates.Length));
        hidden.MoveTo(hours);
        Array.Clear(Exits);
        var edge = 0;
        var largest = Vector512<double>.Zero;
        foreach (var transition in Phase.Transitions)
        {
            var rate = RateOf(transition.Activity!.Value, hours);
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

    /// <summary>Gives up if so many more products would be more than the work that is allowed.</summary>
    public void Require(double products) => meter.Require(products * (Rates.Length + Exits.Length));

    /// <summary>Counts so many products as work.</summary>
    public void Spend(double products) => meter.Spend(products * (Rates.Length + Exits.Length));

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
