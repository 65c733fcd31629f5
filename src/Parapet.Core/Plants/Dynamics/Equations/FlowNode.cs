using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>A node at one instant.</summary>
internal struct NodeState
{
    public double Pressure;
    public double Temperature;

    /// <summary>The vapour's share of the gas phase, by mass.</summary>
    public double VapourInGas;

    /// <summary>In a vessel, the liquid's share of the volume.</summary>
    public double Level;

    /// <summary>Elsewhere, the gas phase's share of the mass.</summary>
    public double GasShare;
}

/// <summary>What reaches a node each second, less what leaves it.</summary>
internal struct NodeBalance
{
    /// <summary>Liquid together with its vapour.</summary>
    public double Condensable;
    public double Inert;
    public double Energy;

    /// <summary>The mass that comes in, and of that what is vapour, what is inert, and its enthalpy.</summary>
    public double Inflow;
    public double VapourIn;
    public double InertIn;
    public double EnthalpyIn;

    /// <summary>For a reactor: the liquid that is fed, and the liquid that leaves.</summary>
    public double ReactantIn;
    public double LiquidOut;
}

/// <summary>A place that has one pressure: a vessel, a tee, or the open end of a line.</summary>
internal abstract class FlowNode(string tag, Fluid fluid)
{
    public string Tag => tag;

    public Fluid Fluid => fluid;

    /// <summary>Its place among the network's nodes.</summary>
    public int Index { get; set; }

    /// <summary>Where its own states start.</summary>
    public int FirstState { get; set; }

    public abstract int StateCount { get; }

    /// <summary>The height of its bottom.</summary>
    public double Elevation { get; init; }

    public NodeState Normal { get; set; }

    public abstract NodeState StateAt(ReadOnlySpan<double> states);

    /// <summary>Writes the states of its normal condition.</summary>
    public abstract void Initialise(Span<double> states);

    public abstract void Rates(
        ReadOnlySpan<double> states,
        in NodeState now,
        in NodeBalance balance,
        Span<double> rates
    );

    public abstract void Scales(in NodeState now, Span<double> scales);

    /// <summary>The stream that a node which is no vessel gives.</summary>
    public ProcessStream StreamOf(in NodeState now) =>
        ProcessStream.AtTemperature(
            fluid,
            now.GasShare * now.VapourInGas,
            now.GasShare * (1 - now.VapourInGas),
            now.Temperature
        );
}

/// <summary>Where a line leaves the model. It gives and takes any amount.</summary>
internal sealed class OpenEnd(string tag, Fluid fluid) : FlowNode(tag, fluid)
{
    /// <summary>A feed whose pressure is not known keeps its flow against anything.</summary>
    public bool HasPressure { get; init; } = true;

    public override int StateCount => 0;

    public override NodeState StateAt(ReadOnlySpan<double> states) => Normal;

    public override void Initialise(Span<double> states) { }

    public override void Rates(
        ReadOnlySpan<double> states,
        in NodeState now,
        in NodeBalance balance,
        Span<double> rates
    )
    { }

    public override void Scales(in NodeState now, Span<double> scales) { }
}
