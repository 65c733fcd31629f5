namespace Parapet.Formats.Dexpi;

/// <summary>Which instrument measures where, feeds which other, and moves which valve or stops which machine.</summary>
internal sealed class Signals
{
    private readonly Drawing drawing;
    private readonly Actuators actuators;
    private readonly Links inputs = new();
    private readonly Links outputs = new();
    private readonly Links sensors = new();
    private readonly Links driven = new();
    private readonly HashSet<DrawingItem> measured = [];
    private readonly HashSet<DrawingItem> moved = [];

    public Signals(Drawing drawing, Actuators actuators)
    {
        (this.drawing, this.actuators) = (drawing, actuators);
        Instruments = [.. drawing.Items.Where(item => item.IsInstrument())];
        foreach (var line in drawing.Items.Where(item => item.Kind is "InformationFlow" or "SignalLine"))
        {
            AddSignalLine(line);
        }

        foreach (var instrument in Instruments)
        {
            AddNested(instrument);
        }

        foreach (
            var loop in drawing.Items.Where(item => item.Kind is "InstrumentationLoopFunction" or "InstrumentLoop")
        )
        {
            AddMembers([.. drawing.Sources(loop, Relation.PartOf).Concat(loop.Children)]);
        }
    }

    public IReadOnlyList<DrawingItem> Instruments { get; }

    public bool IsMeasuredAt(DrawingItem item) => measured.Contains(item);

    public bool IsActuated(DrawingItem item) => item.IsValve() && (moved.Contains(item) || actuators.Operate(item));

    /// <summary>Each sensor whose signal reaches the instrument, with the item that it measures at.</summary>
    public IReadOnlyList<(DrawingItem Sensor, DrawingItem At)> SensorsOf(DrawingItem instrument)
    {
        // The nearest count: a controller with a sensor of its own takes only its set point from the one before it.
        var found = Reach(instrument, inputs, IsPassive).SelectMany(Measurements).ToList();
        var variable = Letters.Of(instrument).Variable;
        return found.Count > 0
            ? found
            : [.. Reach(instrument, inputs, other => Letters.Of(other).Variable == variable).SelectMany(Measurements)];
    }

    /// <summary>
    /// The valves and machines that the instrument's signal reaches without passing another controller or switch.
    /// </summary>
    public IReadOnlyList<DrawingItem> FinalElementsOf(DrawingItem instrument) =>
        [.. Reach(instrument, outputs, IsPassive).SelectMany(driven.Of).Distinct()];

    /// <summary>The controllers that the instrument's signal reaches next.</summary>
    public IReadOnlyList<DrawingItem> ControllersAfter(DrawingItem instrument) =>
        [
            .. Reach(instrument, outputs, IsPassive)
                .SelectMany(outputs.Of)
                .Except([instrument])
                .Where(other => Letters.Of(other).Controls),
        ];

    /// <summary>The first piece of logic that the instrument's signal passes through.</summary>
    public DrawingItem? LogicAfter(DrawingItem instrument) =>
        Reach(instrument, outputs, IsPassive).Find(other => Letters.Of(other).IsLogic);

    /// <summary>The transmitters, relays and logic that only pass the instrument's signals on.</summary>
    public IEnumerable<DrawingItem> RelaysOf(DrawingItem instrument) =>
        Reach(instrument, inputs, IsPassive)
            .Concat(Reach(instrument, outputs, IsPassive))
            .Where(other => other != instrument)
            .Distinct();

    private static bool IsPassive(DrawingItem instrument) =>
        Letters.Of(instrument) is { Controls: false, Trips: false };

    private static List<DrawingItem> Reach(DrawingItem start, Links links, Func<DrawingItem, bool> passes)
    {
        List<DrawingItem> reached = [start];
        HashSet<DrawingItem> seen = [start];
        for (var i = 0; i < reached.Count; i++)
        {
            reached.AddRange(links.Of(reached[i]).Where(other => seen.Add(other) && passes(other)));
        }

        return reached;
    }

    private static bool IsSensor(DrawingItem item) => item.Kind == "ProcessSignalGeneratingFunction";

    private IEnumerable<(DrawingItem Sensor, DrawingItem At)> Measurements(DrawingItem instrument) =>
        sensors
            .Of(instrument)
            .SelectMany(source =>
                IsSensor(source) ? PlacesOf(source).Select(at => (source, at)) : [(instrument, source)]
            );

