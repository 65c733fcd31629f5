using System.Xml.Linq;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Flowsheets;

/// <summary>Draws the valves, bypasses and flag of one line.</summary>
internal sealed class StationDrawing(SheetLine line, ValveStation station)
{
    private const double NoteSize = 8;

    public XElement Draw()
    {
        var group = Svg.Group(
            LineStyles.Pipe([station.At(station.PipeFrom, 0).Pixel, station.At(station.PipeTo, 0).Pixel], line)
        );
        group.Add(station.Bypasses.ConvertAll(DrawBypass));
        group.Add(station.Items.ConvertAll(DrawItem));
        if (line.Flag is { } text)
        {
            group.Add(
                line.From is null ? DrawFlag(text, 0, station.PipeFrom) : DrawFlag(text, station.PipeTo, station.Length)
            );
        }

        return group;
    }

    private static string Describe(LineItem item)
    {
        var position = item.IsClosed ? "closed" : "open";
        return $"{item.Tag}: {item.Type.Name}, normally {position}. {item.Description}".TrimEnd();
    }

    private XElement DrawBypass(StationBypass bypass)
    {
        GridPoint[] corners =
        [
            station.At(bypass.From, 0),
            station.At(bypass.From, bypass.Across),
            station.At(bypass.To, bypass.Across),
            station.At(bypass.To, 0),
        ];
        var colour = bypass.Run.IsOpen ? LineStyles.ColourOf(line) : LineStyles.ShutColour;
        return Svg.Polyline(Array.ConvertAll(corners, corner => corner.Pixel), colour, LineStyles.SideWidth)
            .Tip(bypass.Run.Tag);
    }

    // The symbol is turned and mirrored to follow the flow, and its text stays upright.
    private XElement DrawItem(StationItem item)
    {
        var (x, y) = station.At(item.Along, item.Across).Pixel;
        var tagSide = item.IsFlipped ? station.Aside.Opposite() : station.Aside;
        var along = default(GridPoint).Step(station.Bearing);
        var across = default(GridPoint).Step(tagSide);
        var matrix = FormattableString.Invariant($"matrix({along.X} {along.Y} {across.X} {across.Y} {x} {y})");
        var group = Svg.Group(ItemSymbols.Of(item.Item, item.IsMoved).With(("transform", matrix)));
        var tag = ItemSymbols.TagOf(item.Item);
        var fails = ItemSymbols.FailPositionOf(item.Item);
        if (station.Bearing.IsHorizontal())
        {
            group.Add(Svg.Text(x, y + (14 * across.Y), tag, "middle", size: SheetLabel.SmallText));
            group.Add(
                fails is null ? null : Svg.Text(x, y + (24 * across.Y), fails, "middle", Palette.Muted, NoteSize)
            );
        }
        else
        {
            var anchor = item.IsFlipped ? "end" : "start";
            group.Add(Svg.Text(x + (10 * across.X), y, tag, anchor, size: SheetLabel.SmallText));
            group.Add(
                fails is null ? null : Svg.Text(x + (10 * across.X), y + 10, fails, anchor, Palette.Muted, NoteSize)
            );
        }

        return group.Tip(Describe(item.Item));
    }

    // A flag points the way of the flow.
    private XElement DrawFlag(string text, int from, int to)
    {
        var (tail, y) = station.At(from, 0).Pixel;
        var point = station.At(to, 0).Pixel.X;
        var shoulder = point - (8 * Math.Sign(point - tail));
        var colour = LineStyles.ColourOf(line);
        return Svg.Group(
            Svg.Path($"M{tail} {y - 9} H{shoulder} L{point} {y} L{shoulder} {y + 9} H{tail} z", Palette.Paper, colour),
            Svg.Text((tail + shoulder + Math.Sign(point - tail)) / 2, y, text, "middle", colour, SheetLabel.SmallText)
        );
    }
}
