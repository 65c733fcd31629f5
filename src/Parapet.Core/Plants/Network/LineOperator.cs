using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// Folds the failures of a line, its items and its bypasses into its deviations (Harris's Tables 6.1 to 6.3 and 9.3).
/// </summary>
internal sealed class LineOperator(EventNetwork network, UnitModels units, ValveMoves moves)
{
    private readonly LineValves valves = new(network, moves);

    private Flowsheet Flowsheet => network.Flowsheet;

    public IEnumerable<EventCause> CausesOf(ProcessLine line, Deviation deviation, View view) =>
        deviation.Of switch
        {
            { Variable: Variable.Flow, Component: not null } => ComponentFlow(deviation, view),
            { Variable: Variable.Flow } when view == View.Both =>
            [
                .. Flow(line, deviation, View.FromDownstream),
                .. Flow(line, deviation, View.FromUpstream),
            ],
            { Variable: Variable.Flow } => Flow(line, deviation, view),
            { Variable: Variable.Pressure } =>
            [
                .. Pressure(line, deviation),
                .. Arrivals(deviation),
                .. moves.WithoutValve(deviation),
            ],
            _ => Carried(line, deviation),
        };

    private static IEnumerable<EventCause> Past(IEnumerable<EventCause> causes, List<PlantEvent> gates) =>
        causes.Select(cause => cause.Beside(gates));

    private List<EventCause> ComponentFlow(Deviation deviation, View view)
    {
        List<EventCause> causes = [new(network.Of((deviation.Of with { Component = null }).Is(deviation.Word), view))];
        if (deviation.Word != Word.Reverse)
        {
            causes.Add(new(network.Of((deviation.Of with { Variable = Variable.Composition }).Is(deviation.Word))));
        }

        return [.. causes, .. Arrivals(deviation)];
    }

    // A line has the pressure of the unit that it leaves; one from outside has that of the unit that it enters.
    private List<EventCause> Pressure(ProcessLine line, Deviation deviation)
    {
        var end = line.From ?? line.To ?? throw new InvalidOperationException($"{line.Tag} joins no unit.");
        var type = end.Unit.Type;
        return type.EquationsOf(end.Port.Name, Variable.Pressure).Any() || !type.Has(Variable.Pressure)
            ? units.At(end, line, deviation)
            : [new EventCause(network.Of((deviation.Of with { Tag = end.Unit.Tag }).Is(deviation.Word)))];
    }

    // Temperature and composition travel with the flow.
    private List<EventCause> Carried(ProcessLine line, Deviation deviation)
    {
        var causes = line.From is null ? [] : units.At(line.From, line, deviation);
        causes.AddRange(Arrivals(deviation));
        switch (deviation)
        {
            case { Of.Variable: Variable.Temperature, Word: Word.High }:
                causes.AddRange(Failure(line, Modes.Fire));
                break;
            case { Of.Variable: Variable.Temperature, Word: Word.Low } when IsLetDown(line):
                // Gas cools as it is let down, and no liquid is left to warm it.
                var gas = new ProcessVariable(line.Tag, Variable.Flow, Phase.Gas);
                var more = gas.Is(Flowsheet.Flows(line, Phase.Gas) ? Word.High : Word.Some);
                causes.Add(new EventCause(network.Of(more, View.FromDownstream)));
                break;
            case { Of.Component: "air" or "oxygen", Word: Word.Some or Word.High } when Flowsheet.LeaksIn(line):
                causes.AddRange(Failure(line, Modes.InLeak));
                break;
        }

        return [.. causes, .. moves.WithoutValve(deviation)];
    }

    // Gas at twice the pressure after it, or more, chokes in the valve. At the boundary only a relief or a blowdown is
    // taken to go to the air.
    private bool IsLetDown(ProcessLine line)
    {
        const double atmosphere = 1.01325;
        const double leastDrop = 10;
        var before = line.From is null ? line.Pressure?.Bara : line.From.Unit.Pressure?.Bara;
        var after = line.To?.Unit.Pressure?.Bara;
        if (line.To is null && !line.IsOpen)
        {
            after = atmosphere;
        }

        return Flowsheet.PhasesOf(line).Contains(Phase.Gas) && before >= 2 * after && before - after >= leastDrop;
    }

