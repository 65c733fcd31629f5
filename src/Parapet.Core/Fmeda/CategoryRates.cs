using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>Total rates by category, as a data sheet gives them.</summary>
internal sealed record CategoryRates(
    Rate High,
    Rate Low,
    Rate Sd,
    Rate Su,
    Rate Dd,
    Rate Du,
    Rate NoEffect,
    Rate Annunciation
)
{
    /// <summary>Adds up the modes. <paramref name="categoryOf"/> must have placed the diagnosed ones.</summary>
    public static CategoryRates Sum(IEnumerable<FailureMode> modes, Func<FailureMode, Category> categoryOf)
    {
        var sums = new Rate[(int)Category.Annunciation + 1];
        foreach (var mode in modes)
        {
            sums[(int)categoryOf(mode)] += mode.Rate;
        }

        Rate Of(Category category) => sums[(int)category];
        return new(
            Of(Category.High),
            Of(Category.Low),
            Of(Category.Sd),
            Of(Category.Su),
            Of(Category.Dd),
            Of(Category.Du),
            Of(Category.NoEffect),
            Of(Category.Annunciation)
        );
    }
}
