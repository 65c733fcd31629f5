using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Pages.Shared;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages;

/// <summary>
/// The form for a new permit, or for one's own that is not yet decided. It is submitted only after its assessment is
/// shown.
/// </summary>
[Authorize(Roles = DeskRoles.Operating)]
internal sealed class ApplyPage(DeskDb db, PermitOffice permits) : BoardPage
{
    private const int UsualHours = 6;

    /// <summary>The permit that is being changed, if any.</summary>
    [FromQuery]
    public string? Id { get; set; }

    [BindProperty]
    public ApplicationForm Form { get; set; } = new();

    /// <summary>The assessment of the form as it was last sent.</summary>
    public Dossier? Preview { get; private set; }

    public IReadOnlyList<Remedy> Remedies =>
        field ??= Preview is null ? [] : Board.RemediesFor(Preview.Assessment.Result.Permit, Now);

    public BarrierWords Known => Board.Index.Known;

    public async Task OnGetAsync(int? level)
    {
        var start = Now.NextMultipleOf(TimeSpan.FromHours(1));
        var application = new Application("", start, start.AddHours(UsualHours)) { Level = level == 2 ? 2 : 1 };
        Form = ApplicationForm.Of((await EditedAsync())?.Application ?? application, Known, Clock);
    }

    public Task<IActionResult> OnPostAssessAsync() =>
        AttemptAsync(async () =>
        {
            await AssessAsync();
            return Page();
        });

    public void OnPostMore() => Form.Isolates.Add(new());

    public Task<IActionResult> OnPostDraftAsync() => AttemptAsync(() => SaveAsync(submit: false));

    public Task<IActionResult> OnPostSubmitAsync(string? fingerprint) =>
        AttemptAsync(async () =>
            (await AssessAsync()).Fingerprint == fingerprint
                ? await SaveAsync(submit: true)
                : throw RefusalException.Conflict(
                    "The form or its assessment has changed. Read the new assessment, and submit again."
                )
        );

    private async Task<Dossier> AssessAsync() =>
        Preview = Board.Preview(Form.ToApplication(Clock), (await EditedAsync())?.Id, Now);

    private async Task<PermitRecord?> EditedAsync()
    {
        var permit = Id is null ? null : await Board.FindAsync(db, Id);
        permit?.Require(Step.Edit, Actor, Now);
        return permit;
    }

    private async Task<IActionResult> SaveAsync(bool submit)
    {
        var application = Form.ToApplication(Clock);
        var permit = Id is null
            ? await permits.ApplyAsync(Actor, application, asDraft: !submit)
            : await permits.EditAsync(Actor, Id, application);
        if (submit && permit.IsReadyFor(Step.Submit))
        {
            await permits.SubmitAsync(Actor, permit.Id);
        }

        return Done(
            Look.PermitPath(permit.Id),
            submit ? "The application is submitted, and waits for an approver." : "It is saved."
        );
    }
}
