namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>A control loop's measurement and its proportional action.</summary>
/// <param name="Tag">The loop.</param>
/// <param name="Probe">What it holds.</param>
/// <param name="OpeningRaises">Whether opening the valve raises that.</param>
internal sealed record ControlAction(string Tag, Probe Probe, bool OpeningRaises)
{
    public double SetPoint { get; init; }

    /// <summary>How far the variable must rise, or fall, for the valve to reach its end.</summary>
    public double BandAbove { get; init; }

    public double BandBelow { get; init; }

    /// <summary>1 for wide open, −1 for shut and 0 for the normal opening. It is not limited to those.</summary>
    public double Demand(double reading)
    {
        var error = reading - SetPoint;
        var relative = error / (error > 0 ? BandAbove : BandBelow);
        return OpeningRaises ? -relative : relative;
    }
}

/// <summary>The control of one valve. Its state is the valve's opening, which follows the demand with a lag.</summary>
internal sealed record ValveControl(PathValve Valve, int State, ControlAction Action, double Lag)
{
    // A master that asks for all it can must outweigh the slave's own error.
    private const double MasterWeight = 2;

    /// <summary>In a cascade, the loop that gives its set point.</summary>
    public ControlAction? Master { get; init; }

    /// <summary>In ratio control, the flow that its set point follows.</summary>
    public ControlAction? Ratio { get; init; }

    /// <summary>How far control can open it.</summary>
    public double WidestOpening { get; init; } = 1;

    /// <param name="opening">Where the valve stands.</param>
    /// <param name="reading">Its own variable.</param>
    /// <param name="masterDemand">What the master asks for; 0 if there is none.</param>
    /// <param name="ratio">The followed flow over its normal value; 1 if there is none.</param>
    public double Rate(double opening, double reading, double masterDemand, double ratio)
    {
        masterDemand = Math.Clamp(masterDemand, -1, 1);
        if (Action.Probe.Variable.Variable != Model.Variable.Flow)
        {
            return (OpeningFor(Action.Demand(reading) + (MasterWeight * masterDemand)) - opening) / Lag;
        }

        // A flow loop integrates, so it leaves no offset.
        var wanted = ratio * OpeningFor(masterDemand) / Valve.NormalOpening;
        var shortfall = wanted - (reading / Action.SetPoint);
        var move = Valve.NormalOpening * (Action.OpeningRaises ? shortfall : -shortfall);
        return (Math.Clamp(opening + move, 0, WidestOpening) - opening) / Lag;
    }

    private double OpeningFor(double demand)
    {
        var travel = demand > 0 ? WidestOpening - Valve.NormalOpening : Valve.NormalOpening;
        return Valve.NormalOpening + (Math.Clamp(demand, -1, 1) * travel);
    }
}
