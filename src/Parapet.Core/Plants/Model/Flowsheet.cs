using Parapet.Core.Execution;

namespace Parapet.Core.Plants.Model;

/// <summary>The units and lines of a plant, and what follows from their connections. Immutable.</summary>
internal sealed class Flowsheet
{
    [Derived]
    private readonly Dictionary<string, ProcessUnit> units = [];

    [Derived]
    private readonly Dictionary<string, ProcessLine> lines = [];

    [Derived]
    private readonly Dictionary<string, LineItem> items = [];

    [Derived]
    private readonly Dictionary<string, ProcessLine> lineOfItem = [];

    [Derived]
    private readonly Dictionary<PortName, List<ProcessLine>> atPorts = [];

    [Derived]
    private readonly Dictionary<ProcessLine, Phase[]> phases = [];

    [Derived]
    private readonly HashSet<ProcessLine> flowing;

    /// <param name="units">The major units.</param>
    /// <param name="lines">The lines, with their items and bypasses.</param>
    /// <param name="everyOpenLineFlows">Whether a line flows even if it leads only to a shut valve.</param>
    public Flowsheet(
        IReadOnlyList<ProcessUnit> units,
        IReadOnlyList<ProcessLine> lines,
        bool everyOpenLineFlows = false
    )
    {
        Units = units;
        Lines = lines;
        foreach (var unit in units)
        {
            this.units[unit.Tag] = unit;
        }

        foreach (var line in lines)
        {
            Index(line);
        }

        foreach (var line in lines)
        {
            phases[line] = FindPhases(line);
        }

        flowing = everyOpenLineFlows ? [.. lines.Where(line => line.IsOpen)] : FindFlowing();
    }

    public IReadOnlyList<ProcessUnit> Units { get; }

    public IReadOnlyList<ProcessLine> Lines { get; }

    public IReadOnlyList<Component> Components { get; init; } = [];

    /// <summary>Each utility, with those that it needs in turn.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Utilities { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>The deviations that can arrive from outside.</summary>
    public IReadOnlyList<Deviation> Boundary { get; init; } = [];

    /// <summary>The valves that some operating mode opens.</summary>
    public IReadOnlyList<string> OpenedInModes { get; init; } = [];

    /// <summary>A hole leaks outwards unless every known end is under vacuum.</summary>
    public static bool LeaksOut(ProcessLine line)
    {
        var known = KnownPressures(line);
        return known.Count == 0 || known.Exists(pressure => !pressure.IsVacuum);
    }

    public static bool LeaksIn(ProcessLine line) => KnownPressures(line).Exists(pressure => pressure.IsVacuum);

    /// <summary>The flowsheet with the valves and machines as a mode has them.</summary>
    public Flowsheet In(OperatingMode mode) =>
        With(
            unit => mode.Stopped.Contains(unit.Tag) || (unit.IsStopped && !mode.Running.Contains(unit.Tag)),
            item => mode.Closed.Contains(item.Tag) || (item.IsClosed && !mode.Open.Contains(item.Tag)),
            everyOpenLineFlows: false
        );

    /// <summary>The flowsheet with every machine running and every open line flowing.</summary>
    /// <param name="withModes">Whether the valves that any mode opens are open too.</param>
    public Flowsheet Running(bool withModes) =>
        With(_ => false, item => item.IsClosed && !(withModes && OpenedInModes.Contains(item.Tag)), true);

    public ProcessUnit? Unit(string tag) => units.GetValueOrDefault(tag);

    public ProcessLine? Line(string tag) => lines.GetValueOrDefault(tag);

    public LineItem? Item(string tag) => items.GetValueOrDefault(tag);

    public ProcessLine LineOf(string item) => lineOfItem[item];

    public IReadOnlyList<ProcessLine> LinesAt(ProcessUnit unit, string port) =>
        atPorts.GetValueOrDefault(new PortName(unit.Tag, port)) ?? [];

    /// <summary>The lines that lead into a unit's contents, or out of them. Those of a jacket are left out.</summary>
    public List<ProcessLine> LinesOfContents(ProcessUnit unit, bool inlets)
    {
        List<ProcessLine> found = [];
        foreach (var port in unit.Type.Ports)
        {
            if (port.IsInlet == inlets && !unit.Type.PassesAt(port.Name))
            {
                found.AddRange(LinesAt(unit, port.Name));
            }
        }

        return found;
    }

