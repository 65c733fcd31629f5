namespace Parapet.Core.Reliability;

/// <summary>
/// The times at which to evaluate a curve, with the weights that give its mean. It is filled piece by piece, in rising
/// order, and may be shared among threads once it is full.
/// </summary>
/// <param name="span">The hours that the pieces make up together.</param>
internal sealed class TimeGrid(double span)
{
    private readonly List<double> times = [];
    private readonly List<double> weights = [];

    public double Span => span;

    public IReadOnlyList<double> Times => times;

    /// <summary>They add up to 1.</summary>
    public IReadOnlyList<double> Weights => weights;

    /// <summary>Adds the points of a piece on which the curve is smooth.</summary>
    public void Add(TimePiece piece, QuadratureRule rule)
    {
        for (var i = 0; i < rule.Nodes.Length; i++)
        {
            times.Add(piece.Start + (rule.Nodes[i] * piece.Length));
            weights.Add(rule.Weights[i] * piece.Length / span);
        }
    }

    /// <summary>Adds a point with no weight, such as where the curve may peak.</summary>
    public void AddInstant(double hours)
    {
        times.Add(hours);
        weights.Add(0);
    }

    /// <summary>The mean of a curve that is given at each time. What has no weight need not be finite.</summary>
    public double Mean(ReadOnlySpan<double> curve)
    {
        var mean = 0.0;
        for (var point = 0; point < curve.Length; point++)
        {
            if (weights[point] > 0)
            {
                mean += weights[point] * curve[point];
            }
        }

        return mean;
    }
}
