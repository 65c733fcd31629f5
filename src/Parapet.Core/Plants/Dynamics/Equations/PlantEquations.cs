using Parapet.Core.Plants.Dynamics.Integration;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>
/// The balances of mass and energy of a network, under the conditions of one run. It keeps what it found at the last
/// state that it was asked about, and that is what <see cref="Read(Probe)"/> reads. It serves one thread.
/// </summary>
internal sealed class PlantEquations : IStiffSystem
{
    private readonly FlowNetwork network;
    private readonly RunConditions conditions;
    private readonly NodeBalance[] balances;
    private readonly double[] heats;
    private readonly bool[] isMasterDead;
    private readonly PathResistance resistance;

    public PlantEquations(FlowNetwork network, RunConditions conditions)
    {
        this.network = network;
        this.conditions = conditions;
        Nodes = new NodeState[network.Nodes.Length];
        Flows = new PathFlow[network.Paths.Length];
        Inlets = new SideInlet[network.Sides.Length];
        Openings = new double[network.Valves.Length];
        balances = new NodeBalance[network.Nodes.Length];
        heats = new double[network.Sides.Length];
        isMasterDead = Array.ConvertAll(network.Controls, control =>
            conditions.DeadLoops.Contains(control.Master?.Tag ?? "")
        );
        resistance = new PathResistance(Openings, conditions.Valves);
        Hydraulics = new PathFlows(Nodes, resistance, conditions);
    }

    public NodeState[] Nodes { get; }

    public PathFlow[] Flows { get; }

    public SideInlet[] Inlets { get; }

    public double[] Openings { get; }

    public PathFlows Hydraulics { get; }

    public RunConditions Conditions => conditions;

    public PathResistance Resistance => resistance;

    public ReadOnlySpan<NodeBalance> Balances => balances;

    public void Derivatives(ReadOnlySpan<double> state, Span<double> rates)
    {
        Observe(state);
        foreach (var path in network.Paths)
        {
            Flows[path.Index] = Hydraulics.Of(path, state);
            Carry(path, state, rates);
        }

        TransferHeat(rates);
        foreach (var node in network.Nodes)
        {
            ref var balance = ref balances[node.Index];
            if (conditions.Nodes[node.Index].IsInFire && node is Holdup { FireDuty: { } duty })
            {
                balance.Energy += duty * Holdup.LiquidAt(atBottom: true, Nodes[node.Index].Level);
            }

            var own = node.FirstState..(node.FirstState + node.StateCount);
            node.Rates(state[own], Nodes[node.Index], balance, rates[own]);
        }

        for (var i = 0; i < network.Controls.Length; i++)
        {
            rates[network.Controls[i].State] = RateOf(network.Controls[i], isMasterDead[i], state);
        }
    }

    /// <summary>Finds the nodes' conditions and the valves' openings, and empties the balances.</summary>
    public void Observe(ReadOnlySpan<double> state)
    {
        Array.Clear(balances);
        foreach (var node in network.Nodes)
        {
            ref var now = ref Nodes[node.Index];
            now = node.StateAt(state.Slice(node.FirstState, node.StateCount));
            now.Pressure = conditions.Nodes[node.Index].Pressure ?? now.Pressure;
            now.Temperature = conditions.Nodes[node.Index].Temperature ?? now.Temperature;
        }

        foreach (var valve in network.Valves)
        {
            Openings[valve.Index] = conditions.Valves[valve.Index].Opening ?? valve.NormalOpening;
        }

        foreach (var control in network.Controls)
        {
            var valve = control.Valve.Index;
            Openings[valve] = conditions.Valves[valve].Opening ?? Math.Max(0, state[control.State]);
        }

        foreach (var side in network.Sides)
        {
            heats[side.Index] = state[side.State];
        }
    }

