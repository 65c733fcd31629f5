using System.Text.RegularExpressions;
using System.Xml.Linq;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Flowsheets;

/// <summary>
/// The instrument symbol of a loop, after ISA-5.1: a circle with its letters over its number, and a diamond in a square
/// for a trip.
/// </summary>
internal sealed partial class Bubble
{
    public const int HalfHeight = 2;

    private const double TextSize = 9.5;

    private readonly string letters;
    private readonly string number;

    public Bubble(Loop loop)
    {
        Loop = loop;
        letters = LettersOf(loop);
        number = loop.Tag;

        // A tag such as LIC-101 has its letters already.
        var parts = IsaTag().Match(loop.Tag);
        if (parts.Success && loop.Tag[0] == letters[0])
        {
            letters = parts.Groups["letters"].Value;
            number = parts.Groups["number"].Value;
        }

        number = SheetLabel.Shown(number, TextSize);
        var widest = Math.Max(Svg.TextWidth(letters, TextSize), Svg.TextWidth(number, TextSize));
        HalfWidth = Math.Max(HalfHeight, GridPoint.StepsFor((widest + 6) / 2));
    }

    public Loop Loop { get; }

    public ProcessVariable Measures => Loop.Measures ?? Loop.Variable;

    public int HalfWidth { get; }

    /// <summary>Null until it is placed.</summary>
    public GridPoint? Centre { get; set; }

    public string Colour => ColourOf(Loop.Kind);

    public static string ColourOf(LoopKind kind) =>
        kind switch
        {
            LoopKind.Control => Palette.Series(0),
            LoopKind.Alarm => Palette.Caution,
            LoopKind.Trip => Palette.Bad,
            _ => LineStyles.ReliefColour,
        };

    public GridBox BoxAt(GridPoint centre) => GridBox.Around(centre, HalfWidth, HalfHeight);

    /// <summary>The nearest place straight out from a tapping.</summary>
    public GridPoint CentreOff(Nozzle tapping) => tapping.At.Step(tapping.Out, 2 + HalfSizeAlong(tapping.Out));

    public List<Nozzle> NozzlesAt(GridPoint centre) =>
        [.. Bearings.All.Select(side => new Nozzle(centre.Step(side, HalfSizeAlong(side)), side))];

    public XElement Draw(GridPoint centre)
    {
        var (x, y) = centre.Pixel;
        var halfWidth = HalfWidth * GridPoint.Pitch;
        var halfHeight = HalfHeight * GridPoint.Pitch;
        var isTrip = Loop.Kind == LoopKind.Trip;
        var outline = Svg.Rect(
            x - halfWidth,
            y - halfHeight,
            2 * halfWidth,
            2 * halfHeight,
            Palette.Paper,
            Colour,
            isTrip ? 0 : halfHeight
        );
        var mark = isTrip
            ? Svg.Path(
                $"M{x - halfWidth} {y} L{x} {y - halfHeight} L{x + halfWidth} {y} L{x} {y + halfHeight} z",
                stroke: Colour
            )
            : Svg.Line(x - halfWidth, y, x + halfWidth, y, Colour);
        var group = Svg.Group(outline).Tip(Describe());
        if (isTrip || number.Length > 0)
        {
            group.Add(mark.With(("stroke-opacity", 0.35)));
        }

        var offset = number.Length > 0 ? 6.5 : 0;
        group.Add(Svg.Text(x, y - offset, letters, "middle", Colour, TextSize).Bold());
        group.Add(number.Length > 0 ? Svg.Text(x, y + offset, number, "middle", Colour, TextSize) : null);
        return group;
    }

    private static string LettersOf(Loop loop)
    {
        var variable = (loop.Measures ?? loop.Variable).Variable switch
        {
            Variable.Flow => "F",
            Variable.Pressure => "P",
            Variable.Temperature => "T",
            Variable.Level => "L",
            _ => "A",
        };
        var direction = (loop.MeasuredWord ?? loop.Against) is Word.Low or Word.None or Word.Reverse ? "L" : "H";
        return loop.Kind switch
        {
            LoopKind.Control => $"{variable}C",
            LoopKind.Alarm => $"{variable}A{direction}",
            LoopKind.Trip => $"{variable}S{direction}",
            _ => $"{variable}SV",
        };
    }

    [GeneratedRegex("^(?<letters>[A-Z]{2,7}[+]{0,2})([-_](?<number>.+)|(?<number>[0-9].*|))$")]
    private static partial Regex IsaTag();

    private int HalfSizeAlong(Bearing bearing) => bearing.IsHorizontal() ? HalfWidth : HalfHeight;

    private string Describe()
    {
        var duty = Loop.IsControl ? $"holds {Loop.Duty}" : $"acts against {Loop.Duty}";
        var parts = Loop.Items.Any() ? $", with {Words.List(Loop.Items)}" : "";
        return $"{Loop.Tag} {duty}{parts}. {Loop.Description}".TrimEnd();
    }
}
