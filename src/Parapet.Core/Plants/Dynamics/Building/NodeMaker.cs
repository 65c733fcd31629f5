using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Building;

/// <summary>Makes the nodes of a network from the sizes of units and of the open ends of lines.</summary>
internal sealed class NodeMaker(PlantSizes sizes, SizedUnits units, Margins margins, Problems problems)
{
    private const double PressureTolerance = 0.01;

    private readonly Dictionary<string, FlowNode> byName = [];

    public List<FlowNode> All { get; } = [];

    /// <summary>A vessel or a tee by its tag, or a side of an exchanger by its tag and side.</summary>
    public FlowNode? Find(string tag, string? side = null) => byName.GetValueOrDefault($"{tag} {side}".TrimEnd());

    /// <summary>
    /// The node that a line meets at this end; null if the flow passes straight through the unit there.
    /// </summary>
    public PathEnd? At(ProcessLine line, bool upstream)
    {
        if (line.EndAt(upstream) is not { } end || !units.IsInside(end))
        {
            return new PathEnd(Add(OpenEndOf(line, upstream)));
        }

        var unit = end.Unit;
        var fluid = units.FluidOf(line);
        var passage = unit.Type.Passages.FirstOrDefault(each =>
            each.Inlet == end.Port.Name || each.Outlet == end.Port.Name
        );
        switch (units.ModelOf(unit))
        {
            case UnitModel.Vessel when passage is null:
                var vessel = Named(unit.Tag, () => VesselOf(unit, fluid));
                return new PathEnd(
                    vessel,
                    AtBottom: end.Port.Name is "bottoms" or "drain",
                    FeedsReactant: end.Port.Name == "feed"
                );
            case UnitModel.Tee:
                return new PathEnd(Named(unit.Tag, () => JunctionOf(unit, unit.Tag, unit.Pressure, fluid)));
            case UnitModel.Exchanger
                when passage is not null && unit.SidePressures.TryGetValue(passage.Side, out var pressure):
                var name = $"{unit.Tag} {passage.Side}";
                return new PathEnd(Named(name, () => JunctionOf(unit, name, pressure, fluid)));
            default:
                return null;
        }
    }

    public OpenEnd Air(string tag, FlowNode source) =>
        Add(
            new OpenEnd(tag, source.Fluid)
            {
                Elevation = source.Elevation,
                Normal = new NodeState { Pressure = ProcessValue.Atmosphere, Temperature = source.Normal.Temperature },
            }
        );

    /// <summary>
    /// A size that the model cannot do without. If it is missing, 1 stands in for it until the reader is told.
    /// </summary>
    public double Need(double? size, string tag, Place place, string key)
    {
        if (size is null)
        {
            problems.Add(place, $"{tag} is sized, so it needs the key '{key}' too");
        }

        return size ?? 1;
    }

    public double? Absolute(Pressure? pressure, string tag, Place place)
    {
        try
        {
            return pressure is null ? null : ProcessValue.ParsePressure(pressure.Text);
        }
        catch (FormatException error)
        {
            problems.Add(place, $"{tag}: {error.Message}");
            return pressure?.Bara * 1e5;
        }
    }

    private FlowNode Named(string name, Func<FlowNode> make)
    {
        if (!byName.TryGetValue(name, out var node))
        {
            node = Add(make());
            byName[name] = node;
        }

        return node;
    }

    private T Add<T>(T node)
        where T : FlowNode
    {
        node.Index = All.Count;
        All.Add(node);
        return node;
    }

    private Junction JunctionOf(ProcessUnit unit, string name, Pressure? pressure, Fluid fluid) =>
        new(name, fluid)
        {
            Elevation = sizes.Units[unit.Tag].Elevation ?? 0,
            Normal = new NodeState { Pressure = Absolute(pressure, unit.Tag, unit.Place) ?? 1, Temperature = 300 },
        };

