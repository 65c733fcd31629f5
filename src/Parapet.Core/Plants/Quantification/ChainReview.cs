using System.Text.Json.Serialization;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>What gives a chain its orders.</summary>
internal enum ChainStatus
{
    Unreviewed,
    Structure,
    Rule,
    Invalid,
}

/// <summary>One way from a failure, a boundary deviation or another ordered event to an ordered event.</summary>
/// <param name="Steps">The events on it, from the ordered event back.</param>
/// <param name="Text">The same in plain words, from the cause on.</param>
/// <param name="Status">What gives it its orders.</param>
/// <param name="Causal">The order that it reaches with no further failure; null if it is invalid.</param>
/// <param name="Limiting">The highest order that it can reach; null if it is invalid.</param>
/// <param name="Unprotected">The loops that give no protection against it.</param>
/// <param name="Reason">Why it has these orders.</param>
/// <param name="CouldAdd">
/// If it is unreviewed, the most that a review could add to the frequency of a hazard, per hour.
/// </param>
internal sealed record CauseChain(
    IReadOnlyList<string> Steps,
    string Text,
    ChainStatus Status,
    int? Causal,
    int? Limiting,
    IReadOnlyList<string> Unprotected,
    string Reason,
    double? CouldAdd
)
{
    /// <summary>The event that a rule for it would name.</summary>
    [JsonIgnore]
    public string Via { get; init; } = "";
}

/// <summary>The chains of one ordered event: the unreviewed ones first, by how much they could matter.</summary>
/// <param name="HighestOrder">The top of its order set.</param>
/// <param name="Protection">The loops of order 1, order 2 and so on.</param>
/// <param name="ChainCount">How many it has, listed or not.</param>
/// <param name="UnreviewedChains">How many of them are unreviewed.</param>
/// <param name="Chains">Those that are listed.</param>
internal sealed record OrderedEvent(
    int HighestOrder,
    IReadOnlyList<IReadOnlyList<string>> Protection,
    double ChainCount,
    double UnreviewedChains,
    IReadOnlyList<CauseChain> Chains
);

/// <summary>Every cause chain of a plant with its orders, for review.</summary>
internal sealed record ChainReview(IReadOnlyDictionary<string, OrderedEvent> Events)
{
    /// <summary>Shared among the ordered events.</summary>
    public const int MostListed = 20_000;

    /// <param name="plant">The plant.</param>
    /// <param name="notes">Takes the warnings and assumptions.</param>
    /// <param name="context">The limits, cancellation, progress and cache.</param>
    /// <param name="only">One ordered event; by default all.</param>
    public static ChainReview Of(Plant plant, Notes notes, AnalysisContext context, Deviation? only = null) =>
        Synthesiser.Deep(() =>
        {
            var trees = new PlantTrees(plant, context);
            var wanted = trees
                .OrderedEvents.Where(each => only is null || each.Deviation?.IsCaseOf(only.Mild) == true)
                .ToList();
            if (only is not null && wanted.Count == 0)
            {
                var hint = Spelling.Hint(only.ToString(), trees.OrderedEvents.Select(each => each.Name));
                throw new InputException(new Place("--event"), $"no loop gives {only} orders; {hint}");
            }

            PlantWarnings.OfRules(trees, notes);
            var stakes = new ChainStakes(plant, trees, notes, context);
            var events = wanted
                .Select(each => KeyValuePair.Create(each.Name, Review(trees, each, stakes, MostListed / wanted.Count)))
                .OrderByDescending(each => (float?)each.Value.Chains.Max(chain => chain.CouldAdd))
                .ThenBy(each => each.Key, StringComparer.Ordinal)
                .ToList();
            if (
                events.Where(each => each.Value.Chains.Count < each.Value.ChainCount).Select(each => each.Key).ToList()
                is [_, ..] cut
            )
            {
                notes.Warn(
                    "chains-left-out",
                    Words.FirstFew(cut),
                    $"Only {Words.Count(MostListed / wanted.Count, "chain")} of each event are "
                        + "listed and ranked. Name one event with --event for more. A rule for an event near the top "
                        + "settles many chains at once."
                );
            }

            PlantWarnings.OfFeedbacks([.. wanted.Where(trees.HasCutChains).Select(each => each.Name)], notes);
            return new ChainReview(new OrderedDictionary<string, OrderedEvent>(events));
        });

    private static OrderedEvent Review(PlantTrees trees, PlantEvent ordered, ChainStakes stakes, int most)
    {
        var (orderSet, branches) = (trees.OrderingOf(ordered).OrderSet, trees.ChainsOf(ordered));
        var chains = branches
            .OrderBy(each => trees.CountChains(each.Branch))
            .SelectMany(each => ChainPath.Through(each.Branch).Select(path => (each.ChainOrders, Path: path)))
            .Take(most)
            .Select(each =>
                Describe(
                    orderSet,
                    each.ChainOrders,
                    each.Path,
                    each.ChainOrders.IsUnreviewed ? stakes.Of(ordered, each.Path) : null
                )
            )
            .OrderBy(chain => chain.Status)
            .ThenByDescending(chain => (float?)chain.CouldAdd)
            .ThenBy(chain => string.Join('\n', chain.Steps), StringComparer.Ordinal);
        return new OrderedEvent(
            orderSet.Highest,
            [
                .. Enumerable
                    .Range(1, orderSet.Highest)
                    .Select(order => orderSet.ProtectionOf(order)?.Loops.Distinct().ToList() ?? []),
            ],
            branches.Sum(each => trees.CountChains(each.Branch)),
            branches.Where(each => each.ChainOrders.IsUnreviewed).Sum(each => trees.CountChains(each.Branch)),
            [.. chains]
        );
    }

    private static CauseChain Describe(OrderSet orderSet, ChainOrders ruling, ChainPath path, double? couldAdd)
    {
        var status = ruling switch
        {
            { Rule.IsInvalid: true } => ChainStatus.Invalid,
            { Rule: not null } => ChainStatus.Rule,
            _ => ruling.IsUnreviewed ? ChainStatus.Unreviewed : ChainStatus.Structure,
        };
        var defeated = orderSet.LoopsIn(ruling.Defeated).Select(loop => loop.Tag).ToList();
        var blind = orderSet.LoopsIn(ruling.Lost & ~ruling.Defeated).Select(loop => loop.Tag).ToList();
        string?[] reasons =
        [
            ruling.IsUnreviewed ? "unreviewed" : null,
            ruling.Rule is { } rule
                ? $"rule for {rule.Via[0]}" + (rule.Reason is null ? "" : $": {rule.Reason}")
                : null,
            defeated.Count > 0 ? $"defeats {Words.List(defeated)}"
            : status == ChainStatus.Structure ? "stops the flow"
            : null,
            blind.Count > 0 ? $"{Words.List(blind)} cannot act on it" : null,
        ];
        var (causal, limiting) =
            status == ChainStatus.Invalid ? (null, null) : ((int?)ruling.Causal, (int?)ruling.Limiting);
        var reason = string.Join("; ", reasons.OfType<string>());
        return new CauseChain(
            path.Steps,
            path.Text,
            status,
            causal,
            limiting,
            [.. defeated, .. blind],
            reason,
            couldAdd
        )
        {
            Via = path.Ends[0].Fault?.Name ?? path.Ends[0].Caption?.Event?.Name ?? "",
        };
    }
}
