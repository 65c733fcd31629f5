using System.Xml.Linq;
using Parapet.Core.Permits;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Permits;

/// <summary>
/// The template instances of a composed net, in columns from the timelines to the events (Montecchi et al., Figure 12).
/// </summary>
internal static class ModelDiagram
{
    private const double BoxWidth = 150;
    private const double BoxHeight = 34;
    private const double ColumnPitch = 196;
    private const double RowPitch = 44;
    private const double Margin = 8;

    // Above this many instances, those of one template with the same kind of neighbours are drawn as one.
    private const int MostDrawnSingly = 40;

    public static XElement Draw(ComposedModel model)
    {
        var groupOf = Groups(model);
        var boxes = model
            .Instances.Index()
            .GroupBy(pair => groupOf[pair.Index], pair => pair.Item)
            .ToDictionary(group => group.Key, group => new Box([.. group]));
        var links = model
            .Links.Select(link => (From: boxes[groupOf[link.From]], To: boxes[groupOf[link.To]]))
            .Where(link => link.From != link.To)
            .ToHashSet();

        var fed = links
            .Where(link => link.To.Template == Template.GenericComponent)
            .ToLookup(link => link.From, link => link.To);
        var columns = boxes
            .Values.GroupBy(box => ColumnOf(box, fed))
            .OrderBy(column => column.Key)
            .Select(column => column.ToList())
            .ToList();
        var height = (RowPitch * columns.Select(column => column.Count).DefaultIfEmpty().Max()) + Margin;
        Arrange(
            columns,
            links
                .SelectMany(link => new[] { link, (From: link.To, To: link.From) })
                .ToLookup(link => link.From, link => link.To),
            height
        );
        var drawn = links.Where(link =>
            !links.Contains((link.To, link.From)) || (link.From.X, link.From.Y).CompareTo((link.To.X, link.To.Y)) < 0
        );
        return Svg.Canvas(
            (ColumnPitch * columns.Count) + Margin,
            height,
            "The composed model",
            drawn.Select(link => DrawLink(link.From, link.To, isMutual: links.Contains((link.To, link.From)))),
            boxes.Values.Select(DrawBox)
        );
    }

    // A history stands just before its item, and a support such as a power supply before those that hang on it.
    private static int ColumnOf(Box box, ILookup<Box, Box> fed) =>
        box.Template switch
        {
            Template.Timeline => fed[box].Any(item => !fed.Contains(item)) ? 1 : 0,
            Template.Disabler => 1,
            Template.GenericComponent => fed.Contains(box) ? 1 : 2,
            Template.Detector or Template.ConsumableBarrier => 3,
            Template.EventOccurrence => 4,
            _ => 5,
        };

    // Colour refinement: instances stay together for as long as their templates and their neighbours' groups agree.
    // Events stay apart.
    private static int[] Groups(ComposedModel model)
    {
        var count = model.Instances.Count;
        int[] Number(IEnumerable<string> keys)
        {
            var numbers = new Dictionary<string, int>();
            return [.. keys.Select(key => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key])];
        }

        var groups = Number(
            model.Instances.Select(
                (instance, i) =>
                    count <= MostDrawnSingly || instance.Template == Template.EventOccurrence
                        ? $"{i}"
                        : instance.Template.ToString()
            )
        );
        var sources = model.Links.ToLookup(link => link.To, link => link.From);
        var targets = model.Links.ToLookup(link => link.From, link => link.To);
        for (var before = 0; groups.Distinct().Count() is var now && now > before; before = now)
        {
            var last = groups;
            string Kinds(IEnumerable<int> neighbours) =>
                string.Join(',', neighbours.Select(i => last[i]).Distinct().Order());
            groups = Number(
                Enumerable.Range(0, count).Select(i => $"{last[i]}/{Kinds(sources[i])}/{Kinds(targets[i])}")
            );
        }

        return groups;
    }

    // Each box moves towards the mean height of its neighbours, in a few sweeps, which undoes most crossings.
    private static void Arrange(List<List<Box>> columns, ILookup<Box, Box> neighbours, double height)
    {
        void Spread(List<Box> column, int number)
        {
            foreach (var (row, box) in column.Index())
            {
                box.X = Margin + (ColumnPitch * number);
                box.Y = height * (row + 0.5) / column.Count;
            }
        }

        foreach (var (number, column) in columns.Index())
        {
            Spread(column, number);
        }

        foreach (
            var number in Enumerable
                .Repeat(Enumerable.Range(0, columns.Count), 3)
                .SelectMany(sweep => sweep.Reverse().Concat(sweep))
        )
        {
            columns[number] =
            [
                .. columns[number]
                    .OrderBy(box =>
                        neighbours[box]
                            .Where(other => other.X != box.X)
                            .Select(other => other.Y)
                            .DefaultIfEmpty(box.Y)
                            .Average()
                    ),
            ];
            Spread(columns[number], number);
        }
    }

    private static XElement DrawLink(Box from, Box to, bool isMutual)
    {
        var leaves = from.X <= to.X ? 1 : -1;
        var enters = to.X <= from.X ? 1 : -1;
        var x1 = from.X + (leaves > 0 ? BoxWidth : 0);
        var x2 = to.X + (enters > 0 ? BoxWidth : 0);
        static XElement Head(double x, double y, int side) =>
            Svg.Path($"M{x} {y} l{7.0 * side} -3.5 v7 z", Palette.Muted, null);
        return Svg.Group(
            Svg.Path(
                $"M{x1} {from.Y} C{x1 + (30 * leaves)} {from.Y} {x2 + (34 * enters)} {to.Y} {x2 + (6 * enters)} {to.Y}",
                stroke: Palette.Muted
            ),
            Head(x2, to.Y, enters),
            isMutual ? Head(x1, from.Y, leaves) : null
        );
    }

    private static XElement DrawBox(Box box)
    {
        var top = box.Y - (BoxHeight / 2);
        var names = string.Join(", ", box.Instances.Select(instance => instance.Name));
        var kind = box.Instances.Count == 1 ? $"{box.Template}" : $"{box.Instances.Count} × {box.Template}";
        return Svg.Group(
                Svg.Rect(box.X, top, BoxWidth, BoxHeight, Palette.Wash, Palette.Muted, radius: 3),
                Svg.Rect(box.X, top, 5, BoxHeight, Palette.Series((int)box.Template)),
                Svg.Text(box.X + 11, top + 10, kind, fill: Palette.Muted, size: 10),
                Svg.Text(box.X + 11, top + 24, Svg.Fit(names, BoxWidth - 14))
            )
            .Tip($"{kind}: {names}");
    }

    private sealed class Box(IReadOnlyList<TemplateInstance> instances)
    {
        public IReadOnlyList<TemplateInstance> Instances => instances;

        public Template Template => instances[0].Template;

        public double X { get; set; }

        public double Y { get; set; }
    }
}