    private Holdup VesselOf(ProcessUnit unit, Fluid fluid)
    {
        var size = sizes.Units[unit.Tag];
        var isOpen = unit.Type.Name == "atmospheric-tank";

        // API 521, for a pool fire with and without prompt fire-fighting and drainage.
        var firePerArea = size.HasDrainage ? 43_200 : 70_900;
        var vessel = new Holdup(unit.Tag, fluid)
        {
            Volume = margins.Volumes * Need(unit.Volume?.CubicMetres, unit.Tag, unit.Place, "volume"),
            Elevation = size.Elevation ?? 0,
            Height = size.Height ?? 0,
            IsOpenToAir = isOpen,
            HasReaction = size.Reaction is not null,
            FireDuty = size.WettedArea is { } area
                ? margins.Upsets * firePerArea * size.FireFactor * Math.Pow(area, 0.82)
                : null,
        };
        var stated = isOpen ? ProcessValue.Atmosphere : Absolute(unit.Pressure, unit.Tag, unit.Place);
        var pressure = Need(stated, unit.Tag, unit.Place, "pressure");
        var temperature = Need(size.Temperature, unit.Tag, unit.Place, "temperature");
        var level = Need(size.Level, unit.Tag, unit.Place, "level");
        if (
            stated is not null
            && size is { Temperature: not null, Level: not null }
            && Objection(vessel, pressure, temperature, level) is { } objection
        )
        {
            problems.Add(unit.Place, $"{unit.Tag}: {objection}");
        }

        // A liquid with no gas over it stands at its boiling point, which absorbs a small error in the temperature.
        var isSaturated = fluid is { Boiling: not null, Gas: null } && !isOpen && level > 0;
        vessel.Normal = vessel.At(
            pressure,
            isSaturated ? fluid.Boiling!.BoilingTemperature(pressure) : temperature,
            level
        );
        return vessel;
    }

    private static string? Objection(Holdup vessel, double pressure, double temperature, double level)
    {
        var fluid = vessel.Fluid;
        if (level >= 1 - Holdup.ChangeOver || (level > 0 && level <= Holdup.ChangeOver))
        {
            return "its level must be 0%, or between 1% and 99%";
        }

        if (fluid.Liquid is null && (level > 0 || vessel.IsOpenToAir))
        {
            return $"it holds liquid, and the fluid {fluid.Name} has none";
        }

        if (!fluid.HasGasPhase && !vessel.IsOpenToAir)
        {
            return $"nothing keeps up its pressure; give the fluid {fluid.Name} a 'gas', or say how its liquid 'boils'";
        }

        if (fluid.Boiling is not { } boiling || level == 0)
        {
            return null;
        }

        var boilsAt = boiling.BoilingTemperature(pressure);
        var shown = ProcessValue.Show(Variable.Temperature, boilsAt);
        if (fluid.Gas is null && !vessel.IsOpenToAir)
        {
            return Math.Abs(temperature - boilsAt) > SteadyHeat.Tolerance
                ? $"with no gas over it, its liquid stands at its boiling point, which at this pressure is {shown}"
                : null;
        }

        var wouldBoil = boiling.VapourPressure(temperature) > (1 + PressureTolerance) * pressure;
        return wouldBoil ? $"its liquid would boil: at this pressure it does so at {shown}" : null;
    }

    // Its temperature and phases are filled in once the path's normal flows are known.
    private OpenEnd OpenEndOf(ProcessLine line, bool upstream)
    {
        var size = sizes.Lines[line.Tag];
        var beyond = line.EndAt(upstream)?.Unit;
        var pressure = Absolute(line.Pressure ?? beyond?.Pressure, line.Tag, size.Place);
        return new OpenEnd(line.Tag, units.FluidOf(line))
        {
            HasPressure = pressure is not null || !upstream,
            Elevation = size.Elevation ?? 0,
            Normal = new NodeState
            {
                Pressure = pressure ?? ProcessValue.Atmosphere,
                Temperature = line.Temperature?.Kelvin ?? 0,
            },
        };
    }
}
