using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>frequency = Σ over causes of f × Π enabling × P(all its layers fail) × Π modifiers</summary>
internal static class ScenarioSolver
{
    /// <param name="scenario">The scenario.</param>
    /// <param name="hazard">The hazard that it follows from, if any.</param>
    /// <param name="layers">Solves its layers.</param>
    /// <param name="notes">Takes its warnings and assumptions.</param>
    public static ScenarioResult Solve(HazardScenario scenario, HazardSource? hazard, LayerSolver layers, Notes notes)
    {
        var causes = new OrderedDictionary<string, CauseResult>();
        foreach (var cause in scenario.Causes)
        {
            causes[cause.Name] = Solve(hazard?.Complete(cause) ?? cause, scenario, hazard, layers);
        }

        var frequency = SumOfKnown(causes.Values, cause => cause.Frequency);
        var doubts = Doubts(scenario, hazard, causes.Values, frequency);
        var result = new ScenarioResult(scenario)
        {
            Frequency = frequency,
            PlainProduct = SumOfKnown(causes.Values, cause => cause.PlainProduct),
            Unmitigated = SumOfKnown(causes.Values, cause => cause.Unmitigated),
            Verdict = VerdictOf(scenario, causes.Values, doubts),
            Doubts = doubts,
            Causes = causes,
            Trips = new ScenarioTrips(scenario, hazard, causes.Values, layers).All(),
        };
        ScenarioWarnings.Of(result, hazard, layers, notes);
        return result;
    }

    private static CauseResult Solve(
        InitiatingCause cause,
        HazardScenario scenario,
        HazardSource? hazard,
        LayerSolver layers
    )
    {
        var credit = LayerCredit.Of(cause, scenario, layers.CreditedPfd);

        // A hazard is likeliest just before its trips are tested, when a later layer may be at its weakest too.
        var atPeak = hazard?.Trips.Count > 0;
        return new CauseResult
        {
            Cause = cause,
            Credited = [.. credit.Credited.Select(layer => new CreditedLayer(layer.Name, layers.CreditedPfd(layer)))],
            CreditedLayers = credit.Credited,
            NotCredited = credit.NotCredited,
            Layers = layers.Solve(credit.Credited, atPeak),
        };
    }

    private static double? SumOfKnown(IEnumerable<CauseResult> causes, Func<CauseResult, double?> figure)
    {
        double? sum = null;
        foreach (var cause in causes)
        {
            if (figure(cause) is { } known)
            {
                sum = (sum ?? 0) + known;
            }
        }

        return sum;
    }

    private static List<string> Doubts(
        HazardScenario scenario,
        HazardSource? hazard,
        IReadOnlyCollection<CauseResult> causes,
        double? frequency
    )
    {
        var doubts = new List<string>();
        if (causes.Count == 0)
        {
            doubts.Add("it has no cause");
        }

        foreach (var cause in causes)
        {
            if (cause.Frequency is null)
            {
                doubts.Add($"the {(hazard is null ? "cause" : "hazard")} {cause.Cause.Name} has no frequency");
            }

            foreach (var layer in cause.Credited.Where(layer => layer.Pfd is null))
            {
                doubts.Add($"the layer {layer.Layer} has no figure, and counts as failed");
            }
        }

        if (hazard?.MissingData(scenario.Hazard ?? "") is { } missing)
        {
            doubts.Add(missing);
        }

        foreach (var doubt in hazard?.Doubts ?? [])
        {
            doubts.Add($"of the hazard {scenario.Hazard}, {doubt}");
        }

        if (hazard is not null && causes.Count > 0)
        {
            var passing = causes.First().PassingShare;
            if (hazard.FrequencyWorst * passing is { } worst && IsOver(worst, scenario) && !IsOver(frequency, scenario))
            {
                doubts.Add($"unreviewed chains could take it to {Words.Scientific(worst * Duration.HoursPerYear)} /y");
            }
        }

        return [.. doubts.Distinct()];
    }

    private static HazardVerdict VerdictOf(
        HazardScenario scenario,
        IEnumerable<CauseResult> causes,
        List<string> doubts
    )
    {
        if (scenario.Tolerable is null)
        {
            return HazardVerdict.NoLimit;
        }

        // It is over the limit for certain only by the causes whose layers all have figures.
        var certain = causes.Where(cause => cause.Credited.All(layer => layer.Pfd is not null));
        if (IsOver(SumOfKnown(certain, cause => cause.Frequency), scenario))
        {
            return HazardVerdict.Exceeded;
        }

        return doubts.Count > 0 ? HazardVerdict.NotShown : HazardVerdict.Tolerable;
    }

    // Powers of ten often meet the limit exactly, and their last digit must not decide.
    private static bool IsOver(double? frequency, HazardScenario scenario) =>
        frequency is { } known && scenario.Tolerable is { } limit && SilBands.IsAbove(known, limit.PerHour);
}
