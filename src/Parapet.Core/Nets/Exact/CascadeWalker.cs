using System.Runtime.InteropServices;
using Parapet.Core.Findings;

namespace Parapet.Core.Nets.Exact;

/// <summary>
/// Follows the state graph through what takes no time, with the scheduled places as one plan has them at present.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="mostStates">How large the graph may grow before it gives up.</param>
internal sealed class CascadeWalker(StateGraph graph, int mostStates)
{
    // Cascades overlap, so a state may be passed many times.
    private const int MostPassesPerState = 20;

    // A long cascade is kept for the next phase or plan that has the same scheduled markings.
    private const int ShortestKept = 50;
    private const int MostKept = 12;

    private readonly Slice slice = graph.Slice;
    private readonly List<Link> links = [];
    private readonly List<(State State, int Outcome)> path = [];
    private readonly List<(int Position, State State)> ends = [];
    private readonly List<bool> isOnPath = [];
    private readonly List<int> looks = [];
    private long passes;

    /// <summary>The marking of each scheduled place.</summary>
    public short[] Scheduled { get; } = [.. graph.Slice.Start];

    public Cascade From(State first)
    {
        var cascade = first.Cascades?.Find(Applies) ?? Walk(first);
        passes += cascade.Size;
        return passes <= (long)mostStates * MostPassesPerState ? cascade : throw TooLarge();
    }

    private bool Applies(Cascade cascade)
    {
        foreach (var (place, tokens) in cascade.Looks)
        {
            if (Scheduled[place] != tokens)
            {
                return false;
            }
        }

        return true;
    }

    // Depth first. A link is listed when its end is done with, so the reverse of the list is a topological order.
    private Cascade Walk(State first)
    {
        graph.Walks++;
        looks.Clear();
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

            var chance =
                hidden is null ? state.Chances[outcome]
                : outcome == 0 ? 1
                : hidden.Shares[outcome];
            if (chance > 0)
            {
                var next = PastScheduled(
                    hidden is null ? graph.After(state, outcome) : graph.Seeing(state, outcome, hidden.Tokens[outcome])
                );
                if (next.Visit.Walk != graph.Walks)
                {
                    Enter(next);
                    continue;
                }

                if (isOnPath[next.Visit.Position])
                {
                    var loop = path.Select(step => step.State)
                        .SkipWhile(step => step != next)
                        .Where(step => step.Kind == StateKind.Firing);
                    throw Loops.Refusal(loop.Select(step => slice.Activities[step.Subject]));
                }

                links.Add(
                    new Link(state.Visit.Position, next.Visit.Position, chance, hidden?.Activity ?? -1, outcome > 0)
                );
            }

            top.Outcome++;
        }

        links.Reverse();
        var cascade = new Cascade(
            [.. links],
            isOnPath.Count,
            [.. ends],
            isOnPath.Count < ShortestKept ? [] : [.. looks.Distinct().Select(place => (place, Scheduled[place]))]
        );
        if (cascade.Size >= ShortestKept)
        {
            first.Cascades = [cascade, .. first.Cascades?.Take(MostKept - 1) ?? []];
        }

        return cascade;
    }

    private void Enter(State state)
    {
        if (graph.Count > mostStates)
        {
            throw TooLarge();
        }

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
        while (state.Kind == StateKind.Consulting)
        {
            var tokens = Scheduled[state.Subject];
            looks.Add(state.Subject);
            state = graph.Seeing(state, tokens, tokens);
        }

        return state;
    }

    private NotExactException TooLarge() =>
        new(
            $"it has more than the {Words.Count(mostStates, "state")} that the exact solver takes for a net of this "
                + "size"
        );
}
