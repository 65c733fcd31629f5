namespace Parapet.Formats.Dexpi;

/// <summary>The types of the built-in unit library that a drawing can give.</summary>
internal static class UnitTypes
{
    public const string Tank = "tank";
    public const string AtmosphericTank = "atmospheric-tank";
    public const string Separator = "separator";
    public const string Column = "column";
    public const string Reactor = "stirred-reactor";
    public const string Pump = "pump";
    public const string Compressor = "compressor";
    public const string Exchanger = "heat-exchanger";
    public const string FiredHeater = "fired-heater";
    public const string Mixer = "mixer";
    public const string Tee = "tee";
}

/// <summary>The types of the items in a line.</summary>
internal static class ItemTypes
{
    public const string Valve = "valve";
    public const string CheckValve = "check-valve";
    public const string ControlValve = "control-valve";
    public const string TripValve = "trip-valve";
    public const string ReliefValve = "relief-valve";
    public const string Filter = "filter";
    public const string Orifice = "orifice";
    public const string Fitting = "fitting";
}

/// <summary>A unit of the draft. A tee that had to be added has no source.</summary>
internal sealed class DraftUnit(string tag, string type, DrawingItem? source)
{
    public string Tag => tag;

    public string Type { get; set; } = type;

    public DrawingItem? Source => source;

    public List<DraftEnd> Inlets { get; } = [];

    public List<DraftEnd> Outlets { get; } = [];

    /// <summary>
    /// The highest pressure that it, or each of its chambers, is designed for, as the drawing writes it.
    /// </summary>
    public IReadOnlyList<string> DesignPressures =>
        [
            .. (source?.Children.Prepend(source) ?? [])
                .Select(part => part.Value("UpperLimitDesignPressure"))
                .OfType<string>()
                .Distinct(),
        ];

    public bool IsVessel =>
        Type
            is UnitTypes.Tank
                or UnitTypes.AtmosphericTank
                or UnitTypes.Separator
                or UnitTypes.Column
                or UnitTypes.Reactor;
}

/// <summary>One end of a line: at a port of a unit, or open at the boundary of the plant.</summary>
internal sealed class DraftEnd(DraftLine line, bool isStart)
{
    public DraftLine Line => line;

    public DraftUnit? Unit { get; private set; }

    /// <summary>The nozzle, tee or connector that the drawing ends the pipe at.</summary>
    public DrawingItem? At { get; set; }

    public string Port { get; set; } = "";

    public DraftEnd Opposite => isStart ? line.To : line.From;

    public void Join(DraftUnit unit, string port = "")
    {
        (isStart ? Unit?.Outlets : Unit?.Inlets)?.Remove(this);
        (Unit, Port) = (unit, port);
        (isStart ? unit.Outlets : unit.Inlets).Add(this);
    }
}

internal sealed class DraftLine
{
    public DraftLine(string tag) =>
        (Tag, From, To) = (tag, new DraftEnd(this, isStart: true), new DraftEnd(this, isStart: false));

    public string Tag { get; }

    public DraftEnd From { get; }

    public DraftEnd To { get; }

    /// <summary>
    /// Everything drawn along it in the order of flow, pipe segments and flanges too. Empty for a line that had to be
    /// added.
    /// </summary>
    public IReadOnlyList<DrawingItem> Path { get; init; } = [];

    public List<DraftItem> Items { get; } = [];

    /// <summary>
    /// For a bypass, the line that it belongs to and what it goes around there. It has no ends of its own.
    /// </summary>
    public (DraftLine Line, IReadOnlyList<DrawingItem> Around)? Host { get; set; }

    /// <summary>The items that it goes around; none unless it is a bypass.</summary>
    public IEnumerable<DraftItem> Bypassed =>
        Host is var (line, around) ? line.Items.Where(item => around.Contains(item.Source)) : [];

    public string? Fluid => Attribute("FluidCode", "OperFluidCode", "Fluid", "Service");

    /// <summary>An attribute of its first segment that has one, or of the piping system around that.</summary>
    public string? Attribute(params string[] names) =>
        Path.Where(item => item.Kind == "PipingNetworkSegment")
            .SelectMany(segment => segment.Lineage)
            .Select(item => item.Value(names))
            .FirstOrDefault(value => value is not null);

    public bool Has(string itemType) => Items.Exists(item => item.Type == itemType);
}

/// <summary>A valve or other component in a line.</summary>
/// <param name="tag">Its tag in the draft.</param>
/// <param name="source">The component on the drawing.</param>
/// <param name="line">The line that it is in.</param>
/// <param name="index">Its place in the line's path.</param>
internal sealed class DraftItem(string tag, DrawingItem source, DraftLine line, int index)
{
    public string Tag => tag;

    public DrawingItem Source => source;

    public DraftLine Line => line;

    public int Index => index;

    public string Type { get; set; } = ItemTypes.Fitting;

    /// <summary>Whether it is normally closed; null if the drawing does not say.</summary>
    public bool? Closed { get; set; }

    /// <summary>Where it goes without its air or power: open, closed or in-place.</summary>
    public string? Fails { get; set; }

    /// <summary>The tag of the control loop that moves it.</summary>
    public string? Controller { get; set; }
}

/// <summary>The plant that is being drafted from a drawing.</summary>
/// <param name="drawing">The drawing.</param>
/// <param name="refused">
/// The loops that the plant's own checks refused in an earlier draft, each with the reason.
/// </param>
internal sealed class DraftPlant(Drawing drawing, IReadOnlyDictionary<string, string> refused)
{
    public Drawing Drawing => drawing;

    public TagBook Tags { get; } = new(drawing.Notes);

    public List<DraftUnit> Units { get; } = [];

    public List<DraftLine> Lines { get; } = [];

    public List<DraftLoop> Loops { get; } = [];

    public IEnumerable<DraftItem> Items => Lines.SelectMany(line => line.Items);

    public void Warn(string code, string subject, string message) => drawing.Notes.Warn(code, subject, message);

    public void NotCredited(string tag, string why) =>
        Warn(DrawingWarning.NotCredited, tag, $"It is given no credit, because {why}.");

    /// <summary>Adds a loop, unless it was refused.</summary>
    public bool Add(DraftLoop loop)
    {
        if (refused.TryGetValue(loop.Tag, out var reason))
        {
            NotCredited(loop.Tag, $"as drawn it is refused ({reason}). It would read {loop.Yaml}");
            return false;
        }

        Loops.Add(loop);
        if (loop.Assumption is not null)
        {
            drawing.Notes.Assume(loop.Assumption);
        }

        return true;
    }

    public DraftUnit AddUnit(string tag, string type, DrawingItem? source = null)
    {
        Units.Add(new DraftUnit(tag, type, source));
        return Units[^1];
    }

    public DraftLine AddLine(string name, params IReadOnlyList<DrawingItem> path)
    {
        Lines.Add(new DraftLine(Tags.MakeUp(name)) { Path = path });
        return Lines[^1];
    }
}
