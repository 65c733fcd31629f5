using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Model.Sizes;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Plants.Sizes;

/// <summary>
/// Reads a plant's sizes. A key is asked for only where it can count, so that one in the wrong place is warned of as
/// unused.
/// </summary>
internal sealed class SizesReader(Node plant, Flowsheet flowsheet, IReadOnlyList<Loop> loops)
{
    private readonly OrderedDictionary<string, Fluid> fluids = [];

    /// <summary>Null if the plant names no fluid, and so cannot be simulated.</summary>
    public PlantSizes? Read()
    {
        if (plant.EntriesOf("fluids").Count == 0)
        {
            return null;
        }

        foreach (var entry in plant.EntriesOf("fluids"))
        {
            fluids[entry.Key] = FluidOf(entry);
        }

        var items = flowsheet.Lines.SelectMany(line => line.Items);
        return new PlantSizes(
            [.. fluids.Values],
            flowsheet.Units.ToDictionary(unit => unit.Tag, unit => SizeOf(unit, Entry("units", unit.Tag))),
            flowsheet.Lines.ToDictionary(line => line.Tag, line => SizeOf(line, Entry("lines", line.Tag))),
            items.ToDictionary(item => item.Tag, item => SizeOfItem(Entry("items", item.Tag))),
            loops.ToDictionary(loop => loop.Tag, loop => SizeOf(loop, Entry("loops", loop.Tag)))
        )
        {
            Failures = Failures(),
            Limits = plant
                .EntriesOf("hazards")
                .Where(hazard => hazard["limit"] is not null)
                .ToDictionary(hazard => hazard.Key, hazard => ValueOf(hazard.Get("limit"))),
        };
    }

    private static double? Size(Node? node, SizeUnits units) => node?.As(units.Parse);

    private static double? Seconds(Node? node) => node?.AsDuration().Hours * PlantSimulation.SecondsPerHour;

    private static ProcessValue ValueOf(Node node) => ProcessValue.Parse(node.Text) with { Place = node.Place };

    private static double? Share(Node? node)
    {
        var share = node?.AsFraction().Value;
        if (share == 0)
        {
            node?.Refuse("write a share above 0");
        }

        return share;
    }

    private static Fluid FluidOf(Node fluid)
    {
        if (fluid["liquid"] is null && fluid["gas"] is null)
        {
            fluid.Refuse("give it a liquid, a gas or both");
        }

        var gas = fluid["gas"] is { } data ? GasOf(data) : null;
        return new Fluid(fluid.Key, fluid["liquid"] is { } liquid ? LiquidOf(liquid) : null, gas);
    }

    private static GasData GasOf(Node gas) =>
        new(gas.Get("molar_mass").As(SizeUnits.MolarMass.Parse), gas.Get("k").AsNumber(), gas["z"]?.AsNumber() ?? 1);

    private static LiquidData LiquidOf(Node liquid) =>
        new(
            liquid.Get("density").As(SizeUnits.Density.Parse),
            liquid.Get("heat_capacity").As(SizeUnits.HeatCapacity.Parse),
            BoilingOf(liquid)
        );

    private static BoilingData? BoilingOf(Node liquid)
    {
        string[] keys = ["latent_heat", "molar_mass", "k", "boils"];
        var missing = Array.FindAll(keys, key => liquid[key] is null);
        if (missing.Length == keys.Length)
        {
            return null;
        }

        if (missing.Length > 0)
        {
            liquid.Refuse($"a liquid that can boil needs {Words.List(missing.Select(Words.Quote))} too");
            return null;
        }

        var points = liquid.ItemsOf("boils").Select(PointOf).OrderBy(point => point.Temperature).ToList();
        if (
            points is not [var colder, var hotter]
            || hotter.Temperature == colder.Temperature
            || hotter.Pressure <= colder.Pressure
            || colder.Pressure == 0
        )
        {
            liquid.Get("boils").Refuse("give two points, of which the hotter has the higher pressure");
            return null;
        }

        return new BoilingData(
            liquid.Get("latent_heat").As(SizeUnits.HeatPerMass.Parse),
            GasOf(liquid),
            colder,
            hotter
        );
    }

    private static BoilingPoint PointOf(Node point) =>
        new(
            Temperature.Parse(point.Get("temperature").Text).Kelvin,
            ProcessValue.ParsePressure(point.Get("pressure").Text)
        );

    private static ReactionData ReactionOf(Node reaction)
    {
        var conversion = reaction.Get("conversion").AsFraction().Value;
        if (conversion is 0 or 1)
        {
            reaction
                .Get("conversion")
                .Refuse("write a share between 0 and 100%: a stirred tank always holds some of its feed");
        }

        return new ReactionData(
            reaction.Get("heat").As(SizeUnits.HeatPerMass.Parse),
            conversion,
            reaction.Get("activation_energy").As(SizeUnits.HeatPerMole.Parse)
        );
    }