    /// <summary>The phases that the line carries, or would if it were open.</summary>
    public IReadOnlyList<Phase> PhasesOf(ProcessLine line) => phases[line];

    /// <summary>Whether anything normally flows in the line: it is open, and so is a way to it and from it.</summary>
    public bool Flows(ProcessLine line) => flowing.Contains(line);

    public bool Flows(ProcessLine line, Phase phase) => flowing.Contains(line) && phases[line].Contains(phase);

    /// <summary>
    /// The components that the study says the line or its sources bring; null if it does not say so for them all.
    /// </summary>
    public IReadOnlySet<string>? ComponentsOf(ProcessLine line)
    {
        var sources = Nearest(line, upstream: true, each => each.GivenComponents.Count > 0);
        return sources.TrueForAll(each => each.GivenComponents.Count > 0)
            ? sources.SelectMany(each => each.GivenComponents).ToHashSet()
            : null;
    }

    /// <summary>The utilities whose loss takes away one of these.</summary>
    public List<string> WithTheirNeeds(IEnumerable<string> utilities)
    {
        List<string> all = [.. utilities.Distinct()];
        for (var i = 0; i < all.Count; i++)
        {
            all.AddRange([.. Utilities[all[i]].Except(all)]);
        }

        return all;
    }

    /// <summary>The lines through which all of this line's flow has come, or will go, with no vessel between.</summary>
    /// <param name="line">The first of them.</param>
    /// <param name="upstream">Which way to go.</param>
    /// <param name="until">The tag of a line or a unit at which to stop.</param>
    public IReadOnlySet<ProcessLine> InSeries(ProcessLine line, bool upstream, string? until = null)
    {
        HashSet<ProcessLine> series = [line];
        while (until is null || (line.Tag != until && line.EndAt(upstream)?.Unit.Tag != until))
        {
            var next = Next(line, upstream);
            var ways = next.Exists(Flows) ? next.FindAll(Flows) : next.FindAll(each => each.IsOpen);
            if (ways is not [var only] || !series.Add(only))
            {
                break;
            }

            line = only;
        }

        return series;
    }

    /// <summary>The lines that the flow comes from, or goes on to, through a pump, an exchanger or a tee.</summary>
    public List<ProcessLine> Next(ProcessLine line, bool upstream)
    {
        List<ProcessLine> next = [];
        if (line.EndAt(upstream) is not { } end)
        {
            return next;
        }

        foreach (var passage in end.Unit.Type.Passages)
        {
            var near = upstream ? passage.Outlet : passage.Inlet;
            if (end.Port.Name == near)
            {
                next.AddRange(LinesAt(end.Unit, upstream ? passage.Inlet : passage.Outlet));
            }
        }

        return next;
    }

    /// <summary>
    /// These lines and all that they lead to with no vessel between, by way of the lines that pass the test.
    /// </summary>
    public List<ProcessLine> Reach(IEnumerable<ProcessLine> start, bool upstream, Func<ProcessLine, bool> leadsOn)
    {
        HashSet<ProcessLine> seen = [];
        List<ProcessLine> reached = [.. start.Where(seen.Add)];
        for (var i = 0; i < reached.Count; i++)
        {
            if (leadsOn(reached[i]))
            {
                reached.AddRange(Next(reached[i], upstream).Where(seen.Add));
            }
        }

        return reached;
    }

    /// <summary>The nearest lines in one direction that are known, or that have nothing beyond them.</summary>
    public List<ProcessLine> Nearest(ProcessLine start, bool upstream, Func<ProcessLine, bool> isKnown) =>
        Reach([start], upstream, line => !isKnown(line))
            .FindAll(line => isKnown(line) || Next(line, upstream).Count == 0);

    /// <summary>The normally closed lines that leave the flow before this line and join it again after it.</summary>
    public IEnumerable<ProcessLine> ClosedLinesAround(ProcessLine line)
    {
        var ends = InSeries(line, upstream: false).Select(after => after.To).OfType<LineEnd>().ToHashSet();
        foreach (var start in InSeries(line, upstream: true).Select(before => before.From).OfType<LineEnd>())
        {
            foreach (var other in LinesAt(start.Unit, start.Port.Name).Where(other => !other.IsOpen && other != line))
            {
                var onward = InSeries(other, upstream: false);
                if (!onward.Contains(line) && onward.Any(each => each.To is { } end && ends.Contains(end)))
                {
                    yield return other;
                }
            }
        }
    }

