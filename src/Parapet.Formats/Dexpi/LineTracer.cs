using Parapet.Core.Findings;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// Turns the pipe graph into units and the lines between them. A line runs through any number of segments.
/// </summary>
/// <param name="plant">The draft to add to.</param>
/// <param name="graph">The piping, without its dead legs and bypasses.</param>
/// <param name="roots">
/// For each item that is left out, the item of the process that stands for it. It is added to.
/// </param>
internal sealed class LineTracer(DraftPlant plant, PipeGraph graph, Dictionary<DrawingItem, DrawingItem> roots)
{
    private readonly Dictionary<DrawingItem, DraftUnit> units = [];
    private int unnamedLines;
    private int unnamedTees;

    /// <summary>The unit that an item is, or is a part of.</summary>
    public DraftUnit? UnitAt(DrawingItem item) => units.GetValueOrDefault(item.Unit() ?? item);

    /// <summary>Adds the equipment. It comes first, so that it keeps its tags whatever else shares them.</summary>
    public void AddEquipment()
    {
        var drawn = plant.Drawing.OfKind("Equipment", "PipingComponent").Where(item => item.Unit() == item).ToList();
        var byPlace = drawn.ToLookup(item => SheetBox.Around(item.Extent));
        foreach (var item in drawn)
        {
            var type = item.UnitType() ?? "";
            if (IsBareCopy(item, byPlace))
            {
                plant.Drawing.Account([item, .. item.Children]);
                continue;
            }

            var tag = item.Tag is { } own ? plant.Tags.Take(own, item) : plant.Tags.MakeUp(item.ReadableName ?? type);
            units[item] = plant.AddUnit(tag, type, item);
            plant.Drawing.Account(item);
        }
    }

    public void AddLines()
    {
        var traced = new HashSet<Pipe>();
        foreach (var start in graph.Vertices.FindAll(item => !graph.PassesThrough(item)))
        {
            foreach (var first in graph.At(start))
            {
                if (!traced.Contains(first))
                {
                    var run = graph.Follow(start, first);
                    traced.UnionWith(run.Pipes);
                    AddRun(run);
                }
            }
        }
    }

    /// <summary>Puts each valve at which several pipes meet into the one line that all its flow passes.</summary>
    public void AddMultiwayValves()
    {
        foreach (var tee in plant.Units)
        {
            if (!tee.IsTee || tee.Source is not { } valve || valve.IsPipework())
            {
                continue;
            }

            var how = "without its own failures; give it a type under unit_types";
            if (valve.IsValve() && (tee.Inlets.Count == 1 || tee.Outlets.Count == 1))
            {
                var common = tee.Inlets.Count == 1 ? tee.Inlets[0] : tee.Outlets[0];
                common.Line.Path.Insert(common.IsInlet ? common.Line.Path.Count : 0, valve);
                how = $"with the valve in {common.Line.Tag}. Its turning the wrong way is missing";
            }

            plant.Drawing.Omissions.Add(Omission.Failures, valve.Name);
            plant.Warn(
                DrawingWarning.AssumedType,
                tee.Tag,
                $"{Words.Count(tee.Ends.Count, "pipe")} meet at {valve.Name} ({valve.Origin}), and the library has no "
                    + $"such unit. It is drafted as an open tee, {how}."
            );
        }
    }

    /// <summary>
    /// Adds the bypasses whose main lines were drafted. An instrument on one is taken to be on that line.
    /// </summary>
    public void AddBypasses(List<Bypass> bypasses)
    {
        var hosts = new Dictionary<DrawingItem, DraftLine>();
        foreach (var line in plant.Lines)
        {
            line.Path.ForEach(item => hosts[item] = line);
        }

        foreach (var bypass in bypasses)
        {
            if (hosts.TryGetValue(bypass.Around[0], out var host))
            {
                plant.AddLine($"{host.Tag}-bypass", bypass.Path).Host = new BypassHost(host, bypass.Around);
                plant.Drawing.Account(bypass.Path);
                foreach (var item in bypass.Path)
                {
                    roots[item] = bypass.Around[0];
                }
            }
        }
    }

    // The end of the segment next to the item, or else the item's own place.
    private static SheetPoint? PointAt(DrawingItem end, DrawingItem next, Pipe pipe)
    {
        if (end.Kind == "Nozzle" && (end.Position is not null || end.Nodes.Count > 0))
        {
            return end.Position ?? end.Nodes[^1];
        }

        if (next is not { Route: [var first, .., var last] } || end.Middle is not { } middle)
        {
            return null;
        }

        double DistanceTo(SheetPoint point) => Math.Abs(point.X - middle.X) + Math.Abs(point.Y - middle.Y);
        var connectsHere = next.Connections is [var stated] && stated.From == end.Id;
        return connectsHere || (pipe.From == end && DistanceTo(first) <= DistanceTo(last)) ? first : last;
    }

