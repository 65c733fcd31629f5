using Parapet.Core.Execution;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Simulation;

/// <summary>What some runs found.</summary>
internal sealed class RunTotals(int choicePoints, int stretches)
{
    public HitStatistics Statistics { get; } = new(choicePoints);

    public WeightSum Hits => Statistics.Hits;

    /// <summary>The hits by the stretch of the work in which they began.</summary>
    public WeightSum[] HitsByStretch { get; } = [.. Enumerable.Range(0, stretches).Select(_ => new WeightSum())];

    public long Runs { get; set; }

    public long UnbiasedRuns { get; set; }

    public long Firings { get; set; }

    /// <summary>Whether any run had a choice to make.</summary>
    public bool HasChosen { get; set; }

    public void Add(RunTotals other)
    {
        Statistics.Add(other.Statistics, 1);
        for (var stretch = 0; stretch < HitsByStretch.Length; stretch++)
        {
            HitsByStretch[stretch].Add(other.HitsByStretch[stretch]);
        }

        Runs += other.Runs;
        UnbiasedRuns += other.UnbiasedRuns;
        Firings += other.Firings;
        HasChosen |= other.HasChosen;
    }
}

/// <summary>
/// Runs batches in parallel. Each has a random stream of its own and they are added in order, whichever thread ran
/// them.
/// </summary>
internal sealed class BatchRunner(
    ActivityIndex activityIndex,
    RunPlan plan,
    SimulationGoal goal,
    AnalysisContext context
)
{
    public const int BatchRuns = 256;

    private readonly Budget budget = context.NewBudget();
    private long streams;

    public RunPlan Plan => plan;

    public long Runs { get; private set; }

    public long Firings { get; private set; }

    public bool IsSpent => Runs + BatchRuns > goal.MostRuns || Firings >= goal.MostFirings;

    public bool IsHalfSpent => 2 * Runs >= goal.MostRuns || 2 * Firings >= goal.MostFirings;

    /// <summary>As many of some batches as the limit of work leaves room for, and at least one.</summary>
    public int Affordable(int batches)
    {
        var runsByFirings = (goal.MostFirings - Firings) * (double)Runs / (Firings + 1);
        return (int)Math.Clamp(Math.Min(goal.MostRuns - Runs, runsByFirings) / BatchRuns, 1, batches);
    }

    public RunTotals Run(Mixture mixture, int batches, int runsEach, bool learns)
    {
        var totals = new RunTotals[batches];
        InOrder.For(batches, context, batch => totals[batch] = RunBatch(mixture, streams + batch, runsEach, learns));
        for (var batch = 1; batch < batches; batch++)
        {
            totals[0].Add(totals[batch]);
        }

        streams += batches;
        Runs += totals[0].Runs;
        Firings += totals[0].Firings;
        return totals[0];
    }

    private RunTotals RunBatch(Mixture mixture, long stream, int runs, bool learns)
    {
        var sampler = new Sampler(mixture, new SeededRandom(goal.Seed, stream));
        var game = new TokenGame(activityIndex, plan, sampler);
        var totals = new RunTotals(learns ? ActivityClocks.Points(activityIndex.Slice) : 0, plan.StretchEnds.Length);
        for (var run = 0; run < runs; run++)
        {
            budget.Check();
            var weight = game.Run() ? sampler.Weight : 0;
            if (weight > 0)
            {
                AddHit(totals, weight, game.Onset);
                if (learns)
                {
                    sampler.AddChoicesTo(totals.Statistics, weight);
                }
            }

            totals.UnbiasedRuns += sampler.IsUnbiased ? 1 : 0;
        }

        totals.Runs = runs;
        totals.Firings = game.Firings;
        totals.HasChosen = sampler.HasChosen;
        return totals;
    }

    private void AddHit(RunTotals totals, double weight, double onset)
    {
        totals.Hits.Add(weight);
        totals.HitsByStretch[plan.StretchAt(onset)].Add(weight);
    }
}
