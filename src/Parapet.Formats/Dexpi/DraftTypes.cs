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
    public const string Condenser = "condenser";
    public const string Reboiler = "reboiler";
    public const string AirCooler = "air-cooler";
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
