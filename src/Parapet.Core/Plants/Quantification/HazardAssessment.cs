using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Search;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Synthesis;

namespace Parapet.Core.Plants.Quantification;

/// <summary>Works out the result of one hazard from its model.</summary>
internal static class HazardAssessment
{
    // A report opens a tree with the cut sets that make nearly all of its frequency.
    private const int LeastSetsInReport = 1000;

    public static HazardResult Run(
        Plant plant,
        Hazard hazard,
        SynthesisOptions options,
        Notes notes,
        AnalysisContext context
    )
    {
        var model = HazardModel.Of(plant, hazard, context);
        context = context.About(hazard.Name);
        context.Report("finding the cut sets");
        var book = new FailureBook(plant, context);
        var modes = HazardModel
            .Weigh(model.Synthesised, Pass.Tree, book, model.AsOne, context)
            .ConvertAll(mode => new ShownTree(mode, options.Detail, book, context));
        var isReport = options.Depth == Depth.Report;
        var cutSets = CutSetList.Of(modes, Math.Max(options.CutSets, isReport ? LeastSetsInReport : 0), context);
        var listed = cutSets.Listed.Take(options.CutSets).ToList();
        var drawn = DrawnTree.Of(modes, hazard.EventText);
        var worstModes = HazardModel.Weigh(model.Synthesised, Pass.Worst, book, [], context, fillsGaps: true);

        context.Report("ranking the events");
        var frequency = Known(model.Compiled, model.Tree is not null && model.IsFullyQuantified);
        var limitNotes = new Notes();
        var limited = frequency is null ? null : ControlSystemCredit.Limited(model, modes, limitNotes);
        var result = new HazardResult(hazard, drawn?.Tree)
        {
            TreeEvents = drawn?.EventCount ?? 0,
            CutSetCount = cutSets.Count,
            CutSets = [.. listed.Select(set => WithTime(set, model.Simulation))],
            Simulation = model.Simulation,
            LeadingCutSets = cutSets.Listed,
            CutSetEvents = FiguresOf(listed, drawn),
            Frequency = frequency,
            FrequencyWorst = new[]
            {
                frequency,
                Known(model.Worst, model.Tree is not null && model.Unquantified.Count == 0),
            }.Max(),
            FrequencyWithinControlLimits = limited,
            Doubts = [.. model.Doubts.Select(doubt => doubt.Reason)],
            UnreviewedChains = model.Synthesised.UnreviewedChains,
            Questions = ReviewQuestion.AllOf(model.Synthesised, worstModes.Select(mode => new TreeEstimate(mode))),
            Unquantified = Sorted(model.Unquantified.Select(each => each.Name)),
            SinglePoints = Sorted(
                modes
                    .Select(mode => mode.ByItems)
                    .OfType<TreeNode>()
                    .SelectMany(CutSetList.SinglePoints)
                    .Select(fault => fault.Name)
            ),
            SharedItems = SharedItemsOf(modes, model.Compiled),
            Importance = Rank(model.Compiled, frequency ?? 0),
            Trips = TripInHazard.AllOf(model),
            EventFigures = drawn?.EventFigures ?? [],
            GateFigures = isReport ? drawn?.FindGateFigures(frequency, context) ?? [] : [],
            Roles = RolesIn(model.Compiled),
            Reached = ReachedBy(worstModes.Concat(modes.Select(mode => mode.Mode))),
        };
        HazardWarnings.Of(result, model, book, modes, notes);
        notes.Add(limitNotes);
        SearchWarnings.Of(hazard, model.Simulation, notes);
        return result;
    }

    private static Dictionary<string, EventRoles> RolesIn(CompiledHazard compiled)
    {
        var roles = new Dictionary<string, EventRoles>();
        foreach (var each in compiled.Events)
        {
            roles[each.Name] = roles.GetValueOrDefault(each.Name) | each.Roles;
        }

        return roles;
    }

    private static HazardCutSet WithTime(HazardCutSet set, SimulationSummary? simulation)
    {
        var reached = simulation?.Reached.FirstOrDefault(each => each.Events.ToHashSet().SetEquals(set.Events));
        return set with { Time = reached?.Time };
    }

