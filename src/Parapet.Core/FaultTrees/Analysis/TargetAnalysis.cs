using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.FaultTrees.Solvers;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>
/// Finds everything that was asked for about a top event or a sequence, and says in the notes what could not be found.
/// </summary>
internal sealed class TargetAnalysis(
    AnalysisTarget target,
    AnalysisOptions options,
    Notes notes,
    AnalysisContext context
)
{
    private const int MostNodesIfQuick = 1 << 16;

    private readonly TargetNotes say = new(target, options, notes);

    /// <summary>
    /// Tighter limits for a first try beside other targets. Where they are reached, it throws and gives no bounds.
    /// </summary>
    public AnalysisContext? Trial { get; init; }

    /// <summary>Given if the model has other targets.</summary>
    public SharedModules? Shared { get; init; }

    private AnalysisContext Solving => Trial ?? context;

    public ProbabilityResult Run()
    {
        var data = HasData() ? new CaseData(target.Cases, options.MissionTime.Hours) : null;
        var result = new ProbabilityResult(target.Title, target.Shown.Events)
        {
            HasPeriodicTests = data?.Program.HasPeriodicTests ?? false,
        };
        var effort = ChooseEffort(data);
        var cases = Solve(data, effort, result.HasPeriodicTests);
        var sums = new TargetSums(target, cases);
        if (data is not null)
        {
            result = sums.Fill(result);
            say.HowItWasSolved(result, cases);
        }

        CutSetFamily?[] families = [];
        if (effort == CutSetEffort.Full || (effort == CutSetEffort.IfQuick && HaveDiagrams(cases, MostNodesIfQuick)))
        {
            result = result with { CutSets = FindCutSets(cases, sums.Scale, out families) };
        }
        else if (effort == CutSetEffort.IfQuick)
        {
            say.CutSetsWereSkipped();
        }

        if (data is null || result.Probability is null)
        {
            return result;
        }

        result = FollowOverTime(result, data, new TargetCurves(target, data, cases, context));
        return options.Importance
            ? result with
            {
                Importance = FindImportance(result, cases, sums.Scale, families),
            }
            : result;
    }

    private bool HaveDiagrams(SolvedCase[] cases, int mostNodes = int.MaxValue) =>
        cases.Take(target.OwnCount).All(each => each.Diagram?.NodeCount <= mostNodes);

    private bool HasData()
    {
        var missing = new List<BasicEvent>();
        foreach (var each in target.Cases)
        {
            missing.AddRange(each.Logic.Events.Where(basicEvent => basicEvent.Probability is null));
        }

        if (missing.Count > 0)
        {
            say.DataIsMissing(missing);
        }

        return missing.Count == 0;
    }

    private CutSetEffort ChooseEffort(CaseData? data)
    {
        if (options.ProbabilityOnly)
        {
            return CutSetEffort.None;
        }

        return target.IsSequence && data is not null && !options.AsksForDetail
            ? CutSetEffort.IfQuick
            : CutSetEffort.Full;
    }

    private SolvedCase[] Solve(CaseData? data, CutSetEffort effort, bool hasPeriodicTests)
    {
        // Bounds at one instant would flatter a tree with periodic tests.
        var solving = new CaseSolving(
            Solving.NewBudget,
            Shared,
            isTrial: Trial is not null,
            mayBound: !hasPeriodicTests
        );
        var manyPoints = options.Samples > 0 || data?.Program.Timed.Count > 0;
        var own = new CaseRequest(effort, options.Importance, manyPoints);
        var ofInitiator = new CaseRequest(CutSetEffort.None, Importance: false, manyPoints);
        var cases = new SolvedCase[data is null ? target.OwnCount : target.Cases.Count];
        try
        {
            for (var index = 0; index < cases.Length; index++)
            {
                var request = index < target.OwnCount ? own : ofInitiator;
                cases[index] = data is null
                    ? solving.SolveWithoutData(target.Cases[index].Logic)
                    : solving.Solve(data, index, request);
            }
        }
        catch (LimitException limit)
        {
            throw new LimitException($"{target.Title}: {limit.Message}; raise the time limit or the memory limit");
        }

        return cases;
    }

    private CutSetResult? FindCutSets(SolvedCase[] cases, double scale, out CutSetFamily?[] families)
    {
        // A search gives what it has when its budget ends, so it must have the whole budget.
        var budget = HaveDiagrams(cases) ? Solving.NewBudget() : context.NewBudget();
        var listing = new CutSetListing(target, cases, scale, options, budget);
        try
        {
            var cutSets = listing.Run();
            families = listing.Families;
            say.AboutCutSets(cutSets, cases, listing.SearchedDownTo);
            return cutSets;
        }
        catch (LimitException limit) when (target.IsSequence && Trial is null)
        {
            families = [];
            say.CutSetsDoNotFit(limit);
            return null;
        }
        catch (LimitException limit)
        {
            throw new LimitException(
                $"{target.Title}: no cut sets, since {limit.Message}; raise the limit, list fewer, or skip them"
            );
        }
    }

    private ProbabilityResult FollowOverTime(ProbabilityResult result, CaseData data, TargetCurves curves)
    {
        var grid = MissionGrid.Of(data.Program, data.MissionTime);
        if (grid is not null && curves.CanAfford(grid.Times.Count))
        {
            var (profile, meanFrequency) = curves.OverTime(grid);
            var frequency = result.Frequency is { } known ? known with { Mean = meanFrequency } : null;
            result = result with { Profile = profile, Frequency = frequency };
            grid.WarnOfUnknownJumps(target.Title, notes);
        }
        else if (grid is not null)
        {
            say.CurveIsTooDear(result);
        }

        say.AboutProbability(result, data);
        var gridOfMean = result.HasPeriodicTests ? grid : null;
        return options.Samples == 0 ? result : Sample(result, curves, gridOfMean);
    }

    private ProbabilityResult Sample(ProbabilityResult result, TargetCurves curves, MissionGrid? grid)
    {
        if (!curves.CanAfford(options.Samples * (1.0 + (grid?.Times.Count ?? 0))))
        {
            say.SamplesAreTooDear();
            return result;
        }

        var atEnd = curves.Sample(null, options.Samples, options.Seed);
        var ofMean = grid is null ? null : curves.Sample(grid, options.Samples, options.Seed);
        say.AboutSamples((ofMean ?? atEnd).Probability);
        var spread = ofMean ?? atEnd;
        var frequency = result.Frequency is { } known ? known with { Uncertainty = spread.Frequency } : null;
        return result with
        {
            Uncertainty = atEnd.Probability,
            UncertaintyOfMean = ofMean?.Probability,
            Frequency = frequency,
        };
    }

    private Importance[]? FindImportance(
        ProbabilityResult result,
        SolvedCase[] cases,
        double scale,
        CutSetFamily?[] families
    )
    {
        if (result.Events is not { } events || cases.Take(target.OwnCount).Any(each => each.Solution?.Effects is null))
        {
            say.ImportanceIsTooDear();
            return null;
        }

        var measures = new ImportanceMeasures(events.Length);
        var budget = context.NewBudget();
        var hasUnions = true;
        for (var index = 0; index < target.OwnCount; index++)
        {
            var family = families.ElementAtOrDefault(index);
            hasUnions &= family is not null && cases[index].Diagram?.IsCoherent == true;
            measures.Add(cases[index], scale * cases[index].Factor, target.EventIndices[index], family, budget);
        }

        var importance = measures.ToMeasures(events);
        if (hasUnions)
        {
            say.AboutFussellVesely(importance.Count(each => each.FussellVesely is null));
        }

        return importance;
    }
}
