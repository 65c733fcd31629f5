using System.Numerics;
using System.Runtime.CompilerServices;

namespace Parapet.Core.Reliability;

/// <summary>
/// Something that recurs: a test, a renewal, or the start or end of an outage around a test. Times are in hours.
/// </summary>
/// <param name="Period">From one to the next.</param>
/// <param name="Phase">The share of the period by which a staggered test comes later.</param>
/// <param name="Shift">Hours after that, or before it if negative.</param>
/// <param name="IsTrial">Whether a search varies the period.</param>
internal readonly record struct TestSchedule(double Period, double Phase = 0, double Shift = 0, bool IsTrial = false)
{
    /// <summary>
    /// In periods. Tests that rounding has parted, such as three times a third of a year and one year, count as one.
    /// </summary>
    public const double EarlyByRounding = 1e-9;

    // The same for a time just past a test. It is finer, since a grid looks closely at what follows a test.
    private const double LateByRounding = 1e-11;

    /// <summary>The time of test number 0.</summary>
    public double First => (Phase * Period) + Shift;

    public double TimeOf(double number) => First + (number * Period);

    /// <summary>The number of the last test by a time. Before the first test it is negative.</summary>
    public double LastNumber(double hours, TestInstant instant)
    {
        var periods = (hours - First) / Period;
        return instant == TestInstant.AfterTest
            ? Math.Floor(periods + EarlyByRounding)
            : Math.Ceiling(periods - LateByRounding) - 1;
    }

    /// <summary>The time of the last test. Before the first it is negative, as if the plan had always run.</summary>
    public double Last(double hours, TestInstant instant) => TimeOf(LastNumber(hours, instant));

    /// <summary>The hours since the last test.</summary>
    public double Since(double hours, TestInstant instant) => Math.Max(0, hours - Last(hours, instant));

    /// <summary><see cref="Last"/> in each lane, with <see cref="TestInstant.AfterTest"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> LastDone(Vector<double> hours)
    {
        var first = Vector.Create(First);
        return first + (Vector.Floor(((hours - first) / Period) + Vector.Create(EarlyByRounding)) * Period);
    }

    /// <summary>The tests from number 0 on that come before a time.</summary>
    public IEnumerable<double> TimesBefore(double hours)
    {
        for (var number = 0L; TimeOf(number) < hours; number++)
        {
            yield return TimeOf(number);
        }
    }

    /// <summary>Whether every one of its tests is also one of a more frequent schedule.</summary>
    public bool FallsOn(TestSchedule other) =>
        Period > other.Period && Period % other.Period == 0 && (First - other.First) % other.Period == 0;
}
