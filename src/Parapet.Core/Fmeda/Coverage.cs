using System.Text.Json.Serialization;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>What one test reveals of a device's du rate, in one opinion or in their mean.</summary>
/// <param name="Ptc">
/// The crisp proof test coverage; null if there is no du rate, or if it rests on words or ranges.
/// </param>
/// <param name="FuzzyPtc">The fuzzy coverage; the lower end, if it is a range.</param>
/// <param name="FuzzyPtcRange">Both ends, if it rests on words or ranges.</param>
/// <param name="Revealed">The revealed rate of each du row, in the order written.</param>
/// <param name="FuzzyRevealed">The same by fuzzy inference.</param>
internal record Coverage(
    double? Ptc,
    double? FuzzyPtc,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<double>? FuzzyPtcRange,
    [property: JsonPropertyOrder(1)] IReadOnlyList<Rate> Revealed,
    [property: JsonPropertyOrder(1)] IReadOnlyList<Rate> FuzzyRevealed
)
{
    private const int MostRounds = 100;

    /// <summary>The coverage to rely on: the crisp one, or the least that the words and ranges allow.</summary>
    [JsonIgnore]
    public double? Least => Ptc ?? FuzzyPtc;

    /// <summary>PTC = Σ λ · revealability · test reliability / Σ λ, over the du rows.</summary>
    public static Coverage Of(Device device, string test)
    {
        var rows = device
            .DuRows.Select(row => (row.Part, row.Mode, Share: row.Part.Test(test)?.Reveals(row.Mode) ?? default))
            .ToList();
        var total = rows.Sum(row => row.Mode.Rate.PerHour);
        Rate[] revealed = [.. rows.Select(row => row.Mode.Rate * row.Share.Low)];
        Rate[] fuzzy = [.. rows.Select(row => row.Mode.Rate * row.Part.FuzzyCoverage(row.Mode.Rate, row.Share.Low))];
        if (total == 0)
        {
            return new(null, null, null, revealed, fuzzy);
        }

        if (rows.TrueForAll(row => row.Share.IsExact && row.Mode.LeastRate == row.Mode.Rate))
        {
            return new(
                revealed.Sum(rate => rate.PerHour) / total,
                fuzzy.Sum(rate => rate.PerHour) / total,
                null,
                revealed,
                fuzzy
            );
        }

        var spans = rows.ConvertAll(row =>
        {
            Rate[] rates = [row.Mode.LeastRate.PerHour > 0 ? row.Mode.LeastRate : row.Mode.Rate, row.Mode.Rate];
            double[] probabilities = [row.Share.Low, row.Share.High];

            // The stated ends count too, so that the system's own error never narrows the range or lifts it into a
            // band.
            var shares = rates.SelectMany(_ => probabilities, row.Part.FuzzyCoverage).Concat(probabilities).ToList();
            return (
                Rate: new Interval(row.Mode.LeastRate.PerHour, row.Mode.Rate.PerHour),
                Share: new Interval(shares.Min(), shares.Max())
            );
        });
        var least = LeastMean(spans.ConvertAll(span => (span.Rate, span.Share.Low)));
        var most = -LeastMean(spans.ConvertAll(span => (span.Rate, -span.Share.High)));
        return new(null, least, [least, most], revealed, fuzzy);
    }

    // Dinkelbach's iteration: a weighted mean is least when each value below it has its greatest weight, and each other
    // its least.
    private static double LeastMean(List<(Interval Weight, double Value)> rows)
    {
        var mean = rows.Sum(row => row.Weight.High * row.Value) / rows.Sum(row => row.Weight.High);
        for (var round = 0; round < MostRounds; round++)
        {
            var weights = rows.ConvertAll(row => row.Value <= mean ? row.Weight.High : row.Weight.Low);
            var next = rows.Select((row, i) => weights[i] * row.Value).Sum() / weights.Sum();
            if (!(next < mean))
            {
                break;
            }

            mean = next;
        }

        return mean;
    }
}

/// <summary>A test's coverage at the device's rates, and in each expert's opinion.</summary>
internal sealed record TestResult : Coverage
{
    private static readonly double[] Bands = [1, 0.97, 0.9, 0.7, 0];

    public TestResult(Coverage coverage, IReadOnlyDictionary<string, Coverage> opinions)
        : base(coverage) => Opinions = opinions;

    /// <summary>
    /// The coverage rounded down to the precision that such data supports. Rounding error alone does not lose a band.
    /// </summary>
    public double? Band => Least is { } coverage ? Array.Find(Bands, band => coverage >= band - 1e-12) : null;

    /// <summary>The lowest and the highest coverage among the opinions.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? Spread =>
        Opinions.Values.Min(opinion => opinion.Least) is { } least
            ? [least, Opinions.Values.Max(opinion => opinion.FuzzyPtcRange?[1] ?? opinion.Least) ?? least]
            : null;

    [JsonPropertyOrder(2)]
    public IReadOnlyDictionary<string, Coverage> Opinions { get; }
}
