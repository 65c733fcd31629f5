using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Physics;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>
/// Lists a plant's chains, and ranks the unreviewed ones by how much a review could add to a hazard's frequency: the
/// frequency of the cause, times the probability that the hazard follows once nothing holds the ordered event.
/// </summary>
internal sealed class ChainListing(Plant plant, Notes notes, AnalysisContext context)
{
    private readonly FailureBook book = new(plant, context);
    private readonly Dictionary<Deviation, double> passages = [];
    private readonly Dictionary<string, double> frequencies = [];

    public ChainReview Review(Deviation? only, Place place)
    {
        var modes = SynthesisedHazard.NetworksOf(plant).ConvertAll(network => new PlantTrees(network, context));
        var all = modes[0].Network.Scheme.OrderSets.Select(orders => orders.Deviation).ToList();
        var wanted = all.FindAll(each => only is null || each.IsCaseOf(only.Mild));
        if (only is not null && wanted.Count == 0)
        {
            var hint = Spelling.Hint(only.ToString(), all.Select(each => each.ToString()));
            throw new InputException(place, $"no loop gives {only} orders; {hint}");
        }

        notes.Add(PlantWarnings.OfStructure(plant, context));
        var names = wanted.Select(each => each.ToString()).ToHashSet();
        var questions = new OrderedDictionary<string, IReadOnlyList<ReviewQuestion>>();
        foreach (var hazard in plant.Hazards)
        {
            questions[hazard.Name] = Weigh(hazard).FindAll(question => names.Contains(question.Event));
        }

        var most = ChainReview.MostListed / Math.Max(1, wanted.Count);
        var events = wanted.ToDictionary(each => each.ToString(), each => List(each, modes, most));
        var cut = events
            .Where(each => each.Value.Chains.Count == most && most < each.Value.ChainCount)
            .Select(each => each.Key)
            .ToList();
        if (cut.Count > 0)
        {
            notes.Warn(
                "chains-left-out",
                Words.FirstFew(cut),
                $"Only {Words.Count(most, "chain")} of each event are listed and ranked. Ask for one event to see "
                    + "more. The "
                    + "questions cover them all."
            );
        }

        var ranked = events
            .OrderByDescending(each => (float?)each.Value.Chains.Max(chain => chain.CouldAdd))
            .ThenBy(each => each.Key, StringComparer.Ordinal);
        return new ChainReview(new OrderedDictionary<string, OrderedEvent>(ranked), questions);
    }

    private static CauseChain Describe(OrderSet orderSet, ChainOrders orders, ChainPath path, double? couldAdd)
    {
        var status = orders switch
        {
            { Rule.IsInvalid: true } => ChainStatus.Invalid,
            { Rule: not null } => ChainStatus.Rule,
            { IsUnreviewed: true } => ChainStatus.Unreviewed,
            _ => ChainStatus.Structure,
        };
        var defeated = orderSet.LoopsIn(orders.Defeated).Select(loop => loop.Tag).ToList();
        var unable = orderSet.LoopsIn(orders.Lost & ~orders.Defeated).Select(loop => loop.Tag).ToList();
        List<string> reasons = orders switch
        {
            { IsUnreviewed: true } => ["unreviewed"],
            { IsHeld: true } => ["its cause is being held by a control loop"],
            { Rule: { Reason: null } rule } => [$"rule for {rule.Via[0]}"],
            { Rule: { } rule } => [$"rule for {rule.Via[0]}: {rule.Reason}"],
            _ when defeated.Count + unable.Count == 0 => ["stops the flow"],
            _ => [],
        };
        reasons.AddRange(defeated.Count > 0 ? [$"defeats {Words.List(defeated)}"] : []);
        reasons.AddRange(unable.Count > 0 ? [$"{Words.List(unable)} cannot make up for it"] : []);
        var chain = new CauseChain(
            path.Steps,
            path.Text,
            status,
            orders.Causal,
            orders.Limiting,
            [.. defeated, .. unable],
            string.Join("; ", reasons),
            couldAdd
        )
        {
            Via = path.Via,
        };
        return status == ChainStatus.Invalid ? chain with { Causal = null, Limiting = null } : chain;
    }

