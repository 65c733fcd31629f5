using Parapet.Core.Quantities;

namespace Parapet.Core.Nets;

/// <summary>Where a reward is read between two fixed instants, to find the worst time of the work.</summary>
/// <param name="Spacing">In hours.</param>
/// <param name="EndsOnly">Whether only the first and the last such step are taken.</param>
internal sealed record Checkpoints(double Spacing, bool EndsOnly)
{
    private const int MostSteps = 200;

    /// <summary>At the fixed instants alone.</summary>
    public static Checkpoints None { get; } = new(double.PositiveInfinity, EndsOnly: true);

    /// <summary>With constant rates and ageing, a stretch is at its worst in its first or its last hour.</summary>
    public static Checkpoints FirstAndLastHour { get; } = new(1, EndsOnly: true);

    /// <summary>Close enough for a slice whose reward may be at its worst in the middle of a stretch.</summary>
    public static Checkpoints For(Slice slice, NetPlan plan, RewardKind kind)
    {
        var checkpoints = kind == RewardKind.Event ? FirstAndLastHour : None;
        for (var activity = slice.FirstTimed; activity < slice.Activities.Length; activity++)
        {
            var isNewClock = slice.Activities[activity].Timing is not Lifetime.Exponential && plan.Age(activity) == 0;
            if (kind == RewardKind.Condition && (isNewClock || !slice.IsHidden(activity)))
            {
                return new Checkpoints(0.25, EndsOnly: false);
            }

            checkpoints = isNewClock ? new Checkpoints(1, EndsOnly: false) : checkpoints;
        }

        return checkpoints;
    }

    /// <summary>The times after the start, in order. The last is the end.</summary>
    public List<double> Between(double start, double end)
    {
        var steps = (int)Math.Min(MostSteps, Math.Round((end - start) / Spacing));
        var times = new List<double>();
        for (var step = 1; step < steps; step++)
        {
            if (!EndsOnly || step == 1 || step == steps - 1)
            {
                times.Add(start + ((end - start) * step / steps));
            }
        }

        times.Add(end);
        return times;
    }
}
