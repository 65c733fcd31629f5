using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.FaultTrees.Solvers;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>
/// Finds everything that was asked for about one tree, and says in the notes what could not be found.
/// </summary>
internal sealed class TreeAnalysis(FaultTree tree, AnalysisOptions options, Notes notes, AnalysisContext context)
{
    private const int MostSorted = 1000;
    private const int MostNamed = 8;

    // The exact diagram gets most of the time, since bounds close quickly at first. They leave a little for the output.
    private const double ExactShare = 0.75;
    private const double BoundsShare = 0.8;

    /// <summary>A grid that is given must have been made for this tree's events, among others.</summary>
    public static TreeResult Run(
        FaultTree tree,
        AnalysisOptions options,
        Notes notes,
        AnalysisContext context,
        MissionGrid? grid = null
    ) => new TreeAnalysis(tree.Trim(), options, notes, context.About(tree.Name)).Run(grid);

    private TreeResult Run(MissionGrid? given)
    {
        var data = HasData() ? new EventData(tree.Events, options.MissionTime.Hours) : null;
        var result = new TreeResult(tree)
        {
            Events = data?.AtMissionTime(),
            HasPeriodicTests = data?.Program.HasPeriodicTests ?? false,
        };
        var budget = context.NewBudget();
        var modules = Preprocessing.Split(tree, budget);
        DecisionDiagram diagram;
        try
        {
            diagram = DecisionDiagram.Compile(tree.Events.Count, modules, budget.Share(ExactShare));
        }
        catch (LimitException limit)
        {
            return result with { Bounds = Bound(result, modules, limit, budget.Share(BoundsShare)) };
        }

        CutSetFamily? family = null;
        result = result with
        {
            CutSets = options.ProbabilityOnly ? null : FindCutSets(diagram, result.Events, out family),
        };
        if (data is null || result.Events is not { } events)
        {
            return result;
        }

        var grid = data.Program.Timed.Count == 0 ? null : given ?? MissionGrid.Of(data.Program, data.MissionTime);
        result = result with
        {
            Probability = diagram.Probability(events),
            Profile = grid is null ? null : FindProfile(diagram, data, grid),
            Importance = options.Importance
                ? FindImportance(diagram, new TreeProblem(modules, events, WantsEffects: true), family)
                : null,
        };
        if ((result.Profile?.Peak ?? result.Probability) == 0)
        {
            notes.Warn(
                "never-occurs",
                tree.Name,
                "Its probability is 0. Check for a house event, a constant, a negation or a probability of 0 that "
                    + "rules it out."
            );
        }

        return Sample(result, diagram, data, grid);
    }

    private bool HasData()
    {
        var missing = tree.Events.Where(basicEvent => basicEvent.Probability is null).ToList();
        if (missing.Count == 0)
        {
            return true;
        }

        var names = Words.FirstFew(missing.Select(basicEvent => Words.Quote(basicEvent.Name)), MostNamed);
        if (options.ProbabilityOnly || options.Truncation.CutOff > 0)
        {
            throw new InputException(
                missing[0].Place,
                $"there is no probability for {names}; add one, such as <float value=\"0.001\"/>"
            );
        }

        notes.Warn(
            "no-probability",
            tree.Name,
            $"There is no probability for {names}, so there is none for the top event. Cut sets are ranked by order."
        );
        return false;
    }

    private Bounds Bound(TreeResult result, IReadOnlyList<Module> modules, LimitException limit, Budget budget)
    {
        var refusal = new LimitException($"{tree.Name}: {limit.Message}; raise the time limit or the memory limit");

        // Bounds at one instant would flatter a tree with periodic tests.
        if (result is not { Events: { } events, HasPeriodicTests: false })
        {
            throw refusal;
        }

        Bounds bounds;
        try
        {
            bounds = new BoundsSolver().Solve(new TreeProblem(modules, events), budget).Bounds;
        }
        catch (LimitException)
        {
            throw refusal;
        }

        notes.Warn(
            "bounds-only",
            tree.Name,
            $"There is no exact result: {limit.Message}. The probability is proven to lie between the bounds; use the "
                + "upper one. "
                + "Cut sets, importance and sampling need the exact diagram. A higher limit of time or memory "
                + "narrows the bounds."
        );
        return bounds;
    }

