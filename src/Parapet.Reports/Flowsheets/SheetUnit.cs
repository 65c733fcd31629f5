using Parapet.Core.Plants.Model;

namespace Parapet.Reports.Flowsheets;

/// <summary>A unit as it is drawn.</summary>
internal sealed class SheetUnit(ProcessUnit unit)
{
    public ProcessUnit Unit => unit;

    public UnitShape Shape { get; set; } = UnitShapes.Of(unit.Type);

    public List<SheetLine> Inlets { get; } = [];

    public List<SheetLine> Outlets { get; } = [];

    /// <summary>The instruments that measure in it.</summary>
    public List<Bubble> Bubbles { get; } = [];

    /// <summary>Where the study fixes its middle.</summary>
    public GridPoint? Fixed { get; init; }

    /// <summary>The way that the flow runs through it. Only a pump or a compressor can face up or down.</summary>
    public Bearing Facing { get; set; } = Bearing.East;

    /// <summary>The weight of the longest stream from it onwards.</summary>
    public double Downstream { get; set; }

    /// <summary>The way through it that is drawn from left to right.</summary>
    public Passage? MainPassage => field ??= FlowOrder.MainPassageOf(this);

    /// <summary>Its size and what is attached to it, all measured from its middle.</summary>
    public UnitLayout Layout => field ??= new UnitLayout(this);

    public GridPoint Centre { get; set; }

    public GridBox Box => Layout.Symbol.Moved(Centre);

    public List<Hookup> Hookups =>
        [
            .. Inlets.ConvertAll(line => new Hookup(line, IsInlet: true)),
            .. Outlets.ConvertAll(line => new Hookup(line, IsInlet: false)),
        ];

    public Nozzle InletOf(SheetLine line) => Layout.Nozzles[new Hookup(line, IsInlet: true)].Moved(Centre);

    public Nozzle OutletOf(SheetLine line) => Layout.Nozzles[new Hookup(line, IsInlet: false)].Moved(Centre);
}
