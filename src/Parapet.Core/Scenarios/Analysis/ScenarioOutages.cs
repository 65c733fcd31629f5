using Parapet.Core.Execution;
using Parapet.Core.Scenarios.Model;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>Quantifies scenarios again while some of their layers or items are out of service. Thread-safe.</summary>
internal sealed class ScenarioOutages
{
    private readonly ScenarioAssessment assessment;
    private readonly LayerSolver solver;
    private readonly Dictionary<string, List<string>> scenariosByTag = [];

    public ScenarioOutages(ScenarioAssessment assessment, AnalysisContext context)
    {
        this.assessment = assessment;
        solver = new LayerSolver(context);
        foreach (var (name, result) in assessment.Results)
        {
            var tags = result.Scenario.Layers.SelectMany(layer => layer.AllTags.Concat(layer.DefeatedBy));
            foreach (var tag in tags.Select(TagSet.PlainForm).Distinct())
            {
                scenariosByTag.TryAdd(tag, []);
                scenariosByTag[tag].Add(name);
            }
        }
    }

    /// <summary>The scenarios with a layer that needs one of these tags.</summary>
    public IEnumerable<ScenarioResult> Needing(IEnumerable<string> tags) =>
        tags.SelectMany(tag => scenariosByTag.GetValueOrDefault(TagSet.PlainForm(tag)) ?? [])
            .Distinct()
            .Select(name => assessment.Results[name]);

    /// <summary>The frequency of the causes that have one, per hour.</summary>
    public double Frequency(ScenarioResult scenario, LayerOutage outage)
    {
        var frequency = 0.0;
        foreach (var cause in scenario.Causes.Values)
        {
            frequency += (cause.Cause.Frequency?.PerHour ?? 0) * PassingShare(cause, outage);
        }

        return frequency;
    }

    /// <summary>The probability that a cause goes on to the consequence.</summary>
    public double PassingShare(CauseResult cause, LayerOutage outage) =>
        cause.Cause.ConditionalProbability * solver.AllFail(cause.CreditedLayers, outage);
}
