using Parapet.Core.Execution;

namespace Parapet.Core.Plants.Model;

/// <summary>The units and lines of a plant, and what follows from their connections. Immutable.</summary>
internal sealed class Flowsheet
{
    [Derived]
    private readonly Dictionary<string, ProcessUnit> units;

    [Derived]
    private readonly Dictionary<string, ProcessLine> lines;

    [Derived]
    private readonly Dictionary<string, (ProcessLine Line, LineItem Item)> items;

    [Derived]
    private readonly ILookup<(string Unit, string Port), ProcessLine> atPorts;

    [Derived]
    private readonly Dictionary<ProcessLine, Phase[]> phases;

    [Derived]
    private readonly Lazy<HashSet<string>> onRecycles;

    public Flowsheet(IReadOnlyList<ProcessUnit> units, IReadOnlyList<ProcessLine> lines)
    {
        (Units, Lines) = (units, lines);
        this.units = units.ToDictionary(unit => unit.Tag);
        this.lines = lines.ToDictionary(line => line.Tag);
        items = lines.SelectMany(line => line.Items, (line, item) => (line, item)).ToDictionary(pair => pair.item.Tag);
        atPorts = lines
            .SelectMany(line => new[] { line.From, line.To }.OfType<LineEnd>(), (line, end) => (line, end))
            .ToLookup(pair => (pair.end.Unit.Tag, pair.end.Port.Name), pair => pair.line);
        phases = lines.ToDictionary(line => line, FindPhases);
        onRecycles = new(FindRecycles);
    }

    public IReadOnlyList<ProcessUnit> Units { get; }

    public IReadOnlyList<ProcessLine> Lines { get; }

    public IReadOnlyList<Component> Components { get; init; } = [];

    /// <summary>Each utility, with those that it needs in turn.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Utilities { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>The deviations that can arrive from outside.</summary>
    public IReadOnlyList<Deviation> Boundary { get; init; } = [];

    public ProcessUnit? Unit(string tag) => units.GetValueOrDefault(tag);

    public ProcessLine? Line(string tag) => lines.GetValueOrDefault(tag);

    public LineItem? Item(string tag) => items.TryGetValue(tag, out var found) ? found.Item : null;

    public ProcessLine LineOf(string item) => items[item].Line;

    public IEnumerable<ProcessLine> LinesAt(ProcessUnit unit, string port) => atPorts[(unit.Tag, port)];

    /// <summary>Whether what flows through this line or unit can come round to it again.</summary>
    public bool IsOnRecycle(string tag) => onRecycles.Value.Contains(tag);

    /// <summary>The phases that the line carries, or would if it were open.</summary>
    public IReadOnlyList<Phase> PhasesOf(ProcessLine line) => phases[line];

    /// <summary>Whether the phase normally flows in the line.</summary>
    public bool Flows(ProcessLine line, Phase phase) => line.IsOpen && phases[line].Contains(phase);

    /// <summary>
    /// The components that the study says the line or its sources bring; null if it does not say so for them all.
    /// </summary>
    public IReadOnlySet<string>? ComponentsOf(ProcessLine line)
    {
        var sources = Sources(line, each => each.GivenComponents.Count > 0, Before);
        return sources.All(each => each.GivenComponents.Count > 0)
            ? sources.SelectMany(each => each.GivenComponents).ToHashSet()
            : null;
    }

    /// <summary>A hole leaks outwards unless every known end is under vacuum, and inwards if any is.</summary>
    public static (bool Out, bool In) Leaks(ProcessLine line)
    {
        var known = new[] { line.From, line.To }.Select(end => end?.Unit.Pressure).OfType<Pressure>().ToList();
        return (
            known.Count == 0 || known.Any(pressure => !pressure.IsVacuum),
            known.Any(pressure => pressure.IsVacuum)
        );
    }

    /// <summary>The utilities whose loss takes away one of these.</summary>
    public IEnumerable<string> WithTheirNeeds(IEnumerable<string> utilities)
    {
        List<string> all = [.. utilities];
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
        bool IsLast() =>
            until is not null && (line.Tag == until || (upstream ? line.From : line.To)?.Unit.Tag == until);
        while (!IsLast() && Next(line, upstream).Where(next => next.IsOpen).ToList() is [var only] && series.Add(only))
        {
            line = only;
        }

        return series;
    }

    /// <summary>The lines that the flow comes from, or goes on to, through a pump, an exchanger or a tee.</summary>
    public IEnumerable<ProcessLine> Next(ProcessLine line, bool upstream) => upstream ? Before(line) : After(line);

