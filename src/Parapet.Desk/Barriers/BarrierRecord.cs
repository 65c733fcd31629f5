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

    /// <summary>An earlier record was wrong, and nothing takes its place.</summary>
    Withdrawal,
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
    /// <summary>The earlier record whose place this one takes. The note is then the reason.</summary>
    public long? Corrects { get; init; }

    /// <summary>
    /// The study version whose stated deviation it ends, or 0 if it ends none. It is null in the first format, where
    /// every clearing and every renewal ended any deviation.
    /// </summary>
    public int? ClearsUnder { get; init; }

    public string Describe()
    {
        var what = Kind switch
        {
            RecordKind.Deviation => $"deviation ({Mode})",
            RecordKind.Cleared => "deviation cleared",
            RecordKind.Test => "test passed",
            RecordKind.Renewal => "renewed",
            _ => $"record {Corrects} withdrawn",
        };
        return Corrects is null || Kind == RecordKind.Withdrawal ? what : $"{what}, in place of record {Corrects}";
    }

    public string Seal()
    {
        object?[] fields = [Tag, Kind, Mode, At, Note, By, Entered];
        var isFirstFormat = Corrects is null && ClearsUnder is null;
        return $"sealed barrier-record {Id} {Digest.Of(isFirstFormat ? fields : [.. fields, Corrects, ClearsUnder])}";
    }
}
