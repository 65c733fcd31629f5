using Parapet.Core.Permits;
using Parapet.Desk.Barriers;
using Parapet.Desk.Pages.Shared;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Pages;

/// <summary>What the permit meeting has before it. It shows stored verdicts, and solves nothing.</summary>
internal sealed class MeetingPage : BoardPage
{
    public const int Hours = 12;

    public DateTimeOffset From { get; private set; }

    public DateTimeOffset To => From.AddHours(Hours);

    public bool IsPresent => From == ThisMinute;

    public IReadOnlyList<PermitRecord> Applications =>
        field ??= WorstFirst(permit => IsWaiting(permit) && IsInView(permit));

    public IReadOnlyList<PermitRecord> OtherApplications =>
        field ??= WorstFirst(permit => IsWaiting(permit) && !IsInView(permit));

    public IReadOnlyList<PermitRecord> Flagged => field ??= WorstFirst(permit => permit.IsFlagged);

    public IReadOnlyList<PermitRecord> Drafts =>
        field ??= WorstFirst(permit => permit.Status == PermitStatus.Draft && permit.Applicant == Actor.Name);

    /// <summary>The isolations that are in place with no planned end left.</summary>
    public IReadOnlyList<IsolationSpan> Overdue =>
        field ??= [.. Board.StandingIsolations.Where(span => span is { To: null, ToEvent: null })];

    public IReadOnlyList<BarrierItem> Deviations =>
        field ??= [.. BarrierItem.AllOn(Board).Where(item => item.Deviation is not null)];

    private DateTimeOffset ThisMinute => Now.AddSeconds(-Now.Second);

    public void OnGet(string? from) => From = Clock.Read(from, "The start of the meeting's hours") ?? ThisMinute;

    public string PathAt(int hoursOn) => $"/?from={Uri.EscapeDataString(Clock.Iso(From.AddHours(hoursOn)))}";

    private static bool IsWaiting(PermitRecord permit) =>
        permit.Status is PermitStatus.Applied or PermitStatus.Suspended;

    private bool IsInView(PermitRecord permit) => permit.Application.From < To && From < permit.Application.To;

    private List<PermitRecord> WorstFirst(Func<PermitRecord, bool> chosen) =>
        [
            .. Board
                .Permits.Where(chosen)
                .OrderByDescending(permit => permit.Verdict)
                .ThenByDescending(permit => permit.WorstRatio)
                .ThenBy(permit => permit.Start),
        ];
}
