namespace Parapet.Formats.Dexpi;

/// <summary>A sensor, and the item that it measures at.</summary>
internal sealed record SensingPoint(DrawingItem Sensor, DrawingItem At);

/// <summary>Which instrument measures where, feeds which other, and moves which valve or stops which machine.</summary>
internal sealed class Signals
{
    private readonly Drawing drawing;
    private readonly Actuators actuators;

    // Each of these is by instrument.
    private readonly ListsByKey<DrawingItem, DrawingItem> inputs = new();
    private readonly ListsByKey<DrawingItem, DrawingItem> outputs = new();
    private readonly ListsByKey<DrawingItem, DrawingItem> sensors = new();
    private readonly ListsByKey<DrawingItem, DrawingItem> finalElements = new();

    private readonly HashSet<DrawingItem> measured = [];
    private readonly HashSet<DrawingItem> moved = [];

    public Signals(Drawing drawing, Actuators actuators)
    {
        this.drawing = drawing;
        this.actuators = actuators;
        Instruments = [.. drawing.Items.Where(item => item.IsInstrument())];
        foreach (var line in drawing.OfKind("InformationFlow", "SignalLine"))
        {
            AddSignalLine(line);
        }

        foreach (var segment in drawing.OfKind("PipingNetworkSegment"))
        {
            AddImpulsePipe(segment);
        }

        foreach (var instrument in Instruments)
        {
            AddNested(instrument);
            AddSelfActingValve(instrument);
        }

        foreach (var loop in drawing.OfKind("InstrumentationLoopFunction", "InstrumentLoop"))
        {
            AddMembers([.. drawing.Sources(loop, Relation.PartOf), .. loop.Children]);
        }
    }

    public List<DrawingItem> Instruments { get; }

    public bool IsMeasuredAt(DrawingItem item) => measured.Contains(item);

    public bool IsActuated(DrawingItem item) => item.IsValve() && (moved.Contains(item) || actuators.Operate(item));

    /// <summary>Each sensor whose signal reaches the instrument, with the item that it measures at.</summary>
    public List<SensingPoint> SensorsOf(DrawingItem instrument)
    {
        // The nearest count: a controller with a sensor of its own takes only its set point from the one before it.
        var nearest = SensingPointsOf(Reach(instrument, inputs, IsPassive));
        if (nearest.Count > 0)
        {
            return nearest;
        }

        var variable = Letters.Of(instrument).Variable;
        return SensingPointsOf(Reach(instrument, inputs, other => Letters.Of(other).Variable == variable));
    }

    /// <summary>
    /// The valves and machines that the instrument's signal reaches without passing another controller or switch.
    /// </summary>
    public List<DrawingItem> FinalElementsOf(DrawingItem instrument) => NextAfter(instrument, finalElements);

    /// <summary>The controllers that the instrument's signal reaches next.</summary>
    public List<DrawingItem> ControllersAfter(DrawingItem instrument) =>
        NextAfter(instrument, outputs).FindAll(other => other != instrument && Letters.Of(other).Controls);

    /// <summary>The first piece of logic that the instrument's signal passes through.</summary>
    public DrawingItem? LogicAfter(DrawingItem instrument) =>
        Reach(instrument, outputs, IsPassive).Find(other => Letters.Of(other).IsLogic);

    /// <summary>The transmitters, relays and logic that only pass the instrument's signals on.</summary>
    public List<DrawingItem> RelaysOf(DrawingItem instrument)
    {
        List<DrawingItem> relays =
        [
            .. Reach(instrument, inputs, IsPassive).Union(Reach(instrument, outputs, IsPassive)),
        ];
        relays.Remove(instrument);
        return relays;
    }

    private static bool IsPassive(DrawingItem instrument) =>
        Letters.Of(instrument) is { Controls: false, Trips: false };

    private static bool IsSensor(DrawingItem item) => item.Kind == "ProcessSignalGeneratingFunction";

    // The instrument itself, then those that its signal passes through.
    private static List<DrawingItem> Reach(
        DrawingItem start,
        ListsByKey<DrawingItem, DrawingItem> links,
        Func<DrawingItem, bool> passes
    )
    {
        List<DrawingItem> reached = [start];
        HashSet<DrawingItem> seen = [start];
        for (var index = 0; index < reached.Count; index++)
        {
            foreach (var other in links[reached[index]])
            {
                if (seen.Add(other) && passes(other))
                {
                    reached.Add(other);
                }
            }
        }

        return reached;
    }

    // What the instrument, or a relay after it, is linked to.
    private List<DrawingItem> NextAfter(DrawingItem instrument, ListsByKey<DrawingItem, DrawingItem> links)
    {
        List<DrawingItem> found = [];
        foreach (var sender in Reach(instrument, outputs, IsPassive))
        {
            found.AddRange(links[sender]);
        }

        return [.. found.Distinct()];
    }

    private List<SensingPoint> SensingPointsOf(List<DrawingItem> instruments)
    {
        List<SensingPoint> points = [];
        foreach (var instrument in instruments)
        {
            foreach (var source in sensors[instrument])
            {
                if (IsSensor(source))
                {
                    points.AddRange(PlacesOf(source).ConvertAll(place => new SensingPoint(source, place)));
                }
                else
                {
                    points.Add(new SensingPoint(instrument, source));
                }
            }
        }

        return points;
    }

    private List<DrawingItem> PlacesOf(DrawingItem sensor)
    {
        List<DrawingItem> places = [.. drawing.Targets(sensor, Relation.LocatedIn)];
        foreach (var system in drawing.Sources(sensor, Relation.Fulfills))
        {
            foreach (var part in system.Children)
            {
                places.AddRange(drawing.Targets(part, Relation.RefersTo));
            }
        }

        return [.. places.Distinct()];
    }

