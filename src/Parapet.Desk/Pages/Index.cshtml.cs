using Microsoft.AspNetCore.Mvc;
using Parapet.Core.Permits;
using Parapet.Desk.Barriers;
using Parapet.Desk.Messages;
using Parapet.Desk.Pages.Shared;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages;

/// <summary>What the permit meeting has before it. It shows stored verdicts, and solves nothing.</summary>
internal sealed class MeetingPage(DeskDb db, Ledger ledger) : BoardPage
{
    public const int Hours = 12;
    private const int NoticesShown = 20;

    public DateTimeOffset From { get; private set; }

    public DateTimeOffset To => From.AddHours(Hours);

    public bool IsPresent => From == ThisMinute;

    /// <summary>What others have done to the viewer's own permits, the earliest first.</summary>
    public IReadOnlyList<Notice> Notices { get; private set; } = [];

    public IReadOnlyList<PermitRecord> Applications =>
        field ??= WorstFirst(permit => IsWaiting(permit) && IsInView(permit));

    public IReadOnlyList<PermitRecord> OtherApplications =>
        field ??= WorstFirst(permit => IsWaiting(permit) && !IsInView(permit));

    /// <summary>Released work whose risk has grown, or is being assessed again.</summary>
    public IReadOnlyList<PermitRecord> InDoubt =>
        field ??= WorstFirst(permit => permit.IsFlagged || (permit.Status.AllowsWork() && Board.IsPending(permit)));

    public IReadOnlyList<PermitRecord> Drafts =>
        field ??= WorstFirst(permit => permit.Status == PermitStatus.Draft && permit.Applicant == Actor.Name);

    /// <summary>The isolations that are in place with no planned end left, by permit.</summary>
    public ILookup<string, IsolationSpan> Overdue =>
        field ??= Board
            .StandingIsolations.Where(span => span is { To: null, ToEvent: null })
            .ToLookup(span => span.Permit);

    public IReadOnlyList<Breach> Breaches => field ??= Board.Solver.BreachesDuring(new Period(From, To));

    public IReadOnlyList<BarrierItem> Deviations =>
        field ??= [.. Board.BarrierItems.Where(item => item.Deviation is not null)];

    public IReadOnlyList<BarrierItem> OverdueTests =>
        field ??= [.. Board.BarrierItems.Where(item => item.TestDue < To)];

    private DateTimeOffset ThisMinute => Now.AddSeconds(-Now.Second);

    public async Task OnGetAsync(string? from)
    {
        From = Clock.Read(from, "The start of the meeting's hours") ?? ThisMinute;
        var own = db.Notices.AsNoTracking().Where(notice => notice.Account == Actor.Name);
        Notices = await own.OrderBy(notice => notice.Id).Take(NoticesShown).ToListAsync();
    }

    /// <summary>Dismisses the notices that were shown, and none that has come since.</summary>
    public async Task<IActionResult> OnPostDismissAsync(long seen)
    {
        var read = db.Notices.Where(notice => notice.Account == Actor.Name && notice.Id <= seen);
        await ledger.WriteAsync(Actor, _ => read.ExecuteDeleteAsync());
        return Done("/", "The notices are dismissed. Each permit's record keeps them.");
    }

    public string PathAt(int hoursOn) => $"/?from={Uri.EscapeDataString(Clock.Iso(From.AddHours(hoursOn)))}";

    private static bool IsWaiting(PermitRecord permit) =>
        permit.Status is PermitStatus.Applied or PermitStatus.Suspended || permit.Extension is not null;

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