    /// <summary>Takes a path's flow from one node's balance, through its exchangers, to the other's.</summary>
    public void Carry(FlowPath path, ReadOnlySpan<double> state, Span<double> rates)
    {
        ref readonly var flow = ref Flows[path.Index];
        var isForward = flow.Mass >= 0;
        var mass = Math.Abs(flow.Mass);
        var source = isForward ? path.From : path.To;
        var target = isForward ? path.To : path.From;

        ref var giver = ref balances[source.Node.Index];
        giver.Condensable -= mass * (1 - flow.Stream.Inert);
        giver.Inert -= mass * flow.Stream.Inert;
        giver.Energy -= mass * flow.Stream.Enthalpy;
        giver.LiquidOut += mass * (1 - flow.Stream.GasShare);

        var stream = StreamAt(path, isForward ? path.Lines.Length - 1 : -1, recordInlets: true);
        if (source.Node.Fluid != target.Node.Fluid)
        {
            stream = ProcessStream.AtTemperature(target.Node.Fluid, stream.Vapour, stream.Inert, stream.Temperature);
        }

        ref var taker = ref balances[target.Node.Index];
        taker.Condensable += mass * (1 - stream.Inert);
        taker.Inert += mass * stream.Inert;
        taker.Energy += mass * stream.Enthalpy;
        taker.Inflow += mass;
        taker.VapourIn += mass * stream.Vapour;
        taker.InertIn += mass * stream.Inert;
        taker.EnthalpyIn += mass * stream.Enthalpy;
        taker.ReactantIn += target.FeedsReactant ? mass * (1 - stream.GasShare) : 0;

        foreach (var line in path.Lines)
        {
            if (line.Machine is { IsCompressor: true } compressor)
            {
                rates[compressor.FlowState] = (flow.Mass - state[compressor.FlowState]) / Junction.HoldingTime;
            }
        }
    }

    public void Scales(Span<double> scales)
    {
        foreach (var node in network.Nodes)
        {
            node.Scales(Nodes[node.Index], scales.Slice(node.FirstState, node.StateCount));
        }

        foreach (var path in network.Paths)
        {
            foreach (var line in path.Lines)
            {
                if (line.Side is { } side)
                {
                    scales[side.State] = path.From.Node.StreamOf(path.From.Node.Normal).Enthalpy;
                }

                if (line.Machine is { IsCompressor: true } compressor)
                {
                    scales[compressor.FlowState] = path.NormalFlow;
                }
            }
        }

        foreach (var control in network.Controls)
        {
            scales[control.State] = 1;
        }
    }

    /// <summary>A variable at the last state, in SI units.</summary>
    public double Read(Probe probe)
    {
        if (probe is LineProbe line)
        {
            return Read(line);
        }

        ref readonly var now = ref Nodes[((NodeProbe)probe).Node.Index];
        return probe.Variable.Variable switch
        {
            Variable.Level => Math.Clamp(now.Level, 0, 1),
            Variable.Pressure => now.Pressure,
            _ => now.Temperature,
        };
    }

    private double Read(LineProbe probe)
    {
        if (probe.Variable.Variable == Variable.Pressure)
        {
            return PressureAt(probe);
        }

        var stream = StreamAt(probe.Path, probe.Line, recordInlets: false);
        var mass = Flows[probe.Path.Index].Mass;
        return probe.Variable switch
        {
            { Variable: Variable.Temperature } => stream.Temperature,
            { Phase: Phase.Gas } => mass * stream.GasShare,
            { Phase: Phase.Liquid } => mass * (1 - stream.GasShare),
            _ => mass,
        };
    }

