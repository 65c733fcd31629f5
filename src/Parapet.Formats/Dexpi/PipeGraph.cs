namespace Parapet.Formats.Dexpi;

/// <summary>A stretch of pipe between two items, in the direction that the drawing gives it.</summary>
/// <param name="from">Where it starts.</param>
/// <param name="to">Where it ends.</param>
/// <param name="hasArrow">
/// Whether an arrow is drawn on it. Without one, the direction may be only that of drawing.
/// </param>
internal sealed class Pipe(DrawingItem from, DrawingItem to, bool hasArrow)
{
    public DrawingItem From => from;

    public DrawingItem To => to;

    public bool HasArrow => hasArrow;

    public DrawingItem Beyond(DrawingItem end) => end == from ? to : from;
}

/// <summary>The pipes from one unit, junction or end up to the next.</summary>
/// <param name="Items">Both ends, and all between them.</param>
/// <param name="Pipes">The pipe after each item but the last.</param>
internal sealed record PipeRun(List<DrawingItem> Items, List<Pipe> Pipes)
{
    public DrawingItem Start => Items[0];

    public DrawingItem End => Items[^1];

    public List<DrawingItem> Inner => Items[1..^1];

    /// <summary>Whether the file draws that pipe from this run's start towards its end.</summary>
    public bool IsDrawnForwards(int pipe) => Pipes[pipe].From == Items[pipe];
}

/// <summary>
/// The piping as a graph of items. Node numbers play no part: exports disagree on them, and many leave them out.
/// Each segment is a vertex too, since branches and instruments may attach to a segment as a whole.
/// </summary>
internal sealed class PipeGraph
{
    /// <summary>The kind of the item that stands for a pipe's unconnected end.</summary>
    public const string OpenEnd = "OpenEnd";

    private readonly ListsByKey<DrawingItem, Pipe> pipes = new();
    private readonly List<LooseEnd> looseEnds = [];
    private readonly Drawing drawing;

    public PipeGraph(Drawing drawing)
    {
        this.drawing = drawing;
        foreach (var segment in drawing.OfKind("PipingNetworkSegment"))
        {
            // Some exporters gather the components that they could not connect in segments that are no pipes.
            var isOnlyHolder = segment.Is("orphan") || (segment is { Connections: [], Route: [], Children.Count: 1 });
            if (isOnlyHolder)
            {
                drawing.Account(segment);
            }
            else
            {
                AddSegment(segment);
            }
        }

        new LooseEnds(this, drawing, looseEnds).Settle();
    }

    public List<DrawingItem> Vertices => [.. pipes.Keys.Where(item => pipes[item].Count > 0)];

    /// <summary>For a segment that a loose end was joined to, the point where they touch.</summary>
    public Dictionary<DrawingItem, SheetPoint> Branchings { get; } = [];

    /// <summary>
    /// The vertex that stands for an item. Equipment that is no unit is one vertex, whichever nozzle a pipe reaches.
    /// </summary>
    public static DrawingItem VertexOf(DrawingItem item) =>
        item.Unit() is null
            ? item.Lineage.LastOrDefault(outer => outer.Kind is "Equipment" or "PipingComponent") ?? item
            : item;

    public IReadOnlyList<Pipe> At(DrawingItem item) => pipes[item];

    /// <summary>Whether a line runs through the item, rather than ending there.</summary>
    public bool PassesThrough(DrawingItem item) => At(item).Count == 2 && item.Unit() is null && !item.IsOpenDrain();

    public PipeRun Follow(DrawingItem start, Pipe first)
    {
        var run = new PipeRun([start, first.Beyond(start)], [first]);
        while (run.End != start && PassesThrough(run.End))
        {
            var both = At(run.End);
            var next = both[0] == run.Pipes[^1] ? both[1] : both[0];
            run.Pipes.Add(next);
            run.Items.Add(next.Beyond(run.End));
        }

        return run;
    }

    public void Add(DrawingItem from, DrawingItem to, bool hasArrow = false)
    {
        if (from != to)
        {
            var pipe = new Pipe(from, to, hasArrow);
            pipes.Add(from, pipe);
            pipes.Add(to, pipe);
        }
    }

    public void Remove(Pipe pipe)
    {
        pipes.Remove(pipe.From, pipe);
        pipes.Remove(pipe.To, pipe);
    }

    private void AddSegment(DrawingItem segment)
    {
        var from = EndOf(segment, segment.Connections.FirstOrDefault()?.From);
        var to = EndOf(segment, segment.Connections.LastOrDefault()?.To);
        var run = segment.Children.FindAll(child =>
            !child.IsActuator() && !child.Kind.Contains("Signal", StringComparison.Ordinal)
        );
        if (run.Count > 1 && (run[^1] == from || run[0] == to))
        {
            run.Reverse();
        }

        run.RemoveAll(item => item == from || item == to);
        run = ComponentOrder.Along(segment, from, run);
        var startsAtConnector = from is null && run is [var first, ..] && first.IsPageConnector();
        run.Insert(startsAtConnector ? 1 : 0, segment);
        if (from is not null)
        {
            run.Insert(0, from);
        }
        else if (!startsAtConnector)
        {
            looseEnds.Add(new LooseEnd(segment, run[0], IsStart: true));
        }

        if (to is not null)
        {
            run.Add(to);
        }
        else if (!run[^1].IsPageConnector() && !run[^1].IsBlind() && !run[^1].IsOpenDrain())
        {
            looseEnds.Add(new LooseEnd(segment, run[^1], IsStart: false));
        }

        var arrow = segment.Value("Direction") ?? "";
        if (arrow.StartsWith('<') && !arrow.EndsWith('>'))
        {
            run.Reverse();
        }

        for (var index = 1; index < run.Count; index++)
        {
            Add(run[index - 1], run[index], hasArrow: arrow.StartsWith('<') != arrow.EndsWith('>'));
        }
    }

    private DrawingItem? EndOf(DrawingItem segment, string? id) =>
        drawing.EndOf(segment, id ?? "") is { } item && item != segment ? VertexOf(item) : null;
}
