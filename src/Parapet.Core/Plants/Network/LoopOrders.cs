using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>Gives loops their default orders, and builds and checks the order set of each deviation.</summary>
internal static class LoopOrders
{
    /// <summary>A loop with no order comes after the kinds that act before it: control, alarm, trip, relief.</summary>
    public static Dictionary<string, IReadOnlyList<int>> Of(Plant plant)
    {
        var orders = new Dictionary<string, IReadOnlyList<int>>();
        var guards = Guards(plant);
        foreach (var loop in plant.Loops.OrderBy(loop => loop.Kind).ThenBy(loop => loop.Orders.Count == 0))
        {
            var peers = loop
                .Prevents.SelectMany(plant.Flowsheet.ByPhase)
                .SelectMany(deviation => guards[deviation])
                .ToList();
            var listed = plant
                .Protections.Where(each => each.Protection.Loops.Contains(loop.Tag))
                .Select(each => each.Order);
            var beside = peers
                .Where(peer => peer.Kind == loop.Kind)
                .SelectMany(peer => peer.Orders)
                .DefaultIfEmpty()
                .Min();
            var after =
                1
                + peers
                    .Where(peer => peer.Kind < loop.Kind)
                    .SelectMany(peer => orders[peer.Tag])
                    .DefaultIfEmpty()
                    .Max();
            orders[loop.Tag] =
            [
                .. loop.Orders.Concat(listed).DefaultIfEmpty(beside > 0 ? beside : after).Distinct().Order(),
            ];
        }

        return orders;
    }

    public static IEnumerable<OrderSet> OrderSets(Plant plant, ControlScheme scheme, Problems problems)
    {
        var guards = Guards(plant);
        var measured = (
            from loop in scheme.Loops
            where loop.Loop.Measures is not null && (loop.Loop.Initiating > 0 || loop.Loop.Saturating is not null)
            from deviation in loop
                .Loop.Prevents.Select(each => loop.PromptFor(each.Word))
                .SelectMany(plant.Flowsheet.ByPhase)
            select (deviation, order: loop.Loop.Saturating ?? loop.Loop.Initiating ?? 0)
        ).ToLookup(pair => pair.deviation, pair => pair.order);
        var rules = plant.Rules.ToLookup(rule => rule.Event.Tag);
        foreach (var deviation in guards.Select(group => group.Key).Union(measured.Select(group => group.Key)))
        {
            List<LoopOperator> loops = [.. guards[deviation].Select(loop => scheme[loop.Tag])];
            if (loops.Count > OrderSet.MostLoops)
            {
                throw new LimitException(
                    loops[^1].Loop.Place,
                    $"over {OrderSet.MostLoops} loops protect against {deviation}"
                );
            }

            var protections = Protections(plant, deviation, loops, problems);
            var highest = measured[deviation].Append(protections.Count).Max();
            yield return new OrderSet(
                deviation,
                protections,
                loops,
                highest,
                [.. rules[deviation.Tag].Where(rule => deviation.IsCaseOf(rule.Event.Mild))]
            );
        }
    }

    private static ILookup<Deviation, Loop> Guards(Plant plant) =>
        plant
            .Loops.SelectMany(
                loop => loop.Prevents.SelectMany(plant.Flowsheet.ByPhase),
                (loop, deviation) => (loop, deviation)
            )
            .ToLookup(pair => pair.deviation, pair => pair.loop);

    private static List<Protection> Protections(
        Plant plant,
        Deviation deviation,
        List<LoopOperator> loops,
        Problems problems
    )
    {
        List<Protection> protections = [];
        var given = plant.Protections.Where(each => deviation.IsCaseOf(each.Event.Mild)).ToList();
        var own = loops.ToLookup(loop => loop.Tag);

        // An order that only a protection tree gives a loop holds for that event alone.
        IEnumerable<int> OrdersOf(LoopOperator loop) => loop.Loop.Orders.Count > 0 ? loop.Loop.Orders : loop.Orders;
        var highest = loops.SelectMany(OrdersOf).Concat(given.Select(each => each.Order)).DefaultIfEmpty().Max();
        for (var order = 1; order <= highest; order++)
        {
            var standing = loops
                .Where(loop => OrdersOf(loop).Contains(order))
                .Select(loop => Protection.By(loop.Tag))
                .ToList();
            if (given.Find(each => each.Order == order && each.Protection.Loops.All(own.Contains)) is { } spelt)
            {
                protections.Add(spelt.Protection);
            }
            else if (standing.Count > 0)
            {
                protections.Add(Protection.Of(1, standing));
            }
            else
            {
                var above = loops.Where(loop => OrdersOf(loop).Any(each => each > order)).MinBy(loop => loop.Orders[0]);
                problems.Add(
                    above?.Loop.Place ?? given.MaxBy(each => each.Order)?.Place ?? default,
                    $"there is a gap in the orders of {deviation}: {above?.Tag ?? "its protection"} has a higher "
                        + "order, but "
                        + FormattableString.Invariant(
                            $"no loop has order {order}; number the orders from 1 with none left out"
                        )
                );
                break;
            }
        }

        return protections;
    }
}
