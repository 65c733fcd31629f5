using System.Xml.Linq;
using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Functions;

/// <summary>
/// A function as a reliability block diagram: channels in parallel into their vote, and common cause in series with it.
/// </summary>
internal static class BlockDiagram
{
    private const double Gap = 14;
    private const double BoxHeight = 38;
    private const double VoteRadius = 20;
    private const double LongestLabel = 150;
    private const double SmallText = 10.5;
    private const int MostRows = 6;

    public static XElement Draw(FunctionResult result)
    {
        var chain = Chain([
            .. result.Function.Subsystems.Select(subsystem =>
                Framed(
                    subsystem.Name,
                    $"PFDavg {Words.Scientific(result.Subsystems[subsystem.Name].PfdAvg)}",
                    Of(subsystem)
                )
            ),
        ]);
        var width = chain.Width + (2 * Gap);
        var middle = (chain.Height / 2) + 2;
        return Svg.Canvas(
            width,
            chain.Height + 4,
            $"Block diagram of {result.Function.Name}",
            Svg.Line(0, middle, Gap, middle),
            chain.Draw(Gap, middle),
            Svg.Line(width - Gap, middle, width, middle)
        );
    }

    private static DiagramPart Of(Channel channel)
    {
        if (channel is not Subsystem vote)
        {
            var item = (Item)channel;
            var tags = item.Tags.Count > 0 ? string.Join(", ", item.Tags) : null;
            return Box(item.Device.Name, item.SharedAs is { } name ? $"shared: {name}" : tags);
        }

        List<DiagramPart> links =
            vote.IsSeries || vote.Channels.Count == 1 ? [.. vote.Channels.Select(Of)] : [Parallel(vote)];
        if (vote.CommonCause?.For(vote.Voting).Beta is > 0 and var beta)
        {
            links.Add(Box($"β {Words.Percent(beta)}", null, dashed: true));
        }

        if (vote.Ptif.Value > 0)
        {
            links.Add(Box("P_TIF", Words.Scientific(vote.Ptif.Value), dashed: true));
        }

        return Chain(links);
    }

    private static DiagramPart Box(string title, string? remark, bool dashed = false)
    {
        var width = Math.Min(LongestLabel, Math.Max(Svg.TextWidth(title), Svg.TextWidth(remark ?? "", SmallText))) + 12;
        return new(width, BoxHeight, (x, y) =>
        {
            var frame = Svg.Rect(
                x,
                y - (BoxHeight / 2),
                width,
                BoxHeight,
                Palette.Paper,
                dashed ? Palette.Muted : Palette.Ink,
                3
            );
            var centre = x + (width / 2);
            var name = Svg.Text(centre, remark is null ? y : y - 7, Svg.Fit(title, LongestLabel), "middle");
            var below = remark is null
                ? null
                : Svg.Text(centre, y + 8, Svg.Fit(remark, LongestLabel, SmallText), "middle", Palette.Muted, SmallText);
            return Svg.Group(dashed ? frame.Dashed() : frame, name, below).Tip($"{title} {remark}".Trim());
        });
    }

    private static DiagramPart Chain(List<DiagramPart> links)
    {
        XElement DrawLinks(double x, double y)
        {
            var drawn = new List<XElement>();
            foreach (var link in links)
            {
                drawn.Add(Svg.Group(drawn.Count == 0 ? null : Svg.Line(x - Gap, y, x, y), link.Draw(x, y)));
                x += link.Width + Gap;
            }

            return Svg.Group(drawn);
        }

        return new(links.Sum(link => link.Width + Gap) - Gap, links.Max(link => link.Height), DrawLinks);
    }

    private static DiagramPart Parallel(Subsystem vote)
    {
        List<DiagramPart> rows =
            vote.Channels.Count <= MostRows
                ? [.. vote.Channels.Select(Of)]
                :
                [
                    .. vote.Channels.Take(MostRows - 1).Select(Of),
                    Box($"{vote.Channels.Count - MostRows + 1} more", null, dashed: true),
                ];
        var inner = rows.Max(row => row.Width) + (2 * Gap);
        var height = rows.Sum(row => row.Height + 8) - 8;
        return new(inner + Gap + (2 * VoteRadius), height, (x, y) =>
        {
            var middles = new List<double>();
            var top = y - (height / 2);
            foreach (var row in rows)
            {
                middles.Add(top + (row.Height / 2));
                top += row.Height + 8;
            }

            return Svg.Group(
                Svg.Line(x, middles[0], x, middles[^1]),
                Svg.Line(x + inner, middles[0], x + inner, middles[^1]),
                rows.Zip(middles, (row, middle) =>
                    Svg.Group(
                        Svg.Line(x, middle, x + Gap, middle),
                        row.Draw(x + Gap, middle),
                        Svg.Line(x + Gap + row.Width, middle, x + inner, middle)
                    )
                ),
                Svg.Line(x + inner, y, x + inner + Gap, y),
                Svg.Circle(x + inner + Gap + VoteRadius, y, VoteRadius, Palette.Paper, Palette.Ink),
                Svg.Text(x + inner + Gap + VoteRadius, y, vote.Voting.ToString(), "middle", size: SmallText).Bold()
            );
        });
    }

    private static DiagramPart Framed(string title, string remark, DiagramPart inside)
    {
        var width =
            Math.Max(
                inside.Width,
                Math.Max(Math.Min(LongestLabel, Svg.TextWidth(title)), Svg.TextWidth(remark, SmallText))
            ) + Gap;
        var height = inside.Height + 52;
        var margin = (width - inside.Width) / 2;
        return new(width, height, (x, y) =>
            Svg.Group(
                Svg.Rect(x, y - (height / 2), width, height, Palette.Wash, Palette.Rule, 5),
                Svg.Text(x + (width / 2), y - (height / 2) + 13, Svg.Fit(title, width), "middle").Bold(),
                Svg.Text(x + (width / 2), y + (height / 2) - 12, remark, "middle", Palette.Muted, SmallText),
                Svg.Line(x, y, x + margin, y),
                inside.Draw(x + margin, y),
                Svg.Line(x + width - margin, y, x + width, y)
            )
        );
    }

    // A part of the drawing, whose wire enters at the left and leaves at the right, halfway up. It is drawn from where
    // the wire enters.
    private sealed record DiagramPart(double Width, double Height, Func<double, double, XElement> Draw);
}
