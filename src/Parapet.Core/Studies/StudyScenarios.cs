using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>A study's scenarios, with what they take from its plant and its site.</summary>
internal static class StudyScenarios
{
    public static bool NeedPlant(Study study) => study.Scenarios.Scenarios.Any(scenario => scenario.Hazard is not null);

    /// <summary>For a run that does not assess the plant anyway.</summary>
    public static ScenarioAssessment Assess(Study study, Notes notes, AnalysisContext context)
    {
        var plant =
            study.Plant is not null && NeedPlant(study) ? PlantAssessment.Run(study.Plant, notes, context) : null;
        return ScenarioAnalysis.Run(study.Scenarios, plant, notes, context);
    }

    /// <summary>
    /// The same scenarios, of which none is tolerable by a function whose figure holds only on paper. That is known
    /// only once the functions have been verified.
    /// </summary>
    public static ScenarioAssessment WithDoubtsOfFunctions(
        ScenarioAssessment scenarios,
        ScenarioRequirements requirements,
        FunctionAssessment functions,
        Notes notes
    )
    {
        var results = new OrderedDictionary<string, ScenarioResult>(scenarios.Results);
        foreach (var (name, trips) in requirements.ByScenario)
        {
            var onPaper = trips.Values.Where(need => IsOnPaper(need, functions)).Select(need => need.Function).ToList();
            if (onPaper.Count > 0 && results[name].Verdict == HazardVerdict.Tolerable)
            {
                var doubts = onPaper.ConvertAll(function => $"the figure of {function} holds only on paper");
                results[name] = results[name] with { Verdict = HazardVerdict.NotShown, Doubts = doubts };
                ScenarioWarnings.OfDoubts(results[name], notes);
            }
        }

        return scenarios with
        {
            Results = results,
        };
    }

    /// <summary>Warns of each scenario that relies on something which is known to be failed.</summary>
    public static void WarnOfFailedLayers(ScenarioAssessment scenarios, Site site, Notes notes, AnalysisContext context)
    {
        var failed = site.PlantDeviations.Select(deviation => deviation.Tag).Order(StringComparer.Ordinal).ToList();
        if (failed.Count == 0)
        {
            return;
        }

        var outages = new ScenarioOutages(scenarios, context);
        var outage = new LayerOutage(new TagSet(failed));
        foreach (var scenario in outages.Needing(failed))
        {
            var now = outages.Frequency(scenario, outage);
            if (now > HazardExposure.LeastRise * scenario.Frequency)
            {
                var own = new TagSet(scenario.Scenario.Layers.SelectMany(layer => layer.AllTags)).Among(failed);
                var isOver = scenario.Tolerable is { } limit && SilBands.IsAbove(now, limit.PerHour);
                var ending = isOver ? ", which is not tolerable." : ".";
                notes.Warn(
                    "protection-failed",
                    scenario.Scenario.Name,
                    "Its frequency and verdict are those of a plant in good order. "
                        + $"While {Words.FirstFew(own.Count > 0 ? own : failed)} cannot act, it is "
                        + $"{Words.Scientific(now * Duration.HoursPerYear)} /y"
                        + ending
                );
            }
        }
    }

    private static bool IsOnPaper(TripRequirement need, FunctionAssessment functions) =>
        need is { Function: { } function, RequiredPfdWorst: < 1 }
        && (functions.Results[function].MetOnlyOnPaper || need.AchievedPfdAtUsefulLife > need.RequiredPfdWorst);
}
