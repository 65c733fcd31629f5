using Parapet.Core.Execution;
using Parapet.Core.Nets.Exact;
using Parapet.Core.Nets.Simulation;

namespace Parapet.Core.Nets.Solving;

/// <summary>An exact value, or else the reason why there is none.</summary>
internal sealed record ExactOutcome(Estimate? Estimate, string? Obstacle = null, bool IsOverBudget = false);

/// <summary>Both solvers for one reward variable, with the answers that they have given. It is thread-safe.</summary>
internal sealed class RewardSolver(Slice slice, RewardKind kind)
{
    private const int MostKept = 256;

    private readonly ExactSolver exact = new(slice);
    private readonly Lazy<Simulator> simulator = new(() => new Simulator(slice));
    private readonly Cache<ExactRequest, ExactOutcome> solved = new(MostKept);
    private readonly Cache<SimulationRequest, Estimate> simulated = new(MostKept);

    public Slice Slice => slice;

    public RewardKind Kind => kind;

    /// <summary>As <see cref="ExactSolver.Solve"/>, within so much work.</summary>
    public ExactOutcome Solve(NetPlan plan, double allowedWork, AnalysisContext context) =>
        Solve(new ExactRequest(plan, allowedWork, null, 0), context);

    /// <summary>As <see cref="ExactSolver.SolveWorst"/>, within so much work.</summary>
    public ExactOutcome SolveWorst(
        NetPlan plan,
        Checkpoints checkpoints,
        int refinement,
        double allowedWork,
        AnalysisContext context
    ) => Solve(new ExactRequest(plan, allowedWork, checkpoints, refinement), context);

    public Estimate Simulate(NetPlan plan, SimulationGoal goal, AnalysisContext context) =>
        simulated.GetOrAdd(
            new SimulationRequest(plan, goal),
            _ => simulator.Value.Solve(plan, goal, context),
            context.Cancellation
        );

    /// <summary>About how much work a simulation would take, in the units of <see cref="WorkMeter"/>.</summary>
    public double PredictSimulation(NetPlan plan, SimulationGoal goal, AnalysisContext context) =>
        WorkMeter.WorkOfFiring * simulator.Value.PredictFirings(plan, goal, context);

    private ExactOutcome Solve(ExactRequest request, AnalysisContext context) =>
        solved.GetOrAdd(request, _ => TrySolve(request, context), context.Cancellation);

    private ExactOutcome TrySolve(ExactRequest request, AnalysisContext context)
    {
        var meter = new WorkMeter(request.AllowedWork, context);
        try
        {
            return new ExactOutcome(
                request.Checkpoints is { } checkpoints
                    ? exact.SolveWorst(request.Plan, kind, checkpoints, request.Refinement, meter)
                    : exact.Solve(request.Plan, meter)
            );
        }
        catch (NotExactException obstacle)
        {
            return new ExactOutcome(null, obstacle.Message, obstacle.IsOverBudget);
        }
    }

    private sealed record ExactRequest(NetPlan Plan, double AllowedWork, Checkpoints? Checkpoints, int Refinement);

    private sealed record SimulationRequest(NetPlan Plan, SimulationGoal Goal);
}
