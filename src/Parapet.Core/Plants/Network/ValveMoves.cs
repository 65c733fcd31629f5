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
            : network.Group(
                $"{unit.Tag} stops",
                () => [new EventCause(own), .. Losses(unit.Needs), .. ByLoops(unit.Tag, opens: false, fully: true)],
                unit
            );
    }

    /// <summary>Why a machine that stands by starts.</summary>
    public IEnumerable<EventCause> Starting(ProcessUnit unit) => ByLoops(unit.Tag, opens: true, fully: true);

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

    private IEnumerable<EventCause> ByLoops(string tag, bool opens, bool fully)
    {
        foreach (var loop in Scheme.Moving(tag))
        {
            foreach (var cause in ByLoop(loop, loop.ActuatorOf(tag), opens, fully))
            {
                if (!cause.IsResponse || !network.IsDefeated(loop))
                {
                    yield return cause with
                    {
                        Agent = loop,
                        Valve = tag,
                    };
                }
            }
        }
    }

    private IEnumerable<EventCause> ByLoop(LoopOperator loop, Actuator actuator, bool opens, bool fully)
    {
        if (loop.Loop.IsControl)
        {
            return ByControl(loop, actuator.OpeningRaises == opens ? Word.High : Word.Low, opens, fully);
        }

        if (!fully)
        {
            return [];
        }

        // Section 11.2.6: an operator may do the wrong thing, and so move a valve either way.
        var wrong = network.Faults.Find(loop.Loop.Operator ?? loop.Tag, Modes.WrongAction);
        EventCause[] mistakes = wrong is null ? [] : [new EventCause(network.Leaf(wrong))];
        return actuator.Opens == opens ? [.. ByTrip(loop), .. mistakes] : mistakes;
    }

    // A failure drives the valve all the way. So does a deviation that the loop cannot hold (equations 8.8 to 8.10).
    private List<EventCause> ByControl(LoopOperator loop, Word drive, bool opens, bool fully)
    {
        List<EventCause> causes = [];
        if (fully)
        {
            causes.Add(new EventCause(network.Leaf(loop.Tag, Modes.Failed(drive))));
            if (!Scheme.IsSetByAnother(loop))
            {
                causes.Add(new EventCause(network.Leaf(loop.Tag, Modes.Set(drive))));
            }
        }

        var shuts = fully && !opens;
        if (!loop.HoldsItsOwnFlow)
        {
            var order = shuts && loop.Loop.Measures is null ? loop.Orders[0] : 0;
            causes.AddRange(Responses(loop.PromptFor(drive.Opposite()), order));
        }

        if (loop.Loop.RatioTo is { } wild)
        {
            causes.AddRange(Responses(wild.Is(shuts ? Word.None : drive), 0));
        }

        return causes;
    }

    private IEnumerable<EventCause> ByTrip(LoopOperator loop)
    {
        var order = loop.Loop.Measures is null ? loop.Orders[0] - 1 : Scheme.InitiatingOrder(loop, loop.Prompt);
        return [new EventCause(network.Leaf(loop.Tag, Modes.FailSafe)), .. Responses(loop.Prompt, order)];
    }

    private IEnumerable<EventCause> Responses(Deviation prompt, int order) =>
        network.Each(prompt).Select(measured => new EventCause(measured) { IsResponse = true, LeastOrder = order });
}
