using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>The flow in a path at one instant.</summary>
internal struct PathFlow
{
    /// <summary>In kg/s, and negative when it is reversed.</summary>
    public double Mass;

    /// <summary>What leaves the node that it comes from.</summary>
    public ProcessStream Stream;

    /// <summary>The pressure that drives it forwards, with the static head and the machines' shut-off heads.</summary>
    public double Drive;

    /// <summary>The liquid's share of the volume at the forward end, on which static and pump heads act.</summary>
    public double LiquidShare;

    /// <summary>What a compressor adds: to the pressure, and in J/kg to the enthalpy.</summary>
    public double CompressorRise;
    public double CompressorWork;

    /// <summary>A compressor's flow by volume, as a share of its normal one.</summary>
    public double CompressorLoad;

    public readonly double Gas => Mass * Stream.GasShare;

    public readonly double Liquid => Mass - Gas;
}

/// <summary>Finds each path's flow from the nodes at its ends.</summary>
internal sealed class PathFlows(NodeState[] nodes, PathResistance resistance, RunConditions conditions)
{
    /// <summary>A relief valve is wide open at this multiple of its gauge set pressure.</summary>
    public const double FullLift = 1.1;

    // A feed that keeps its flow must still give up somewhere, or a blocked plant would never come to rest.
    private const double HighestFeedPressure = 1e8;

    // A valve that must hold a pressure passes its capacity once more for each such share of it.
    private const double HoldingBand = 1e-3;
    private const double LeastDrop = 1e-9;

    public PathFlow Of(FlowPath path, ReadOnlySpan<double> states)
    {
        if (path.Orifice is { } orifice)
        {
            return ThroughOrifice(path, OpeningOf(path, orifice), nodes[path.From.Node.Index].Pressure);
        }

        return path.IsForced ? Forced(path) : Driven(path, states);
    }

    /// <summary>The flow that a relief valve or a hole passes at this opening and pressure.</summary>
    public PathFlow ThroughOrifice(FlowPath path, double opening, double pressure)
    {
        ref readonly var source = ref nodes[path.From.Node.Index];
        var fluid = path.From.Node.Fluid;
        var head =
            (fluid.Liquid?.Density ?? 0) * FlowLaws.Gravity * (path.From.HeightAt(source) - path.From.Node.Elevation);
        var drop = pressure + (path.From.AtBottom ? head : 0) - nodes[path.To.Node.Index].Pressure;
        if (opening <= 0 || drop <= 0 || IsShut(path))
        {
            return new PathFlow { Drive = drop, Stream = Draw(path.From, liquidFlux: 1, gasFlux: 1).Stream };
        }

        var liquid = fluid.Liquid is null ? 0 : FlowLaws.LiquidThroughOrifice(fluid.Liquid, drop);
        var gas = GivesGas(path.From.Node)
            ? FlowLaws.GasThroughOrifice(GasMixture.Of(fluid, source.VapourInGas), drop, pressure, source.Temperature)
            : 0;
        var flow = Draw(path.From, liquid, gas);
        flow.Mass *= opening * (path.Orifice?.Area ?? 0);
        flow.Drive = drop;
        return flow;
    }

    /// <summary>The flow for each square metre of conductance, before the path's resistance is applied.</summary>
    public PathFlow PerConductance(FlowPath path, ReadOnlySpan<double> states)
    {
        ref readonly var from = ref nodes[path.From.Node.Index];
        ref readonly var to = ref nodes[path.To.Node.Index];
        var fluid = path.From.Node.Fluid;
        var lift = Lift(path, states);
        var isForward = lift.Drive >= 0;
        var end = isForward ? path.From : path.To;
        ref readonly var source = ref nodes[end.Node.Index];
        var drop = Math.Max(LeastDrop, Math.Abs(lift.Drive));
        var upstream = isForward ? Math.Max(from.Pressure, to.Pressure + drop) : to.Pressure;

        var liquid = fluid.Liquid is null ? 0 : FlowLaws.Liquid(fluid.Liquid, drop, upstream, source.Temperature);
        var gas = GivesGas(end.Node)
            ? FlowLaws.Gas(GasMixture.Of(fluid, source.VapourInGas), drop, upstream, source.Temperature, path.Xt)
            : 0;
        var drawn = Draw(end, liquid, gas);
        return lift with { Mass = isForward ? drawn.Mass : -drawn.Mass, Stream = drawn.Stream };
    }

