using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Results;

/// <summary>What to find for each tree.</summary>
internal sealed record AnalysisOptions
{
    public const int AllCutSets = int.MaxValue;

    public Duration MissionTime { get; init; } = Duration.FromYears(1);

    public bool ProbabilityOnly { get; init; }

    /// <summary>How many of the most probable cut sets to list.</summary>
    public int CutSets { get; init; } = 100;

    public Truncation Truncation { get; init; } = Truncation.None;

    public bool Importance { get; init; }

    /// <summary>
    /// Whether cut sets were asked for by name. If not, a sequence has them only where they cost little.
    /// </summary>
    public bool NamesCutSets { get; init; }

    /// <summary>Whether sequences are to have their cut sets whatever they cost.</summary>
    public bool AsksForDetail => NamesCutSets || Importance || !Truncation.TakesAll;

    /// <summary>How many samples of the uncertain values to draw; 0 for none.</summary>
    public int Samples { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>
    /// How many of the most probable cut sets to list too, when all were asked for and they are too many to sort. A
    /// report file shows these in place of the stream.
    /// </summary>
    public int ListedBesideStream { get; init; }
}
