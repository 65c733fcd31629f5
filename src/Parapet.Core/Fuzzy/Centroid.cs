using System.Runtime.InteropServices;

namespace Parapet.Core.Fuzzy;

/// <summary>
/// The centre of area of the joined conclusions. Straight-sided shapes are integrated in closed form;
/// bells and the probabilistic "or" by adaptive quadrature. It keeps work space, so each thread needs its own.
/// </summary>
internal sealed class Centroid(Disjunction aggregation)
{
    private const double Tolerance = 1e-11;
    private const int DeepestSplit = 24;

    private readonly List<double> knots = [];
    private readonly List<Segment> lines = [];
    private double area;
    private double moment;

    /// <summary>NaN if the conclusions have no area within the range.</summary>
    public double Of(ReadOnlySpan<Conclusion> conclusions, Interval range)
    {
        knots.Clear();
        var straight = aggregation != Disjunction.Probabilistic || conclusions.Length == 1;
        var tallest = 0.0;
        foreach (var conclusion in conclusions)
        {
            conclusion.AddKnots(knots);
            straight &= conclusion.Set is FuzzySet.Trapezoid;
            tallest = Math.Max(tallest, conclusion.Strength);
        }

        CollectionsMarshal.AsSpan(knots).Sort();
        knots.Add(range.High);
        area = 0;
        moment = 0;
        var left = range.Low;
        foreach (var knot in knots)
        {
            var right = knot < range.High ? knot : range.High;
            if (right <= left)
            {
                continue;
            }

            if (straight)
            {
                AddStraight(conclusions, left, right);
            }
            else
            {
                AddCurved(
                    conclusions,
                    left,
                    right,
                    Quadrature(conclusions, left, right).Area,
                    Tolerance * tallest * (right - left),
                    0
                );
            }

            left = right;
        }

        return area > 0 ? moment / area : double.NaN;
    }

    private void AddStraight(ReadOnlySpan<Conclusion> conclusions, double left, double right)
    {
        lines.Clear();
        var width = right - left;
        var top = new Segment(0, 0);
        foreach (var conclusion in conclusions)
        {
            // Each line is found from two inner points, since a set may jump at the ends.
            var first = conclusion.Height(left + (width / 4));
            if (first == 0)
            {
                continue;
            }

            var rise = 2 * (conclusion.Height(right - (width / 4)) - first);
            var start = first - (rise / 4);
            if (aggregation == Disjunction.Maximum)
            {
                top = lines.Count == 0 || start > top.Start ? new Segment(start, rise) : top;
                lines.Add(new Segment(start, rise));
            }
            else
            {
                top = new Segment(top.Start + start, top.Rise + rise);
            }
        }

        // The upper envelope of lines is convex: follow the top one until a steeper one overtakes it.
        for (var from = 0.0; from < 1;)
        {
            var to = 1.0;
            var next = top;
            foreach (var line in lines)
            {
                if (line.Rise <= top.Rise)
                {
                    continue;
                }

                var crossing = (top.Start - line.Start) / (line.Rise - top.Rise);
                if (crossing < to)
                {
                    to = Math.Max(crossing, from);
                    next = line;
                }
            }

            var x0 = left + (from * width);
            var x1 = left + (to * width);
            var y0 = top.Start + (from * top.Rise);
            var y1 = top.Start + (to * top.Rise);
            area += (x1 - x0) * (y0 + y1) / 2;
            moment += (x1 - x0) * ((y0 * ((2 * x0) + x1)) + (y1 * (x0 + (2 * x1)))) / 6;
            from = to;
            top = next;
        }
    }

    private void AddCurved(
        ReadOnlySpan<Conclusion> conclusions,
        double left,
        double right,
        double whole,
        double tolerance,
        int depth
    )
    {
        var middle = (left + right) / 2;
        var first = Quadrature(conclusions, left, middle);
        var second = Quadrature(conclusions, middle, right);

        if (depth >= DeepestSplit || (depth > 1 && !(Math.Abs(first.Area + second.Area - whole) > tolerance)))
        {
            area += first.Area + second.Area;
            moment += first.Moment + second.Moment;
            return;
        }

        AddCurved(conclusions, left, middle, first.Area, tolerance, depth + 1);
        AddCurved(conclusions, middle, right, second.Area, tolerance, depth + 1);
    }

    // Gauss and Legendre's rule of three points.
    private Integrals Quadrature(ReadOnlySpan<Conclusion> conclusions, double left, double right)
    {
        var middle = (left + right) / 2;
        var half = (right - left) / 2;
        var offset = half * Math.Sqrt(0.6);
        var low = Height(conclusions, middle - offset);
        var centre = Height(conclusions, middle);
        var high = Height(conclusions, middle + offset);
        var piece = half * ((5 * (low + high)) + (8 * centre)) / 9;
        return new Integrals(piece, (piece * middle) + (half * 5 * offset * (high - low) / 9));
    }

    private double Height(ReadOnlySpan<Conclusion> conclusions, double x)
    {
        var height = 0.0;
        foreach (var conclusion in conclusions)
        {
            height = Inference.Join(aggregation, height, conclusion.Height(x));
        }

        return height;
    }

    /// <summary>A straight piece between two knots: its height at the first, and its rise to the second.</summary>
    private readonly record struct Segment(double Start, double Rise);

    private readonly record struct Integrals(double Area, double Moment);
}
