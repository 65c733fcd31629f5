using System.Text.Json.Serialization;
using Parapet.Core.Quantities;

namespace Parapet.Core.Sil.Advising;

/// <summary>
/// What would make the function meet its target, or how much room it has. It never proposes a shorter mission time.
/// </summary>
internal sealed record Advice
{
    /// <summary>
    /// The longest interval of a 100% test that meets the target's PFD or PFH over the useful life; null if none does.
    /// </summary>
    public Duration? LongestFullTestInterval { get; init; }

    /// <summary>
    /// Whether that test is added to the subsystems that lack one. If none does, it is the existing full tests that
    /// move.
    /// </summary>
    public bool FullTestIsAdded { get; init; }

    /// <summary>The subsystems that the full test is on.</summary>
    public IReadOnlyList<string> FullTestOn { get; init; } = [];

    /// <summary>
    /// Whether the interval counts on some channels having the test in turn, as they have their others.
    /// </summary>
    public bool FullTestIsStaggered { get; init; }

    /// <summary>
    /// Where adding a full test is not enough: the longest interval if the existing full tests move with it.
    /// </summary>
    public Duration? LongestIntervalOfAllFullTests { get; init; }

    /// <summary>Whether the interval is as long as the search goes, which is the useful life.</summary>
    [JsonIgnore]
    public bool AnyIntervalWillDo { get; init; }

    /// <summary>With every device renewed at its own useful life; null if none states one.</summary>
    public double? PfdAvgAtUsefulLife { get; init; }

    public double? PfhAtUsefulLife { get; init; }

    public PartialStrokeAdvice? PartialStroke { get; init; }
}
