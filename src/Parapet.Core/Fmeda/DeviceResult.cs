using System.Text.Json.Serialization;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>The part of a failure mode that the best of the tests leaves hidden.</summary>
/// <param name="Part">The part that fails.</param>
/// <param name="Mode">What fails and how.</param>
/// <param name="Rate">The rate that stays hidden.</param>
/// <param name="Place">Where its rate was written.</param>
internal sealed record Unrevealed(string Part, string Mode, Rate Rate, [property: JsonIgnore] Place Place);

/// <summary>What a device's FMEDA gives.</summary>
/// <param name="Device">The device.</param>
/// <param name="Rates">As the data sheet gives them.</param>
/// <param name="Classified">After trip direction and solver detection; null if that needs a trip.</param>
/// <param name="Sff">
/// The safe failure fraction of the 2010 edition. With no trip, this and the next two are the lower of either.
/// </param>
/// <param name="Sff2000">That of the 2000 edition.</param>
/// <param name="Dc">The diagnostic coverage.</param>
/// <param name="Tests">Each test's coverage.</param>
/// <param name="Opinions">Each expert's rates.</param>
/// <param name="Unrevealed">What no test reveals, largest first.</param>
internal sealed record DeviceResult(
    [property: JsonIgnore] Device Device,
    CategoryRates Rates,
    ClassifiedRates? Classified,
    double? Sff,
    [property: JsonPropertyName("sff_2000")] double? Sff2000,
    double? Dc,
    IReadOnlyDictionary<string, TestResult> Tests,
    IReadOnlyDictionary<string, CategoryRates> Opinions,
    IReadOnlyList<Unrevealed> Unrevealed
)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WorksheetReading? Worksheet => Device.Worksheet;

    /// <summary>Of a device that is known only by its PFD.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Pfd => Device.Parts is [{ StatedPfd: { } stated, Count: 1 }] ? stated.Pfd : null;

    /// <summary>The classified du rate; with no trip direction, the higher of the two directions'.</summary>
    [JsonIgnore]
    public Rate WorstDu { get; init; }
}
