using System.Runtime.Intrinsics;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Exact;

/// <summary>A timed activity in one stable state, or a certain move from it, and where that leads.</summary>
/// <param name="From">The number of the stable state.</param>
/// <param name="Activity">The activity; null for a move at a fixed instant.</param>
/// <param name="Cascade">What follows.</param>
/// <param name="Targets">The number of each stable state that the cascade can end in.</param>
internal sealed record Transition(int From, int? Activity, Cascade Cascade, int[] Targets);

/// <summary>The Markov chain between two fixed instants, with the moves that lead into it at the first.</summary>
/// <param name="Start">The first instant.</param>
/// <param name="End">The second. A phase may take no time, and the last one after the work has no end.</param>
/// <param name="Entries">From each stable state of the phase before.</param>
/// <param name="States">Its stable states.</param>
/// <param name="Transitions">Its timed activities, in the order of the states that they leave.</param>
internal sealed record ChainPhase(
    double Start,
    double End,
    List<Transition> Entries,
    List<NetState> States,
    List<Transition> Transitions
)
{
    /// <summary>Whether every rate is constant, so that plain uniformisation applies.</summary>
    public bool IsHomogeneous(Slice slice) =>
        Transitions.TrueForAll(transition =>
            !transition.Cascade.DependsOnTime
            && slice.Activities[transition.Activity!.Value].Timing is Lifetime.Exponential
        );

    /// <summary>The distribution over this phase's states, from that over the last phase's at its end.</summary>
    /// <param name="before">The distribution in the last phase.</param>
    /// <param name="hidden">The chances of the hidden places.</param>
    /// <param name="hours">The time at which those are taken.</param>
    public double[] Enter(double[] before, HiddenChances hidden, double hours)
    {
        var distribution = new double[States.Count];
        hidden.MoveTo(Vector512.Create(hours));
        foreach (var entry in Entries)
        {
            if (entry.Cascade.Size == 1)
            {
                distribution[entry.Targets[0]] += before[entry.From];
                continue;
            }

            var chances = new Vector512<double>[entry.Targets.Length];
            entry.Cascade.Evaluate(hidden, chances);
            for (var i = 0; i < chances.Length; i++)
            {
                distribution[entry.Targets[i]] += before[entry.From] * chances[i][0];
            }
        }

        return distribution;
    }

    /// <summary>For a phase that reads the reward: whether it holds in one of its states.</summary>
    public bool IsHit(int state) => States[state].Reward?.Constant != 0;
}

/// <summary>A phase of the work, and how to read the reward in it.</summary>
/// <param name="Phase">The phase.</param>
/// <param name="Reading">Leads from its states to the values of the reward; null in a phase that takes no time.</param>
/// <param name="RunOn">What would follow if the work ended in this phase, if that was asked for.</param>
internal sealed record WorkPhase(ChainPhase Phase, ChainPhase? Reading, RunOnPhases? RunOn);

/// <summary>The phases after the work, and the reading of the reward once nothing more can happen.</summary>
internal sealed record RunOnPhases(IReadOnlyList<ChainPhase> Phases, ChainPhase Reading);
