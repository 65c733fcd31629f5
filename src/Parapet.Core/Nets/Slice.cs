namespace Parapet.Core.Nets;

/// <summary>
/// The part of a net that can influence one reward variable, which is a predicate on the marking at the end. Both
/// solvers run on it.
/// </summary>
internal sealed class Slice
{
    private const int MostCachedTokens = 64;

    private readonly Dictionary<NetPlace, int> indexOfPlace;
    private readonly Dictionary<Activity, int> indexOfActivity = [];
    private readonly Finality[]?[] finalities;

    /// <param name="net">The net.</param>
    /// <param name="reward">The predicate whose probability is wanted.</param>
    /// <param name="whole">Whether to keep every activity, whatever it influences.</param>
    public Slice(Net net, NetExpression reward, bool whole = false)
    {
        var builder = new SliceBuilder(net);
        Reward = builder.Bind(reward);
        foreach (var change in whole ? net.Activities.SelectMany(activity => activity.Changes) : [])
        {
            builder.Bind(change.Place);
        }

        Activities = builder.FindActivities();
        Places = builder.Places;
        indexOfPlace = builder.IndexOfPlace;
        Writers = new int[Places.Count][];
        Array.Fill(Writers, []);
        for (var index = 0; index < Activities.Length; index++)
        {
            var activity = Activities[index];
            indexOfActivity[activity.Source] = index;
            FirstTimed += activity.Timing is null ? 1 : 0;
            HasConsequences |= activity.Source.AfterWork == AfterWork.FollowsOn;
            foreach (var change in activity.Changes)
            {
                if (!Writers[change.Place].Contains(index))
                {
                    Writers[change.Place] = [.. Writers[change.Place], index];
                }
            }
        }

        finalities = new Finality[]?[Places.Count];
        Hidden = new HiddenPlace?[Places.Count];
        Start = new short[Places.Count];
        for (var place = 0; place < Places.Count; place++)
        {
            Hidden[place] = HiddenPlace.Find(this, place);
            Start[place] = Hidden[place] is null ? (short)Places[place].Initial : NetExpression.Unknown;
        }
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

    public NetExpression Reward { get; }

    /// <summary>Whether the reward can still come about after the work.</summary>
    public bool HasConsequences { get; }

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
    public static int? Given(NetExpression expression, int place, int tokens) =>
        expression.Replace((_, index) => index == place ? (NetExpression)tokens : null).Constant;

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

    /// <summary>Whether a change leaves its place with tokens that keep an activity from ever firing again.</summary>
    public bool DisablesForGood(SlicedChange change, SlicedActivity activity) =>
        change.Value.Constant is { } tokens
        && IsFinal(change.Place, tokens)
        && Given(activity.Guard, change.Place, tokens) == 0;

    private bool Decide(int place, int tokens)
    {
        foreach (var writer in Writers[place])
        {
            if (Given(Activities[writer].Guard, place, tokens) == 0)
            {
                continue;
            }

            foreach (var change in Activities[writer].ChangesOf(place))
            {
                if (Given(change.When, place, tokens) != 0 && Given(change.Value, place, tokens) != tokens)
                {
                    return false;
                }
            }
        }

        return !Places[place].IsScheduled;
    }
}