    /// <summary>The fall of a running pump's head with its flow acts as one more resistance in series.</summary>
    public double ResistanceOf(PathMachine? machine, FlowPath path)
    {
        if (machine is null || machine.IsCompressor || conditions.Machines[machine.Index].IsStopped)
        {
            return 0;
        }

        var density = path.From.Node.Fluid.Liquid?.Density ?? 0;
        var fall = density * FlowLaws.Gravity * (machine.ShutOffHead - machine.Head);
        return fall * density / (path.NormalFlow * path.NormalFlow);
    }

    /// <summary>The resistance of a blockage, or of a machine that stands by behind its shut valves.</summary>
    public double BlockageOf(FlowPath path)
    {
        var open = path.StandsBy && HasStoppedMachine(path) ? 0 : conditions.Paths[path.Index].OpenShare;
        if (open <= 0)
        {
            return double.PositiveInfinity;
        }

        return open < 1 ? path.NormalResistance * ((1 / (open * open)) - 1) : 0;
    }

    /// <summary>What a machine adds to the pressure when nothing flows.</summary>
    public double RiseOf(PathMachine? machine, FlowPath path, in PathFlow flow)
    {
        if (machine is null || conditions.Machines[machine.Index].IsStopped)
        {
            return 0;
        }

        var density = (path.From.Node.Fluid.Liquid?.Density ?? 0) * flow.LiquidShare;
        return machine.IsCompressor ? flow.CompressorRise : density * FlowLaws.Gravity * machine.ShutOffHead;
    }

    // An open tank that has run empty gives air, which is no part of the model.
    private static bool GivesGas(FlowNode node) => node.Fluid.HasGasPhase && node is not Holdup { IsOpenToAir: true };

    private static PathFlow Scaled(PathFlow flow, Fluid fluid, double liquidFactor, double gasFactor)
    {
        if (liquidFactor == gasFactor)
        {
            return flow with { Mass = flow.Mass * liquidFactor };
        }

        var stream = flow.Stream;
        var total = ((1 - stream.GasShare) * liquidFactor) + (stream.GasShare * gasFactor);
        var gas = total > 0 ? gasFactor / total : 1;
        var scaled = ProcessStream.AtTemperature(fluid, stream.Vapour * gas, stream.Inert * gas, stream.Temperature);
        return flow with { Mass = flow.Mass * total, Stream = scaled };
    }

    private bool IsShut(FlowPath path) =>
        conditions.Paths[path.Index].OpenShare <= 0 || double.IsInfinity(resistance.Of(path, reversed: false));

    private double OpeningOf(FlowPath path, Orifice orifice)
    {
        ref readonly var condition = ref conditions.Paths[path.Index];
        if (condition.OrificeOpening is not null || orifice.SetPressure is not { } set)
        {
            return condition.OrificeOpening ?? 0;
        }

        var pressure = nodes[path.From.Node.Index].Pressure;
        if (condition.HeldPressure is { } held)
        {
            return Math.Max(0, (pressure - held) / (HoldingBand * held));
        }

        return Math.Clamp((pressure - set) / ((FullLift - 1) * (set - ProcessValue.Atmosphere)), 0, 1);
    }

    private bool HasStoppedMachine(FlowPath path)
    {
        foreach (var line in path.Lines)
        {
            if (line.Machine is { } machine && conditions.Machines[machine.Index].IsStopped)
            {
                return true;
            }
        }

        return false;
    }

    private PathFlow Forced(FlowPath path)
    {
        ref readonly var condition = ref conditions.Paths[path.Index];
        var givingUp = Math.Clamp(10 * (1 - (nodes[path.To.Node.Index].Pressure / HighestFeedPressure)), 0, 1);
        var share = HasStoppedMachine(path) ? 0 : resistance.ShareOfNormal(path) * condition.OpenShare * givingUp;
        var source = path.From.Node;
        var flow = new PathFlow { Mass = path.NormalFlow * share, Stream = source.StreamOf(nodes[source.Index]) };
        return Scaled(flow, source.Fluid, condition.LiquidFactor, condition.GasFactor);
    }

