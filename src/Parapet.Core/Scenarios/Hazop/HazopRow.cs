using Parapet.Core.Plants.Model;
using Parapet.Core.Scenarios.Model;

namespace Parapet.Core.Scenarios.Hazop;

/// <summary>A cause, a consequence or a safeguard in a row of a HAZOP.</summary>
/// <param name="Name">The event's name, or the loop's tag.</param>
/// <param name="Text">In plain words.</param>
/// <param name="Tag">What fails or deviates.</param>
internal sealed record HazopEntry(string Name, string Text, string Tag)
{
    /// <summary>Whether it is a cause whose own causes stand in the same row.</summary>
    public bool IsIntermediate { get; init; }
}

internal enum ReviewStatus
{
    NotReviewed,
    Reviewed,

    /// <summary>It was reviewed, and a change to the plant has moved it since.</summary>
    Changed,
}

/// <summary>One deviation of one node, as the flowsheet implies it.</summary>
/// <param name="Deviation">The deviation.</param>
/// <param name="Causes">The failures in the node and on its lines, and the deviations of its neighbours.</param>
/// <param name="Consequences">The deviations that come next.</param>
/// <param name="Hazards">The study's hazards that it can lead to, by their names.</param>
/// <param name="Safeguards">The loops that act against it, or against what comes next.</param>
internal sealed record HazopRow(
    Deviation Deviation,
    IReadOnlyList<HazopEntry> Causes,
    IReadOnlyList<HazopEntry> Consequences,
    IReadOnlyList<HazopEntry> Hazards,
    IReadOnlyList<HazopEntry> Safeguards
)
{
    /// <summary>The event's name, which no edit elsewhere in the plant changes.</summary>
    public string Id => Deviation.ToString();

    public string Node => Deviation.Tag;

    /// <summary>Such as "level high".</summary>
    public string DeviationName => Id[(Node.Length + 1)..];

    /// <summary>The team's words, if it has written any.</summary>
    public HazopRecord? Record { get; init; }

    /// <summary>Changes when a cause, a consequence, a hazard or a safeguard comes or goes.</summary>
    public string Mark =>
        ContentMark.Of([NamesOf(Causes), NamesOf(Consequences), NamesOf(Hazards), NamesOf(Safeguards)]);

    public ReviewStatus Status =>
        Record?.Reviewed switch
        {
            null => ReviewStatus.NotReviewed,
            var mark when mark == Mark => ReviewStatus.Reviewed,
            _ => ReviewStatus.Changed,
        };

    private static string NamesOf(IReadOnlyList<HazopEntry> entries) =>
        string.Join('\n', entries.Select(entry => entry.Name).Order(StringComparer.Ordinal));
}

/// <summary>A draft HAZOP of a plant.</summary>
/// <param name="Rows">By node in the order of the flowsheet, the units first.</param>
/// <param name="Orphans">The team's words on rows that the plant no longer has.</param>
/// <param name="Differences">Where it and the study's scenarios have different causes.</param>
internal sealed record HazopDraft(
    IReadOnlyList<HazopRow> Rows,
    IReadOnlyList<HazopRecord> Orphans,
    IReadOnlyList<HazopDifference> Differences
);

/// <summary>The causes of one deviation that only the draft has, or only the worksheet.</summary>
/// <param name="Row">The draft's row; null if none matches the scenarios.</param>
/// <param name="Scenarios">Those on this deviation; none if the worksheet has the node and lacks the deviation.</param>
/// <param name="OnlyInDraft">By event name.</param>
/// <param name="OnlyInWorksheet">By the name of the cause.</param>
internal sealed record HazopDifference(
    string? Row,
    IReadOnlyList<string> Scenarios,
    IReadOnlyList<string> OnlyInDraft,
    IReadOnlyList<string> OnlyInWorksheet
);
