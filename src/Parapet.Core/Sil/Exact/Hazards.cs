using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Parapet.Core.Quantities;
using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// The cumulative hazard and the failure rate of each term over a batch of pieces of time. A block is as many pieces as
/// a vector has lanes. Not thread-safe.
/// </summary>
/// <param name="schedules">Those of the model.</param>
/// <param name="memory">Room for <see cref="RowsFor"/> rows with a vector for each block.</param>
internal sealed class Hazards(TestSchedule[] schedules, ArraySegment<Vector<double>> memory)
{
    // The starts, the lengths, a sum and the times of clearing. The times of each schedule's last test follow.
    private const int OwnRows = 4;

    public int Blocks { get; private set; }

    /// <summary>In hours.</summary>
    public Span<Vector<double>> Lengths => Row(1);

    private Span<Vector<double>> Starts => Row(0);

    public static int RowsFor(FailureModel model) => OwnRows + model.Schedules.Length;

    /// <summary>
    /// 1 − e^(−H) in each lane, as <see cref="Probability.FromHazard"/> finds it. The two spans may be one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    /// <summary>Moves to another batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(ReadOnlySpan<TimePiece> pieces)
    {
        // Spare lanes repeat the middle of a piece with no length, so they add to no mean and exceed no peak.
        Blocks = (pieces.Length + Vector<double>.Count - 1) / Vector<double>.Count;
        var starts = Starts;
        var eachStart = MemoryMarshal.Cast<Vector<double>, double>(starts);
        var eachLength = MemoryMarshal.Cast<Vector<double>, double>(Lengths);
        var middle = (pieces[0].Start + pieces[0].End) / 2;
        for (var i = 0; i < eachStart.Length; i++)
        {
            var piece = i < pieces.Length ? pieces[i] : new TimePiece(middle, middle);
            eachStart[i] = piece.Start;
            eachLength[i] = piece.Length;
        }

        for (var i = 0; i < schedules.Length; i++)
        {
            var schedule = schedules[i];
            var last = LastDone(i);
            for (var block = 0; block < last.Length; block++)
            {
                last[block] = Vector.MinNative(schedule.LastDone(starts[block]), starts[block]);
            }
        }
    }

    /// <summary>A row with this value in each block. It is valid until the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector<double>> NewSum(double value)
    {
        var sum = Row(2);
        for (var block = 0; block < sum.Length; block++)
        {
            sum[block] = Vector.Create(value);
        }

        return sum;
    }

    /// <summary>
    /// Adds H at the start of each piece, such that the term has occurred with probability 1 − e^(−H). Not for
    /// wear-out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddAtStart(FailureTerm term, Span<Vector<double>> sum)
    {
        if (!term.IsHidden)
        {
            AddWhileActive(term, sum);
            return;
        }

        var starts = Starts;
        var cleared = LastCleared(term);
        var rate = term.Size;
        var repairTime = term.Hours;
        for (var block = 0; block < sum.Length; block++)
        {
            sum[block] += HiddenFailure.Hazard(rate, starts[block] - cleared[block], repairTime);
        }
    }

    /// <summary>
    /// H of wear-out, at a node from 0 to 1 of a block's pieces. A test clears the failures so far, but leaves the
    /// device as old as it was.
    /// </summary>
    public Vector<double> Worn(FailureTerm term, int block, double node)
    {
        var renewed = LastDone(term.Renewal!.Value)[block];
        var cleared = renewed;
        foreach (var test in term.Tests)
        {
            cleared = Vector.MaxNative(cleared, LastDone(test)[block]);
        }

        double Hazard(double age, double ageWhenCleared) =>
            Math.Min(
                FailureTerm.Certain,
                term.Size * HiddenFailure.Hazard(term.Wear!, age + term.Hours, ageWhenCleared)
            );
        return EachLane(TimeAt(block, node) - renewed, cleared - renewed, Hazard);
    }

    /// <summary>The failure rate of wear-out, per hour.</summary>
    public Vector<double> WearRate(FailureTerm term, int block, double node)
    {
        double RateAt(double now, double renewed)
        {
            var rate = term.Size * term.Wear!.HazardRate(now - renewed);
            return double.IsFinite(rate) ? rate : 0;
        }

        return EachLane(TimeAt(block, node), LastDone(term.Renewal!.Value)[block], RateAt);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<double>> Row(int index) => memory.AsSpan(index * Blocks, Blocks);

    private Span<Vector<double>> LastDone(int schedule) => Row(OwnRows + schedule);

    private Vector<double> TimeAt(int block, double node) => Starts[block] + (node * Lengths[block]);

    // A test breaks a channel for a time after it, and a bypass comes before it. Any other such term is always active.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWhileActive(FailureTerm term, Span<Vector<double>> sum)
    {
        var hazard = Vector.Create(term.SteadyHazard);
        for (var block = 0; block < sum.Length; block++)
        {
            var isActive = Vector<long>.AllBitsSet;
            if (term.Cause is FailureKind.CausedByTest or FailureKind.Bypass)
            {
                // To the middle of each piece, which rounding cannot put on the wrong side of an outage's end.
                var sinceTest = TimeAt(block, 0.5) - LastDone(term.Tests[0])[block];
                isActive =
                    term.Cause == FailureKind.CausedByTest
                        ? Vector.LessThan(sinceTest, Vector.Create(term.Hours))
                        : Vector.GreaterThan(sinceTest, Vector.Create(schedules[term.Tests[0]].Period - term.Hours));
            }

            sum[block] += Vector.ConditionalSelect(isActive, hazard, Vector<double>.Zero);
        }
    }

    // The later of the last renewal and the last test that reveals the term.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Vector<double>> LastCleared(FailureTerm term)
    {
        var cleared = term.Renewal is { } renewal ? LastDone(renewal) : [];
        foreach (var test in term.Tests)
        {
            var tested = LastDone(test);
            var later = cleared.IsEmpty ? tested : Row(3);
            for (var block = 0; block < cleared.Length; block++)
            {
                later[block] = Vector.MaxNative(cleared[block], tested[block]);
            }

            cleared = later;
        }

        if (cleared.IsEmpty)
        {
            cleared = Row(3);
            cleared.Fill(Vector.Create(double.NegativeInfinity));
        }

        return cleared;
    }
}
