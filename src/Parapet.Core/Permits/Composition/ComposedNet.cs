using System.Collections.Concurrent;
using Parapet.Core.Nets;
using Parapet.Core.Nets.Simulation;

namespace Parapet.Core.Permits.Composition;

/// <summary>
/// The net of some barriers. It holds no times, ages or deviations, so that it serves every permit that selects them.
/// </summary>
internal sealed class ComposedNet
{
    private const int ProbingRuns = 400;

    private readonly ConcurrentDictionary<(string Barrier, string Metric), Lazy<RewardSolver>> solvers = new();
    private readonly IReadOnlyDictionary<(string Barrier, string Metric), NetExpression> rewards;
    private readonly Lazy<Slice>? whole;

    /// <param name="net">The subnets but for the timelines.</param>
    /// <param name="timelines">Makes those.</param>
    /// <param name="rewards">The reward variable of each metric.</param>
    /// <param name="recoversAtOnce">Whether some recovery takes no time.</param>
    public ComposedNet(
        Net net,
        Timelines timelines,
        IReadOnlyDictionary<(string Barrier, string Metric), NetExpression> rewards,
        bool recoversAtOnce
    )
    {
        Net = net;
        Timelines = timelines;
        this.rewards = rewards;
        whole =
            recoversAtOnce || net.HasCircularChecks ? new(() => new Slice(net, NetExpression.False, whole: true)) : null;
    }

    public Net Net { get; }

    public Timelines Timelines { get; }

    public RewardSolver SolverOf(Barrier barrier, Metric metric) =>
        solvers
            .GetOrAdd((barrier.Name, metric.Name), key => new(() => new RewardSolver(new Slice(Net, rewards[key]))))
            .Value;

    /// <summary>
    /// A metric is often settled before a loop of instantaneous activities starts, so a net that could hold one is
    /// searched.
    /// </summary>
    public void CheckForLoops(Scenario scenario)
    {
        if (whole?.Value is { } slice)
        {
            new Simulator(slice).Probe(new NetPlan(slice, scenario.Permit.Hours, Timelines.Of(scenario)), ProbingRuns);
        }
    }
}