    // Notes what each ordered event means to the hazard, and returns the hazard's questions.
    private List<ReviewQuestion> Weigh(Hazard hazard)
    {
        var synthesised = SynthesisedHazard.Of(plant, hazard.Events, context.About(hazard.Name));
        List<TreeEstimate> Estimates(Pass pass) =>
            HazardModel
                .Weigh(synthesised, pass, book, [], context, fillsGaps: true)
                .ConvertAll(mode => new TreeEstimate(mode));
        foreach (var estimate in Estimates(Pass.Tree))
        {
            foreach (var node in estimate.Nodes)
            {
                if (node.Caption is { Event.OrderSet.Deviation: var ordered } caption)
                {
                    passages[ordered] = Math.Max(estimate.PassageOf(node), passages.GetValueOrDefault(ordered));
                    frequencies[caption.Name] = Math.Max(
                        estimate.FrequencyOf(node),
                        frequencies.GetValueOrDefault(caption.Name)
                    );
                }
            }
        }

        return ReviewQuestion.AllOf(synthesised, Estimates(Pass.Worst));
    }

    private OrderedEvent List(Deviation ordered, List<PlantTrees> modes, int most)
    {
        context.Report($"listing the chains of {ordered}");
        var chains = new OrderedDictionary<string, CauseChain>();
        var count = 0.0;
        var unreviewed = 0.0;
        foreach (var trees in modes.Where(trees => trees.Network.Scheme.OrderSetOf(ordered) is not null))
        {
            var plantEvent = trees.Network.Of(ordered);
            var groups = trees.ChainsOf(plantEvent).OrderBy(group => trees.CountChains(group.Branch)).ToList();
            count = Math.Max(count, groups.Sum(group => trees.CountChains(group.Branch)));
            unreviewed = Math.Max(
                unreviewed,
                groups.Sum(group => group.Orders.IsUnreviewed ? trees.CountChains(group.Branch) : 0)
            );
            foreach (var (orders, branch) in groups)
            {
                foreach (var path in ChainPath.Through(branch).Take(most - chains.Count))
                {
                    double? couldAdd = orders.IsUnreviewed ? StakeOf(ordered, path, trees) : null;
                    var chain = Describe(trees.OrderingOf(plantEvent).OrderSet, orders, path, couldAdd);
                    chains.TryAdd($"{string.Join('\n', path.Steps)}\n{chain.Reason}", chain);
                }
            }
        }

        var orderSet = modes[0].OrderingOf(modes[0].Network.Of(ordered)).OrderSet;
        IReadOnlyList<string> LoopsOf(int order) => [.. orderSet.ProtectionOf(order)?.Loops.Distinct() ?? []];
        var ranked = chains
            .Values.OrderBy(chain => chain.Status)
            .ThenByDescending(chain => (float?)chain.CouldAdd)
            .ThenBy(chain => string.Join('\n', chain.Steps), StringComparer.Ordinal);
        return new OrderedEvent(
            orderSet.Highest,
            [.. Enumerable.Range(1, orderSet.Highest).Select(LoopsOf)],
            Math.Max(count, chains.Count),
            unreviewed,
            [.. ranked]
        );
    }

    // In a study with no hazards, each ordered event counts as one.
    private double StakeOf(Deviation ordered, ChainPath path, PlantTrees trees)
    {
        notes.Assume(
            "Chains and questions are ranked by a quick estimate that takes branches as independent. It may err either "
                + "way."
        );
        var passage = plant.Hazards.Count == 0 ? 1 : passages.GetValueOrDefault(ordered);
        return passage == 0 ? 0 : passage * path.Ends.Min(end => FrequencyOf(end, trees));
    }

    private double FrequencyOf(TreeNode end, PlantTrees trees)
    {
        var name = end.Caption?.Name ?? "";
        if (end.Fault is not { } fault)
        {
            return frequencies.GetValueOrDefault(
                name,
                plant.Hazards.Count == 0 ? FailureFigures.Nominal.Frequency ?? 0 : 0
            );
        }

        if (!frequencies.TryGetValue(name, out var frequency))
        {
            var breakdown = new Breakdown(book, trees.Expander, [fault], [], context) { FillsGaps = true };
            var estimate = new TreeEstimate(new TreeWithData(1, end, breakdown));
            frequencies[name] = frequency = estimate.FrequencyOf(end);
            if (estimate.UsesNominal)
            {
                notes.Assume(FailureFigures.NominalUse + " They only rank the chains, and may err either way.");
            }
        }

        return frequency;
    }
}
