using Parapet.Core.Findings;

namespace Parapet.Core.Nets;

/// <summary>The error that both solvers give for instantaneous activities that enable each other for ever.</summary>
internal static class InstantLoops
{
    private const int MostNamed = 6;

    public static InputException Refusal(IEnumerable<SlicedActivity> loop) =>
        new(
            "a loop of instantaneous activities never lets time pass "
                + $"({Words.List(loop.Select(a => a.Source.Name).Distinct().Take(MostNamed))}); give one of them a "
                + "rate or a delay, or change "
                + "its condition"
        );
}
