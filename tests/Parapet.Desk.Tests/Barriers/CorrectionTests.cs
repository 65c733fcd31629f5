namespace Parapet.Desk.Tests.Barriers;

public class CorrectionTests
{
    [Theory, OnBothDatabases]
    public async Task A_corrected_record_gives_the_result_of_the_right_one_alone_and_a_withdrawn_one_of_none(
        Engine engine
    )
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var (wrong, right) = (desk.Site.Start.AddDays(-10), desk.Site.Start.AddDays(-200));
        (await desk.Applicant.RecordAsync("A", "renewal", at: right)).Succeeded();
        var expected = await desk.Approver.MissedAsync(weld);
        (await WithdrawAsync(desk, 1)).Succeeded();
        Close.To(GasLeak.Missed, await desk.Approver.MissedAsync(weld), 1e-4);

        (await desk.Applicant.RecordAsync("A", "renewal", at: wrong)).Succeeded();
        (await CorrectAsync(desk, 3, new { at = right, reason = " " })).WasRefused(
            HttpStatusCode.BadRequest,
            "write your reason"
        );
        (await CorrectAsync(desk, 3, new { at = right, reason = "A slip." })).Succeeded();
        Assert.Equal(expected, await desk.Approver.MissedAsync(weld));
        (await WithdrawAsync(desk, 3)).WasRefused(HttpStatusCode.Conflict, "already withdrawn or corrected");

        // Withdrawing the correction does not bring the wrong date back.
        (await WithdrawAsync(desk, 4)).Succeeded();
        Close.To(GasLeak.Missed, await desk.Approver.MissedAsync(weld), 1e-4);
        var records = (await desk.Approver.GetAsync("/api/barriers/records")).AsArray();
        Assert.Equal([null, 5, 4, null, 2], records.Select(record => (int?)record["corrected_by"]));
        await desk.VerifyAsync();
    }

    [Fact]
    public async Task A_record_that_changes_nothing_says_so()
    {
        await using var desk = await TestDesk.StartAsync();
        async Task<string> RemarkAsync(string kind, int daysAgo) =>
            (string)
                (await desk.Applicant.RecordAsync("A", kind, at: desk.Site.Start.AddDays(-daysAgo))).Succeeded().Json[
                    "no_effect"
                ];
        Assert.Contains("has a later one", await RemarkAsync("renewal", 400), StringComparison.Ordinal);
        Assert.Null(await RemarkAsync("renewal", 20));
        Assert.Contains("has a later one", await RemarkAsync("test", 30), StringComparison.Ordinal);
        Assert.Null(await RemarkAsync("deviation", 5));
        Assert.Contains("no effect", await RemarkAsync("deviation", 2), StringComparison.Ordinal);
    }

    [Fact]
    public async Task No_renewal_without_a_note_or_with_an_old_date_lifts_a_flag_however_it_gets_on_record()
    {
        await using var desk = await TestDesk.StartAsync();
        var start = desk.Site.Start;
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        (await desk.Applicant.RecordAsync("B", "deviation", "late", start.AddDays(-9))).Succeeded();
        (await desk.Applicant.RecordAsync("B", "deviation", "omission", start.AddDays(-2))).Succeeded();
        (await desk.Applicant.RecordAsync("B", "renewal", note: null)).WasRefused(
            HttpStatusCode.BadRequest,
            "what put it right"
        );
        (await desk.Applicant.RecordAsync("B", "renewal", at: start.AddDays(-5))).WasRefused(
            HttpStatusCode.BadRequest,
            "nothing before then"
        );
        (await desk.Applicant.RecordAsync("B", "deviation", "late", start.AddDays(-5))).Succeeded();
        Close.To(GasLeak.MissedWithBOutThroughout, await desk.Approver.MissedAsync(weld), 1e-4);

        // A renewal with no note is fine while nothing is wrong, but must not stand in for a clearing that is
        // withdrawn.
        (await desk.Applicant.RecordAsync("B", "cleared")).Succeeded();
        (await desk.Applicant.RecordAsync("B", "renewal", note: null)).Succeeded();
        Assert.False(await desk.Approver.IsFlaggedAsync(weld));
        (await WithdrawAsync(desk, 4)).Succeeded();
        Assert.True(await desk.Approver.IsFlaggedAsync(weld));

        (await desk.Applicant.RecordAsync("B", "renewal")).Succeeded();
        Assert.False(await desk.Approver.IsFlaggedAsync(weld));
        (await CorrectAsync(desk, 7, new { at = start.AddDays(-30), reason = "It was last month." })).Succeeded();
        Assert.True(await desk.Approver.IsFlaggedAsync(weld));
    }

    [Fact]
    public async Task An_old_renewal_does_not_end_a_deviation_that_the_study_states_without_a_date()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.UploadAsync(
            desk.Site.Yaml.Replace("B: {area", "B: {state: omission, area", StringComparison.Ordinal)
        );
        var old = desk.Site.Start.AddYears(-3);
        (await desk.Applicant.RecordAsync("B", "renewal", at: old)).WasRefused(
            HttpStatusCode.BadRequest,
            "nothing before then"
        );
        (await desk.Applicant.RecordAsync("B", "renewal")).Succeeded();
        Assert.Empty((await desk.Approver.GetAsync("/api/deviations")).AsArray());
        (await CorrectAsync(desk, 1, new { at = old, reason = "A slip." })).Succeeded();
        Assert.Single((await desk.Approver.GetAsync("/api/deviations")).AsArray());
    }

    private static Task<Answer> CorrectAsync(TestDesk desk, int id, object body) =>
        desk.Applicant.PostAsync($"/api/barriers/records/{id}/correct", body);

    private static Task<Answer> WithdrawAsync(TestDesk desk, int id) =>
        desk.Applicant.PostAsync($"/api/barriers/records/{id}/withdraw", new { reason = "It was another item." });
}
