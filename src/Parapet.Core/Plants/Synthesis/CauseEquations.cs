using Parapet.Core.Findings;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Physics;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>How chains are taken.</summary>
internal enum Pass
{
    /// <summary>The tree, with unreviewed chains at order 0.</summary>
    Tree,

    /// <summary>The tree, with unreviewed chains at their highest order.</summary>
    Worst,

    /// <summary>The chains of one event, which end at other ordered events.</summary>
    Chains,
}

/// <summary>
/// Turns the visits of a walk into gates. An ordered event is built from its chains (Harris, section 7.3): order n
/// comes from the chains of causal order n, or from order n − 1 when the protection of order n fails.
/// </summary>
internal sealed class CauseEquations(EventNetwork network, TreeFactory tree, Pass pass)
{
    private readonly Dictionary<GateKey, CauseGate> gates = [];
    private readonly Queue<GateKey> unfilled = [];

    /// <summary>The gate of a visit at an order, with all that is under it.</summary>
    public CauseGate Of(TermVisit top)
    {
        var gate = Gate(new GateKey(top.Visit, top.Order, null));
        FillAll();
        return gate;
    }

    /// <summary>The gate of an ordered event's chains that have these orders.</summary>
    public CauseGate ChainsOf(Visit ordered, ChainOrders orders)
    {
        var gate = new CauseGate(NodeType.Or) { Inputs = Branches(ordered, 0, orders) };
        FillAll();
        return gate;
    }

    private static Caption CaptionOf(PlantEvent plantEvent, int order)
    {
        if (plantEvent.OrderSet is not { } orders)
        {
            return new Caption(plantEvent.Name, plantEvent.Text, plantEvent);
        }

        var size = orders.ProtectionOf(order) switch
        {
            { } protection => $"beyond {Words.List(protection.Loops.Distinct())}",
            _ when order == 0 => "of any size",
            _ => FormattableString.Invariant($"of order {order}"),
        };
        return new Caption(
            FormattableString.Invariant($"{plantEvent.Name} ({order})"),
            $"{plantEvent.Text}, {size}",
            plantEvent,
            order
        );
    }

    // Section 11.2.5. A loop that any of the members defeats is lost against them together.
    private static IEnumerable<OrderedBranch> Combinations(
        ChainOrdering ordering,
        List<OrderedBranch> chains,
        int order
    )
    {
        foreach (var rule in ordering.OrderSet.Rules.Where(rule => rule.IsCombination && !(rule.Limiting < order)))
        {
            List<JointChains> products = [new JointChains(0, [])];
            foreach (var member in rule.Via)
            {
                var matching = chains.Where(chain => (chain.Orders.Met & ordering.MemberBit(member)) != 0);
                var factors = matching.GroupBy(chain => chain.Orders.Lost, chain => chain.Gate).ToList();
                products =
                [
                    .. products.SelectMany(_ => factors, (product, factor) => product.Times(factor.Key, factor)),
                ];
            }

            var caption = new Caption(string.Join(" with ", rule.Via), $"{string.Join(" and ", rule.Via)} together");
            foreach (var (lost, factors) in products)
            {
                yield return new OrderedBranch(
                    ordering.OrdersBy(rule, lost),
                    new CauseGate(NodeType.And, caption) { Inputs = factors }
                );
            }
        }
    }

    private static List<CauseGate> AtOrder(ChainOrdering ordering, List<OrderedBranch> chains, int order)
    {
        var orders = ordering.OrderSet;
        List<CauseGate> inputs = [.. chains.Where(chain => chain.Orders.Causal >= order).Select(chain => chain.Gate)];
        if (order == 0 || !orders.IsControlled)
        {
            return inputs;
        }

        var protection = orders.ProtectionOf(order);
        var guards = orders.Mask(loop => protection?.Loops.Contains(loop.Tag) == true);
        foreach (
            var alike in chains.Where(chain => chain.Orders.Causal < order).GroupBy(chain => chain.Orders.Lost & guards)
        )
        {
            var demand = new CauseGate(NodeType.Or, CaptionOf(ordering.Owner, order - 1))
            {
                Inputs = AtOrder(ordering, [.. alike], order - 1),
            };
            var failure = new FailedProtection(ordering, order, alike.Key);
            var isProtected = protection is not null && orders.Holds(order, alike.Key);
            inputs.Add(
                isProtected ? new CauseGate(NodeType.Guard) { Inputs = [demand], Protection = failure } : demand
            );
        }

        return inputs;
    }

