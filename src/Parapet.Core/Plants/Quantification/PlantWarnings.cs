using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Verdicts;

namespace Parapet.Core.Plants.Quantification;

/// <summary>Says which parts of a plant's description have no effect, or cannot be right.</summary>
internal static class PlantWarnings
{
    /// <summary>Rules that match no chain in any mode, and vessels that cannot be at rest.</summary>
    public static Notes OfStructure(Plant plant, AnalysisContext context)
    {
        var notes = new Notes();
        var networks = SynthesisedHazard.NetworksOf(plant);
        var used = new HashSet<OrderRule>(ReferenceEqualityComparer.Instance);
        foreach (var network in networks)
        {
            used.UnionWith(TreeExpander.Deep(() => RulesUsed(new PlantTrees(network, context))));
        }

        foreach (var rule in plant.Rules.Where(rule => !used.Contains(rule)))
        {
            var why = networks[0].Scheme.OrderSets.Any(orders => orders.Rules.Contains(rule))
                ? " that an earlier rule has not taken. The list of the plant's chains shows those that there are."
                : ", because no loop gives this event orders.";
            var via = Words.List(rule.Via.Select(each => each.ToString()));
            notes.Warn(
                "rule-matches-nothing",
                rule.Event.ToString(),
                $"The rule for {via} matches no chain{why}",
                rule.Place
            );
        }

        foreach (var unit in plant.Flowsheet.Units)
        {
            if (Drift.Of(unit, plant.Flowsheet) is { } drift)
            {
                notes.Warn(
                    "normal-state-drifts",
                    unit.Tag,
                    $"{HazardDoubts.Describe(drift)}. Check which of its valves are normally open.",
                    unit.Place
                );
            }
        }

        return notes;
    }

    /// <summary>
    /// What the study says can happen, and no hazard follows from. A missing connection shows only here.
    /// </summary>
    public static void OfSilentInputs(Plant plant, IEnumerable<HazardResult> hazards, Notes notes)
    {
        var reached = hazards.SelectMany(hazard => hazard.Reached).ToHashSet();
        var arrivals = plant.Flowsheet.Boundary.Select(arrival => arrival.ToString()).ToList();
        var failures = plant.Failures.Keys.Where(key =>
            EventName.Parse(key) is { Deviation: null } name && !plant.KnownTypes.Contains(name.Tag)
        );
        var silent = arrivals.Union(failures).Where(name => !reached.Contains(name)).ToList();
        if (silent.Count > 0)
        {
            notes.Warn(
                "reaches-no-hazard",
                Words.FirstFew(silent, 3),
                $"No hazard follows from {Words.List(silent, "or")}. If one should, check the connections and the "
                    + "rules "
                    + "under 'orders', or add that hazard.",
                plant.Failures.GetValueOrDefault(silent[0])?.Place ?? default
            );
        }
    }

    /// <summary>A frequency counts only for an initiator, and a probability only for an enabler.</summary>
    public static void OfIdleFigures(Plant plant, IEnumerable<HazardResult> hazards, Notes notes)
    {
        foreach (var (name, data) in plant.Failures.Where(failure => failure.Value.StatesBoth))
        {
            var roles = hazards.Aggregate(EventRoles.None, (all, each) => all | each.Roles.GetValueOrDefault(name));
            var why = roles switch
            {
                EventRoles.Starts => "probability has no effect, since it only starts chains and defeats nothing",
                EventRoles.Disables => "frequency has no effect, since it only defeats protection and starts no chain",
                _ => null,
            };
            if (why is not null)
            {
                notes.Warn("key-unused", name, $"In the trees as reviewed, its {why}.", data.Place);
            }
        }
    }

    /// <summary>What flatters even the hazard's worst frequency, and so a permit that is judged on it.</summary>
    public static void OfModel(HazardModel model, Notes notes)
    {
        foreach (var (code, reason, remedy) in model.Doubts)
        {
            notes.Warn(code, model.Hazard.Name, $"It cannot be shown tolerable while {reason}. {remedy}");
        }

        var functions = model
            .Compiled.Matters.Select(each => each.Function)
            .OfType<SafetyFunction>()
            .DistinctBy(function => function.Name)
            .OrderBy(function => function.Name, StringComparer.Ordinal)
            .ToList();
        foreach (var warning in functions.SelectMany(FunctionWarnings.Of))
        {
            notes.Warn(warning);
        }

        var renewed = functions.FindAll(function => function.CreditsEarlyRenewal).ConvertAll(function => function.Name);
        if (renewed.Count > 0)
        {
            notes.Warn(
                "mission-time-credited",
                model.Hazard.Name,
                $"It rests on {Words.FirstFew(renewed)}, where a mission time shorter than the useful life clears "
                    + "failures that no test reveals. That is optimistic. Plan a full test instead."
            );
        }
    }

    public static void OfApproximation(Notes notes) =>
        notes.Assume(
            "The plant has too many feedbacks to follow each one apart, so distant ones are summarised. That can add "
                + "cut "
                + "sets and cannot lose any, so it errs on the safe side."
        );

    private static List<OrderRule> RulesUsed(PlantTrees trees)
    {
        List<OrderRule> used = [];
        foreach (var ordered in trees.OrderedEvents.Where(each => each.OrderSet?.Rules.Count > 0))
        {
            var ordering = trees.OrderingOf(ordered);
            var met = 0UL;
            foreach (var (orders, _) in trees.ChainsOf(ordered))
            {
                met |= orders.Met;
                used.AddRange(orders.Rule is null ? [] : [orders.Rule]);
            }

            bool IsMet(EventName member) => (met & ordering.MemberBit(member)) != 0;
            used.AddRange(ordering.OrderSet.Rules.Where(rule => rule.IsCombination && rule.Via.All(IsMet)));
        }

        return used;
    }
}
