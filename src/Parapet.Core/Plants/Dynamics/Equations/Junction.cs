using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>
/// A tee, or a side of an exchanger: its pressure balances the flows, and its stream is their mixture. It holds a
/// hundredth of a second of its normal flow, so that it keeps its state while nothing flows.
/// </summary>
internal sealed class Junction(string tag, Fluid fluid) : FlowNode(tag, fluid)
{
    public const double HoldingTime = 0.01;

    private const int PressureState = 0;
    private const int EnthalpyState = 1;
    private const int VapourState = 2;
    private const int InertState = 3;
    private const double LeastPressure = 100;

    /// <summary>The flow that normally passes.</summary>
    public double Throughput { get; set; }

    public override int StateCount => 4;

    private double Mass => Throughput * HoldingTime;

    public override NodeState StateAt(ReadOnlySpan<double> states)
    {
        var vapour = Math.Clamp(states[VapourState], 0, 1);
        var inert = Math.Clamp(states[InertState], 0, 1 - vapour);
        var stream = ProcessStream.WithEnthalpy(Fluid, vapour, inert, states[EnthalpyState]);
        return Of(stream, Math.Max(LeastPressure, states[PressureState]));
    }

    public NodeState Of(ProcessStream stream, double pressure)
    {
        // With no gas phase yet, any that comes is taken to be of the kind that the fluid has.
        var usual = Fluid.Gas is null ? 1 : 0;
        return new NodeState
        {
            Pressure = pressure,
            Temperature = stream.Temperature,
            GasShare = stream.GasShare,
            VapourInGas = stream.GasShare > 0 ? stream.Vapour / stream.GasShare : usual,
        };
    }

    public override void Initialise(Span<double> states)
    {
        var stream = StreamOf(Normal);
        states[PressureState] = Normal.Pressure;
        states[EnthalpyState] = stream.Enthalpy;
        states[VapourState] = stream.Vapour;
        states[InertState] = stream.Inert;
    }

    public override void Rates(
        ReadOnlySpan<double> states,
        in NodeState now,
        in NodeBalance balance,
        Span<double> rates
    )
    {
        rates[PressureState] = (balance.Condensable + balance.Inert) * Normal.Pressure / Mass;
        rates[EnthalpyState] = (balance.EnthalpyIn - (balance.Inflow * states[EnthalpyState])) / Mass;
        rates[VapourState] = (balance.VapourIn - (balance.Inflow * states[VapourState])) / Mass;
        rates[InertState] = (balance.InertIn - (balance.Inflow * states[InertState])) / Mass;
    }

    public override void Scales(in NodeState now, Span<double> scales)
    {
        scales[PressureState] = Math.Max(now.Pressure, ProcessValue.Atmosphere);
        scales[EnthalpyState] = StreamOf(Normal).Enthalpy;
        scales[VapourState] = 1;
        scales[InertState] = 1;
    }
}
