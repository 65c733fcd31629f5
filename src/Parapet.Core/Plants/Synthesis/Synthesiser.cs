using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.Plants.Network;
using Chains = System.Collections.Generic.List<(
    Parapet.Core.Plants.Synthesis.ChainOrders ChainOrders,
    Parapet.Core.Plants.Synthesis.TreeNode Branch
)>;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>How far chains are followed, and what is assumed of those that nobody has reviewed.</summary>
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
/// Walks back through the event network from a top event (Harris, section 8.3.6). Its leaves are failures of whole
/// loops.
/// </summary>
internal sealed class Synthesiser(
    EventNetwork network,
    TreeFactory tree,
    Func<PlantEvent, ChainOrdering> judgeOf,
    Pass pass,
    Budget limits,
    int? budget = null
)
{
    // An event takes about this many of the deep stack's levels.
    private const int FramesPerEvent = 12;

    [ThreadStatic]
    private static bool isDeep;

    private readonly Ancestry ancestry = new(limits, budget);
    private readonly Dictionary<PlantEvent, OrderedGate> ladders = [];

    /// <summary>
    /// For each ordered event, a stand-in for a chain that nothing controls, to see how much such a chain would matter.
    /// </summary>
    public Func<PlantEvent, Fault>? Probe { get; init; }

    /// <summary>
    /// Runs work that recurses through a tree, on a thread with room for it unless this is one already.
    /// </summary>
    public static T Deep<T>(Func<T> work) => isDeep ? work() : DeepStack.Run(Ancestry.MostDepth * FramesPerEvent, () =>
            {
                isDeep = true;
                return work();
            });

    /// <summary>Runs a walk from the top, and tells whether it cut a long feedback.</summary>
    public (T Result, bool IsCut) Walk<T>(Func<Synthesiser, T> walk) => Deep(() => ancestry.Walk(() => walk(this)));

    /// <summary>The tree of an event at an order; null if it has no cause.</summary>
    public TreeNode? Develop(PlantEvent plantEvent, int order)
    {
        if (plantEvent.Fault is { } fault)
        {
            return tree.Leaf(fault);
        }

        if (plantEvent.OrderSet is not { } orderSet)
        {
            return ancestry.Visit(plantEvent, plantEvent, () =>
                tree.Or(CaptionOf(plantEvent), [.. plantEvent.Causes.Select(Develop)])
            );
        }

        order = Math.Min(order, orderSet.Highest);
        return pass == Pass.Chains
            ? tree.Or(
                null,
                Enumerable.Range(order, orderSet.Highest - order + 1).Select(each => End(plantEvent, orderSet, each))
            )
            : ancestry.Visit(plantEvent, (plantEvent, order), () => Ordered(plantEvent, order));
    }

    /// <summary>The chains of an ordered event, gathered by their rulings.</summary>
    public IReadOnlyList<(ChainOrders ChainOrders, TreeNode Branch)> ChainsOf(PlantEvent ordered)
    {
        var judge = judgeOf(ordered);
        return ancestry.Visit(ordered, (ordered, judge), () => Trace(ordered, judge, 0, judge.Start)) ?? [];
    }

    private static Caption CaptionOf(PlantEvent plantEvent) => new(plantEvent.Name, plantEvent.Text, plantEvent);

    private TreeNode? Develop(EventCause cause) =>
        cause.Terms is [var only]
            ? Respond(cause, Develop(only, cause.LeastOrder))
            : Join(
                cause,
                cause.Terms[0],
                Beside(cause, cause.Terms[0], () => Develop(cause.Terms[0], cause.LeastOrder))
            );

    private TreeNode? End(PlantEvent ordered, OrderSet orderSet, int order) =>
        pass != Pass.Chains ? Develop(ordered, order)
        : ancestry.Allows(ordered) ? tree.Base(OrderedGate.CaptionOf(ordered, orderSet, order))
        : null;

    private TreeNode? Ordered(PlantEvent ordered, int order)
    {
        var judge = judgeOf(ordered);
        var chains = Trace(ordered, judge, order, judge.Start);
        chains.AddRange([.. Combinations(judge, chains, order)]);
        if (Probe is not null)
        {
            chains.Add((judge.Rule(null, 0, isHighest: true), tree.Leaf(Probe(ordered))));
        }

        var ladder = ladders.TryGetValue(ordered, out var known)
            ? known
            : ladders[ordered] = new OrderedGate(tree, ordered, judge);
        return ladder.Build([.. chains.Where(chain => chain.ChainOrders.Causal >= 0)], order);
    }

    // Section 11.2.5. A loop that any of the members defeats is lost against them together.
    private IEnumerable<(ChainOrders, TreeNode)> Combinations(ChainOrdering judge, Chains chains, int order)
    {
        foreach (var rule in judge.OrderSet.Rules.Where(rule => rule.IsCombination && !(rule.Limiting < order)))
        {
            List<(ulong Lost, TreeNode? Branch)> products = [(0, null)];
            foreach (var member in rule.Via)
            {
                var matches = chains
                    .Where(chain => (chain.ChainOrders.Met & judge.MemberBit(member)) != 0)
                    .GroupBy(chain => chain.ChainOrders.Lost);
                products =
                [
                    .. from product in products
                    from match in matches
                    let branch = tree.Or(null, match.Select(chain => chain.Branch))
                    select (
                        product.Lost | match.Key,
                        product.Branch is null ? branch : tree.And(null, product.Branch, branch)
                    ),
                ];
            }

            var caption = new Caption(string.Join(" with ", rule.Via), $"{string.Join(" and ", rule.Via)} together");
            foreach (var (lost, branch) in products)
            {
                if (tree.Or(caption, branch) is { } together)
                {
                    yield return (judge.Rule(rule, lost), together);
                }
            }
        }
    }

    // The causes of an event on a chain, each with the ruling of the chains that it holds.
    private Chains Trace(PlantEvent from, ChainOrdering judge, int order, ChainState state)
    {
        Chains chains = [];
        foreach (var cause in from.Causes)
        {
            foreach (var next in MainTerms(cause))
            {
                var stepped = judge.Step(state, from, cause, next);
                foreach (
                    var (ruling, branch) in Beside(cause, next, () =>
                        Follow(next, cause.LeastOrder, judge, order, stepped)
                    )
                )
                {
                    if (Join(cause, next, branch) is { } whole)
                    {
                        chains.Add((ruling, whole));
                    }
                }
            }
        }

        return chains;
    }

    private Chains Follow(PlantEvent next, int leastOrder, ChainOrdering judge, int order, ChainState state)
    {
        Chains chains = [];
        if (next.OrderSet is { } orderSet)
        {
            for (var each = Math.Min(leastOrder, orderSet.Highest); each <= orderSet.Highest; each++)
            {
                // A lower order holds every cause of a higher one, so of those that are ruled alike it is the only one
                // needed.
                if (
                    Decide(judge, judge.AtBase(state, next, each), order) is { } ruling
                    && (pass == Pass.Chains || !chains.Exists(chain => chain.ChainOrders == ruling))
                    && End(next, orderSet, each) is { } end
                )
                {
                    chains.Add((ruling, end));
                }
            }

            return chains;
        }

        if (next.Fault is not null || !judge.Minds(next, state))
        {
            return Decide(judge, state, order) is { } ruling && Develop(next, 0) is { } branch
                ? [(ruling, branch)]
                : [];
        }

        return ancestry.Visit<Chains>(next, (next, judge, order, state), () =>
            [
                .. from chain in Trace(next, judge, order, state)
                group chain.Branch by chain.ChainOrders into alike
                select (alike.Key, tree.Or(CaptionOf(next), alike) ?? alike.First()),
            ]
        ) ?? [];
    }

    // For a tree, only what shapes the ladder up to this order is kept, so that chains which are alike in that stay in
    // one branch.
    private ChainOrders? Decide(ChainOrdering judge, ChainState state, int order)
    {
        var ruling = judge.Rule(state, pass == Pass.Worst);
        if (pass == Pass.Chains)
        {
            return ruling;
        }

        var causal = ruling.Limiting < order ? -1 : Math.Min(ruling.Causal, order);
        var matters =
            ruling.Met != 0 || ruling.Lost == 0
                ? ulong.MaxValue
                : judge.OrderSet.Mask(loop => loop.Orders.Any(each => each > causal && each <= order));
        return ruling.Causal < 0 || (causal < 0 && ruling.Met == 0)
            ? null
            : new ChainOrders(causal, order, ruling.Lost & matters, 0, ruling.Met, null, IsUnreviewed: false);
    }

    // A chain through an AND gate is followed along each of its deviations in turn, so that the worst ruling holds.
    private static IEnumerable<PlantEvent> MainTerms(EventCause cause) =>
        cause.Terms.Count == 1 ? cause.Terms
        : cause.Terms.Any(term => term.Deviation is not null) ? cause.Terms.Where(term => term.Deviation is not null)
        : cause.Terms.Where(term => term.IsGroup).DefaultIfEmpty(cause.Terms[0]);

    private T Beside<T>(EventCause cause, PlantEvent term, Func<T> develop) =>
        cause.Terms.Count == 1 ? develop() : ancestry.Beside(cause.Terms.Where(other => other != term), develop);

    private TreeNode? Join(EventCause cause, PlantEvent main, TreeNode? branch) =>
        branch is null || cause.Terms.Count == 1
            ? Respond(cause, branch)
            : Respond(
                cause,
                tree.And(
                    null,
                    [.. cause.Terms.Select(term => term == main ? branch : Beside(cause, term, () => Develop(term, 0)))]
                )
            );

    private TreeNode? Respond(EventCause cause, TreeNode? branch) =>
        cause is { IsResponse: true, Agent: { } loop }
            ? tree.Or(
                new Caption($"{loop.Tag} responds", $"{loop.Tag} responds as it should"),
                tree.Without(branch, network.Faults[loop.Tag, loop.Loop.FailureToActMode])
            )
            : branch;
}
