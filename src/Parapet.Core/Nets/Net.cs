namespace Parapet.Core.Nets;

/// <summary>A stochastic activity network: subnets, joined by the places that they share.</summary>
internal sealed class Net
{
    // A check whose expression would grow past these stays an activity, which bounds the work and the stack.
    private const int MostInlinedTerms = 100_000;
    private const int MostInlinedDepth = 300;

    private readonly Dictionary<NetPlace, Expression> inlined = [];
    private readonly ILookup<NetPlace, int> writers;

    public Net(params IReadOnlyList<Subnet> subnets)
    {
        Subnets = subnets;
        var checks = subnets.SelectMany(subnet => subnet.Checks).ToList();
        InlineChecks(checks);
        var kept = checks.Where(check => !inlined.ContainsKey(check.Place)).Select(check => check.AsActivity());
        Activities =
        [
            .. kept.Concat(subnets.SelectMany(s => s.Activities))
                .OrderBy(a => a.Timing is not null)
                .ThenByDescending(a => a.Priority),
        ];
        writers = Activities
            .Index()
            .SelectMany(pair => pair.Item.Changes.Select(change => (change.Place, pair.Index)).Distinct())
            .ToLookup(pair => pair.Place, pair => pair.Index);
        if (writers.FirstOrDefault(group => group.Key.IsScheduled || inlined.ContainsKey(group.Key)) is { } clash)
        {
            throw new ArgumentException(
                $"An activity changes {clash.Key}, which a timeline or a check sets.",
                nameof(subnets)
            );
        }
    }

    public IReadOnlyList<Subnet> Subnets { get; }

    /// <summary>The instantaneous ones in the order in which they fire, and then the timed ones.</summary>
    public IReadOnlyList<Activity> Activities { get; }

    /// <summary>Whether some checks feed each other in a circle.</summary>
    public bool HasCircularChecks { get; private set; }

    /// <summary>The indices of the activities that change a place.</summary>
    public IEnumerable<int> WritersOf(NetPlace place) => writers[place];

    /// <summary>
    /// The expression with each checked place replaced by what it equals, and each that nothing changes by its marking.
    /// </summary>
    public Expression Expand(Expression expression) =>
        expression
            .Replace(Inlined)
            .Replace((place, _) => place.IsScheduled || writers.Contains(place) ? null : (Expression)place.Initial);

    private Expression? Inlined(NetPlace place, int index) => inlined.GetValueOrDefault(place);

    // In topological order. Checks on a circle, or behind one, never come up.
    private void InlineChecks(List<Check> checks)
    {
        var isChecked = checks.Select(check => check.Place).ToHashSet();
        var links = checks
            .SelectMany(check => check.Value.Reads.Where(isChecked.Contains).Select(input => (input, check)))
            .ToList();
        var readers = links.ToLookup(link => link.input, link => link.check);
        var waiting = links.CountBy(link => link.check.Place).ToDictionary();
        var ready = new Queue<Check>(checks.Where(check => !waiting.ContainsKey(check.Place)));
        while (ready.TryDequeue(out var check))
        {
            if (check.Value.Replace(Inlined) is { Size: <= MostInlinedTerms, Depth: <= MostInlinedDepth } value)
            {
                inlined[check.Place] = value;
            }

            foreach (var reader in readers[check.Place].Where(reader => --waiting[reader.Place] == 0))
            {
                ready.Enqueue(reader);
            }
        }

        HasCircularChecks = waiting.Values.Any(count => count > 0);
    }
}
