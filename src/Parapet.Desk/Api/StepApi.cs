using Microsoft.AspNetCore.Routing;
using Parapet.Desk.Accounts;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Api;

/// <summary>
/// The routes that take a permit or its isolations a step further. With <c>version</c> in the query, a step is refused
/// if the permit has changed since that version was read.
/// </summary>
internal static class StepApi
{
    public static void MapSteps(this RouteGroupBuilder api)
    {
        var steps = api.MapGroup("/permits/{id}").WithTags("Steps").For(DeskRoles.Operating);
        steps.MapStep("/submit", (office, step) => office.SubmitAsync(step), "Turn your draft into an application.");
        steps.MapStep("/start", (office, step) => office.StartAsync(step), "Record that released work has begun.");
        steps.MapStep(
            "/close",
            (office, step) => office.CloseAsync(step),
            "Close or withdraw a permit. Its isolations must be restored first."
        );
        steps.MapStep(
            "/cancel",
            (office, step) => office.CancelAsync(step),
            "Cancel released work that never began, with its isolations. The note is the reason."
        );
        steps
            .MapPost("/suspend", SuspendAsync)
            .MayHave<NoteBody>()
            .WithSummary("Stop the work. Its isolations then have no end until they are restored.");
        steps.MapPost("/extension", ExtendAsync).WithSummary("Ask to work on until a later time. An approver decides.");

        var isolations = steps.MapGroup("/isolations");
        isolations
            .MapPost("/{index:int}/restore", RestoreOneAsync)
            .MayHave<NoteBody>()
            .WithSummary("Record that an isolation, numbered from 0, is back in service.");
        isolations.MapOnIsolations(
            "/restore",
            (office, step, which) => office.RestoreAsync(step, which),
            "Record that several isolations are back in service."
        );
        isolations.MapOnIsolations(
            "/set-again",
            (office, step, which) => office.SetAgainAsync(step, which),
            "Set lifted isolations again."
        );
        isolations.MapOnIsolations(
            "/withdraw-restoration",
            (office, step, which) => office.WithdrawRestorationAsync(step, which),
            "Withdraw a restoration that was recorded by mistake. The note is the reason."
        );
        isolations.MapPost("/lift", LiftAsync).WithSummary("Put isolated items back in service for a pause.");
        isolations
            .MapPost("/hand-over", HandOverAsync)
            .WithSummary("Pass isolations that stay in place to another released permit.");
    }

    private static void MapStep(
        this RouteGroupBuilder steps,
        string path,
        Func<PermitOffice, StepRequest, Task<PermitRecord>> take,
        string summary
    ) =>
        steps
            .MapPost(
                path,
                async (
                    string id,
                    string? note,
                    int? version,
                    HttpRequest request,
                    Actor actor,
                    PermitOffice office,
                    PermitViewer viewer
                ) => await viewer.AfterAsync(take(office, new(actor, id, await request.NoteAsync(note), version)))
            )
            .MayHave<NoteBody>()
            .WithSummary(summary);

    private static void MapOnIsolations(
        this RouteGroupBuilder isolations,
        string path,
        Func<IsolationOffice, StepRequest, IReadOnlyList<int>?, Task<PermitRecord>> take,
        string summary
    ) =>
        isolations
            .MapPost(
                path,
                async (
                    string id,
                    int? version,
                    HttpRequest request,
                    Actor actor,
                    IsolationOffice office,
                    PermitViewer viewer
                ) =>
                {
                    var body = await request.OptionalBodyAsync<IsolationsBody>();
                    return await viewer.AfterAsync(take(office, new(actor, id, body?.Note, version), body?.Isolations));
                }
            )
            .MayHave<IsolationsBody>()
            .WithSummary(summary);

    private static async Task<PermitView> SuspendAsync(
        string id,
        string? note,
        int? version,
        HttpRequest request,
        Actor actor,
        PermitOffice office,
        PermitViewer viewer
    ) => await viewer.AtOnceAfterAsync(office.SuspendAsync(new(actor, id, await request.NoteAsync(note), version)));

    private static Task<PermitView> ExtendAsync(
        string id,
        int? version,
        ExtensionBody body,
        Actor actor,
        PermitOffice office,
        PermitViewer viewer
    ) => viewer.AfterAsync(office.AskForExtensionAsync(new(actor, id, body.Note, version), body.To));

    private static async Task<PermitView> RestoreOneAsync(
        string id,
        int index,
        string? note,
        int? version,
        HttpRequest request,
        Actor actor,
        IsolationOffice office,
        PermitViewer viewer
    ) => await viewer.AfterAsync(office.RestoreAsync(new(actor, id, await request.NoteAsync(note), version), [index]));

    private static Task<PermitView> LiftAsync(
        string id,
        int? version,
        LiftBody body,
        Actor actor,
        IsolationOffice office,
        PermitViewer viewer
    ) => viewer.AfterAsync(office.LiftAsync(new(actor, id, body.Note, version), body.Isolations, body.Until));

    private static Task<PermitView> HandOverAsync(
        string id,
        int? version,
        HandoverBody body,
        Actor actor,
        IsolationOffice office,
        PermitViewer viewer
    ) => viewer.AfterAsync(office.HandOverAsync(new(actor, id, body.Note, version), body.Isolations, body.To));
}
