using System.Numerics;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Simulation;

/// <summary>Plays the token game from time zero to the end, one run at a time.</summary>
internal sealed class TokenGame(ActivityIndex activityIndex, RunPlan plan, Sampler sampler)
{
    private const double GoldenRatio = 1.618033988749895;
    private const int MostInstantFirings = 200_000;
    private const int MostFiringsPerRun = 500_000;
    private const int FiringsShown = 100;

    // What is still going round after so many timed firings past the end of the work is taken to go round for ever.
    private const int MostFiringsAfterWork = 2000;

    private readonly Slice slice = activityIndex.Slice;
    private readonly ActivityClocks clocks = new(activityIndex.Slice, plan, sampler);
    private readonly short[] marking = new short[activityIndex.Slice.Start.Length];
    private readonly ulong[] awake = new ulong[activityIndex.Awake.Length];
    private readonly List<NewMarking> changes = [];
    private readonly List<SlicedActivity> lastFired = [];
    private double now;
    private double quantile;
    private int firingsNow;
    private double? lastInitiated;

    /// <summary>The firings of all runs so far, as a measure of work that does not depend on the machine.</summary>
    public long Firings { get; private set; }

    /// <summary>When the hit of the last run began: at the last firing that needs the work to go on.</summary>
    public double Onset { get; private set; }

    // Once the reward is a place with a final marking, the rest of the run cannot matter.
    private bool IsDecided =>
        slice.Reward.PlaceIndex is { } place
        && marking[place] != NetExpression.Unknown
        && slice.IsFinal(place, marking[place]);

    /// <summary>Makes one run, and tells whether the reward holds at its end.</summary>
    public bool Run()
    {
        sampler.StartRun();
        clocks.Reset();
        slice.Start.CopyTo(marking, 0);
        activityIndex.Awake.CopyTo(awake, 0);
        now = 0;
        firingsNow = 0;
        lastInitiated = null;
        var step = 0;
        var firstFiring = Firings;
        var firingsAfterWork = 0;
        while (true)
        {
            for (; step < plan.Steps.Length && plan.Steps[step].Hours <= now; step++)
            {
                Set(plan.Steps[step].Place, (short)(marking[plan.Steps[step].Place] + plan.Steps[step].Tokens));
            }

            Settle();
            var (activity, due) = clocks.Next();
            var nextStep = step < plan.Steps.Length ? plan.Steps[step].Hours : double.PositiveInfinity;
            var next = Math.Min(due, nextStep);
            if (IsDecided || next > plan.Horizon || firingsAfterWork > MostFiringsAfterWork)
            {
                return Finish();
            }

            firingsNow = next > now ? 0 : firingsNow;
            now = next;
            if (due < nextStep)
            {
                FireTimed(activity);
                firingsAfterWork += now > plan.Work.Hours ? 1 : 0;
            }

            if (Firings - firstFiring > MostFiringsPerRun)
            {
                throw new LimitException(
                    $"one run fires {Words.Quote(slice.Activities[activity].Source.Name)} and others more than "
                        + $"{Words.Count(MostFiringsPerRun, "time")}; check the units of their rates and delays"
                );
            }
        }
    }

    private bool Finish()
    {
        Onset = lastInitiated ?? Math.Min(now, plan.Work.Hours);
        now = plan.Work.Hours;
        var hidden = slice.Reward.PlaceIndex is { } place ? slice.Hidden[place] : null;
        var isHit = Evaluate(slice.Reward) != 0;
        if (isHit && hidden is not null)
        {
            Onset = OnsetOf(hidden);
        }

        return isHit;
    }

    // A hidden place is drawn with no time. Those of the hits are spread by the golden ratio over its distribution.
    private double OnsetOf(HiddenPlace hidden)
    {
        var timing = slice.Activities[hidden.Activity].Timing!;
        quantile = (quantile + GoldenRatio) % 1;
        return timing.HoursAt(Probability.ToHazard(quantile * timing.ProbabilityBy(plan.Work.Hours)));
    }

    private void FireTimed(int activity)
    {
        clocks.Fired(activity);
        awake[activity / 64] |= 1UL << activity;
        if (slice.Activities[activity].Source.AfterWork == AfterWork.Stops)
        {
            lastInitiated = now;
        }

        Fire(activity);
    }

    // Instantaneous activities come first in the slice, so the clocks see only stable markings.
    private void Settle()
    {
        for (var word = 0; word < awake.Length;)
        {
            if (awake[word] == 0)
            {
                word++;
                continue;
            }

            var index = (64 * word) + BitOperations.TrailingZeroCount(awake[word]);
            var activity = slice.Activities[index];
            var isEnabled = Evaluate(activity.Guard) != 0;
            if (isEnabled && activity.Timing is null)
            {
                Fire(index);
            }
            else
            {
                if (activity.Timing is not null)
                {
                    clocks.Update(index, isEnabled, Evaluate(activity.Reactivation), now);
                }

                awake[word] &= ~(1UL << index);
            }

            word = 0;
        }
    }

    private void Fire(int index)
    {
        var activity = slice.Activities[index];
        WatchForLoop(activity);
        Span<double> chances = stackalloc double[activity.Cases.Length];
        activity.Chances(Evaluate(activity.Selector), chances);
        var outcome = chances.Length == 1 ? 0 : sampler.Choose(index, chances, Severest(index, chances));
        changes.Clear();
        foreach (var change in activity.Cases[outcome])
        {
            if (Evaluate(change.When) != 0)
            {
                changes.Add(new NewMarking(change.Place, activity.Tokens(Evaluate(change.Value))));
            }
        }

        foreach (var (place, tokens) in changes)
        {
            Set(place, tokens);
        }
    }

    private void WatchForLoop(SlicedActivity activity)
    {
        Firings++;
        if (++firingsNow > MostInstantFirings + slice.Activities.Length)
        {
            lastFired.Add(activity);
            if (lastFired.Count == FiringsShown)
            {
                throw InstantLoops.Refusal(lastFired);
            }
        }
    }

    private int Severest(int activity, ReadOnlySpan<double> chances)
    {
        foreach (var outcome in activityIndex.BySeverity[activity])
        {
            if (chances[outcome] > 0)
            {
                return outcome;
            }
        }

        return -1;
    }

    private int Evaluate(NetExpression expression)
    {
        int value;
        while ((value = expression.Evaluate(marking, out var wanted)) == NetExpression.Unknown)
        {
            LookAt(wanted);
        }

        return value;
    }

    // A hidden place is drawn only when something reads it, so that a run spends no choices on what cannot matter.
    private void LookAt(int place)
    {
        var hidden = slice.Hidden[place]!;
        Span<double> chances = stackalloc double[hidden.Tokens.Length];
        plan.Work.Chances(hidden, Math.Min(now, plan.Work.Hours), chances);
        var severest = Severest(hidden.Activity, chances[1..]) + 1;
        var outcome = sampler.Choose(slice.Activities.Length + place, chances, chances[severest] > 0 ? severest : 0);
        marking[place] = hidden.Tokens[outcome];
        if (outcome == 0 && now < plan.Work.Hours)
        {
            clocks.SetAge(hidden.Activity, plan.Work.Age(hidden.Activity) + now);
            awake[hidden.Activity / 64] |= 1UL << hidden.Activity;
        }
    }

    private void Set(int place, short tokens)
    {
        if (marking[place] != tokens)
        {
            marking[place] = tokens;
            foreach (var reader in activityIndex.Readers[place])
            {
                awake[reader / 64] |= 1UL << reader;
            }
        }
    }

    private readonly record struct NewMarking(int Place, short Tokens);
}
