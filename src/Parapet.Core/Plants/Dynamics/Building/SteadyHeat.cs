using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Building;

/// <summary>
/// Finds the normal temperature of every stream, and from the heat balances each UA and each rate constant. A balance
/// that is out by 2 K is refused, and a smaller error is absorbed.
/// </summary>
internal sealed class SteadyHeat(FlowNetwork network, PlantSizes sizes, NodeMaker nodes, Problems problems)
{
    /// <summary>In K.</summary>
    public const double Tolerance = 2;

    private const int MostSweeps = 500;
    private const double UsualTemperature = 288.15;

    private readonly PlantEquations equations = new(network, new RunConditions(network));
    private readonly double[] rates = new double[network.StateCount];

    public void Settle()
    {
        Array.ForEach(network.Paths, SetOpenEnds);
        Array.ForEach(network.Paths, SetMachinesAndSides);
        foreach (var link in network.HeatLinks.Where(link => link.OtherSide is not null))
        {
            var unit = link.Side.Unit;
            SetDuty(link, nodes.Need(sizes.Units[unit.Tag].Duty, unit.Tag, unit.Place, "duty"));
        }

        problems.ThrowIfAny();

        // Tees and jackets depend on the streams before them, which may come round in a recycle.
        var change = 1.0;
        for (var sweep = 0; sweep < MostSweeps && change > 1e-11; sweep++)
        {
            CarryNormalFlows();
            change = network.Nodes.OfType<Junction>().Sum(Mix) + network.HeatLinks.Sum(BalanceJacket);
        }

        CarryNormalFlows();
        foreach (var vessel in network.Nodes.OfType<Holdup>())
        {
            AbsorbHeatError(vessel);
            FindRateConstant(vessel);
        }

        Array.ForEach(network.HeatLinks, FindConductance);
        Array.ForEach(network.Paths, SetOutletTemperature);
        problems.ThrowIfAny();
    }

    private void SetOpenEnds(FlowPath path)
    {
        foreach (var end in new[] { path.From.Node, path.To.Node }.OfType<OpenEnd>())
        {
            var other = end == path.From.Node ? path.To : path.From;
            var temperature = end.Normal.Temperature;
            if (temperature == 0 && end == path.From.Node)
            {
                var isPlainFeed = other.Node is Holdup && path.Lines.All(line => line.Side is null);
                temperature = nodes.Need(
                    isPlainFeed ? other.Node.Normal.Temperature : null,
                    end.Tag,
                    sizes.Lines[end.Tag].Place,
                    "temperature"
                );
            }

            end.Normal = end.Normal with
            {
                Temperature = temperature,
                GasShare = GasShareOf(path),
                VapourInGas = end.Fluid.Gas is null ? 1 : 0,
            };

            // Steam with no stated pressure is taken to be saturated.
            if (end is { HasPressure: false, Fluid.Boiling: { } boiling } && path.NormalGas > 0)
            {
                end.Normal = end.Normal with { Pressure = boiling.VapourPressure(temperature) };
            }
        }
    }

    // A line that is normally shut has the phase that it would carry.
    private static double GasShareOf(FlowPath path)
    {
        if (path.NormalFlow > 0)
        {
            return path.NormalGas / path.NormalFlow;
        }

        var fluid = path.From.Node.Fluid;
        var saysGas = path.Lines.Any(line => line.Line.GivenPhases is [Model.Phase.Gas]);
        var isGas = saysGas || (path.From.Node is Holdup && !path.From.AtBottom) || fluid.Liquid is null;
        return isGas && fluid.HasGasPhase ? 1 : 0;
    }

    private void SetMachinesAndSides(FlowPath path)
    {
        foreach (var line in path.Lines)
        {
            if (line is { Side: not null } or { Machine: not null } && path.NormalFlow == 0)
            {
                problems.Add(
                    sizes.Lines[line.Line.Tag].Place,
                    $"{line.Line.Tag}: a sized machine or exchanger needs a flow through it"
                );
            }

            line.Side?.Mass = Junction.HoldingTime * path.NormalFlow;
            if (line.Machine is { IsCompressor: true } compressor)
            {
                compressor.SurgeShare = (sizes.Units[compressor.Unit.Tag].SurgeFlow ?? 0) / path.NormalFlow;
            }
        }
    }

    private void SetDuty(HeatLink link, double duty)
    {
        link.SideIsHot = duty >= 0;
        link.Side.NormalHeat = -duty / network.PathOf(link.Side).NormalFlow;
        link.OtherSide?.NormalHeat = duty / network.PathOf(link.OtherSide).NormalFlow;
    }

    private void CarryNormalFlows()
    {
        var states = network.NormalStates();
        equations.Observe(states);
        foreach (var path in network.Paths.Where(path => path.NormalFlow > 0))
        {
            var source = path.From.Node;
            var drawn = source is Holdup ? source.Normal with { GasShare = GasShareOf(path) } : source.Normal;
            var flow = new PathFlow { Mass = path.StandsBy ? 0 : path.NormalFlow, Stream = source.StreamOf(drawn) };
            foreach (
                var compressor in path
                    .Lines.Select(line => line.Machine)
                    .Where(machine => machine?.IsCompressor == true)
            )
            {
                var gas = GasMixture.Of(source.Fluid, source.Normal.VapourInGas);
                compressor!.NormalVolumeFlow =
                    path.NormalFlow * gas.Constant * source.Normal.Temperature / source.Normal.Pressure;
                flow.CompressorWork = FlowLaws.Gravity * compressor.Head / compressor.Efficiency;
            }

            equations.Flows[path.Index] = flow;
            equations.Carry(path, states, rates);
        }
    }

