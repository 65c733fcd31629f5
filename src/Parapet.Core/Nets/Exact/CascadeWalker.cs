using System.Runtime.InteropServices;
using Parapet.Core.Findings;

namespace Parapet.Core.Nets.Exact;

/// <summary>
/// Follows the state graph through what takes no time, with the scheduled places as one plan has them at present.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="mostStates">How large the graph may grow before it gives up.</param>
/// <param name="meter">Counts the work.</param>
internal sealed class CascadeWalker(StateGraph graph, int mostStates, WorkMeter meter)
{
    // Cascades overlap, so a state may be passed many times.
    private const int MostPassesPerState = 20;

    // Finding a state costs more than this, and passing a known one less.
    private const double WorkOfPass = 1300;

    // A long cascade is kept for the next phase or plan that has the same scheduled markings.
    private const int ShortestKept = 50;
    private const int MostKept = 48;

    private readonly Slice slice = graph.Slice;
    private readonly List<CascadeLink> links = [];
    private readonly List<PathStep> path = [];
    private readonly List<CascadeEnd> ends = [];
    private readonly List<bool> isOnPath = [];
    private readonly List<int> looks = [];
    private long passes;

    /// <summary>The marking of each scheduled place.</summary>
    public short[] Scheduled { get; } = [.. graph.Slice.Start];

    public Cascade From(NetState first)
    {
        var cascade = first.Cascades?.Find(Applies) ?? Walk(first);
        passes += cascade.Size;
        meter.Spend(cascade.Size * WorkOfPass);
        return passes <= (long)mostStates * MostPassesPerState ? cascade : throw TooLarge();
    }

    // Given whether the hidden activity has fired, which only the first outcome denies.
    private static double ShareOf(HiddenPlace hidden, int outcome) => outcome == 0 ? 1 : hidden.Shares[outcome];

    private IEnumerable<SlicedActivity> FiringsSince(NetState state)
    {
        foreach (var step in path[path.FindIndex(step => step.State == state)..])
        {
            if (step.State.Kind == StateKind.Firing)
            {
                yield return slice.Activities[step.State.Subject];
            }
        }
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
    private Cascade Walk(NetState first)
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
                isOnPath[state.Position] = false;
                path.RemoveAt(path.Count - 1);
                continue;
            }

            var chance = hidden is null ? state.Chances[outcome] : ShareOf(hidden, outcome);
            if (chance > 0)
            {
                var next = PastScheduled(
                    hidden is null ? graph.After(state, outcome) : graph.Seeing(state, outcome, hidden.Tokens[outcome])
                );
                if (next.LastWalk != graph.Walks)
                {
                    Enter(next);
                    continue;
                }

                if (isOnPath[next.Position])
                {
                    throw InstantLoops.Refusal(FiringsSince(next));
                }

                links.Add(new CascadeLink(state.Position, next.Position, chance, hidden?.Activity ?? -1, outcome > 0));
            }

            top.Outcome++;
        }

        links.Reverse();
        var cascade = new Cascade(
            [.. links],
            isOnPath.Count,
            [.. ends],
            isOnPath.Count < ShortestKept
                ? []
                : [.. looks.Distinct().Select(place => new ScheduledMarking(place, Scheduled[place]))]
        );
        if (cascade.Size >= ShortestKept)
        {
            first.Cascades = [cascade, .. first.Cascades?.Take(MostKept - 1) ?? []];
        }

        return cascade;
    }

    private void Enter(NetState state)
    {
        if (graph.Count > mostStates)
        {
            throw TooLarge();
        }

        meter.Cancellation.ThrowIfCancellationRequested();
        state.LastWalk = graph.Walks;
        state.Position = isOnPath.Count;
        var isEnd = state.Kind is StateKind.Stable or StateKind.Decided;
        isOnPath.Add(!isEnd);
        if (isEnd)
        {
            ends.Add(new CascadeEnd(state.Position, state));
        }
        else
        {
            path.Add(new PathStep(state, 0));
        }
    }

    private NetState PastScheduled(NetState state)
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

    /// <summary>A state on the way, and the next of its outcomes to follow.</summary>
    private record struct PathStep(NetState State, int Outcome);
}
