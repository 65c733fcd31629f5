namespace Parapet.Desk.Tests.Hosting;

public class OutageTests
{
    [Fact]
    public async Task A_database_that_is_away_is_named_and_the_first_request_after_its_return_succeeds()
    {
        await using var desk = await TestDesk.StartOwnAsync(Engine.Postgres);
        var weld = await desk.ReleasedAsync(desk.Site.HotWork);
        var visitor = await desk.SignInAsync("applicant");
        var form = (await visitor.FormAsync($"/permits/{weld}", "Suspend")).With("note=Gas alarm");

        // A restart that no request notices leaves dead connections in the pool.
        await desk.Store.DropConnectionsAsync(acceptNew: true);
        (await desk.Applicant.RecordAsync("spare", "deviation")).Succeeded();

        await desk.Store.DropConnectionsAsync(acceptNew: false);
        (await desk.Applicant.SendAsync("GET", "/api/permits")).WasRefused(
            HttpStatusCode.ServiceUnavailable,
            "cannot reach its database"
        );
        (await form.SendAsync(visitor)).WasRefused(HttpStatusCode.ServiceUnavailable, "What you typed is not lost");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await visitor.GetAsync("/healthz")).Status);

        await desk.Store.DropConnectionsAsync(acceptNew: true);
        (await form.SendAsync(visitor)).Succeeded();
        Assert.Equal("suspended", await desk.Applicant.StatusAsync(weld));
    }
}
