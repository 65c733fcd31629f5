using System.Numerics;
using System.Runtime.CompilerServices;
using Parapet.Core.Quantities;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// The cumulative hazard and the failure rate of each term, in as many pieces of time as a vector has lanes. Not
/// thread-safe.
/// </summary>
internal sealed class Hazards(FailureModel model)
{
    private readonly Clock[] clocks = [.. model.Clocks];
    private readonly Vector<double>[] lastTick = new Vector<double>[model.Clocks.Count];

    /// <summary>Of the pieces that it is on, in hours.</summary>
    public Vector<double> Start { get; private set; }

    public Vector<double> Length { get; private set; }

    /// <summary>
    /// 1 − e^(−H) in each lane, as <see cref="Probability.FromHazard"/> finds it. The two spans may be one.
    /// </summary>
    public static void ToProbabilities(ReadOnlySpan<Vector<double>> hazards, Span<Vector<double>> probabilities)
    {
        var small = Vector.Create(1.0 / 32);
        for (var i = 0; i < hazards.Length; i++)
        {
            var x = hazards[i];
            var tail = Step(x, 1.0 / 120, Step(x, 1.0 / 720, Step(x, 1.0 / 5040, Vector.Create(1.0 / 40320))));
            var series = x * Step(x, 1, Step(x, 0.5, Step(x, 1.0 / 6, Step(x, 1.0 / 24, tail))));
            probabilities[i] = Vector.LessThanAll(x, small)
                ? series
                : Vector.ConditionalSelect(Vector.LessThan(x, small), series, Vector<double>.One - Vector.Exp(-x));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<double> Step(Vector<double> x, double coefficient, Vector<double> tail) =>
            Vector.Create(coefficient) - (x * tail);
    }

    public void MoveTo(Vector<double> start, Vector<double> length)
    {
        (Start, Length) = (start, length);
        for (var i = 0; i < clocks.Length; i++)
        {
            lastTick[i] = Vector.MinNative(clocks[i].LastTick(start), start);
        }
    }

    /// <summary>H at the start of the pieces, such that the term has occurred with probability 1 − e^(−H).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> AtStart(Term term) =>
        term.IsHidden ? term.Size * (Start - LastCleared(term) + Vector.Create(term.Hours)) : OtherAtStart(term);

    /// <summary>H of wear-out. A test clears the failures so far, but leaves the device as old as it was.</summary>
    public Vector<double> Worn(Term term, Vector<double> hours)
    {
        var (wear, renewed) = (term.Wear!, lastTick[term.Renewal!.Value]);
        return EachLane(hours - renewed, LastCleared(term) - renewed, (age, ageWhenCleared) =>
            term.Size * (wear.CumulativeHazard(age + term.Hours) - wear.CumulativeHazard(ageWhenCleared))
                is < Term.Certain
                    and var hazard
                ? hazard
                : Term.Certain
        );
    }

    /// <summary>The failure rate of wear-out, per hour.</summary>
    public Vector<double> WearRate(Term term, Vector<double> hours) =>
        EachLane(hours, lastTick[term.Renewal!.Value], (now, renewed) =>
            term.Size * term.Wear!.HazardRate(now - renewed) is var rate && double.IsFinite(rate) ? rate : 0
        );

    /// <summary>
    /// How often any other term occurs while its event has not, per hour. What a test causes is spread over its
    /// interval.
    /// </summary>
    public double RateOf(Term term) =>
        term.Cause is Cause.HumanError or Cause.CausedByTest ? term.Size / clocks[term.Tests[0]].Period
        : term.IsHidden || term.IsRepaired ? term.Size
        : 0;

    private static Vector<double> While(Term term, Vector<long> active) =>
        Vector.ConditionalSelect(active, Vector.Create(term.SteadyHazard), Vector<double>.Zero);

    private static Vector<double> EachLane(
        Vector<double> first,
        Vector<double> second,
        Func<double, double, double> value
    )
    {
        Span<double> lanes = stackalloc double[Vector<double>.Count];
        for (var lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = value(first[lane], second[lane]);
        }

        return new(lanes);
    }

    private Vector<double> OtherAtStart(Term term) =>
        term.Cause switch
        {
            Cause.WearOut => Worn(term, Start),
            Cause.CausedByTest => While(term, Vector.LessThan(SinceTest(term), Vector.Create(term.Hours))),
            Cause.Bypass => While(
                term,
                Vector.GreaterThan(SinceTest(term), Vector.Create(clocks[term.Tests[0]].Period - term.Hours))
            ),
            _ => Vector.Create(term.SteadyHazard),
        };

    // To the middle of each piece, which rounding cannot put on the wrong side of an outage's end.
    private Vector<double> SinceTest(Term term) => Start + (Length * 0.5) - lastTick[term.Tests[0]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> LastCleared(Term term)
    {
        var last = term.Renewal is { } renewal ? lastTick[renewal] : Vector.Create(double.NegativeInfinity);
        foreach (var test in term.Tests)
        {
            last = Vector.MaxNative(last, lastTick[test]);
        }

        return last;
    }
}
