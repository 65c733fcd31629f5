using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// What an item is, from the words in its class. Vendors and DEXPI versions use hundreds of class names.
/// </summary>
internal static class ComponentClasses
{
    // The first row that matches decides: a TankHeater is an exchanger, and a VacuumPump a compressor.
    private static readonly (string Words, string? Type)[] Units =
    [
        ("valve", null),
        ("furnace firedheater boiler", UnitTypes.FiredHeater),
        ("exchanger heater cooler cooling condenser evaporator vaporizer vaporiser chiller", UnitTypes.Exchanger),
        ("compressor blower fan vacuumpump", UnitTypes.Compressor),
        ("pump", UnitTypes.Pump),
        ("reactor", UnitTypes.Reactor),
        ("vessel drum separator scrubber receiver accumulator sphere pressuretank", UnitTypes.Separator),
        ("column tower stripper absorber", UnitTypes.Column),
        ("tank silo basin", UnitTypes.Tank),
        ("mixer", UnitTypes.Mixer),
    ];

    private static readonly (string Words, string Type)[] Fittings =
    [
        ("safetyvalve reliefvalve safetyrelief rupture bursting breather", ItemTypes.ReliefValve),
        ("checkvalve nonreturn", ItemTypes.CheckValve),
        ("controlvalve regulat pressurereduc", ItemTypes.ControlValve),
        ("valve cock damper lineblind spectacle spade", ItemTypes.Valve),
        ("strainer filter sieve arrest", ItemTypes.Filter),
        ("orifice venturi flownozzle flowlimiter", ItemTypes.Orifice),
    ];

    private static readonly HashSet<string> InstrumentKinds =
    [
        "ProcessInstrumentationFunction",
        "ProcessControlFunction",
        "ProcessInstrument",
        "InstrumentComponent",
    ];

    /// <summary>
    /// The type of unit that equipment is; null for anything else, and for a class that the library has no model for.
    /// </summary>
    public static string? UnitType(this DrawingItem item)
    {
        var words = item.Kind == "Equipment" ? item.ClassWords : "";
        return words.Mentions("reboiler")
            ? UnitTypes.Exchanger
            : Array.Find(Units, row => words.Mentions(row.Words)).Type;
    }

    /// <summary>The type that a component has as an item of a line; null if its class is none of them.</summary>
    public static string? ItemType(this DrawingItem item)
    {
        var words = item.Kind is "ActuatingSystemComponent" or "Nozzle" ? "" : item.ClassWords;
        return Array.Find(Fittings, row => words.Mentions(row.Words)).Type;
    }

    /// <summary>The unit that a nozzle, chamber or other part belongs to, or the item itself if it is one.</summary>
    public static DrawingItem? Unit(this DrawingItem item) =>
        item.Lineage.LastOrDefault(outer => outer.UnitType() is not null);

    public static bool IsValve(this DrawingItem item) => item.ItemType() is ItemTypes.Valve or ItemTypes.ControlValve;

    /// <summary>A part of the pipe itself, which fails only as the line does.</summary>
    public static bool IsPipework(this DrawingItem item) =>
        item.ItemType() is null
        && (
            item.Kind
                is "PipingNetworkSegment"
                    or "PipingNetworkSystem"
                    or "PropertyBreak"
                    or "Nozzle"
                    or PipeGraph.OpenEnd
            || item.IsPageConnector()
            || item.Is(
                "flange tee branch reducer diameterchange break elbow bend coupling union weld cross pipefitting"
            )
        );

    public static bool IsPageConnector(this DrawingItem item) =>
        item.Kind is "PipeOffPageConnector" or "PipeConnectorSymbol";

    public static bool IsBlind(this DrawingItem item) =>
        item.ItemType() is null && item.Is("blindflange blankflange pipecap endcap plug");

    public static bool IsActuator(this DrawingItem item) =>
        item.Kind
            is "ActuatingFunction"
                or "ActuatingElectricalFunction"
                or "ActuatingSystem"
                or "ActuatingSystemComponent"
        || (item.ItemType() is null && item.UnitType() is null && item.Is("actuator diaphragm positioner"));

    /// <summary>A bubble on the drawing: a transmitter, controller, switch, alarm or piece of logic.</summary>
    public static bool IsInstrument(this DrawingItem item) =>
        InstrumentKinds.Contains(item.Kind) && !item.IsActuator() && (item.ItemType() is null || !item.IsInPipe());

    public static bool IsInPipe(this DrawingItem item) => item.Parent?.Kind == "PipingNetworkSegment";

    /// <summary>Whether its class holds any of the words.</summary>
    public static bool Is(this DrawingItem item, string words) => item.ClassWords.Mentions(words);
}
