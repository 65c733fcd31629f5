namespace Parapet.Core.Nets.Exact;

/// <summary>
/// Slices a net again in each state. Places that have reached a final marking rule some activities out for good; what
/// only those would read is forgotten, so that states which differ in nothing else become one. This is what keeps 60
/// detectors from making 2⁶⁰ states: each is looked at, has its try and is forgotten, while only the power that they
/// share is remembered.
/// </summary>
internal sealed class Relevance
{
    private readonly Slice slice;
    private readonly PlaceInfluence[][] influences;
    private readonly PlaceInfluence reward;
    private readonly short[] final;
    private readonly bool[] needed;
    private readonly bool[] live;
    private readonly Stack<int> open = new();

    public Relevance(Slice slice)
    {
        this.slice = slice;
        influences = new PlaceInfluence[slice.Places.Count][];
        for (var place = 0; place < influences.Length; place++)
        {
            influences[place] = Array.ConvertAll(slice.Writers[place], writer => InfluenceOn(place, writer));
        }

        reward = new PlaceInfluence(slice, -1, NetExpression.True, [slice.Reward], []);
        final = new short[slice.Places.Count];
        needed = new bool[slice.Places.Count];
        live = new bool[slice.Activities.Length];
    }

    /// <summary>
    /// For each activity, whether it could still influence the reward in the marking last given to
    /// <see cref="Forget"/>.
    /// </summary>
    public ReadOnlySpan<bool> Live => live;

    /// <summary>Makes unknown every place that can no longer influence the reward.</summary>
    public void Forget(short[] marking)
    {
        for (var place = 0; place < marking.Length; place++)
        {
            final[place] =
                marking[place] != NetExpression.Unknown && slice.IsFinal(place, marking[place])
                    ? marking[place]
                    : NetExpression.Unknown;
        }

        Array.Clear(needed);
        Array.Clear(live);
        Follow(reward);
        while (open.TryPop(out var place))
        {
            foreach (var influence in influences[place])
            {
                live[influence.Activity] |= Follow(influence);
            }
        }

        for (var place = 0; place < marking.Length; place++)
        {
            marking[place] = needed[place] ? marking[place] : NetExpression.Unknown;
        }
    }

    private bool Follow(PlaceInfluence influence)
    {
        influence.Update(final);
        foreach (var place in influence.Needs)
        {
            if (!needed[place] && final[place] == NetExpression.Unknown)
            {
                open.Push(place);
            }

            needed[place] = true;
        }

        return influence.IsPossible;
    }

    private PlaceInfluence InfluenceOn(int place, int writer)
    {
        var activity = slice.Activities[writer];
        return new PlaceInfluence(slice, writer, activity.Guard, [activity.Selector], [.. activity.ChangesOf(place)]);
    }

    /// <summary>
    /// What decides whether and how one activity changes one place. Most states leave it as it was, so the last answer
    /// is kept.
    /// </summary>
    private sealed class PlaceInfluence
    {
        private readonly NetExpression guard;
        private readonly NetExpression[] values;
        private readonly SlicedChange[] changes;
        private readonly int[] inputs;
        private readonly short[] seen;

        public PlaceInfluence(
            Slice slice,
            int activity,
            NetExpression guard,
            NetExpression[] values,
            SlicedChange[] changes
        )
        {
            Activity = activity;
            this.guard = guard;
            this.values = values;
            this.changes = changes;
            HashSet<NetPlace> read = [.. guard.Reads];
            foreach (var value in values)
            {
                read.UnionWith(value.Reads);
            }

            foreach (var change in changes)
            {
                read.UnionWith(change.When.Reads);
                read.UnionWith(change.Value.Reads);
            }

            inputs = [.. read.Select(slice.IndexOf)];
            seen = new short[inputs.Length];
            Decide(new short[slice.Places.Count]);
        }

        public int Activity { get; }

        public bool IsPossible { get; private set; }

        /// <summary>The places that it hangs on; or, when it is not possible, those that show this.</summary>
        public int[] Needs { get; private set; } = [];

        public void Update(short[] final)
        {
            var same = true;
            for (var i = 0; i < inputs.Length; i++)
            {
                same &= seen[i] == final[inputs[i]];
                seen[i] = final[inputs[i]];
            }

            if (!same)
            {
                Decide(final);
            }
        }

        private void Decide(short[] final)
        {
            var needs = new List<int>();
            var isEnabled = guard.Evaluate(final) != 0;
            IsPossible = isEnabled && changes.Length == 0;
            foreach (var change in isEnabled ? changes : [])
            {
                change.When.CollectNeeds(final, needs);
                if (change.When.Evaluate(final) != 0)
                {
                    IsPossible = true;
                    change.Value.CollectNeeds(final, needs);
                }
            }

            if (IsPossible || !isEnabled)
            {
                guard.CollectNeeds(final, needs);
            }

            foreach (var value in IsPossible ? values : [])
            {
                value.CollectNeeds(final, needs);
            }

            Needs = [.. needs];
        }
    }
}
