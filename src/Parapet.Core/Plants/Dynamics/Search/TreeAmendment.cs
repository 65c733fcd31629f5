using Parapet.Core.Execution;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Dynamics.Search;

/// <summary>
/// A hazard's trees with what the simulation found, and an account of that; null if it is not simulated.
/// </summary>
internal sealed record AmendedHazard(SynthesisedHazard Trees, SimulationSummary? Summary);

/// <summary>
/// Brings the simulation into the trees of the normal state. Every reached set joins the tree. An initiator's own sets
/// give way only if all its chains lie within the model and every one of its sets was decided.
/// </summary>
internal sealed class TreeAmendment
{
    private readonly SizedPlant sized;
    private readonly HazardFindings findings;
    private readonly PlantTrees trees;
    private readonly TreeNode? reviewed;
    private readonly TreeNode? worst;
    private readonly Dictionary<Fault, HashSet<PlantEvent>> chains;
    private readonly HashSet<Fault> settled = [];
    private readonly List<TreeNode?> reachedBranches = [];
    private readonly List<TreeNode?> doubtfulBranches = [];
    private readonly List<SimulatedScenario> scenarios = [];
    private readonly List<ReachedSet> reached = [];
    private readonly List<IReadOnlyList<string>> marginal = [];
    private readonly List<string> contradicted = [];

    private TreeAmendment(SizedPlant sized, ModeTrees normal, HazardFindings findings, AnalysisContext context)
    {
        this.sized = sized;
        this.findings = findings;

        // The synthesised trees are shared, and developing an event changes its network, so this works on copies.
        trees = new PlantTrees(EventNetwork.Of(sized.Plant.Structure), context);
        Network = normal.Network;
        reviewed = normal.Tree is null ? null : Factory.Adopt(normal.Tree);
        worst = normal.Worst is null ? null : Factory.Adopt(normal.Worst);
        chains = StartingChains.EventsAbove([reviewed, worst]);
    }

    private EventNetwork Network { get; }

    private TreeFactory Factory => trees.Factory;

    public static AmendedHazard Of(Plant plant, Hazard hazard, AnalysisContext context)
    {
        var synthesised = SynthesisedHazard.Of(plant, hazard.Events, context);
        var isOwn = plant.Hazards.Any(each => each.Name == hazard.Name && each.Events.SequenceEqual(hazard.Events));
        if (
            plant.Sizes is not { } sizes
            || !isOwn
            || !CutSetSearcher.Of(plant, sizes, context).TryGetValue(hazard.Name, out var findings)
        )
        {
            return new AmendedHazard(synthesised, null);
        }

        var sized = new SizedPlant(plant, sizes, Margins.Stated);
        return new TreeAmendment(sized, synthesised.Modes[0], findings, context).Amend(synthesised, hazard);
    }

    private AmendedHazard Amend(SynthesisedHazard synthesised, Hazard hazard)
    {
        foreach (var (name, found) in findings.Simulated)
        {
            Take(FaultOf(name), found);
        }

        foreach (var (name, upset) in findings.NotSimulated.Where(each => chains.ContainsKey(FaultOf(each.Key))))
        {
            scenarios.Add(
                new SimulatedScenario(name.ToString(), InitiatorStatus.NotSimulated, null, upset.Obstacle)
                {
                    MissingKey = upset.MissingKey,
                    InTree = true,
                }
            );
        }

        var top = new Caption(hazard.EventText, $"{hazard.Event.Deviation?.Describe()}, by synthesis or by simulation");
        var simulated = Factory.Or(
            new Caption($"{hazard.EventText} simulated", "the simulation reaches the limit"),
            reachedBranches
        );
        var worstLeft = StartingChains.Without(worst, settled.Contains, Factory);
        var tree = Consistent(Factory.Or(top, StartingChains.Without(reviewed, settled.Contains, Factory), simulated));
        var atWorst = Consistent(Factory.Or(top, [worstLeft, simulated, .. doubtfulBranches]));

        var open = synthesised.Modes.Count > 1 ? synthesised.UnreviewedChains : CountOpenChains(worstLeft);
        var summary = new SimulationSummary(scenarios, reached, marginal, findings.Runs)
        {
            ChainsSettled = Math.Max(0, synthesised.UnreviewedChains - open),
            Contradicted = contradicted,
        };
        var amended = synthesised with
        {
            Modes = [synthesised.Modes[0] with { Tree = tree, Worst = atWorst }, .. synthesised.Modes.Skip(1)],
            UnreviewedChains =
                open + scenarios.Count(each => each.Status is InitiatorStatus.Marginal or InitiatorStatus.Undecided),
        };
        return new AmendedHazard(amended, summary);
    }

