using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// What an item is, from the words in its class. Vendors and DEXPI versions use hundreds of class names.
/// </summary>
internal static class ComponentClasses
{
    // The first row that matches decides: a TankHeater is an exchanger, and a VacuumPump a compressor.
    private static readonly ClassRule[] Units =
    [
        new("valve", null),
        new("reboiler", UnitTypes.Exchanger),
        new("aircool luftkühler", UnitTypes.AirCooler),
        new("furnace firedheater boiler", UnitTypes.FiredHeater),
        new("exchanger heater cooler cooling condenser evaporator vaporizer vaporiser chiller", UnitTypes.Exchanger),
        new("tauscher kühler kondensator verdampfer", UnitTypes.Exchanger),
        new("compressor blower fan vacuumpump verdichter gebläse ventilator", UnitTypes.Compressor),
        new("pump", UnitTypes.Pump),
        new("reactor reaktor", UnitTypes.Reactor),
        new("vessel drum separator scrubber receiver accumulator sphere pressuretank", UnitTypes.Separator),
        new("behälter abscheider", UnitTypes.Separator),
        new("column tower stripper absorber kolonne", UnitTypes.Column),
        new("tank silo basin", UnitTypes.Tank),
        new("mixer", UnitTypes.Mixer),
    ];

    private static readonly ClassRule[] Fittings =
    [
        new("safetyvalve reliefvalve safetyrelief rupture bursting breather", ItemTypes.ReliefValve),
        new("sicherheitsventil berstscheibe", ItemTypes.ReliefValve),
        new("checkvalve nonreturn flaptrap rückschlag", ItemTypes.CheckValve),
        new("controlvalve regulat pressurereduc regelventil stellventil", ItemTypes.ControlValve),
        new("valve cock damper lineblind spectacle spade ventil armatur kugelhahn schieber", ItemTypes.Valve),
        new("strainer filter sieve arrest", ItemTypes.Filter),
        new("orifice venturi flownozzle flowlimiter steamtrap", ItemTypes.Orifice),
    ];

    // The groups of ISO 10628-2, which some exports give in any language.
    private static readonly Dictionary<string, string> UnitGroups = new()
    {
        ["1"] = UnitTypes.Separator,
        ["3"] = UnitTypes.Exchanger,
        ["15"] = UnitTypes.Pump,
    };

    private static readonly Dictionary<string, string> FittingGroups = new()
    {
        ["21"] = ItemTypes.Valve,
        ["22"] = ItemTypes.CheckValve,
    };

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
        // Small heaters and pumps are sometimes drawn as parts of their pipe.
        var isEquipment =
            item.Kind == "Equipment"
            || (item.Kind == "PipingComponent" && item.Is("heater exchanger cooler pump") && item.ItemType() is null);
        if (!isEquipment)
        {
            return null;
        }

        return Array.Find(Units, rule => item.Is(rule.Words)) is { } found
            ? found.Type
            : UnitGroups.GetValueOrDefault(IsoGroup(item));
    }

    /// <summary>The type that a component has as an item of a line; null if its class is none of them.</summary>
    public static string? ItemType(this DrawingItem item)
    {
        if (item.Kind is "ActuatingSystemComponent" or "Nozzle" || item.IsSegment())
        {
            return null;
        }

        return Array.Find(Fittings, rule => item.Is(rule.Words))?.Type
            ?? FittingGroups.GetValueOrDefault(IsoGroup(item));
    }

    /// <summary>The unit that a nozzle, chamber or other part belongs to, or the item itself if it is one.</summary>
    public static DrawingItem? Unit(this DrawingItem item) =>
        item.Lineage.LastOrDefault(outer => outer.UnitType() is not null);

    public static bool IsSegment(this DrawingItem item) => item.Kind == "PipingNetworkSegment";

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
            || item.IsOpenDrain()
            || item.IsAnnotation()
            || item.Is(
                "flange tee branch reducer diameterchange break elbow bend coupling union weld cross pipefitting"
            )
        );

    /// <summary>A symbol that says something about a pipe, and is no thing of its own.</summary>
    public static bool IsAnnotation(this DrawingItem item) =>
        item.UnitType() is null && item.Is("insulation gradient slope");

    public static bool IsPageConnector(this DrawingItem item) =>
        item.Kind is "PipeOffPageConnector" or "PipeConnectorSymbol"
        || (
            item.Kind is "PipingComponent" or "Equipment"
            && item.ClassWords.StartsWith("arrow", StringComparison.Ordinal)
        );

    /// <summary>A funnel that any number of pipes may end in.</summary>
    public static bool IsOpenDrain(this DrawingItem item) =>
        item.UnitType() is null && item.Is("funnel tundish opendrain trichter");

    /// <summary>For a page connector, what it says of the stream or of where that goes.</summary>
    public static string? ServiceName(this DrawingItem item) =>
        item.IsPageConnector() ? item.Value("Product", "Descript") : null;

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

    public static bool IsInPipe(this DrawingItem item) => item.Parent?.IsSegment() == true;

    /// <summary>Whether its class holds any of the words.</summary>
    public static bool Is(this DrawingItem item, string words) => item.ClassWords.Mentions(words);

    private static string IsoGroup(DrawingItem item) =>
        item.Value("Norm")?.Contains("10628-2", StringComparison.Ordinal) == true
            ? item.Value("StandardGroup")?.Split('.')[0] ?? ""
            : "";

    private sealed record ClassRule(string Words, string? Type);
}
