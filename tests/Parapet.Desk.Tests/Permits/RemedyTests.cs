using Parapet.Core.Permits;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Tests.Permits;

public class RemedyTests
{
    [Theory, OnBothDatabases]
    public async Task Trying_a_remedy_changes_nothing_and_adopting_it_clears_the_warning(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var (approver, applicant) = (await desk.SignInAsync("approver"), await desk.SignInAsync("applicant"));
        await desk.ReleasedAsync(desk.Site.EarlySwap);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var remedies = await desk.RemediesAsync(weld);
        foreach (var remedy in remedies)
        {
            var tried = (await approver.GetAsync($"/permits/{weld}?trial={RemedyOffice.KeyOf(remedy)}")).Succeeded();
            Assert.Contains("Within limits if this is done", tried.Text, StringComparison.Ordinal);
        }

        Assert.Equal("warning", await desk.Approver.VerdictAsync(weld));
        Task<Answer> AdoptAsync(Visitor who, params RemedyKind[] kinds) =>
            who.PostAsync(
                $"/permits/{weld}?handler=adopt",
                ("remedy", RemedyOffice.KeyOf(remedies.First(one => kinds.Contains(one.Kind)))),
                ("agreed", "true"),
                ("note", "The fitter agrees.")
            );
        (await AdoptAsync(approver, RemedyKind.Test, RemedyKind.Renew)).WasRefused(
            HttpStatusCode.Conflict,
            "once it is done"
        );
        (await AdoptAsync(applicant, RemedyKind.ShortenIsolation)).WasRefused(
            HttpStatusCode.Conflict,
            "An approver can adopt it"
        );
        var cut = RemedyOffice.KeyOf(remedies.First(remedy => remedy.Kind == RemedyKind.ShortenIsolation));
        (await approver.PostAsync($"/permits/{weld}?handler=adopt", ("remedy", cut))).WasRefused(
            HttpStatusCode.BadRequest,
            "Confirm that its crew has agreed"
        );
        (await AdoptAsync(approver, RemedyKind.ShortenIsolation)).Succeeded();
        Assert.Matches(
            "WP-0001 · Replace a gas detector: remedy adopted by approver .* The fitter agrees",
            (await applicant.GetAsync("/")).Text
        );
        Assert.Contains(
            "changed after the release",
            (await applicant.GetAsync("/permits/WP-0001")).Text,
            StringComparison.Ordinal
        );
        Assert.Equal("within-limits", await desk.Approver.VerdictAsync(weld));
        (await AdoptAsync(approver, RemedyKind.Reschedule)).WasRefused(HttpStatusCode.Conflict, "no longer on offer");
    }
}
