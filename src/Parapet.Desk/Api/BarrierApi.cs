using Microsoft.AspNetCore.Routing;
using Parapet.Desk.Accounts;
using Parapet.Desk.Barriers;
using Parapet.Desk.Boards;

namespace Parapet.Desk.Api;

/// <summary>The routes of the deviations database.</summary>
internal static class BarrierApi
{
    private const int MostRecords = 1000;

    public static void MapBarriers(this RouteGroupBuilder api)
    {
        var routes = api.MapGroup("").WithTags("Barriers");
        routes
            .MapGet("/barriers", async (BoardKeeper boards) => BarrierItem.AllOn(await boards.CurrentAsync()))
            .WithSummary("The state of each item of equipment, and of each loop and item of the plant.");
        routes
            .MapGet("/barriers/records", (string? tag, BarrierOffice office) =>
                office.LatestAsync(MostRecords, tag is null ? null : TypedText.Line(tag, "The tag"))
            )
            .WithSummary($"The latest {MostRecords} deviations, tests and renewals.");
        routes
            .MapPost("/barriers/records", (Finding finding, Actor actor, BarrierOffice office) =>
                office.RecordAsync(actor, finding)
            )
            .For(DeskRoles.Operating)
            .WithSummary("Record a deviation, its clearing, a passed test or a renewal.");
        routes
            .MapGet("/deviations", async (BoardKeeper boards) =>
                BarrierItem.AllOn(await boards.CurrentAsync()).Where(item => item.Deviation is not null)
            )
            .WithSummary("The items that have a deviation now.");
        routes
            .MapPost("/deviations", (DeviationRequest request, Actor actor, BarrierOffice office) =>
                office.RecordAsync(
                    actor,
                    new Finding(request.Tag, RecordKind.Deviation, request.Mode, request.At, request.Note)
                )
            )
            .For(DeskRoles.Operating)
            .WithSummary("Record a deviation. The open permits are assessed again before the answer.");
    }
}

internal sealed record DeviationRequest(
    string Tag,
    string? Mode = null,
    DateTimeOffset? At = null,
    string? Note = null
);
