using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Physics;

/// <summary>
/// Orders the chains of one ordered event, a step at a time. A loop earns credit only if what it does can make up for
/// the chain; the review's rules then say how large the chain is.
/// </summary>
internal sealed class ChainOrdering
{
    // Stands in the masks for an event that is only measured: a complete stop takes it to its highest order.
    private const ulong Stop = 1UL << OrderSet.MostLoops;

    private readonly EventNetwork network;
    private readonly IndirectMeasurement measurement;
    private readonly Shutoff?[] shutoffs;
    private readonly List<OrderRule> rules;
    private readonly List<EventName> members;
    private readonly ulong indirect;
    private readonly ulong controls;
    private readonly Dictionary<OrderedStep, ChainState> marks = [];
    private readonly Dictionary<ChainState, ChainOrders> known = [];
    private readonly Dictionary<PlantEvent, ulong> seeingBeyond = [];

    public ChainOrdering(EventNetwork network, PlantEvent owner, OrderSet orders)
    {
        this.network = network;
        Owner = owner;
        OrderSet = orders;
        Authority = new Authority(network, orders);
        measurement = new IndirectMeasurement(network, orders.Deviation.Word);
        shutoffs = [.. orders.Loops.Select(loop => Shutoff.Of(loop, owner, orders, network.Flowsheet))];
        rules = [.. orders.Rules.Where(rule => !rule.IsCombination)];
        members = [.. orders.Rules.Where(rule => rule.IsCombination).SelectMany(rule => rule.Via).Distinct()];
        indirect = orders.Mask(loop => loop.Loop.Measures is not null);
        controls = orders.Mask(loop => loop.Loop.IsControl);

        // No flow is a step on the chains of a low flow, so a rule may name it.
        var start = owner.Deviation == orders.Deviation ? default : Marks(owner, null);
        for (var index = 0; index < shutoffs.Length; index++)
        {
            if (shutoffs[index]?.AtStart == ShutoffEffect.Undecided)
            {
                start = start with { Undecided = start.Undecided | (1UL << index) };
            }
        }

        Start = Enter(start, owner, owner);
    }

    public PlantEvent Owner { get; }

    public OrderSet OrderSet { get; }

    public Authority Authority { get; }

    public ChainState Start { get; }

    public ulong MemberBit(EventName member) => 1UL << members.IndexOf(member);

    /// <summary>Goes back from an event along one term of a cause.</summary>
    public ChainState Step(ChainState state, PlantEvent from, EventCause cause, PlantEvent next)
    {
        var defeated = Authority.Seized(cause);
        foreach (var term in cause.Terms)
        {
            state = state.With(Marks(term, null));
            if (term.Fault is { } fault)
            {
                defeated |= fault.IsLeak || cause.IsInnerLeak ? state.Escaping : state.Starved;
            }

            if (state.Seeing != 0 && term.Fault is { IsLeak: true } leak)
            {
                state = state with { Seeing = state.Seeing & ~OrderSet.Mask(loop => measurement.Misses(loop, leak)) };
            }
        }

        defeated |= cause is { IsResponse: true, Agent.Loop.IsControl: false } ? state.Starved : 0;
        state = StepShutoffs(state with { Defeated = state.Defeated | defeated }, from, cause, next);
        if (IsBeyondControl(cause, next))
        {
            state = state with { Unable = state.Unable | (controls & ~CutOff(state)) };
        }

        return Enter(state with { Undecided = state.Undecided & ~state.Unable & ~state.Defeated }, from, next);
    }

    /// <summary>Comes to one order of another ordered event.</summary>
    public ChainState At(ChainState state, PlantEvent ordered, int order) => state.With(Marks(ordered, order));

