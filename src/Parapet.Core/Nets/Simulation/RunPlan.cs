namespace Parapet.Core.Nets.Simulation;

/// <summary>
/// A plan as the runs of a simulation follow it: to the end of the work, or on until all has settled.
/// </summary>
internal sealed class RunPlan
{
    // An activity has fired by this cumulative hazard, even after several blockings, in all but a negligible share.
    private const double HazardToSettle = 30;
    private const double MostHoursAfterWork = 8760;

    public RunPlan(Slice slice, NetPlan plan, bool runsOn)
    {
        Work = plan;
        Steps = plan.Steps;
        Horizon = plan.Hours;
        var instants = plan.Instants();
        var ends = new List<double>();
        for (var i = 1; i < instants.Count; i++)
        {
            ends.AddRange(Checkpoints.FirstAndLastHour.Between(instants[i - 1], instants[i]));
        }

        StretchEnds = [.. ends];
        if (!runsOn)
        {
            return;
        }

        var afterWork = slice.IndexOf(Net.AfterWork);
        PlannedStep[] endOfWork = afterWork < 0 ? [] : [new PlannedStep(plan.Hours, afterWork, 1)];
        Steps = [.. plan.Steps, .. endOfWork, .. plan.LaterSteps];
        var hoursAfterWork = NetPlan.HoursPlannedAfterWork;
        foreach (var activity in slice.Activities)
        {
            if (activity.Source.AfterWork == AfterWork.FollowsOn && activity.Timing is { } timing)
            {
                hoursAfterWork += timing.HoursAt(HazardToSettle);
            }
        }

        Horizon += Math.Min(hoursAfterWork, MostHoursAfterWork);
    }

    public NetPlan Work { get; }

    public PlannedStep[] Steps { get; }

    /// <summary>When a run ends.</summary>
    public double Horizon { get; }

    /// <summary>The ends of the stretches of the work whose rates are estimated.</summary>
    public double[] StretchEnds { get; }

    public double LengthOf(int stretch) => StretchEnds[stretch] - (stretch == 0 ? 0 : StretchEnds[stretch - 1]);

    /// <summary>The stretch that a time lies in. An instant belongs to the stretch that it begins.</summary>
    public int StretchAt(double hours)
    {
        var stretch = 0;
        while (stretch < StretchEnds.Length - 1 && StretchEnds[stretch] <= hours)
        {
            stretch++;
        }

        return stretch;
    }
}
