using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// Folds the failures of a line, its items and its bypasses into its deviations (Harris's Tables 6.1 to 6.3 and 9.3).
/// </summary>
internal sealed class LineOperator(EventNetwork network, UnitModels units, ValveMoves moves)
{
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

    private IEnumerable<EventCause> ComponentFlow(Deviation deviation, View view)
    {
        Deviation[] causes =
            deviation.Word == Word.Reverse
                ? [(deviation.Of with { Component = null }).Is(Word.Reverse)]
                :
                [
                    (deviation.Of with { Component = null }).Is(deviation.Word),
                    (deviation.Of with { Variable = Variable.Composition }).Is(deviation.Word),
                ];
        return causes.Select(cause => new EventCause(network.Of(cause, view))).Concat(Arrivals(deviation));
    }

    // A line has the pressure of the unit that it leaves; one from outside has that of the unit that it enters.
    private IEnumerable<EventCause> Pressure(ProcessLine line, Deviation deviation)
    {
        var end = line.From ?? line.To ?? throw new InvalidOperationException($"{line.Tag} joins no unit.");
        return
            end.Unit.Type.EquationsOf(end.Port.Name, Variable.Pressure).Any() || !end.Unit.Type.Has(Variable.Pressure)
            ? units.At(end, line, deviation)
            : [new EventCause(network.Of((deviation.Of with { Tag = end.Unit.Tag }).Is(deviation.Word)))];
    }

    // Temperature and composition travel with the flow.
    private IEnumerable<EventCause> Carried(ProcessLine line, Deviation deviation) =>
        [
            .. line.From is null ? [] : units.At(line.From, line, deviation),
            .. Arrivals(deviation),
            .. deviation is { Of.Variable: Variable.Temperature, Word: Word.High }
                ? [Failure(line, Modes.Fire)]
                : Array.Empty<EventCause>(),
            .. moves.WithoutValve(deviation),
        ];

    private IEnumerable<EventCause> Flow(ProcessLine line, Deviation deviation, View view)
    {
        var (phase, word) = (deviation.Of.Phase, deviation.Word);
        var (outwards, inwards) = Flowsheet.Leaks(line);
        EventCause[] leak = outwards ? [Failure(line, Modes.Leak)] : [],
            inLeak = inwards ? [Failure(line, Modes.InLeak)] : [];

        // A hole draws more from one end and gives less to the other.
        var (more, less) = view == View.FromUpstream ? (leak, inLeak) : (inLeak, leak);
        var isOwn = Flowsheet.PhasesOf(line).Contains(phase);
        var beyond = FarEnd(line, deviation, view);
        return (word, Flowsheet.Flows(line, phase)) switch
        {
            (Word.None, true) =>
            [
                Failure(line, Modes.Blocked),
                .. view == View.FromUpstream ? [] : less,
                .. Shut(line),
                .. beyond,
            ],
            (Word.Low, true) => [Failure(line, Modes.PartBlocked), .. less, .. Restricted(line), .. beyond],
            (Word.High, true) => [.. more, .. Widened(line), .. beyond],
            (Word.Some, false) when isOwn => [.. more, .. Opened(line), .. Arrivals(deviation)],
            (Word.Some, false) => Past(beyond, Gates(line, backwards: false)),
            (Word.Reverse, _) =>
            [
                .. isOwn && line.IsOpen ? less : [],
                .. Past(Backflows(line, phase, view, beyond), Gates(line, backwards: true)),
            ],
            _ => [],
        };
    }

    private IEnumerable<EventCause> FarEnd(ProcessLine line, Deviation deviation, View view)
    {
        if ((view == View.FromUpstream ? line.To : line.From) is { } end)
        {
            return units.At(end, line, deviation);
        }

        // The pressure outside drives the flow too: from behind at an inlet, against it at an outlet.
        var pressure = new ProcessVariable(line.Tag, Variable.Pressure);
        var drive = (deviation.Word, view == View.FromDownstream) switch
        {
            (Word.High, true) or (Word.Low or Word.Reverse, false) => Arrivals(pressure.Is(Word.High)),
            (Word.High, false) or (Word.Low or Word.Reverse, true) => Arrivals(pressure.Is(Word.Low)),
            _ => [],
        };
        var isCarried = Flowsheet.PhasesOf(line).Contains(deviation.Of.Phase);
        return [.. Arrivals(deviation), .. isCarried ? drive : []];
    }

    // A machine that stops only makes way for a backflow. That must get past the check valves on its other side too,
    // and gas can come back through a pump only from a vessel that it delivers to.
    private IEnumerable<EventCause> Backflows(ProcessLine line, Phase phase, View view, IEnumerable<EventCause> causes)
    {
        var upstream = view != View.FromUpstream;
        if (
            (upstream ? line.From : line.To)?.Unit is not { } machine
            || !machine.Type.Failures.ContainsKey(Modes.Stopped)
        )
        {
            return causes;
        }

        var hasSource =
            Flowsheet.PhasesOf(line).Contains(phase)
            || Flowsheet
                .Reach([line], upstream: false, _ => true)
                .Exists(each =>
                    each.To?.Unit.Type.EquationsOf(each.To.Port.Name, Variable.Flow)
                        .Any(equation => equation.Effect.Word == Word.Reverse && equation.Effect.Phase == phase) == true
                );
        List<PlantEvent> gates =
        [
            .. Flowsheet.InSeries(line, upstream).Except([line]).SelectMany(each => Gates(each, backwards: true)),
        ];
        var stop = moves.Stop(machine);
        return causes.SelectMany(cause =>
            cause.Terms is not [var only] || only != stop ? [cause]
            : hasSource ? Past([cause], gates)
            : []
        );
    }

