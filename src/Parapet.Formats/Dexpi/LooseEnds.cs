namespace Parapet.Formats.Dexpi;

/// <summary>The start or the end of a segment that the file connects to nothing.</summary>
/// <param name="Segment">The segment.</param>
/// <param name="Item">Its outermost item on that side.</param>
/// <param name="IsStart">Whether it is the upstream end.</param>
internal sealed record LooseEnd(DrawingItem Segment, DrawingItem Item, bool IsStart)
{
    public SheetPoint? Point => Segment.Route is [var first, ..] ? PointOf(first) : null;

    private SheetPoint PointOf(SheetPoint first) => IsStart ? first : Segment.Route[^1];
}

/// <summary>
/// Joins the pipe ends and the components that an export left unconnected, where the drawing shows that they meet. The
/// rest stay open.
/// </summary>
internal sealed class LooseEnds(PipeGraph graph, Drawing drawing, IReadOnlyList<LooseEnd> ends)
{
    private readonly HashSet<LooseEnd> open = [.. ends];
    private readonly List<DrawingItem> segments = [.. drawing.OfKind("PipingNetworkSegment")];

    public void Settle()
    {
        var routes = new SheetIndex(segments);
        segments.ForEach(routes.AddRoute);
        JoinToNozzles();
        JoinToTees();
        JoinToNextSegments();
        JoinToEquipment();
        JoinToPipes(routes);
        InsertStrayComponents(routes);
        foreach (var end in ends.Where(IsFree))
        {
            Join(end, new DrawingItem(PipeGraph.OpenEnd, end.Segment.Place, null), why: null);
        }
    }

    // A segment need not state its last component's outlet, when the next segment states it as its own start.
    private bool IsFree(LooseEnd end) =>
        open.Contains(end) && (end.Item == end.Segment || graph.At(end.Item).Count < 2);

    private void JoinToNozzles()
    {
        var nozzles = new SheetIndex(segments);
        foreach (var nozzle in drawing.OfKind("Nozzle"))
        {
            nozzles.AddPoints(nozzle, nozzle.Position is { } position ? [position, .. nozzle.Nodes] : nozzle.Nodes);
        }

        foreach (var end in ends.Where(IsFree))
        {
            if (end.Point is { } point && nozzles.At(point) is [var nozzle] && graph.At(nozzle).Count == 0)
            {
                Join(end, PipeGraph.VertexOf(nozzle), "whose nozzle it touches on the sheet");
            }
        }
    }

    // A tee that has only the two pipes of its run is waiting for its branch.
    private void JoinToTees()
    {
        var tees = new SheetIndex(segments);
        foreach (var tee in drawing.OfKind("PipingComponent").Where(item => item.IsPipework() && item.Is("tee branch")))
        {
            tees.AddPoints(tee, tee.Nodes);
        }

        foreach (var end in ends.Where(IsFree))
        {
            if (
                end.Point is { } point
                && tees.At(point) is [var tee]
                && graph.At(tee).Count == 2
                && !AreJoined(end.Item, tee)
            )
            {
                Join(end, tee, "which it touches on the sheet");
            }
        }
    }

    // A line is split into segments where its size or class changes, and some exports do not connect across the split.
    private void JoinToNextSegments()
    {
        var nextOf = new Dictionary<DrawingItem, DrawingItem>();
        for (var index = 1; index < segments.Count; index++)
        {
            if (
                segments[index].Parent is { Kind: "PipingNetworkSystem" } system
                && segments[index - 1].Parent == system
            )
            {
                nextOf[segments[index - 1]] = segments[index];
            }
        }

        for (var index = 1; index < ends.Count; index++)
        {
            var end = ends[index - 1];
            var start = ends[index];
            var follows = !end.IsStart && start.IsStart && nextOf.GetValueOrDefault(end.Segment) == start.Segment;
            if (follows && IsFree(end) && IsFree(start) && !AreJoined(end.Item, start.Item))
            {
                open.Remove(start);
                Join(end, start.Item, "the next segment of the same line");
            }
        }
    }

    // For exports that have no nozzles, and give the connection points on the equipment itself.
    private void JoinToEquipment()
    {
        var units = new SheetIndex(segments);
        foreach (var item in drawing.OfKind("Equipment").Where(item => item.Unit() == item))
        {
            units.AddPoints(item, item.Nodes);
        }

        foreach (var end in ends.Where(IsFree))
        {
            if (end.Point is { } point && units.At(point) is [var unit] && !AreJoined(end.Item, unit))
            {
                Join(end, unit, "which it touches on the sheet");
            }
        }
    }

    private void JoinToPipes(SheetIndex routes)
    {
        foreach (var end in ends.Where(IsFree))
        {
            if (end.Item != end.Segment || end.Point is not { } point)
            {
                continue;
            }

            var touched = routes.At(point).FindAll(segment => segment != end.Segment && graph.At(segment).Count > 0);
            if (touched is not [var other] || AreJoined(end.Item, other))
            {
                continue;
            }

            // Two loose ends that meet make one pipe. An end on the middle of a pipe makes a branch.
            if (
                ends.FirstOrDefault(each => each.Segment == other && IsFree(each) && Meets(each, end, routes)) is
                { } meeting
            )
            {
                open.Remove(meeting);
                Join(end, meeting.Item, "whose end it touches on the sheet");
            }
            else
            {
                graph.Branchings[other] = point;
                Join(end, other, "which it touches on the sheet");
            }
        }
    }

    private static bool Meets(LooseEnd one, LooseEnd other, SheetIndex routes) =>
        one.Point is { } point && routes.At(point).Contains(other.Segment);

    // A valve that is drawn over a pipe is in it. A relief valve never is, since it would shut the line.
    private void InsertStrayComponents(SheetIndex routes)
    {
        foreach (var item in drawing.OfKind("PipingComponent"))
        {
            if (
                item.ItemType() is null or ItemTypes.ReliefValve
                || graph.At(item).Count > 0
                || SheetBox.Around(item.Extent) is not { } box
            )
            {
                continue;
            }

            var under = routes.Touching(box);
            if (under.Count is 0 or > 2 || graph.At(under[0]) is not [var pipe, ..] || !AreJoined(under[0], under[^1]))
            {
                continue;
            }

            graph.Remove(pipe);
            graph.Add(pipe.From, item, pipe.HasArrow);
            graph.Add(item, pipe.To, pipe.HasArrow);
            drawing.Notes.Warn(
                DrawingWarning.AssumedConnection,
                item.Name,
                $"The file connects it to nothing ({item.Origin}). It is put in the pipe that it is drawn over."
            );
        }
    }

    // Whether they lie on one run of pipe already, so that joining them would close a ring.
    private bool AreJoined(DrawingItem one, DrawingItem other) =>
        graph.At(one).Any(pipe => graph.Follow(one, pipe).Items.Contains(other));

    private void Join(LooseEnd end, DrawingItem other, string? why)
    {
        open.Remove(end);
        if (end.IsStart)
        {
            graph.Add(other, end.Item);
        }
        else
        {
            graph.Add(end.Item, other);
        }

        if (why is not null)
        {
            var side = end.IsStart ? "start" : "end";
            drawing.Notes.Warn(
                DrawingWarning.AssumedConnection,
                end.Segment.Name,
                $"The file leaves its {side} unconnected ({end.Segment.Origin}). It is joined to "
                    + $"{(other.Unit() ?? other).Name}, {why}."
            );
        }
    }
}
