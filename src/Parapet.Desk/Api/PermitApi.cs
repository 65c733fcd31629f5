using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Parapet.Desk.Accounts;
using Parapet.Desk.Assessments;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Api;

/// <summary>The routes that search, read, apply for and decide on permits.</summary>
internal static class PermitApi
{
    private const int MostPermits = 1000;

    public static void MapPermits(this RouteGroupBuilder api)
    {
        var permits = api.MapGroup("/permits").WithTags("Permits");
        permits
            .MapGet("", ListAsync)
            .WithSummary($"Search the permits, the latest work first, at most {MostPermits} at a time.");
        permits
            .MapGet("/{id}", (string id, PermitViewer viewer) => viewer.ViewAsync(id))
            .WithSummary("One permit, with its latest verdict.");
        permits
            .MapGet("/{id}/decisions", DecisionsAsync)
            .WithSummary("The decisions on a permit, each with what its maker saw.");
        permits
            .MapPost("/{id}/decisions", DecideAsync)
            .For(DeskRoles.Approver)
            .WithSummary(
                "Release, reject, extend or refuse an extension. Quote the assessment's fingerprint: if that is out of "
                    + "date, the answer is 409 with the new one."
            );

        var applications = permits.MapGroup("").For(DeskRoles.Operating);
        applications.MapPost("", ApplyAsync).WithSummary("Apply for a permit, or save a draft.");
        applications.MapPut("/{id}", EditAsync).WithSummary("Change your own draft or application.");
        applications
            .MapPost("/{id}/copy", CopyAsync)
            .MayHave<CopyBody>()
            .WithSummary("Make a draft of the same job for another time.");
    }

    private static async Task<IEnumerable<PermitView>> ListAsync(
        Reassessor reassessor,
        DeskDb db,
        string? text,
        string? status,
        string? area,
        bool? open,
        bool? flagged,
        bool? pending,
        int skip = 0,
        int take = 100
    )
    {
        if (skip < 0 || take is < 1 or > MostPermits)
        {
            throw RefusalException.Invalid($"'take' is from 1 to {MostPermits}, and 'skip' is 0 or more.");
        }

        var board = await reassessor.SettledAsync();
        var pendingIds = board.Pending.Select(permit => permit.Id).ToList();
        var found = new PermitSearch(text, PermitSearch.ParseStatus(status), area, null, null)
            .In(db.Permits)
            .Where(permit =>
                (open == null || permit.IsOpen == open)
                && (flagged == null || permit.IsFlagged == flagged)
                && (pending == null || pendingIds.Contains(permit.Id) == pending)
            );
        return (await found.Skip(skip).Take(take).ToListAsync()).ConvertAll(permit => PermitView.Of(permit, board));
    }

    private static async Task<Created<PermitView>> ApplyAsync(
        Application application,
        Actor actor,
        PermitOffice office,
        PermitViewer viewer,
        bool draft = false
    ) => Created(await viewer.AfterAsync(office.ApplyAsync(actor, application, draft)));

    private static Task<PermitView> EditAsync(
        string id,
        int? version,
        Application application,
        Actor actor,
        PermitOffice office,
        PermitViewer viewer
    ) => viewer.AfterAsync(office.EditAsync(new(actor, id, null, version), application));

    private static async Task<Created<PermitView>> CopyAsync(
        string id,
        HttpRequest request,
        Actor actor,
        DeskDb db,
        BoardKeeper boards,
        PermitOffice office,
        PermitViewer viewer
    )
    {
        var original = await db.Permits.AsNoTracking().NamedAsync(id);
        var copy = original.CopyFor((await request.OptionalBodyAsync<CopyBody>())?.From, boards.Now);
        return Created(
            await viewer.AfterAsync(office.ApplyAsync(actor, copy, asDraft: true, $"A copy of {original.Id}."))
        );
    }

    private static Created<PermitView> Created(PermitView permit) =>
        TypedResults.Created($"/api/permits/{permit.Id}", permit);

    private static async Task<IEnumerable<DecisionView>> DecisionsAsync(string id, DeskDb db, DecisionOffice office) =>
        (await office.ListAsync(await db.Permits.AsNoTracking().NamedAsync(id))).Select(DecisionView.Of);

    private static async Task<Results<Ok<DecisionView>, ProblemHttpResult>> DecideAsync(
        string id,
        DecisionRequest request,
        Actor actor,
        DecisionOffice office
    )
    {
        try
        {
            var decision = await office.DecideAsync(actor, id, request.Ruling, request.Fingerprint, request.Reason);
            return TypedResults.Ok(DecisionView.Of(decision));
        }
        catch (StaleDecisionException stale)
        {
            return TypedResults.Problem(
                stale.Message,
                statusCode: StatusCodes.Status409Conflict,
                extensions: [new("current", stale.Current)]
            );
        }
    }
}
