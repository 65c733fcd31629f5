using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using Parapet.Desk.Assessments;
using Parapet.Desk.Barriers;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Pages.Shared;

/// <summary>An assessment as the pages show it, whether it is fresh or stored with a decision.</summary>
internal sealed record AssessmentView(BoardAssessment Assessment, SiteClock Clock)
{
    public PermitResult Result => Assessment.Result;
}

internal sealed record AgendaView(IReadOnlyList<PermitRecord> Permits, Board Board);

internal sealed record ApplicationView(Application Application, SiteClock Clock);

internal sealed record RecordsView(IReadOnlyList<ListedRecord> Records, SiteClock Clock, bool MayCorrect);

/// <summary>
/// What can be found or done on an item, with the choice that is made, as <see cref="FindingChoice"/> writes it.
/// </summary>
internal sealed record FindingsView(IReadOnlyList<FindingChoice> Choices, string? Chosen);

/// <summary>The sign-in forms, with any form that they hold for its sender.</summary>
internal sealed record SignInView(string? Name, string? ReturnUrl, string? Held);

/// <summary>
/// The words of one field of an application: those that the study knows are ticked, and others written.
/// </summary>
internal sealed record WordsField(
    string Legend,
    string Name,
    IReadOnlyList<string> Known,
    List<string?> Ticked,
    string? Written
);

internal sealed record TimeField(string Name, string? Value, SiteClock Clock);

internal sealed record PageLink(string Name, string Path);

/// <summary>A line of a list of facts.</summary>
internal sealed record Particular(string Name, string? Value);
