using System.Xml.Linq;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Plants;

/// <summary>
/// Draws one line from left to right, with its items, the loops that move them, and its bypasses underneath.
/// </summary>
internal sealed class PipeDrawing
{
    public const double Small = 10;

    private const double Half = 9;
    private const double LabelHeight = 13;
    private const double Stem = 16;
    private const double LeastPitch = 44;

    private readonly Plant plant;
    private readonly ProcessLine line;
    private readonly double lead;

    public PipeDrawing(Plant plant, ProcessLine line)
    {
        (this.plant, this.line) = (plant, line);
        lead = Math.Max(Svg.TextWidth(line.Tag), Svg.TextWidth(Phases, Small)) + 16;
        Width = lead + line.Stretches.Sum(WidthOf) + 14;
        Above = line.Stretches.Select(stretch => HeightOver(stretch.Runs[0])).Append(22).Max();
        Below = 26 + line.Stretches.Select(stretch => stretch.Runs.Skip(1).Sum(Drop)).Append(0).Max();
    }

    public double Width { get; }

    /// <summary>The room that it needs over its axis.</summary>
    public double Above { get; }

    public double Below { get; }

    private string Phases => string.Join(", ", plant.Flowsheet.PhasesOf(line).Select(phase => phase.Text()));

    /// <summary>"LCL1: C1 level".</summary>
    public static string Duty(Loop loop) => $"{loop.Tag}: {loop.Duty}";

    public static string ColourOf(Loop loop) => loop.IsControl ? Palette.Series(0) : Palette.Bad;

    public static XElement Pipe(IEnumerable<(double X, double Y)> points, bool isOpen) =>
        isOpen ? Svg.Polyline(points, width: 1.6) : Svg.Polyline(points, Palette.Muted, 1.6).Dashed();

    public static XElement Arrow(double x, double y) => Svg.Path($"M{x} {y} l-8 -4 v8 z", Palette.Ink, null);

    public XElement Draw(double left, double right, double y)
    {
        var group = Svg.Group(
            Pipe([(left, y), (right, y)], line.IsOpen),
            Svg.Text(left + 8, y - 10, line.Tag).Bold().Tip(line.Description ?? line.Tag),
            Svg.Text(left + 8, y + 10, Phases, fill: Palette.Muted, size: Small)
        );
        var x = left + lead;
        foreach (var stretch in line.Stretches)
        {
            var (width, axis) = (WidthOf(stretch), y);
            foreach (var run in stretch.Runs.Skip(1))
            {
                axis += Drop(run);
                group.Add(Pipe([(x + 3, y), (x + 3, axis), (x + width - 3, axis), (x + width - 3, y)], run.IsOpen));
                group.Add(
                    Svg.Text(x + 7, axis + 9, run.Tag, fill: Palette.Muted, size: Small),
                    Items(run, x, width, axis)
                );
            }

            group.Add(Items(stretch.Runs[0], x, width, y));
            x += width;
        }

        return group;
    }

    private List<Loop> LoopsOn(LineItem item)
    {
        List<Loop> loops = [.. plant.LoopsWith(item.Tag)];
        for (var i = 0; i < loops.Count; i++)
        {
            var slave = loops[i].Tag;
            loops.AddRange(loops[i].IsControl ? plant.Loops.Where(master => master.Sets == slave) : []);
        }

        return loops;
    }

    private double Pitch(LineItem item) =>
        LoopsOn(item).Select(Duty).Append(item.Tag).Max(text => Math.Max(LeastPitch, Svg.TextWidth(text, Small) + 10));

    private double WidthOf(Stretch stretch) =>
        stretch.Runs.Max(run =>
            run.Items.Sum(Pitch) + (run == stretch.Runs[0] ? 0 : 2 * Svg.TextWidth(run.Tag, Small))
        );

    private double HeightOver(Run run) =>
        run
            .Items.Select(item => LoopsOn(item).Count)
            .Select(count => count == 0 ? Half : Stem + 8 + (count * LabelHeight))
            .Append(Half)
            .Max();

    private double Drop(Run bypass) => 30 + HeightOver(bypass);

    private IEnumerable<XElement> Items(Run run, double left, double width, double y)
    {
        var x = left + ((width - run.Items.Sum(Pitch)) / 2);
        foreach (var item in run.Items)
        {
            var (centre, loops) = (x + (Pitch(item) / 2), LoopsOn(item));
            yield return Svg.Group(
                    loops.Count == 0
                        ? null
                        : Svg.Path($"M{centre} {y} v{3 - Stem} h-6 a6 5 0 0 1 12 0 h-6", Palette.Paper),
                    Symbol(item, centre, y),
                    Svg.Text(centre, y + Half + 7, item.Tag, "middle", size: Small),
                    loops.Select(
                        (loop, at) =>
                            Svg.Text(
                                centre,
                                y - Stem - 10 - (at * LabelHeight),
                                Duty(loop),
                                "middle",
                                ColourOf(loop),
                                Small
                            )
                    )
                )
                .Tip(
                    $"{item.Tag}: {item.Type.Name}, normally {(item.IsClosed ? "closed" : "open")}. {item.Description}".TrimEnd()
                );
            x += Pitch(item);
        }
    }

    // As on a P&ID, a valve that is normally closed is filled.
    private static XElement Symbol(LineItem item, double x, double y)
    {
        var fill = item.IsClosed ? Palette.Ink : Palette.Paper;
        return item.Type.ModesThat(ItemEffect.PassesBack).Any()
                ? Svg.Path($"M{x - Half} {y - 6} v12 L{x + Half - 2} {y} z M{x + Half - 2} {y - 7} v14", fill)
            : item.Type.ModesThat(ItemEffect.Sticks).Any()
                ? Svg.Path($"M{x - Half} {y - 6} v12 L{x + Half} {y - 6} v12 z", fill)
            : Svg.Rect(x - 6, y - 6, 12, 12, fill, Palette.Ink);
    }
}
