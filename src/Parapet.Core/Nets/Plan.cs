using Parapet.Core.Quantities;

namespace Parapet.Core.Nets;

/// <summary>The timelines as one slice sees them. Two equal plans give the same solution.</summary>
internal sealed class Plan : IEquatable<Plan>
{
    private readonly Slice slice;
    private readonly double[] ages;
    private readonly double[] borne;

    /// <param name="slice">The slice.</param>
    /// <param name="hours">When the reward is evaluated. Steps at that time or later are left out.</param>
    /// <param name="timelines">The timelines of the whole net.</param>
    public Plan(Slice slice, double hours, params IEnumerable<Timeline> timelines)
    {
        (this.slice, Hours) = (slice, hours);
        ages = new double[slice.Activities.Length - slice.FirstTimed];
        borne = new double[ages.Length];
        var steps = new List<(double Hours, int Place, int Tokens)>();
        foreach (var timeline in timelines)
        {
            for (var i = 0; i < timeline.Steps.Count; i++)
            {
                if (
                    timeline.Steps[i] is var step
                    && step.Hours < hours
                    && slice.IndexOf(step.Place) is >= 0 and var place
                )
                {
                    steps.Add((Math.Max(0, step.Hours), place, step.Tokens));
                }
            }

            if (timeline.History is { } history && slice.IndexOf(history.Activity) is >= 0 and var activity)
            {
                if (!slice.IsHidden(activity))
                {
                    throw new ArgumentException(
                        $"{history.Activity} depends on the net, so it can have no history.",
                        nameof(timelines)
                    );
                }

                (ages[activity - slice.FirstTimed], borne[activity - slice.FirstTimed]) = (
                    history.Age,
                    history.HazardBorne
                );
            }
        }

        steps.Sort();
        Steps = [.. steps];
    }

    private Plan(Plan other) =>
        (slice, Hours, Steps, ages, borne) = (other.slice, other.Hours, other.Steps, [.. other.ages], [.. other.borne]);

    public double Hours { get; }

    /// <summary>In order of time.</summary>
    public (double Hours, int Place, int Tokens)[] Steps { get; }

    /// <summary>The hours that a timed activity's clock has run at time zero.</summary>
    public double Age(int activity) => ages[activity - slice.FirstTimed];

    /// <summary>The cumulative hazard by a time, of an activity whose clock has never stopped.</summary>
    public double HazardBy(int activity, double hours) =>
        borne[activity - slice.FirstTimed] + slice.Activities[activity].Timing!.HazardOver(Age(activity), hours);

    /// <summary>Writes the probability of each of <see cref="HiddenPlace.Tokens"/> at a time.</summary>
    public void Chances(HiddenPlace hidden, double hours, Span<double> chances)
    {
        var hazard = HazardBy(hidden.Activity, hours);
        var fired = Probability.FromHazard(hazard);
        chances[0] = fired < 0.5 ? 1 - fired : Math.Exp(-hazard);
        for (var i = 1; i < hidden.Shares.Length; i++)
        {
            chances[i] = fired * hidden.Shares[i];
        }
    }

    /// <summary>
    /// The plan with an activity's clock new at time zero; the plan itself if the activity is outside its slice.
    /// </summary>
    public Plan WithoutHistoryOf(Activity activity)
    {
        if (slice.IndexOf(activity) is not (>= 0 and var index))
        {
            return this;
        }

        var plan = new Plan(this);
        (plan.ages[index - slice.FirstTimed], plan.borne[index - slice.FirstTimed]) = (0, 0);
        return plan;
    }

    /// <summary>
    /// Whether it has the fixed instants and the states of another plan: they differ at most in the past of constant
    /// rates.
    /// </summary>
    public bool HasPhasesOf(Plan other)
    {
        for (var i = 0; i < ages.Length; i++)
        {
            if (
                slice.Activities[slice.FirstTimed + i].Timing is not Lifetime.Exponential
                && (ages[i], borne[i]) != (other.ages[i], other.borne[i])
            )
            {
                return false;
            }
        }

        return Hours == other.Hours && Steps.AsSpan().SequenceEqual(other.Steps);
    }

    public bool Equals(Plan? other) =>
        other is not null
        && slice == other.slice
        && Hours == other.Hours
        && Steps.AsSpan().SequenceEqual(other.Steps)
        && ages.AsSpan().SequenceEqual(other.ages)
        && borne.AsSpan().SequenceEqual(other.borne);

    public override bool Equals(object? obj) => Equals(obj as Plan);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.Add(Hours);
        Array.ForEach(Steps, step => hash.Add(step));
        Array.ForEach(borne, hazard => hash.Add(hazard));
        return hash.ToHashCode();
    }
}
