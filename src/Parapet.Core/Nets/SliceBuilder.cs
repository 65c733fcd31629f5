namespace Parapet.Core.Nets;

/// <summary>
/// Finds the places and activities that can influence some expressions, by following who changes what.
/// </summary>
internal sealed class SliceBuilder(Net net)
{
    private readonly SortedDictionary<int, ReachedActivity> reached = [];

    public List<NetPlace> Places { get; } = [];

    public Dictionary<NetPlace, int> IndexOfPlace { get; } = [];

    /// <summary>The expression in terms of the slice's places, which grow by those that it reads.</summary>
    public NetExpression Bind(NetExpression expression) =>
        expression.Constant is null ? net.Expand(expression).Replace(ReadByIndex) : expression;

    /// <summary>The activities that change the places so far, and so on backwards, in the order of the net.</summary>
    public SlicedActivity[] FindActivities()
    {
        for (var place = 0; place < Places.Count; place++)
        {
            foreach (var writer in net.WritersOf(Places[place]))
            {
                Reach(writer, place);
            }
        }

        var activities = new List<SlicedActivity>();
        foreach (var activity in reached.Values)
        {
            if (activity.Head.Guard.Constant != 0)
            {
                activities.Add(WithChanges(activity));
            }
        }

        return [.. activities];
    }

    private static SlicedActivity WithChanges(ReachedActivity activity)
    {
        var source = activity.Head.Source;
        var cases = new SlicedChange[source.Cases.Count][];
        for (var outcome = 0; outcome < cases.Length; outcome++)
        {
            var kept = new List<SlicedChange>();
            foreach (var change in source.Gate.Changes.Concat(source.Cases[outcome].OutputGate))
            {
                if (activity.Changes.TryGetValue(change, out var sliced))
                {
                    kept.Add(sliced);
                }
            }

            cases[outcome] = [.. kept];
        }

        return activity.Head with
        {
            Cases = cases,
        };
    }

    private NetExpression ReadByIndex(NetPlace place, int formerIndex)
    {
        if (IndexOfPlace.TryAdd(place, Places.Count))
        {
            Places.Add(place);
        }

        return NetExpression.Read(place, IndexOfPlace[place]);
    }

    private void Reach(int writer, int place)
    {
        var source = net.Activities[writer];
        if (!reached.TryGetValue(writer, out var found))
        {
            var head = new SlicedActivity(
                source,
                Bind(source.Gate.Predicate),
                Bind(source.Selector),
                Bind(source.Reactivation),
                []
            );
            found = new ReachedActivity(head, []);
            reached[writer] = found;
        }

        foreach (var change in source.Changes)
        {
            if (change.Place == Places[place])
            {
                found.Changes[change] = new SlicedChange(place, Bind(change.Value), Bind(change.When));
            }
        }
    }

    private sealed record ReachedActivity(SlicedActivity Head, Dictionary<PlaceChange, SlicedChange> Changes);
}
