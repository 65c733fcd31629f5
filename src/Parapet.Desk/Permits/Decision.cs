using Parapet.Core.Permits;
using Parapet.Desk.Audit;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

internal enum Ruling
{
    /// <summary>Let the work go ahead: for the first time, after a suspension, or in spite of a flag.</summary>
    Release,
    Reject,
}

/// <summary>
/// An approver's decision, with the <see cref="Permits.Dossier"/> that it was made on, as JSON. It never changes.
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
    public Dossier ReadDossier() => DeskJson.Read<Dossier>(Dossier);

    public string Seal() =>
        $"sealed decision {Id} {Digest.Of(PermitId, At, By, Ruling, Reason, Verdict, StudyVersion, Dossier)}";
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
