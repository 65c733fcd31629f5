using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Physics;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// An event in the setting in which a walk has come to it. Ways that lead to it in the same setting share it, so the
/// visits form a graph, which has cycles where the plant has feedback.
/// </summary>
internal sealed class Visit(VisitKey key, Bits barred)
{
    public PlantEvent Event => key.Entry.Event;

    public VisitKey Key => key;

    /// <summary>What every way to it bars.</summary>
    public Bits Barred => barred;

    /// <summary>Any one of them brings it about.</summary>
    public List<Way> Ways { get; set; } = [];

    /// <summary>If it lies on chains, the orders that they can end with.</summary>
    public List<ChainOrders> Endings { get; } = [];

    public bool IsWaiting { get; set; }
}

/// <summary>The setting of a visit.</summary>
/// <param name="Entry">The event.</param>
/// <param name="Ordering">If it is ordered, its own. If it lies on a chain, that of the chain's ordered event.</param>
/// <param name="State">What is known of that chain.</param>
/// <param name="Doubt">If only some of its causes are wanted, which.</param>
/// <param name="Recent">The last steps of the way to it.</param>
internal readonly record struct VisitKey(
    RegisteredEvent Entry,
    ChainOrdering? Ordering,
    ChainState State,
    CreditInDoubt? Doubt,
    RecentSteps Recent
);

/// <summary>
/// Follows a chain on beyond the ordered event at its end, to find the causes against which some loops have no credit:
/// a fire behind a high temperature, for a trip that shuts the steam.
/// </summary>
/// <param name="Ordering">That of the chain's own ordered event.</param>
/// <param name="Loops">The loops that must turn out to have no credit.</param>
/// <param name="State">What is known so far.</param>
/// <param name="Passed">How many ordered events it has been followed through.</param>
internal sealed record CreditInDoubt(ChainOrdering Ordering, ulong Loops, ChainState State, int Passed);

/// <summary>A cause of a visit, with the visit of each of its terms.</summary>
/// <param name="Cause">The cause.</param>
/// <param name="Links">One for each term.</param>
/// <param name="Main">The term along which a chain is followed.</param>
/// <param name="Ending">The orders of the chain, if it ends at that term.</param>
internal sealed record Way(EventCause Cause, TermVisit[] Links, int Main, ChainOrders? Ending);

/// <summary>A visit, and the order of it that is needed if it is ordered.</summary>
internal readonly record struct TermVisit(Visit Visit, int Order);

/// <summary>The last steps of a way, each with the marks that it bars. Compared by content.</summary>
internal sealed class RecentSteps : IEquatable<RecentSteps>
{
    private readonly PassedStep[] steps;
    private readonly int hash;

    private RecentSteps(PassedStep[] steps)
    {
        this.steps = steps;
        foreach (var step in steps)
        {
            hash = (hash * 31) + step.Number;
        }
    }

    public static RecentSteps None { get; } = new([]);

    public RecentSteps Then(RegisteredEvent passed) => new([.. steps, new PassedStep(passed.Number, passed.Bars)]);

    public RecentSteps ThenAcross(int junction) => new([.. steps, new PassedStep(~junction, [junction])]);

    /// <summary>The latest so many of those that bar something behind an event.</summary>
    public RecentSteps Bearing(RegisteredEvent next, int most)
    {
        List<PassedStep> kept = [];
        for (var at = steps.Length - 1; at >= 0 && kept.Count < most; at--)
        {
            if (steps[at].Bars.Exists(next.Behind.Has))
            {
                kept.Add(steps[at]);
            }
        }

        kept.Reverse();
        return kept.Count == steps.Length ? this : new RecentSteps([.. kept]);
    }

    public bool Equals(RecentSteps? other) =>
        other is not null && hash == other.hash && steps.AsSpan().SequenceEqual(other.steps);

    public override bool Equals(object? obj) => Equals(obj as RecentSteps);

    public override int GetHashCode() => hash;

    private readonly record struct PassedStep(int Number, List<int> Bars)
    {
        public bool Equals(PassedStep other) => Number == other.Number;

        public override int GetHashCode() => Number;
    }
}
