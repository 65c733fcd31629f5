using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Quantification;

/// <summary>Says where one hazard's result may be optimistic.</summary>
internal static class HazardWarnings
{
    public static void Of(
        HazardResult result,
        HazardModel model,
        FailureBook book,
        IReadOnlyList<ShownTree> modes,
        Notes notes
    )
    {
        var name = model.Hazard.Name;
        PlantWarnings.OfModel(model, notes);
        if (model.Tree is null)
        {
            notes.Warn(
                "no-cause",
                name,
                $"No cause of {result.Event} was found, which does not show that it cannot happen. Check the "
                    + "connections, the deviations under 'boundary', and any chains that 'orders' limits or marks "
                    + "invalid."
            );
            return;
        }

        OfData(result, model.Compiled, notes);
        OfUnusedData(model, book, modes[0].Mode.Breakdown.Trees, notes);
        OfReview(result, model, notes);
        OfPartialTrips(model, model.Synthesised.Modes[0].Network, notes);
        foreach (var loops in model.LoopsOfOneFunction)
        {
            notes.Warn(
                "function-in-several-loops",
                name,
                $"{Words.FirstFew(loops.Select(loop => loop.Tag))} back each other up and name one function, "
                    + $"{loops[0].Function?.Name}. The frequency takes them as independent copies, which is "
                    + "optimistic; "
                    + "the worst frequency takes them as one. Make them one loop with a voted function, or if they "
                    + "share "
                    + "nothing, give each its own."
            );
        }

        OfMethod(model, notes);
        OfFlowsheet(book.Plant.Flowsheet, notes);
    }

    private static void OfReview(HazardResult result, HazardModel model, Notes notes)
    {
        if (result.UnreviewedChains > 0)
        {
            var worst = result.FrequencyWorst is { } perHour
                ? $" At their worst the frequency is {Words.Scientific(perHour * Duration.HoursPerYear)} /y."
                : "";
            notes.Warn(
                "unreviewed-chains",
                result.Hazard.Name,
                $"{Words.Count(result.UnreviewedChains, "unreviewed chain is", "unreviewed chains are")} taken to be "
                    + $"within the power of the loops, which is optimistic.{worst} Rules under 'orders' that answer "
                    + $"{Words.Count(result.ReviewQuestions, "question")} settle them."
            );
        }

        var credits = model.Synthesised.Modes.SelectMany(mode => HazardDoubts.CreditedAgainstFire(mode.Tree));
        var loops = credits.Select(credit => credit.Loop).Distinct().Order(StringComparer.Ordinal).ToList();
        if (loops.Count > 0 && model.Doubts.All(doubt => doubt.Code != HazardDoubts.FireCode))
        {
            notes.Warn(
                HazardDoubts.FireCode,
                result.Hazard.Name,
                $"The rules credit control by {Words.FirstFew(loops)} against a fire, which is optimistic: relief "
                    + "practice "
                    + "gives no such credit. Give the fire a causal order, or list it in the loop's 'defeated_by'."
            );
        }
    }

    private static void OfMethod(HazardModel model, Notes notes)
    {
        if (model.Synthesised.IsApproximate)
        {
            PlantWarnings.OfApproximation(notes);
        }

        if (model.Synthesised.Modes.Any(mode => mode.Tree?.Nodes().Any(node => node.Type == NodeType.Guard) == true))
        {
            notes.Assume(
                "Chains that are controllable alone are taken to be controllable together, unless a rule orders the "
                    + "combination. This is optimistic."
            );
            notes.Assume(
                "A loop that fails or loses its valve drops out of the protection. The loops of higher orders are "
                    + "credited against that chain unless a rule says otherwise, which is optimistic if they are too "
                    + "small "
                    + "or too slow."
            );
        }

        if (model.Synthesised.Modes.Count > 1)
        {
            notes.Assume(
                "A failure is as likely in an operating mode as at any other time. That is optimistic for errors that "
                    + "the "
                    + "mode itself invites; give those as the mode's own demand, or as a mode of their own."
            );
        }
    }

    private static void OfFlowsheet(Flowsheet flowsheet, Notes notes)
    {
        notes.Assume(
            "The unit models know no sizes or speeds, and a cause that their equations lack is not found. This is "
                + "optimistic."
        );
        notes.Assume(
            "A vessel's own pressure is not taken to move its own level by driving its outflow or its feed, so such "
                + "causes are not found. This is optimistic."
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

    private static void OfUnusedData(HazardModel model, FailureBook book, TreeExpander trees, Notes notes)
    {
        var used = model.Compiled.Events.Select(each => each.Fault).ToHashSet();
        var loops = model.Compiled.Matters.Select(each => each.Fault).Where(each => each.Loop is not null);
        foreach (var whole in loops.Where(each => book.Of(each) is not null))
        {
            var unused = trees
                .Parts.Of(whole)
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

    private static void OfData(HazardResult result, CompiledHazard compiled, Notes notes)
    {
        var name = result.Hazard.Name;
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
