namespace Parapet.Core.Nets;

/// <summary>A stochastic activity network: subnets, joined by the places that they share.</summary>
internal sealed class Net
{
    // A check whose expression would grow past these stays an activity, which bounds the work and the stack.
    private const int MostInlinedTerms = 100_000;
    private const int MostInlinedDepth = 300;

    private readonly Dictionary<NetPlace, NetExpression> inlined = [];
    private readonly Dictionary<NetPlace, List<int>> writers = [];

    public Net(params IReadOnlyList<Subnet> subnets)
    {
        Subnets = subnets;
        var checks = subnets.SelectMany(subnet => subnet.Checks).ToList();
        InlineChecks(checks);

        var activities = new List<Activity>();
        foreach (var check in checks)
        {
            if (!inlined.ContainsKey(check.Place))
            {
                activities.Add(check.AsActivity());
            }
        }

        activities.AddRange(subnets.SelectMany(subnet => subnet.Activities));
        Activities =
        [
            .. activities
                .OrderBy(activity => activity.Timing is not null)
                .ThenByDescending(activity => activity.Priority),
        ];
        for (var index = 0; index < Activities.Count; index++)
        {
            NoteWrites(index);
        }
    }

    /// <summary>Marked once the work has ended, while what it began runs its course. The solvers set it.</summary>
    public static NetPlace AfterWork { get; } = new("after the work", isScheduled: true);

    public IReadOnlyList<Subnet> Subnets { get; }

    /// <summary>The instantaneous ones in the order in which they fire, and then the timed ones.</summary>
    public IReadOnlyList<Activity> Activities { get; }

    /// <summary>Whether some checks feed each other in a circle.</summary>
    public bool HasCircularChecks { get; private set; }

    /// <summary>The indices of the activities that change a place.</summary>
    public IReadOnlyList<int> WritersOf(NetPlace place) => writers.GetValueOrDefault(place) ?? [];

    /// <summary>
    /// The expression with each checked place replaced by what it equals, and each that nothing changes by its marking.
    /// </summary>
    public NetExpression Expand(NetExpression expression) => expression.Replace(Inlined).Replace(Unchanging);

    private NetExpression? Inlined(NetPlace place, int index) => inlined.GetValueOrDefault(place);

    private NetExpression? Unchanging(NetPlace place, int index) =>
        place.IsScheduled || writers.ContainsKey(place) ? null : (NetExpression)place.Initial;

    private void NoteWrites(int activity)
    {
        foreach (var change in Activities[activity].Changes)
        {
            if (change.Place.IsScheduled || inlined.ContainsKey(change.Place))
            {
                throw new ArgumentException($"An activity changes {change.Place}, which a timeline or a check sets.");
            }

            if (!writers.TryGetValue(change.Place, out var known))
            {
                writers[change.Place] = [activity];
            }
            else if (known[^1] != activity)
            {
                known.Add(activity);
            }
        }
    }

    // In topological order. Checks on a circle, or behind one, never come up.
    private void InlineChecks(List<PlaceCheck> checks)
    {
        var readers = checks.ToDictionary(check => check.Place, _ => new List<PlaceCheck>());
        var inputsLeft = new Dictionary<NetPlace, int>();
        var ready = new Queue<PlaceCheck>();
        foreach (var check in checks)
        {
            inputsLeft[check.Place] = 0;
            foreach (var input in check.Value.Reads)
            {
                if (readers.TryGetValue(input, out var ofInput))
                {
                    ofInput.Add(check);
                    inputsLeft[check.Place]++;
                }
            }

            if (inputsLeft[check.Place] == 0)
            {
                ready.Enqueue(check);
            }
        }

        while (ready.TryDequeue(out var check))
        {
            var value = check.Value.Replace(Inlined);
            if (value.Size <= MostInlinedTerms && value.Depth <= MostInlinedDepth)
            {
                inlined[check.Place] = value;
            }

            foreach (var reader in readers[check.Place])
            {
                if (--inputsLeft[reader.Place] == 0)
                {
                    ready.Enqueue(reader);
                }
            }
        }

        HasCircularChecks = inputsLeft.Values.Any(count => count > 0);
    }
}
