using Parapet.Core.FaultTrees.Expressions;

namespace Parapet.Core.FaultTrees;

/// <summary>
/// Fault trees and event trees over one set of basic events, which have the same index in every tree. Common-cause
/// groups are already expanded in them.
/// </summary>
/// <param name="Name">What to call it in a report.</param>
/// <param name="Tops">The top events.</param>
/// <param name="Sequences">The end states of each initiating event.</param>
internal sealed record RiskModel(string Name, IReadOnlyList<TopEvent> Tops, IReadOnlyList<Sequence> Sequences)
{
    /// <summary>Consequences, and groups of them.</summary>
    public IReadOnlyList<Consequence> Consequences { get; init; } = [];

    /// <summary>Those that take events out of cut sets. The others are already part of the logic.</summary>
    public IReadOnlyList<Substitution> Substitutions { get; init; } = [];

    public static RiskModel Of(string name, IReadOnlyList<FaultTree> trees) =>
        new(name, [.. trees.Select(TopEvent.Of)], []);
}

/// <summary>A top event. Its probability is the sum of its cases: one for each phase, or else the tree alone.</summary>
internal sealed record TopEvent(FaultTree Tree, IReadOnlyList<WeightedCase> Cases)
{
    public static TopEvent Of(FaultTree tree) => new(tree, [new WeightedCase(tree, [])]);
}

/// <summary>One case of a top event or a sequence: the probability of some logic, times some factors.</summary>
internal sealed record WeightedCase(FaultTree Logic, IReadOnlyList<Expression> Factors)
{
    /// <summary>The phase that it holds in. Its share of the time is among the factors.</summary>
    public MissionPhase? Phase { get; init; }

    /// <summary>What tells it from the other cases, such as the states along its path.</summary>
    public string? Label { get; init; }
}

/// <summary>A configuration in which the plant spends a share of its time.</summary>
internal sealed record MissionPhase(string Name, double TimeFraction);

/// <summary>
/// An end state of an event tree. Each case joins the paths to it that collect the same factors and data. Their sum is
/// its probability given the initiating event, unless they hold that event too.
/// </summary>
internal sealed record Sequence(string Initiator, string Name, IReadOnlyList<WeightedCase> Cases)
{
    /// <summary>Null if the model does not say how often the initiating event occurs.</summary>
    public Initiation? Initiation { get; init; }
}

/// <summary>How often an initiating event occurs: the sum of its cases.</summary>
/// <param name="Cases">What it rests on.</param>
/// <param name="Unit">The unit of the sum.</param>
/// <param name="IsInSequences">
/// Whether the cases of its sequences hold it too. They do where the two are not independent, as when a failed supply
/// both starts the accident and disables a safeguard.
/// </param>
internal sealed record Initiation(IReadOnlyList<WeightedCase> Cases, FrequencyUnit Unit, bool IsInSequences = false);

internal enum FrequencyUnit
{
    /// <summary>The model gives a number with no unit.</summary>
    Unstated,
    PerHour,
    PerYear,
    Fit,

    /// <summary>It is no frequency, but a probability given an earlier initiating event that has none.</summary>
    Conditional,
}

/// <summary>A name for some sequences.</summary>
internal sealed record Consequence(string Name, IReadOnlyList<SequenceName> Sequences);

internal sealed record SequenceName(string Initiator, string Name);

/// <summary>A rule for cut sets: where the hypothesis holds, the source events give way to the target.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Hypothesis">A formula over basic events.</param>
/// <param name="Source">The indices of the events that are taken out.</param>
/// <param name="Target">Those that are put in; null if the cut set is dropped.</param>
internal sealed record Substitution(string Name, FaultTree Hypothesis, int[] Source, int[]? Target);