    // A symbol with no tag, nozzle or pipe that lies exactly under its tagged twin.
    private bool IsBareCopy(DrawingItem item, ILookup<SheetBox?, DrawingItem> byPlace) =>
        item.Tag is null
        && graph.At(item).Count == 0
        && !item.Children.Exists(child => child.Kind == "Nozzle" || graph.At(child).Count > 0)
        && SheetBox.Around(item.Extent) is { Width: > 0 } box
        && byPlace[box].Any(other => other.Tag is not null && other.Class == item.Class);

    private void AddRun(PipeRun run)
    {
        plant.Drawing.Account(run.Items.FindAll(item => !item.IsInstrument()));
        if ((run.Start.Unit() ?? run.Start) == (run.End.Unit() ?? run.End))
        {
            LeaveOutRing(run);
            return;
        }

        // The pipe from an open drain to the edge of the sheet is past the boundary already.
        if ((run.Start.IsOpenDrain() || run.End.IsOpenDrain()) && run.Items.TrueForAll(IsOnlyPipe))
        {
            return;
        }

        var start = UnitFor(run.Start);
        var end = UnitFor(run.End);
        List<DrawingItem> path = [.. run.Inner];
        if (start is null)
        {
            path.Insert(0, run.Start);
        }

        if (end is null)
        {
            path.Add(run.End);
        }

        var line = plant.AddLine(NameOf(run), path);
        line.From.At = run.Start;
        line.From.Point = PointAt(run.Start, run.Items[1], run.Pipes[0]);
        line.From.Join(start);
        line.To.At = run.End;
        line.To.Point = PointAt(run.End, run.Items[^2], run.Pipes[^1]);
        line.To.Join(end);
        FlowDirections.FromSymbols(line, run, plant);
    }

    private bool IsOnlyPipe(DrawingItem item) =>
        item.IsPipework() && item.Unit() is null && (graph.At(item).Count < 3 || item.IsOpenDrain());

    // Its line number; or else the tag of its piping, the name on its page connector, or a number of its own.
    private string NameOf(PipeRun run)
    {
        string? number = null;
        string? tag = null;

        // A segment that a branch joins is an end of the branch, and names it only if nothing else does.
        List<DrawingItem> parts = [.. run.Inner, run.Start, run.End, run.Start.Parent ?? run.Start];
        foreach (var segment in parts.FindAll(item => item.IsSegment()))
        {
            foreach (var owner in new[] { segment.Parent, segment })
            {
                number ??= AsName(owner?.Value("LineNumber"));
                tag ??= AsName(owner?.Tag);
            }
        }

        var name = number
            ?? tag
            ?? AsName(run.Start.ServiceName())
            ?? AsName(run.End.ServiceName())
            ?? $"{++unnamedLines}";
        return char.IsDigit(name[0]) ? $"L{name}" : name;

        static string? AsName(string? text) => text is not null && text.Any(char.IsLetterOrDigit) ? text : null;
    }

    private DraftUnit? UnitFor(DrawingItem end)
    {
        if (UnitAt(end) is { } known)
        {
            return known;
        }

        if (graph.At(end).Count < 3 || end.IsOpenDrain())
        {
            return null;
        }

        // A valve keeps its tag for the item that it becomes.
        var name = end.IsSegment() || end.IsValve() ? null : end.ReadableName;
        var tee = units[end] = plant.AddUnit(plant.Tags.MakeUp(name ?? $"J{++unnamedTees}"), UnitTypes.Tee, end);
        if (graph.Branchings.TryGetValue(end, out var point))
        {
            tee.Position = point;
        }

        if (end.IsSegment() && end.Children.Exists(child => child.ItemType() is not null && graph.PassesThrough(child)))
        {
            plant.Warn(
                DrawingWarning.AssumedConnection,
                tee.Tag,
                "A branch joins this segment without a tee. It is taken to join at the start."
            );
        }

        return tee;
    }

    private void LeaveOutRing(PipeRun run)
    {
        run.Inner.ForEach(item => roots[item] = run.Start);
        var parts = run.Inner.FindAll(item => !item.IsPipework()).ConvertAll(item => item.Name);
        var name = NameOf(run);
        var with = parts.Count > 0 ? $", with {Words.List(parts)}" : "";
        plant.Drawing.Omissions.Add(Omission.Item, name);
        plant.Warn(
            DrawingWarning.NotMapped,
            name,
            $"A pipe that leaves {(run.Start.Unit() ?? run.Start).Name} and returns to it is left out{with} "
                + $"({run.Items[1].Origin})."
        );
    }
}
