using Parapet.Core.Plants.Model;

namespace Parapet.Reports.Flowsheets;

/// <summary>The symbols that a unit can have.</summary>
internal enum UnitShape
{
    Vessel,
    Separator,
    ThreePhaseSeparator,
    Tank,
    Column,
    Reactor,
    StirredReactor,
    Pump,
    Compressor,
    Exchanger,
    Reboiler,
    AirCooler,
    Heater,
    Firebox,
    Flare,

    /// <summary>A dot where a few lines meet.</summary>
    Junction,

    /// <summary>A bar where many lines meet.</summary>
    Header,

    /// <summary>For a type of the study's own that extends none of the others.</summary>
    Box,
}

internal static class UnitShapes
{
    private static readonly Dictionary<string, UnitShape> ByType = new()
    {
        ["vessel"] = UnitShape.Vessel,
        ["separator"] = UnitShape.Separator,
        ["three-phase-separator"] = UnitShape.ThreePhaseSeparator,
        ["tank"] = UnitShape.Tank,
        ["atmospheric-tank"] = UnitShape.Tank,
        ["column"] = UnitShape.Column,
        ["reactor"] = UnitShape.Reactor,
        ["stirred-reactor"] = UnitShape.StirredReactor,
        ["machine"] = UnitShape.Pump,
        ["compressor"] = UnitShape.Compressor,
        ["heat-exchanger"] = UnitShape.Exchanger,
        ["reboiler"] = UnitShape.Reboiler,
        ["air-cooler"] = UnitShape.AirCooler,
        ["fired-heater"] = UnitShape.Heater,
        ["firebox"] = UnitShape.Firebox,
        ["flare"] = UnitShape.Flare,
        ["tee"] = UnitShape.Junction,
    };

    /// <summary>The symbol of the type, or of the nearest type that it extends.</summary>
    public static UnitShape Of(UnitType type)
    {
        foreach (var name in type.Lineage)
        {
            if (ByType.TryGetValue(name, out var shape))
            {
                return shape;
            }
        }

        return type.Has(Variable.Level) ? UnitShape.Vessel : UnitShape.Box;
    }

    public static bool IsVessel(this UnitShape shape) => shape <= UnitShape.StirredReactor;

    /// <summary>Whether its tag stands inside it. Such a symbol also grows to take any number of lines.</summary>
    public static bool HoldsItsTag(this UnitShape shape) =>
        shape.IsVessel() || shape is UnitShape.Box or UnitShape.Heater or UnitShape.Firebox;

    /// <summary>Half its least width and height, in steps of the grid.</summary>
    public static GridPoint HalfSize(this UnitShape shape) =>
        shape switch
        {
            UnitShape.Column => new(4, 13),
            UnitShape.Tank => new(5, 5),
            UnitShape.ThreePhaseSeparator => new(8, 4),
            UnitShape.Reactor or UnitShape.StirredReactor => new(4, 6),
            UnitShape.Vessel or UnitShape.Separator => new(3, 6),
            UnitShape.Heater or UnitShape.Firebox => new(4, 6),
            UnitShape.Reboiler or UnitShape.AirCooler => new(4, 2),
            UnitShape.Flare => new(1, 7),
            UnitShape.Junction => new(0, 0),
            UnitShape.Header => new(0, 2),
            UnitShape.Box => new(3, 3),
            _ => new(2, 2),
        };
}
