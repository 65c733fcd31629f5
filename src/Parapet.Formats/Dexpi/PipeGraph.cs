namespace Parapet.Formats.Dexpi;

/// <summary>A stretch of pipe between two items, in the direction that the drawing gives it.</summary>
internal sealed class Pipe(DrawingItem from, DrawingItem to)
{
    public DrawingItem From => from;

    public DrawingItem To => to;

    public DrawingItem Beyond(DrawingItem end) => end == from ? to : from;
}

/// <summary>
/// The piping as a graph of items. Node numbers play no part: exports disagree on them, and many leave them out.
/// Each segment is a vertex too, since branches and instruments may attach to a segment as a whole.
/// </summary>
internal sealed class PipeGraph
{
    /// <summary>The kind of the item that stands for a pipe's unconnected end.</summary>
    public const string OpenEnd = "OpenEnd";

    private readonly OrderedDictionary<DrawingItem, List<Pipe>> pipes = [];
    private readonly Drawing drawing;

    public PipeGraph(Drawing drawing)
    {
        this.drawing = drawing;
        var loose = new List<LooseEnd>();

        // One exporter gathers the components that it could not connect in an "orphan" segment, in no order.
        foreach (var segment in drawing.OfKind("PipingNetworkSegment").Where(segment => !segment.Is("orphan")))
        {
            loose.AddRange(AddSegment(segment));
        }

        LooseEnds.Settle(loose, this, drawing);
    }

    public IEnumerable<DrawingItem> Vertices =>
        pipes.Where(vertex => vertex.Value.Count > 0).Select(vertex => vertex.Key);

    /// <summary>
    /// The vertex that stands for an item. Equipment that is no unit is one vertex, whichever nozzle a pipe reaches.
    /// </summary>
    public static DrawingItem VertexOf(DrawingItem item) =>
        item.Unit() is null
            ? item.Lineage.LastOrDefault(outer => outer.Kind is "Equipment" or "PipingComponent") ?? item
            : item;

    public IReadOnlyList<Pipe> At(DrawingItem item) => pipes.GetValueOrDefault(item) ?? [];

    /// <summary>Whether a line runs through the item, rather than ending there.</summary>
    public bool PassesThrough(DrawingItem item) => At(item).Count == 2 && item.Unit() is null;

    /// <summary>
    /// The pipes from an item up to the next unit, junction or end, each with the item that it reaches.
    /// </summary>
    public List<(Pipe Pipe, DrawingItem Item)> Follow(DrawingItem start, Pipe first)
    {
        List<(Pipe Pipe, DrawingItem Item)> steps = [(first, first.Beyond(start))];
        while (steps[^1] is var (pipe, item) && item != start && PassesThrough(item))
        {
            var next = At(item)[0] == pipe ? At(item)[1] : At(item)[0];
            steps.Add((next, next.Beyond(item)));
        }

        return steps;
    }

    public void Add(DrawingItem from, DrawingItem to)
    {
        var pipe = new Pipe(from, to);
        foreach (var end in from == to ? [] : new[] { from, to })
        {
            pipes.TryAdd(end, []);
            pipes[end].Add(pipe);
        }
    }

    public void Remove(Pipe pipe)
    {
        pipes[pipe.From].Remove(pipe);
        pipes[pipe.To].Remove(pipe);
    }

    private IEnumerable<LooseEnd> AddSegment(DrawingItem segment)
    {
        DrawingItem? End(string? id) =>
            drawing.EndOf(segment, id ?? "") is { } item && item != segment ? VertexOf(item) : null;
        var (from, to) = (
            End(segment.Connections.FirstOrDefault()?.From),
            End(segment.Connections.LastOrDefault()?.To)
        );
        var run = segment
            .Children.Where(child => !child.IsActuator() && !child.Kind.Contains("Signal", StringComparison.Ordinal))
            .ToList();
        if (run.Count > 1 && (run[^1] == from || run[0] == to))
        {
            run.Reverse();
        }

        run.RemoveAll(item => item == from || item == to);
        run.Insert(from is null && run is [var first, ..] && first.IsPageConnector() ? 1 : 0, segment);
        run = [.. new[] { from }.Concat(run).Append(to).OfType<DrawingItem>()];
        foreach (var (one, next) in run.Zip(run.Skip(1)))
        {
            Add(one, next);
        }

        if (from is null && !run[0].IsPageConnector())
        {
            yield return new LooseEnd(segment, run[0], IsStart: true);
        }

        if (to is null && !run[^1].IsPageConnector() && !run[^1].IsBlind())
        {
            yield return new LooseEnd(segment, run[^1], IsStart: false);
        }
    }
}
