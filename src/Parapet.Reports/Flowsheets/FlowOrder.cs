using Parapet.Core.Plants.Model;

namespace Parapet.Reports.Flowsheets;

/// <summary>
/// Orders the units along the flow, marks the lines that run back, and weighs what follows each unit.
/// </summary>
internal static class FlowOrder
{
    /// <summary>The units in an order in which every forward line leads to a later one.</summary>
    public static List<SheetUnit> Of(IReadOnlyList<SheetUnit> units)
    {
        var finished = new List<SheetUnit>();
        var seen = new HashSet<SheetUnit>();
        foreach (var unit in units.OrderBy(RankAsStart))
        {
            if (seen.Add(unit))
            {
                Walk(unit, seen, finished);
            }
        }

        foreach (var unit in finished)
        {
            unit.Downstream = WeightOf(unit) + unit.Outlets.Select(WeightAfter).DefaultIfEmpty().Max();
            foreach (var line in unit.Inlets)
            {
                var onward = new Hookup(line, IsInlet: true).Onward;
                line.Downstream = onward is null ? unit.Downstream : WeightOf(unit) + WeightAfter(onward.Line);
            }
        }

        finished.Reverse();
        return finished;
    }

    /// <summary>
    /// How much of the main stream follows a line. The main stream is that with the most vessels on it.
    /// </summary>
    public static double WeightAfter(SheetLine line)
    {
        if (line.IsReturn)
        {
            return 0;
        }

        var weight = 0.05 + line.Downstream;
        return line.Service == LineService.Process && line.Line.IsOpen ? weight : weight / 1000;
    }

    /// <summary>
    /// The way through a unit that the process takes first. Between two streams, an exchanger stands in the lesser, and
    /// the main stream makes the detour.
    /// </summary>
    public static Passage? MainPassageOf(SheetUnit unit)
    {
        var inlets = unit.Hookups.FindAll(hookup => hookup.IsInlet && hookup.Passage is not null);
        var inTurn = inlets
            .OrderBy(inlet => inlet.Line.Service)
            .ThenBy(inlet => inlet.Line.IsReturn)
            .ThenBy(inlet => inlet.Neighbour is null && inlet.Onward?.Neighbour is null)
            .ThenBy(inlet => inlet.Line.Downstream);
        return inTurn.FirstOrDefault()?.Passage;
    }

    private static double WeightOf(SheetUnit unit) =>
        unit.Shape switch
        {
            UnitShape.Junction or UnitShape.Header => 0.2,
            _ when unit.Shape.IsVessel() => 3,
            _ => 1,
        };

    // The walk starts where the process enters the plant.
    private static int RankAsStart(SheetUnit unit)
    {
        var process = unit.Inlets.FindAll(line => line.Service == LineService.Process);
        var isFedFromOutside = process.Exists(line => line.From is null);
        var isFedFromInside = process.Exists(line => line.From is not null);
        if (isFedFromOutside)
        {
            return isFedFromInside ? 1 : 0;
        }

        return isFedFromInside ? 2 : 3;
    }

    // Depth first, without recursion. A line to a unit that is still on the way here closes a recycle.
    private static void Walk(SheetUnit start, HashSet<SheetUnit> seen, List<SheetUnit> finished)
    {
        var way = new Stack<SheetUnit>([start]);
        var waiting = new Dictionary<SheetUnit, Queue<SheetLine>> { [start] = OutletsInTurn(start, null) };
        while (way.TryPeek(out var unit))
        {
            if (!waiting[unit].TryDequeue(out var line))
            {
                waiting.Remove(unit);
                finished.Add(way.Pop());
            }
            else if (line.To is { } next && seen.Add(next))
            {
                way.Push(next);
                waiting[next] = OutletsInTurn(next, line);
            }
            else
            {
                line.IsReturn = line.To is not null && waiting.ContainsKey(line.To);
            }
        }
    }

    // A stream that enters one side of an exchanger is followed out of that side first.
    private static Queue<SheetLine> OutletsInTurn(SheetUnit unit, SheetLine? entry)
    {
        var passage = unit.Unit.Type.Passages.FirstOrDefault(each => each.Inlet == entry?.Line.To?.Port.Name);
        var inTurn = unit
            .Outlets.OrderBy(line => line.Service)
            .ThenBy(line => line.Line.From?.Port.Name != passage?.Outlet);
        return new Queue<SheetLine>(inTurn);
    }
}
