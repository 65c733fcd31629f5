using System.Runtime.Intrinsics;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Exact;

/// <summary>A timed activity in one stable state, or a certain move from it, and where that leads.</summary>
/// <param name="From">The number of the stable state.</param>
/// <param name="Activity">The activity, or −1 for a move at a fixed instant.</param>
/// <param name="Cascade">What follows.</param>
/// <param name="Targets">The number of each stable state that the cascade can end in.</param>
internal sealed record Transition(int From, int Activity, Cascade Cascade, int[] Targets);

/// <summary>The Markov chain between two fixed instants, with the moves that lead into it at the first.</summary>
/// <param name="Start">The first instant.</param>
/// <param name="End">The second. A phase may take no time.</param>
/// <param name="Entries">From each stable state of the phase before.</param>
/// <param name="States">Its stable states.</param>
/// <param name="Transitions">Its timed activities.</param>
internal sealed record Phase(
    double Start,
    double End,
    IReadOnlyList<Transition> Entries,
    IReadOnlyList<State> States,
    IReadOnlyList<Transition> Transitions
)
{
    /// <summary>Whether every rate is constant, so that plain uniformisation applies.</summary>
    public bool IsHomogeneous(Slice slice) =>
        Transitions.All(transition =>
            !transition.Cascade.DependsOnTime && slice.Activities[transition.Activity].Timing is Lifetime.Exponential
        );

    /// <summary>
    /// The distribution over this phase's states at its start, from that over the last phase's at its end.
    /// </summary>
    public double[] Enter(double[] before, HiddenChances hidden)
    {
        var distribution = new double[States.Count];
        hidden.MoveTo(Vector512.Create(Start));
        foreach (var entry in Entries)
        {
            var chances = new Vector512<double>[entry.Targets.Length];
            entry.Cascade.Evaluate(hidden, chances);
            for (var i = 0; i < chances.Length; i++)
            {
                distribution[entry.Targets[i]] += before[entry.From] * chances[i][0];
            }
        }

        return distribution;
    }
}
