using System.Text.Json.Serialization;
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
    /// <summary>The coverage to rely on: the crisp one, or the least that the words and ranges allow.</summary>
    [JsonIgnore]
    public double? Least => Ptc ?? FuzzyPtc;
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
