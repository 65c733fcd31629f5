using System.Collections.Concurrent;
using Parapet.Core.Nets.Exact;
using Parapet.Core.Nets.Simulation;

namespace Parapet.Core.Nets;

/// <summary>Both solvers for one reward variable, with the answers that they have given. It is thread-safe.</summary>
internal sealed class RewardSolver(Slice slice)
{
    private const int MostKept = 256;

    private readonly ExactSolver exact = new(slice);
    private readonly Lazy<Simulator> simulator = new(() => new Simulator(slice));
    private readonly ConcurrentDictionary<Plan, (Estimate? Estimate, string? Obstacle)> solved = new();
    private readonly ConcurrentDictionary<(Plan, SimulationGoal), Estimate> simulated = new();

    public Slice Slice => slice;

    /// <summary>The exact value, or else a clause that says why there is none.</summary>
    public (Estimate? Estimate, string? Obstacle) Solve(Plan plan) => Remember(solved, plan, () =>
        {
            try
            {
                return (exact.Solve(plan), null);
            }
            catch (NotExactException obstacle)
            {
                return (null, obstacle.Message);
            }
        });

    /// <summary>As <see cref="ExactSolver.SolveOnce"/>; null if there is no exact value.</summary>
    public double? SolveOnce(Plan plan)
    {
        try
        {
            return exact.SolveOnce(plan);
        }
        catch (NotExactException)
        {
            return null;
        }
    }

    public Estimate Simulate(Plan plan, SimulationGoal goal) =>
        Remember(simulated, (plan, goal), () => simulator.Value.Solve(plan, goal));

    private static TValue Remember<TKey, TValue>(
        ConcurrentDictionary<TKey, TValue> answers,
        TKey key,
        Func<TValue> solve
    )
        where TKey : notnull
    {
        if (answers.TryGetValue(key, out var known))
        {
            return known;
        }

        if (answers.Count >= MostKept)
        {
            answers.Clear();
        }

        return answers[key] = solve();
    }
}
