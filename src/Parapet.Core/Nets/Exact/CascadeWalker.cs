using System.Runtime.InteropServices;
using Parapet.Core.Findings;

namespace Parapet.Core.Nets.Exact;

/// <summary>Follows the state graph through what takes no time, with the scheduled places as one plan has them at present.</summary>
/// <param name="graph">The graph.</param>
/// <param name="mostStates">How many states it may meet in all, before it gives up.</param>
internal sealed class CascadeWalker(StateGraph graph, int mostStates)
{
    // Cascades overlap, so a state may be passed many times.
    private const int MostPassesPerState = 20;

    private readonly Slice slice = graph.Slice;
    private readonly long firstWalk = graph.Walks + 1;
    private readonly List<Link> links = [];
    private readonly List<(State State, int Outcome)> path = [];
    private readonly List<(int Position, State State)> ends = [];
    private readonly List<bool> isOnPath = [];
    private long states;
    private long passes;

    /// <summary>The marking of each scheduled place.</summary>
    public int[] Scheduled { get; } = [.. graph.Slice.Places.Select(place => place.Initial)];

    // Depth first. A link is listed when its end is done with, so the reverse of the list is a topological order.
    public Cascade From(State first)
    {
        graph.Walks++;
        links.Clear();
        ends.Clear();
        isOnPath.Clear();
        Enter(PastScheduled(first));
        while (path.Count > 0)
        {
            ref var top = ref CollectionsMarshal.AsSpan(path)[^1];
            var (state, outcome) = top;
            var hidden = state.Kind == StateKind.Looking ? slice.Hidden[state.Subject] : null;
            if (outcome == (hidden?.Tokens.Length ?? state.Chances.Length))
            {
                isOnPath[state.Visit.Position] = false;
                path.RemoveAt(path.Count - 1);
                continue;
            }

            var chance = hidden is null ? state.Chances[outcome] : outcome == 0 ? 1 : hidden.Shares[outcome];
            if (chance > 0)
            {
                var next = PastScheduled(hidden is null ? graph.After(state, outcome) : graph.Seeing(state, outcome, hidden.Tokens[outcome]));
                if (next.Visit.Walk != graph.Walks)
                {
                    Enter(next);
                    continue;
                }

                if (isOnPath[next.Visit.Position])
                {
                    var loop = path.Select(step => step.State).SkipWhile(step => step != next).Where(step => step.Kind == StateKind.Firing);
                    throw Loops.Refusal(loop.Select(step => slice.Activities[step.Subject]));
                }

                links.Add(new Link(state.Visit.Position, next.Visit.Position, chance, hidden?.Activity ?? -1, outcome > 0));
            }

            top.Outcome++;
        }

        links.Reverse();
        return new Cascade([.. links], isOnPath.Count, [.. ends]);
    }

    private void Enter(State state)
    {
        Count(state);
        state.Visit = (graph.Walks, isOnPath.Count);
        var isEnd = state.Kind is StateKind.Stable or StateKind.Decided;
        isOnPath.Add(!isEnd);
        if (isEnd)
        {
            ends.Add((state.Visit.Position, state));
        }
        else
        {
            path.Add((state, 0));
        }
    }

    private State PastScheduled(State state)
    {
        while (state.Kind == StateKind.Looking && slice.Hidden[state.Subject] is null)
        {
            if (state.Visit.Walk < firstWalk)
            {
                Count(state);
                state.Visit = (graph.Walks, 0);
            }

            var tokens = slice.Places[state.Subject].IsScheduled
                ? Scheduled[state.Subject]
                : throw new InvalidOperationException($"{slice.Places[state.Subject]} was forgotten while it was needed.");
            state = graph.Seeing(state, tokens, (short)tokens);
        }

        return state;
    }

    // The count is of this plan alone, so that the outcome does not depend on what was solved before.
    private void Count(State state)
    {
        states += state.Visit.Walk < firstWalk ? 1 : 0;
        if (states > mostStates || ++passes > (long)mostStates * MostPassesPerState)
        {
            throw new NotExactException($"it has more than the {Words.Count(mostStates, "state")} that the exact solver takes for a net of this size");
        }
    }
}
