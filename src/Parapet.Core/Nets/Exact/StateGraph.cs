using System.Runtime.InteropServices;

namespace Parapet.Core.Nets.Exact;

/// <summary>
/// The states of a slice and the steps between them, found as they are asked for. It holds no times and no ages, so
/// that one graph serves every plan. It is not thread-safe.
/// </summary>
internal sealed class StateGraph(Slice slice)
{
    private readonly Relevance relevance = new(slice);
    private readonly Dictionary<short[], NetState> byMarking = new(new MarkingComparer());
    private readonly Dictionary<NetExpression, NetState> byReward = [];
    private readonly Dictionary<NetState, NetState> rescheduled = [];
    private readonly Dictionary<NetState, NetState> ended = [];
    private readonly int[] scheduled =
    [
        .. Enumerable.Range(0, slice.Places.Count).Where(place => slice.Places[place].IsScheduled),
    ];
    private readonly HashSet<int> tracked = TrackedPlaces.PlacesOf(slice);
    private readonly short[] nothingKnown = [.. Enumerable.Repeat(NetExpression.Unknown, slice.Places.Count)];
    private NetState? start;

    public Slice Slice => slice;

    public int Count { get; private set; }

    public long Walks { get; set; }

    public NetState Start => start ??= StateOf(Unscheduled(slice.Start));

    /// <summary>The state in which a place that is being looked at proves to hold these tokens.</summary>
    /// <param name="state">A state that looks at a place.</param>
    /// <param name="outcome">The number under which to remember the answer.</param>
    /// <param name="tokens">The marking of the place.</param>
    public NetState Seeing(NetState state, int outcome, short tokens)
    {
        if (outcome >= state.Next.Length)
        {
            state.Next = [.. state.Next, .. new NetState?[outcome + 1 - state.Next.Length]];
        }

        return state.Next[outcome] ??= With(state, tokens);
    }

    /// <summary>The state after one case of a firing.</summary>
    public NetState After(NetState state, int outcome) =>
        state.Next[outcome] ??= Fire(state.Marking, slice.Activities[state.Subject], outcome);

    /// <summary>The firing of one of the timed activities of a stable state.</summary>
    public NetState FiringOf(NetState state, int entry) =>
        state.Next[entry] ??= Firing(new NetState(state.Marking), state.Enabled[entry]);

    /// <summary>
    /// A stable state just after a step of a timeline, when scheduled places must be looked at again.
    /// </summary>
    public NetState Rescheduled(NetState state) =>
        CollectionsMarshal.GetValueRefOrAddDefault(rescheduled, state, out _) ??= StateOf(Unscheduled(state.Marking));

    /// <summary>The evaluation of the reward, if time is up in this state.</summary>
    public NetState Ended(NetState state) =>
        CollectionsMarshal.GetValueRefOrAddDefault(ended, state, out _) ??= StateOf(
            slice.Reward.Replace(
                (_, place) => state.Marking[place] == NetExpression.Unknown ? null : (NetExpression)state.Marking[place]
            )
        );

    private NetState With(NetState state, short tokens)
    {
        if (state.Reward is { } reward)
        {
            return StateOf(reward.Replace((_, place) => place == state.Subject ? (NetExpression)tokens : null));
        }

        short[] marking = [.. state.Marking];
        marking[state.Subject] = tokens;
        return StateOf(marking);
    }

    private NetState StateOf(NetExpression reward)
    {
        if (!byReward.TryGetValue(reward, out var state))
        {
            var isOpen = reward.Evaluate(nothingKnown, out var wanted) == NetExpression.Unknown;
            byReward[reward] = state = new NetState([], reward)
            {
                Kind = isOpen ? KindOfLook(wanted) : StateKind.Decided,
                Subject = wanted,
            };
            Count++;
        }

        return state;
    }

    private NetState StateOf(short[] marking)
    {
        relevance.Forget(marking);
        if (!byMarking.TryGetValue(marking, out var state))
        {
            byMarking[marking] = state = Explore(new NetState(marking), relevance.Live);
            Count++;
        }

        return state;
    }

    private NetState Explore(NetState state, ReadOnlySpan<bool> live)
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
                || (
                    guard == NetExpression.Unknown
                    && slice.Hidden[wanted]?.Activity == index
                    && !tracked.Contains(wanted)
                )
            )
            {
                continue;
            }

            if (guard == NetExpression.Unknown || !CanFire(activity, state.Marking, out wanted))
            {
                state.Kind = KindOfLook(wanted);
                state.Subject = wanted;
                return state;
            }

            if (activity.Timing is null)
            {
                return Firing(state, index);
            }

            enabled.Add(index);
        }

        state.Kind = StateKind.Stable;
        state.Enabled = [.. enabled];
        state.Next = new NetState?[enabled.Count];
        return state;
    }

    private StateKind KindOfLook(int place)
    {
        if (slice.Hidden[place] is not null)
        {
            return StateKind.Looking;
        }

        return slice.Places[place].IsScheduled
            ? StateKind.Consulting
            : throw new InvalidOperationException($"{slice.Places[place]} was forgotten while it was needed.");
    }

    private bool CanFire(SlicedActivity activity, short[] marking, out int wanted)
    {
        if (activity.Selector.Evaluate(marking, out wanted) == NetExpression.Unknown)
        {
            return false;
        }

        foreach (var changes in activity.Cases)
        {
            foreach (var change in changes)
            {
                var when = IsOpen(change.Place, marking) ? change.When.Evaluate(marking, out wanted) : 0;
                if (
                    when == NetExpression.Unknown
                    || (when != 0 && change.Value.Evaluate(marking, out wanted) == NetExpression.Unknown)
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
        marking[place] != NetExpression.Unknown && !slice.IsFinal(place, marking[place]);

    private NetState Firing(NetState state, int index)
    {
        var activity = slice.Activities[index];
        state.Kind = StateKind.Firing;
        state.Subject = index;
        state.Next = new NetState?[activity.Cases.Length];
        state.Chances = new double[activity.Cases.Length];
        activity.Chances(activity.Selector.Evaluate(state.Marking), state.Chances);
        return state;
    }

    private NetState Fire(short[] before, SlicedActivity activity, int outcome)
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
            copy[place] = NetExpression.Unknown;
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
