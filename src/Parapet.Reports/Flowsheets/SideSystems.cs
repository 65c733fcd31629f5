using Parapet.Core.Plants.Model;

namespace Parapet.Reports.Flowsheets;

/// <summary>
/// Finds the utilities and the relief system of a plant. One that serves several units is drawn to the side, and its
/// lines end in flags, as on a process flow diagram.
/// </summary>
internal sealed class SideSystems
{
    private const int MostUnitsOnAttachedUtility = 1;
    private const int MostUnitsOnAttachedFlare = 2;

    private readonly Flowsheet flowsheet;
    private readonly Dictionary<ProcessLine, FluidCircuit> circuits = [];
    private readonly Dictionary<ProcessLine, LineService> services = [];
    private readonly HashSet<string> aside = [];

    public SideSystems(Flowsheet flowsheet)
    {
        this.flowsheet = flowsheet;
        var all = new List<FluidCircuit>();
        foreach (var line in flowsheet.Lines)
        {
            if (!circuits.ContainsKey(line))
            {
                all.Add(Trace(line));
            }
        }

        foreach (var circuit in all.FindAll(IsUtility))
        {
            circuit.Lines.ForEach(line => services[line] = LineService.Utility);
            if (circuit.Served.Count > MostUnitsOnAttachedUtility)
            {
                SetAside(circuit.Units);
            }
        }

        FindReliefSystem();
    }

    public LineService ServiceOf(ProcessLine line) => services.GetValueOrDefault(line);

    public bool IsAside(ProcessUnit unit) => aside.Contains(unit.Tag);

    private static bool IsBurnerPort(Port port) => port.Name is "fuel" or "air";

    private static bool IsRelief(ProcessLine line) =>
        !line.IsOpen
        && (line.From?.Port.Name == "vent" || line.Items.Any(item => item.Type.Lineage.Contains("relief-valve")));

    private static Passage? PassageAt(LineEnd end) =>
        end.Unit.Type.Passages.FirstOrDefault(passage =>
            end.Port.Name == passage.Inlet || end.Port.Name == passage.Outlet
        );

    // A unit that the user has placed stays with the rest.
    private void SetAside(IReadOnlyCollection<ProcessUnit> units)
    {
        if (units.All(unit => unit.Position is null))
        {
            aside.UnionWith(units.Select(unit => unit.Tag));
        }
    }

    private FluidCircuit Trace(ProcessLine first)
    {
        var circuit = circuits[first] = new FluidCircuit(circuits.Count, [first]);
        for (var index = 0; index < circuit.Lines.Count; index++)
        {
            var line = circuit.Lines[index];
            foreach (var end in new[] { line.From, line.To }.OfType<LineEnd>())
            {
                Follow(end, circuit);
            }
        }

        return circuit;
    }

    private void Follow(LineEnd end, FluidCircuit circuit)
    {
        var type = end.Unit.Type;
        if (PassageAt(end) is not { } passage)
        {
            // A firebox burns its fuel as its process, and a heater as a utility.
            var isServed = IsBurnerPort(end.Port) && type.Passages.Count > 0;
            circuit.HoldsProcess |= !isServed;
            circuit.Served.Add(end.Unit.Tag);
            return;
        }

        if (type.Passages.Count > 1)
        {
            circuit.Exchangers.Add(end.Unit);
        }

        if (type.Passages.Count > 1 || type.Has(Variable.Level))
        {
            circuit.Served.Add(end.Unit.Tag);
        }
        else
        {
            circuit.Units.Add(end.Unit);
            circuit.HoldsProcess |= type.Ports.Any(IsBurnerPort);
        }

        foreach (
            var line in flowsheet.LinesAt(end.Unit, passage.Inlet).Concat(flowsheet.LinesAt(end.Unit, passage.Outlet))
        )
        {
            if (circuits.TryAdd(line, circuit))
            {
                circuit.Lines.Add(line);
            }
        }
    }

    private bool IsUtility(FluidCircuit circuit)
    {
        if (circuit.HoldsProcess || circuit.Served.Count == 0)
        {
            return false;
        }

        // Where neither side of an exchanger reaches a vessel, the process is the side that is written first.
        foreach (var exchanger in circuit.Exchangers)
        {
            foreach (var passage in exchanger.Type.Passages)
            {
                foreach (var line in flowsheet.LinesAt(exchanger, passage.Inlet))
                {
                    if (circuits[line] is { HoldsProcess: false } other && other.Order > circuit.Order)
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    // The relief system is every unit that takes only what relief valves, or other such units, pass to it.
    private void FindReliefSystem()
    {
        var inlets = flowsheet.Lines.Where(line => !line.CrossesBoundary).ToLookup(line => line.To!.Unit.Tag);
        var members = new Dictionary<string, ProcessUnit>();
        bool IsFromMember(ProcessLine line) => line.From is { } from && members.ContainsKey(from.Unit.Tag);
        bool Belongs(ProcessUnit unit) =>
            inlets.Contains(unit.Tag) && inlets[unit.Tag].All(line => IsRelief(line) || IsFromMember(line));
        var isGrowing = true;
        while (isGrowing)
        {
            isGrowing = false;
            foreach (var unit in flowsheet.Units)
            {
                isGrowing |= Belongs(unit) && members.TryAdd(unit.Tag, unit);
            }
        }

        var served = new HashSet<string>();
        foreach (var line in flowsheet.Lines)
        {
            if (IsRelief(line) || IsFromMember(line))
            {
                services[line] = LineService.Relief;
            }

            if (line is { From: { } from, To: { } to } && members.ContainsKey(to.Unit.Tag) && !IsFromMember(line))
            {
                served.Add(from.Unit.Tag);
            }
        }

        if (served.Count > MostUnitsOnAttachedFlare)
        {
            SetAside(members.Values);
        }
    }

    /// <summary>The lines that one fluid runs through without entering a vessel.</summary>
    /// <param name="Order">Grows with the place of its first line in the study.</param>
    /// <param name="Lines">Its lines.</param>
    private sealed record FluidCircuit(int Order, List<ProcessLine> Lines)
    {
        /// <summary>Its own pumps and headers.</summary>
        public HashSet<ProcessUnit> Units { get; } = [];

        /// <summary>The tags of the units that it heats, cools or fires.</summary>
        public HashSet<string> Served { get; } = [];

        public HashSet<ProcessUnit> Exchangers { get; } = [];

        /// <summary>Whether it feeds or drains a vessel.</summary>
        public bool HoldsProcess { get; set; }
    }
}
