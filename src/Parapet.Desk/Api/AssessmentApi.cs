using Microsoft.AspNetCore.Routing;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Assessments;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Api;

/// <summary>The routes that assess, and change nothing. Each waits until its answer is there.</summary>
internal static class AssessmentApi
{
    public static void MapAssessments(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Assessments");
        routes
            .MapPost("/assessments", AssessAsync)
            .For($"{DeskRoles.Operating},{DeskRoles.Mirror}")
            .WithSummary("Assess an application, with remedies, without saving it.");
        routes
            .MapGet("/permits/{id}/assessment", DossierAsync)
            .WithSummary("Assess a permit now. A decision quotes the fingerprint.");
        routes
            .MapGet("/permits/{id}/extension", ExtensionAsync)
            .WithSummary("Assess the extension that is asked for. A decision on it quotes this fingerprint.");
        routes
            .MapGet("/permits/{id}/remedies", RemediesAsync)
            .WithSummary("The changes that would clear a permit's warning.");
    }

    private static async Task<BoardAssessment> AssessAsync(
        Application application,
        BoardKeeper boards,
        AssessmentOffice assessments
    )
    {
        var board = await boards.CurrentAsync();
        var permit = ApplicationCheck.Accept(application, board, boards.Now).ToPermit(ApplicationCheck.Unnumbered);
        var assessment = await assessments.AssessAsync(board, permit);
        if (assessment.Result.Verdict != Verdict.Warning)
        {
            return assessment;
        }

        var search = await assessments.RemediesAsync(board, permit, boards.Now);
        return assessment with
        {
            Result = assessment.Result with { Remedies = search.Found },
            Warnings = search.Failure is null
                ? assessment.Warnings
                : [.. assessment.Warnings, new Warning("no-remedies", permit.Id, Unfinished(search))],
        };
    }

    private static async Task<Dossier> DossierAsync(
        string id,
        BoardKeeper boards,
        DeskDb db,
        AssessmentOffice assessments
    )
    {
        var board = await boards.CurrentAsync();
        return await assessments.DossierAsync(board, (await board.FindAsync(db, id)).MustBeLive());
    }

    private static async Task<Dossier> ExtensionAsync(
        string id,
        BoardKeeper boards,
        DeskDb db,
        DecisionOffice decisions
    )
    {
        var board = await boards.CurrentAsync();
        return await decisions.ExtensionAsync(board, await board.FindAsync(db, id));
    }

    private static async Task<IReadOnlyList<Remedy>> RemediesAsync(
        string id,
        BoardKeeper boards,
        DeskDb db,
        AssessmentOffice assessments
    )
    {
        var board = await boards.CurrentAsync();
        var permit = board.PermitOf((await board.FindAsync(db, id)).MustBeLive());
        var search = await assessments.RemediesAsync(board, permit, boards.Now);
        return search.Failure is null ? search.Found : throw new LimitException(Unfinished(search));
    }

    private static string Unfinished(RemedySearch search) =>
        $"The search for remedies did not finish: {search.Failure}";
}
