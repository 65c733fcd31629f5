namespace Parapet.Formats.Dexpi;

/// <summary>A run of hand valves around an actuated valve.</summary>
/// <param name="Around">What lies between the two tees on the main run.</param>
/// <param name="Path">What lies between them on the bypass.</param>
internal sealed record Bypass(IReadOnlyList<DrawingItem> Around, IReadOnlyList<DrawingItem> Path);

/// <summary>
/// Takes bypasses out of the pipe graph, so that the main line runs through their tees.
/// Drafted as tees, an open bypass would seem to take flow from its own line.
/// </summary>
internal sealed class Bypasses(PipeGraph graph, Signals signals)
{
    private readonly HashSet<DrawingItem> bypassed = [];

    public List<Bypass> Detach()
    {
        var found = new List<Bypass>();
        foreach (var tee in graph.Vertices.Where(IsTee))
        {
            List<PipeRun> runs = [.. graph.At(tee).Select(pipe => graph.Follow(tee, pipe))];
            foreach (var main in runs.FindAll(IsBypassable))
            {
                if (runs.Find(side => side.End == main.End && IsManual(side) && !FormsRecycle(main, side)) is { } side)
                {
                    side.Pipes.ForEach(graph.Remove);
                    bypassed.UnionWith(main.Inner);
                    found.Add(new Bypass(main.Inner, side.Inner));
                    break;
                }
            }
        }

        return found;
    }

    // A machine cannot lie between two tees of one run, so pipes that run against each other are only drawn so, unless
    // arrows say it.
    private static bool FormsRecycle(PipeRun main, PipeRun side)
    {
        var mainArrow = main.Pipes.FindIndex(pipe => pipe.HasArrow);
        var sideArrow = side.Pipes.FindIndex(pipe => pipe.HasArrow);
        return mainArrow >= 0 && sideArrow >= 0 && main.IsDrawnForwards(mainArrow) != side.IsDrawnForwards(sideArrow);
    }

    private bool IsTee(DrawingItem item) => graph.At(item).Count == 3 && item.IsPipework() && item.Unit() is null;

    private bool IsBypassable(PipeRun run) =>
        run.End != run.Start
        && IsTee(run.End)
        && run.Inner.Exists(signals.IsActuated)
        && !run.Inner.Exists(bypassed.Contains);

    private bool IsManual(PipeRun run) =>
        run.Inner.Exists(item => item.IsValve())
        && run.Inner.TrueForAll(item => item.IsPipework() || (item.IsValve() && !signals.IsActuated(item)));
}
