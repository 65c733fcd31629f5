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
            Variable
                .Sets.OrderBy(Peak)
                .Select(
                    (set, i) =>
                        Svg.Group(
                            Svg.Text(Left - 8, Top + (lane * (i + 0.6)), Svg.Fit(set.Name, Left - 12), "end"),
                            Svg.Polyline(
                                    Outline(set)
                                        .Select(point =>
                                            (scale.At(point.X), Top + (lane * (i + 1)) - ((lane - 4) * point.Y))
                                        ),
                                    Palette.Series(0),
                                    1.4
                                )
                                .With(("fill", Palette.Series(0)), ("fill-opacity", "0.15"))
                        )
                )
        );
    }

    private IEnumerable<(double X, double Y)> Outline(FuzzySet set)
    {
        var (low, high) = Variable.Range;
        IEnumerable<(double X, double Y)> inner = set is FuzzySet.Trapezoid(_, var a, var b, var c, var d)
            ? [(a, 0), (b, 1), (c, 1), (d, 0)]
            : Enumerable
                .Range(0, Steps)
                .Select(i => low + ((high - low) * i / Steps))
                .Append(Peak(set))
                .Order()
                .Select(x => (x, set.Membership(x)));
        var within = inner.Where(point => Variable.Range.Contains(point.X));
        return [(low, 0), (low, set.Membership(low)), .. within, (high, set.Membership(high)), (high, 0)];
    }
}
