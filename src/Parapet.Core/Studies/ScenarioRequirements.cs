using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>
/// What all of a trip's scenarios of one severity ask of it together, within one tolerable frequency.
/// </summary>
/// <param name="Trip">Its function, or else its layer.</param>
/// <param name="Severity">Null for scenarios that have only their own tolerable frequency, and the same one.</param>
/// <param name="Scenarios">Two or more.</param>
/// <param name="Tolerable">The least of theirs.</param>
/// <param name="Frequency">The sum of theirs, per hour.</param>
/// <param name="Requirement">What that sum requires.</param>
internal sealed record SummedRequirement(
    string Trip,
    string? Severity,
    IReadOnlyList<string> Scenarios,
    Rate Tolerable,
    double Frequency,
    TripRequirement Requirement
);

/// <summary>What a study's scenarios require of their trips.</summary>
/// <param name="ByScenario">By the names of the scenario and the layer.</param>
/// <param name="Summed">For each trip that several scenarios of one severity share.</param>
internal sealed record ScenarioRequirements(
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, TripRequirement>> ByScenario,
    IReadOnlyList<SummedRequirement> Summed
)
{
    // IEC 61508-4: low demand is at most one demand a year.
    private const double MostDemandsAYear = 1;

    public static ScenarioRequirements Of(ScenarioAssessment scenarios, FunctionAssessment functions, Notes notes)
    {
        var byScenario = new OrderedDictionary<string, IReadOnlyDictionary<string, TripRequirement>>();
        var groups = new OrderedDictionary<TripAndSeverity, List<TripUse>>();
        foreach (var (name, result) in scenarios.Results)
        {
            if (result.Tolerable is not { } tolerable || result.Trips.Count == 0)
            {
                continue;
            }

            var requirements = new OrderedDictionary<string, TripRequirement>();
            foreach (var use in result.Trips)
            {
                requirements[use.Trip.Tag] = TripRequirement.Of(use.Trip, tolerable, use.SharedItems, functions);
                var limit = result.Severity is null ? tolerable : default;
                var group = new TripAndSeverity(use.Trip.Function ?? use.Trip.Tag, result.Severity, limit);
                groups.TryAdd(group, []);
                groups[group].Add(new TripUse(result, use.Trip, tolerable));
            }

            byScenario[name] = requirements;
        }

        var summed = new List<SummedRequirement>();
        foreach (var (group, uses) in groups)
        {
            if (uses.DistinctBy(use => use.Result.Scenario.Name).Count() > 1)
            {
                summed.Add(Sum(group, uses, functions));
                WarnIfShort(summed[^1], notes);
            }
        }

        WarnOfHighDemand(scenarios, functions, notes);
        return new ScenarioRequirements(byScenario, summed);
    }

    /// <summary>A scenario's key where hazards stand beside it, one of which may have its name.</summary>
    public static string NameBeside(string scenario, IEnumerable<string> hazards) =>
        hazards.Contains(scenario) ? $"{scenario} (scenario)" : scenario;

    /// <summary>
    /// How often each trip is called on, per hour, by its function or else its layer. One event that leads to several
    /// scenarios counts in each.
    /// </summary>
    public static Dictionary<string, double> DemandRates(ScenarioAssessment scenarios)
    {
        var rates = new Dictionary<string, double>();
        foreach (var use in scenarios.Results.Values.SelectMany(result => result.Trips))
        {
            var trip = use.Trip.Function ?? use.Trip.Tag;
            rates[trip] = rates.GetValueOrDefault(trip) + use.DemandRate;
        }

        return rates;
    }

    private static SummedRequirement Sum(TripAndSeverity group, List<TripUse> uses, FunctionAssessment functions)
    {
        var tolerable = uses.MinBy(use => use.Tolerable.PerHour)?.Tolerable ?? default;
        var results = uses.Select(use => use.Result).DistinctBy(result => result.Scenario.Name).ToList();
        var together = uses[0].Trip with
        {
            Reviewed = Sum(uses.ConvertAll(use => use.Trip.Reviewed)),
            Worst = Sum(uses.ConvertAll(use => use.Trip.Worst)),
            OthersLackData = uses.Exists(use => use.Trip.OthersLackData),
        };
        return new SummedRequirement(
            group.Trip,
            group.Severity,
            results.ConvertAll(result => result.Scenario.Name),
            tolerable,
            results.Sum(result => result.Frequency ?? 0),
            TripRequirement.Of(together, tolerable, [], functions)
        );
    }

    private static TripDependence Sum(List<TripDependence> parts)
    {
        var sum = new TripDependence(0, 0, 0, parts.Max(part => part.Pfd));
        foreach (var part in parts)
        {
            sum = new(sum.Residual + part.Residual, sum.Demand + part.Demand, sum.Actual + part.Actual, sum.Pfd);
        }

        return sum;
    }

    private static void WarnIfShort(SummedRequirement sum, Notes notes)
    {
        if (sum.Requirement.Verdict != TripVerdict.FallsShort)
        {
            return;
        }

        notes.Warn(
            "shared-trip",
            sum.Trip,
            $"It guards {Words.FirstFew(sum.Scenarios)}, which together have "
                + $"{Words.Scientific(sum.Frequency * Duration.HoursPerYear)} /y. To keep their sum within one "
                + "tolerable "
                + $"frequency of {Words.Scientific(sum.Tolerable.PerYear)} /y it would need an RRF of "
                + $"{Words.Number(sum.Requirement.RequiredRrf)}."
        );
    }

    private static void WarnOfHighDemand(ScenarioAssessment scenarios, FunctionAssessment functions, Notes notes)
    {
        foreach (var (trip, rate) in DemandRates(scenarios))
        {
            var aYear = rate * Duration.HoursPerYear;
            var isJudgedSo = functions.Results.GetValueOrDefault(trip)?.Demand == DemandMode.High;
            if (!isJudgedSo && SilBands.IsAbove(aYear, MostDemandsAYear))
            {
                notes.Warn(
                    "high-demand-trip",
                    trip,
                    $"Its scenarios make {Words.Number(aYear)} demands a year on it, but its SIL is judged as in low "
                        + "demand, where the architecture may need less. Verify its function with 'demand: high'."
                );
            }
        }
    }

    private sealed record TripAndSeverity(string Trip, string? Severity, Rate Limit);

    private sealed record TripUse(ScenarioResult Result, TripInHazard Trip, Rate Tolerable);
}
