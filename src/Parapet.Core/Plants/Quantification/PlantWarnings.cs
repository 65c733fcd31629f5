using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Verdicts;

namespace Parapet.Core.Plants.Quantification;

/// <summary>Says where a plant's results may be optimistic, and which parts of its review have no effect.</summary>
internal static class PlantWarnings
{
    public static Notes OfRules(Plant plant, AnalysisContext context)
    {
        var notes = new Notes();
        OfRules(new PlantTrees(plant, context), notes);
        return notes;
    }

    public static void OfRules(PlantTrees trees, Notes notes)
    {
        var used = new HashSet<OrderRule>(ReferenceEqualityComparer.Instance);
        foreach (var ordered in trees.OrderedEvents.Where(each => each.OrderSet?.Rules.Count > 0))
        {
            var (judge, rulings) = (
                trees.OrderingOf(ordered),
                trees.ChainsOf(ordered).Select(chains => chains.ChainOrders).ToList()
            );
            var met = rulings.Aggregate(0UL, (all, ruling) => all | ruling.Met);
            used.UnionWith(rulings.Select(ruling => ruling.Rule).OfType<OrderRule>());
            used.UnionWith(
                judge.OrderSet.Rules.Where(rule =>
                    rule.IsCombination && rule.Via.All(each => (met & judge.MemberBit(each)) != 0)
                )
            );
        }

        foreach (var rule in trees.Plant.Rules.Where(rule => !used.Contains(rule)))
        {
            var why = trees.Network.Scheme.OrderSets.Any(orderSet => orderSet.Rules.Contains(rule))
                ? " that an earlier rule has not taken. See 'parapet chains' for the chains that there are."
                : ", because no loop gives this event orders.";
            var via = Words.List(rule.Via.Select(each => each.ToString()));
            notes.Warn("rule-matches-nothing", rule.Event.ToString(), $"The rule for {via} matches no chain{why}");
        }
    }

    public static void OfHazard(HazardResult result, FailureBook book, Notes notes)
    {
        var (model, name, trees) = (result.Model, result.Model.Hazard.Name, book.Trees);
        OfModel(model, notes);
        if (book.Plant.Incomplete.Count > 0)
        {
            notes.Warn(
                "plant-incomplete",
                name,
                "It cannot be shown tolerable while 'incomplete' lists what the description lacks: "
                    + string.Join(' ', book.Plant.Incomplete.Take(5))
            );
        }

        if (model.Tree is null)
        {
            notes.Warn(
                "no-cause",
                name,
                $"No cause of {result.Event} was found, which does not show that it cannot happen. "
                    + "Check the connections, the deviations under 'boundary', and any chains that 'orders' limits or "
                    + "marks invalid."
            );
            return;
        }

        OfData(result, notes);
        OfUnusedData(model, book, notes);
        if (result.UnreviewedChains > 0)
        {
            var worst = result.FrequencyWorst is { } perHour
                ? $" At their worst the frequency is {Words.Scientific(perHour * Duration.HoursPerYear)} /y."
                : "";
            notes.Warn(
                "unreviewed-chains",
                name,
                $"{Words.Count(result.UnreviewedChains, "unreviewed chain is", "unreviewed chains are")} "
                    + $"taken to be within the power of the loops, which is optimistic.{worst} Review them with "
                    + "'parapet chains'."
            );
        }

        var credited = model
            .CreditedAgainstFire(trees.Network.Faults)
            .Select(loop => loop.Tag)
            .Order(StringComparer.Ordinal)
            .ToList();
        if (credited.Count > 0)
        {
            notes.Warn(
                "control-credited-against-fire",
                name,
                $"Control by {Words.FirstFew(credited)} is credited against a fire, which is optimistic: "
                    + "relief practice gives no such credit. Give the fire a causal order, or list it in the loop's "
                    + "'defeated_by'."
            );
        }

        OfPartialTrips(model, trees.Network, notes);
        foreach (var loops in model.LoopsOfOneFunction)
        {
            var tags = Words.FirstFew([.. loops.Select(loop => loop.Tag)]);
            notes.Warn(
                "function-in-several-loops",
                name,
                $"{tags} back each other up and name one function, {loops[0].Function?.Name}. "
                    + "The frequency takes them as independent copies, which is optimistic; the worst frequency takes "
                    + "them as one. "
                    + "Make them one loop with a voted function, or if they share nothing, give each its own."
            );
        }

        if (model.Tree.Nodes().Any(node => node.Type == NodeType.Guard))
        {
            notes.Assume(
                "Chains that are controllable alone are taken to be controllable together, unless a rule orders the "
                    + "combination. "
                    + "This is optimistic."
            );
            notes.Assume(
                "A loop that fails or loses its valve drops out of the protection. The loops of higher orders are "
                    + "credited "
                    + "against that chain unless a rule says otherwise, which is optimistic if they are too small or "
                    + "too slow."
            );
        }

        OfFlowsheet(book.Plant.Flowsheet, notes);
    }

