namespace Parapet.Formats.Dexpi;

/// <summary>The start or the end of a segment that the file connects to nothing.</summary>
/// <param name="Segment">The segment.</param>
/// <param name="Item">Its outermost item on that side.</param>
/// <param name="IsStart">Whether it is the upstream end.</param>
internal sealed record LooseEnd(DrawingItem Segment, DrawingItem Item, bool IsStart)
{
    public SheetPoint? Point => Segment.Route.Count == 0 ? null : Segment.Route[IsStart ? 0 : ^1];
}

/// <summary>
/// Joins the pipe ends that an export left unconnected, where the drawing shows that they meet. The rest stay open.
/// </summary>
internal static class LooseEnds
{
    // Points are compared on a grid of this many steps across the piping: 0.2 mm on an A3 sheet.
    private const double Steps = 2000;

    public static void Settle(IReadOnlyList<LooseEnd> ends, PipeGraph graph, Drawing drawing)
    {
        var open = ends.ToHashSet();
        bool IsFree(LooseEnd end) => open.Contains(end) && (end.Item == end.Segment || HasRoom(end.Item, graph));
        void Join(LooseEnd end, DrawingItem other, string? why)
        {
            open.Remove(end);
            graph.Add(end.IsStart ? other : end.Item, end.IsStart ? end.Item : other);
            if (why is not null)
            {
                var name = other.Unit() is { } unit ? unit.Name : other.Name;
                drawing.Notes.Warn(
                    DrawingWarning.AssumedConnection,
                    end.Segment.Name,
                    $"The file leaves its {(end.IsStart ? "start" : "end")} "
                        + $"unconnected ({end.Segment.Origin}). It is joined to {name}, {why}."
                );
            }
        }

        var cellOf = Grid(drawing);
        var nozzles = drawing
            .OfKind("Nozzle")
            .SelectMany(nozzle => PointsOf(nozzle).Select(cellOf).Distinct(), (nozzle, cell) => (cell, nozzle))
            .ToLookup(pair => pair.cell, pair => pair.nozzle);
        foreach (var end in ends.Where(IsFree))
        {
            var touched = end.Point is { } point
                ? Around(cellOf(point)).SelectMany(cell => nozzles[cell].Take(2)).Distinct().ToList()
                : [];
            if (touched is [var nozzle] && graph.At(nozzle).Count == 0)
            {
                Join(end, PipeGraph.VertexOf(nozzle), "whose nozzle it touches on the sheet");
            }
        }

        // A line is split into segments where its size or class changes, and some exports do not connect across the
        // split.
        var segments = drawing.OfKind("PipingNetworkSegment").ToList();
        var next = segments
            .Zip(segments.Skip(1))
            .Where(pair => pair.First.Parent == pair.Second.Parent && pair.First.Parent?.Kind == "PipingNetworkSystem")
            .ToHashSet();
        foreach (
            var (end, start) in ends.Zip(ends.Skip(1)).Where(pair => pair is ({ IsStart: false }, { IsStart: true }))
        )
        {
            if (
                next.Contains((end.Segment, start.Segment))
                && IsFree(end)
                && IsFree(start)
                && !ClosesRing(end, start, graph)
                && open.Remove(start)
            )
            {
                Join(end, start.Item, "the next segment of the same line");
            }
        }

        foreach (var end in ends.Where(IsFree))
        {
            Join(end, new DrawingItem(PipeGraph.OpenEnd, end.Segment.Place, null), null);
        }
    }

    // The segments of a line need not be in the order of flow, so its last end may come just before its first start.
    private static bool ClosesRing(LooseEnd end, LooseEnd start, PipeGraph graph) =>
        graph.At(end.Item) is [var pipe] && graph.Follow(end.Item, pipe)[^1].Item == start.Item;

    // A segment need not state its last component's outlet, when the next segment states it as its own start.
    private static bool HasRoom(DrawingItem item, PipeGraph graph) => graph.At(item).Count < 2;

    private static IEnumerable<SheetPoint> PointsOf(DrawingItem nozzle) =>
        nozzle.Position is { } position ? nozzle.Nodes.Append(position) : nozzle.Nodes;

    private static Func<SheetPoint, (long X, long Y)> Grid(Drawing drawing)
    {
        var points = drawing
            .OfKind("PipingNetworkSegment")
            .SelectMany(segment => segment.Route)
            .DefaultIfEmpty()
            .ToList();
        var span = Math.Max(points.Max(p => p.X) - points.Min(p => p.X), points.Max(p => p.Y) - points.Min(p => p.Y));
        var step = span > 0 ? span / Steps : 1;
        return point => ((long)Math.Floor(point.X / step), (long)Math.Floor(point.Y / step));
    }

    private static IEnumerable<(long X, long Y)> Around((long X, long Y) cell) =>
        Enumerable.Range(0, 9).Select(i => (cell.X + (i / 3) - 1, cell.Y + (i % 3) - 1));
}