    private CutSetResult? FindCutSets(DecisionDiagram diagram, double[]? events, out CutSetFamily family)
    {
        if (!diagram.IsCoherent)
        {
            notes.Assume(
                $"{tree.Name} has negation. Its probability is exact; its cut sets drop the negated events, so they "
                    + "overstate it."
            );
        }

        try
        {
            var budget = context.NewBudget();
            family = diagram.MinimalCutSets(budget);
            var weights = events ?? [.. tree.Events.Select(_ => 1.0)];
            var byOrder = family.CountByOrder(weights, options.Truncation, budget);
            var isStreamed = options.CutSets == AnalysisOptions.AllCutSets && byOrder.Sum() > MostSorted;
            var listed = family.MostProbable(
                isStreamed ? options.ListedBesideStream : options.CutSets,
                weights,
                options.Truncation,
                budget
            );
            var cutSets = new CutSetResult(
                family.Count,
                options.Truncation,
                byOrder,
                listed,
                isStreamed ? new PackedCutSets(family.Graph, weights, options.Truncation) : null
            );
            if (options.Truncation != Truncation.None && cutSets.Count < family.Count)
            {
                notes.Warn(
                    "cut-sets-truncated",
                    tree.Name,
                    $"The cut-off that was asked for leaves out {Words.Count(family.Count - cutSets.Count, "cut set")} "
                        + "of "
                        + $"{Words.Number(family.Count)}. The probability and the importance still count them all."
                );
            }

            return cutSets;
        }
        catch (LimitException limit)
        {
            throw new LimitException(
                $"{tree.Name}: no cut sets, since {limit.Message}; raise the limit, list fewer, or skip them"
            );
        }
    }

    private TimeProfile FindProfile(DecisionDiagram diagram, EventData data, MissionGrid grid)
    {
        var profile = OverTime.Of(diagram, data, grid, context);
        notes.Assume($"The mission time is {options.MissionTime}. Cut sets and importance are for that instant.");
        grid.WarnOfUnknownJumps(tree.Name, notes);
        if (profile.Frequency is null)
        {
            notes.Assume(
                $"{tree.Name} has no failure frequency: that needs a tree without negation, "
                    + "and a failure rate for each event that changes with time."
            );
        }
        else if (Array.Exists(data.Program.Outputs, step => !data.Program.Steps[step].IsTimed))
        {
            notes.Assume(
                "An event with a fixed probability is a standing condition. It starts no failure, "
                    + "so the frequency is too low if in truth it can."
            );
        }

        return profile;
    }

    private Importance[] FindImportance(DecisionDiagram diagram, TreeProblem problem, CutSetFamily? cutSets)
    {
        var importance = ImportanceMeasures.Of(
            DiagramSolver.Evaluate(diagram, problem),
            problem.Events,
            cutSets,
            context.NewBudget()
        );
        if (
            diagram.IsCoherent
            && cutSets is not null
            && importance.Count(measures => measures.FussellVesely is null) is > 0 and var missing
        )
        {
            notes.Warn(
                "fussell-vesely-unfinished",
                tree.Name,
                $"The exact Fussell–Vesely importance of {Words.Count(missing, "event")} takes too much work. "
                    + "It lies between criticality and diagnosis."
            );
        }

        return importance;
    }

    private TreeResult Sample(TreeResult result, DecisionDiagram diagram, EventData data, MissionGrid? grid)
    {
        if (data.Program.HasDeviates)
        {
            notes.Assume(
                "Point results take each uncertain value at its mean. Where events share one, the true mean can be "
                    + "higher; "
                    + "sampling finds it."
            );
        }
        else if (options.Samples > 0)
        {
            notes.Warn(
                "no-deviates",
                tree.Name,
                "No event has a random deviate, so every sample gives the same probability."
            );
        }

        if (options.Samples == 0)
        {
            return result;
        }

        var atEnd = Sampling.Of(diagram, data, null, options.Samples, options.Seed, context);
        var ofMean =
            result.HasPeriodicTests && grid is not null
                ? Sampling.Of(diagram, data, grid, options.Samples, options.Seed, context)
                : null;
        if ((ofMean ?? atEnd).Clamped is > 0 and var clamped)
        {
            notes.Warn(
                "samples-clamped",
                tree.Name,
                $"In {Words.Count(clamped, "sample")} a probability fell outside 0 to 1, and was moved to the nearer "
                    + "end."
            );
        }

        return result with
        {
            Uncertainty = atEnd,
            UncertaintyOfMean = ofMean,
        };
    }
}
