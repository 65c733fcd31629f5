using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Contraction;
using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Solvers;

/// <summary>
/// Solves each module exactly, by its diagram or by contraction. What a diagram will cost cannot be told beforehand,
/// but what a contraction will can. So the diagram is built until it has cost a share of that, and is then given up.
/// The costs are counted in steps, so the choice is the same on every machine that stays within the time limit.
/// </summary>
internal sealed class CheapestSolver : ITreeSolver
{
    // About what one core does in a second on a large diagram.
    private const double DiagramStepsPerSecond = 1e7;

    // A round of this many steps takes about as long as it does to load and compile the code of the contraction.
    private const long LeastRound = 1 << 18;

    // Annealing takes as long as a round of this many steps, and seldom saves more than the factor that follows.
    private const long PlanningRound = 1 << 22;
    private const double MostSavedByAnnealing = 128;

    // A diagram that is wanted for itself gets a round of this share of the time limit. The race as a whole takes about
    // three times its last round.
    private const double WantedShare = 0.125;

    public TreeSolution Solve(TreeProblem problem, Budget budget)
    {
        var evaluators = new List<IModuleEvaluator>();
        var diagrams = new List<ModuleDiagram>();
        foreach (var module in problem.Modules)
        {
            evaluators.Add(Choose(module, problem, budget));
            if (evaluators[^1] is DiagramEvaluator { Diagram: var diagram })
            {
                diagrams.Add(diagram);
            }
        }

        return diagrams.Count == evaluators.Count
            ? DiagramSolver.Evaluate(new DecisionDiagram(problem.Events.Length, diagrams), problem, budget)
            : ContractionSolver.Evaluate(evaluators, problem, budget);
    }

    private static IModuleEvaluator Choose(Module module, TreeProblem problem, Budget budget)
    {
        using var race = new OrderRace(module, budget);
        var wanted = problem.WantsDiagram ? budget.Time.TotalSeconds * WantedShare * DiagramStepsPerSecond : 0;
        var hasFailed = false;
        if ((Race(Math.Max(LeastRound, race.PlanningRound)) ?? Race(RoundBeforePlanning(race.Planner))) is { } early)
        {
            return new DiagramEvaluator(early);
        }

        var plan = race.Planner?.Plan(problem.WantsEffects, budget);
        var seconds = (plan?.Cost ?? double.PositiveInfinity) / StepCost.PerSecond;
        if (plan is null || seconds > budget.Time.TotalSeconds * budget.Threads)
        {
            return new DiagramEvaluator(Race(double.PositiveInfinity) ?? throw budget.OutOfMemory());
        }

        return Race(seconds * DiagramStepsPerSecond / 2) is { } late
            ? new DiagramEvaluator(late)
            : new ContractedModule(module, plan);

        ModuleDiagram? Race(double steps)
        {
            try
            {
                return hasFailed ? null : race.RunUntil((long)Math.Min(Math.Max(steps, wanted), OrderRace.LastRound));
            }
            catch (LimitException) when (budget.Remaining > TimeSpan.Zero)
            {
                // The memory has run out for the diagram, and may still do for a contraction.
                hasFailed = true;
                return null;
            }
        }
    }

    private static double RoundBeforePlanning(ContractionPlanner? planner)
    {
        var steps = (planner?.FirstCost ?? double.PositiveInfinity) / StepCost.PerSecond * DiagramStepsPerSecond / 2;
        return Math.Min(steps / 2, Math.Max(PlanningRound, steps / MostSavedByAnnealing));
    }
}
