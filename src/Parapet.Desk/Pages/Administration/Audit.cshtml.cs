using Microsoft.AspNetCore.Authorization;
using Parapet.Desk.Accounts;
using Parapet.Desk.Audit;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages.Administration;

[Authorize(Roles = DeskRoles.Administrator)]
internal sealed class AuditPage(DeskDb db) : BoardPage
{
    private const int PageSize = 100;

    public IReadOnlyList<AuditEntry> Entries { get; private set; } = [];

    protected override bool ShowsVerdicts => false;

    public async Task OnGetAsync(long? before) =>
        Entries = await db
            .Audit.AsNoTracking()
            .Where(entry => before == null || entry.Id < before)
            .OrderByDescending(entry => entry.Id)
            .Take(PageSize)
            .ToListAsync();
}
