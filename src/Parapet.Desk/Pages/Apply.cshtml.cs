using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Assessments;
using Parapet.Desk.Pages.Shared;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Pages;

/// <summary>
/// The form for a new permit, or for one's own that is not yet decided. It is submitted only after its assessment is
/// shown.
/// </summary>
[Authorize(Roles = DeskRoles.Operating)]
internal sealed class ApplyPage(DeskDb db, PermitOffice permits, AssessmentOffice assessments) : BoardPage
{
    private const int UsualHours = 6;

    /// <summary>The permit that is being changed, if any.</summary>
    [FromQuery]
    public string? Id { get; set; }

    /// <summary>The version of that permit which the form was filled in from.</summary>
    [BindProperty]
    public int? Version { get; set; }

    /// <summary>The permit that a new application was copied from, if any.</summary>
    [BindProperty(SupportsGet = true)]
    public string? Copy { get; set; }

    [BindProperty]
    public ApplicationForm Form { get; set; } = new();

    /// <summary>The assessment of the form as it was last sent.</summary>
    public Dossier? Preview { get; private set; }

    /// <summary>
    /// What would clear its warning; null if there is none, or the search takes too long to wait for.
    /// </summary>
    public RemedySearch? Remedies { get; private set; }

    /// <summary>The permit as it now stands, if it has changed since the form was filled in.</summary>
    public PermitRecord? Overtaken { get; private set; }

    public BarrierWords Known => Board.Index.Known;

    protected override bool ShowsVerdicts => false;

    public async Task OnGetAsync(int? level)
    {
        var start = Now.NextMultipleOf(TimeSpan.FromHours(1));
        var application = new Application("", start, start.AddHours(UsualHours)) { Level = level == 2 ? 2 : 1 };
        if (await EditedAsync() is { } edited)
        {
            application = edited.Application;
            Version = edited.Version;
        }
        else if (Copy is not null)
        {
            application = (await Board.FindAsync(db, Copy)).CopyFor(null, Now);
        }

        Form = ApplicationForm.Of(application, Known, Clock, Board.Groups);
    }

    public Task<IActionResult> OnPostAssessAsync() =>
        AttemptAsync(async () =>
        {
            await AssessAsync();
            await FindRemediesAsync();
            return Page();
        });

    public void OnPostMore() => Form.Isolates.Add(new());

    public void OnPostLevel(int? level) => Form.Level = level == 2 ? 2 : 1;

    public Task<IActionResult> OnPostDraftAsync() => AttemptAsync(() => SaveAsync(submit: false));

    public Task<IActionResult> OnPostSubmitAsync(string? fingerprint) =>
        AttemptAsync(
            async () =>
                (await AssessAsync()).Fingerprint == fingerprint
                    ? await SaveAsync(submit: true)
                    : throw RefusalException.Conflict(
                        "The form or its assessment has changed. Read the new assessment, and submit again."
                    ),
            FindRemediesAsync
        );

    private async Task<Dossier> AssessAsync()
    {
        var id = (await EditedAsync())?.Id ?? ApplicationCheck.Unnumbered;
        var application = ApplicationCheck.Accept(Form.ToApplication(Clock), Board, Now);
        return Preview = new Dossier(application, await assessments.AssessAsync(Board, application.ToPermit(id)));
    }

    private async Task FindRemediesAsync()
    {
        if (Preview?.Assessment.Result is { Verdict: Verdict.Warning } result)
        {
            Remedies = await assessments.RemediesIfReadyAsync(Board, result.Permit, Now);
        }
    }

    private async Task<PermitRecord?> EditedAsync()
    {
        if (Id is null)
        {
            return null;
        }

        var permit = await Board.FindAsync(db, Id);
        permit.Require(PermitStep.Edit, Actor, Now);
        Overtaken = Version is not null && Version != permit.Version ? permit : null;
        permit.RequireVersion(Version);
        return permit;
    }

    private async Task<IActionResult> SaveAsync(bool submit)
    {
        var application = Form.ToApplication(Clock);
        var origin = Copy is null ? "" : $"A copy of {TypedText.Line(Copy, "The original")}.";
        var permit = await EditedAsync() is null
            ? await permits.ApplyAsync(Actor, application, asDraft: !submit, origin)
            : await permits.EditAsync(new(Actor, Id, null, Version), application);
        if (submit && permit.IsReadyFor(PermitStep.Submit))
        {
            await permits.SubmitAsync(new(Actor, permit.Id));
        }

        return Done(
            Look.PermitPath(permit.Id),
            submit ? "The application is submitted, and waits for an approver." : "It is saved."
        );
    }
}
