using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// The plant event network: each deviation with its causes, from the units' equations and the line and loop operators.
/// Events are made as they are asked for, so a network serves one thread at a time.
/// </summary>
internal sealed class EventNetwork
{
    private readonly Dictionary<ViewedDeviation, PlantEvent> deviations = [];
    private readonly Dictionary<Fault, PlantEvent> leaves = [];
    private readonly Dictionary<string, PlantEvent> groups = [];
    private readonly UnitModels units;
    private readonly LineOperator lines;

    public EventNetwork(Flowsheet flowsheet, FaultCatalogue faults, ControlScheme scheme, IEnumerable<Loop> loops)
    {
        Flowsheet = flowsheet;
        Faults = faults;
        Scheme = scheme;
        Temperatures = new StreamTemperatures(flowsheet, loops);
        var moves = new ValveMoves(this);
        units = new UnitModels(this, moves);
        lines = new LineOperator(this, units, moves);
    }

    public Flowsheet Flowsheet { get; }

    public FaultCatalogue Faults { get; }

    public ControlScheme Scheme { get; }

    public StreamTemperatures Temperatures { get; }

    /// <summary>Null for the normal state.</summary>
    public OperatingMode? Mode { get; private init; }

    /// <summary>The deviations that the mode itself brings about, each time that it is entered.</summary>
    public IReadOnlyList<Deviation> DemandsOfMode { get; private init; } = [];

    /// <exception cref="InputException">A loop or an order does not fit the plant.</exception>
    public static EventNetwork Of(Plant plant)
    {
        var faults = new FaultCatalogue(plant);
        var problems = new Problems();
        var scheme = ControlScheme.Of(plant, faults, problems);
        problems.ThrowIfAny();
        return new EventNetwork(plant.Flowsheet, faults, scheme, plant.Loops);
    }

    /// <summary>The network of an operating mode, given that of the normal state. They share their faults.</summary>
    public EventNetwork In(OperatingMode mode, Plant plant)
    {
        var changed = Flowsheet.In(mode);
        static IEnumerable<Deviation> Drifts(Flowsheet flowsheet) =>
            flowsheet.Units.Select(unit => Drift.Of(unit, flowsheet)).OfType<Deviation>();
        return new EventNetwork(changed, Faults, Scheme.On(changed, plant), plant.Loops)
        {
            Mode = mode,
            DemandsOfMode = [.. Drifts(changed).Except(Drifts(Flowsheet))],
        };
    }

    /// <summary>Whether the loop is overridden or in manual, as a control loop is whose valve the mode shuts.</summary>
    public bool IsDefeated(LoopOperator loop) =>
        Mode is not null
        && Scheme
            .Cascade(loop)
            .Any(each => Mode.Defeated.Contains(each.Tag) || each.Loop.Valves.Any(Mode.Closed.Contains));

    /// <summary>The event in each phase that the deviation stands for.</summary>
    public IEnumerable<PlantEvent> Each(Deviation deviation, View view = View.Both) =>
        Flowsheet.ByPhase(deviation).Select(phased => Of(phased, view));

    public PlantEvent Of(Deviation deviation, View view = View.Both)
    {
        var key = new ViewedDeviation(deviation, deviation.IsFlow ? view : View.Both);
        if (!deviations.TryGetValue(key, out var found))
        {
            found = new PlantEvent(deviation.ToString(), deviation.Describe(), () => CausesOf(deviation, view))
            {
                Deviation = deviation,
                View = key.View,
                OrderSet = Scheme.OrderSetOf(deviation.IsFlow ? deviation.Mild : deviation),
            };
            deviations[key] = found;
        }

        return found;
    }

    public PlantEvent Leaf(string tag, string mode) => Leaf(Faults[tag, mode]);

    public PlantEvent Leaf(Fault fault)
    {
        if (!leaves.TryGetValue(fault, out var found))
        {
            leaves[fault] = found = new PlantEvent(fault.Name, fault.Text, () => []) { Fault = fault };
        }

        return found;
    }

    /// <summary>An event that only gathers causes, so that they can stand as one term.</summary>
    public PlantEvent Group(string name, Func<IEnumerable<EventCause>> causes, ProcessUnit? machine = null)
    {
        if (!groups.TryGetValue(name, out var found))
        {
            groups[name] = found = new PlantEvent(name, name, causes) { Machine = machine };
        }

        return found;
    }

    /// <summary>The causes that the equations and operators give, before low takes in those of none.</summary>
    public IEnumerable<EventCause> OwnCauses(Deviation deviation, View view) =>
        Flowsheet.Unit(deviation.Tag) is { } unit
            ? units.Inside(unit, deviation)
            : lines.CausesOf(
                Flowsheet.Line(deviation.Tag) ?? throw new KeyNotFoundException(deviation.Tag),
                deviation,
                view
            );

    private IEnumerable<EventCause> CausesOf(Deviation deviation, View view)
    {
        // A level that nothing stops goes on to the end, so it has one order set whether loops order it or not.
        // Rule 4: a restriction gives a low flow and never none, so no flow keeps its own causes.
        var mild = deviation.Mild;
        var orders = Scheme.OrderSetOf(mild);
        if (mild != deviation && !deviation.IsFlow && (deviation.Of.Variable.IsHeight() || orders is not null))
        {
            return [new EventCause(Of(mild, view)) { LeastOrder = orders?.Highest ?? 0 }];
        }

        var causes = OwnCauses(deviation, view).ToList();
        if (deviation is { IsFlow: true, Word: Word.Low, Of.Component: null })
        {
            causes.Add(new EventCause(WayToLow(deviation, view, [.. causes])));
        }
        else if (deviation.Word is Word.Low or Word.High && !deviation.IsFlow)
        {
            causes.AddRange(OwnCauses(deviation.Of.Is(deviation.Word == Word.Low ? Word.None : Word.Full), view));
        }

        return causes.Where(cause => !causes.Any(other => Covers(other, cause)));
    }

    // What causes a low flow directly would only double its chains here, unless a rule tells no flow from low flow.
    // An empty vessel stays, because it leaves a valve with nothing to pass.
    private PlantEvent WayToLow(Deviation low, View view, EventCause[] direct)
    {
        var none = low.Of.Is(Word.None);
        bool IsNew(EventCause cause) =>
            Scheme.IsNamed(none)
            || cause.Terms is [{ Deviation: { Of.Variable: Variable.Level, Word: Word.None } }]
            || (
                cause is not { IsResponse: true, Agent.Loop.IsControl: true }
                && !direct.Any(other => other == cause || Covers(other, cause))
            );
        return new PlantEvent(none.ToString(), none.Describe(), () => OwnCauses(none, view).Where(IsNew))
        {
            Deviation = none,
            View = view,
            IsWayToLow = true,
        };
    }

    // Low covers none and high covers full; and a plain cause covers a control loop's response to the same event.
    private static bool Covers(EventCause wide, EventCause narrow) =>
        wide is { Terms: [var general], Agent: null, LeastOrder: 0 }
        && (wide.IsBeyondControl || !narrow.IsBeyondControl)
        && narrow.Terms is [{ Deviation: { } deviation, IsWayToLow: false } specific]
        && (
            narrow.Agent is null
                ? deviation.Word is Word.None or Word.Full
                    && general.Deviation == deviation.Mild
                    && general.View == specific.View
                : narrow.Agent.Loop.IsControl && general == specific && specific.OrderSet is null
        );

    private readonly record struct ViewedDeviation(Deviation Deviation, View View);
}
