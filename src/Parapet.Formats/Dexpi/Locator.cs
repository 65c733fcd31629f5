namespace Parapet.Formats.Dexpi;

/// <summary>A unit or a line of the draft, and for a line, how far along it.</summary>
internal sealed record Location(string Tag, DraftLine? Line = null, int Index = 0);

/// <summary>Finds the unit or line whose variable an instrument or a relief valve sees.</summary>
internal sealed class Locator
{
    private readonly LineTracer tracer;
    private readonly IReadOnlyDictionary<DrawingItem, DrawingItem> roots;
    private readonly Dictionary<DrawingItem, Location> inLines = [];

    /// <param name="plant">The draft, with its lines.</param>
    /// <param name="tracer">Knows which unit each item became.</param>
    /// <param name="roots">
    /// For an item of a branch that was left out, the item that the branch left the process at.
    /// </param>
    public Locator(DraftPlant plant, LineTracer tracer, IReadOnlyDictionary<DrawingItem, DrawingItem> roots)
    {
        this.tracer = tracer;
        this.roots = roots;
        foreach (var line in plant.Lines.FindAll(line => line.Host is null))
        {
            foreach (var (index, item) in line.Path.Index())
            {
                inLines[item] = new Location(line.Tag, line, index);
            }
        }
    }

    /// <summary>
    /// What a valve in a line relieves: the unit behind it if nothing can shut them apart, or else the line up to it.
    /// </summary>
    public static Location? Relieved(DraftLine line)
    {
        if (line.From.Unit is not { IsTee: true, Inlets: [var inlet] })
        {
            return line.From.Unit is { } unit ? new Location(unit.Tag) : null;
        }

        // The pressure of an exchanger is that of either side, and the valve is on one only.
        var open = OpenTo(inlet.Line, inlet.Line.Path.Count);
        return new Location(open is { IsExchanger: false } ? open.Tag : inlet.Line.Tag);
    }

    /// <summary>Null if the item is in neither, or if that place has no such variable.</summary>
    public Location? Of(DrawingItem item, string variable)
    {
        item = RootOf(PipeGraph.VertexOf(item));
        if (tracer.UnitAt(item) is { } unit)
        {
            return InUnit(unit, variable);
        }

        // An instrument on a segment as a whole is placed only if all of the segment is in one line.
        List<DrawingItem> parts = [item, .. item.Children];
        var places = parts.FindAll(inLines.ContainsKey).ConvertAll(part => inLines[part]);
        return places is [{ Line: { } line } first, ..] && places.TrueForAll(place => place.Line == line)
            ? Along(line, first.Index, variable)
            : null;
    }

    private static Location? InUnit(DraftUnit unit, string variable)
    {
        if (variable == "flow")
        {
            return null;
        }

        if (unit is { IsTee: true, Inlets: [var inlet] })
        {
            return Along(inlet.Line, inlet.Line.Path.Count, variable);
        }

        return unit.IsVessel || variable is "pressure" or "temperature" ? new Location(unit.Tag) : null;
    }

    private static Location? Along(DraftLine line, int index, string variable) =>
        variable switch
        {
            "level" or "pressure" when OpenTo(line, index) is { IsVessel: true } vessel => new(vessel.Tag),
            "level" => null,
            _ => new(line.Tag, line, index),
        };

    // The first unit upstream, if only pipe and tees lie between.
    private static DraftUnit? OpenTo(DraftLine line, int index)
    {
        var seen = new HashSet<DraftLine>();
        while (seen.Add(line) && !line.Items.Exists(item => item.Index < index && item.Type != ItemTypes.Fitting))
        {
            if (line.From.Unit is not { IsTee: true, Inlets: [var inlet] })
            {
                return line.From.Unit is { IsTee: true } ? null : line.From.Unit;
            }

            line = inlet.Line;
            index = line.Path.Count;
        }

        return null;
    }

    private DrawingItem RootOf(DrawingItem item)
    {
        var seen = new HashSet<DrawingItem>();
        while (seen.Add(item) && roots.TryGetValue(item, out var root))
        {
            item = root;
        }

        return item;
    }
}
