using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Advising;

/// <summary>
/// What the partial stroke tests buy: the longest full-stroke interval that meets the target, with them and without.
/// </summary>
/// <param name="FullStrokeTest">The test whose interval is varied.</param>
/// <param name="LongestIntervalWith">Null if no interval will do.</param>
/// <param name="LongestIntervalWithout">Null if no interval will do.</param>
/// <param name="PfdAvgWithout">The PFDavg of the plan as it stands, less the partial strokes.</param>
internal sealed record PartialStrokeAdvice(
    string FullStrokeTest,
    Duration? LongestIntervalWith,
    Duration? LongestIntervalWithout,
    double PfdAvgWithout
)
{
    /// <summary>Null unless some item has a test with "partial" in its name, and another test beside it.</summary>
    public static PartialStrokeAdvice? For(SafetyFunction function, Target target)
    {
        if (function.Items.Select(FullStroke).FirstOrDefault(test => test is not null) is not { } named)
        {
            return null;
        }

        var trial = function.WithItems(item =>
            FullStroke(item) is { } full
                ? item with
                {
                    Tests =
                    [
                        .. item.Tests.Select(test => ReferenceEquals(test, full) ? test with { IsTrial = true } : test),
                    ],
                }
                : item
        );

        // Where only the partial stroke reveals some failure and nothing renews the device, there is no mean to compare
        // with.
        var (plain, plainTrial) = (function.WithItems(WithoutPartial), trial.WithItems(WithoutPartial));
        if (double.IsInfinity(plain.LargestExposure))
        {
            return null;
        }

        var model = FailureModel.Of(plain);
        return new(
            named.Label,
            Advice.Search(trial, target).Find(),
            Advice.Search(plainTrial, target).Find(),
            Averages.Unavailability(model, Quadrature.Fine(model))
        );
    }

    private static bool Says(PlannedTest test, string word) =>
        test.Name?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;

    // The test that is called full, or else the most frequent of the others.
    private static PlannedTest? FullStroke(Item item) =>
        item.Tests.Any(test => Says(test, "partial"))
            ? item.Tests.Where(test => !Says(test, "partial")).MinBy(test => (!Says(test, "full"), test.Every.Hours))
            : null;

    private static Item WithoutPartial(Item item) =>
        FullStroke(item) is null ? item : item with { Tests = [.. item.Tests.Where(test => !Says(test, "partial"))] };
}
