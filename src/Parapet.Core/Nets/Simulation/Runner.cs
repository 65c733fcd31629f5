using System.Numerics;
using Parapet.Core.Findings;

namespace Parapet.Core.Nets.Simulation;

/// <summary>Plays the token game from time zero to the end, one run at a time.</summary>
internal sealed class Runner(Wiring wiring, Plan plan, Sampler sampler)
{
    private const int MostInstantFirings = 200_000;
    private const int MostFiringsPerRun = 500_000;
    private const int FiringsShown = 100;

    private readonly Slice slice = wiring.Slice;
    private readonly Clocks clocks = new(wiring.Slice, plan, sampler);
    private readonly short[] marking = new short[wiring.Slice.Start.Length];
    private readonly ulong[] awake = new ulong[wiring.Awake.Length];
    private readonly List<(int Place, short Tokens)> changes = [];
    private readonly List<SlicedActivity> lastFired = [];
    private double now;
    private int firingsNow;

    /// <summary>The firings of all runs so far, as a measure of work that does not depend on the machine.</summary>
    public long Firings { get; private set; }

    // Once the reward is a place with a final marking, the rest of the run cannot matter.
    private bool IsDecided =>
        slice.Reward.PlaceIndex is { } place
        && marking[place] != Expression.Unknown
        && slice.IsFinal(place, marking[place]);

    /// <summary>Makes one run, and tells whether the reward holds at its end.</summary>
    public bool Run()
    {
        sampler.StartRun();
        clocks.Reset();
        slice.Start.CopyTo(marking, 0);
        wiring.Awake.CopyTo(awake, 0);
        (now, firingsNow) = (0, 0);
        var (step, firstFiring) = (0, Firings);
        while (true)
        {
            for (; step < plan.Steps.Length && plan.Steps[step].Hours <= now; step++)
            {
                Set(plan.Steps[step].Place, (short)(marking[plan.Steps[step].Place] + plan.Steps[step].Tokens));
            }

            Settle();
            var (activity, due) = clocks.Next();
            var nextStep = step < plan.Steps.Length ? plan.Steps[step].Hours : double.PositiveInfinity;
            if (IsDecided || Math.Min(due, nextStep) > plan.Hours)
            {
                now = plan.Hours;
                return Evaluate(slice.Reward) != 0;
            }

            (firingsNow, now) = (Math.Min(due, nextStep) > now ? 0 : firingsNow, Math.Min(due, nextStep));
            if (due < nextStep)
            {
                clocks.Fired(activity);
                awake[activity / 64] |= 1UL << activity;
                Fire(activity);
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
                changes.Add((change.Place, activity.Tokens(Evaluate(change.Value))));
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
                throw Loops.Refusal(lastFired);
            }
        }
    }

    private int Severest(int activity, ReadOnlySpan<double> chances)
    {
        foreach (var outcome in wiring.BySeverity[activity])
        {
            if (chances[outcome] > 0)
            {
                return outcome;
            }
        }

        return -1;
    }

    private int Evaluate(Expression expression)
    {
        int value;
        while ((value = expression.Evaluate(marking, out var wanted)) == Expression.Unknown)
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
        plan.Chances(hidden, now, chances);
        var severest = Severest(hidden.Activity, chances[1..]) + 1;
        var outcome = sampler.Choose(slice.Activities.Length + place, chances, chances[severest] > 0 ? severest : 0);
        marking[place] = hidden.Tokens[outcome];
        if (outcome == 0 && now < plan.Hours)
        {
            clocks.SetAge(hidden.Activity, plan.Age(hidden.Activity) + now);
            awake[hidden.Activity / 64] |= 1UL << hidden.Activity;
        }
    }

    private void Set(int place, short tokens)
    {
        if (marking[place] != tokens)
        {
            marking[place] = tokens;
            foreach (var reader in wiring.Readers[place])
            {
                awake[reader / 64] |= 1UL << reader;
            }
        }
    }
}
