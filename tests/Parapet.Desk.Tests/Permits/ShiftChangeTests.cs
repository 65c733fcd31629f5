using Parapet.Desk.Permits;

namespace Parapet.Desk.Tests.Permits;

/// <summary>
/// Hot work lasts from hour 0 to 12, and B is swapped from 4 to 10. The risk grows with each hour that B is out.
/// </summary>
public class ShiftChangeTests
{
    private const double MissedAnHour = (GasLeak.MissedWithBOutThroughout - GasLeak.Missed) / 12;

    [Theory, OnBothDatabases]
    public async Task An_extension_changes_nothing_until_another_approver_has_seen_its_assessment(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var early = desk.Site.Swap with { From = desk.Site.Start.AddHours(-1), To = desk.Site.Start };
        var swap = await desk.ReleasedAsync(early);
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        var path = $"/api/permits/{swap}/extension";
        async Task<Answer> DecideAsync(string reason, string ruling = "extend") =>
            await desk.Approver.DecideAsync(
                swap,
                (string)(await desk.Approver.GetAsync(path))["fingerprint"],
                reason,
                ruling
            );

        (await desk.Applicant.PostAsync(path, new { to = early.To })).WasRefused(
            HttpStatusCode.BadRequest,
            "Give a later time"
        );
        (await desk.Approver.PostAsync(path, new { to = early.To.AddHours(1) })).Succeeded();
        (await DecideAsync("Mine.")).WasRefused(HttpStatusCode.Forbidden, "that they asked for");
        (await desk.Applicant.PostAsync(path, new { to = early.To.AddHours(12) })).Succeeded();
        (await DecideAsync("Too long.", "refuse-extension")).Succeeded();
        (await desk.Applicant.PostAsync(path, new { to = early.To.AddHours(6) })).Succeeded();
        await AssertHoursOutAsync(desk, weld, 0);
        (
            await desk.Approver.DecideAsync(swap, await desk.Approver.FingerprintAsync(swap), "Unseen.", "extend")
        ).WasRefused(HttpStatusCode.Conflict, "changed while");
        (await DecideAsync(null)).WasRefused(HttpStatusCode.BadRequest, "To extend in spite of a warning");

        (await DecideAsync("The spare is late.")).Succeeded();
        desk.MoveClockTo(1);
        await AssertHoursOutAsync(desk, weld, 6);
        Assert.Equal(
            ("released", false),
            (await desk.Approver.StatusAsync(swap), await desk.Approver.IsFlaggedAsync(swap))
        );
        Assert.True(await desk.Approver.IsFlaggedAsync(weld));
        await desk.VerifyAsync();
    }

    [Theory, OnBothDatabases]
    public async Task An_isolation_that_is_handed_over_counts_without_a_gap_and_ends_with_its_new_permit(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var start = desk.Site.Start;
        var night = await desk.ReleasedAsync(desk.Site.Swap with { From = start.AddHours(-1), To = start });
        var day = await desk.Applicant.ApplyAsync(
            desk.Site.Swap with
            {
                From = start.AddHours(2),
                To = start.AddHours(5),
            }
        );
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        Task<Answer> HandOverAsync(string to) =>
            desk.Applicant.PostAsync($"/api/permits/{night}/isolations/hand-over", new { to });
        desk.MoveClockTo(0);
        await AssertHoursOutAsync(desk, weld, 12);
        (await HandOverAsync(day)).WasRefused(HttpStatusCode.Conflict, "released or active");
        (await HandOverAsync(await desk.ReleasedAsync(desk.Site.Painting, "Elsewhere."))).WasRefused(
            HttpStatusCode.Conflict,
            "not released to isolate B"
        );

        (await desk.Approver.ReleaseAsync(day, "It goes on.")).Succeeded();
        (await HandOverAsync(day)).Succeeded();
        (await desk.Applicant.StepAsync(night, "close")).Succeeded();
        await AssertHoursOutAsync(desk, weld, 5);
        (await desk.Applicant.PostAsync($"/api/permits/{day}/cancel", new { note = "Not today." })).WasRefused(
            HttpStatusCode.Conflict,
            "It took over B"
        );
        await desk.VerifyAsync();
    }