    // Zero is a result only if nothing is missing.
    private static double? Known(CompiledHazard compiled, bool isComplete)
    {
        var frequency = compiled.Frequency();
        return frequency > 0 || isComplete ? frequency : null;
    }

    private static List<string> Sorted(IEnumerable<string> names) =>
        [.. names.Distinct().Order(StringComparer.Ordinal)];

    private static HashSet<string> ReachedBy(IEnumerable<TreeWithData> modes)
    {
        HashSet<string> reached = [];
        foreach (var mode in modes)
        {
            foreach (var fault in mode.Tree?.Faults() ?? [])
            {
                reached.Add(fault.Name);
                reached.UnionWith(mode.Breakdown.Trees.Parts.Of(fault).Faults().Select(part => part.Name));
                reached.UnionWith(mode.Breakdown.BranchOf(fault).Faults().Select(part => part.Name));
            }
        }

        return reached;
    }

    private static SortedDictionary<string, GateFigure> FiguresOf(List<HazardCutSet> listed, DrawnTree? drawn)
    {
        var names = listed.SelectMany(set => set.Events).ToHashSet();
        var figures = new SortedDictionary<string, GateFigure>(StringComparer.Ordinal);
        for (var index = 0; index < drawn?.EventFigures.Count; index++)
        {
            var name = drawn.Tree.Events[index].Name;
            if (names.Contains(name) && drawn.EventFigures[index] != GateFigure.Unknown)
            {
                figures[name] = drawn.EventFigures[index];
            }
        }

        return figures;
    }

    private static List<SharedItem> SharedItemsOf(List<ShownTree> modes, CompiledHazard compiled)
    {
        var matters = compiled.Matters.Select(each => each.Name).ToHashSet();
        var items = new SortedDictionary<string, SharedItem>(StringComparer.Ordinal);
        foreach (var (part, holders) in modes.SelectMany(mode => mode.Mode.Breakdown.Shared))
        {
            var defeats = Sorted(holders.Where(holder => holder.IsFailureToAct).Select(holder => holder.Tag));
            if (defeats.Count > 0 && matters.Contains(part.Name))
            {
                var causes = holders
                    .Where(holder => !holder.IsFailureToAct && holder != part)
                    .Select(holder => holder.Name);
                items.TryAdd(part.Name, new SharedItem(part.Name, Sorted(causes), defeats));
            }
        }

        return [.. items.Values];
    }

    private static OrderedDictionary<string, EventImportance> Rank(CompiledHazard compiled, double frequency)
    {
        var ranked = new Dictionary<string, EventImportance>();
        var contributions = frequency > 0 ? compiled.Contributions() : [];
        foreach (var alike in Enumerable.Range(0, contributions.Length).GroupBy(index => compiled.Events[index].Name))
        {
            var contribution = Math.Min(frequency, alike.Sum(index => contributions[index]));
            if (contribution > 0)
            {
                ranked[alike.Key] = ImportanceOf(
                    [.. alike.Select(index => compiled.Events[index])],
                    contribution,
                    frequency
                );
            }
        }

        return new(
            ranked.OrderByDescending(each => (float)each.Value.Share).ThenBy(each => each.Key, StringComparer.Ordinal)
        );
    }

    // A failure that both initiates and enables is several events under one name.
    private static EventImportance ImportanceOf(List<HazardEvent> events, double contribution, double frequency)
    {
        var basic = events[0];
        var curve = basic.Roles == EventRoles.Disables ? basic.Unavailability : null;

        // A mode's demand is shown as often as the mode is entered, which the figures of the cut sets give.
        var own = basic.Fault.Mode == Modes.Demand ? null : events.Max(each => each.Frequency);
        return new EventImportance(
            own,
            events.Max(each => each.Unavailability?.Mean),
            contribution,
            contribution / frequency
        )
        {
            Source = basic.Source,
            SourceFunction = basic.Function?.Name,
            Function = curve is Unavailability.OfFunction ? basic.Function?.Name : null,
            Tested = curve as Unavailability.Tested,
        };
    }
}
