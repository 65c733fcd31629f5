using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// What is known of a chain so far, on the way back from its ordered event. Sets of loops are masks of the order set.
/// </summary>
/// <param name="Rule">The first rule that it has matched, or <see cref="NoRule"/>.</param>
/// <param name="Defeated">The loops that structure takes from it.</param>
/// <param name="Starved">
/// The loops that must open a valve, and will be defeated if this stop of the flow ends in a blockage.
/// </param>
/// <param name="Escaping">The loops that must close a valve which this high flow has not yet come to.</param>
/// <param name="Active">The indirect loops that see it.</param>
/// <param name="Met">The members of combinations that it has matched.</param>
internal readonly record struct ChainState(
    int Rule,
    ulong Defeated,
    ulong Starved,
    ulong Escaping,
    ulong Active,
    ulong Met
)
{
    public const int NoRule = int.MaxValue;

    public static ChainState Blank { get; } = new(NoRule, 0, 0, 0, 0, 0);

    public ChainState With(ChainState marks) =>
        new(
            Math.Min(Rule, marks.Rule),
            Defeated | marks.Defeated,
            Starved,
            Escaping,
            Active | marks.Active,
            Met | marks.Met
        );
}

/// <summary>The orders of a whole chain.</summary>
/// <param name="Causal">The order that it reaches with no further failure; −1 if it does not count by itself.</param>
/// <param name="Limiting">The highest order that it can reach.</param>
/// <param name="Lost">The loops that give no protection against it.</param>
/// <param name="Defeated">Those of them that structure takes away.</param>
/// <param name="Met">The members of combinations that it matches.</param>
/// <param name="Rule">The rule that orders it.</param>
/// <param name="IsUnreviewed">Whether neither a rule nor structure settles it.</param>
internal readonly record struct ChainOrders(
    int Causal,
    int Limiting,
    ulong Lost,
    ulong Defeated,
    ulong Met,
    OrderRule? Rule,
    bool IsUnreviewed
);

/// <summary>
/// Orders the chains of one ordered event, a step at a time, by its rules and by the structure of the plant.
/// </summary>
internal sealed class ChainOrdering
{
    // Stands in the masks for an event that is only measured: a complete stop takes it to its highest order.
    private const ulong Stop = 1UL << OrderSet.MostLoops;

    private readonly EventNetwork network;
    private readonly IndirectMeasurement sight;
    private readonly List<OrderRule> rules;
    private readonly List<EventName> members;
    private readonly ulong indirect;
    private readonly HashSet<string> tags;
    private readonly Dictionary<(PlantEvent, int?), ChainState> marks = [];
    private readonly Dictionary<(ChainState, bool), ChainOrders> rulings = [];
    private readonly HashSet<PlantEvent> minded;

    public ChainOrdering(EventNetwork network, PlantEvent owner, OrderSet orderSet)
    {
        (this.network, OrderSet, Authority, sight) = (
            network,
            orderSet,
            new Authority(network, orderSet),
            new IndirectMeasurement(network, orderSet.Deviation.Word)
        );
        rules = [.. orderSet.Rules.Where(rule => !rule.IsCombination)];
        members = [.. orderSet.Rules.Where(rule => rule.IsCombination).SelectMany(rule => rule.Via).Distinct()];
        indirect = orderSet.Mask(loop => loop.Loop.Measures is not null);
        tags =
        [
            orderSet.Deviation.Tag,
            .. orderSet
                .Rules.SelectMany(rule => rule.Via)
                .Concat(orderSet.Loops.SelectMany(loop => loop.Loop.DefeatedBy))
                .Select(name => name.Tag),
            .. orderSet.Loops.SelectMany(Authority.FailuresToAct).Select(fault => fault.Tag),
        ];
        Start = Enter(ChainState.Blank, owner, owner);
        minded = FindMinded(owner);
    }

    public OrderSet OrderSet { get; }

    public Authority Authority { get; }

    public ChainState Start { get; }

    /// <summary>False if every chain through this event will be ruled alike, whatever lies beyond it.</summary>
    public bool Minds(PlantEvent next, ChainState state) =>
        minded.Contains(next) || (state.Starved | state.Escaping) != 0;

    public ulong MemberBit(EventName member) => 1UL << members.IndexOf(member);

    /// <summary>Goes back from an event along one term of a cause.</summary>
    public ChainState Step(ChainState state, PlantEvent from, EventCause cause, PlantEvent next)
    {
        var defeated = Authority.Seized(cause);
        foreach (var term in cause.Terms)
        {
            state = state.With(Marks(term, null));
            defeated |=
                term.Fault is null ? 0
                : term.Fault.IsLeak ? state.Escaping
                : state.Starved;
            if (state.Active != 0 && term.Fault is { IsLeak: true } leak)
            {
                state = state with { Active = state.Active & ~OrderSet.Mask(loop => sight.Misses(loop, leak)) };
            }
        }

        defeated |= cause is { IsResponse: true, Agent.Loop.IsControl: false } ? state.Starved : 0;
        return Enter(state with { Defeated = state.Defeated | defeated }, from, next);
    }

    /// <summary>Ends a chain at one order of another ordered event.</summary>
    public ChainState AtBase(ChainState state, PlantEvent ordered, int order) => state.With(Marks(ordered, order));

