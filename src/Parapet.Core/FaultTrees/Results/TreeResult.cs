namespace Parapet.Core.FaultTrees.Results;

/// <summary>Proven limits on a probability.</summary>
internal sealed record Bounds(double Lower, double Upper)
{
    /// <summary>A share of the value that is far more than sums of positive terms can lose to rounding.</summary>
    public const double Rounding = 1e-10;

    public static Bounds AllowingForRounding(double lower, double upper) =>
        new(lower * (1 - Rounding), Math.Min(1, upper * (1 + Rounding)));
}

/// <summary>What was found for a top event or a sequence. What was not asked for, or not found, is null.</summary>
/// <param name="Title">What to call it.</param>
/// <param name="BasicEvents">The events that it rests on. Cut sets and importance go by their indices.</param>
internal record ProbabilityResult(string Title, IReadOnlyList<BasicEvent> BasicEvents)
{
    /// <summary>Exact, at the mission time.</summary>
    public double? Probability { get; init; }

    /// <summary>In place of the probability, when no exact method fits the limits.</summary>
    public Bounds? Bounds { get; init; }

    /// <summary>
    /// If it was found by contraction: the share of the probability that rounding can at most have moved.
    /// </summary>
    public double? ContractionError { get; init; }

    public bool HasPeriodicTests { get; init; }

    /// <summary>Null if nothing changes with time.</summary>
    public TimeProfile? Profile { get; init; }

    /// <summary>The probability within each phase, if the model has phases.</summary>
    public IReadOnlyList<PhaseResult> Phases { get; init; } = [];

    /// <summary>
    /// Each event's probability at the mission time, or the highest that any case gives it. Null if one has no data.
    /// </summary>
    public double[]? Events { get; init; }

    public CutSetResult? CutSets { get; init; }

    public IReadOnlyList<Importance>? Importance { get; init; }

    public SampleSummary? Uncertainty { get; init; }

    /// <summary>The uncertainty of the mean over the mission, for trees with periodic tests.</summary>
    public SampleSummary? UncertaintyOfMean { get; init; }

    /// <summary>For a sequence whose initiating event has a frequency.</summary>
    public FrequencyResult? Frequency { get; init; }
}

/// <summary>
/// The probability at the mission time, given that the plant is in this phase. Null if only bounds are known.
/// </summary>
internal sealed record PhaseResult(MissionPhase Phase, double? Probability);

/// <summary>How often a sequence occurs, or several together.</summary>
/// <param name="Value">At the mission time.</param>
/// <param name="Unit">That of the initiating event.</param>
/// <param name="IsUpperBound">Whether only bounds are known, so that the value is the upper one.</param>
/// <param name="Mean">Over the mission; null if nothing changes with time.</param>
/// <param name="Uncertainty">Of the mean if there are periodic tests, or else of the value.</param>
internal sealed record FrequencyResult(
    double Value,
    FrequencyUnit Unit,
    bool IsUpperBound = false,
    double? Mean = null,
    SampleSummary? Uncertainty = null
);

/// <summary>What was found for a top event.</summary>
internal sealed record TreeResult : ProbabilityResult
{
    public TreeResult(FaultTree tree, ProbabilityResult found)
        : base(found) => Tree = tree;

    /// <summary>The tree as it is defined, with only the gates that it uses and the result's events.</summary>
    public FaultTree Tree { get; }
}

/// <summary>What was found for a sequence. Its probability is given its initiating event.</summary>
internal sealed record SequenceResult : ProbabilityResult
{
    public SequenceResult(string initiator, string name, ProbabilityResult found)
        : base(found)
    {
        Initiator = initiator;
        Name = name;
    }

    public string Initiator { get; }

    public string Name { get; }
}

/// <summary>Several sequences together.</summary>
/// <param name="Name">Their common name, or that of their consequence.</param>
/// <param name="Sequences">Which they are.</param>
/// <param name="Frequency">Null unless each has one, in units that can be added.</param>
/// <param name="Probability">Null unless they follow one initiating event, and each has one.</param>
internal sealed record SequenceTotal(
    string Name,
    IReadOnlyList<SequenceName> Sequences,
    FrequencyResult? Frequency,
    double? Probability
);

/// <summary>What was found for a whole model.</summary>
internal sealed record ModelResult(
    AnalysisOptions Options,
    IReadOnlyList<TreeResult> Trees,
    IReadOnlyList<SequenceResult> Sequences
)
{
    /// <summary>
    /// By the name of the sequence, over all initiating events. Empty if no sequence has a frequency.
    /// </summary>
    public IReadOnlyList<SequenceTotal> Totals { get; init; } = [];

    public IReadOnlyList<SequenceTotal> Consequences { get; init; } = [];
}
