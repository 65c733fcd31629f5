namespace Parapet.Core.Fuzzy;

/// <summary>A value that is known only to lie between two ends. An exact value has both ends alike.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public bool IsExact => Low == High;

    public static Interval operator *(Interval interval, double factor) =>
        new(interval.Low * factor, interval.High * factor);

    public static Interval Exactly(double value) => new(value, value);

    public bool Contains(double value) => value >= Low && value <= High;
}
