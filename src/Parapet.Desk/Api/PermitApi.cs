using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Api;

/// <summary>The routes under <c>/api/permits</c>.</summary>
internal static class PermitApi
{
    private const int MostPermits = 1000;

    public static void MapPermits(this RouteGroupBuilder api)
    {
        var permits = api.MapGroup("/permits").WithTags("Permits");
        permits
            .MapGet("", ListAsync)
            .WithSummary($"Search the permits, the latest work first, at most {MostPermits} at a time.");
        permits.MapGet("/{id}", FindAsync).WithSummary("One permit, with its latest verdict.");
        permits
            .MapGet("/{id}/decisions", DecisionsAsync)
            .WithSummary("The decisions on a permit, each with what its maker saw.");
        permits
            .MapPost("/{id}/decisions", DecideAsync)
            .For(DeskRoles.Approver)
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary(
                "Release or reject. Quote the assessment's fingerprint: if that is out of date, the answer is 409 with "
                    + "the new one."
            );

        var steps = permits.MapGroup("").For(DeskRoles.Operating);
        steps.MapPost("", ApplyAsync).WithSummary("Apply for a permit, or save a draft.");
        steps
            .MapPut("/{id}", (string id, Application application, Actor actor, PermitOffice office) =>
                ViewAsync(office.EditAsync(actor, id, application))
            )
            .WithSummary("Change your own draft or application.");
        steps
            .MapPost("/{id}/submit", (string id, Actor actor, PermitOffice office) =>
                ViewAsync(office.SubmitAsync(actor, id))
            )
            .WithSummary("Turn your draft into an application.");
        steps
            .MapPost("/{id}/start", (string id, Actor actor, PermitOffice office) =>
                ViewAsync(office.StartAsync(actor, id))
            )
            .WithSummary("Record that released work has begun.");
        steps
            .MapPost("/{id}/suspend", (string id, string? note, Actor actor, PermitOffice office) =>
                ViewAsync(office.SuspendAsync(actor, id, note))
            )
            .WithSummary("Stop the work. Its isolations then have no end until they are restored.");
        steps
            .MapPost("/{id}/isolations/{index:int}/restore", (string id, int index, Actor actor, PermitOffice office) =>
                ViewAsync(office.RestoreAsync(actor, id, index))
            )
            .WithSummary("Record that an isolation, numbered from 0, is back in service.");
        steps
            .MapPost("/{id}/close", (string id, string? note, Actor actor, PermitOffice office) =>
                ViewAsync(office.CloseAsync(actor, id, note))
            )
            .WithSummary("Close or withdraw a permit. Its isolations must be restored first.");
    }

    private static async Task<PermitView> ViewAsync(Task<PermitRecord> step) => PermitView.Of(await step);

    private static async Task<PermitView> FindAsync(string id, BoardKeeper boards, DeskDb db) =>
        PermitView.Of(await (await boards.CurrentAsync()).FindAsync(db, id));

    private static async Task<IEnumerable<PermitView>> ListAsync(
        BoardKeeper boards,
        DeskDb db,
        string? text,
        string? status,
        string? area,
        bool? open,
        bool? flagged,
        int skip = 0,
        int take = 100
    )
    {
        if (skip < 0 || take is < 1 or > MostPermits)
        {
            throw RefusalException.Invalid($"'take' is from 1 to {MostPermits}, and 'skip' is 0 or more.");
        }

        await boards.CurrentAsync();
        var found = new PermitSearch(text, PermitSearch.ParseStatus(status), area, null, null)
            .In(db.Permits)
            .Where(permit =>
                (open == null || permit.IsOpen == open) && (flagged == null || permit.IsFlagged == flagged)
            );
        return (await found.Skip(skip).Take(take).ToListAsync()).Select(PermitView.Of);
    }

    private static async Task<Created<PermitView>> ApplyAsync(
        Application application,
        Actor actor,
        PermitOffice office,
        bool draft = false
    )
    {
        var permit = await office.ApplyAsync(actor, application, draft);
        return TypedResults.Created($"/api/permits/{permit.Id}", PermitView.Of(permit));
    }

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
            return TypedResults.Ok(
                DecisionView.Of(
                    await office.DecideAsync(actor, id, request.Ruling, request.Fingerprint, request.Reason)
                )
            );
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

internal sealed record PermitView(
    string Id,
    PermitStatus Status,
    string Applicant,
    Verdict Verdict,
    string Reason,
    bool Flagged,
    Application Application,
    IReadOnlyList<Restoration> Restorations
)
{
    public static PermitView Of(PermitRecord permit) =>
        new(
            permit.Id,
            permit.Status,
            permit.Applicant,
            permit.Verdict,
            permit.Reason,
            permit.IsFlagged,
            permit.Application,
            permit.Restorations
        );
}

internal sealed record DecisionRequest(Ruling Ruling, string Fingerprint, string? Reason = null);

internal sealed record DecisionView(
    long Id,
    string Permit,
    DateTimeOffset At,
    string By,
    Ruling Ruling,
    string Reason,
    Dossier Dossier
)
{
    public static DecisionView Of(Decision decision) =>
        new(
            decision.Id,
            decision.PermitId,
            decision.At,
            decision.By,
            decision.Ruling,
            decision.Reason,
            decision.ReadDossier()
        );
}
