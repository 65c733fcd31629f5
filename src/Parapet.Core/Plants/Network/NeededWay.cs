using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>Rule 2. Opening or starting needs its whole way, from a source to a sink.</summary>
/// <param name="Before">The lines that the flow must pass on its way to the valve, with the valve's own.</param>
/// <param name="After">Those that it must pass from the valve on, with the valve's own.</param>
internal sealed record NeededWay(IReadOnlySet<ProcessLine> Before, IReadOnlySet<ProcessLine> After)
{
    public IEnumerable<ProcessLine> Lines => After.Union(Before);

    /// <summary>The machines that the flow must pass.</summary>
    public IEnumerable<ProcessUnit> Machines =>
        Lines
            .Where(line => Lines.Any(inlet => inlet.To?.Unit.Tag == line.From?.Unit.Tag))
            .Select(line => line.From?.Unit)
            .OfType<ProcessUnit>()
            .Where(unit => unit.Type.IsMachine);

    /// <summary>Those of them that pass no flow until the loop acts.</summary>
    public IEnumerable<ProcessUnit> Standbys(Flowsheet flowsheet) =>
        Machines.Where(machine => !Lines.Any(line => line.From?.Unit.Tag == machine.Tag && flowsheet.Flows(line)));

    /// <summary>A pressure is relieved, or fed, whatever is shut beyond its place.</summary>
    public static NeededWay Of(LoopOperator loop, Actuator actuator, Flowsheet flowsheet)
    {
        var place = loop.Loop.Variable.Variable == Variable.Pressure ? loop.Loop.Variable.Tag : null;
        var vents = !actuator.OpeningRaises;
        var before = flowsheet.InSeries(actuator.Line, upstream: true, vents ? place : null).ToHashSet();
        var after = flowsheet.InSeries(actuator.Line, upstream: false, vents ? null : place).ToHashSet();
        if (place is null || !flowsheet.PhasesOf(actuator.Line).Contains(Phase.Gas))
        {
            return new NeededWay(before, after);
        }

        // Gas passes through vessels too: those between the place and the valve, and a flare drum after a relief valve.
        bool IsAtPlace(ProcessLine line, bool upstream) => line.Tag == place || line.EndAt(upstream)?.Unit.Tag == place;
        var between = Unavoidable(actuator.Line, vents, line => IsAtPlace(line, vents), place, flowsheet);
        (vents ? before : after).UnionWith(between);
        if (vents && !loop.Loop.IsControl)
        {
            bool IsSink(ProcessLine line) => line.To is null || line.To.Unit.Type.Is("flare");
            after.UnionWith(Unavoidable(actuator.Line, upstream: false, IsSink, place, flowsheet));
        }

        return new NeededWay(before, after);
    }

    // The lines that every route for gas from the start to a goal passes. None if there is no route.
    private static IEnumerable<ProcessLine> Unavoidable(
        ProcessLine start,
        bool upstream,
        Func<ProcessLine, bool> isGoal,
        string place,
        Flowsheet flowsheet
    )
    {
        return Route(without: null).Where(line => line == start || Route(without: line).Count == 0);

        List<ProcessLine> Route(ProcessLine? without)
        {
            var cameFrom = new Dictionary<ProcessLine, ProcessLine?> { [start] = null };
            var open = new Queue<ProcessLine>([start]);
            while (open.TryDequeue(out var line))
            {
                if (isGoal(line))
                {
                    List<ProcessLine> route = [];
                    for (var step = line; step is not null; step = cameFrom[step])
                    {
                        route.Add(step);
                    }

                    return route;
                }

                foreach (var next in Beyond(line))
                {
                    var passesGas = next.Passes && flowsheet.PhasesOf(next).Contains(Phase.Gas);
                    if (passesGas && next != without && cameFrom.TryAdd(next, line))
                    {
                        open.Enqueue(next);
                    }
                }
            }

            return [];
        }

        List<ProcessLine> Beyond(ProcessLine line)
        {
            var next = flowsheet.Next(line, upstream);
            return
                next.Count == 0 && line.EndAt(upstream)?.Unit is { Type.IsVessel: true } vessel && vessel.Tag != place
                ? flowsheet.LinesOfContents(vessel, inlets: upstream)
                : next;
        }
    }
}
