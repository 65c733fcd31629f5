using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Barriers;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Assessments;

/// <summary>
/// The other permits and the recorded states of barriers that an assessment read. With the study, they reproduce it.
/// </summary>
internal sealed record AssessmentInputs(IReadOnlyList<Permit> Permits, IReadOnlyList<ItemState> Items);

/// <summary>A permit's result, with its caveats and all that it rests on.</summary>
internal sealed record BoardAssessment(
    int StudyVersion,
    PermitResult Result,
    IReadOnlyList<Warning> Warnings,
    IReadOnlyList<string> Assumptions,
    AssessmentInputs Inputs
)
{
    private const string FailureLead = "It could not be assessed";

    public static bool IsFailure(string reason) => reason.StartsWith(FailureLead, StringComparison.Ordinal);

    /// <summary>A permit that cannot be solved is not assessed, and does not stop the desk.</summary>
    public static BoardAssessment Failed(int studyVersion, Permit permit, string cause) =>
        new(studyVersion, new(Verdict.NotAssessed, $"{FailureLead}: {cause}", permit), [], [], new([], []));
}

/// <summary>
/// All that the maker of a decision sees. A decision quotes the fingerprint, and is refused if it is no longer the
/// same.
/// </summary>
internal sealed class Dossier(Application application, BoardAssessment assessment)
{
    public Application Application => application;

    public BoardAssessment Assessment => assessment;

    /// <summary>A stored dossier keeps the one that was quoted, although results have gained members since.</summary>
    public string Fingerprint
    {
        get => field ??= Digest.Of(DeskJson.Write(Application), DeskJson.Write(Assessment));
        init;
    }
}
