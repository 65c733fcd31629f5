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
    private const int Sweeps = 3;

    // Above this many instances, those of one template with the same kind of neighbours are drawn as one.
    private const int MostDrawnSingly = 40;

    public static XElement Draw(ComposedModel model)
    {
        var boxOf = Boxes(model);
        var arrows = new HashSet<Arrow>();
        foreach (var link in model.Links)
        {
            if (boxOf[link.From] != boxOf[link.To])
            {
                arrows.Add(new Arrow(boxOf[link.From], boxOf[link.To]));
            }
        }

        List<Box> boxes = [.. boxOf.Distinct()];
        var fed = arrows
            .Where(arrow => arrow.To.Template == Template.GenericComponent)
            .ToLookup(arrow => arrow.From, arrow => arrow.To);
        var byColumn = boxes.GroupBy(box => ColumnOf(box, fed)).OrderBy(column => column.Key);
        List<List<Box>> columns = [.. byColumn.Select(column => column.ToList())];
        var height = (RowPitch * (columns.MaxBy(column => column.Count)?.Count ?? 0)) + Margin;
        Arrange(
            columns,
            arrows.Concat(arrows.Select(arrow => arrow.Reversed)).ToLookup(arrow => arrow.From, arrow => arrow.To),
            height
        );

        // A pair of arrows is drawn once, with two heads.
        var drawn = new List<XElement>();
        foreach (var arrow in arrows)
        {
            var isMutual = arrows.Contains(arrow.Reversed);
            if (!isMutual || arrow.From.IsBefore(arrow.To))
            {
                drawn.Add(DrawLink(arrow.From, arrow.To, isMutual));
            }
        }

        return Svg.Canvas(
            (ColumnPitch * columns.Count) + Margin,
            height,
            "The composed model",
            drawn,
            boxes.Select(DrawBox)
        );
    }

    // The box of each instance.
    private static Box[] Boxes(ComposedModel model)
    {
        var groupOf = Groups(model);
        var byGroup = new Dictionary<int, Box>();
        var boxOf = new Box[groupOf.Length];
        for (var i = 0; i < boxOf.Length; i++)
        {
            byGroup.TryAdd(groupOf[i], new Box());
            boxOf[i] = byGroup[groupOf[i]];
            boxOf[i].Instances.Add(model.Instances[i]);
        }

        return boxOf;
    }

    // A history stands just before its item, and a support such as a power supply before those that hang on it.
    private static int ColumnOf(Box box, ILookup<Box, Box> fed) =>
        box.Template switch
        {
            Template.Timeline when fed[box].All(fed.Contains) => 0,
            Template.Timeline or Template.Disabler => 1,
            Template.GenericComponent when fed.Contains(box) => 1,
            Template.GenericComponent => 2,
            Template.Detector or Template.ConsumableBarrier => 3,
            Template.EventOccurrence => 4,
            _ => 5,
        };

    // Colour refinement: instances stay together for as long as their templates and their neighbours' groups agree.
    // Events stay apart.
    private static int[] Groups(ComposedModel model)
    {
        var count = model.Instances.Count;
        var sources = model.Links.ToLookup(link => link.To, link => link.From);
        var targets = model.Links.ToLookup(link => link.From, link => link.To);
        var groups = new int[count];
        var known = 0;
        var found = Renumber(i => StandsAlone(i) ? $"{i}" : $"{model.Instances[i].Template}");
        while (found > known)
        {
            known = found;
            found = Renumber(i => $"{groups[i]}/{GroupsOf(sources[i])}/{GroupsOf(targets[i])}");
        }

        return groups;

        bool StandsAlone(int i) => count <= MostDrawnSingly || model.Instances[i].Template == Template.EventOccurrence;

        string GroupsOf(IEnumerable<int> neighbours) =>
            string.Join(',', new SortedSet<int>(neighbours.Select(i => groups[i])));

        // Gives instances with equal keys one group, and returns the number of groups.
        int Renumber(Func<int, string> keyOf)
        {
            var numbers = new Dictionary<string, int>();
            var renumbered = new int[count];
            for (var i = 0; i < count; i++)
            {
                var key = keyOf(i);
                numbers.TryAdd(key, numbers.Count);
                renumbered[i] = numbers[key];
            }

            groups = renumbered;
            return numbers.Count;
        }
    }

    // Each box moves towards the mean height of its neighbours, in a few sweeps, which undoes most crossings.
    private static void Arrange(List<List<Box>> columns, ILookup<Box, Box> neighbours, double height)
    {
        for (var number = 0; number < columns.Count; number++)
        {
            Spread(number);
        }

        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            for (var number = columns.Count - 1; number >= 0; number--)
            {
                Sort(number);
            }

            for (var number = 0; number < columns.Count; number++)
            {
                Sort(number);
            }
        }

        void Spread(int number)
        {
            var column = columns[number];
            for (var row = 0; row < column.Count; row++)
            {
                column[row].X = Margin + (ColumnPitch * number);
                column[row].Y = height * (row + 0.5) / column.Count;
            }
        }

        void Sort(int number)
        {
            columns[number] = [.. columns[number].OrderBy(MeanHeightAround)];
            Spread(number);
        }

        double MeanHeightAround(Box box) =>
            neighbours[box].Where(other => other.X != box.X).Average(other => (double?)other.Y) ?? box.Y;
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

    private sealed record Arrow(Box From, Box To)
    {
        public Arrow Reversed => new(To, From);
    }

    private sealed class Box
    {
        public List<TemplateInstance> Instances { get; } = [];

        public Template Template => Instances[0].Template;

        public double X { get; set; }

        public double Y { get; set; }

        public bool IsBefore(Box other) => X < other.X || (X == other.X && Y < other.Y);
    }
}
