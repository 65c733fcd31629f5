using Parapet.Core.Plants.Model;

namespace Parapet.Reports.Flowsheets;

internal enum LineService
{
    Process,

    /// <summary>Cooling water, steam, fuel and the like.</summary>
    Utility,

    /// <summary>The way from relief and blowdown valves to the flare.</summary>
    Relief,
}

/// <summary>
/// A line as it is drawn. A line to a system at the side is drawn as two of these, each of which ends in a flag.
/// </summary>
/// <param name="line">The line of the plant.</param>
/// <param name="service">What it carries.</param>
/// <param name="from">The unit that it leaves; null if it starts at a flag.</param>
/// <param name="to">The unit that it enters; null if it ends at a flag.</param>
internal sealed class SheetLine(ProcessLine line, LineService service, SheetUnit? from, SheetUnit? to)
{
    public ProcessLine Line => line;

    public LineService Service => service;

    public SheetUnit? From => from;

    public SheetUnit? To => to;

    /// <summary>The words on its flag; null if it joins two units.</summary>
    public string? Flag { get; init; }

    /// <summary>False for the half of a parted line that leaves the valves to the other.</summary>
    public bool ShowsItems { get; init; } = true;

    /// <summary>Whether it runs back against the main stream, as a recycle does.</summary>
    public bool IsReturn { get; set; }

    /// <summary>The weight of the longest stream that follows it.</summary>
    public double Downstream { get; set; }

    /// <summary>Its valves and its flag; null if it has neither.</summary>
    public ValveStation? Station { get; set; }

    /// <summary>The corners of its pipe: one piece, or two with the station between them.</summary>
    public List<List<GridPoint>> Pipes { get; } = [];

    public bool JoinsUnits => from is not null && to is not null;

    /// <summary>Whether it joins two units in the direction of the main stream.</summary>
    public bool IsForward => JoinsUnits && !IsReturn;
}

/// <summary>One end of a line, at a unit.</summary>
internal sealed record Hookup(SheetLine Line, bool IsInlet)
{
    public Port Port => (IsInlet ? Line.Line.To : Line.Line.From)!.Port;

    /// <summary>The unit at the other end.</summary>
    public SheetUnit? Neighbour => IsInlet ? Line.From : Line.To;

    public SheetUnit Unit => (IsInlet ? Line.To : Line.From)!;

    /// <summary>The other end of a line that joins two units.</summary>
    public Hookup FarEnd => new(Line, !IsInlet);

    /// <summary>The way through the unit that its port is an end of.</summary>
    public Passage? Passage =>
        Unit.Unit.Type.Passages.FirstOrDefault(passage => Port.Name == (IsInlet ? passage.Inlet : passage.Outlet));

    /// <summary>Where its stream passes the unit's other end, if that is one side of an exchanger.</summary>
    public Hookup? Onward =>
        Unit.Unit.Type.Passages.Count > 1 && Passage is { } passage
            ? Unit.Hookups.Find(other => other.IsInlet != IsInlet && other.Passage == passage)
            : null;

    /// <summary>False for the side of an exchanger that crosses the stream which it stands in.</summary>
    public bool IsInMainPassage => Unit.Unit.Type.Passages.Count < 2 || Passage is null || Passage == Unit.MainPassage;
}
