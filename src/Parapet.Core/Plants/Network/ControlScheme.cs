using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>A plant's loop operators, and the order sets of orders that they give its deviations. Immutable.</summary>
internal sealed class ControlScheme
{
    private readonly Dictionary<string, LoopOperator> byTag;
    private readonly ILookup<string, LoopOperator> byValve;
    private readonly ILookup<string, LoopOperator> byVariableTag;
    private readonly HashSet<string> slaves;
    private readonly ILookup<string, Deviation> named;
    private readonly OrderedDictionary<Deviation, OrderSet> orderSets = [];

    private ControlScheme(IReadOnlyList<LoopOperator> loops, IEnumerable<EventName> names)
    {
        Loops = loops;
        byTag = loops.ToDictionary(loop => loop.Tag);
        byValve = loops
            .SelectMany(
                loop => loop.Actuators.SelectMany(each => each.Tags),
                (loop, tag) => KeyValuePair.Create(tag, loop)
            )
            .ToLookup(pair => pair.Key, pair => pair.Value);
        byVariableTag = loops.ToLookup(loop => loop.Loop.Variable.Tag);
        slaves = [.. loops.Select(loop => loop.Loop.Sets).OfType<string>()];
        named = names.Select(name => name.Deviation).OfType<Deviation>().ToLookup(deviation => deviation.Tag);
    }

    /// <summary>The scheme of the bare process.</summary>
    public static ControlScheme None { get; } = new([], []);

    public IReadOnlyList<LoopOperator> Loops { get; }

    public IEnumerable<OrderSet> OrderSets => orderSets.Values;

    public LoopOperator this[string tag] => byTag[tag];

    /// <summary>Derives the loops' actions and orders. What is wrong goes to <paramref name="problems"/>.</summary>
    public static ControlScheme Of(Plant plant, FaultCatalogue faults, Problems problems)
    {
        LoopActions ActionsIn(Flowsheet flowsheet, Problems found) =>
            new(plant, new EventNetwork(flowsheet, faults, None, plant.Loops), found);
        var orders = LoopOrders.Of(plant);
        var inNormalState = new Problems();
        var actions = ActionsIn(plant.Flowsheet.Running(withModes: false), inNormalState);
        List<LoopOperator> loops = [.. plant.Loops.Select(loop => actions.Derive(loop, orders[loop.Tag]))];
        if (inNormalState.Count > 0)
        {
            // A plant that is idle in its normal state shows what its loops do only in its modes.
            actions = ActionsIn(plant.Flowsheet.Running(withModes: true), problems);
            loops = [.. plant.Loops.Select(loop => actions.Derive(loop, orders[loop.Tag]))];
        }

        return Build(loops, plant.Flowsheet, plant, problems);
    }

    /// <summary>The same loops on a flowsheet whose valves stand otherwise.</summary>
    public ControlScheme On(Flowsheet flowsheet, Plant plant) => Build(Loops, flowsheet, plant, new Problems());

    private static ControlScheme Build(
        IEnumerable<LoopOperator> loops,
        Flowsheet flowsheet,
        Plant plant,
        Problems problems
    )
    {
        var scheme = new ControlScheme(
            [.. loops.Select(loop => loop.On(flowsheet))],
            plant.Rules.SelectMany(rule => rule.Via).Concat(plant.Loops.SelectMany(loop => loop.DefeatedBy))
        );
        foreach (var orderSet in LoopOrders.OrderSets(plant, scheme, problems))
        {
            scheme.orderSets.Add(orderSet.Deviation, orderSet);
        }

        return scheme;
    }

    public OrderSet? OrderSetOf(Deviation deviation) => orderSets.GetValueOrDefault(deviation);

    /// <summary>The loops that move a valve or stop a machine.</summary>
    public IEnumerable<LoopOperator> Moving(string tag) => byValve[tag];

    /// <summary>The relief loops without a valve in a line, whose lifting causes this deviation.</summary>
    public IEnumerable<LoopOperator> Relieving(Deviation deviation) =>
        byVariableTag[deviation.Tag]
            .Where(loop =>
                loop is { Loop.Kind: LoopKind.Relief, Actuators: [] }
                && deviation == loop.Loop.Variable.Is(loop.Prompt.Word.Opposite())
            );

    public bool IsSetByAnother(LoopOperator loop) => slaves.Contains(loop.Tag);

    /// <summary>The loop and, in a cascade, those that it works through.</summary>
    public IEnumerable<LoopOperator> Cascade(LoopOperator loop) =>
        loop.Loop.Sets is { } slave ? [loop, .. Cascade(byTag[slave])] : [loop];

    /// <summary>Whether a rule or a specific failure names exactly this word of the variable.</summary>
    public bool IsNamed(Deviation deviation) =>
        named[deviation.Tag].Any(name => name.Word == deviation.Word && deviation.IsCaseOf(name));

    /// <summary>By default an indirect trip acts once the measured variable's own control has lost it.</summary>
    public int InitiatingOrder(LoopOperator loop, Deviation measured)
    {
        if (loop.Loop.Initiating is not null || loop.Loop.IsControl)
        {
            return loop.Loop.Initiating ?? 0;
        }

        return orderSets.Values.FirstOrDefault(orders => orders.Deviation.IsCaseOf(measured))?.BeyondControl ?? 0;
    }
}
