namespace Parapet.Formats.Dexpi;

/// <summary>A run of hand valves around an actuated valve.</summary>
/// <param name="Around">What lies between the two tees on the main run.</param>
/// <param name="Path">What lies between them on the bypass.</param>
internal sealed record Bypass(IReadOnlyList<DrawingItem> Around, IReadOnlyList<DrawingItem> Path);

/// <summary>
/// Takes bypasses out of the pipe graph, so that the main line runs through their tees.
/// Drafted as tees, an open bypass would seem to take flow from its own line.
/// </summary>
internal static class Bypasses
{
    public static IReadOnlyList<Bypass> Detach(PipeGraph graph, Signals signals)
    {
        bool IsTee(DrawingItem item) => graph.At(item).Count == 3 && item.IsPipework() && item.Unit() is null;
        bool IsManual(DrawingItem item) => item.IsPipework() || (item.IsValve() && !signals.IsActuated(item));
        static List<DrawingItem> Inner(List<(Pipe Pipe, DrawingItem Item)> run) =>
            [.. run.SkipLast(1).Select(step => step.Item)];

        var found = new List<Bypass>();
        var taken = new HashSet<DrawingItem>();
        foreach (var tee in graph.Vertices.ToList().Where(IsTee))
        {
            var ways = graph
                .At(tee)
                .Where(pipe => pipe.From == tee)
                .Select(pipe => graph.Follow(tee, pipe))
                .OrderBy(way => Inner(way).TrueForAll(IsManual))
                .ToList();
            if (
                ways is [var main, var side]
                && main[^1].Item == side[^1].Item
                && main[^1].Item != tee
                && IsTee(main[^1].Item)
                && Inner(main).Exists(signals.IsActuated)
                && !Inner(main).Exists(taken.Contains)
                && Inner(side).TrueForAll(IsManual)
                && Inner(side).Exists(item => item.IsValve())
            )
            {
                side.ForEach(step => graph.Remove(step.Pipe));
                found.Add(new Bypass(Inner(main), Inner(side)));
                taken.UnionWith(Inner(main));
            }
        }

        return found;
    }
}
