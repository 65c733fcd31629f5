using Parapet.Core.Permits;
using Parapet.Desk.Accounts;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Tests.Permits;

public class LifecycleTests
{
    [Theory]
    [InlineData("Draft", "Edit Submit Close")]
    [InlineData("Applied", "Edit Release Reject Close")]
    [InlineData("Released", "Start Suspend Extend Cancel Close")]
    [InlineData("Active", "Suspend Extend Close")]
    [InlineData("Suspended", "Release Cancel Close")]
    [InlineData("Rejected", "")]
    [InlineData("Closed", "")]
    [InlineData("Expired", "")]
    public void Each_status_allows_only_its_steps(string status, string steps)
    {
        var site = new GasLeak(DateTimeOffset.UnixEpoch);
        var permit = PermitRecord.Create("P", "owner", site.HotWork, Enum.Parse<PermitStatus>(status));
        Actor[] people = [new("owner", [DeskRoles.Applicant]), new("other", [DeskRoles.Approver])];
        var allowed = Enum.GetValues<PermitStep>()
            .Where(step => people.Any(person => permit.ObstacleTo(step, person, site.Start) is null));
        Assert.Equal(steps, string.Join(' ', allowed));
        Assert.All(Enum.GetValues<PermitStep>(), step =>
            Assert.NotNull(permit.ObstacleTo(step, new("owner", [DeskRoles.Administrator]), site.Start))
        );
    }

    [Theory, OnBothDatabases]
    public async Task A_permit_goes_from_draft_to_closed(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var applicant = desk.Applicant;
        var id = (string)
            (
                await applicant.PostAsync(
                    "/api/permits?draft=true",
                    desk.Site.Swap with
                    {
                        Description = "First words",
                    }
                )
            ).Json["id"];
        (await desk.Approver.ReleaseAsync(id)).WasRefused(HttpStatusCode.Conflict, "is draft");
        (await desk.Approver.SendAsync("PUT", $"/api/permits/{id}", desk.Site.Swap)).WasRefused(
            HttpStatusCode.Forbidden,
            "Only its applicant"
        );
        (await applicant.SendAsync("PUT", $"/api/permits/{id}", desk.Site.Swap)).Succeeded();
        (await applicant.StepAsync(id, "submit")).Succeeded();
        (await desk.Approver.ReleaseAsync(id)).Succeeded();
        (await applicant.SendAsync("PUT", $"/api/permits/{id}", desk.Site.HotWork)).WasRefused(
            HttpStatusCode.Conflict,
            "is released"
        );
        (await applicant.StepAsync(id, "start")).WasRefused(HttpStatusCode.Conflict, "before its time");

        desk.MoveClockTo(4);
        (await applicant.StepAsync(id, "start")).Succeeded();
        (await applicant.StepAsync(id, "suspend")).Succeeded();
        (await applicant.StepAsync(id, "start")).WasRefused(HttpStatusCode.Conflict, "is suspended");
        (await desk.Approver.ReleaseAsync(id)).Succeeded();
        (await applicant.StepAsync(id, "start")).Succeeded();
        (await applicant.StepAsync(id, "close")).WasRefused(
            HttpStatusCode.Conflict,
            "before B is recorded as restored"
        );
        (await applicant.StepAsync(id, "isolations/1/restore")).WasRefused(
            HttpStatusCode.Conflict,
            "no isolation number 1"
        );
        (await applicant.StepAsync(id, "isolations/0/restore")).Succeeded();
        (await applicant.StepAsync(id, "close")).Succeeded();

        var permit = await applicant.GetAsync($"/api/permits/{id}");
        Assert.Equal(
            ("closed", desk.Site.Swap.Description),
            ((string)permit["status"], (string)permit["application"]["description"])
        );
        Assert.Equal(2, (await applicant.GetAsync($"/api/permits/{id}/decisions")).AsArray().Count);
    }

    [Theory, OnBothDatabases]
    public async Task An_expired_permit_is_not_revived_and_its_isolation_counts_until_it_is_restored(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        desk.MoveClockTo(-24);
        var yesterday = desk.Site.Swap with
        {
            From = desk.Site.Start.AddHours(-23),
            To = desk.Site.Start.AddHours(-17),
        };
        var swap = await desk.ReleasedAsync(yesterday);
        var neverReleased = await desk.Applicant.ApplyAsync(yesterday with { Isolates = [new("C")] });
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        var seen = await desk.Approver.FingerprintAsync(neverReleased);
        Close.To(GasLeak.Missed, await desk.Approver.MissedAsync(weld), 1e-4);

        desk.MoveClockTo(-17);
        Assert.Equal(
            ["expired", "expired"],
            [await desk.Approver.StatusAsync(swap), await desk.Approver.StatusAsync(neverReleased)]
        );
        Close.To(GasLeak.MissedWithBOutThroughout, await desk.Approver.MissedAsync(weld), 1e-4);
        Assert.True(await desk.Approver.IsFlaggedAsync(weld));
        (await desk.Approver.DecideAsync(neverReleased, seen)).WasRefused(HttpStatusCode.Conflict, "cannot be revived");
        (await desk.Applicant.StepAsync(swap, "start")).WasRefused(HttpStatusCode.Conflict, "cannot be revived");
        (await desk.Applicant.StepAsync(swap, "close")).WasRefused(HttpStatusCode.Conflict, "restored");

        (await desk.Applicant.StepAsync(swap, "isolations/0/restore")).Succeeded();
        Close.To(GasLeak.Missed, await desk.Approver.MissedAsync(weld), 1e-4);
        Assert.False(await desk.Approver.IsFlaggedAsync(weld));
        (await desk.Applicant.StepAsync(swap, "close")).Succeeded();
    }

    [Theory, OnBothDatabases]
    public async Task An_isolation_has_no_end_once_it_is_overdue_or_its_permit_is_suspended(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        desk.MoveClockTo(-6);
        var start = desk.Site.Start;
        var swap = await desk.ReleasedAsync(
            desk.Site.Swap with
            {
                From = start.AddHours(-5),
                Isolates = [new("B") { To = start.AddHours(-1) }],
            }
        );
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);

        (await desk.Applicant.StepAsync(swap, "suspend")).Succeeded();
        Close.To(GasLeak.MissedWithBOutThroughout, await desk.Approver.MissedAsync(weld), 1e-4);
        (await desk.Approver.ReleaseAsync(swap)).Succeeded();
        Close.To(GasLeak.Missed, await desk.Approver.MissedAsync(weld), 1e-4);

        // Nothing reads the board between the clock's move and this step.
        desk.MoveClockTo(0);
        (await desk.Applicant.StepAsync(weld, "start")).WasRefused(HttpStatusCode.Conflict, "The risk has grown");
        Close.To(GasLeak.MissedWithBOutThroughout, await desk.Approver.MissedAsync(weld), 1e-4);
    }

    [Theory, OnBothDatabases]
    public async Task Work_does_not_go_on_once_an_isolation_that_it_needs_is_restored(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var swap = await desk.ReleasedAsync(desk.Site.Swap);
        desk.MoveClockTo(5);
        (await desk.Applicant.StepAsync(swap, "isolations/0/restore")).Succeeded();
        (await desk.Applicant.StepAsync(swap, "start")).WasRefused(HttpStatusCode.Conflict, "still needs");
        (await desk.Applicant.StepAsync(swap, "suspend")).Succeeded();
        (await desk.Approver.ReleaseAsync(swap)).WasRefused(HttpStatusCode.Conflict, "still needs");
    }
}
