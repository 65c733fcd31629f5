using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// Why a valve opens or closes, or a machine stops: its own failures, lost utilities, and its loops' failures and
/// correct responses (Harris's Tables 9.4 and 9.5).
/// </summary>
internal sealed class ValveMoves(EventNetwork network)
{
    private ControlScheme Scheme => network.Scheme;

    public IEnumerable<EventCause> Opening(LineItem item) =>
        [
            .. Failures(item, ItemEffect.Opens),
            .. Losses(item, FailPosition.Open),
            .. ByLoops(item.Tag, opens: true, fully: true),
        ];

    public IEnumerable<EventCause> Closing(LineItem item, bool fully) =>
        fully
            ?
            [
                .. Failures(item, ItemEffect.Shuts),
                .. Losses(item, FailPosition.Closed),
                .. ByLoops(item.Tag, opens: false, fully: true),
            ]
            : [.. Failures(item, ItemEffect.Restricts), .. ByLoops(item.Tag, opens: false, fully: false)];

    /// <summary>The item's own failures, apart from those that stand inside a failure of one of its loops.</summary>
    public IEnumerable<EventCause> Failures(LineItem item, ItemEffect effect) =>
        Scheme.Moving(item.Tag).Any(loop => loop.Absorbs(item.Tag, effect))
            ? []
            : item
                .Type.ModesThat(effect)
                .Select(mode => new EventCause(network.Leaf(item.Tag, mode)) { Valve = item.Tag });

    public PlantEvent Stop(ProcessUnit unit)
    {
        var own = network.Leaf(unit.Tag, Modes.Stopped);
        return unit.Needs.Count == 0 && !Scheme.Moving(unit.Tag).Any()
            ? own
            : network.Group($"{unit.Tag} stops", () =>
                [new EventCause(own), .. Losses(unit.Needs), .. ByLoops(unit.Tag, opens: false, fully: true)]
            );
    }

    /// <summary>A relief valve with no line of its own lowers its variable when it lifts spuriously.</summary>
    public IEnumerable<EventCause> WithoutValve(Deviation deviation) =>
        Scheme
            .Relieving(deviation)
            .Select(loop => new EventCause(network.Leaf(loop.Tag, Modes.FailSafe)) { Agent = loop });

    private IEnumerable<EventCause> Losses(LineItem item, FailPosition position) =>
        item.Fails == position ? Losses(item.Needs).Select(cause => cause with { Valve = item.Tag }) : [];

    private IEnumerable<EventCause> Losses(IEnumerable<string> utilities) =>
        network
            .Flowsheet.WithTheirNeeds(utilities)
            .Select(utility => new EventCause(network.Leaf(utility, Modes.Lost)));

    private IEnumerable<EventCause> ByLoops(string tag, bool opens, bool fully) =>
        from loop in Scheme.Moving(tag)
        let actuator = loop.ActuatorOf(tag)
        from cause in loop.Loop.IsControl
            ? ByControl(loop, actuator.OpeningRaises == opens ? Word.High : Word.Low, opens, fully)
        : fully && actuator.Opens == opens ? ByTrip(loop)
        : []
        select cause with
        {
            Agent = loop,
            Valve = tag,
        };

    // A failure drives the valve all the way. So does a deviation that the loop cannot hold (equations 8.8 to 8.10).
    private IEnumerable<EventCause> ByControl(LoopOperator loop, Word drive, bool opens, bool fully)
    {
        string[] modes =
            !fully ? []
            : Scheme.IsSetByAnother(loop) ? [Modes.Failed(drive)]
            : [Modes.Failed(drive), Modes.Set(drive)];
        var order = fully && !opens && loop.Loop.Measures is null ? loop.Orders[0] : 0;
        var responses = loop.HoldsItsOwnFlow ? [] : Responses(loop.PromptFor(drive.Opposite()), order);
        var following = loop.Loop.RatioTo is { } wild ? Responses(wild.Is(fully && !opens ? Word.None : drive), 0) : [];
        return [.. modes.Select(mode => new EventCause(network.Leaf(loop.Tag, mode))), .. responses, .. following];
    }

    private IEnumerable<EventCause> ByTrip(LoopOperator loop)
    {
        var order = loop.Loop.Measures is null ? loop.Orders[0] - 1 : Scheme.InitiatingOrder(loop, loop.Prompt);
        return [new EventCause(network.Leaf(loop.Tag, Modes.FailSafe)), .. Responses(loop.Prompt, order)];
    }

    private IEnumerable<EventCause> Responses(Deviation prompt, int order) =>
        network.Each(prompt).Select(measured => new EventCause(measured) { IsResponse = true, LeastOrder = order });
}
