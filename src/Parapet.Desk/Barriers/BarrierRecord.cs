using Parapet.Desk.Audit;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Barriers;

internal enum RecordKind
{
    /// <summary>It is known to be in a failure mode. A failed test is recorded as this.</summary>
    Deviation,

    /// <summary>Its deviation is over, and it is no younger for that.</summary>
    Cleared,

    /// <summary>It passed a test.</summary>
    Test,

    /// <summary>It was replaced or overhauled, and is as good as new.</summary>
    Renewal,
}

/// <summary>
/// What somebody reports of an item. The mode is a deviation's, by default "failed"; the time is by default now.
/// </summary>
internal sealed record Finding(
    string Tag,
    RecordKind Kind,
    string? Mode = null,
    DateTimeOffset? At = null,
    string? Note = null
);

/// <summary>
/// An entry of the deviations database (Montecchi et al., IV.D). It never changes: a later one corrects it.
/// </summary>
internal sealed record BarrierRecord(
    long Id,
    string Tag,
    RecordKind Kind,
    string? Mode,
    DateTimeOffset At,
    string Note,
    string By,
    DateTimeOffset Entered
) : ISealed
{
    public string Describe() =>
        Kind switch
        {
            RecordKind.Deviation => $"deviation ({Mode})",
            RecordKind.Cleared => "deviation cleared",
            RecordKind.Test => "test passed",
            _ => "renewed",
        };

    public string Seal() => $"sealed barrier-record {Id} {Digest.Of(Tag, Kind, Mode, At, Note, By, Entered)}";
}
