namespace Parapet.Formats.Dexpi;

/// <summary>One end of a line: at a port of a unit, or open at the boundary of the plant.</summary>
internal sealed class DraftEnd(DraftLine line)
{
    public DraftLine Line => line;

    public DraftUnit? Unit { get; private set; }

    /// <summary>The nozzle, tee or connector that the drawing ends the pipe at.</summary>
    public DrawingItem? At { get; set; }

    /// <summary>Where on the sheet the pipe ends.</summary>
    public SheetPoint? Point { get; set; }

    public string Port { get; set; } = "";

    /// <summary>At an exchanger, whether it belongs to the hot side.</summary>
    public bool IsHot { get; set; }

    public bool IsInlet => line.To == this;

    public DraftEnd Opposite => IsInlet ? line.From : line.To;

    /// <summary>The ends at its unit that share its fluid: all of them, or those of one side of an exchanger.</summary>
    public List<DraftEnd> SameFluid => Unit?.Ends.FindAll(end => end.IsHot == IsHot) ?? [];

    public void Join(DraftUnit? unit, string port = "")
    {
        Unit?.Inlets.Remove(this);
        Unit?.Outlets.Remove(this);
        Unit = unit;
        Port = port;
        (IsInlet ? unit?.Inlets : unit?.Outlets)?.Add(this);
    }
}

/// <summary>What a bypass goes around, in which line.</summary>
internal sealed record BypassHost(DraftLine Line, IReadOnlyList<DrawingItem> Around);

/// <summary>A line of the draft.</summary>
internal sealed class DraftLine
{
    private Manifold? manifold;

    public DraftLine(string tag, List<DrawingItem> path)
    {
        Tag = tag;
        Path = path;
        From = new DraftEnd(this);
        To = new DraftEnd(this);
    }

    public string Tag { get; }

    public DraftEnd From { get; private set; }

    public DraftEnd To { get; private set; }

    /// <summary>
    /// Everything drawn along it in the order of flow, pipe segments and flanges too. Empty for a line that had to be
    /// added.
    /// </summary>
    public List<DrawingItem> Path { get; }

    public List<DraftItem> Items { get; } = [];

    /// <summary>
    /// Whether an arrow or a symbol shows its direction, and not only the order in which it was drawn.
    /// </summary>
    public bool HasSureDirection { get; set; }

    /// <summary>The phase that it carries, where its ports would give the wrong one.</summary>
    public string? Phase { get; set; }

    /// <summary>Set for a bypass, which has no ends of its own.</summary>
    public BypassHost? Host { get; set; }

    /// <summary>The items that it goes around; none unless it is a bypass.</summary>
    public List<DraftItem> Bypassed => Host?.Line.Items.FindAll(item => Host.Around.Contains(item.Source)) ?? [];

    public string? Fluid => Attribute("FluidCode", "OperFluidCode", "Fluid", "Service");

    /// <summary>What the page connector at one of its ends says, such as "Cooling water".</summary>
    public string? Service => From.At?.ServiceName() ?? To.At?.ServiceName();

    /// <summary>It is traced once, so every line of the drawing must be in the draft before it is asked for.</summary>
    public Manifold Manifold => manifold ?? TraceManifold();

    /// <summary>An attribute of its first segment that has one, or of the piping system around that.</summary>
    public string? Attribute(params string[] names)
    {
        foreach (var segment in Path.FindAll(item => item.IsSegment()))
        {
            foreach (var owner in segment.Lineage)
            {
                if (owner.Value(names) is { } value)
                {
                    return value;
                }
            }
        }

        return null;
    }

    public bool Has(string itemType) => Items.Exists(item => item.Type == itemType);

    /// <summary>Turns the flow round. The items must not have been added yet.</summary>
    public void Reverse()
    {
        var start = From;
        From = To;
        To = start;
        Path.Reverse();
        From.Join(From.Unit);
        To.Join(To.Unit);
    }

    private Manifold TraceManifold()
    {
        var found = new Manifold();
        manifold = found;
        found.Lines.Add(this);
        HashSet<DraftUnit> tees = [];
        for (var index = 0; index < found.Lines.Count; index++)
        {
            var line = found.Lines[index];
            if (line.Service is { } service && !found.Services.Contains(service))
            {
                found.Services.Add(service);
            }

            foreach (var unit in new[] { line.From.Unit, line.To.Unit })
            {
                foreach (var end in unit is { IsTee: true } && tees.Add(unit) ? unit.Ends : [])
                {
                    if (end.Line.manifold != found)
                    {
                        end.Line.manifold = found;
                        found.Lines.Add(end.Line);
                    }
                }
            }
        }

        return found;
    }
}

/// <summary>Lines that are joined by tees alone.</summary>
internal sealed class Manifold
{
    public List<DraftLine> Lines { get; } = [];

    /// <summary>What their page connectors say.</summary>
    public List<string> Services { get; } = [];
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

    /// <summary>The utility that it works from, if it has a fail position.</summary>
    public string? Needs { get; set; }

    /// <summary>The tag of the control loop that moves it.</summary>
    public string? Controller { get; set; }

    /// <summary>Its type, or the more special one of the library that its class names.</summary>
    public string LibraryType =>
        Type switch
        {
            ItemTypes.ReliefValve when source.Is("rupture bursting berstscheibe") => "bursting-disc",
            ItemTypes.Filter when source.Is("arrest") => "flame-arrester",
            _ => Type,
        };

    public bool IsAutomatic => Type is ItemTypes.ControlValve or ItemTypes.TripValve or ItemTypes.ReliefValve;
}
