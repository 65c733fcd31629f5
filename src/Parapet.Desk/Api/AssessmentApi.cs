using Microsoft.AspNetCore.Routing;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Api;

/// <summary>The routes that assess, and change nothing.</summary>
internal static class AssessmentApi
{
    public static void MapAssessments(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Assessments");
        routes
            .MapPost("/assessments", AssessAsync)
            .For(DeskRoles.Operating)
            .WithSummary("Assess an application, with remedies, without saving it.");
        routes
            .MapGet("/permits/{id}/assessment", DossierAsync)
            .WithSummary("Assess a permit now. A decision quotes the fingerprint.");
        routes
            .MapGet("/permits/{id}/remedies", RemediesAsync)
            .WithSummary("The changes that would clear a permit's warning.");
    }

    private static async Task<BoardAssessment> AssessAsync(
        Application application,
        BoardKeeper boards,
        TimeProvider time
    )
    {
        var board = await boards.CurrentAsync();
        var assessment = board.Preview(application, null, time.WholeSecond()).Assessment;
        var remedies = board.RemediesFor(assessment.Result.Permit, time.WholeSecond());
        return assessment with { Result = assessment.Result with { Remedies = remedies } };
    }

    private static async Task<Dossier> DossierAsync(string id, BoardKeeper boards, DeskDb db)
    {
        var board = await boards.CurrentAsync();
        return board.DossierOf((await board.FindAsync(db, id)).MustBeLive());
    }

    private static async Task<IReadOnlyList<Remedy>> RemediesAsync(
        string id,
        BoardKeeper boards,
        DeskDb db,
        TimeProvider time
    )
    {
        var board = await boards.CurrentAsync();
        return board.RemediesFor(board.PermitOf((await board.FindAsync(db, id)).MustBeLive()), time.WholeSecond());
    }
}
