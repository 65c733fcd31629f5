namespace Parapet.Formats.Dexpi;

/// <summary>A unit of the draft. A tee that had to be added has no source.</summary>
internal sealed class DraftUnit(string tag, string type, DrawingItem? source)
{
    public string Tag => tag;

    public string Type { get; set; } = type;

    public DrawingItem? Source => source;

    public List<DraftEnd> Inlets { get; } = [];

    public List<DraftEnd> Outlets { get; } = [];

    public List<DraftEnd> Ends => [.. Inlets, .. Outlets];

    /// <summary>Where its middle is on the sheet.</summary>
    public SheetPoint? Position { get; set; } = source?.Middle;

    public DesignData Design => field ??= new DesignData(source);

    public bool IsTee => Type == UnitTypes.Tee;

    public bool IsExchanger { get; } = type == UnitTypes.Exchanger;

    public bool IsVessel { get; } =
        type is UnitTypes.Tank or UnitTypes.Separator or UnitTypes.Column or UnitTypes.Reactor;
}