    [Fact]
    public async Task Work_that_never_began_is_cancelled_with_its_isolations_even_after_it_has_expired()
    {
        await using var desk = await TestDesk.StartAsync();
        var (idle, begun) = (
            await desk.ReleasedAsync(desk.Site.Swap),
            await desk.ReleasedAsync(desk.Site.Painting, "Elsewhere.")
        );
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        Task<Answer> CancelAsync(string id, string note) =>
            desk.Applicant.PostAsync($"/api/permits/{id}/cancel", new { note });
        desk.MoveClockTo(1);
        (await desk.Applicant.StepAsync(begun, "start")).Succeeded();
        (await CancelAsync(begun, "Rain.")).WasRefused(HttpStatusCode.Conflict, "has begun");

        desk.MoveClockTo(11);
        await AssertHoursOutAsync(desk, weld, 8);
        (await CancelAsync(idle, "")).WasRefused(HttpStatusCode.BadRequest, "write your reason");
        var cancelled = (await CancelAsync(idle, "No spare came.")).Succeeded().Json;
        Assert.True((bool)cancelled["restorations"][0]["was_never_set"]);
        await AssertHoursOutAsync(desk, weld, 0);
    }

    [Fact]
    public async Task A_lifted_isolation_counts_as_in_service_only_for_its_pause_and_is_not_set_again_under_other_work()
    {
        await using var desk = await TestDesk.StartAsync();
        var start = desk.Site.Start;
        var swap = await desk.ReleasedAsync(desk.Site.Swap);
        var watched = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var path = $"/api/permits/{swap}/isolations";
        desk.MoveClockTo(5);
        (await desk.Applicant.PostAsync($"{path}/lift", new { until = start.AddHours(10) })).WasRefused(
            HttpStatusCode.BadRequest,
            "before the isolation does"
        );
        (await desk.Applicant.PostAsync($"{path}/lift", new { until = start.AddHours(8) })).Succeeded();
        await AssertHoursOutAsync(desk, watched, 3);
        (await desk.Applicant.StepAsync(swap, "start")).WasRefused(HttpStatusCode.Conflict, "Set it again first");

        var between = await desk.ReleasedAsync(
            desk.Site.HotWork with
            {
                From = start.AddHours(5),
                To = start.AddHours(7),
            }
        );
        desk.MoveClockTo(6);
        (await desk.Applicant.PostAsync($"{path}/set-again")).WasRefused(HttpStatusCode.Conflict, between);
        desk.MoveClockTo(7);
        (await desk.Applicant.PostAsync($"{path}/set-again")).Succeeded();
        await AssertHoursOutAsync(desk, watched, 4);
        (await desk.Applicant.StepAsync(swap, "start")).Succeeded();
    }

    [Fact]
    public async Task A_restoration_that_was_recorded_by_mistake_is_withdrawn_even_after_the_close()
    {
        await using var desk = await TestDesk.StartAsync();
        var swap = await desk.ReleasedAsync(desk.Site.Swap);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        desk.MoveClockTo(5);
        (await desk.Applicant.StepAsync(swap, "isolations/0/restore")).Succeeded();
        (await desk.Applicant.StepAsync(swap, "close")).Succeeded();
        (
            await desk.Applicant.PostAsync(
                $"/api/permits/{swap}/isolations/withdraw-restoration",
                new { note = "The inhibit is still on." }
            )
        ).Succeeded();
        await AssertHoursOutAsync(desk, weld, 8);
    }

    [Fact]
    public async Task A_copy_is_a_draft_for_the_next_shift_whose_isolations_move_with_it()
    {
        await using var desk = await TestDesk.StartAsync();
        var swap = desk.Site.Swap with
        {
            Isolates = [new("B") { To = desk.Site.Start.AddHours(5), Countermeasure = "Rounds" }],
        };
        var copy = (await desk.Approver.PostAsync($"/api/permits/{await desk.ReleasedAsync(swap)}/copy"))
            .Succeeded()
            .Json;
        Assert.Equal(("draft", "approver"), ((string)copy["status"], (string)copy["applicant"]));
        var application = Desk.Storage.DeskJson.Read<Application>(copy["application"].ToJsonString());
        Assert.Equal(
            (swap.To, swap.Isolates[0] with { To = desk.Site.Start.AddHours(11) }),
            (application.From, application.Isolates[0])
        );
    }

    [Fact]
    public async Task Work_over_several_days_starts_only_within_its_daily_hours()
    {
        await using var desk = await TestDesk.StartAsync();
        var days = await desk.ReleasedAsync(
            desk.Site.Painting with
            {
                To = desk.Site.Start.AddDays(3),
                DailyHours = "7:00 - 19:00",
            },
            "Elsewhere."
        );
        desk.MoveClockTo(13);
        (await desk.Applicant.StepAsync(days, "start")).WasRefused(HttpStatusCode.Conflict, "07:00-19:00");
        desk.MoveClockTo(25);
        (await desk.Applicant.StepAsync(days, "start")).Succeeded();
    }

    private static async Task AssertHoursOutAsync(TestDesk desk, string weld, int hours) =>
        Close.To(GasLeak.Missed + (hours * MissedAnHour), await desk.Approver.MissedAsync(weld), 0.005);
}
