using Parapet.Core.Findings;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Analysis;

/// <summary>Says where a plant's results may be optimistic, and which parts of its review have no effect.</summary>
internal static class PlantWarnings
{
    public static void OfRules(PlantTrees trees, Notes notes)
    {
        var used = new HashSet<OrderRule>(ReferenceEqualityComparer.Instance);
        foreach (var ordered in trees.OrderedEvents.Where(each => each.Scale?.Rules.Count > 0))
        {
            var (judge, rulings) = (trees.JudgeOf(ordered), trees.ChainsOf(ordered).Select(chains => chains.Ruling).ToList());
            var met = rulings.Aggregate(0UL, (all, ruling) => all | ruling.Met);
            used.UnionWith(rulings.Select(ruling => ruling.Rule).OfType<OrderRule>());
            used.UnionWith(judge.Scale.Rules.Where(rule => rule.IsCombination && rule.Via.All(each => (met & judge.MemberBit(each)) != 0)));
        }

        foreach (var rule in trees.Plant.Rules.Where(rule => !used.Contains(rule)))
        {
            var why = trees.Network.Scheme.Scales.Any(scale => scale.Rules.Contains(rule))
                ? " that an earlier rule has not taken. See 'parapet chains' for the chains that there are."
                : ", because no loop gives this event orders.";
            var via = Words.List(rule.Via.Select(each => each.ToString()));
            notes.Warn("rule-matches-nothing", rule.Event.ToString(), $"The rule for {via} matches no chain{why}");
        }
    }

    public static void OfHazard(HazardResult result, PlantTrees trees, Notes notes)
    {
        var (model, name) = (result.Model, result.Model.Hazard.Name);
        if (model.Tree is null)
        {
            notes.Warn("no-cause", name, $"No cause of {result.Event} was found, which does not show that it cannot happen. "
                + "Check the connections, the deviations under 'boundary', and any chains that 'orders' limits or marks invalid.");
            return;
        }

        OfData(result, notes);
        if (result.UnreviewedChains > 0)
        {
            var worst = result.FrequencyWorst is { } perHour
                ? $" At their worst the frequency is {Words.Scientific(perHour * Duration.HoursPerYear)} /y."
                : "";
            notes.Warn("unreviewed-chains", name, $"{Words.Count(result.UnreviewedChains, "unreviewed chain is", "unreviewed chains are")} "
                + $"taken to be within the power of the loops, which is optimistic.{worst} Review them with 'parapet chains'.");
        }

        var credited = model.CreditedAgainstFire(trees.Network.Faults).Select(loop => loop.Tag).Order(StringComparer.Ordinal).ToList();
        if (credited.Count > 0)
        {
            notes.Warn(
                "control-credited-against-fire", name,
                $"Control by {Words.FirstFew(credited)} is credited against a fire, which is optimistic: "
                + "relief practice gives no such credit. Give the fire a causal order, or list it in the loop's 'defeated_by'.");
        }

        OfPartialTrips(model, trees.Plant.Flowsheet, notes);
        if (model.Tree.Nodes().Any(node => node.Type == NodeType.Guard))
        {
            notes.Assume("Chains that are controllable alone are taken to be controllable together, unless a rule orders the combination. "
                + "This is optimistic.");
            notes.Assume("A loop that fails or loses its valve drops out of the protection. The loops of higher orders are credited "
                + "against that chain unless a rule says otherwise, which is optimistic if they are too small or too slow.");
        }

        var vessels = trees.Plant.Flowsheet.Units.Where(unit => unit.Type.Has(Variable.Level)).ToList();
        if (vessels.Count > 2 || vessels.Exists(vessel => trees.Plant.Flowsheet.IsOnRecycle(vessel.Tag)))
        {
            notes.Assume("An upset is followed once round a recycle, and not back the way that it came through more than one vessel. "
                + "This is optimistic if such a long feedback is the only way from a cause to the hazard.");
        }

        if (trees.Plant.Flowsheet.Boundary.Count == 0)
        {
            notes.Assume("No deviation arrives from outside the plant, since 'boundary' lists none. This is optimistic.");
        }

        if (trees.Plant.Flowsheet.Units.Any(unit => unit.Pressure is null && unit.Type.Failures.ContainsKey(Modes.InLeak)))
        {
            notes.Assume("A unit with no 'pressure' is taken to be at or above atmospheric pressure, so it draws in no air.");
        }
    }

    // Whether closing one of two feeds stops the other from filling a vessel is a matter of sizes, which the models lack.
    private static void OfPartialTrips(HazardModel model, Flowsheet flowsheet, Notes notes)
    {
        var trips = model.Compiled.Matters.Where(each => Breakdown.IsDeath(each.Fault)).Select(each => each.Fault.Loop).OfType<Loop>();
        foreach (var trip in trips.DistinctBy(loop => loop.Tag).OrderBy(loop => loop.Tag, StringComparer.Ordinal))
        {
            var closed = trip.Closes.Select(flowsheet.LineOf)
                .SelectMany(line => flowsheet.InSeries(line, upstream: true).Union(flowsheet.InSeries(line, upstream: false))).ToHashSet();
            var left =
                closed.SelectMany(line => new[] { line.From, line.To }).OfType<LineEnd>().Where(end => end.Unit.Tag == trip.Variable.Tag)
                .SelectMany(end => flowsheet.LinesAt(end.Unit, end.Port.Name)).Where(line => line.IsOpen && !closed.Contains(line))
                .Select(line => line.Tag).Distinct().Order(StringComparer.Ordinal).ToList();
            if (left.Count > 0)
            {
                notes.Warn("trip-leaves-line-open", model.Hazard.Name, $"{trip.Tag} does not close {Words.FirstFew(left)}, yet is credited "
                    + "against what comes or goes there. That is optimistic unless a rule under 'orders' or its 'defeated_by' covers it.");
            }
        }
    }

    private static void OfData(HazardResult result, Notes notes)
    {
        var (compiled, name) = (result.Model.Compiled, result.Model.Hazard.Name);
        if (result.IsLowerBound)
        {
            var consequence = result.Frequency is null ? "so the hazard has no frequency" : "so the frequency is a lower bound";
            notes.Warn("unquantified-events", name, $"{Words.Count(result.Unquantified.Count, "event lacks", "events lack")} data, "
                + $"{consequence}: {Words.FirstFew(result.Unquantified)}. "
                + "Under 'failures', give an initiator a frequency, and an enabler a "
                + "probability, a rate with 'tested_every' or a frequency with a 'duration'.");
        }

        if (result.Frequency is null)
        {
            return;
        }

        if (compiled.Matters.Any(each => each.Unavailability?.Period > 0))
        {
            notes.Assume("In a hazard's frequency, the test intervals of all loops and items start together, which errs on the safe side.");
        }

        if (compiled.Grid.HasUnresolved)
        {
            notes.Assume("Failures that are tested too often to follow are taken at their peak, which errs on the safe side.");
        }

        notes.Assume("Loops fail independently unless they share an item or a utility of the plant. "
            + "Other common causes between loops are left out, which is optimistic.");
    }
}
