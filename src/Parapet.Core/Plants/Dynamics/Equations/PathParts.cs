using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>A valve or another item in a path.</summary>
internal sealed class PathValve(int index, LineItem item)
{
    /// <summary>Its place among the network's valves.</summary>
    public int Index => index;

    public LineItem Item => item;

    public string Tag => item.Tag;

    /// <summary>In m², when it is wide open. An item without a size has no resistance.</summary>
    public double FullConductance { get; set; } = double.PositiveInfinity;

    /// <summary>The share of that which is normally in use.</summary>
    public double NormalOpening { get; set; } = item.IsClosed ? 0 : 1;

    public bool HasCv { get; init; }

    public bool IsCheckValve { get; } = item.Type.ModesThat(ItemEffect.PassesBack).Any();
}

/// <summary>One of the parallel ways along a stretch: its valves in series.</summary>
internal sealed record ValveRun(PathValve[] Valves);

/// <summary>A pump or a compressor. Its head falls from the shut-off head with the square of the flow.</summary>
internal sealed class PathMachine(int index, ProcessUnit unit)
{
    public int Index => index;

    public ProcessUnit Unit => unit;

    public bool IsCompressor { get; } = unit.Type.Is("compressor");

    public required double Head { get; init; }

    public required double ShutOffHead { get; init; }

    /// <summary>For a compressor: the share of its work that raises the pressure.</summary>
    public double Efficiency { get; init; } = 1;

    /// <summary>For a compressor: the share of its normal flow by volume below which it surges.</summary>
    public double SurgeShare { get; set; }

    /// <summary>For a compressor: the state that holds its flow, from which its head follows.</summary>
    public int FlowState { get; set; }

    /// <summary>For a compressor: its normal flow in m³/s at the suction.</summary>
    public double NormalVolumeFlow { get; set; }

    public double HeadAt(double shareOfNormalFlow) =>
        ShutOffHead - ((ShutOffHead - Head) * shareOfNormalFlow * Math.Abs(shareOfNormalFlow));
}

/// <summary>A side of an exchanger, or a jacket. Its state is the heat that each kilogram leaves with.</summary>
internal sealed class HeatedSide(int index, ProcessUnit unit, Passage passage)
{
    public int Index => index;

    public ProcessUnit Unit => unit;

    public Passage Passage => passage;

    public int State { get; set; }

    /// <summary>What it holds, in kg: as little as a tee does.</summary>
    public double Mass { get; set; }

    public double NormalHeat { get; set; }

    /// <summary>Whether it boils or condenses, and so keeps one temperature.</summary>
    public bool ChangesPhase { get; set; }
}

/// <summary>One line of a path, with the unit that the flow has passed just before it.</summary>
internal sealed class PathLine(ProcessLine line, ValveRun[][] stretches)
{
    public ProcessLine Line => line;

    /// <summary>In series. Each has its own run first, and then its bypasses.</summary>
    public ValveRun[][] Stretches => stretches;

    public PathMachine? Machine { get; set; }

    public HeatedSide? Side { get; set; }

    /// <summary>1/K² of the pipe itself.</summary>
    public double PipeResistance { get; set; }

    public IEnumerable<PathValve> Valves => stretches.SelectMany(runs => runs).SelectMany(run => run.Valves);
}

/// <summary>Where a path meets a node.</summary>
/// <param name="Node">The node.</param>
/// <param name="AtBottom">Whether it draws liquid from a vessel, and not gas.</param>
/// <param name="FeedsReactant">Whether the liquid that enters here is a reactor's feed.</param>
internal sealed record PathEnd(FlowNode Node, bool AtBottom = false, bool FeedsReactant = false)
{
    /// <summary>The height of the liquid's surface above it, or else of the nozzle.</summary>
    public double HeightAt(in NodeState now)
    {
        if (Node is not Holdup vessel)
        {
            return Node.Elevation;
        }

        return vessel.Elevation + (vessel.Height * (AtBottom ? Math.Clamp(now.Level, 0, 1) : 1));
    }
}

/// <summary>A relief valve or a hole. A hole has no set pressure, and is shut until it is injected.</summary>
/// <param name="Tag">The relief loop, or the failure that makes the hole.</param>
/// <param name="Area">In m².</param>
/// <param name="SetPressure">In Pa absolute.</param>
internal sealed record Orifice(string Tag, double Area, double? SetPressure);

/// <summary>The way from one node to the next: lines in series, through any pumps, exchangers and jackets.</summary>
internal sealed class FlowPath(int index, PathEnd from, PathEnd to, PathLine[] lines)
{
    public int Index => index;

    public PathEnd From => from;

    public PathEnd To => to;

    public PathLine[] Lines => lines;

    public Orifice? Orifice { get; init; }

    public double Xt { get; init; } = FlowLaws.UsualXt;

    /// <summary>In kg/s. For a machine that stands by, they are the flows once it has been started.</summary>
    public double NormalLiquid { get; set; }

    public double NormalGas { get; set; }

    public double NormalFlow => NormalLiquid + NormalGas;

    /// <summary>1/K² of the whole, with its valves as they normally stand.</summary>
    public double NormalResistance { get; set; }

    public bool IsForced { get; } = from.Node is OpenEnd { HasPressure: false };

    public bool StandsBy { get; } = Array.Exists(lines, line => line.Machine?.Unit.IsStopped == true);

    public string Name => lines.Length > 0 ? lines[0].Line.Tag : Orifice?.Tag ?? "";

    public IEnumerable<PathValve> Valves => lines.SelectMany(line => line.Valves);
}
