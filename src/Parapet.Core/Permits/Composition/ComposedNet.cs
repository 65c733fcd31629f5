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
/// <param name="Net">The subnets but for the timelines.</param>
/// <param name="Names">The barriers and items that it stands for.</param>
/// <param name="Timelines">Makes the timelines.</param>
/// <param name="Rewards">The reward variable of each metric, by the position of its barrier and its name.</param>
/// <param name="RecoversAtOnce">Whether some recovery takes no time.</param>
internal sealed record ComposedNet(
    Net Net,
    NetNames Names,
    Timelines Timelines,
    IReadOnlyList<Dictionary<string, NetExpression>> Rewards,
    bool RecoversAtOnce
)
{
    private const int ProbingRuns = 400;

    private readonly Cache<MetricPosition, RewardSolver> solvers = new();
    private readonly Lazy<Slice> whole = new(() => new Slice(Net, NetExpression.False, whole: true));

    /// <summary>
    /// Whether some item still detects in the mode of an external fault, which may then hide a worse one.
    /// </summary>
    public required bool HasMildExternalFault { get; init; }

    /// <summary>See <see cref="HelpfulLosses"/>.</summary>
    public required HashSet<string> MayHelpWhenLost { get; init; }

    /// <summary>The same net and solvers, standing for other barriers and items of the same shape.</summary>
    public ComposedNet For(NetNames others)
    {
        var items = Names.Items.Zip(others.Items).ToDictionary();
        var barriers = Names.Barriers.Zip(others.Barriers).ToDictionary();
        return this with
        {
            Names = others,
            Timelines = Timelines.Renamed(items, barriers),
            MayHelpWhenLost = [.. MayHelpWhenLost.Select(name => items[name])],
        };
    }

    public RewardSolver SolverOf(Barrier barrier, Metric metric)
    {
        var kind = metric.Kind == MetricKind.Holds ? RewardKind.Condition : RewardKind.Event;
        var position = new MetricPosition(Names.Barriers.IndexOf(barrier.Name), metric.Name);
        return solvers.GetOrAdd(position, _ => new RewardSolver(
            new Slice(Net, Rewards[position.Barrier][position.Name]),
            kind
        ));
    }

    /// <summary>
    /// A metric is often settled before a loop of instantaneous activities starts, so a net that could hold one is
    /// searched.
    /// </summary>
    public void CheckForLoops(WorkScenario scenario, AnalysisContext context)
    {
        if (RecoversAtOnce || Net.HasCircularChecks)
        {
            var plan = new NetPlan(whole.Value, scenario.Permit.Hours, Timelines.Of(scenario));
            new Simulator(whole.Value).Probe(plan, ProbingRuns, context);
        }
    }

    private sealed record MetricPosition(int Barrier, string Name);
}
