namespace Parapet.Core.Plants.Dynamics.Equations;

/// <summary>
/// The sized part of a plant as nodes and paths. Once it is calibrated nothing changes it, and runs share it.
/// </summary>
internal sealed class FlowNetwork
{
    public required FlowNode[] Nodes { get; init; }

    public required FlowPath[] Paths { get; init; }

    public required PathValve[] Valves { get; init; }

    public required PathMachine[] Machines { get; init; }

    public required HeatedSide[] Sides { get; init; }

    public required HeatLink[] HeatLinks { get; init; }

    public ValveControl[] Controls { get; set; } = [];

    public int StateCount { get; set; }

    public double[] NormalStates()
    {
        var states = new double[StateCount];
        foreach (var node in Nodes)
        {
            node.Initialise(states.AsSpan(node.FirstState, node.StateCount));
        }

        foreach (var path in Paths)
        {
            foreach (var line in path.Lines)
            {
                if (line.Machine is { IsCompressor: true } compressor)
                {
                    states[compressor.FlowState] = path.StandsBy ? 0 : path.NormalFlow;
                }
            }
        }

        Array.ForEach(Sides, side => states[side.State] = side.NormalHeat);
        Array.ForEach(Controls, control => states[control.State] = control.Valve.NormalOpening);
        return states;
    }

    /// <summary>For each state, the states that its rate can depend on.</summary>
    public List<IReadOnlySet<int>> Dependencies()
    {
        var rows = new HashSet<int>[StateCount];
        for (var state = 0; state < StateCount; state++)
        {
            rows[state] = [state];
        }

        var ofPaths = Array.ConvertAll(Paths, StatesOf);
        foreach (var node in Nodes)
        {
            Link(StatesOf(node), StatesOf(node));
        }

        foreach (var path in Paths)
        {
            Link([.. StatesOf(path.From.Node), .. StatesOf(path.To.Node), .. OwnStatesOf(path)], ofPaths[path.Index]);
        }

        foreach (var link in HeatLinks)
        {
            List<int> vessel = link.Vessel is null ? [] : StatesOf(link.Vessel);
            List<HeatedSide> sides = link.OtherSide is null ? [link.Side] : [link.Side, link.OtherSide];
            Link(
                [.. vessel, .. sides.Select(side => side.State)],
                [.. vessel, .. sides.SelectMany(side => ofPaths[PathOf(side).Index])]
            );
        }

        foreach (var control in Controls)
        {
            foreach (var action in new[] { control.Action, control.Master, control.Ratio }.OfType<ControlAction>())
            {
                Link(
                    [control.State],
                    action.Probe is LineProbe line ? ofPaths[line.Path.Index] : StatesOf(((NodeProbe)action.Probe).Node)
                );
            }
        }

        return [.. rows];

        void Link(List<int> rates, List<int> states) => rates.ForEach(rate => rows[rate].UnionWith(states));
    }

    public FlowPath PathOf(HeatedSide side) => Paths.First(path => path.Lines.Any(line => line.Side == side));

    public FlowPath PathOf(PathValve valve) => Paths.First(path => path.Valves.Contains(valve));

    /// <summary>A node, and all that its normal flows and its relief valves lead on to.</summary>
    public HashSet<FlowNode> Downstream(FlowNode start)
    {
        List<FlowNode> reached = [start];
        for (var i = 0; i < reached.Count; i++)
        {
            var next = Paths.Where(path => path.From.Node == reached[i]).Select(path => path.To.Node);
            reached.AddRange([.. next.Except(reached)]);
        }

        return [.. reached];
    }

    private static List<int> StatesOf(FlowNode node) => [.. Enumerable.Range(node.FirstState, node.StateCount)];

    private static List<int> OwnStatesOf(FlowPath path)
    {
        var states = new List<int>();
        foreach (var line in path.Lines)
        {
            if (line.Side is { } side)
            {
                states.Add(side.State);
            }

            if (line.Machine is { IsCompressor: true } compressor)
            {
                states.Add(compressor.FlowState);
            }
        }

        return states;
    }

    private List<int> StatesOf(FlowPath path)
    {
        var ofValves = Controls.Where(control => path.Valves.Contains(control.Valve)).Select(control => control.State);
        return [.. StatesOf(path.From.Node), .. StatesOf(path.To.Node), .. OwnStatesOf(path), .. ofValves];
    }
}
