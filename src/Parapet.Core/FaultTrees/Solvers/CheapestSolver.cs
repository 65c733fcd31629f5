using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Contraction;
using Parapet.Core.FaultTrees.Diagrams;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.Findings;

namespace Parapet.Core.FaultTrees.Solvers;

/// <summary>
/// Solves each module exactly, by its diagram or by contraction. What a diagram will cost cannot be told beforehand,
/// but what a contraction will can. So the diagram is built until it has cost a share of that, and is then given up.
/// The costs are counted in steps, so the choice is the same on every machine that stays well within the time limit.
/// </summary>
internal sealed class CheapestSolver : ITreeSolver
{
    // About what one core does in a second on a large diagram.
    private const double DiagramStepsPerSecond = 1e7;

    // A round of this many steps takes about as long as it does to load and compile the code of the contraction.
    // Among several trees that is paid once.
    private const long LeastRound = 1 << 18;

    // Annealing takes as long as a round of this many steps, and seldom saves more than the factor that follows.
    private const long PlanningRound = 1 << 22;
    private const double MostSavedByAnnealing = 128;

    // A diagram that is wanted for itself gets a round of this share of the time limit. The race as a whole takes about
    // three times its last round.
    private const double WantedShare = 0.125;
    private const double LeastTimeLeft = 0.75;

    /// <summary>Given if the tree is one of several, which then share their modules.</summary>
    public SharedModules? Shared { get; init; }

    /// <summary>Whether a diagram that is wanted must be built, and may not be given up for a contraction.</summary>
    public bool InsistsOnDiagram { get; init; }

    public TreeSolution Solve(TreeProblem problem, Budget budget)
    {
        var evaluators = new List<IModuleEvaluator>();
        var diagrams = new List<ModuleDiagram>();
        foreach (var module in problem.Modules)
        {
            var compiled = Shared?.GetOrAdd(module.Circuit, problem, Compile, budget.Cancellation) ?? Compile();
            if (compiled.Diagram is { } own)
            {
                diagrams.Add(own with { Sources = Numbers.Map(own.Sources, variable => module.Sources[variable]) });
                evaluators.Add(new DiagramEvaluator(diagrams[^1]));
            }
            else if (compiled.Plan is { } plan)
            {
                evaluators.Add(new ContractedModule(module, plan));
            }

            CompiledModule Compile() =>
                Choose(module with { Sources = Numbers.UpTo(module.Sources.Length) }, problem, budget);
        }

        return diagrams.Count == evaluators.Count
            ? DiagramSolver.Evaluate(new DecisionDiagram(problem.Events.Length, diagrams), problem, budget)
            : ContractionSolver.Evaluate(evaluators, problem, budget);
    }

    private CompiledModule Choose(Module module, TreeProblem problem, Budget budget)
    {
        if (problem.WantsDiagram && InsistsOnDiagram)
        {
            return new CompiledModule(OrderRace.Run(module, budget), null);
        }

        using var race = new OrderRace(module, budget);
        var wanted = problem.WantsDiagram ? budget.Time.TotalSeconds * WantedShare * DiagramStepsPerSecond : 0;
        var hasFailed = false;
        var diagram = Race(Math.Max(Shared is null ? LeastRound : 0, race.PlanningRound));
        diagram ??= Race(RoundBeforePlanning(race.Planner));
        if (diagram is not null)
        {
            return new CompiledModule(diagram, null);
        }

        var plan = race.Planner?.Plan(problem.WantsEffects, budget);
        var seconds = (plan?.Cost ?? double.PositiveInfinity) / StepCost.PerSecond;
        if (seconds > budget.Time.TotalSeconds * budget.Threads)
        {
            return new CompiledModule(Race(double.PositiveInfinity) ?? throw budget.OutOfMemory(), null);
        }

        diagram = Race(seconds * DiagramStepsPerSecond / 2);
        return new CompiledModule(diagram, diagram is null ? plan : null);

        ModuleDiagram? Race(double steps)
        {
            try
            {
                return hasFailed ? null : RunRace(race, (long)Math.Min(steps, OrderRace.LastRound), wanted, budget);
            }
            catch (LimitException) when (budget.Remaining > TimeSpan.Zero)
            {
                // The memory has run out for the diagram, and may still do for a contraction.
                hasFailed = true;
                return null;
            }
        }
    }

    // A diagram that is wanted goes on for longer. A round takes as long as all before it, so on a slow machine it
    // stops while there is still time to contract.
    private static ModuleDiagram? RunRace(OrderRace race, long steps, double wanted, Budget budget)
    {
        var diagram = race.RunUntil(steps);
        for (var round = LeastRound; diagram is null && round <= wanted; round *= 2)
        {
            if (budget.Remaining < budget.Time * LeastTimeLeft)
            {
                break;
            }

            diagram = race.RunUntil(round);
        }

        return diagram;
    }

    private static double RoundBeforePlanning(ContractionPlanner? planner)
    {
        var steps = (planner?.FirstCost ?? double.PositiveInfinity) / StepCost.PerSecond * DiagramStepsPerSecond / 2;
        return Math.Min(steps / 2, Math.Max(PlanningRound, steps / MostSavedByAnnealing));
    }
}