    /// <summary>What flatters even the hazard's worst frequency, and so a permit that is judged on it.</summary>
    public static void OfModel(HazardModel model, Notes notes)
    {
        OfFeedbacks(model.HasCutFeedbacks ? [model.Hazard.Name] : [], notes);
        var functions = model
            .Compiled.Matters.Select(each => each.Function)
            .OfType<SafetyFunction>()
            .DistinctBy(function => function.Name)
            .OrderBy(function => function.Name, StringComparer.Ordinal)
            .ToList();
        foreach (var (code, subject, message) in functions.SelectMany(FunctionWarnings.Of))
        {
            notes.Warn(code, subject, message);
        }

        var renewed = functions
            .Where(function => function.CreditsEarlyRenewal)
            .Select(function => function.Name)
            .ToList();
        if (renewed.Count > 0)
        {
            notes.Warn(
                "mission-time-credited",
                model.Hazard.Name,
                $"It rests on {Words.FirstFew(renewed)}, where a mission time shorter "
                    + "than the useful life clears failures that no test reveals. That is optimistic. Plan a full test "
                    + "instead."
            );
        }
    }

    public static void OfFeedbacks(IReadOnlyList<string> cut, Notes notes)
    {
        if (cut.Count > 0)
        {
            notes.Warn(
                "feedbacks-cut",
                Words.FirstFew(cut),
                "There are too many long feedbacks to follow them all. An upset is followed "
                    + "once round a recycle, and not back the way that it came through more than one vessel. That is "
                    + "optimistic if such a "
                    + "feedback is the shortest way from a cause. A section of a few vessels, studied alone, is "
                    + "followed in full."
            );
        }
    }

    private static void OfFlowsheet(Flowsheet flowsheet, Notes notes)
    {
        notes.Assume(
            "The unit models know no sizes or speeds, and a cause that their equations lack is not found. This is "
                + "optimistic."
        );
        var quiet = flowsheet
            .Lines.Where(line => line.CrossesBoundary && line.IsOpen)
            .Select(line => line.Tag)
            .Except(flowsheet.Boundary.Select(arrival => arrival.Tag))
            .Order(StringComparer.Ordinal)
            .ToList();
        notes.Assume(
            "Only the deviations under 'boundary' arrive from outside the plant"
                + (quiet.Count > 0 ? $", so none arrives in {Words.FirstFew(quiet)}" : "")
                + ". This is optimistic if others can."
        );
        if (flowsheet.Units.Any(unit => unit.Pressure is null && unit.Type.Failures.ContainsKey(Modes.InLeak)))
        {
            notes.Assume(
                "A unit with no 'pressure' is taken to be at or above atmospheric pressure, so it draws in no air."
            );
        }
    }

    private static void OfPartialTrips(HazardModel model, EventNetwork network, Notes notes)
    {
        var trips = model.Compiled.Matters.Where(each => each.Fault.IsFailureToAct).Select(each => each.Fault.Tag);
        foreach (var trip in trips.Distinct().Order(StringComparer.Ordinal))
        {
            var left = SideLine
                .Of(network.Scheme[trip], network.Flowsheet)
                .Where(side => side.IsFlowing)
                .Select(side => side.Line.Tag)
                .Distinct()
                .Order(StringComparer.Ordinal)
                .ToList();
            if (left.Count > 0)
            {
                notes.Warn(
                    "trip-leaves-line-open",
                    model.Hazard.Name,
                    $"{trip} does not close {Words.FirstFew(left)}, and gets no credit "
                        + "against a high flow there. Its credit against the other chains is optimistic if the normal "
                        + "flow there is too much "
                        + "by itself, so each of them is unreviewed until a rule under 'orders' covers it."
                );
            }
        }
    }

    private static void OfUnusedData(HazardModel model, FailureBook book, Notes notes)
    {
        var used = model.Compiled.Events.Select(each => each.Fault).ToHashSet();
        var loops = model.Compiled.Matters.Select(each => each.Fault).Where(each => each.Loop is not null);
        foreach (var whole in loops.Where(each => book.Of(each) is not null))
        {
            var unused = book
                .Trees.Parts.Of(whole)
                .Faults()
                .Where(part => !used.Contains(part) && book.Plant.Failures.ContainsKey(part.Name))
                .Select(part => part.Name)
                .ToList();
            if (unused.Count > 0)
            {
                notes.Warn(
                    "unused-data",
                    whole.Name,
                    "Its own figure stands in for its items, so the frequency does not use the data "
                        + $"for {Words.FirstFew(unused)}. That is optimistic if its figure does not cover them."
                );
            }
        }
    }

    private static void OfData(HazardResult result, Notes notes)
    {
        var (compiled, name) = (result.Model.Compiled, result.Model.Hazard.Name);
        if (result.IsLowerBound)
        {
            var consequence = result.Frequency is null
                ? "so the hazard has no frequency"
                : "so the frequency is a lower bound";
            notes.Warn(
                "unquantified-events",
                name,
                $"{Words.Count(result.Unquantified.Count, "event lacks", "events lack")} data, "
                    + $"{consequence}: {Words.FirstFew(result.Unquantified)}. "
                    + "Under 'failures', give an initiator a frequency, and an enabler a "
                    + "probability, a rate with 'tested_every' or a frequency with a 'duration'."
            );
        }

        if (result.Frequency is null)
        {
            return;
        }

        if (compiled.Matters.Any(each => each.Unavailability?.Period > 0))
        {
            notes.Assume(
                "In a hazard's frequency, the test intervals of all loops and items start together, which errs on the "
                    + "safe side."
            );
        }

        if (compiled.Grid.HasUnresolved)
        {
            notes.Assume(
                "Failures that are tested too often to follow are taken at their peak, which errs on the safe side."
            );
        }

        notes.Assume(
            "Loops fail independently unless they share an item or a utility of the plant. "
                + "Other common causes between loops are left out, which is optimistic."
        );
    }
}