    private void AddSignalLine(DrawingItem line)
    {
        var drawn = line.Connections is [var first, ..] ? first : new Connection("", "");
        var drawnFrom = drawing.EndOf(line, drawn.From);
        var drawnTo = drawing.EndOf(line, drawn.To);
        var statedStart = EndAsStated(line, Relation.StartsAt, drawnFrom);
        var statedEnd = EndAsStated(line, Relation.EndsAt, drawnTo);
        if (statedStart is null || statedEnd is null)
        {
            return;
        }

        // A function that the file does not place can still be placed by where its line is drawn to.
        DrawingItem? DrawnEndOtherThan(DrawingItem end) =>
            Array.Find([drawnFrom, drawnTo], item => item is not null && item != end);
        var start = IsUnplaced(statedStart) ? DrawnEndOtherThan(statedEnd) ?? statedStart : statedStart;
        var end = IsUnplaced(statedEnd) ? DrawnEndOtherThan(statedStart) ?? statedEnd : statedEnd;

        // Exports draw the line between an instrument and the process in either direction.
        if (start.IsInstrument() && end.IsInstrument())
        {
            Feed(start, end);
        }
        else if (start.IsInstrument())
        {
            Attach(start, end, commands: line.Class.Length > 0 && !line.Is("measuring leader"));
        }
        else if (end.IsInstrument())
        {
            Attach(end, start, commands: false);
        }
    }

    // The associations outrank the drawn connection, which decides only where they are silent or disagree.
    private DrawingItem? EndAsStated(DrawingItem line, Relation relation, DrawingItem? drawn)
    {
        var stated = drawing.Targets(line, relation);
        return stated.Count == 0 || stated.Contains(drawn) ? drawn : stated[0];
    }

    private bool IsUnplaced(DrawingItem item) =>
        IsSensor(item) ? PlacesOf(item).Count == 0 : item.IsActuator() && actuators.Target(item) is null;

    private void Attach(DrawingItem instrument, DrawingItem other, bool commands)
    {
        if (FinalElementAt(other, commands) is { } target)
        {
            finalElements.Add(instrument, target);
            moved.Add(target);
        }
        else if (!other.IsActuator() && !other.Kind.Contains("Connector", StringComparison.Ordinal))
        {
            sensors.Add(instrument, other);
            measured.UnionWith(IsSensor(other) ? PlacesOf(other) : [other]);
        }
    }

    // The valve or machine that a signal to this item moves; null if the signal is a measurement.
    private DrawingItem? FinalElementAt(DrawingItem item, bool commands)
    {
        if (item.IsActuator())
        {
            return actuators.Target(item);
        }

        if (item.IsValve() && (commands || actuators.Operate(item)))
        {
            return item;
        }

        var isMachine = item.Unit()?.UnitType() is UnitTypes.Pump or UnitTypes.Compressor;
        return commands && isMachine && item.Kind != "Nozzle" ? item.Unit() : null;
    }

    // An instrument at the end of a pipe measures there.
    private void AddImpulsePipe(DrawingItem segment)
    {
        foreach (var connection in segment.Connections)
        {
            foreach (
                var end in new[] { drawing.EndOf(segment, connection.From), drawing.EndOf(segment, connection.To) }
            )
            {
                if (end is not null && end.IsInstrument() && !end.IsInPipe() && sensors[end].Count == 0)
                {
                    sensors.Add(end, end);
                    measured.Add(end);
                }
            }
        }
    }

    // A regulator is drawn as a controller with two lines to its valve: one measures, and the other moves it.
    private void AddSelfActingValve(DrawingItem instrument)
    {
        var isDrawnTwice = sensors[instrument] is [var one, var other] && one == other && one.IsValve();
        if (isDrawnTwice && Letters.Of(instrument).Controls && FinalElementsOf(instrument).Count == 0)
        {
            finalElements.Add(instrument, sensors[instrument][0]);
            moved.Add(sensors[instrument][0]);
        }
    }

    // Nesting says the same as a signal line, and is all that some exports give.
    private void AddNested(DrawingItem instrument)
    {
        foreach (var part in instrument.Children)
        {
            var lines = drawing.Sources(part, Relation.StartsAt).Count + drawing.Sources(part, Relation.EndsAt).Count;
            if (lines == 0 && (IsSensor(part) || part.IsActuator()))
            {
                Attach(instrument, part, commands: false);
            }
        }

        if (sensors[instrument].Count > 0)
        {
            return;
        }

        foreach (var place in instrument.IsInPipe() ? [instrument] : drawing.Targets(instrument, Relation.LocatedIn))
        {
            sensors.Add(instrument, place);
            measured.Add(place);
        }
    }

    // A loop without signal lines is clear only if it has one controller or switch, and one valve.
    private void AddMembers(List<DrawingItem> members)
    {
        var instruments = members.FindAll(member => member.IsInstrument());
        if (instruments.FindAll(member => !IsPassive(member)) is not [var decider])
        {
            return;
        }

        var transmitters = instruments.FindAll(member => sensors[member].Count > 0);
        if (SensorsOf(decider).Count == 0 && transmitters is [var transmitter])
        {
            Feed(transmitter, decider);
        }

        HashSet<DrawingItem> valves = [];
        foreach (var member in members)
        {
            var valve = member.IsActuator() ? actuators.Target(member) : member;
            if (valve is not null && IsActuated(valve))
            {
                valves.Add(valve);
            }
        }

        if (FinalElementsOf(decider).Count == 0 && valves.Count == 1)
        {
            finalElements.Add(decider, valves.First());
        }
    }

    private void Feed(DrawingItem from, DrawingItem to)
    {
        outputs.Add(from, to);
        inputs.Add(to, from);
    }
}
