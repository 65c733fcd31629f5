using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.FaultTrees.Solvers;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>How hard to try for cut sets.</summary>
internal enum CutSetEffort
{
    None,

    /// <summary>They were not asked for, and are given if they cost little.</summary>
    IfQuick,
    Full,
}

/// <summary>What is wanted of a case beside its probability.</summary>
internal sealed record CaseRequest(CutSetEffort CutSets, bool Importance, bool ManyPoints);

/// <summary>
/// Solves one case by the cheapest exact method, and failing that bounds it. Events that are certain or impossible are
/// folded into the logic, unless cut sets or importance need them.
/// </summary>
/// <param name="newBudget">Gives the budget of each step.</param>
/// <param name="shared">The modules of the model's other targets, if it has any.</param>
/// <param name="isTrial">
/// Whether the budgets are short ones, under which nothing that is wanted may be given up.
/// </param>
/// <param name="mayBound">Whether bounds will do.</param>
internal sealed class CaseSolving(Func<Budget> newBudget, SharedModules? shared, bool isTrial, bool mayBound)
{
    // The exact methods get most of the time, since bounds close quickly at first. They leave a little for the output.
    private const double ExactShare = 0.75;
    private const double BoundsShare = 0.8;
    private const long QuickRound = 1 << 15;

    private readonly CheapestSolver solver = new() { Shared = shared, InsistsOnDiagram = isTrial };

    /// <summary>Only the logic, for its cut sets.</summary>
    public SolvedCase SolveWithoutData(FaultTree logic)
    {
        var budget = newBudget();
        var modules = Preprocessing.Split(logic, budget);
        var weights = new double[logic.Events.Count];
        weights.AsSpan().Fill(1);
        return new SolvedCase(weights, 1, null)
        {
            Modules = modules,
            Diagram = DecisionDiagram.Compile(weights.Length, modules, budget),
        };
    }

    public SolvedCase Solve(CaseData data, int index, CaseRequest request)
    {
        var logic = data.Cases[index].Logic;
        var events = data.EventsOf(index, data.AtMissionTime).ToArray();
        var certain = data.FindCertainEvents(index);
        var solved = new SolvedCase(events, data.FactorOf(index, data.AtMissionTime), null);
        var wantsDiagram = request.CutSets == CutSetEffort.Full || request.ManyPoints;
        var needsEveryEvent = request.CutSets == CutSetEffort.Full || request.Importance;
        if (needsEveryEvent || certain is null)
        {
            var budget = newBudget();
            var modules = Preprocessing.Split(logic, budget);
            var whole = new TreeProblem(modules, events, request.Importance, wantsDiagram);
            var solution = certain is null ? SolveOrBound(whole, budget) : TrySolve(whole, budget);
            solved = solved with { Solution = solution, Modules = modules, Diagram = solution?.Diagram };
        }

        if (solved.Solution is null)
        {
            var budget = newBudget();
            var folded = new TreeProblem(
                Preprocessing.Split(logic, budget, certain),
                events,
                WantsDiagram: request.ManyPoints
            );
            solved = solved with { Solution = SolveOrBound(folded, budget) };
        }

        return request.CutSets == CutSetEffort.IfQuick && solved.Modules is null
            ? WithQuickDiagram(solved, logic)
            : solved;
    }

    private SolvedCase WithQuickDiagram(SolvedCase solved, FaultTree logic)
    {
        var budget = newBudget();
        try
        {
            var modules = Preprocessing.Split(logic, budget);
            return solved with
            {
                Diagram = DecisionDiagram.TryCompile(logic.Events.Count, modules, QuickRound, budget),
            };
        }
        catch (LimitException) when (!isTrial)
        {
            return solved;
        }
    }

    private TreeSolution? TrySolve(TreeProblem problem, Budget budget)
    {
        try
        {
            return solver.Solve(problem, budget);
        }
        catch (LimitException) when (!isTrial)
        {
            return null;
        }
    }

    private TreeSolution SolveOrBound(TreeProblem problem, Budget budget)
    {
        try
        {
            return solver.Solve(problem, budget.Share(ExactShare));
        }
        catch (LimitException limit) when (mayBound && !isTrial)
        {
            try
            {
                return new BoundsSolver().Solve(problem, budget.Share(BoundsShare)) with
                {
                    WhyNotExact = limit.Message,
                };
            }
            catch (LimitException)
            {
                throw new LimitException(limit.Message);
            }
        }
    }
}
