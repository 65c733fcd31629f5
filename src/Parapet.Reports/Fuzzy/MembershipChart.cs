using System.Xml.Linq;
using Parapet.Core.Fuzzy;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Fuzzy;

/// <summary>
/// A variable's sets, each in a lane of its own, so that they can be told apart however much they overlap.
/// </summary>
internal sealed record MembershipChart(FuzzyVariable Variable)
{
    private const double Width = 760;
    private const double Left = 110;
    private const double Right = Width - 24;
    private const double Top = 6;
    private const int Steps = 200;
    private const int FewSets = 10;

    public static double Peak(FuzzySet set) =>
        set switch
        {
            FuzzySet.Trapezoid trapezoid => (trapezoid.B + trapezoid.C) / 2,
            FuzzySet.Gaussian bell => bell.Mean,
            _ => throw new ArgumentOutOfRangeException(nameof(set)),
        };

    public XElement Draw()
    {
        var (low, high) = Variable.Range;
        var lane = Variable.Sets.Count <= FewSets ? 28 : 15;
        var bottom = Top + (lane * Variable.Sets.Count);
        var scale = new Axis(Variable.Name, Least: low, Most: high).Over([low, high], Left, Right);
        return Svg.Canvas(
            Width,
            bottom + 42,
            $"The sets of {Variable.Name}",
            scale.Ticks.Select(tick =>
                Svg.Group(
                    Svg.Line(scale.At(tick.Value), Top, scale.At(tick.Value), bottom, Palette.Rule),
                    Svg.Text(scale.At(tick.Value), bottom + 12, tick.Text, "middle", Palette.Muted)
                )
            ),
            Svg.Text(
                (Left + Right) / 2,
                bottom + 31,
                $"{Variable.Name}; each lane shows membership from 0 to 1",
                "middle"
            ),
            Variable.Sets.OrderBy(Peak).Select((set, i) => Lane(set, Top + (lane * i), lane, scale.At))
        );
    }

    private XElement Lane(FuzzySet set, double top, double height, Func<double, double> across)
    {
        var points = Outline(set).Select(point => (across(point.X), top + height - ((height - 4) * point.Degree)));
        var shape = Svg.Polyline(points, Palette.Series(0), 1.4)
            .With(("fill", Palette.Series(0)), ("fill-opacity", "0.15"));
        return Svg.Group(Svg.Text(Left - 8, top + (0.6 * height), Svg.Fit(set.Name, Left - 12), "end"), shape);
    }

    private List<OutlinePoint> Outline(FuzzySet set)
    {
        var (low, high) = Variable.Range;
        List<OutlinePoint> inner;
        if (set is FuzzySet.Trapezoid trapezoid)
        {
            inner = [new(trapezoid.A, 0), new(trapezoid.B, 1), new(trapezoid.C, 1), new(trapezoid.D, 0)];
        }
        else
        {
            List<double> places =
            [
                Peak(set),
                .. Enumerable.Range(0, Steps).Select(i => low + ((high - low) * i / Steps)),
            ];
            places.Sort();
            inner = places.ConvertAll(x => new OutlinePoint(x, set.Membership(x)));
        }

        inner.RemoveAll(point => !Variable.Range.Contains(point.X));
        return [new(low, 0), new(low, set.Membership(low)), .. inner, new(high, set.Membership(high)), new(high, 0)];
    }

    private readonly record struct OutlinePoint(double X, double Degree);
}