    /// <summary>Whether one flow passes through both lines, and no other through either.</summary>
    public bool ShareOneFlow(ProcessLine a, ProcessLine b) =>
        (InSeries(a, upstream: true).Contains(b) && InSeries(b, upstream: false).Contains(a))
        || (InSeries(a, upstream: false).Contains(b) && InSeries(b, upstream: true).Contains(a));

    /// <summary>The deviation in each phase that it stands for.</summary>
    public IEnumerable<Deviation> ByPhase(Deviation deviation)
    {
        if (deviation.Of.Phase != Phase.Any || !deviation.Of.Variable.HasPhases())
        {
            return [deviation];
        }

        var each = Line(deviation.Tag) switch
        {
            null => EventWords.BothPhases,
            var line when deviation is { IsFlow: true, Word: Word.Some } => EventWords.BothPhases.Where(phase =>
                !Flows(line, phase)
            ),
            _ when deviation is { IsFlow: true, Word: Word.Reverse } => EventWords.BothPhases,
            var line => phases[line],
        };
        return each.Select(phase => (deviation.Of with { Phase = phase }).Is(deviation.Word));
    }

    private static List<Pressure> KnownPressures(ProcessLine line) =>
        [.. new[] { line.Pressure, line.From?.Unit.Pressure, line.To?.Unit.Pressure }.OfType<Pressure>()];

    private Flowsheet With(Func<ProcessUnit, bool> isStopped, Func<LineItem, bool> isClosed, bool everyOpenLineFlows)
    {
        var changed = Units.ToDictionary(unit => unit.Tag, unit => unit with { IsStopped = isStopped(unit) });
        ProcessLine Changed(ProcessLine line) =>
            line.With(unit => changed[unit.Tag], item => item with { IsClosed = isClosed(item) });
        return new Flowsheet([.. changed.Values], [.. Lines.Select(Changed)], everyOpenLineFlows)
        {
            Components = Components,
            Utilities = Utilities,
            Boundary = Boundary,
            OpenedInModes = OpenedInModes,
        };
    }

    private void Index(ProcessLine line)
    {
        lines[line.Tag] = line;
        foreach (var item in line.Items)
        {
            items[item.Tag] = item;
            lineOfItem[item.Tag] = line;
        }

        foreach (var end in new[] { line.From, line.To }.OfType<LineEnd>())
        {
            var port = new PortName(end.Unit.Tag, end.Port.Name);
            atPorts.TryAdd(port, []);
            atPorts[port].Add(line);
        }
    }

    // A passage holds nothing, so a line stops flowing when all the lines on its other side have.
    private HashSet<ProcessLine> FindFlowing()
    {
        HashSet<ProcessLine> left = [.. Lines.Where(line => line.Passes)];
        bool IsCutOff(List<ProcessLine> next) => next.Count > 0 && !next.Exists(left.Contains);
        bool IsDead(ProcessLine line) => IsCutOff(Next(line, upstream: true)) || IsCutOff(Next(line, upstream: false));
        for (var count = -1; count != left.Count;)
        {
            count = left.Count;
            left.ExceptWith([.. left.Where(IsDead)]);
        }

        return left;
    }

    // A line carries what its sources give. A source from outside gives what the first unit that cares expects, or else
    // liquid.
    private Phase[] FindPhases(ProcessLine line)
    {
        static IReadOnlyList<Phase> Stated(ProcessLine each, bool upstream) =>
            each.GivenPhases.Count > 0 ? each.GivenPhases : each.EndAt(upstream)?.Port.Phases ?? [];
        SortedSet<Phase> carried = [];
        foreach (var source in Nearest(line, upstream: true, each => Stated(each, upstream: true).Count > 0))
        {
            var given = Stated(source, upstream: true);
            if (given.Count == 0)
            {
                var sinks = Nearest(source, upstream: false, each => Stated(each, upstream: false).Count > 0);
                given = [.. sinks.SelectMany(sink => Stated(sink, upstream: false))];
            }

            carried.UnionWith(given.DefaultIfEmpty(Phase.Liquid));
        }

        return [.. carried.DefaultIfEmpty(Phase.Liquid)];
    }

    private readonly record struct PortName(string Unit, string Port);
}
