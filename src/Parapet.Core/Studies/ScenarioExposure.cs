using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Verdicts;

namespace Parapet.Core.Studies;

/// <summary>
/// The plant's hazards and the study's scenarios during a permit's work, with layers and their items isolated or
/// failed. Thread-safe.
/// </summary>
/// <param name="register">The scenarios.</param>
/// <param name="plant">Gives the hazards.</param>
/// <param name="assess">Assesses the scenarios; it is called only if a permit needs them.</param>
/// <param name="context">The run.</param>
internal sealed class ScenarioExposure(
    ScenarioRegister register,
    IHazardAssessor plant,
    Lazy<ScenarioAssessment> assess,
    AnalysisContext context
) : IHazardAssessor
{
    private readonly Lazy<ScenarioOutages> outages = new(() => new ScenarioOutages(assess.Value, context));

    public IReadOnlyList<object?>? Inputs => plant.Inputs is { } ofPlant ? [register, .. ofPlant] : null;

    public bool DependsOn(string tag) => outages.Value.Needing([tag]).Any() || plant.DependsOn(tag);

    public IReadOnlyDictionary<string, HazardExposure> Assess(PlantOutage outage, Notes notes)
    {
        var hazards = plant.Assess(outage, notes);
        var exposures = new OrderedDictionary<string, HazardExposure>(hazards);
        var stretches = PlantExposure.Stretches(outage).ConvertAll(ToLayerOutage);
        var length = Duration.FromHours((outage.Permit.To - outage.Permit.From).TotalHours);
        var unisolated = new LayerOutage(new TagSet(outage.Failed), outage.Permit.From, length);
        foreach (var scenario in Exposed(outage, hazards))
        {
            var hazard = scenario.Scenario.Hazard is { } source ? hazards[source] : null;
            var exposure = hazard is null
                ? OfCauses(scenario, stretches, unisolated)
                : AfterHazard(scenario, hazard, stretches, unisolated);
            exposures[ScenarioRequirements.NameBeside(scenario.Scenario.Name, hazards.Keys)] = exposure;
            NoteCaveats(scenario.Scenario, notes);
        }

        return exposures;
    }

    private static LayerOutage ToLayerOutage(WhatIf stretch) =>
        new(new TagSet(stretch.OutOfService), stretch.Window?.From, stretch.Window?.Length ?? default);

    private static HazardExposure Judged(ScenarioResult scenario, ExpectedEvents events, Duration length, string? doubt)
    {
        var probability = Probability.FromHazard(events.Isolated);
        var baseline = Probability.FromHazard(events.Unisolated);
        if (scenario.Scenario.TolerableDuringWork is not { } tolerable)
        {
            return new HazardExposure(probability, baseline, null, doubt ?? "it has no tolerable frequency");
        }

        // A scenario that is just at its limit must not go over it by the last digit.
        var allowed = tolerable.PerHour * length.Hours;
        var isOver = SilBands.IsAbove(events.Isolated, allowed);
        var limit = Probability.FromHazard(isOver ? allowed : Math.Max(allowed, events.Isolated));
        return new HazardExposure(probability, baseline, limit, isOver ? null : doubt)
        {
            PeakRatio = events.PeakFrequency / tolerable.PerHour,
        };
    }

    private static void NoteCaveats(HazardScenario scenario, Notes notes)
    {
        notes.Assume(
            "During work a scenario keeps its causes' frequencies and its modifiers. That is optimistic if the work "
                + "makes a cause likelier, or brings people or sources of ignition."
        );
        foreach (var layer in scenario.Layers)
        {
            if (layer.Function is not { } function)
            {
                continue;
            }

            foreach (var warning in FunctionWarnings.Of(function))
            {
                notes.Warn(warning);
            }

            if (layer.LastTested is null)
            {
                notes.Assume(
                    $"No last_tested is given for {function.Name}, so during work it has its PFDavg. That is "
                        + "optimistic shortly before a test."
                );
            }
        }
    }

    // Those that the permit's own isolations bear on, whether or not this outage holds them all.
    private IEnumerable<ScenarioResult> Exposed(PlantOutage outage, IReadOnlyDictionary<string, HazardExposure> hazards)
    {
        var own = outage.Permit.Isolates.Select(isolation => isolation.Equipment);
        var afterHazards = assess.Value.Results.Values.Where(result =>
            result.Scenario.Hazard is { } hazard && hazards[hazard].IsRaised
        );
        return outages.Value.Needing(own).Concat(afterHazards).DistinctBy(result => result.Scenario.Name);
    }

    private HazardExposure OfCauses(ScenarioResult scenario, List<LayerOutage> stretches, LayerOutage unisolated)
    {
        double expected = 0,
            peak = 0;
        foreach (var stretch in stretches)
        {
            var frequency = outages.Value.Frequency(scenario, stretch);
            expected += frequency * stretch.Length.Hours;
            peak = Math.Max(peak, frequency);
        }

        var baseline = outages.Value.Frequency(scenario, unisolated) * unisolated.Length.Hours;
        var doubt = scenario.Doubts.Count > 0 ? scenario.Doubts[0] : null;
        return Judged(scenario, new ExpectedEvents(expected, baseline, peak), unisolated.Length, doubt);
    }

    // The layers after the release are taken at their weakest stretch throughout, which errs on the safe side.
    private HazardExposure AfterHazard(
        ScenarioResult scenario,
        HazardExposure hazard,
        List<LayerOutage> stretches,
        LayerOutage unisolated
    )
    {
        var cause = scenario.Causes.Values.Single();
        var passing = stretches.Max(stretch => (double?)outages.Value.PassingShare(cause, stretch)) ?? 0;
        var expected = Probability.ToHazard(hazard.Probability) * passing;
        var baseline = Probability.ToHazard(hazard.Baseline) * outages.Value.PassingShare(cause, unisolated);

        // Unless the hazard gives its peak, all of it may lie in the shortest stretch.
        var peak = hazard is { PeakRatio: { } ratio, Limit: { } limit }
            ? ratio * Probability.ToHazard(limit) / unisolated.Length.Hours * passing
            : expected / (stretches.Min(stretch => (double?)stretch.Length.Hours) ?? unisolated.Length.Hours);
        var doubt = scenario.Doubts.Count > 0 ? scenario.Doubts[0] : hazard.Doubt;
        return Judged(scenario, new ExpectedEvents(expected, baseline, peak), unisolated.Length, doubt);
    }

    /// <param name="Isolated">How many times it is expected during the work.</param>
    /// <param name="Unisolated">The same with no isolation.</param>
    /// <param name="PeakFrequency">In the worst stretch of the work, per hour.</param>
    private sealed record ExpectedEvents(double Isolated, double Unisolated, double PeakFrequency);
}
