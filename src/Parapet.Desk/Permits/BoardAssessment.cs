using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Barriers;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Permits;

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
);

/// <summary>
/// All that the maker of a decision sees. A decision quotes the fingerprint, and is refused if it is no longer the
/// same.
/// </summary>
internal sealed record Dossier(Application Application, BoardAssessment Assessment)
{
    public string Fingerprint => Digest.Of(DeskJson.Write(Application), DeskJson.Write(Assessment));
}
