using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Analysis;

/// <summary>What to find for each tree, and within what limits.</summary>
internal sealed record AnalysisOptions
{
    public const int AllCutSets = int.MaxValue;

    public Duration MissionTime { get; init; } = Duration.FromYears(1);

    public bool ProbabilityOnly { get; init; }

    /// <summary>How many of the most probable cut sets to list.</summary>
    public int CutSets { get; init; } = 100;

    public Truncation Truncation { get; init; } = Truncation.None;

    public bool Importance { get; init; }

    /// <summary>How many samples of the uncertain values to draw; 0 for none.</summary>
    public int Samples { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>In bytes.</summary>
    public long MemoryLimit { get; init; } = Limits.DefaultMemory;

    /// <summary>For a tree's probability; its cut sets and its importance may each take as long again.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(1);

    public CancellationToken Cancellation { get; init; }

    public Action<string>? Progress { get; init; }

    public Budget NewBudget(string subject) =>
        new()
        {
            Memory = MemoryLimit,
            Time = TimeLimit,
            Cancellation = Cancellation,
            Progress = Progress is null ? null : doing => Progress($"{subject}: {doing}"),
        };
}
