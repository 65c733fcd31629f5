namespace Parapet.Tests.Support;

internal static class Close
{
    /// <summary>Asserts a relative tolerance, since an absolute one would pass any two small probabilities.</summary>
    public static void To(double expected, double actual, double relative = 1e-9) =>
        Assert.True(
            expected == actual || Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            FormattableString.Invariant($"Expected {expected:R} within {relative:G2} of itself, but got {actual:R}.")
        );
}
