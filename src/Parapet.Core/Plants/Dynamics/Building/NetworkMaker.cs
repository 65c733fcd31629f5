using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Building;

/// <summary>Lays out the sized part of a plant as nodes and paths. Calibration then gives them their figures.</summary>
internal sealed class NetworkMaker(
    Plant plant,
    PlantSizes sizes,
    SizedUnits units,
    NodeMaker nodes,
    Margins margins,
    Problems problems
)
{
    private const double UsualEfficiency = 0.75;

    private readonly List<FlowPath> paths = [];
    private readonly List<PathValve> valves = [];
    private readonly List<PathMachine> machines = [];
    private readonly List<HeatedSide> sides = [];

    public FlowNetwork Make()
    {
        var taken = new HashSet<ProcessLine>();
        foreach (var line in units.Lines)
        {
            if (nodes.At(line, upstream: true) is { } from)
            {
                taken.UnionWith(AddPath(from, line).Lines.Select(each => each.Line));
            }
        }

        foreach (var line in units.Lines.Except(taken))
        {
            problems.Add(
                sizes.Lines[line.Tag].Place,
                $"{line.Tag}: it goes round with no vessel or tee to set its pressure"
            );
        }

        AddReliefsToAir();
        AddHoles();
        return new FlowNetwork
        {
            Nodes = [.. nodes.All],
            Paths = [.. paths],
            Valves = [.. valves],
            Machines = [.. machines],
            Sides = [.. sides],
            HeatLinks = [.. HeatLinks()],
        };
    }

    /// <summary>The size that the study gives a failure, by its own name or else by its type.</summary>
    public static FailureSize? SizeOf(PlantSizes sizes, string tag, IEnumerable<string> types, string mode) =>
        types
            .Prepend(tag)
            .Select(key => sizes.Failures.GetValueOrDefault($"{key} {mode}"))
            .FirstOrDefault(size => size is not null);

    private FlowPath AddPath(PathEnd from, ProcessLine first)
    {
        List<PathLine> lines = [LineOf(first, from.Node is Junction)];
        PathEnd? to;
        while ((to = nodes.At(lines[^1].Line, upstream: false)) is null)
        {
            var next = plant.Flowsheet.Next(lines[^1].Line, upstream: false);
            if (next.Count == 0)
            {
                throw new InputException(
                    sizes.Lines[lines[^1].Line.Tag].Place,
                    $"{lines[^1].Line.Tag}: no line leads on from its unit"
                );
            }

            lines.Add(LineOf(next[0], leavesItsUnit: true));
        }

        var items = lines.SelectMany(line => line.Valves).ToList();
        var relief = plant.Loops.FirstOrDefault(loop =>
            loop.Kind == LoopKind.Relief && items.Exists(valve => loop.Valves.Contains(valve.Tag))
        );
        items.FindAll(valve => relief?.Valves.Contains(valve.Tag) == true).ForEach(valve => valve.NormalOpening = 1);
        var path = new FlowPath(paths.Count, from, to, [.. lines])
        {
            Xt = items.Select(valve => sizes.Items[valve.Tag].Xt).Min() ?? FlowLaws.UsualXt,
            Orifice = relief is null ? null : OrificeOf(relief),
        };
        paths.Add(path);
        return path;
    }

    private PathLine LineOf(ProcessLine line, bool leavesItsUnit)
    {
        ValveRun[] RunsOf(Stretch stretch) =>
            [.. stretch.Runs.Select(run => new ValveRun([.. run.Items.Select(ValveOf)]))];
        var made = new PathLine(line, [.. line.Stretches.Select(RunsOf)]);
        if (!leavesItsUnit || line.From is not { } end)
        {
            return made;
        }

        var model = units.ModelOf(end.Unit);
        if (model == UnitModel.Machine)
        {
            made.Machine = MachineOf(end.Unit);
        }
        else if (model != UnitModel.Tee)
        {
            made.Side = new HeatedSide(
                sides.Count,
                end.Unit,
                end.Unit.Type.Passages.First(passage => passage.Outlet == end.Port.Name)
            );
            sides.Add(made.Side);
        }

        return made;
    }

    private PathValve ValveOf(LineItem item)
    {
        var size = sizes.Items[item.Tag];
        var valve = new PathValve(valves.Count, item)
        {
            HasCv = size.Cv is not null,
            FullConductance = size.Cv * FlowLaws.ConductancePerCv ?? double.PositiveInfinity,
        };
        valve.NormalOpening *= size.Opening ?? 1;
        valves.Add(valve);
        return valve;
    }

    private PathMachine MachineOf(ProcessUnit unit)
    {
        var size = sizes.Units[unit.Tag];
        var machine = new PathMachine(machines.Count, unit)
        {
            Head = nodes.Need(size.Head, unit.Tag, unit.Place, "head"),
            ShutOffHead = margins.ShutOffHeads * nodes.Need(size.ShutOffHead, unit.Tag, unit.Place, "shut_off_head"),
            Efficiency = size.Efficiency ?? UsualEfficiency,
        };
        if (size.ShutOffHead <= size.Head)
        {
            problems.Add(unit.Place, $"{unit.Tag}: its 'shut_off_head' must be above its 'head'");
        }

        if (machine.IsCompressor)
        {
            nodes.Need(size.SurgeFlow, unit.Tag, unit.Place, "surge_flow");
        }

        machines.Add(machine);
        return machine;
    }

    private Orifice OrificeOf(Loop relief)
    {
        var size = sizes.Loops[relief.Tag];
        var area = nodes.Need(size.OrificeArea, relief.Tag, relief.Place, "orifice_area");
        var set = nodes.Need(size.SetPoint?.Value, relief.Tag, relief.Place, "set_point");
        if (size.SetPoint is { Value: <= ProcessValue.Atmosphere })
        {
            problems.Add(relief.Place, $"{relief.Tag}: its 'set_point' must be a pressure above that of the air");
        }

        return new Orifice(relief.Tag, margins.ReliefAreas * area, set);
    }

    private void AddReliefsToAir()
    {
        foreach (
            var relief in plant.Loops.Where(loop => loop is { Kind: LoopKind.Relief, Against: Word.High, Valves: [] })
        )
        {
            if (
                relief.Variable.Variable == Variable.Pressure
                && nodes.Find(relief.Variable.Tag) is { } node and not Holdup { IsOpenToAir: true }
            )
            {
                AddOrifice(new PathEnd(node), nodes.Air(relief.Tag, node), OrificeOf(relief));
            }
        }
    }

    // A vessel leaks at its bottom. A tube that bursts has two open ends (API 521).
    private void AddHoles()
    {
        foreach (var unit in plant.Flowsheet.Units)
        {
            if (nodes.Find(unit.Tag) is Holdup vessel && HoleArea(unit, Modes.Leak) is { } area)
            {
                var name = $"{unit.Tag} {Modes.Leak}";
                AddOrifice(new PathEnd(vessel, AtBottom: true), nodes.Air(name, vessel), new Orifice(name, area, null));
            }

            var both = unit
                .Type.Passages.Select(passage => nodes.Find(unit.Tag, passage.Side))
                .OfType<FlowNode>()
                .OrderBy(side => side.Normal.Pressure)
                .ToList();
            if (both is [var low, var high] && HoleArea(unit, "tube-leak") is { } bore)
            {
                if (
                    (high.Fluid.Liquid ?? low.Fluid.Liquid) != low.Fluid.Liquid
                    || (high.Fluid.Gas ?? low.Fluid.Gas) != low.Fluid.Gas
                )
                {
                    problems.Add(
                        unit.Place,
                        $"{unit.Tag}: for a burst tube, give {low.Fluid.Name} the liquid and the gas of "
                            + $"{high.Fluid.Name} too"
                    );
                }

                AddOrifice(new PathEnd(high), low, new Orifice($"{unit.Tag} tube-leak", 2 * bore, null));
            }
        }
    }

    private double? HoleArea(ProcessUnit unit, string mode)
    {
        var diameter = SizeOf(sizes, unit.Tag, unit.Type.Lineage, mode)?.Hole;
        return margins.Upsets * Math.PI * diameter * diameter / 4;
    }

    private void AddOrifice(PathEnd from, FlowNode to, Orifice orifice) =>
        paths.Add(new FlowPath(paths.Count, from, new PathEnd(to), []) { Orifice = orifice });

    private IEnumerable<HeatLink> HeatLinks()
    {
        Fluid FluidOf(HeatedSide side) =>
            paths.First(path => path.Lines.Any(line => line.Side == side)).From.Node.Fluid;
        foreach (var ofUnit in sides.GroupBy(side => side.Unit.Tag))
        {
            var ordered = ofUnit.OrderByDescending(side => side.Passage.Side == "hot").ToList();
            if (ordered is [var hot, var cold])
            {
                yield return new HeatLink(hot, FluidOf(hot)) { OtherSide = cold, OtherFluid = FluidOf(cold) };
            }
            else if (nodes.Find(ofUnit.Key) is Holdup vessel)
            {
                yield return new HeatLink(ordered[0], FluidOf(ordered[0])) { Vessel = vessel };
            }
        }
    }
}
