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
            .MapGet("/barriers", async (BoardKeeper boards) => (await boards.CurrentAsync()).BarrierItems)
            .WithSummary("The state of each item of equipment, and of each loop and item of the plant.");
        routes
            .MapGet("/barriers/groups", async (BoardKeeper boards) => (await boards.CurrentAsync()).Groups)
            .WithSummary("The groups of items that an application may isolate under one name.");
        routes
            .MapGet("/barriers/records", RecordsAsync)
            .WithSummary($"The latest {MostRecords} deviations, tests and renewals.");
        routes.MapGet("/deviations", DeviationsAsync).WithSummary("The items that have a deviation now.");

        var writes = routes.MapGroup("").For(DeskRoles.Operating);
        writes
            .MapPost("/barriers/records", RecordAsync)
            .WithSummary("Record a deviation, its clearing, a passed test or a renewal.");
        writes
            .MapPost("/barriers/records/{id:long}/correct", CorrectAsync)
            .WithSummary("Put a right record in the place of a wrong one.");
        writes.MapPost("/barriers/records/{id:long}/withdraw", WithdrawAsync).WithSummary("Withdraw a wrong record.");
        writes
            .MapPost("/deviations", ReportAsync)
            .WithSummary("Record a deviation. The permits that it touches are pending until they are assessed again.");
    }

    private static async Task<IEnumerable<RecordView>> RecordsAsync(string? tag, BarrierOffice office) =>
        (await office.LatestAsync(MostRecords, tag is null ? null : TypedText.Line(tag, "The tag"))).Select(
            RecordView.Of
        );

    private static async Task<IEnumerable<BarrierItem>> DeviationsAsync(BoardKeeper boards) =>
        (await boards.CurrentAsync()).BarrierItems.Where(item => item.Deviation is not null);

    private static async Task<RecordView> RecordAsync(Finding finding, Actor actor, BarrierOffice office) =>
        RecordView.Of(await office.RecordAsync(actor, finding));

    private static async Task<RecordView> CorrectAsync(
        long id,
        Correction correction,
        Actor actor,
        BarrierOffice office
    ) => RecordView.Of(await office.CorrectAsync(actor, id, correction));

    private static Task<RecordView> WithdrawAsync(
        long id,
        WithdrawalRequest request,
        Actor actor,
        BarrierOffice office
    ) => CorrectAsync(id, new Correction(request.Reason, RecordKind.Withdrawal), actor, office);

    private static Task<RecordView> ReportAsync(DeviationRequest request, Actor actor, BarrierOffice office) =>
        RecordAsync(
            new Finding(request.Tag, RecordKind.Deviation, request.Mode, request.At, request.Note),
            actor,
            office
        );
}

internal sealed record DeviationRequest(
    string Tag,
    string? Mode = null,
    DateTimeOffset? At = null,
    string? Note = null
);

internal sealed record WithdrawalRequest(string Reason);

/// <summary>A barrier record as the API gives it.</summary>
internal sealed record RecordView(
    long Id,
    string Tag,
    RecordKind Kind,
    string? Mode,
    DateTimeOffset At,
    string Note,
    string By,
    DateTimeOffset Entered,
    long? Corrects,
    long? CorrectedBy,
    string? NoEffect
)
{
    public static RecordView Of(ListedRecord listed)
    {
        var record = listed.Record;
        return new(
            record.Id,
            record.Tag,
            record.Kind,
            record.Mode,
            record.At,
            record.Note,
            record.By,
            record.Entered,
            record.Corrects,
            listed.CorrectedBy,
            listed.NoEffect
        );
    }
}
