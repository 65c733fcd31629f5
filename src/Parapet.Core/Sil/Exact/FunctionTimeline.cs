using System.Runtime.InteropServices;
using Parapet.Core.Quantities;
using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>Cuts a function's time into pieces on which its unavailability is smooth.</summary>
internal static class FunctionTimeline
{
    private const int MostCycles = 20;

    // A piece over which the hazards grow by no more than this is close to a polynomial of low degree.
    private const double GentleHazard = 0.25;
    private const double Growth = 1.5;
    private const double MostWearPieces = 2000;

    /// <summary>
    /// The life of the function. If nothing is renewed, or a device that is never renewed has a longer test interval
    /// than that, it is the time after which the whole plan repeats.
    /// </summary>
    public static double Horizon(FailureEvent[] events, TestSchedule[] schedules, double? life)
    {
        if (life is { } hours && !StaysHiddenBeyond(hours, events, schedules))
        {
            return hours;
        }

        return schedules.Length == 0
            ? Duration.HoursPerYear
            : TestCalendar.CommonCycle(Array.ConvertAll(schedules, schedule => schedule.Period), MostCycles);
    }

    /// <summary>How many tests and renewals there are within the horizon, counting those that coincide apart.</summary>
    public static double TestCount(FailureModel model)
    {
        var count = 0.0;
        foreach (var schedule in model.Schedules)
        {
            count += model.Horizon / schedule.Period;
        }

        return count;
    }

    /// <summary>
    /// Fills an empty list with the times between tests, cut again where the curve bends: just after a test if rates
    /// are high, and throughout under wear-out.
    /// </summary>
    public static void AddPieces(FailureModel model, List<TimePiece> pieces)
    {
        var until = model.Horizon;
        var hiddenRate = 0.0;
        var widest = double.PositiveInfinity;
        var wearRenewals = new List<TestSchedule>();
        foreach (var failure in model.Events)
        {
            foreach (var term in failure.Terms)
            {
                hiddenRate += term.IsHidden ? term.Size : 0;
                if (term is { Wear: { } wear, Renewal: { } renewal })
                {
                    var smoothOver = wear.Scale.Hours / (4 * Math.Max(1, wear.Shape));
                    widest = Math.Min(widest, Math.Max(smoothOver, until / MostWearPieces));
                    wearRenewals.Add(model.Schedules[renewal]);
                }
            }
        }

        var gentle = Math.Clamp(GentleHazard / hiddenRate, Math.Min(widest, until * 1e-12), widest);
        TestCalendar.AddBetweenTests(model.Schedules, until, pieces);
        if (wearRenewals.Count == 0 && LongestOf(pieces) <= gentle)
        {
            return;
        }

        TimePiece[] intervals = [.. pieces];
        pieces.Clear();
        foreach (var interval in intervals)
        {
            // A Weibull hazard is not smooth at age 0.
            var width = IsNew(wearRenewals, interval.Start) ? Math.Min(gentle, interval.Length) * 1e-4 : gentle;
            var start = interval.Start;
            while (start < interval.End)
            {
                var end = Math.Min(start + width, interval.End);
                pieces.Add(new TimePiece(start, end));
                start = end;
                width = Math.Min(width * Growth, widest);
            }
        }
    }

    private static double LongestOf(List<TimePiece> pieces)
    {
        var longest = 0.0;
        foreach (var piece in CollectionsMarshal.AsSpan(pieces))
        {
            longest = double.MaxNative(longest, piece.Length);
        }

        return longest;
    }

    private static bool StaysHiddenBeyond(double hours, FailureEvent[] events, TestSchedule[] schedules)
    {
        foreach (var failure in events)
        {
            foreach (var term in failure.Terms)
            {
                if (term is { IsHidden: true, Renewal: null } && term.ShortestInterval(schedules) > hours)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool IsNew(List<TestSchedule> renewals, double hours) =>
        renewals.Exists(renewal =>
            renewal.Since(hours, TestInstant.AfterTest) < TestSchedule.EarlyByRounding * renewal.Period
        );
}
