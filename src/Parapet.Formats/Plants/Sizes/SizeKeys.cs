using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Model.Sizes;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants.Sizes;

/// <summary>The keys that give a plant its sizes. All are optional.</summary>
internal static class SizeKeys
{
    private static readonly Shape TemperatureValue = Shape.Parsed("a temperature, such as 30 degC", Temperature.Parse);
    private static readonly Shape PressureValue = Shape.Parsed(
        "a pressure, such as 10 bara",
        ProcessValue.ParsePressure
    );
    private static readonly Shape Value = Shape.Parsed(
        "a level, pressure, temperature or flow, with its unit",
        ProcessValue.Parse
    );
    private static readonly Shape Elevation = Shape.Parsed(SizeUnits.Length.Description, SizeUnits.Length.Parse);
    private static readonly Shape Flow = Shape.Parsed(SizeUnits.MassFlow.Description, SizeUnits.MassFlow.Parse);
    private static readonly Shape HeatRatio = Shape.Number(1.001, 1.7);
    private static readonly Key FluidName = Key.Optional(
        "fluid",
        Shape.Text,
        "One of `plant.fluids`. It spreads along lines. Default: the only one."
    );

    private static readonly Shape Liquid = Shape.Keys(
        Key.Required("density", Of(SizeUnits.Density), "At the normal state."),
        Key.Required("heat_capacity", Of(SizeUnits.HeatCapacity), "Of the liquid."),
        Key.Optional("latent_heat", Of(SizeUnits.HeatPerMass), "For a liquid that can boil, with the next three keys."),
        Key.Optional("molar_mass", Of(SizeUnits.MolarMass), "Of its vapour."),
        Key.Optional("k", HeatRatio, "Its vapour's ratio of heat capacities."),
        Key.Optional(
            "boils",
            Shape.ListOf(
                Shape.Keys(
                    Key.Required("temperature", TemperatureValue, "A temperature."),
                    Key.Required("pressure", PressureValue, "The vapour pressure there.")
                )
            ),
            "Two points of its vapour pressure."
        )
    );

    private static readonly Shape Gas = Shape.Keys(
        Key.Required("molar_mass", Of(SizeUnits.MolarMass), "Of the gas."),
        Key.Required("k", HeatRatio, "Its ratio of heat capacities."),
        Key.Optional("z", Shape.Number(0.1, 3), "Its compressibility. Default: 1.")
    );

    private static readonly Shape Reaction = Shape.Keys(
        Key.Required("heat", Of(SizeUnits.HeatPerMass), "For each kilogram of feed, if all of it reacts."),
        Key.Required("conversion", Shape.Fraction, "The share of the feed that normally reacts."),
        Key.Required("activation_energy", Of(SizeUnits.HeatPerMole), "For Arrhenius's law.")
    );

    public static IReadOnlyList<Key> OfPlant { get; } =
    [
        Key.Optional(
            "fluids",
            Shape.ByName(
                Shape.Keys(
                    Key.Optional("liquid", Liquid, "Its liquid."),
                    Key.Optional("gas", Gas, "Its gas, which never condenses.")
                )
            ),
            "For simulation: the fluids by name, each with one liquid and one gas, or with either."
        ),
    ];

    public static IReadOnlyList<Key> OfUnit { get; } =
    [
        FluidName,
        Key.Optional("level", Shape.Fraction, "For a sized vessel: the liquid's normal share of the volume."),
        Key.Optional("temperature", TemperatureValue, "For a sized vessel: its normal temperature."),
        Key.Optional(
            "height",
            Of(SizeUnits.Length),
            "For a sized vessel: the liquid's depth when it is full. Default: no static head."
        ),
        Key.Optional("elevation", Elevation, "For a sized vessel or tee: the height of its bottom. Default: 0."),
        Key.Optional("wetted_area", Of(SizeUnits.Area), "For a fire: the wall that liquid wets."),
        Key.Optional(
            "drainage",
            Shape.Flag,
            "For a fire: whether there is drainage and prompt fire-fighting. Default: false."
        ),
        Key.Optional("fire_factor", Shape.Number(0, 1), "For a fire: the environment factor F of API 521. Default: 1."),
        Key.Optional("reaction", Reaction, "For a sized reactor: a first-order reaction of its feed."),
        Key.Optional("head", Of(SizeUnits.Length), "For a pump or a compressor: its head at the normal flow."),
        Key.Optional("shut_off_head", Of(SizeUnits.Length), "Its head with no flow."),
        Key.Optional(
            "surge_flow",
            Of(SizeUnits.MassFlow),
            "For a compressor: the flow below which it surges, at its normal suction."
        ),
        Key.Optional("efficiency", Shape.Fraction, "For a compressor: its isentropic efficiency. Default: 75%."),
        Key.Optional("duty", Of(SizeUnits.Power), "For an exchanger: the heat that it normally passes."),
    ];

    public static IReadOnlyList<Key> OfLine { get; } =
    [
        Key.Optional("liquid_flow", Flow, "For simulation: its normal flow of liquid. Default: 0."),
        Key.Optional("gas_flow", Flow, "For simulation: its normal flow of gas and vapour. Default: 0."),
        FluidName,
        Key.Optional("elevation", Elevation, "For static head: the height of its open end. Default: 0."),
    ];

    public static IReadOnlyList<Key> OfItem { get; } =
    [
        Key.Optional("cv", Shape.Number(1e-6, 1e7), "Its flow coefficient when it is wide open."),
        Key.Optional(
            "opening",
            Shape.Fraction,
            "The share of its full Cv that is normally in use. It is not its travel."
        ),
        Key.Optional(
            "xt",
            Shape.Number(0.05, 1),
            "The share of the pressure that it drops when gas chokes in it. Default: 0.7."
        ),
        Key.Optional("stroke_time", Shape.Duration, "How long it takes to move when a trip tells it to."),
    ];

    public static IReadOnlyList<Key> OfLoop { get; } =
    [
        Key.Optional("set_point", Value, "For a trip, an alarm or a relief valve in a sized plant: where it acts."),
        Key.Optional(
            "response_time",
            Shape.Duration,
            "From its set point until it acts, with any operator. Default for control: 10 s."
        ),
        Key.Optional("orifice_area", Of(SizeUnits.Area), "For a relief valve: its effective area."),
    ];

    public static IReadOnlyList<Key> OfFailure { get; } =
    [
        Key.Optional(
            "reaches",
            Value,
            "The farthest that a deviation from outside goes, or the flow that a partial blockage leaves."
        ),
        Key.Optional(
            "hole",
            Of(SizeUnits.Length),
            "The diameter of a vessel's leak, or the bore of a tube that bursts."
        ),
    ];

    public static IReadOnlyList<Key> OfHazard { get; } =
    [
        Key.Optional(
            "limit",
            Value,
            "For simulation: where it is reached. Default: 98% or 2% of level, the design temperature, or 110% of the "
                + "design pressure."
        ),
    ];

    private static Shape Of(SizeUnits units) => Shape.Parsed(units.Description, units.ParseAboveZero);
}
