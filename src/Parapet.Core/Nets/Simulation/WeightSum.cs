namespace Parapet.Core.Nets.Simulation;

/// <summary>
/// The sum and the sum of squares of some weights. The squares are scaled by the largest weight, so that they cannot
/// underflow.
/// </summary>
internal sealed class WeightSum
{
    private double scale;
    private double squares;

    public double Sum { get; private set; }

    /// <summary>The number of equal weights that would tell as much (Kish).</summary>
    public double EffectiveCount => Sum == 0 ? 0 : Math.Pow(Sum / scale, 2) / squares;

    public void Add(double weight) => Add(weight, weight, 1);

    public void Add(WeightSum other, double factor = 1) => Add(factor * other.Sum, factor * other.scale, other.squares);

    private void Add(double sum, double otherScale, double otherSquares)
    {
        if (otherScale > scale)
        {
            squares = squares * (scale / otherScale) * (scale / otherScale);
            scale = otherScale;
        }

        if (otherScale > 0)
        {
            Sum += sum;
            squares += otherSquares * (otherScale / scale) * (otherScale / scale);
        }
    }
}