    /// <summary>The loops whose credit against a chain depends on what causes the ordered event at its end.</summary>
    public ulong OpenAt(ChainState state, PlantEvent ordered)
    {
        if (!seeingBeyond.TryGetValue(ordered, out var maySee))
        {
            maySee = OrderSet.Mask(loop => loop.Loop.Measures is not null && measurement.MaySeeBeyond(loop, ordered));
            seeingBeyond[ordered] = maySee;
        }

        var blind = indirect & ~state.Seeing & ~maySee;
        var lost = state.Defeated | state.Unable | Authority.Powerless | blind;
        return (state.Undecided | (indirect & ~state.Seeing)) & ~lost;
    }

    /// <summary>The loops that are sure to act on a chain and to stop it, unless they fail.</summary>
    public ulong Credited(ChainState state) =>
        ~(state.Defeated | state.Unable | state.Undecided | (indirect & ~state.Seeing));

    /// <summary>Whether a rule orders the chain by naming this very end of it.</summary>
    public bool IsRuledBy(ChainState state, PlantEvent ordered, int order) =>
        state.Rule is not null && Marks(ordered, order).Rule == state.Rule;

    /// <summary>
    /// The orders of a chain that has ended. An unreviewed one has causal order 0 before loops drop out.
    /// </summary>
    public ChainOrders OrdersOf(ChainState state)
    {
        if (!known.TryGetValue(state, out var orders))
        {
            known[state] = orders = FindOrders(state);
        }

        return orders;
    }

    /// <summary>The orders that a rule gives, raised past each order whose protection is lost.</summary>
    public ChainOrders OrdersBy(OrderRule? rule, ulong lost)
    {
        var limiting = rule?.Limiting ?? OrderSet.Highest;
        var causal = rule is null ? 0 : rule.Causal ?? limiting;
        while (causal < limiting && !OrderSet.Holds(causal + 1, lost))
        {
            causal++;
        }

        return new ChainOrders(causal, limiting, lost, rule);
    }

    private ChainOrders FindOrders(ChainState state)
    {
        // How much a control valve can do is a matter of size, so a rule may give it credit that it has not by default.
        var rule = state.Rule is { } place ? rules[place] : null;
        var unable = rule is null ? state.Unable : state.Unable & ~controls;
        var lost = state.Defeated | unable | Authority.Powerless | (indirect & ~state.Seeing);
        var orders = OrdersBy(rule, lost) with { Defeated = state.Defeated, Met = state.Met };
        if (!OrderSet.IsControlled)
        {
            return (state.Defeated & Stop) != 0
                ? orders with
                {
                    Causal = orders.Limiting,
                }
                : orders with
                {
                    IsUnreviewed = rule is null,
                };
        }

        var defeatsFirst = !OrderSet.Holds(1, state.Defeated) && (Authority.Partial & ~lost) == 0;
        return orders with { IsUnreviewed = rule is null && !defeatsFirst && orders.Causal < orders.Limiting };
    }

    private ChainState StepShutoffs(ChainState state, PlantEvent from, EventCause cause, PlantEvent next)
    {
        for (var index = 0; state.Undecided >> index != 0; index++)
        {
            var bit = 1UL << index;
            var effect = (state.Undecided & bit) == 0 ? null : shutoffs[index]?.Step(from, cause, next);
            if (effect is ShutoffEffect.StopsIt or ShutoffEffect.CannotStopIt)
            {
                var unable = effect == ShutoffEffect.CannotStopIt ? bit : 0;
                state = state with { Undecided = state.Undecided & ~bit, Unable = state.Unable | unable };
            }
        }

        return state;
    }

    // The loops that are known to stop the chain by shutting.
    private ulong CutOff(ChainState state)
    {
        var shutting = 0UL;
        for (var index = 0; index < shutoffs.Length; index++)
        {
            shutting |= shutoffs[index] is null ? 0 : 1UL << index;
        }

        return shutting & ~state.Undecided & ~state.Unable;
    }

