using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Dynamics.Search;

/// <summary>What a reader must know of the search for one hazard's cut sets.</summary>
internal static class SearchWarnings
{
    public static void Of(Hazard hazard, SimulationSummary? search, Notes notes)
    {
        if (search is null)
        {
            return;
        }

        notes.Assume(
            "A cut set is dropped only if a harsh run is safe too: delays, fire and upsets × 1.2, volumes × 0.7, "
                + "relief areas × 0.9, shut-off heads × 1.1, and half of each control valve's spare capacity. Those "
                + "margins are Parapet's own. Only the normal state is simulated, with one initiator at a time."
        );
        if (search.Contradicted.Count > 0)
        {
            notes.Warn(
                "rule-contradicted",
                hazard.Name,
                $"A rule says that {Words.FirstFew(search.Contradicted.Distinct())} cannot bring it about, but the "
                    + "simulation reaches the limit. The simulated cut sets count. Check the rule and the sizes."
            );
        }

        var doubtful = search
            .Scenarios.Where(each => each.Status is InitiatorStatus.Marginal or InitiatorStatus.Undecided)
            .ToList();
        if (doubtful.Count > 0)
        {
            notes.Warn(
                "simulation-undecided",
                hazard.Name,
                $"The simulation cannot settle {Words.FirstFew(doubtful.Select(each => each.Initiator))}. For the "
                    + $"first, {doubtful[0].Reason}. They count in the frequency at worst."
            );
        }

        var missing = search.Scenarios.Select(each => each.MissingKey).OfType<string>().Distinct().ToList();
        if (missing.Count > 0)
        {
            notes.Warn(
                "sizes-missing",
                hazard.Name,
                $"More of its causes could be simulated with {Words.FirstFew(missing)}."
            );
        }

        if (
            search.Scenarios.Any(each =>
                each.Status == InitiatorStatus.Simulated
                && each.Initiator.EndsWith($" {Modes.Fire}", StringComparison.Ordinal)
            )
        )
        {
            notes.Warn(
                "wall-not-judged",
                hazard.Name,
                "A simulated fire ends when the vessel is dry. A dry wall may fail first, below the set pressure of "
                    + "its relief valve."
            );
        }
    }
}
