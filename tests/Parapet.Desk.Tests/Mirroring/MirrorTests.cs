using System.Text.Json.Nodes;
using Parapet.Desk.Accounts;

namespace Parapet.Desk.Tests.Mirroring;

public class MirrorTests
{
    [Theory, OnBothDatabases]
    public async Task Permits_are_mirrored_with_their_status_and_past_starts_and_the_same_again_changes_nothing(
        Engine engine
    )
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var system = await desk.AddAsync("permit system", DeskRoles.Mirror);
        var start = desk.Site.Start;
        desk.MoveClockTo(6);
        object Swap(string status, int changed, params object[] restored) =>
            new
            {
                external_id = "2027/17",
                status,
                application = desk.Site.Swap,
                restored,
                changed_at = start.AddHours(changed),
            };
        var weld = new
        {
            external_id = "HW-4",
            status = "active",
            application = desk.Site.HotWork,
        };
        Task<string> SendAsync(params object[] permits) => OutcomesAsync(system, "permits", new { permits });

        Assert.Equal("created created", await SendAsync(weld, Swap("active", 4)));
        Close.To(GasLeak.MissedWithBOutForSixHours, await system.MissedAsync("HW-4"), 1e-4);
        Assert.Equal(2, (await system.GetAsync("/api/permits?flagged=true")).AsArray().Count);
        var revision = (await desk.SettleAsync()).Revision;
        Assert.Equal("unchanged unchanged", await SendAsync(weld, Swap("active", 4)));
        Assert.Equal(revision, (await desk.SettleAsync()).Revision);
        (await desk.Approver.StepAsync("HW-4", "close")).WasRefused(HttpStatusCode.Forbidden, "Do this there");

        // The other system still calls it active after its end, so its isolation has no end, and that is no change.
        desk.MoveClockTo(11);
        Assert.Equal("unchanged", await SendAsync(Swap("active", 4)));
        Assert.Equal("expired", (string)(await system.GetAsync("/api/mirror/permits/2027%2F17"))["status"]);
        Assert.True(await system.MissedAsync("HW-4") > 1.3 * GasLeak.MissedWithBOutForSixHours);
        Assert.Equal("updated", await SendAsync(Swap("active", 11, new { equipment = "B", at = start.AddHours(10) })));
        Assert.Equal("unchanged", await SendAsync(Swap("suspended", 5)));
        Assert.False((await desk.SettleAsync()).StandingIsolations.Any());
        await desk.VerifyAsync();
    }

    [Fact]
    public async Task An_entry_that_is_refused_fails_the_call_and_does_not_hold_up_the_others()
    {
        await using var desk = await TestDesk.StartAsync();
        var system = await desk.AddAsync("permit system", DeskRoles.Mirror);
        var own = await desk.Applicant.ApplyAsync(desk.Site.Painting);
        object[] permits =
        [
            new
            {
                external_id = "1",
                status = "released",
                application = desk.Site.Swap with
                {
                    Isolates = [new("crow")],
                },
            },
            .. Enumerable
                .Range(2, 60)
                .Select(number => new
                {
                    external_id = $"{number}",
                    status = "closed",
                    application = desk.Site.Swap,
                }),
            new
            {
                external_id = own,
                status = "released",
                application = desk.Site.Swap,
            },
        ];
        var answer = await system.SendAsync("PUT", "/api/mirror/permits", new { permits });
        answer.WasRefused(HttpStatusCode.UnprocessableEntity, "did you mean 'crew'");
        var results = answer.Json["results"].AsArray();
        Assert.Equal(61, results.Count(result => (string)result["outcome"] == "created"));
        Assert.Equal(("WP-0002", "applied"), ((string)results[^1]["id"], await system.StatusAsync(own)));

        (
            await system.SendAsync("PUT", "/api/mirror/permits", new { permits = new[] { permits[1], permits[1] } })
        ).WasRefused(HttpStatusCode.BadRequest, "stands twice");
    }

    [Theory, OnBothDatabases]
    public async Task The_state_of_equipment_is_mirrored_and_never_ends_a_deviation_that_a_person_found(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var system = await desk.AddAsync("maintenance", DeskRoles.Mirror);
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        Task<string> SendAsync(params object[] equipment) => OutcomesAsync(system, "equipment", new { equipment });
        object Renewed(int daysAgo) =>
            new
            {
                tag = "A",
                state = "healthy",
                last_renewed = desk.Site.Start.AddDays(-daysAgo),
            };
        async Task<JsonNode> ItemAsync(string tag) =>
            (await system.GetAsync("/api/barriers")).AsArray().Single(item => (string)item["tag"] == tag);

        var failed = new { tag = "B", state = "omission" };
        Assert.Equal("updated unchanged", await SendAsync(failed, new { tag = "C", state = "healthy" }));
        Assert.True(await system.IsFlaggedAsync(weld));
        Assert.Equal("unchanged updated", await SendAsync(failed, Renewed(10)));
        Assert.Equal("unchanged", await SendAsync(Renewed(10)));
        Assert.Equal("updated updated", await SendAsync(new { tag = "B", state = "healthy" }, Renewed(100)));
        Assert.Equal(desk.Site.Start.AddDays(-100), (DateTimeOffset)(await ItemAsync("A"))["last_renewed"]);
        Assert.False(await system.IsFlaggedAsync(weld));

        (await desk.Applicant.RecordAsync("A", "deviation", "late")).Succeeded();
        Assert.Equal("updated", await SendAsync(new { tag = "A", state = "failed" }));
        var kept = (
            await system.SendAsync("PUT", "/api/mirror/equipment", new { equipment = new[] { Renewed(1) } })
        ).Json["results"][0];
        Assert.Contains("stands until a person clears it", (string)kept["detail"], StringComparison.Ordinal);
        Assert.Equal("failed", (string)(await ItemAsync("A"))["deviation"]);
        await desk.VerifyAsync();
    }

    private static async Task<string> OutcomesAsync(ApiClient system, string what, object body)
    {
        var results = (await system.SendAsync("PUT", $"/api/mirror/{what}", body))
            .Succeeded()
            .Json["results"]
            .AsArray();
        return string.Join(' ', results.Select(result => (string)result["outcome"]));
    }
}
