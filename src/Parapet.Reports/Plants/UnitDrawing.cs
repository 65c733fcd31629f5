using System.Xml.Linq;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Plants;

/// <summary>
/// Draws one unit, with the lines that come from outside on its left and every line that leaves it on its right.
/// </summary>
internal sealed class UnitDrawing
{
    private const double RowHeight = 24;
    private const double TextHeight = 14;

    private readonly ProcessUnit unit;
    private readonly List<(string Text, string Colour)> notes;
    private readonly List<Row> inlets;
    private readonly List<Row> outlets;
    private readonly double boxTop;
    private readonly double boxBottom;

    public UnitDrawing(Plant plant, ProcessUnit unit)
    {
        this.unit = unit;
        var ports = unit.Type.Ports.OrderBy(port => port.Phases is not [Phase.Gas]).ToList();
        IEnumerable<(string Port, ProcessLine Line)> LinesOf(bool isInlet) =>
            ports
                .Where(port => port.IsInlet == isInlet)
                .SelectMany(port => plant.Flowsheet.LinesAt(unit, port.Name), (port, line) => (port.Name, line));
        var own = LinesOf(isInlet: false)
            .Concat(LinesOf(isInlet: true).Where(each => each.Line.From is null))
            .Select(each => each.Line.Tag);
        var tags = own.Append(unit.Tag).ToHashSet();
        var loops = plant.Loops.Where(loop =>
            loop.Stops.Contains(unit.Tag)
            || (tags.Contains(loop.Variable.Tag) && !loop.MovedValves.Any() && loop is { Sets: null, Stops: [] })
        );
        notes =
        [
            (unit.Pressure is null ? unit.Type.Name : $"{unit.Type.Name}, {unit.Pressure.Text}", Palette.Muted),
            .. loops.Select(loop => (PipeDrawing.Duty(loop), PipeDrawing.ColourOf(loop))),
        ];
        var heading = 40 + (notes.Count * TextHeight);
        inlets = Stack(
            LinesOf(isInlet: true),
            line => line.From is null ? new PipeDrawing(plant, line) : null,
            heading
        );
        outlets = Stack(LinesOf(isInlet: false), line => new PipeDrawing(plant, line), heading);
        var rows = inlets.Concat(outlets).ToList();
        boxTop = rows.Select(row => row.Y).DefaultIfEmpty(heading).Min() - heading;
        boxBottom = rows.Select(row => row.Y).DefaultIfEmpty(heading).Max() + 16;
        Height = rows.Select(row => row.Y + (row.Pipe?.Below ?? 0)).Append(boxBottom).Max();
        Left = inlets.Select(row => row.Pipe?.Width ?? 0).Append(16).Max();
        Right = outlets.Select(row => row.Pipe?.Width ?? 0).Append(0).Max();
        static double Names(List<Row> side) =>
            side.Select(row => Svg.TextWidth(row.Port, PipeDrawing.Small)).Append(0).Max();
        var widest = notes
            .Select(note => Svg.TextWidth(note.Text, PipeDrawing.Small))
            .Append(Svg.TextWidth(unit.Tag, 14))
            .Max();
        BoxWidth = Math.Max(widest, Names(inlets) + Names(outlets) + 12) + 18;
    }

    public double Left { get; }

    public double BoxWidth { get; }

    public double Right { get; }

    public double Width => Left + BoxWidth + Right;

    public double Height { get; }

    /// <summary>How far under its top a line enters.</summary>
    public double InletOf(ProcessLine line) => inlets.First(row => row.Line == line).Y;

    public double OutletOf(ProcessLine line) => outlets.First(row => row.Line == line).Y;

    /// <summary>Lines that go on to other units are drawn as far as <paramref name="right"/>.</summary>
    public XElement Draw(double left, double right, double top)
    {
        var (near, far) = (left + Left, left + Left + BoxWidth);
        var middle = (near + far) / 2;
        return Svg.Group(
            inlets.Select(row =>
                Svg.Group(
                    row.Pipe?.Draw(left, near, top + row.Y)
                        ?? PipeDrawing.Pipe([(left, top + row.Y), (near, top + row.Y)], row.Line.IsOpen),
                    row.Pipe is null ? null : Svg.Circle(left, top + row.Y, 3.5, Palette.Paper, Palette.Ink),
                    PipeDrawing.Arrow(near, top + row.Y)
                )
            ),
            outlets.Select(row =>
                row.Line.To is null
                    ? Svg.Group(
                        row.Pipe?.Draw(far, far + row.Pipe.Width - 6, top + row.Y),
                        PipeDrawing.Arrow(far + (row.Pipe?.Width ?? 0), top + row.Y)
                    )
                    : row.Pipe?.Draw(far, right, top + row.Y)
            ),
            Svg.Rect(
                    near,
                    top + boxTop,
                    BoxWidth,
                    boxBottom - boxTop,
                    Palette.Wash,
                    Palette.Ink,
                    unit.Type.Has(Variable.Level) ? 16 : 3
                )
                .Tip(unit.Description ?? unit.Type.Description),
            Svg.Text(middle, top + boxTop + 15, unit.Tag, "middle", size: 14).Bold(),
            notes.Select(
                (note, at) =>
                    Svg.Text(
                        middle,
                        top + boxTop + 31 + (at * TextHeight),
                        note.Text,
                        "middle",
                        note.Colour,
                        PipeDrawing.Small
                    )
            ),
            inlets.Select(row => Svg.Text(near + 5, top + row.Y, row.Port, size: PipeDrawing.Small)),
            outlets.Select(row => Svg.Text(far - 5, top + row.Y, row.Port, "end", size: PipeDrawing.Small))
        );
    }

    private static List<Row> Stack(
        IEnumerable<(string Port, ProcessLine Line)> lines,
        Func<ProcessLine, PipeDrawing?> pipeOf,
        double heading
    )
    {
        List<Row> rows = [];
        var free = 0.0;
        foreach (var (port, line) in lines)
        {
            var pipe = pipeOf(line);
            rows.Add(new Row(port, line, pipe, Math.Max(heading, free + (pipe?.Above ?? RowHeight / 2))));
            free = rows[^1].Y + (pipe?.Below ?? RowHeight / 2);
        }

        return rows;
    }

    private sealed record Row(string Port, ProcessLine Line, PipeDrawing? Pipe, double Y);
}
