using System.Runtime.InteropServices;

namespace Parapet.Core.Nets.Exact;

/// <summary>
/// The states of a slice and the steps between them, found as they are asked for. It holds no times and no ages, so
/// that one graph serves every plan. It is not thread-safe.
/// </summary>
internal sealed class StateGraph(Slice slice)
{
    private readonly Relevance relevance = new(slice);
    private readonly Dictionary<short[], State> byMarking = new(new MarkingComparer());
    private readonly Dictionary<Expression, State> byReward = [];
    private readonly Dictionary<State, State> rescheduled = [];
    private readonly Dictionary<State, State> ended = [];
    private readonly int[] scheduled =
    [
        .. Enumerable.Range(0, slice.Places.Count).Where(place => slice.Places[place].IsScheduled),
    ];
    private readonly HashSet<int> watched = Watching.PlacesOf(slice);
    private readonly short[] nothingKnown = [.. Enumerable.Repeat(Expression.Unknown, slice.Places.Count)];
    private State? start;

    public Slice Slice => slice;

    public int Count { get; private set; }

    public long Walks { get; set; }

    public State Start => start ??= StateOf(Unscheduled(slice.Start));

    /// <summary>The state in which a place that is being looked at proves to hold these tokens.</summary>
    /// <param name="state">A state that looks at a place.</param>
    /// <param name="outcome">The number under which to remember the answer.</param>
    /// <param name="tokens">The marking of the place.</param>
    public State Seeing(State state, int outcome, short tokens)
    {
        if (outcome >= state.Next.Length)
        {
            state.Next = [.. state.Next, .. new State?[outcome + 1 - state.Next.Length]];
        }

        return state.Next[outcome] ??= With(state, tokens);
    }

    /// <summary>The state after one case of a firing.</summary>
    public State After(State state, int outcome) =>
        state.Next[outcome] ??= Fire(state.Marking, slice.Activities[state.Subject], outcome);

    /// <summary>The firing of one of the timed activities of a stable state.</summary>
    public State FiringOf(State state, int entry) =>
        state.Next[entry] ??= Firing(new State(state.Marking), state.Enabled[entry]);

    /// <summary>
    /// A stable state just after a step of a timeline, when scheduled places must be looked at again.
    /// </summary>
    public State Rescheduled(State state) =>
        CollectionsMarshal.GetValueRefOrAddDefault(rescheduled, state, out _) ??= StateOf(Unscheduled(state.Marking));

    /// <summary>The evaluation of the reward, if time is up in this state.</summary>
    public State Ended(State state) =>
        CollectionsMarshal.GetValueRefOrAddDefault(ended, state, out _) ??= StateOf(
            slice.Reward.Replace(
                (_, place) => state.Marking[place] == Expression.Unknown ? null : (Expression)state.Marking[place]
            )
        );

    private State With(State state, short tokens)
    {
        if (state.Reward is { } reward)
        {
            return StateOf(reward.Replace((_, place) => place == state.Subject ? (Expression)tokens : null));
        }

        short[] marking = [.. state.Marking];
        marking[state.Subject] = tokens;
        return StateOf(marking);
    }

    private State StateOf(Expression reward)
    {
        if (!byReward.TryGetValue(reward, out var state))
        {
            var isOpen = reward.Evaluate(nothingKnown, out var wanted) == Expression.Unknown;
            byReward[reward] = state = new State([], reward)
            {
                Kind = isOpen ? KindOfLook(wanted) : StateKind.Decided,
                Subject = wanted,
            };
            Count++;
        }

        return state;
    }

    private State StateOf(short[] marking)
    {
        relevance.Forget(marking);
        if (!byMarking.TryGetValue(marking, out var state))
        {
            byMarking[marking] = state = Explore(new State(marking), relevance.Live);
            Count++;
        }

        return state;
    }

    private State Explore(State state, ReadOnlySpan<bool> live)
    {
        var enabled = new List<int>();
        for (var index = 0; index < live.Length; index++)
        {
            if (!live[index])
            {
                continue;
            }

            var activity = slice.Activities[index];
            var guard = activity.Guard.Evaluate(state.Marking, out var wanted);
            if (
                guard == 0
                || (guard == Expression.Unknown && slice.Hidden[wanted]?.Activity == index && !watched.Contains(wanted))
            )
            {
                continue;
            }

            if (guard == Expression.Unknown || !CanFire(activity, state.Marking, out wanted))
            {
                (state.Kind, state.Subject) = (KindOfLook(wanted), wanted);
                return state;
            }

            if (activity.Timing is null)
            {
                return Firing(state, index);
            }

            enabled.Add(index);
        }

        (state.Kind, state.Enabled, state.Next) = (StateKind.Stable, [.. enabled], new State?[enabled.Count]);
        return state;
    }

    private StateKind KindOfLook(int place) =>
        slice.Hidden[place] is not null ? StateKind.Looking
        : slice.Places[place].IsScheduled ? StateKind.Consulting
        : throw new InvalidOperationException($"{slice.Places[place]} was forgotten while it was needed.");

    private bool CanFire(SlicedActivity activity, short[] marking, out int wanted)
    {
        if (activity.Selector.Evaluate(marking, out wanted) == Expression.Unknown)
        {
            return false;
        }

        foreach (var changes in activity.Cases)
        {
            foreach (var change in changes)
            {
                var when = IsOpen(change.Place, marking) ? change.When.Evaluate(marking, out wanted) : 0;
                if (
                    when == Expression.Unknown
                    || (when != 0 && change.Value.Evaluate(marking, out wanted) == Expression.Unknown)
                )
                {
                    return false;
                }
            }
        }

        return true;
    }

    // What would be written to a forgotten or final place need not be worked out, and may read places that are
    // forgotten too.
    private bool IsOpen(int place, short[] marking) =>
        marking[place] != Expression.Unknown && !slice.IsFinal(place, marking[place]);

    private State Firing(State state, int index)
    {
        var activity = slice.Activities[index];
        (state.Kind, state.Subject) = (StateKind.Firing, index);
        (state.Next, state.Chances) = (new State?[activity.Cases.Length], new double[activity.Cases.Length]);
        activity.Chances(activity.Selector.Evaluate(state.Marking), state.Chances);
        return state;
    }

    private State Fire(short[] before, SlicedActivity activity, int outcome)
    {
        var marking = Unscheduled(before);
        foreach (var change in activity.Cases[outcome])
        {
            if (IsOpen(change.Place, before) && change.When.Evaluate(before) != 0)
            {
                marking[change.Place] = activity.Tokens(change.Value.Evaluate(before));
            }
        }

        return StateOf(marking);
    }

    // A scheduled place can be looked up again at any time, so remembering it would only tell equal states apart.
    private short[] Unscheduled(short[] marking)
    {
        short[] copy = [.. marking];
        foreach (var place in scheduled)
        {
            copy[place] = Expression.Unknown;
        }

        return copy;
    }

    private sealed class MarkingComparer : IEqualityComparer<short[]>
    {
        public bool Equals(short[]? x, short[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(short[] obj)
        {
            var hash = new HashCode();
            hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
