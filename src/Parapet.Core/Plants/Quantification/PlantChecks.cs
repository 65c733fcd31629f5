using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Physics;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// Checks what can only be checked on the whole plant: that loops can act, and that the events which are named exist.
/// </summary>
internal static class PlantChecks
{
    private const int MostCombined = 64;

    public static void Run(Plant plant, Problems problems, Notes notes)
    {
        var faults = new FaultCatalogue(plant);
        var before = problems.Count;
        var network = new EventNetwork(plant.Flowsheet, faults, ControlScheme.Of(plant, faults, problems), plant.Loops);
        var hasOrders = problems.Count == before;
        List<EventAsWritten> named =
        [
            .. plant.Hazards.SelectMany(
                hazard => hazard.Events,
                (hazard, name) => new EventAsWritten(name, hazard.Place)
            ),
            .. plant.Rules.SelectMany(
                rule => rule.Via.Prepend(EventName.Of(rule.Event)),
                (rule, name) => new EventAsWritten(name, rule.Place)
            ),
            .. plant.Protections.Select(each => new EventAsWritten(EventName.Of(each.Event), each.Place)),
            .. plant.Loops.SelectMany(loop => loop.DefeatedBy, (loop, name) => new EventAsWritten(name, loop.Place)),
        ];
        foreach (var (name, place) in named)
        {
            if (Objection(network, hasOrders ? name : name with { Order = null }) is { } fault)
            {
                problems.Add(place, $"{Words.Quote(name.ToString())}: {fault}");
            }
        }

        CheckProtections(plant, problems);
        CheckFailures(plant, network, problems, notes);
        foreach (var orderSet in hasOrders ? network.Scheme.OrderSets : [])
        {
            CheckOrderSet(network, orderSet, problems, notes);
        }
    }

    /// <summary>Why the plant has no such event; null if it has.</summary>
    public static string? Objection(EventNetwork network, EventName name)
    {
        if (name.Deviation is not { } deviation)
        {
            return network.Faults.Missing(name.Tag, name.Mode ?? "");
        }

        if (network.Flowsheet.Objection(deviation) is { } fault)
        {
            return fault;
        }

        var highest = network.Flowsheet.ByPhase(deviation).Max(each => network.Scheme.OrderSetOf(each)?.Highest);
        if (name.Order is null || name.Order <= highest)
        {
            return null;
        }

        return highest is null
            ? $"no loop gives {deviation} orders; leave out the brackets"
            : FormattableString.Invariant($"the highest order of {deviation} is {highest}");
    }

    private static void CheckProtections(Plant plant, Problems problems)
    {
        foreach (var (deviation, _, protection, place) in plant.Protections)
        {
            var able = plant
                .Loops.Where(loop =>
                    loop.Prevents.Any(each => deviation.Mild.IsCaseOf(each) || each.IsCaseOf(deviation.Mild))
                )
                .Select(loop => loop.Tag)
                .ToList();
            foreach (var tag in protection.Loops.Except(able))
            {
                problems.Add(
                    place,
                    $"{Words.Quote(tag)} is not a loop that protects against {deviation}; {Spelling.Hint(tag, able)}"
                );
            }
        }
    }

    private static void CheckFailures(Plant plant, EventNetwork network, Problems problems, Notes notes)
    {
        var byType = network
            .Faults.All.SelectMany(fault => fault.Types, (fault, type) => KeyValuePair.Create(type, fault.Mode))
            .Distinct()
            .ToLookup(each => each.Key, each => each.Value);
        foreach (var (key, data) in plant.Failures)
        {
            var name = EventName.Parse(key);
            var tag = name.Tag;
            var mode = key[(tag.Length + 1)..];
            var fault = network.Faults.Find(tag, mode);
            if (fault is { Loop.Function: { } function, Mode: Modes.FailDanger or Modes.FailSafe })
            {
                notes.Warn(
                    "function-overridden",
                    tag,
                    $"The data for {key} under 'failures' replace those of the function {function.Name}."
                );
            }

            if (fault is { Mode: Modes.Demand, Types.Count: 0 })
            {
                problems.Add(
                    data.Place,
                    $"the demand comes as often as the mode; give {tag} its 'frequency' under 'modes'"
                );
            }

            if (fault is not null || byType[tag].Contains(mode))
            {
                continue;
            }

            if (byType.Contains(tag))
            {
                problems.Add(
                    data.Place,
                    $"a {tag} has no failure mode {Words.Quote(mode)}; {Spelling.Hint(mode, byType[tag])}"
                );
            }
            else if (!plant.KnownTypes.Contains(tag) && Objection(network, name) is { } missing)
            {
                var type = network.Faults.Of(tag).Count == 0 ? Spelling.Nearest(tag, plant.KnownTypes) : null;
                problems.Add(
                    data.Place,
                    $"{Words.Quote(key)}: {(type is null ? missing : $"did you mean the type {Words.Quote(type)}?")}"
                );
            }
            else if (name.Deviation is not null)
            {
                notes.Warn(
                    "unused-data",
                    key,
                    $"There are data for {key}, but 'boundary' does not list it in these words, so it never arrives."
                );
            }
        }
    }

    private static void CheckOrderSet(EventNetwork network, OrderSet orderSet, Problems problems, Notes notes)
    {
        foreach (
            var rule in orderSet.Rules.Where(rule => rule.Causal > orderSet.Highest || rule.Limiting > orderSet.Highest)
        )
        {
            problems.Add(
                rule.Place,
                FormattableString.Invariant(
                    $"the highest order of {orderSet.Deviation} is {orderSet.Highest}; write that or less"
                )
            );
        }

        if (
            orderSet.Rules.Where(rule => rule.IsCombination).SelectMany(rule => rule.Via).Distinct().Count()
            > MostCombined
        )
        {
            throw new LimitException(
                orderSet.Rules[^1].Place,
                $"over {MostCombined} events stand in the combinations for {orderSet.Deviation}"
            );
        }

        // A loop that has its way only in some mode is there for that mode.
        foreach (
            var loop in network.Flowsheet.OpenedInModes.Count > 0
                ? []
                : orderSet.LoopsIn(new Authority(network, orderSet).Powerless)
        )
        {
            notes.Warn(
                "loop-without-authority",
                loop.Tag,
                $"{loop.Tag} gets no credit against {orderSet.Deviation}: a normally open bypass goes around its "
                    + "valve, or "
                    + "a normally closed valve or a stopped machine stands in its way."
            );
        }
    }

    private sealed record EventAsWritten(EventName Name, Place Place);
}
