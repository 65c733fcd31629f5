using Parapet.Core.Quantities;

namespace Parapet.Core.Nets;

/// <summary>A <see cref="TimelineStep"/> with its place as an index of a slice.</summary>
internal readonly record struct PlannedStep(double Hours, int Place, int Tokens) : IComparable<PlannedStep>
{
    public int CompareTo(PlannedStep other)
    {
        if (Hours != other.Hours)
        {
            return Hours.CompareTo(other.Hours);
        }

        return Place != other.Place ? Place.CompareTo(other.Place) : Tokens.CompareTo(other.Tokens);
    }
}

/// <summary>The timelines as one slice sees them. Two equal plans give the same solution.</summary>
internal sealed class NetPlan : IEquatable<NetPlan>
{
    /// <summary>For how long after the work the timelines go on. What is then in force stays so.</summary>
    public const double HoursPlannedAfterWork = 12;

    private readonly Slice slice;
    private readonly double[] ages;
    private readonly double[] borne;

    /// <param name="slice">The slice.</param>
    /// <param name="hours">When the work ends.</param>
    /// <param name="timelines">The timelines of the whole net.</param>
    public NetPlan(Slice slice, double hours, params IReadOnlyList<NetTimeline> timelines)
    {
        this.slice = slice;
        Hours = hours;
        ages = new double[slice.Activities.Length - slice.FirstTimed];
        borne = new double[ages.Length];
        var steps = new List<PlannedStep>();
        for (var i = 0; i < timelines.Count; i++)
        {
            AddSteps(timelines[i].Steps, steps);
            if (timelines[i].History is { } history)
            {
                AddHistory(history);
            }
        }

        steps.Sort();
        Steps = [.. steps.FindAll(step => step.Hours < hours)];
        LaterSteps = [.. steps.FindAll(step => step.Hours >= hours)];
    }

    private NetPlan(NetPlan other, double hours)
    {
        slice = other.slice;
        Hours = hours;
        Steps = Array.FindAll(other.Steps, step => step.Hours < hours);
        LaterSteps = hours == other.Hours ? other.LaterSteps : [];
        ages = [.. other.ages];
        borne = [.. other.borne];
    }

    public double Hours { get; }

    /// <summary>The steps during the work, in order of time.</summary>
    public PlannedStep[] Steps { get; }

    /// <summary>The steps from its end on, if the slice has anything that runs on.</summary>
    public PlannedStep[] LaterSteps { get; }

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

    /// <summary>Time zero, each instant at which a timeline steps, and the end of the work.</summary>
    public List<double> Instants()
    {
        List<double> instants = [0];
        foreach (var step in Steps)
        {
            if (step.Hours > instants[^1])
            {
                instants.Add(step.Hours);
            }
        }

        instants.Add(Hours);
        return instants;
    }

    /// <summary>The plan up to an earlier end, with nothing after it.</summary>
    public NetPlan EndingAt(double hours) => new(this, hours);

    /// <summary>
    /// The plan with an activity's clock new at time zero; the plan itself if the activity is outside its slice.
    /// </summary>
    public NetPlan WithoutHistoryOf(Activity activity)
    {
        var index = slice.IndexOf(activity);
        if (index < 0)
        {
            return this;
        }

        var plan = new NetPlan(this, Hours);
        plan.ages[index - slice.FirstTimed] = 0;
        plan.borne[index - slice.FirstTimed] = 0;
        return plan;
    }

    /// <summary>
    /// Whether it has the fixed instants and the states of another plan: they differ at most in the past of constant
    /// rates.
    /// </summary>
    public bool HasPhasesOf(NetPlan other)
    {
        for (var i = 0; i < ages.Length; i++)
        {
            var isSame = ages[i] == other.ages[i] && borne[i] == other.borne[i];
            if (!isSame && slice.Activities[slice.FirstTimed + i].Timing is not Lifetime.Exponential)
            {
                return false;
            }
        }

        return HasStepsOf(other);
    }

    public bool Equals(NetPlan? other) =>
        other is not null
        && slice == other.slice
        && HasStepsOf(other)
        && ages.AsSpan().SequenceEqual(other.ages)
        && borne.AsSpan().SequenceEqual(other.borne);

    public override bool Equals(object? obj) => Equals(obj as NetPlan);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.Add(Hours);
        foreach (var step in Steps)
        {
            hash.Add(step);
        }

        hash.AddBytes(System.Runtime.InteropServices.MemoryMarshal.AsBytes(borne.AsSpan()));
        return hash.ToHashCode();
    }

    private bool HasStepsOf(NetPlan other) =>
        Hours == other.Hours
        && Steps.AsSpan().SequenceEqual(other.Steps)
        && LaterSteps.AsSpan().SequenceEqual(other.LaterSteps);

    private void AddSteps(IReadOnlyList<TimelineStep> timeline, List<PlannedStep> steps)
    {
        var end = slice.HasConsequences ? Hours + HoursPlannedAfterWork : Hours;
        for (var i = 0; i < timeline.Count; i++)
        {
            var place = slice.IndexOf(timeline[i].Place);
            if (place >= 0 && timeline[i].Hours < end)
            {
                steps.Add(new PlannedStep(Math.Max(0, timeline[i].Hours), place, timeline[i].Tokens));
            }
        }
    }

    private void AddHistory(ActivityHistory history)
    {
        var activity = slice.IndexOf(history.Activity);
        if (activity < 0)
        {
            return;
        }

        if (!slice.IsHidden(activity))
        {
            throw new ArgumentException(
                $"{history.Activity} depends on the net, so it can have no history.",
                nameof(history)
            );
        }

        ages[activity - slice.FirstTimed] = history.Age;
        borne[activity - slice.FirstTimed] = history.HazardBorne;
    }
}
