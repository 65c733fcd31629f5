using Parapet.Core.Scenarios.Model;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>A cause, or the failure of a layer, with the frequency of one scenario that would go with it.</summary>
/// <param name="Event">Its name, which for a layer is the same in every scenario.</param>
/// <param name="Removed">Per hour.</param>
/// <param name="Layer">The layer, if it is the failure of one.</param>
internal sealed record ScenarioFailure(string Event, double Removed, Layer? Layer)
{
    public static IEnumerable<ScenarioFailure> Of(ScenarioResult scenario)
    {
        foreach (var (name, cause) in scenario.Causes)
        {
            if (cause.Frequency is not { } frequency || frequency == 0)
            {
                continue;
            }

            // A hazard's own failures are ranked with the hazard.
            if (scenario.Scenario.Hazard is null)
            {
                yield return new($"{scenario.Scenario.Name}: {name}", frequency, null);
            }

            foreach (var layer in cause.CreditedLayers.Where(layer => layer.HasFigure))
            {
                var ifPerfect = (cause.Unmitigated * cause.Layers.EffectOf(layer.Name)?.IfPerfect) ?? 0;
                yield return new($"{layer.Name} fails", frequency - ifPerfect, layer);
            }
        }
    }
}