    private IEnumerable<DrawingItem> PlacesOf(DrawingItem sensor) =>
        drawing
            .Targets(sensor, Relation.LocatedIn)
            .Concat(
                drawing
                    .Sources(sensor, Relation.Fulfills)
                    .SelectMany(system => system.Children)
                    .SelectMany(part => drawing.Targets(part, Relation.RefersTo))
            )
            .Distinct();

    private void AddSignalLine(DrawingItem line)
    {
        var (from, to) = line.Connections.FirstOrDefault();
        var (drawnFrom, drawnTo) = (drawing.EndOf(line, from ?? ""), drawing.EndOf(line, to ?? ""));
        var start = drawing.Targets(line, Relation.StartsAt).FirstOrDefault() ?? drawnFrom;
        var end = drawing.Targets(line, Relation.EndsAt).FirstOrDefault() ?? drawnTo;

        // A function that the file does not place can still be placed by where its line is drawn to.
        DrawingItem? Placed(DrawingItem? item, DrawingItem? other) =>
            item is not null
            && (IsSensor(item) ? !PlacesOf(item).Any() : item.IsActuator() && actuators.Target(item) is null)
                ? new[] { drawnFrom, drawnTo }.FirstOrDefault(drawn => drawn is not null && drawn != other) ?? item
                : item;
        (start, end) = (Placed(start, end), Placed(end, start));
        if (start is null || end is null)
        {
            return;
        }

        if (start.IsInstrument() && end.IsInstrument())
        {
            Feed(start, end);
        }
        else if (start.IsInstrument() || end.IsInstrument())
        {
            // Exports draw the line between an instrument and the process in either direction.
            var commands = start.IsInstrument() && !line.Is("measuring leader") && line.Class.Length > 0;
            Attach(start.IsInstrument() ? start : end, start.IsInstrument() ? end : start, commands);
        }
    }

    private void Attach(DrawingItem instrument, DrawingItem other, bool commands)
    {
        var machine =
            other.Unit() is { } unit && unit.UnitType() is UnitTypes.Pump or UnitTypes.Compressor ? unit : null;
        var target =
            other.IsActuator() ? actuators.Target(other)
            : other.IsValve() && (commands || actuators.Operate(other)) ? other
            : commands && other.Kind != "Nozzle" ? machine
            : null;
        if (target is not null)
        {
            driven.Add(instrument, target);
            moved.Add(target);
        }
        else if (!other.IsActuator() && !other.Kind.Contains("Connector", StringComparison.Ordinal))
        {
            sensors.Add(instrument, other);
            measured.UnionWith(IsSensor(other) ? PlacesOf(other) : [other]);
        }
    }

    // Nesting says the same as a signal line, and is all that some exports give.
    private void AddNested(DrawingItem instrument)
    {
        foreach (var part in instrument.Children.Where(child => IsSensor(child) || child.IsActuator()))
        {
            if (!drawing.Sources(part, Relation.StartsAt).Concat(drawing.Sources(part, Relation.EndsAt)).Any())
            {
                Attach(instrument, part, commands: false);
            }
        }

        var places = instrument.IsInPipe() ? [instrument] : drawing.Targets(instrument, Relation.LocatedIn);
        foreach (var place in sensors.Of(instrument).Count == 0 ? places : [])
        {
            sensors.Add(instrument, place);
            measured.Add(place);
        }
    }

    // A loop without signal lines is clear only if it has one controller or switch, and one valve.
    private void AddMembers(List<DrawingItem> members)
    {
        var instruments = members.Where(member => member.IsInstrument()).ToList();
        if (instruments.FindAll(member => !IsPassive(member)) is not [var decider])
        {
            return;
        }

        if (
            SensorsOf(decider).Count == 0
            && instruments.FindAll(member => sensors.Of(member).Count > 0) is [var transmitter]
        )
        {
            Feed(transmitter, decider);
        }

        var valves = members
            .Select(member => member.IsActuator() ? actuators.Target(member) : member)
            .OfType<DrawingItem>()
            .Where(IsActuated);
        if (FinalElementsOf(decider).Count == 0 && valves.Distinct().ToList() is [var valve])
        {
            driven.Add(decider, valve);
        }
    }

    private void Feed(DrawingItem from, DrawingItem to)
    {
        outputs.Add(from, to);
        inputs.Add(to, from);
    }

    private sealed class Links
    {
        private readonly Dictionary<DrawingItem, List<DrawingItem>> links = [];

        public IReadOnlyList<DrawingItem> Of(DrawingItem item) => links.GetValueOrDefault(item) ?? [];

        public void Add(DrawingItem from, DrawingItem to)
        {
            links.TryAdd(from, []);
            links[from].Add(to);
        }
    }
}