    /// <summary>
    /// These lines and all that they lead to with no vessel between, by way of the lines that pass the test.
    /// </summary>
    public List<ProcessLine> Reach(IEnumerable<ProcessLine> start, bool upstream, Func<ProcessLine, bool> leadsOn)
    {
        HashSet<ProcessLine> seen = [];
        List<ProcessLine> reached = [.. start.Where(seen.Add)];
        for (var i = 0; i < reached.Count; i++)
        {
            reached.AddRange(leadsOn(reached[i]) ? Next(reached[i], upstream).Where(seen.Add) : []);
        }

        return reached;
    }

    /// <summary>The normally closed lines that leave the flow before this line and join it again after it.</summary>
    public IEnumerable<ProcessLine> ClosedLinesAround(ProcessLine line) =>
        from before in InSeries(line, upstream: true)
        from other in before.From is var (unit, port) ? LinesAt(unit, port.Name) : []
        where !other.IsOpen && other != line
        let onward = InSeries(other, upstream: false)
        where
            !onward.Contains(line)
            && InSeries(line, upstream: false)
                .Any(after => after.To is not null && onward.Any(each => each.To == after.To))
        select other;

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

        var line = Line(deviation.Tag);
        var each = line is null
            ? EventWords.BothPhases
            : (deviation.IsFlow, deviation.Word) switch
            {
                (true, Word.Some) => EventWords.BothPhases.Where(phase => !Flows(line, phase)),
                (true, Word.Reverse) => EventWords.BothPhases,
                _ => phases[line],
            };
        return each.Select(phase => (deviation.Of with { Phase = phase }).Is(deviation.Word));
    }

    private IEnumerable<ProcessLine> Before(ProcessLine line) =>
        line.From is var (unit, port)
            ? unit
                .Type.Passages.Where(passage => passage.Outlet == port.Name)
                .SelectMany(passage => LinesAt(unit, passage.Inlet))
            : [];

    private IEnumerable<ProcessLine> After(ProcessLine line) =>
        line.To is var (unit, port)
            ? unit
                .Type.Passages.Where(passage => passage.Inlet == port.Name)
                .SelectMany(passage => LinesAt(unit, passage.Outlet))
            : [];

    private HashSet<string> FindRecycles()
    {
        IEnumerable<ProcessLine> Onward(ProcessLine line) =>
            line.To is not { Unit: var unit } || After(line).Any()
                ? After(line)
                : unit
                    .Type.Ports.Where(port =>
                        !port.IsInlet && unit.Type.Passages.All(passage => passage.Outlet != port.Name)
                    )
                    .SelectMany(port => LinesAt(unit, port.Name));
        var next = Lines.ToDictionary(line => line, line => Onward(line).Where(each => each.To is not null).ToList());
        bool ComesBack(ProcessLine line) =>
            Sources(line, each => next[each].Contains(line), each => next[each])
                .Exists(each => next[each].Contains(line));
        return [.. Lines.Where(ComesBack).SelectMany(line => new[] { line.Tag, line.To?.Unit.Tag ?? "" })];
    }

    // A line carries what its sources give. A source from outside gives what the first unit that cares expects, or else
    // liquid.
    private Phase[] FindPhases(ProcessLine line)
    {
        static IReadOnlyList<Phase> Given(ProcessLine each) =>
            each.GivenPhases.Count > 0 ? each.GivenPhases : each.From?.Port.Phases ?? [];
        static IReadOnlyList<Phase> Taken(ProcessLine each) =>
            each.GivenPhases.Count > 0 ? each.GivenPhases : each.To?.Port.Phases ?? [];
        var sources = Sources(line, each => Given(each).Count > 0, Before);
        var carried = sources.SelectMany(source =>
            Given(source).Count > 0
                ? Given(source)
                : Sources(source, each => Taken(each).Count > 0, After).SelectMany(Taken).DefaultIfEmpty(Phase.Liquid)
        );
        return [.. carried.DefaultIfEmpty(Phase.Liquid).Distinct().Order()];
    }

    // The nearest lines in one direction that are known, or that have nothing beyond them.
    private static List<ProcessLine> Sources(
        ProcessLine start,
        Func<ProcessLine, bool> isKnown,
        Func<ProcessLine, IEnumerable<ProcessLine>> next
    )
    {
        List<ProcessLine> found = [];
        HashSet<ProcessLine> seen = [start];
        var open = new Queue<ProcessLine>(seen);
        while (open.TryDequeue(out var line))
        {
            if (isKnown(line) || !next(line).Any())
            {
                found.Add(line);
                continue;
            }

            foreach (var further in next(line).Where(seen.Add))
            {
                open.Enqueue(further);
            }
        }

        return found;
    }
}