    private IEnumerable<EventCause> Flow(ProcessLine line, Deviation deviation, View view)
    {
        var phase = deviation.Of.Phase;
        var leak = Flowsheet.LeaksOut(line) ? Failure(line, Modes.Leak) : [];
        var inLeak = Flowsheet.LeaksIn(line) ? Failure(line, Modes.InLeak) : [];

        // A hole draws more from one end and gives less to the other.
        var isFromUpstream = view == View.FromUpstream;
        var more = isFromUpstream ? leak : inLeak;
        var less = isFromUpstream ? inLeak : leak;
        var isOwn = Flowsheet.PhasesOf(line).Contains(phase);
        var flows = Flowsheet.Flows(line, phase);
        var beyond = FarEnd(line, deviation, view);
        switch (deviation.Word)
        {
            case Word.None when flows:
                var emptied = isFromUpstream ? [] : less;
                return
                [
                    .. Failure(line, Modes.Blocked),
                    .. Failure(line, Modes.Frozen),
                    .. emptied,
                    .. valves.Shut(line),
                    .. beyond,
                ];
            case Word.Low when flows:
                return [.. Failure(line, Modes.PartBlocked), .. less, .. valves.Restricted(line), .. beyond];
            case Word.High when flows:
                return [.. more, .. valves.Widened(line), .. beyond];
            case Word.Some when !flows && isOwn:
                return [.. more, .. Started(line, deviation), .. Arrivals(deviation)];
            case Word.Some when !flows:
                return Past(beyond, valves.Gates(line));
            case Word.Reverse:
                var drawnBack = isOwn && line.IsOpen ? less : [];
                return [.. drawnBack, .. Past(Backflows(line, phase, view, beyond), valves.GatesBackwards(line))];
            default:
                return [];
        }
    }

    // A line that does not flow starts to when all that stands in its way has opened.
    private IEnumerable<EventCause> Started(ProcessLine line, Deviation some)
    {
        var before = valves.WayOpening(line, upstream: true);
        var after = valves.WayOpening(line, upstream: false);
        List<PlantEvent> ways = [.. new[] { before, after }.OfType<PlantEvent>()];
        if (!line.Passes)
        {
            return Past(valves.Opened(line), ways);
        }

        if (ways.Count != 1)
        {
            return ways.Count == 0 ? [] : [new EventCause(ways)];
        }

        var upstream = before is not null;
        var view = upstream ? View.FromDownstream : View.FromUpstream;
        EventCause FlowIn(ProcessLine next)
        {
            var carried = Flowsheet.PhasesOf(next);
            var phase = carried.Contains(some.Of.Phase) ? some.Of.Phase : carried[0];
            return new EventCause(network.Of(new ProcessVariable(next.Tag, Variable.Flow, phase).Is(Word.Some), view));
        }

        return Flowsheet.Next(line, upstream).ConvertAll(FlowIn);
    }

    private List<EventCause> FarEnd(ProcessLine line, Deviation deviation, View view)
    {
        var isInlet = view == View.FromDownstream;
        if (line.EndAt(upstream: isInlet) is { } end)
        {
            return units.At(end, line, deviation);
        }

        // The pressure outside drives the flow too: from behind at an inlet, against it at an outlet.
        var causes = Arrivals(deviation);
        var isCarried = Flowsheet.PhasesOf(line).Contains(deviation.Of.Phase);
        if (isCarried && deviation.Word is Word.High or Word.Low or Word.Reverse)
        {
            var push = (deviation.Word == Word.High) == isInlet ? Word.High : Word.Low;
            causes.AddRange(Arrivals(new ProcessVariable(line.Tag, Variable.Pressure).Is(push)));
        }

        return causes;
    }

    // A machine that stops only makes way for a backflow. That must get past the valves on its other side too, and gas
    // can come back through a pump only from a vessel that it delivers to.
    private List<EventCause> Backflows(ProcessLine line, Phase phase, View view, List<EventCause> causes)
    {
        var upstream = view != View.FromUpstream;
        if (line.EndAt(upstream)?.Unit is not { } machine || !machine.Type.Failures.ContainsKey(Modes.Stopped))
        {
            return causes;
        }

        var stop = moves.Stop(machine);
        var others = causes.FindAll(cause => cause.Terms is not [var only] || only != stop);
        if (others.Count == causes.Count || !HasSourceOfBackflow(line, phase))
        {
            return others;
        }

        var farSide = Flowsheet.Next(line, upstream).SelectMany(next => Flowsheet.InSeries(next, upstream));
        var gates = farSide.Distinct().SelectMany(valves.GatesBackwards).ToList();
        return [.. others, new EventCause(machine.IsStopped && gates.Count > 0 ? gates : [stop, .. gates])];
    }

    private bool HasSourceOfBackflow(ProcessLine line, Phase phase)
    {
        bool GivesItBack(ProcessLine each) =>
            each.To is { } end
            && end.Unit.Type.EquationsOf(end.Port.Name, Variable.Flow)
                .Any(equation => equation.Effect.Word == Word.Reverse && equation.Effect.Phase == phase);
        return Flowsheet.PhasesOf(line).Contains(phase)
            || Flowsheet.Reach([line], upstream: false, _ => true).Exists(GivesItBack);
    }

    private List<EventCause> Arrivals(Deviation deviation)
    {
        List<EventCause> causes = [];
        foreach (var fault in network.Faults.Of(deviation.Tag))
        {
            if (fault.Arrival is { } arrival && arrival.Word == deviation.Word && deviation.Of.IsPartOf(arrival.Of))
            {
                causes.Add(new EventCause(network.Leaf(fault)));
            }
        }

        return causes;
    }

    private List<EventCause> Failure(ProcessLine line, string mode) =>
        network.Faults.Find(line.Tag, mode) is { } fault ? [new EventCause(network.Leaf(fault))] : [];
}
