using Parapet.Core.Permits;
using Parapet.Desk.Assessments;
using Parapet.Desk.Audit;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

internal enum Ruling
{
    /// <summary>Let the work go ahead: for the first time, after a suspension, or in spite of a flag.</summary>
    Release,
    Reject,

    /// <summary>Let released work go on until the later time that is asked for.</summary>
    Extend,
    RefuseExtension,
}

/// <summary>
/// An approver's decision, with the <see cref="Assessments.Dossier"/> that it was made on, as JSON. It never changes.
/// </summary>
internal sealed record Decision(
    long Id,
    string PermitId,
    DateTimeOffset At,
    string By,
    Ruling Ruling,
    string Reason,
    Verdict Verdict,
    int StudyVersion,
    string Dossier
) : ISealed
{
    /// <summary>The remedies that were on offer, as JSON; null if they are not known.</summary>
    public string? Remedies { get; init; }

    public Dossier ReadDossier() => DeskJson.Read<Dossier>(Dossier);

    public IReadOnlyList<Remedy>? ReadRemedies() => Remedies is null ? null : DeskJson.Read<List<Remedy>>(Remedies);

    // A decision of the first format has no remedies, and keeps the seal that it was logged with.
    public string Seal()
    {
        object?[] fields = [PermitId, At, By, Ruling, Reason, Verdict, StudyVersion, Dossier];
        return $"sealed decision {Id} {Digest.Of(Remedies is null ? fields : [.. fields, Remedies])}";
    }
}

/// <summary>What an approver saw is no longer so.</summary>
internal sealed class StaleDecisionException(Dossier current)
    : Exception(
        "The permit, the barriers, other permits or the study changed while you were looking. Read the new assessment, "
            + "and decide again."
    )
{
    public Dossier Current { get; } = current;
}
