using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Runs;

/// <summary>A state in which the model may be too kind, to a node and to all that lies downstream of it.</summary>
internal sealed record ModelDoubt(FlowNode Node, string Reason);

/// <summary>Notes what acts during a run, and where the run leaves what the model can vouch for.</summary>
internal sealed class ModelWatch(SizedPlant plant) : IRunObserver
{
    private const double Moved = 0.01;
    private const double Trace = 1e-3;
    private const double MostBackPressure = 0.1;
    private const double Heated = 1;

    // Less than this against a check valve is the noise of a plant at rest.
    private const double HeldPressure = 1000;

    private readonly FlowNetwork network = plant.Network;
    private readonly bool[] controlMoved = new bool[plant.Network.Controls.Length];
    private readonly bool[] flowHeld = new bool[plant.Network.Paths.Length];
    private readonly string?[] pathDoubts = new string?[plant.Network.Paths.Length];
    private readonly string?[] nodeDoubts = new string?[plant.Network.Nodes.Length];
    private readonly bool[] ranDry = new bool[plant.Network.Nodes.Length];
    private readonly bool[] isSizedByOpening = Array.ConvertAll(plant.Network.Paths, IsSizedByOpening);

    public IEnumerable<ValveControl> ControlsThatMoved => network.Controls.Where((_, index) => controlMoved[index]);

    public IEnumerable<PathValve> CheckValvesThatHeld =>
        network
            .Paths.Where(path => flowHeld[path.Index])
            .SelectMany(path => path.Valves)
            .Where(valve => valve.IsCheckValve);

    public IEnumerable<FlowNode> VesselsThatRanDry => network.Nodes.Where(node => ranDry[node.Index]);

    public List<ModelDoubt> Doubts()
    {
        var doubts = new List<ModelDoubt>();
        foreach (var path in network.Paths)
        {
            if (pathDoubts[path.Index] is { } reason)
            {
                doubts.Add(
                    new ModelDoubt(
                        path.Orifice is null ? path.To.Node : path.From.Node,
                        $"{path.Orifice?.Tag ?? path.Name} {reason}"
                    )
                );
            }
        }

        foreach (var node in network.Nodes)
        {
            if (nodeDoubts[node.Index] is { } reason)
            {
                doubts.Add(new ModelDoubt(node, $"{node.Tag} {reason}"));
            }
        }

        return doubts;
    }

    public void See(double time, ReadOnlySpan<double> state, PlantEquations equations)
    {
        for (var i = 0; i < controlMoved.Length; i++)
        {
            var valve = network.Controls[i].Valve;
            controlMoved[i] |=
                Math.Abs(state[network.Controls[i].State] - valve.NormalOpening)
                > Moved * Math.Max(Moved, valve.NormalOpening);
        }

        foreach (var path in network.Paths)
        {
            ref readonly var flow = ref equations.Flows[path.Index];
            flowHeld[path.Index] |= flow.Drive < -HeldPressure;
            pathDoubts[path.Index] ??= path.Orifice is null
                ? DoubtOfLine(path, flow)
                : DoubtOfRelief(path, flow, equations);
        }

        foreach (var node in network.Nodes)
        {
            ref readonly var now = ref equations.Nodes[node.Index];
            if (node is Holdup { IsOpenToAir: false })
            {
                ranDry[node.Index] |= now.Level < Holdup.ChangeOver;
                var isFullAndHot =
                    now.Level > 1 - Holdup.ChangeOver && now.Temperature > node.Normal.Temperature + Heated;
                nodeDoubts[node.Index] ??= isFullAndHot
                    ? "is heated while it is full, and the model's liquid does not expand"
                    : null;
            }
        }
    }

    private static bool IsSizedByOpening(FlowPath path) =>
        path is { NormalGas: 0, NormalLiquid: > 0, IsForced: false } && !path.Valves.Any(valve => valve.HasCv);

    private string? DoubtOfLine(FlowPath path, in PathFlow flow)
    {
        if (isSizedByOpening[path.Index] && flow.Gas > 0 && flow.Stream.GasShare > Trace)
        {
            return "passes gas with no 'cv' to say how much";
        }

        foreach (var line in path.Lines)
        {
            if (
                line.Machine is { IsCompressor: true } compressor
                && flow.CompressorRise > 0
                && flow.CompressorLoad < compressor.SurgeShare
            )
            {
                return "takes its compressor into surge";
            }
        }

        return null;
    }

    private static string? DoubtOfRelief(FlowPath path, in PathFlow flow, PlantEquations equations)
    {
        if (path.Orifice?.SetPressure is not { } set || flow.Mass <= 0)
        {
            return null;
        }

        var vessel = path.From.Node;
        var back = equations.Nodes[path.To.Node.Index].Pressure;
        if (flow.Liquid > Trace * flow.Mass && vessel.Fluid.Boiling?.VapourPressure(flow.Stream.Temperature) > back)
        {
            return "relieves a liquid that would boil, of which it passes far less";
        }

        if (vessel is Holdup { HasReaction: true } && flow.Stream.Temperature > vessel.Normal.Temperature + Heated)
        {
            return "relieves a runaway, when two phases would pass";
        }

        var isHeldBack = back - ProcessValue.Atmosphere > MostBackPressure * (set - ProcessValue.Atmosphere);
        return isHeldBack ? "relieves against more than 10% of back pressure" : null;
    }
}
