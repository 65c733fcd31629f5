namespace Parapet.Core.Nets;

/// <summary>
/// The part of a net that can influence one reward variable, which is a predicate on the marking at the end. Both
/// solvers run on it.
/// </summary>
internal sealed class Slice
{
    private const int MostCachedTokens = 64;

    private readonly Dictionary<NetPlace, int> indexOfPlace = [];
    private readonly Dictionary<Activity, int> indexOfActivity;
    private readonly Finality[]?[] finalities;

    /// <param name="net">The net.</param>
    /// <param name="reward">The predicate whose probability is wanted.</param>
    /// <param name="whole">Whether to keep every activity, whatever it influences.</param>
    public Slice(Net net, Expression reward, bool whole = false)
    {
        var places = new List<NetPlace>();
        Reward = Bind(reward);
        foreach (var change in whole ? net.Activities.SelectMany(activity => activity.Changes) : [])
        {
            Bind(change.Place);
        }

        var reached = new SortedDictionary<int, (SlicedActivity Head, Dictionary<PlaceChange, SlicedChange> Changes)>();
        for (var place = 0; place < places.Count; place++)
        {
            foreach (var writer in net.WritersOf(places[place]))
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
                    reached[writer] = found = (head, []);
                }

                foreach (var change in source.Changes.Where(change => change.Place == places[place]))
                {
                    found.Changes[change] = new SlicedChange(place, Bind(change.Value), Bind(change.When));
                }
            }
        }

        Places = places;
        Activities =
        [
            .. reached
                .Values.Where(found => found.Head.Guard.Constant != 0)
                .Select(found => WithChanges(found.Head, found.Changes)),
        ];
        indexOfActivity = Activities.Index().ToDictionary(pair => pair.Item.Source, pair => pair.Index);
        FirstTimed = Activities.Count(activity => activity.Timing is null);
        var writers = Activities
            .Index()
            .SelectMany(a => a.Item.Changes.Select(c => (c.Place, a.Index)).Distinct())
            .ToLookup(w => w.Place, w => w.Index);
        Writers = [.. Enumerable.Range(0, places.Count).Select(place => writers[place].ToArray())];
        finalities = new Finality[]?[places.Count];
        Hidden = [.. Enumerable.Range(0, places.Count).Select(place => HiddenPlace.Find(this, place))];
        Start = [.. places.Select((place, i) => Hidden[i] is null ? (short)place.Initial : Expression.Unknown)];

        Expression Bind(Expression expression) =>
            net.Expand(expression)
                .Replace(
                    (place, _) =>
                    {
                        if (indexOfPlace.TryAdd(place, places.Count))
                        {
                            places.Add(place);
                        }

                        return Expression.Read(place, indexOfPlace[place]);
                    }
                );
    }

    private enum Finality : byte
    {
        Undecided,
        Final,
        Passing,
    }

    public IReadOnlyList<NetPlace> Places { get; }

    /// <summary>
    /// The instantaneous ones in the order in which they fire, and from <see cref="FirstTimed"/> on the timed ones.
    /// </summary>
    public SlicedActivity[] Activities { get; }

    public int FirstTimed { get; }

    public Expression Reward { get; }

    /// <summary>For each place, the activities that change it.</summary>
    public int[][] Writers { get; }

    /// <summary>For each place, how to find its marking if it can stay unknown until something reads it.</summary>
    public HiddenPlace?[] Hidden { get; }

    /// <summary>The marking at time zero, with hidden places unknown.</summary>
    public short[] Start { get; }

    /// <summary>The index of a place, or −1 if it is outside the slice.</summary>
    public int IndexOf(NetPlace place) => indexOfPlace.GetValueOrDefault(place, -1);

    /// <summary>The index of an activity, or −1 if it is outside the slice.</summary>
    public int IndexOf(Activity activity) => indexOfActivity.GetValueOrDefault(activity, -1);

    /// <summary>Whether an activity is the one of a hidden place.</summary>
    public bool IsHidden(int activity) =>
        Activities[activity].Cases[0] is [var change] && Hidden[change.Place] is not null;

    /// <summary>The value of an expression when nothing is known but the marking of one place.</summary>
    public static int? Given(Expression expression, int place, int tokens) =>
        expression.Replace((_, index) => index == place ? (Expression)tokens : null).Constant;

    /// <summary>
    /// Whether a place that holds these tokens will hold them for good, whatever the rest of the marking.
    /// </summary>
    public bool IsFinal(int place, int tokens)
    {
        if (tokens >= MostCachedTokens)
        {
            return Decide(place, tokens);
        }

        // Threads that race here store the same answers, a byte at a time.
        var known = finalities[place] ??= new Finality[MostCachedTokens];
        if (known[tokens] == Finality.Undecided)
        {
            known[tokens] = Decide(place, tokens) ? Finality.Final : Finality.Passing;
        }

        return known[tokens] == Finality.Final;
    }

    private static SlicedActivity WithChanges(SlicedActivity head, Dictionary<PlaceChange, SlicedChange> changes) =>
        head with
        {
            Cases =
            [
                .. head.Source.Cases.Select(outcome =>
                    head.Source.Gate.Changes.Concat(outcome.OutputGate)
                        .Where(changes.ContainsKey)
                        .Select(change => changes[change])
                        .ToArray()
                ),
            ],
        };

    private bool Decide(int place, int tokens) =>
        !Places[place].IsScheduled
        && Writers[place]
            .Select(writer => Activities[writer])
            .All(activity =>
                Given(activity.Guard, place, tokens) == 0
                || activity
                    .Changes.Where(change => change.Place == place)
                    .All(change =>
                        Given(change.When, place, tokens) == 0 || Given(change.Value, place, tokens) == tokens
                    )
            );
}