    private Fault FaultOf(EventName name) => Network.Faults[name.Tag, name.ToString()[(name.Tag.Length + 1)..]];

    private TreeNode? Consistent(TreeNode? tree) => new TreeExpander(Network, Factory).Consistency.Enforce(tree);

    private void Take(Fault initiator, InitiatorFindings found)
    {
        foreach (var set in found.Sets)
        {
            Take(initiator, set);
        }

        var doubtful = found
            .Sets.Where(set => set.Status is SetStatus.Marginal or SetStatus.Undecided)
            .MaxBy(set => set.Status);
        var reason = doubtful is null ? ReasonToKeep(initiator) : ReasonOf(doubtful);
        var status = doubtful?.Status switch
        {
            SetStatus.Marginal => InitiatorStatus.Marginal,
            SetStatus.Undecided => InitiatorStatus.Undecided,
            _ when reason is null => InitiatorStatus.Simulated,
            _ => InitiatorStatus.Kept,
        };
        if (status == InitiatorStatus.Simulated)
        {
            settled.Add(initiator);
        }

        if (chains.ContainsKey(initiator) || found.Sets.Any(set => set.Status != SetStatus.Unsearched))
        {
            scenarios.Add(
                new SimulatedScenario(initiator.Name, status, found.SafetyTime, reason)
                {
                    ResponseTime = found.ResponseTime,
                    Relief = found.Relief,
                    InTree = chains.ContainsKey(initiator),
                    Reaches = found.Sets.Any(set => set.Status == SetStatus.Reached),
                }
            );
        }
    }

    private void Take(Fault initiator, SetFinding set)
    {
        var enablers = set.Enablers.Select(FaultOf).ToList();
        List<string> events = [initiator.Name, .. enablers.Select(enabler => enabler.Name)];
        var branch = Guarded(enablers, Factory.Leaf(initiator));
        if (set.Status == SetStatus.Reached)
        {
            HashSet<Fault> all = [initiator, .. enablers];
            var isRuledOut = !StartingChains.Occurs(worst, all);
            reachedBranches.Add(branch);
            reached.Add(new ReachedSet(events, set.Time ?? 0, !StartingChains.Occurs(reviewed, all), isRuledOut));
            if (
                isRuledOut
                && sized.Plant.Rules.Any(rule =>
                    (rule.IsInvalid || rule.Limiting is not null) && Names(rule.Via, initiator)
                )
            )
            {
                contradicted.Add(initiator.Name);
            }

            return;
        }

        doubtfulBranches.Add(branch);
        if (set.Status == SetStatus.Marginal)
        {
            marginal.Add(events);
        }
        else if (set.Status == SetStatus.Unsearched)
        {
            // The tree's own sets that are too large to have been searched stay.
            reachedBranches.Add(
                Guarded(enablers, StartingChains.Without(reviewed, other => other != initiator, Factory))
            );
        }
    }

    private static string ReasonOf(SetFinding set)
    {
        var others =
            set.Enablers.Count == 0
                ? ""
                : $"with {Findings.Words.List(set.Enablers.Select(name => name.ToString()))}, ";
        return others + (set.Reason ?? "only the harsh run passes the limit");
    }

