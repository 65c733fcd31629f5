using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Parapet.Core.Findings;
using Parapet.Desk.Accounts;
using Parapet.Desk.Hosting;
using Parapet.Desk.Mirroring;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Api;

internal sealed record MirrorAnswer(IReadOnlyList<MirrorResult> Results);

/// <summary>The routes through which another permit or maintenance system keeps the desk up to date.</summary>
internal static class MirrorApi
{
    public static void MapMirror(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("/mirror").WithTags("Mirror");
        routes.MapGet("/permits/{id}", FindAsync).WithSummary("A mirrored permit, by its number in the other system.");

        var writes = routes
            .MapGroup("")
            .For(DeskRoles.Mirror)
            .WithMetadata(new RequestSizeLimitAttribute(Safeguards.LargestUpload));
        writes
            .MapPut("/permits", async (MirroredPermits body, Actor actor, PermitMirror mirror) =>
                Answer(await mirror.TakeAsync(actor, body.Permits))
            )
            .WithSummary("Make or update permits by their external ids. Sending the same again changes nothing.");
        writes
            .MapPut("/equipment", async (MirroredItems body, Actor actor, EquipmentMirror mirror) =>
                Answer(await mirror.TakeAsync(actor, body.Equipment))
            )
            .WithSummary("Set the state and the dates of equipment. Sending the same again changes nothing.");
    }

    private static async Task<PermitView> FindAsync(string id, DeskDb db, PermitViewer viewer)
    {
        var external = Permits.PermitLookup.Unescaped(id);
        var number = await db
            .Permits.Where(permit => permit.ExternalId == external)
            .Select(permit => permit.Id)
            .SingleOrDefaultAsync();
        return await viewer.ViewAsync(
            number ?? throw RefusalException.Missing($"No permit is mirrored as {Words.Quote(external)}.")
        );
    }

    // A refused permit is work that nothing assesses, so the status must not let a caller overlook it.
    private static Results<Ok<MirrorAnswer>, ProblemHttpResult> Answer(List<MirrorResult> results)
    {
        var refused = results.FindAll(result => result.Outcome == MirrorOutcome.Refused);
        if (refused.Count == 0)
        {
            return TypedResults.Ok(new MirrorAnswer(results));
        }

        return TypedResults.Problem(
            $"The desk refused {Words.FirstFew(refused.Select(result => result.Key))}, and took the rest. "
                + $"{refused[0].Detail}",
            statusCode: StatusCodes.Status422UnprocessableEntity,
            extensions: [new("results", results)]
        );
    }
}
