namespace Parapet.Core.Fmeda;

/// <summary>
/// How closely fuzzy inference follows the crisp product for one test, by the measures of Kriescher et al., Table II.
/// </summary>
/// <param name="Rmse">The root mean square error in FIT, over the rows that the test can reveal.</param>
/// <param name="RSquared">The coefficient of determination over those rows; NaN if they are all alike.</param>
/// <param name="Gap">The distance from the fuzzy coverage to the crisp one.</param>
internal sealed record FitQuality(double Rmse, double RSquared, double Gap)
{
    /// <summary>
    /// The mean errors and the worst gap over several opinions; null if the test reveals nothing in any.
    /// </summary>
    public static FitQuality? Of(IEnumerable<Coverage> opinions)
    {
        var each = opinions.Where(coverage => coverage.Ptc > 0).Select(Of).ToList();
        return each.Count == 0
            ? null
            : new(each.Average(fit => fit.Rmse), each.Average(fit => fit.RSquared), each.Max(fit => fit.Gap));
    }

    private static FitQuality Of(Coverage coverage)
    {
        var rows = coverage
            .Revealed.Zip(coverage.FuzzyRevealed, (crisp, fuzzy) => (Crisp: crisp.Fit, Fuzzy: fuzzy.Fit))
            .Where(row => row.Crisp > 0)
            .ToList();
        var mean = rows.Average(row => row.Crisp);
        var (error, variance) = (
            rows.Average(row => Math.Pow(row.Fuzzy - row.Crisp, 2)),
            rows.Average(row => Math.Pow(row.Crisp - mean, 2))
        );
        return new(
            Math.Sqrt(error),
            variance > 0 ? 1 - (error / variance) : double.NaN,
            Math.Abs(coverage.FuzzyPtc - coverage.Ptc ?? 0)
        );
    }
}