    /// <param name="state">A chain that has ended.</param>
    /// <param name="isPessimistic">Whether an unreviewed chain gets the highest order in place of 0.</param>
    public ChainOrders Rule(ChainState state, bool isPessimistic)
    {
        if (rulings.TryGetValue((state, isPessimistic), out var known))
        {
            return known;
        }

        var rule = state.Rule == ChainState.NoRule ? null : rules[state.Rule];
        var lost = state.Defeated | Authority.Powerless | (indirect & ~state.Active);
        var isSettled = OrderSet.IsControlled
            ? !OrderSet.Holds(1, state.Defeated) && (Authority.Partial & ~lost) == 0
            : (state.Defeated & Stop) != 0;
        var isUnreviewed = rule is null && !isSettled;
        var isHighest = (isUnreviewed && isPessimistic) || (!OrderSet.IsControlled && isSettled);
        return rulings[(state, isPessimistic)] = Rule(rule, lost, isHighest) with
        {
            Defeated = state.Defeated,
            Met = state.Met,
            IsUnreviewed = isUnreviewed,
        };
    }

    /// <summary>The orders that a rule gives, raised past each order whose protection is lost.</summary>
    public ChainOrders Rule(OrderRule? rule, ulong lost, bool isHighest = false)
    {
        var limiting = rule?.Limiting ?? OrderSet.Highest;
        var causal =
            isHighest ? limiting
            : rule is null ? 0
            : rule.Causal ?? limiting;
        while (causal < limiting && !OrderSet.Holds(causal + 1, lost))
        {
            causal++;
        }

        return new ChainOrders(rule?.IsInvalid == true ? -1 : causal, limiting, lost, 0, 0, rule, IsUnreviewed: false);
    }

    private ChainState Enter(ChainState state, PlantEvent from, PlantEvent next)
    {
        if (next.Deviation is not { IsFlow: true } flow)
        {
            var isEmpty = next.Deviation is { Of.Variable: Variable.Level, Word: Word.None };
            return next.IsGroup
                ? state
                : state with
                {
                    Defeated = state.Defeated | (isEmpty ? state.Starved : 0),
                    Starved = 0,
                    Escaping = 0,
                };
        }

        var needs = Authority.Needs(flow);
        if (flow.Word is not (Word.High or Word.Some))
        {
            var starved = state.Starved | needs.MustFlow | (OrderSet.IsControlled ? 0 : Stop);
            return state with { Starved = flow.Word == Word.None ? starved : 0, Escaping = 0 };
        }

        var near =
            (next.View == View.FromDownstream ? 0 : needs.BeforeValve)
            | (next.View == View.FromUpstream ? 0 : needs.AfterValve);
        var aside =
            state.Escaping & ~near & ~(from.Deviation is { IsFlow: true } last ? Authority.Needs(last).AtValve : 0);
        var isAround = network.Flowsheet.Line(flow.Tag)?.IsOpen == false;
        var unshut =
            (next.View == View.FromUpstream ? 0 : needs.SideFeed)
            | (next.View == View.FromDownstream ? 0 : needs.SideOutlet);
        return state with
        {
            Defeated = state.Defeated | unshut | (isAround ? aside : 0),
            Starved = 0,
            Escaping = near | aside,
        };
    }

    private ChainState Marks(PlantEvent step, int? order)
    {
        if (indirect == 0 && !tags.Contains(step.Tag))
        {
            return ChainState.Blank;
        }

        if (!marks.TryGetValue((step, order), out var found))
        {
            var rule = rules.FindIndex(each => step.Answers(each.Via[0], order));
            var isBurst =
                step.Fault is { Mode: Modes.Burst } burst
                && burst.Tag == OrderSet.Deviation.Tag
                && OrderSet.Deviation.Word == Word.Low;
            var defeated = OrderSet.Mask(loop =>
                isBurst
                || loop.Loop.DefeatedBy.Any(name => step.Answers(name, order))
                || Authority.FailuresToAct(loop).Contains(step.Fault)
            );
            var met = members
                .Where(member => step.Answers(member, order))
                .Aggregate(0UL, (mask, member) => mask | MemberBit(member));
            var active = OrderSet.Mask(loop => loop.Loop.Measures is not null && sight.Sees(loop, step, order));
            marks[(step, order)] = found = new ChainState(
                rule < 0 ? ChainState.NoRule : rule,
                defeated,
                0,
                0,
                active,
                met
            );
        }

        return found;
    }

    // The events from which a chain can still reach something that bears on its orders.
    private HashSet<PlantEvent> FindMinded(PlantEvent owner)
    {
        List<PlantEvent> inner = [owner];
        HashSet<PlantEvent> seen = [owner],
            found = [];
        for (var i = 0; i < inner.Count; i++)
        {
            foreach (var term in inner[i].Terms)
            {
                if (seen.Add(term))
                {
                    if (Bears(term))
                    {
                        found.Add(term);
                    }

                    if (term is { OrderSet: null, Fault: null })
                    {
                        inner.Add(term);
                    }
                }
            }
        }

        // Causes mostly come after their effects in the list, so a few passes from its end are enough.
        for (var count = -1; count < found.Count;)
        {
            count = found.Count;
            for (var i = inner.Count - 1; i > 0; i--)
            {
                foreach (var term in inner[i].Terms)
                {
                    if (found.Contains(term))
                    {
                        found.Add(inner[i]);
                        break;
                    }
                }
            }
        }

        return found;
    }

    private bool Bears(PlantEvent step) =>
        (step.Deviation is { IsFlow: true } flow && (Authority.Needs(flow) != default || !OrderSet.IsControlled))
        || (
            (indirect != 0 || tags.Contains(step.Tag))
            && (IsMarked(step) || OrderSet.Loops.Any(loop => loop.Tag == step.Tag))
        );

    private bool IsMarked(PlantEvent step) =>
        Marks(step, null) != ChainState.Blank
        || Enumerable.Range(0, step.OrderSet?.Highest + 1 ?? 0).Any(order => Marks(step, order) != ChainState.Blank);
}
