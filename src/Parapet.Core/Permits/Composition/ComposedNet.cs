using Parapet.Core.Execution;
using Parapet.Core.Nets;
using Parapet.Core.Nets.Simulation;
using Parapet.Core.Nets.Solving;

namespace Parapet.Core.Permits.Composition;

/// <summary>An event or a metric, by its barrier and its name there.</summary>
internal readonly record struct NameInBarrier(string Barrier, string Name);

/// <summary>
/// The net of some barriers. It holds no times, ages or deviations, so that it serves every permit that selects them.
/// </summary>
/// <param name="net">The subnets but for the timelines.</param>
/// <param name="timelines">Makes those.</param>
/// <param name="rewards">The reward variable of each metric.</param>
/// <param name="recoversAtOnce">Whether some recovery takes no time.</param>
internal sealed class ComposedNet(
    Net net,
    Timelines timelines,
    IReadOnlyDictionary<NameInBarrier, NetExpression> rewards,
    bool recoversAtOnce
)
{
    private const int ProbingRuns = 400;

    private readonly Cache<NameInBarrier, RewardSolver> solvers = new();
    private readonly Lazy<Slice> whole = new(() => new Slice(net, NetExpression.False, whole: true));

    public Net Net => net;

    public Timelines Timelines => timelines;

    /// <summary>
    /// Whether some item still detects in the mode of an external fault, which may then hide a worse one.
    /// </summary>
    public required bool HasMildExternalFault { get; init; }

    /// <summary>See <see cref="HelpfulLosses"/>.</summary>
    public required HashSet<string> MayHelpWhenLost { get; init; }

    public RewardSolver SolverOf(Barrier barrier, Metric metric)
    {
        var kind = metric.Kind == MetricKind.Holds ? RewardKind.Condition : RewardKind.Event;
        return solvers.GetOrAdd(new NameInBarrier(barrier.Name, metric.Name), name => new RewardSolver(
            new Slice(net, rewards[name]),
            kind
        ));
    }

    /// <summary>
    /// A metric is often settled before a loop of instantaneous activities starts, so a net that could hold one is
    /// searched.
    /// </summary>
    public void CheckForLoops(WorkScenario scenario, AnalysisContext context)
    {
        if (recoversAtOnce || net.HasCircularChecks)
        {
            var plan = new NetPlan(whole.Value, scenario.Permit.Hours, timelines.Of(scenario));
            new Simulator(whole.Value).Probe(plan, ProbingRuns, context);
        }
    }
}
