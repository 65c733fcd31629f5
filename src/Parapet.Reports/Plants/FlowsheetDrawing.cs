using System.Xml.Linq;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Plants;

/// <summary>
/// Draws the flowsheet from left to right. A recycle, or a line that skips a column of units, runs along the top.
/// </summary>
internal static class FlowsheetDrawing
{
    private const double Margin = 16;
    private const double Lane = 10;
    private const double Gap = 22;

    public static XElement Of(Plant plant)
    {
        var links = (
            from line in plant.Flowsheet.Lines
            where !line.CrossesBoundary
            select new Link(line, line.From?.Unit.Tag ?? "", line.To?.Unit.Tag ?? "")
        ).ToList();
        var columns = Columns(plant.Flowsheet.Units, links);
        var drawings = plant.Flowsheet.Units.ToDictionary(unit => unit.Tag, unit => new UnitDrawing(plant, unit));
        var detours = links.Where(link => columns[link.To] != columns[link.From] + 1).ToList();
        var (into, outOf) = (links.ToLookup(link => link.To), links.ToLookup(link => link.From));
        var places = new Dictionary<string, (double Left, double Right, double Top)>();
        var (rises, falls) = (new Dictionary<Link, double>(), new Dictionary<Link, double>());
        var (x, ceiling) = (Margin, Margin + (detours.Count * Lane));
        foreach (var column in columns.GroupBy(each => each.Value, each => each.Key).OrderBy(column => column.Key))
        {
            // Each line has a channel of its own to go up or down in.
            foreach (var link in column.SelectMany(tag => into[tag]).Where(detours.Contains))
            {
                falls[link] = (x += Lane) - Lane;
            }

            double Wanted(string tag) =>
                into[tag]
                    .Where(link => columns[link.From] == column.Key - 1)
                    .Select(link =>
                        places[link.From].Top
                        + drawings[link.From].OutletOf(link.Line)
                        - drawings[tag].InletOf(link.Line)
                    )
                    .DefaultIfEmpty()
                    .Min();
            var (right, free) = (x + column.Max(tag => drawings[tag].Width), ceiling);
            foreach (var tag in column.OrderBy(Wanted).ToList())
            {
                places[tag] = (x, right, Math.Max(free, Wanted(tag)));
                free = places[tag].Top + drawings[tag].Height + Gap;
            }

            x = right + Lane;
            foreach (var link in column.SelectMany(tag => outOf[tag]))
            {
                rises[link] = (x += Lane) - Lane;
            }
        }

        var height =
            places.Select(place => place.Value.Top + drawings[place.Key].Height).DefaultIfEmpty().Max() + Margin;
        return Svg.Canvas(
            x + Margin,
            height,
            "Flowsheet",
            links.Select(Route),
            places.Select(place => drawings[place.Key].Draw(place.Value.Left, place.Value.Right, place.Value.Top))
        );

        XElement Route(Link link)
        {
            (double X, double Y) start = (
                places[link.From].Right,
                places[link.From].Top + drawings[link.From].OutletOf(link.Line)
            );
            (double X, double Y) end = (
                places[link.To].Left,
                places[link.To].Top + drawings[link.To].InletOf(link.Line)
            );
            var lane = Margin + ((detours.IndexOf(link) - 0.5) * Lane);
            (double, double)[] over = falls.TryGetValue(link, out var fall)
                ? [(rises[link], lane), (fall, lane), (fall, end.Y)]
                : [(rises[link], end.Y)];
            return PipeDrawing
                .Pipe([start, (rises[link], start.Y), .. over, end], link.Line.IsOpen)
                .Tip($"{link.Line.Tag}: {link.From} to {link.To}");
        }
    }

    // A unit stands right of those that feed it. Where all that are left wait for one another, the best fed one goes
    // first.
    private static OrderedDictionary<string, int> Columns(IReadOnlyList<ProcessUnit> units, List<Link> links)
    {
        var feeders = links.Where(link => link.From != link.To).ToLookup(link => link.To, link => link.From);
        var columns = new OrderedDictionary<string, int>();
        List<string> waiting = [.. units.Select(unit => unit.Tag)];
        while (waiting.Count > 0)
        {
            var next = waiting.Find(tag => feeders[tag].All(columns.ContainsKey))
                ?? waiting.Find(tag => feeders[tag].Any(columns.ContainsKey))
                ?? waiting[0];
            columns[next] = feeders[next]
                .Where(columns.ContainsKey)
                .Select(feeder => columns[feeder] + 1)
                .DefaultIfEmpty()
                .Max();
            waiting.Remove(next);
        }

        return columns;
    }

    private sealed record Link(ProcessLine Line, string From, string To);
}