    private IEnumerable<EventCause> Arrivals(Deviation deviation) =>
        network
            .Faults.Of(deviation.Tag)
            .Where(fault =>
                fault.Arrival is { } arrival && arrival.Word == deviation.Word && deviation.Of.IsPartOf(arrival.Of)
            )
            .Select(fault => new EventCause(network.Leaf(fault)));

    private EventCause Failure(ProcessLine line, string mode) => new(network.Leaf(line.Tag, mode));

    private IEnumerable<EventCause> Shut(ProcessLine line) =>
        line.Stretches.SelectMany(stretch =>
            AllOf([
                .. stretch
                    .Runs.Where(run => run.IsOpen)
                    .Select(run => ($"the way through {Names(run)} shuts", Shut(run))),
            ])
        );

    private IEnumerable<EventCause> Shut(Run run) => run.Items.SelectMany(item => moves.Closing(item, fully: true));

    // Where two open runs share the flow, shutting one only lowers it.
    private IEnumerable<EventCause> Restricted(ProcessLine line) =>
        from stretch in line.Stretches
        from run in stretch.Runs.Where(run => run.IsOpen)
        from cause in run
            .Items.SelectMany(item => moves.Closing(item, fully: false))
            .Concat(stretch.Runs.Count(each => each.IsOpen) > 1 ? Shut(run) : [])
        select cause;

    private IEnumerable<EventCause> Widened(ProcessLine line) =>
        line
            .Stretches.SelectMany(stretch => stretch.Runs)
            .SelectMany(run =>
                run.IsOpen ? run.Items.Where(item => item.Type.Throttles).SelectMany(moves.Opening) : Opened(run)
            );

    private IEnumerable<EventCause> Opened(ProcessLine line) =>
        AllOf([
            .. line
                .Stretches.Where(stretch => !stretch.IsOpen)
                .Select(each => ($"the way through {Names(each.Runs[0])} opens", each.Runs.SelectMany(Opened))),
        ]);

    // Equation 6.7: every closed valve of a run must open.
    private IEnumerable<EventCause> Opened(Run run) =>
        AllOf([.. run.Items.Where(item => item.IsClosed).Select(item => ($"{item.Tag} opens", moves.Opening(item)))])
            .Select(cause => cause with { Opened = run });

    // What must happen before a flow can pass: a closed line must open, and check valves must let it back (equation
    // 6.6).
    private List<PlantEvent> Gates(ProcessLine line, bool backwards)
    {
        List<PlantEvent> gates = line.IsOpen ? [] : [Gather($"{line.Tag} opens", Opened(line))];
        foreach (var stretch in line.Stretches.Where(_ => backwards))
        {
            List<LineItem> Checks(Run run) =>
                [.. run.Items.Where(item => item.Type.ModesThat(ItemEffect.PassesBack).Any())];
            if (
                stretch.Runs.Any(run => run.IsOpen && Checks(run).Count == 0)
                || stretch.Runs.All(run => Checks(run).Count == 0)
            )
            {
                continue;
            }

            var ways = stretch.Runs.SelectMany(run =>
                AllOf([
                        .. Checks(run)
                            .Select(item => ($"{item.Tag} passes", moves.Failures(item, ItemEffect.PassesBack))),
                        .. run
                            .Items.Where(item => item.IsClosed && line.IsOpen)
                            .Select(item => ($"{item.Tag} opens", moves.Opening(item))),
                    ])
                    .DefaultIfEmpty(
                        run.Items.Any(item => item.IsClosed) && !line.IsOpen ? new EventCause(gates[0]) : null
                    )
                    .OfType<EventCause>()
            );
            gates.Add(Gather($"the flow gets back past {Names(stretch.Runs[0])}", ways));
        }

        return gates;
    }

    private static IEnumerable<EventCause> Past(IEnumerable<EventCause> causes, List<PlantEvent> gates) =>
        causes.Select(cause => cause with { Terms = [.. cause.Terms, .. gates] });

    private IEnumerable<EventCause> AllOf(List<(string Name, IEnumerable<EventCause> Causes)> parts) =>
        parts switch
        {
            [] => [],
            [var only] => only.Causes,
            _ => [new EventCause([.. parts.Select(part => Gather(part.Name, part.Causes))])],
        };

    private PlantEvent Gather(string name, IEnumerable<EventCause> causes) =>
        causes.ToList() is [{ Terms: [{ Fault: not null } only], Agent: null }]
            ? only
            : network.Group(name, () => causes);

    private static string Names(Run run) =>
        run.Items.Count == 0 ? run.Tag : string.Join(", ", run.Items.Select(item => item.Tag));
}