    private CauseGate Gate(GateKey key)
    {
        if (gates.TryGetValue(key, out var gate))
        {
            return gate;
        }

        var plantEvent = key.Visit.Event;
        if (plantEvent.Fault is { } fault)
        {
            return gates[key] = new CauseGate(NodeType.Leaf) { End = tree.Leaf(fault) };
        }

        var caption = CaptionOf(plantEvent, key.Order);
        if (pass == Pass.Chains && plantEvent.OrderSet is not null)
        {
            return gates[key] = new CauseGate(NodeType.Base) { End = tree.Base(caption) };
        }

        unfilled.Enqueue(key);
        return gates[key] = new CauseGate(NodeType.Or, caption);
    }

    private void FillAll()
    {
        while (unfilled.TryDequeue(out var key))
        {
            gates[key].Inputs.AddRange(InputsOf(key));
        }
    }

    private List<CauseGate> InputsOf(GateKey key)
    {
        var (visit, order, kind) = key;
        if (kind is not null)
        {
            return Branches(visit, order, kind.Value);
        }

        if (visit.Key.Ordering is not { } ordering)
        {
            return visit.Ways.ConvertAll(way => Branch(way, GateOf(way.Links[way.Main])));
        }

        List<OrderedBranch> chains = [];
        foreach (
            var each in visit.Endings.Select(ending => KindOf(ending, ordering, order)).OfType<ChainOrders>().Distinct()
        )
        {
            chains.AddRange(Branches(visit, order, each).Select(branch => new OrderedBranch(each, branch)));
        }

        chains.AddRange([.. Combinations(ordering, chains, order)]);
        return AtOrder(ordering, chains.FindAll(chain => chain.Orders.Limiting >= order), order);
    }

    // The ways from a visit along which chains of one kind run.
    private List<CauseGate> Branches(Visit visit, int order, ChainOrders kind)
    {
        var ordering = visit.Key.Ordering ?? throw new ArgumentException("It lies on no chain.", nameof(visit));
        bool IsOfKind(ChainOrders ending) => KindOf(ending, ordering, order) == kind;
        List<CauseGate> branches = [];
        foreach (var way in visit.Ways)
        {
            var main = way.Links[way.Main];
            var isOfKind = way.Ending is { } ending ? IsOfKind(ending) : main.Visit.Endings.Exists(IsOfKind);
            if (isOfKind)
            {
                branches.Add(
                    Branch(way, way.Ending is null ? Gate(new GateKey(main.Visit, order, kind)) : GateOf(main))
                );
            }
        }

        return branches;
    }

    // For a tree, only what shapes the gates up to this order is kept, so that chains which are alike in that stay in
    // one branch. Null if the chain has no part in this order.
    private ChainOrders? KindOf(ChainOrders ending, ChainOrdering ordering, int order)
    {
        if (pass == Pass.Chains)
        {
            return ending;
        }

        if (!ending.CanHappen || (ending.Limiting < order && ending.Met == 0))
        {
            return null;
        }

        var causal = Math.Min(order, pass == Pass.Worst && ending.IsUnreviewed ? ending.Limiting : ending.Causal);
        var lost = ending.Lost;
        if (ending.Met == 0 && lost != 0)
        {
            lost &= ordering.OrderSet.Mask(loop => loop.Orders.Any(each => each > causal && each <= order));
        }

        return new ChainOrders(causal, Math.Min(ending.Limiting, order), lost, null) { Met = ending.Met };
    }

    private CauseGate GateOf(TermVisit link) => Gate(new GateKey(link.Visit, link.Order, null));

    private CauseGate Branch(Way way, CauseGate main)
    {
        var branch = main;
        if (way.Links.Length > 1)
        {
            branch = new CauseGate(NodeType.And)
            {
                Inputs = [.. way.Links.Select((link, at) => at == way.Main ? main : GateOf(link))],
            };
        }

        if (way.Cause is not { IsResponse: true, Agent: { } loop })
        {
            return branch;
        }

        return new CauseGate(NodeType.Or, new Caption($"{loop.Tag} responds", $"{loop.Tag} responds as it should"))
        {
            Inputs = [branch],
            Absent = network.Faults[loop.Tag, loop.Loop.FailureToActMode],
        };
    }

    /// <summary>A visit, the order that is wanted, and for a visit inside a chain, the kind of chains.</summary>
    private readonly record struct GateKey(Visit Visit, int Order, ChainOrders? Kind);

    private readonly record struct OrderedBranch(ChainOrders Orders, CauseGate Gate);

    private sealed record JointChains(ulong Lost, List<CauseGate> Factors)
    {
        public JointChains Times(ulong lost, IEnumerable<CauseGate> anyOf) =>
            new(Lost | lost, [.. Factors, new CauseGate(NodeType.Or) { Inputs = [.. anyOf] }]);
    }
}
