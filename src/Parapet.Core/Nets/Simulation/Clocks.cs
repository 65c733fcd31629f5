using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Simulation;

/// <summary>
/// The clocks of the timed activities in one run. Whether each fires in time, and roughly when, are choices that can be
/// biased.
/// </summary>
internal sealed class Clocks(Slice slice, Plan plan, Sampler sampler)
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

    private readonly Clock[] clocks = new Clock[slice.Activities.Length - slice.FirstTimed];

    /// <summary>
    /// The number of choices that can be told apart: one for each activity's case, one for each place, and those of the
    /// clocks.
    /// </summary>
    public static int Points(Slice slice) =>
        FirstPoint(slice) + (2 * StartsLearnt * (slice.Activities.Length - slice.FirstTimed));

    public void Reset() => Array.Fill(clocks, new Clock { Due = double.PositiveInfinity });

    /// <summary>The activity that fires first, and when; the lowest index wins a tie.</summary>
    public (int Activity, double Hours) Next()
    {
        var (first, hours) = (0, double.PositiveInfinity);
        for (var i = 0; i < clocks.Length; i++)
        {
            (first, hours) = clocks[i].Due < hours ? (i, clocks[i].Due) : (first, hours);
        }

        return (first + slice.FirstTimed, hours);
    }

    /// <summary>Sets the reading of a clock that is not running.</summary>
    public void SetAge(int activity, double age) => clocks[activity - slice.FirstTimed].Age = age;

    public void Fired(int activity)
    {
        ref var clock = ref clocks[activity - slice.FirstTimed];
        (clock.IsRunning, clock.Age, clock.Due) = (false, 0, double.PositiveInfinity);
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
            (clock.IsRunning, clock.Due) = (false, double.PositiveInfinity);
        }
        else if (isEnabled && !clock.IsRunning)
        {
            (clock.IsRunning, clock.Started, clock.Due) = (true, now, Draw(activity, clock.Age, clock.Starts++, now));
        }
    }

    private static int FirstPoint(Slice slice) => slice.Activities.Length + slice.Places.Count;

    // By inversion of the cumulative hazard, given survival to the clock's reading. That holds for any distribution.
    private double Draw(int activity, double age, int starts, double now)
    {
        var (source, timing) = (slice.Activities[activity].Source, slice.Activities[activity].Timing!);
        if (timing is Lifetime.Fixed delay)
        {
            // Rounding must not carry a firing that is due at the very end past it.
            var due = now + Math.Max(0, delay.Delay.Hours - age);
            return due <= plan.Hours * (1 + 1e-12) ? Math.Min(due, plan.Hours) : double.PositiveInfinity;
        }

        var hazard = timing.HazardOver(age, plan.Hours - now);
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
        return double.IsFinite(spent) ? Math.Min(plan.Hours, now + Math.Max(0, wait)) : now;
    }

    private record struct Clock(bool IsRunning, double Age, double Started, double Due, int Starts, int Reactivation);
}