    private PathFlow Driven(FlowPath path, ReadOnlySpan<double> states)
    {
        var flow = PerConductance(path, states);
        var total = resistance.Of(path, reversed: flow.Mass < 0) + BlockageOf(path);
        foreach (var line in path.Lines)
        {
            total += ResistanceOf(line.Machine, path);
        }

        flow.Mass /= Math.Sqrt(total);
        ref readonly var condition = ref conditions.Paths[path.Index];
        return flow.Mass > 0 ? Scaled(flow, path.From.Node.Fluid, condition.LiquidFactor, condition.GasFactor) : flow;
    }

    private PathFlow Lift(FlowPath path, ReadOnlySpan<double> states)
    {
        ref readonly var from = ref nodes[path.From.Node.Index];
        ref readonly var to = ref nodes[path.To.Node.Index];
        var flow = new PathFlow { LiquidShare = LiquidByVolume(path.From, from) };
        var density = (path.From.Node.Fluid.Liquid?.Density ?? 0) * flow.LiquidShare;
        var staticHead = density * FlowLaws.Gravity * (path.From.HeightAt(from) - path.To.HeightAt(to));
        flow.Drive = from.Pressure - to.Pressure + staticHead;
        foreach (var line in path.Lines)
        {
            if (line.Machine is { IsCompressor: true } compressor && !conditions.Machines[compressor.Index].IsStopped)
            {
                Compress(compressor, path.From.Node.Fluid, from, states[compressor.FlowState], ref flow);
            }

            flow.Drive += RiseOf(line.Machine, path, flow);
        }

        return flow;
    }

    // The isentropic head: g H = k/(k − 1) × Z R T / M × ((P₂/P₁)^((k − 1)/k) − 1).
    private static void Compress(
        PathMachine compressor,
        Fluid fluid,
        in NodeState suction,
        double mass,
        ref PathFlow flow
    )
    {
        var gas = GasMixture.Of(fluid, suction.VapourInGas);
        flow.CompressorLoad =
            mass * gas.Constant * suction.Temperature / suction.Pressure / compressor.NormalVolumeFlow;
        var work = FlowLaws.Gravity * Math.Max(0, compressor.HeadAt(Math.Max(0, flow.CompressorLoad)));
        var exponent = gas.K / (gas.K - 1);
        var ratio = Math.Pow(1 + (work / (exponent * gas.Constant * suction.Temperature)), exponent);
        flow.CompressorRise = suction.Pressure * (ratio - 1);
        flow.CompressorWork = work / compressor.Efficiency;
    }

    private static double LiquidByVolume(PathEnd end, in NodeState now)
    {
        var fluid = end.Node.Fluid;
        if (fluid.Liquid is null)
        {
            return 0;
        }

        if (end.Node is Holdup)
        {
            return Holdup.LiquidAt(end.AtBottom, now.Level);
        }

        if (now.GasShare <= 0 || !fluid.HasGasPhase)
        {
            return 1;
        }

        var liquid = (1 - now.GasShare) / fluid.Liquid.Density;
        var gas = now.GasShare * GasMixture.Of(fluid, now.VapourInGas).Constant * now.Temperature / now.Pressure;
        return liquid / (liquid + gas);
    }

    /// <summary>
    /// Two phases share the area: by the level in a vessel, and elsewhere so that their ratio is kept.
    /// </summary>
    private PathFlow Draw(PathEnd end, double liquidFlux, double gasFlux)
    {
        ref readonly var source = ref nodes[end.Node.Index];
        if (end.Node is not Holdup)
        {
            var forLiquid = source.GasShare < 1 ? (1 - source.GasShare) / liquidFlux : 0;
            var forGas = source.GasShare > 0 && gasFlux > 0 ? source.GasShare / gasFlux : 0;
            return new PathFlow { Mass = 1 / (forLiquid + forGas), Stream = end.Node.StreamOf(source) };
        }

        var liquidArea = end.Node.Fluid.Liquid is null ? 0 : Holdup.LiquidAt(end.AtBottom, source.Level);
        var gas = (1 - liquidArea) * gasFlux;
        var mass = (liquidArea * liquidFlux) + gas;
        var stream = end.Node.StreamOf(source with { GasShare = mass > 0 ? gas / mass : 0 });
        return new PathFlow { Mass = mass, Stream = stream };
    }
}
