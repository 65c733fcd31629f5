using System.Xml.Linq;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Flowsheets;

/// <summary>Draws a process flow diagram that has been laid out, with a legend under it.</summary>
internal static class DiagramDrawing
{
    private const int Margin = 2;
    private const double LegendHeight = 26;

    // Pipes run on under a symbol, so that they meet its curved outline. A gap shows where one passes under another.
    private const double UnderSymbol = 14;
    private const double CrossingGap = 8;

    public static XElement Of(FlowDiagram diagram, Flowsheet flowsheet)
    {
        var bounds = diagram.Space.Bounds.Grown(Margin);
        var corner = new GridPoint(bounds.Left, bounds.Top).Pixel;
        var height = bounds.Height * GridPoint.Pitch;
        var legend = DrawLegend(diagram, corner.X + (Margin * GridPoint.Pitch), corner.Y + height + (LegendHeight / 3));
        var width = Math.Max(bounds.Width * GridPoint.Pitch, legend.Right - corner.X);
        var canvas = Svg.Canvas(corner, width, height + LegendHeight, "Flowsheet");
        canvas.Add(
            diagram.InstrumentLines.FindAll(line => line.IsSignal).ConvertAll(line => DrawInstrumentLine(line, diagram))
        );
        canvas.Add(diagram.Lines.OrderByDescending(line => line.Service).Select(line => DrawLine(line, flowsheet)));
        canvas.Add(
            diagram
                .InstrumentLines.FindAll(line => !line.IsSignal)
                .ConvertAll(line => DrawInstrumentLine(line, diagram))
        );
        canvas.Add(diagram.Units.ConvertAll(UnitSymbols.Draw));
        canvas.Add(diagram.Bubbles.ConvertAll(bubble => bubble.Draw(bubble.Centre ?? default)));
        canvas.Add(diagram.Labels.ConvertAll(label => label.Draw()), legend.Drawing);
        return canvas;
    }

    private static Pixel Beyond(GridPoint before, GridPoint last, double pixels)
    {
        var step = default(GridPoint).Step(before.BearingTo(last));
        return new Pixel(last.Pixel.X + (step.X * pixels), last.Pixel.Y + (step.Y * pixels));
    }

    private static double DepthOf(SheetUnit? unit) =>
        unit is null || unit.Shape is UnitShape.Junction or UnitShape.Header
            ? 0
            : Math.Min(UnderSymbol, unit.Layout.Symbol.Right * GridPoint.Pitch);

    private static XElement DrawLine(SheetLine line, Flowsheet flowsheet)
    {
        var group = Svg.Group();
        foreach (var corners in line.Pipes)
        {
            var leavesUnit = line.From is not null && corners == line.Pipes[0];
            var entersUnit = line.To is not null && corners == line.Pipes[^1];
            var pixels = corners.ConvertAll(corner => corner.Pixel);
            pixels[0] = Beyond(corners[1], corners[0], -CrossingGap / 2);
            pixels[^1] = Beyond(corners[^2], corners[^1], -CrossingGap / 2);
            group.Add(Svg.Polyline(pixels, Palette.Paper, CrossingGap));
            pixels[0] = Beyond(corners[1], corners[0], leavesUnit ? DepthOf(line.From) : 0);
            pixels[^1] = Beyond(corners[^2], corners[^1], entersUnit ? DepthOf(line.To) : 0);
            group.Add(LineStyles.Pipe(pixels, line));
            if (entersUnit)
            {
                var tip = Beyond(corners[^2], corners[^1], DepthOf(line.To) == 0 ? -2 : 0);
                group.Add(LineStyles.Arrow(tip, corners[^2].BearingTo(corners[^1]), LineStyles.ColourOf(line)));
            }
        }

        group.Add(line.Station is { } station ? new StationDrawing(line, station).Draw() : null);
        return group.Tip(Describe(line.Line, flowsheet));
    }

    private static string Describe(ProcessLine line, Flowsheet flowsheet)
    {
        static string Name(LineEnd? end) => end is null ? "outside" : $"{end.Unit.Tag}.{end.Port.Name}";
        var phases = string.Join(" and ", flowsheet.PhasesOf(line).Select(phase => phase.Text()));
        return $"{line.Tag}: {phases} from {Name(line.From)} to {Name(line.To)}. {line.Description}".TrimEnd();
    }

    // A measurement runs on from the edge of a station to its pipe, or under the symbol of a unit.
    private static XElement DrawInstrumentLine(InstrumentLine line, FlowDiagram diagram)
    {
        var corners = line.Corners;
        var pixels = corners.ConvertAll(corner => corner.Pixel);
        var unit = diagram.Units.Find(unit => unit.Box.Holds(corners[^1]));
        var station = diagram.Lines.Find(each => each.Station?.Box.Holds(corners[^1]) == true)?.Station;
        var toAxis = line.IsSignal ? 0 : (station?.Above ?? 0) * GridPoint.Pitch;
        pixels[^1] = Beyond(corners[^2], corners[^1], unit is null ? toAxis : DepthOf(unit));
        var duty = $"{line.Bubble.Loop.Tag}: {line.Bubble.Loop.Duty}";
        if (!line.IsSignal)
        {
            return Svg.Polyline(pixels, line.Bubble.Colour).Tip(duty);
        }

        var arrow = LineStyles.Arrow(
            corners[^1].Pixel,
            corners[^2].BearingTo(corners[^1]),
            line.Bubble.Colour,
            length: 6
        );
        return Svg.Group(LineStyles.Signal(pixels, line.Bubble.Colour), arrow).Tip(duty);
    }

    // Only what the sheet has is explained.
    private static LegendRow DrawLegend(FlowDiagram diagram, double left, double y)
    {
        var drawing = Svg.Group();
        var x = left;
        void Add(string name, string colour, bool isSignal)
        {
            Pixel[] sample = [new(x, y), new(x + 24, y)];
            var width = colour == Palette.Ink ? LineStyles.ProcessWidth : LineStyles.SideWidth;
            drawing.Add(isSignal ? LineStyles.Signal(sample, colour) : Svg.Polyline(sample, colour, width));
            drawing.Add(Svg.Text(x + 29, y, name, fill: Palette.Muted, size: SheetLabel.SmallText));
            x += 46 + Svg.TextWidth(name, SheetLabel.SmallText);
        }

        foreach (var line in diagram.Lines.DistinctBy(LineStyles.ColourOf).OrderBy(line => line.Service))
        {
            var name = line.Service switch
            {
                LineService.Utility => "utility",
                LineService.Relief => "relief",
                _ => line.Line.IsOpen ? "process" : "normally no flow",
            };
            Add(name, LineStyles.ColourOf(line), isSignal: false);
        }

        var kinds = new SortedSet<LoopKind>(
            diagram.InstrumentLines.FindAll(line => line.IsSignal).ConvertAll(line => line.Bubble.Loop.Kind)
        );
        foreach (var kind in kinds)
        {
            Add(
                kind == LoopKind.Alarm ? "operator" : kind.ToString().ToLowerInvariant(),
                Bubble.ColourOf(kind),
                isSignal: true
            );
        }

        return new LegendRow(drawing, x);
    }

    private sealed record LegendRow(XElement Drawing, double Right);
}
