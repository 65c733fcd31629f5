using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Simulation;

/// <summary>The activity that fires next, and when.</summary>
internal readonly record struct NextFiring(int Activity, double Hours);

/// <summary>
/// The clocks of the timed activities in one run. Whether each fires in time, and roughly when, are choices that can be
/// biased.
/// </summary>
internal sealed class ActivityClocks(Slice slice, RunPlan plan, Sampler sampler)
{
    /// <summary>The first starts of a clock are each learnt on their own; the later ones together.</summary>
    private const int StartsLearnt = 16;

    // Quantiles of the firing time. They are fine at both ends, since a race may need an activity to be very quick or
    // very slow.
    private static readonly double[] Quantiles =
    [
        0,
        1e-6,
        1e-4,
        1e-3,
        0.01,
        0.05,
        0.15,
        0.3,
        0.5,
        0.7,
        0.85,
        0.95,
        0.99,
        1 - 1e-3,
        1 - 1e-5,
        1 - 1e-8,
        1,
    ];

    private static readonly double[] Bands = [.. Quantiles.Skip(1).Zip(Quantiles, (upper, lower) => upper - lower)];

    private readonly ActivityClock[] clocks = new ActivityClock[slice.Activities.Length - slice.FirstTimed];

    /// <summary>
    /// The number of choices that can be told apart: one for each activity's case, one for each place, and those of the
    /// clocks.
    /// </summary>
    public static int Points(Slice slice) =>
        FirstPoint(slice) + (2 * StartsLearnt * (slice.Activities.Length - slice.FirstTimed));

    public void Reset() => Array.Fill(clocks, new ActivityClock { Due = double.PositiveInfinity });

    /// <summary>The activity that fires first, and when; the lowest index wins a tie.</summary>
    public NextFiring Next()
    {
        var first = 0;
        var hours = double.PositiveInfinity;
        for (var i = 0; i < clocks.Length; i++)
        {
            if (clocks[i].Due < hours)
            {
                first = i;
                hours = clocks[i].Due;
            }
        }

        return new NextFiring(first + slice.FirstTimed, hours);
    }

    /// <summary>Sets the reading of a clock that is not running.</summary>
    public void SetAge(int activity, double age) => clocks[activity - slice.FirstTimed].Age = age;

    public void Fired(int activity)
    {
        ref var clock = ref clocks[activity - slice.FirstTimed];
        clock.IsRunning = false;
        clock.Age = 0;
        clock.Due = double.PositiveInfinity;
    }

    /// <summary>Starts, stops or restarts a clock to suit a stable marking.</summary>
    public void Update(int activity, bool isEnabled, int reactivation, double now)
    {
        ref var clock = ref clocks[activity - slice.FirstTimed];
        if (clock.Starts > 0 && reactivation != clock.Reactivation)
        {
            Fired(activity);
        }

        clock.Reactivation = reactivation;
        if (clock.IsRunning && !isEnabled)
        {
            clock.Age = slice.Activities[activity].Source.Resumes ? clock.Age + (now - clock.Started) : 0;
            clock.IsRunning = false;
            clock.Due = double.PositiveInfinity;
        }
        else if (isEnabled && !clock.IsRunning)
        {
            clock.IsRunning = true;
            clock.Started = now;
            clock.Due = Draw(activity, clock.Age, clock.Starts++, now);
        }
    }

    private static int FirstPoint(Slice slice) => slice.Activities.Length + slice.Places.Count;

    // By inversion of the cumulative hazard, given survival to the clock's reading. That holds for any distribution.
    private double Draw(int activity, double age, int starts, double now)
    {
        var source = slice.Activities[activity].Source;
        var timing = slice.Activities[activity].Timing!;
        var end = source.AfterWork == AfterWork.Stops ? plan.Work.Hours : plan.Horizon;
        if (now > end)
        {
            return double.PositiveInfinity;
        }

        if (timing is Lifetime.Fixed delay)
        {
            // Rounding must not carry a firing that is due at the very end past it.
            var due = now + Math.Max(0, delay.Delay.Hours - age);
            return due <= end * (1 + 1e-12) ? Math.Min(due, end) : double.PositiveInfinity;
        }

        var hazard = timing.HazardOver(age, end - now);
        var fires = Probability.FromHazard(hazard);
        double quantile;
        if (starts >= StartsLearnt && fires > 0.5)
        {
            // Biasing each of many likely firings would only spread the weights.
            quantile = sampler.Random.Uniform();
        }
        else
        {
            var point =
                FirstPoint(slice)
                + (2 * ((StartsLearnt * (activity - slice.FirstTimed)) + Math.Min(starts, StartsLearnt - 1)));
            if (sampler.Choose(point, [Math.Exp(-hazard), fires], source.IsBenign || fires == 0 ? 0 : 1) == 0)
            {
                return double.PositiveInfinity;
            }

            var band = sampler.Choose(point + 1, Bands, -1);
            quantile = fires * (Quantiles[band] + (Bands[band] * sampler.Random.Uniform()));
        }

        if (quantile > fires)
        {
            return double.PositiveInfinity;
        }

        var spent = timing is Lifetime.Exponential || age == 0 ? 0 : timing.CumulativeHazard(age);
        var wait =
            timing.HoursAt(spent + Probability.ToHazard(Math.Min(quantile, 1 - 1e-16)))
            - (timing is Lifetime.Exponential ? 0 : age);
        return double.IsFinite(spent) ? Math.Min(end, now + Math.Max(0, wait)) : now;
    }

    private record struct ActivityClock(
        bool IsRunning,
        double Age,
        double Started,
        double Due,
        int Starts,
        int Reactivation
    );
}
