namespace Parapet.Desk.Tests.Pages;

/// <summary>Conflicts, minimums and overdue tests, wherever the desk shows them.</summary>
public class SiteRuleTests
{
    [Fact]
    public async Task A_conflict_is_shown_on_both_applications_and_flags_the_first_when_the_second_is_released()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.UploadAsync(desk.Site.WithRules);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var paint = await desk.Applicant.ApplyAsync(desk.Site.Painting);
        var visitor = await desk.SignInAsync("approver");
        Assert.Matches($"Conflict, if released .*{paint}", (await visitor.GetAsync($"/permits/{weld}")).Text);

        // Two approvers each have one on their screen.
        var seen = await desk.Approver.FingerprintAsync(paint);
        (await desk.Approver.ReleaseAsync(weld, "The test is booked.")).Succeeded();
        (await desk.Approver.DecideAsync(paint, seen, "Elsewhere.")).WasRefused(
            HttpStatusCode.Conflict,
            "changed while"
        );
        (await desk.Approver.ReleaseAsync(paint, "It is downwind.")).Succeeded();
        Assert.Equal(
            (true, false),
            (await desk.Approver.IsFlaggedAsync(weld), await desk.Approver.IsFlaggedAsync(paint))
        );
        foreach (var path in new[] { $"/permits/{weld}", $"/permits/{paint}/copy", $"/permits/{paint}/decisions/2" })
        {
            Assert.Matches("▲ Conflict .*Solvent could ignite", (await visitor.GetAsync(path)).Text);
        }
    }

    [Fact]
    public async Task A_deviation_that_breaches_a_minimum_flags_the_permit_that_holds_the_other_item()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.UploadAsync(desk.Site.WithRules);
        var swap = await desk.ReleasedAsync(desk.Site.Swap with { Area = "Y", Isolates = [new("spare")] }, "Agreed.");
        Assert.False(await desk.Approver.IsFlaggedAsync(swap));
        (await desk.Applicant.RecordAsync("C", "deviation")).Succeeded();
        Assert.True(await desk.Approver.IsFlaggedAsync(swap));

        var visitor = await desk.SignInAsync("approver");
        foreach (var path in new[] { "/", "/barriers", $"/permits/{swap}", $"/permits/{swap}/copy" })
        {
            Assert.Contains("Below a minimum", (await visitor.GetAsync(path)).Text, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task An_overdue_test_is_shown_until_it_is_recorded()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.UploadAsync(desk.Site.WithRules);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var visitor = await desk.SignInAsync("approver");
        async Task AssertShownAsync(bool shown)
        {
            foreach (
                var path in new[]
                {
                    "/",
                    "/barriers",
                    "/barriers/item?tag=C",
                    $"/permits/{weld}",
                    $"/permits/{weld}/copy",
                }
            )
            {
                Assert.Equal(
                    (path, shown),
                    (path, (await visitor.GetAsync(path)).Text.Contains(" overdue", StringComparison.Ordinal))
                );
            }
        }

        await AssertShownAsync(true);
        (await desk.Applicant.RecordAsync("C", "test")).Succeeded();
        await AssertShownAsync(false);
    }
}