    /// <summary>The stream in one line of a path, after the exchangers and compressors that it has passed.</summary>
    /// <param name="path">The path.</param>
    /// <param name="line">The line; −1 for the start of the path, which only a reversed flow reaches.</param>
    /// <param name="recordInlets">Whether to note what enters each exchanger on the way.</param>
    private ProcessStream StreamAt(FlowPath path, int line, bool recordInlets)
    {
        ref readonly var flow = ref Flows[path.Index];
        var isForward = flow.Mass >= 0;
        var fluid = path.From.Node.Fluid;
        var stream = flow.Stream;
        var passed = isForward ? line + 1 : path.Lines.Length - 1 - line;
        for (var step = 0; step < passed; step++)
        {
            var before = path.Lines[isForward ? step : path.Lines.Length - 1 - step];
            if (before.Side is { } side)
            {
                var pressure = Math.Max(Nodes[path.From.Node.Index].Pressure, Nodes[path.To.Node.Index].Pressure);
                if (recordInlets)
                {
                    Inlets[side.Index] = new SideInlet(Math.Abs(flow.Mass), stream, pressure);
                }

                stream = stream.Heated(fluid, heats[side.Index], pressure);
            }
            else if (isForward && before.Machine is { IsCompressor: true })
            {
                stream = ProcessStream.WithEnthalpy(
                    fluid,
                    stream.Vapour,
                    stream.Inert,
                    stream.Enthalpy + flow.CompressorWork
                );
            }
        }

        return stream;
    }

    // The drive is spent along the path in proportion to the resistance, so a shut valve takes all of it.
    private double PressureAt(LineProbe probe)
    {
        const double shut = 1e40;
        var path = probe.Path;
        ref readonly var flow = ref Flows[path.Index];
        if (path.IsForced)
        {
            return Nodes[path.To.Node.Index].Pressure;
        }

        var pressure = Nodes[path.From.Node.Index].Pressure;
        var before = 0.0;
        var total = Math.Min(shut, Hydraulics.BlockageOf(path));
        for (var index = 0; index < path.Lines.Length; index++)
        {
            var line = path.Lines[index];
            var ofMachine = Hydraulics.ResistanceOf(line.Machine, path);
            var ofLine = Math.Min(shut, resistance.Of(line, reversed: flow.Drive < 0));
            total += ofMachine + ofLine;
            if (index <= probe.Line)
            {
                pressure += Hydraulics.RiseOf(line.Machine, path, flow);
                before += ofMachine + (index < probe.Line || probe.AtFarEnd ? ofLine : 0);
            }
        }

        // A blockage may be anywhere, so it is put where it does the most harm.
        before += probe.AtFarEnd ? Math.Min(shut, Hydraulics.BlockageOf(path)) : 0;
        return Math.Max(
            0,
            pressure + StaticHeadAtStart(path) - (flow.Drive * before / Math.Max(total, double.Epsilon))
        );
    }

    // A path is taken to run at the height of its lower end.
    private double StaticHeadAtStart(FlowPath path)
    {
        var density = (path.From.Node.Fluid.Liquid?.Density ?? 0) * Flows[path.Index].LiquidShare;
        var lowest = Math.Min(path.From.Node.Elevation, path.To.Node.Elevation);
        return density * FlowLaws.Gravity * (path.From.HeightAt(Nodes[path.From.Node.Index]) - lowest);
    }

    private void TransferHeat(Span<double> rates)
    {
        foreach (var link in network.HeatLinks)
        {
            var duty = link.Duty(link.Conductance, Inlets, Nodes);
            rates[link.Side.State] = HeatRate(link.Side, -duty);
            if (link.OtherSide is { } other)
            {
                rates[other.State] = HeatRate(other, duty);
            }
            else if (link.Vessel is { } vessel)
            {
                balances[vessel.Index].Energy += duty;
            }
        }
    }

    private double HeatRate(HeatedSide side, double duty) =>
        (duty - (Inlets[side.Index].Flow * heats[side.Index])) / side.Mass;

    private double RateOf(ValveControl control, bool masterIsDead, ReadOnlySpan<double> state)
    {
        if (conditions.Valves[control.Valve.Index].Opening is not null)
        {
            return 0;
        }

        var masterDemand = control.Master is { } master && !masterIsDead ? master.Demand(Read(master.Probe)) : 0;
        var ratio = control.Ratio is { } followed ? Read(followed.Probe) / followed.SetPoint : 1;
        return control.Rate(state[control.State], Read(control.Action.Probe), masterDemand, Math.Max(0, ratio));
    }
}
