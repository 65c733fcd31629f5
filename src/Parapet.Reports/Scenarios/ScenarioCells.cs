using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Scenarios.Model;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Scenarios;

/// <summary>The parts of a scenario as they stand in tables.</summary>
internal static class ScenarioCells
{
    public static Cell Link(HazardScenario scenario) => Anchor.Link("scenario", scenario.Name);

    public static Cell PerYear(double? perHour) => Cell.Scientific(perHour * Duration.HoursPerYear);

    public static Tone ToneOf(HazardVerdict verdict) =>
        verdict switch
        {
            HazardVerdict.Tolerable => Tone.Good,
            HazardVerdict.NotShown => Tone.Caution,
            HazardVerdict.Exceeded => Tone.Bad,
            _ => Tone.Plain,
        };

    public static Cell Verdict(ScenarioResult result) => new Cell(result.VerdictText).In(ToneOf(result.Verdict));

    public static string CauseName(InitiatingCause cause) =>
        cause.Description is { } words && words != cause.Name ? $"{cause.Name}: {words}" : cause.Name;

    public static Cell Factors(IEnumerable<NamedProbability> factors) =>
        Cell.Lines(factors.Select(factor => $"{factor.Name} {Words.Number(factor.Value)}"));

    public static Cell Credited(CauseResult cause) => Cell.Lines(cause.Credited.Select(Describe));

    public static Cell NotCredited(CauseResult cause) =>
        Cell.Lines([.. cause.NotCredited.Select(each => $"{each.Layer}: {each.Reason}"), .. cause.Cause.Safeguards]);

    public static string TypeOf(Layer layer) => layer.Type.ToString().ToLowerInvariant();

    private static string Describe(CreditedLayer layer) =>
        layer.Pfd is { } pfd ? $"{layer.Layer} {Words.Scientific(pfd)}" : $"{layer.Layer}: no figure, taken as 1";
}