    private TreeNode? Guarded(List<Fault> enablers, TreeNode? demand) =>
        enablers.Count == 0 ? demand : Factory.Guard(Factory.And(null, [.. enablers.Select(GateOf)]), demand);

    // A loop fails to act by its own failure, by its slave's, or by the loss of a utility or of the way that it opens.
    private TreeNode? GateOf(Fault enabler)
    {
        if (
            enabler.Loop is not { } loop
            || trees.OrderedEvents.FirstOrDefault(each => each.OrderSet?.Loops.Any(one => one.Tag == loop.Tag) == true)
                is not { } ordered
        )
        {
            return Factory.Leaf(enabler);
        }

        var ways = trees.OrderingOf(ordered).Authority.FailuresToAct(ordered.OrderSet!.LoopNamed(loop.Tag));
        return Factory.Or(
            null,
            ways.Select(way => Network.Faults[way.Tag, way.Mode]).Prepend(enabler).Distinct().Select(Factory.Leaf)
        );
    }

    /// <summary>Null if the runs can stand in place of the initiator's own cut sets.</summary>
    private string? ReasonToKeep(Fault initiator)
    {
        var events = chains.GetValueOrDefault(initiator) ?? [];
        if (
            events
                .Select(each => each.Deviation)
                .OfType<Deviation>()
                .FirstOrDefault(deviation => !IsInModel(deviation)) is
            { } outside
        )
        {
            return $"a chain of it passes through {outside}, which the model does not have";
        }

        var specific = sized.Plant.Loops.Select(loop => loop.DefeatedBy);
        var beyondLoops = sized.Plant.Rules.Where(rule => !rule.IsInvalid && rule.Causal != 0).Select(rule => rule.Via);
        return beyondLoops.Concat(specific).Any(names => Names(names, initiator))
            ? "a rule or a specific failure says more of it"
            : null;
    }

    private bool Names(IEnumerable<EventName> names, Fault initiator)
    {
        var deviations = (chains.GetValueOrDefault(initiator) ?? [])
            .Select(each => each.Deviation)
            .Append(initiator.Arrival)
            .OfType<Deviation>()
            .ToList();
        return names.Any(name =>
            name.Deviation is { } named
                ? deviations.Exists(each => each.IsCaseOf(named))
                : name.ToString() == initiator.Name
        );
    }

    private bool IsInModel(Deviation deviation) =>
        sized.Instruments.ProbeOf(deviation.Of) switch
        {
            null => false,
            Equations.LineProbe line => deviation.Word != Word.Reverse || !line.Path.IsForced,
            _ => true,
        };

    /// <summary>The unreviewed chains that begin at something which the worst tree still holds.</summary>
    private double CountOpenChains(TreeNode? worstLeft)
    {
        var left = StartingChains.EventsAbove([worstLeft]);
        var failures = left.Keys.Select(fault => fault.Name).ToHashSet();
        var ordered = left
            .Values.SelectMany(events => events)
            .Select(each => each.OrderSet?.Deviation)
            .OfType<Deviation>()
            .ToHashSet();
        bool IsLeft(TreeNode end) =>
            end.Fault is { } fault
                ? failures.Contains(fault.Name)
                : end.Caption?.Event?.OrderSet is { } orders && ordered.Contains(orders.Deviation);

        var count = 0.0;
        foreach (
            var group in ordered
                .SelectMany(deviation => trees.ChainsOf(trees.Network.Of(deviation)))
                .Where(group => group.Orders.IsUnreviewed)
        )
        {
            count += group.Branch.Fold<double>(
                (node, inputs) =>
                    node.Type switch
                    {
                        NodeType.Leaf or NodeType.Base => IsLeft(node) ? 1 : 0,
                        NodeType.Or => inputs.Sum(),
                        _ => inputs.Aggregate(1.0, (product, input) => product * input),
                    }
            );
        }

        return count;
    }
}
