using Parapet.Core.Findings;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// Turns the pipe graph into units and the lines between them. A line runs through any number of segments.
/// </summary>
internal sealed class LineTracer(DraftPlant sheet, PipeGraph graph)
{
    private readonly Dictionary<DrawingItem, DraftUnit> units = [];
    private readonly Dictionary<DrawingItem, (DraftLine Line, int Index)> spots = [];

    /// <summary>The unit that an item is, or is a part of.</summary>
    public DraftUnit? UnitAt(DrawingItem item) => units.GetValueOrDefault(item.Unit() ?? item);

    /// <summary>The line that an item lies in, and how far along.</summary>
    public (DraftLine Line, int Index)? SpotOf(DrawingItem item) => spots.TryGetValue(item, out var spot) ? spot : null;

    /// <summary>Adds the equipment. It comes first, so that it keeps its tags whatever else shares them.</summary>
    public void AddEquipment()
    {
        foreach (var item in sheet.Drawing.OfKind("Equipment").Where(item => item.Unit() == item))
        {
            var tag = item.Tag is { } drawn
                ? sheet.Tags.Take(drawn, item)
                : sheet.Tags.MakeUp(item.ReadableName ?? $"{item.UnitType()}");
            units[item] = sheet.AddUnit(tag, item.UnitType() ?? "", item);
            sheet.Drawing.Account(item);
        }
    }

    /// <summary>
    /// Adds the lines. One that leaves a unit only to return to it is left out, and its items are added to
    /// <paramref name="roots"/>.
    /// </summary>
    public void AddLines(Dictionary<DrawingItem, DrawingItem> roots)
    {
        var traced = new HashSet<Pipe>();
        foreach (var start in graph.Vertices.Where(item => !graph.PassesThrough(item)))
        {
            foreach (var first in graph.At(start).Where(pipe => !traced.Contains(pipe)))
            {
                var steps = graph.Follow(start, first);
                traced.UnionWith(steps.Select(step => step.Pipe));
                List<DrawingItem> run = [start, .. steps.Select(step => step.Item)];
                sheet.Drawing.Account(run.Where(item => !item.IsInstrument()));
                if ((start.Unit() ?? start) == (run[^1].Unit() ?? run[^1]))
                {
                    LeaveOut(run, roots);
                }
                else
                {
                    AddLine(run, steps.Count(step => step.Pipe.To == step.Item));
                }
            }
        }
    }

    /// <summary>Adds a bypass, if its main line was drafted. An instrument on it is taken to be on that line.</summary>
    public void AddBypass(Bypass bypass, Dictionary<DrawingItem, DrawingItem> roots)
    {
        if (SpotOf(bypass.Around[0]) is var (host, _))
        {
            sheet.AddLine($"{host.Tag}-bypass", bypass.Path).Host = (host, bypass.Around);
            sheet.Drawing.Account(bypass.Path);
            bypass.Path.ToList().ForEach(item => roots[item] = bypass.Around[0]);
        }
    }

    // A page connector that says which way it flows outranks the order of the segments.
    private static int Inflow(DrawingItem end) =>
        !end.IsPageConnector() ? 0
        : end.Is("flowin") ? 1
        : end.Is("flowout") ? -1
        : 0;

    private static string NameOf(List<DrawingItem> run)
    {
        var owners = run.Where(item => item.Kind == "PipingNetworkSegment")
            .SelectMany(segment => segment.Lineage.Take(2).Reverse())
            .ToList();
        var name = owners
            .Select(owner => owner.Value("LineNumber"))
            .Concat(owners.Select(owner => owner.Tag))
            .FirstOrDefault(found => found is not null && found.Any(char.IsLetterOrDigit))
            ?? "line";
        return char.IsDigit(name[0]) ? $"L{name}" : name;
    }

    private void AddLine(List<DrawingItem> run, int forwards)
    {
        var (pipes, connectors) = (run.Count - 1, Inflow(run[0]) - Inflow(run[^1]));
        var reversed = connectors != 0 ? connectors < 0 : 2 * forwards < pipes;
        if (reversed)
        {
            run.Reverse();
        }

        var (start, end) = (UnitFor(run[0]), UnitFor(run[^1]));
        var line = sheet.AddLine(NameOf(run), run[(start is null ? 0 : 1)..^(end is null ? 0 : 1)]);
        (line.From.At, line.To.At) = (run[0], run[^1]);
        foreach (var (side, unit) in new[] { (line.From, start), (line.To, end) })
        {
            if (unit is not null)
            {
                side.Join(unit);
            }
        }

        foreach (var (index, item) in line.Path.Index())
        {
            spots[item] = (line, index);
        }

        if (
            forwards != (reversed ? 0 : pipes)
            || line.Attribute("FlowDirection")?.StartsWith("Dual", StringComparison.Ordinal) == true
        )
        {
            sheet.Warn(
                DrawingWarning.AssumedConnection,
                line.Tag,
                "The drawing gives it no single direction of flow. "
                    + $"It is taken to run from {start?.Tag ?? "outside"} to {end?.Tag ?? "outside"}."
            );
        }
    }

    private DraftUnit? UnitFor(DrawingItem end)
    {
        if (UnitAt(end) is { } known)
        {
            return known;
        }

        if (graph.At(end).Count < 3)
        {
            return null;
        }

        var name = end.Kind == "PipingNetworkSegment" ? "tee" : end.ReadableName ?? "tee";
        var tee = units[end] = sheet.AddUnit(sheet.Tags.MakeUp(name), UnitTypes.Tee, end);
        if (end.Kind == "PipingNetworkSegment")
        {
            sheet.Warn(
                DrawingWarning.AssumedConnection,
                tee.Tag,
                "A branch joins this segment without a tee. It is taken to join at the start."
            );
        }
        else if (!end.IsPipework())
        {
            sheet.Warn(
                DrawingWarning.AssumedType,
                tee.Tag,
                $"{Words.Count(graph.At(end).Count, "pipe")} meet at it ({end.Origin}), and the "
                    + "library has no such unit. It is drafted as an open tee, without its own failures; give it a "
                    + "type under unit_types."
            );
        }

        return tee;
    }

    private void LeaveOut(List<DrawingItem> run, Dictionary<DrawingItem, DrawingItem> roots)
    {
        var inner = run[1..^1];
        inner.ForEach(item => roots[item] = run[0]);
        var parts = inner.Where(item => !item.IsPipework()).Select(item => item.Name).ToList();
        sheet.Warn(
            DrawingWarning.NotMapped,
            NameOf(run),
            $"A pipe that leaves {(run[0].Unit() ?? run[0]).Name} and returns to it is left out"
                + $"{(parts.Count > 0 ? $", with {Words.List(parts)}" : "")} ({run[1].Origin})."
        );
    }
}
