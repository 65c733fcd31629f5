namespace Parapet.Core.Reliability;

/// <summary>A stretch of time with no test or renewal inside it, in hours.</summary>
internal readonly record struct TimePiece(double Start, double End)
{
    public double Length => End - Start;
}
