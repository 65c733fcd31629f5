namespace Parapet.Desk.Tests.Barriers;

public class BarrierTests
{
    [Theory, OnBothDatabases]
    public async Task A_deviation_counts_until_it_is_cleared_and_clearing_makes_nothing_younger(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        (await desk.Applicant.PostAsync("/api/deviations", new { tag = "B", mode = "omission" })).Succeeded();

        // A detector that sees nothing is as good as one that is isolated throughout.
        Close.To(GasLeak.MissedWithBOutThroughout, await desk.Approver.MissedAsync(weld), 1e-4);
        Assert.True(await desk.Approver.IsFlaggedAsync(weld));
        Assert.Equal("B", (string)Assert.Single((await desk.Approver.GetAsync("/api/deviations")).AsArray())["tag"]);

        (await desk.Applicant.RecordAsync("B", "test")).WasRefused(HttpStatusCode.BadRequest, "has a deviation");
        (await desk.Applicant.RecordAsync("B", "renewal", at: desk.Site.Start.AddDays(-1))).WasRefused(
            HttpStatusCode.BadRequest,
            "nothing before then"
        );
        (await desk.Applicant.RecordAsync("B", "cleared", note: "")).WasRefused(
            HttpStatusCode.BadRequest,
            "what put it right"
        );
        (await desk.Applicant.RecordAsync("B", "cleared")).Succeeded();
        Close.To(GasLeak.Missed, await desk.Approver.MissedAsync(weld), 1e-4);
        Assert.False(await desk.Approver.IsFlaggedAsync(weld));
    }

    [Theory, OnBothDatabases]
    public async Task A_renewal_gives_the_result_of_a_study_with_that_date(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var (old, renewed) = (desk.Site.Start.AddHours(-8000), desk.Site.Start.AddHours(-500));
        await desk.UploadAsync(desk.Site.Yaml.Replace($"{old:u}", $"{renewed:u}", StringComparison.Ordinal));
        var byStudy = await desk.Approver.MissedAsync(weld);
        await desk.UploadAsync(desk.Site.Yaml);

        (await desk.Applicant.RecordAsync("A", "renewal", at: renewed)).Succeeded();
        (await desk.Applicant.RecordAsync("A", "renewal", at: renewed.AddDays(-30))).Succeeded();
        Assert.Equal(byStudy, await desk.Approver.MissedAsync(weld));
        Assert.InRange(byStudy, 0, GasLeak.Missed / 5);
    }

    [Theory, OnBothDatabases]
    public async Task A_deviation_that_the_study_states_can_be_cleared_until_a_new_version_states_it_again(
        Engine engine
    )
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var stated = desk.Site.Yaml.Replace(
            "B: {area: X1,",
            "B: {state: omission, area: X1,",
            StringComparison.Ordinal
        );
        async Task<int> DeviationsAsync() => (await desk.Approver.GetAsync("/api/deviations")).AsArray().Count;

        await desk.UploadAsync(stated);
        Assert.Equal(1, await DeviationsAsync());
        (await desk.Applicant.RecordAsync("B", "renewal")).Succeeded();
        Assert.Equal(0, await DeviationsAsync());
        await desk.UploadAsync(stated + "# Again.");
        Assert.Equal(1, await DeviationsAsync());
    }

    [Fact]
    public async Task An_item_is_not_shown_as_in_service_while_its_power_is_lost()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.UploadAsync(
            desk.Site.Yaml.Replace("C: {", "C: {fails_when: {omission: spare is failed}, ", StringComparison.Ordinal)
        );
        var visitor = await desk.SignInAsync("approver");
        Assert.Contains("X2 ✓ No known fault", (await visitor.GetAsync("/barriers")).Text, StringComparison.Ordinal);
        (await desk.Applicant.RecordAsync("spare", "deviation")).Succeeded();
        Assert.Contains("X2 ▲ 1 of 1 impaired", (await visitor.GetAsync("/barriers")).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_record_that_cannot_be_true_is_refused()
    {
        await using var desk = await TestDesk.StartAsync();
        (await desk.Applicant.RecordAsync("crow", "deviation")).WasRefused(
            HttpStatusCode.NotFound,
            "did you mean 'crew'"
        );
        (await desk.Applicant.RecordAsync("B", "deviation", "omision")).WasRefused(
            HttpStatusCode.BadRequest,
            "did you mean 'omission'"
        );
        (await desk.Applicant.RecordAsync("B", "test", at: desk.Site.Start)).WasRefused(
            HttpStatusCode.BadRequest,
            "in the future"
        );
        (await desk.Applicant.RecordAsync("B", "cleared")).WasRefused(HttpStatusCode.BadRequest, "no deviation");
        Assert.Empty((await desk.Approver.GetAsync("/api/barriers/records")).AsArray());
    }
}