    // Rule 3. The library marks a vessel full of liquid, a runaway and lost stirring. A blow-by is gas in a liquid
    // line.
    private bool IsBeyondControl(EventCause cause, PlantEvent next) =>
        OrderSet.Deviation switch
        {
            { Word: Word.High, Of.Variable: Variable.Temperature } => cause.IsBeyondControl,
            { Word: Word.High, Of.Variable: Variable.Pressure } => cause.IsBeyondControl || IsBlowBy(next),
            _ => false,
        };

    private bool IsBlowBy(PlantEvent step) =>
        step.Deviation is { IsFlow: true, Word: Word.Some, Of.Phase: Phase.Gas }
        && network.Flowsheet.Line(step.Tag) is { } line
        && !network.Flowsheet.PhasesOf(line).Contains(Phase.Gas);

    // Rule 2: what coming to an event does to the loops that need a flow, or must stop one.
    private ChainState Enter(ChainState state, PlantEvent from, PlantEvent next)
    {
        if (next.IsGroup)
        {
            return state;
        }

        var quiet = state with { Starved = 0, Escaping = 0 };
        var needs = Authority.Needs(next.Deviation);
        switch (next.Deviation)
        {
            case { Of.Variable: Variable.Level, Word: Word.None }:
                return quiet with { Defeated = state.Defeated | state.Starved };
            case { IsFlow: true, Word: Word.Reverse }:
                // Gas that comes back from between a pressure and its relief valve is still relieved.
                var isPressure = OrderSet.Deviation.Of.Variable == Variable.Pressure;
                return quiet with { Defeated = state.Defeated | (isPressure ? needs.FlowsAfter : needs.MustFlow) };
            case { IsFlow: true, Word: Word.None }:
                // A stop that is followed back towards a valve may come from beside it, as the duty pump is beside the
                // standby.
                var last = Authority.Needs(from.Deviation);
                var towardsValve =
                    next.View == View.FromDownstream
                        ? last.FlowsAfter & ~last.FlowsBefore
                        : last.FlowsBefore & ~last.FlowsAfter;
                var measured = OrderSet.IsControlled ? 0 : Stop;
                return quiet with { Starved = (state.Starved & ~towardsValve) | needs.MustFlow | measured };
            case { IsFlow: true, Word: Word.High or Word.Some } flow:
                var before = next.View == View.FromDownstream ? 0 : needs.ShutsBefore;
                var after = next.View == View.FromUpstream ? 0 : needs.ShutsAfter;

                // A chain that leads away from a valve has passed it, and so cannot have gone around it.
                var left = Authority.Needs(from.Deviation);
                var passed = next.View == View.FromDownstream ? left.ShutsBefore : left.ShutsAfter;
                var aside = state.Escaping & ~before & ~after & ~passed;
                var around = network.Flowsheet.Line(flow.Tag)?.IsOpen == false ? aside : 0;
                return quiet with { Defeated = state.Defeated | around, Escaping = before | after | aside };
            default:
                return quiet;
        }
    }

    private ChainState Marks(PlantEvent step, int? order)
    {
        if (marks.TryGetValue(new OrderedStep(step, order), out var found))
        {
            return found;
        }

        var rule = rules.FindIndex(each => step.Answers(each.Via[0], order));
        var isBurst = step.Fault?.Mode == Modes.Burst && step.Tag == Owner.Tag && OrderSet.Deviation.Word == Word.Low;
        bool IsDefeated(LoopOperator loop) =>
            isBurst
            || loop.Loop.DefeatedBy.Any(name => step.Answers(name, order))
            || Authority.FailuresToAct(loop).Contains(step.Fault);
        var met = 0UL;
        foreach (var member in members)
        {
            met |= step.Answers(member, order) ? MemberBit(member) : 0;
        }

        return marks[new OrderedStep(step, order)] = new ChainState
        {
            Rule = rule < 0 ? null : rule,
            Met = met,
            Defeated = OrderSet.Mask(IsDefeated),
            Seeing = OrderSet.Mask(loop => measurement.Sees(loop, step, order)),
        };
    }

    private readonly record struct OrderedStep(PlantEvent Event, int? Order);
}