    private static ItemSize SizeOfItem(Node item) =>
        new(item.KeyPlace)
        {
            Cv = item["cv"]?.AsNumber(),
            Opening = Share(item["opening"]),
            Xt = item["xt"]?.AsNumber(),
            StrokeTime = Seconds(item["stroke_time"]),
        };

    // A control loop holds the normal value, and a relief valve has no delay.
    private static LoopSize SizeOf(Loop loop, Node node)
    {
        var size = new LoopSize
        {
            SetPoint = !loop.IsControl && node["set_point"] is { } point ? ValueOf(point) : null,
        };
        return loop.Kind == LoopKind.Relief
            ? size with
            {
                OrificeArea = Size(node["orifice_area"], SizeUnits.Area),
            }
            : size with
            {
                ResponseTime = Seconds(node["response_time"]),
            };
    }

    private Node Entry(string section, string tag) =>
        plant[section]?[tag] ?? new Node(NodeKind.Empty, plant.Place, new Problems());

    private Fluid? FluidNamed(Node? name)
    {
        if (name is not null && !fluids.ContainsKey(name.Text))
        {
            name.RefuseUnknown("fluid", name.Text, fluids.Keys);
        }

        return name is null ? null : fluids.GetValueOrDefault(name.Text);
    }

    private UnitSize SizeOf(ProcessUnit unit, Node node)
    {
        var size = new UnitSize(node.KeyPlace);
        return SizedUnits.ModelOfType(unit.Type) switch
        {
            UnitModel.Vessel => OfVessel(unit, node),
            UnitModel.Tee => size with
            {
                Fluid = FluidNamed(node["fluid"]),
                Elevation = Size(node["elevation"], SizeUnits.Length),
            },
            UnitModel.Exchanger => size with { Duty = Size(node["duty"], SizeUnits.Power) },
            UnitModel.Machine => OfMachine(unit, node),
            _ => size,
        };
    }

    private UnitSize OfVessel(ProcessUnit unit, Node node)
    {
        var size = new UnitSize(node.KeyPlace)
        {
            Fluid = FluidNamed(node["fluid"]),
            Level = node["level"]?.AsFraction().Value,
            Temperature = node["temperature"]?.As(Temperature.Parse)?.Kelvin,
            Height = Size(node["height"], SizeUnits.Length),
            Elevation = Size(node["elevation"], SizeUnits.Length),
            Reaction = node["reaction"] is { } reaction ? ReactionOf(reaction) : null,
        };
        if (unit.Type.Is("atmospheric-tank") || node["wetted_area"] is not { } area)
        {
            return size;
        }

        return size with
        {
            WettedArea = Size(area, SizeUnits.Area),
            HasDrainage = node["drainage"]?.AsFlag() ?? false,
            FireFactor = node["fire_factor"]?.AsNumber() ?? 1,
        };
    }

    private UnitSize OfMachine(ProcessUnit unit, Node node)
    {
        var size = new UnitSize(node.KeyPlace)
        {
            Fluid = FluidNamed(node["fluid"]),
            Head = Size(node["head"], SizeUnits.Length),
            ShutOffHead = Size(node["shut_off_head"], SizeUnits.Length),
        };
        return unit.Type.Is("compressor")
            ? size with
            {
                SurgeFlow = Size(node["surge_flow"], SizeUnits.MassFlow),
                Efficiency = Share(node["efficiency"]),
            }
            : size;
    }

    private LineSize SizeOf(ProcessLine line, Node node) =>
        new(node.KeyPlace)
        {
            LiquidFlow = Size(node["liquid_flow"], SizeUnits.MassFlow),
            GasFlow = Size(node["gas_flow"], SizeUnits.MassFlow),
            Fluid = FluidNamed(node["fluid"]),
            Elevation = line.CrossesBoundary ? Size(node["elevation"], SizeUnits.Length) : null,
        };

    private Dictionary<string, FailureSize> Failures()
    {
        var sizes = new Dictionary<string, FailureSize>();
        foreach (var entry in plant.EntriesOf("failures"))
        {
            var name = EventName.Parse(entry.Key);
            var isHole = name.Mode is Modes.Leak or "tube-leak";
            var reaches = !isHole && entry["reaches"] is { } far ? ValueOf(far) : null;
            var wanted = name.Deviation?.Of.Variable ?? Variable.Flow;
            if (reaches is not null && reaches.Variable != wanted)
            {
                entry.Get("reaches").Refuse($"write a {wanted.Text()} with its unit");
            }

            var size = new FailureSize(reaches, isHole ? Size(entry["hole"], SizeUnits.Length) : null);
            if (size != new FailureSize(null, null))
            {
                sizes[name.ToString()] = size;
            }
        }

        return sizes;
    }
}
