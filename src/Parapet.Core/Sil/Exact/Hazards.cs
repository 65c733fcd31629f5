using System.Numerics;
using System.Runtime.CompilerServices;
using Parapet.Core.Quantities;
using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// The cumulative hazard and the failure rate of each term, in as many pieces of time as a vector has lanes. Not
/// thread-safe.
/// </summary>
internal sealed class Hazards(FailureModel model)
{
    private readonly TestSchedule[] schedules = model.Schedules;
    private readonly Vector<double>[] lastDone = new Vector<double>[model.Schedules.Length];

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
        Start = start;
        Length = length;
        for (var i = 0; i < schedules.Length; i++)
        {
            lastDone[i] = Vector.MinNative(schedules[i].LastDone(start), start);
        }
    }

    /// <summary>H at the start of the pieces, such that the term has occurred with probability 1 − e^(−H).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> AtStart(FailureTerm term) =>
        term.IsHidden ? HiddenFailure.Hazard(term.Size, Start - LastCleared(term), term.Hours) : OtherAtStart(term);

    /// <summary>H of wear-out. A test clears the failures so far, but leaves the device as old as it was.</summary>
    public Vector<double> Worn(FailureTerm term, Vector<double> hours)
    {
        var renewed = lastDone[term.Renewal!.Value];
        double Hazard(double age, double ageWhenCleared) =>
            Math.Min(
                FailureTerm.Certain,
                term.Size * HiddenFailure.Hazard(term.Wear!, age + term.Hours, ageWhenCleared)
            );
        return EachLane(hours - renewed, LastCleared(term) - renewed, Hazard);
    }

    /// <summary>The failure rate of wear-out, per hour.</summary>
    public Vector<double> WearRate(FailureTerm term, Vector<double> hours)
    {
        double RateAt(double now, double renewed)
        {
            var rate = term.Size * term.Wear!.HazardRate(now - renewed);
            return double.IsFinite(rate) ? rate : 0;
        }

        return EachLane(hours, lastDone[term.Renewal!.Value], RateAt);
    }

    /// <summary>
    /// How often any other term occurs while its event has not, per hour. What a test causes is spread over its
    /// interval.
    /// </summary>
    public double RateOf(FailureTerm term)
    {
        if (term.Cause is FailureKind.HumanError or FailureKind.CausedByTest)
        {
            return term.Size / schedules[term.Tests[0]].Period;
        }

        return term.IsHidden || term.IsRepaired ? term.Size : 0;
    }

    private static Vector<double> While(FailureTerm term, Vector<long> active) =>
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

    private Vector<double> OtherAtStart(FailureTerm term) =>
        term.Cause switch
        {
            FailureKind.WearOut => Worn(term, Start),
            FailureKind.CausedByTest => While(term, Vector.LessThan(SinceTest(term), Vector.Create(term.Hours))),
            FailureKind.Bypass => While(
                term,
                Vector.GreaterThan(SinceTest(term), Vector.Create(schedules[term.Tests[0]].Period - term.Hours))
            ),
            _ => Vector.Create(term.SteadyHazard),
        };

    // To the middle of each piece, which rounding cannot put on the wrong side of an outage's end.
    private Vector<double> SinceTest(FailureTerm term) => Start + (Length * 0.5) - lastDone[term.Tests[0]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> LastCleared(FailureTerm term)
    {
        var last = term.Renewal is { } renewal ? lastDone[renewal] : Vector.Create(double.NegativeInfinity);
        foreach (var test in term.Tests)
        {
            last = Vector.MaxNative(last, lastDone[test]);
        }

        return last;
    }
}