    /// <returns>How far the tee's stream moved, relative to its enthalpy.</returns>
    private double Mix(Junction tee)
    {
        var balance = equations.Balances[tee.Index];
        if (balance.Inflow <= 0)
        {
            throw new InputException(
                sizes.Units[tee.Tag.Split(' ')[0]].Place,
                $"{tee.Tag}: nothing normally flows through it, so it cannot be sized"
            );
        }

        var before = tee.StreamOf(tee.Normal);
        var mixed = ProcessStream.WithEnthalpy(
            tee.Fluid,
            balance.VapourIn / balance.Inflow,
            balance.InertIn / balance.Inflow,
            balance.EnthalpyIn / balance.Inflow
        );
        tee.Throughput = balance.Inflow;
        tee.Normal = tee.Of(mixed, tee.Normal.Pressure);
        return Math.Abs((mixed.Enthalpy / before.Enthalpy) - 1) + Math.Abs(mixed.GasShare - before.GasShare);
    }

    /// <summary>A jacket takes whatever heat its vessel has to spare, or gives what it lacks.</summary>
    private double BalanceJacket(HeatLink link)
    {
        if (link.Vessel is not { } vessel)
        {
            return 0;
        }

        var before = link.Side.NormalHeat;
        SetDuty(link, -HeatToSpare(vessel));
        return Math.Abs(link.Side.NormalHeat - before) / (1e3 + Math.Abs(before));
    }

    private double HeatToSpare(Holdup vessel)
    {
        var balance = equations.Balances[vessel.Index];
        var reaction = sizes.Units[vessel.Tag].Reaction;
        return balance.Energy + (balance.ReactantIn * (reaction?.Conversion * reaction?.Heat ?? 0));
    }

    private void AbsorbHeatError(Holdup vessel)
    {
        var balance = equations.Balances[vessel.Index];
        if (balance.Inflow == 0 || network.HeatLinks.Any(link => link.Vessel == vessel))
        {
            return;
        }

        vessel.InflowCorrection = -HeatToSpare(vessel) / balance.Inflow;
        var kelvins =
            -vessel.InflowCorrection / ProcessStream.HeatCapacity(vessel.Fluid, balance.InertIn / balance.Inflow);
        if (Math.Abs(kelvins) > Tolerance)
        {
            var direction = kelvins > 0 ? "hotter" : "colder";
            problems.Add(
                sizes.Units[vessel.Tag].Place,
                $"{vessel.Tag}: its heat balance does not close: what flows in would make it "
                    + $"{Words.Number(Math.Abs(kelvins))} K {direction} than its 'temperature'"
            );
        }
    }

    // In a stirred tank what leaves has the tank's own share of reactant, and the rest of the feed has reacted.
    private void FindRateConstant(Holdup vessel)
    {
        if (sizes.Units[vessel.Tag] is not { Reaction: { } data } size)
        {
            return;
        }

        var balance = equations.Balances[vessel.Index];
        if (balance.ReactantIn == 0 || balance.LiquidOut == 0)
        {
            problems.Add(
                size.Place,
                $"{vessel.Tag}: a reaction needs liquid to come in by its feed, and liquid to leave"
            );
            return;
        }

        var reactant =
            (1 - data.Conversion) * balance.ReactantIn * vessel.LiquidMass(vessel.Normal) / balance.LiquidOut;
        vessel.Reaction = new RunningReaction(data, data.Conversion * balance.ReactantIn / reactant, reactant);
    }

    private void FindConductance(HeatLink link)
    {
        foreach (var side in new[] { link.Side, link.OtherSide }.OfType<HeatedSide>())
        {
            var inlet = equations.Inlets[side.Index];
            var outlet = inlet.Stream.Heated(network.PathOf(side).From.Node.Fluid, side.NormalHeat, inlet.Pressure);
            side.ChangesPhase = Math.Abs(outlet.Vapour - inlet.Stream.Vapour) > 1e-6;
        }

        // The duty rises with UA, so its logarithm is found by bisection.
        var duty = -link.Side.NormalHeat * equations.Inlets[link.Side.Index].Flow;
        var low = -10.0;
        var high = 30.0;
        bool IsEnough(double logarithm) =>
            link.Duty(Math.Exp(logarithm), equations.Inlets, equations.Nodes) / duty >= 1;
        if (duty != 0 && !IsEnough(high))
        {
            problems.Add(
                link.Side.Unit.Place,
                $"{link.Side.Unit.Tag}: its heat balance does not close: no exchanger could pass "
                    + $"{Words.Number(Math.Abs(duty) / 1000)} kW between these flows and temperatures"
            );
        }

        while (duty != 0 && high - low > 1e-13)
        {
            var middle = (low + high) / 2;
            high = IsEnough(middle) ? middle : high;
            low = high == middle ? low : middle;
        }

        link.Conductance = duty == 0 ? 0 : Math.Exp(high);
    }

    // If the flow turns round, an outlet with no stated temperature sends back what it normally gets.
    private void SetOutletTemperature(FlowPath path)
    {
        if (path.To.Node is OpenEnd { Normal.Temperature: 0 } end)
        {
            var source = path.From.Node.Normal.Temperature;
            end.Normal = end.Normal with { Temperature = source > 0 ? source : UsualTemperature };
        }
    }
}
