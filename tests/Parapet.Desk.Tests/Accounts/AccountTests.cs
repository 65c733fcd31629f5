using Parapet.Desk.Accounts;

namespace Parapet.Desk.Tests.Accounts;

public class AccountTests
{
    private const string NewPassword = "another long pass phrase";

    [Theory, OnBothDatabases]
    public async Task An_account_gets_its_password_through_a_link_that_works_once(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        await desk.AddAsync("administrator", DeskRoles.Administrator);
        var administrator = await desk.SignInAsync("administrator");
        var made = await administrator.PostAsync(
            "/administration?handler=create",
            ("name", "Skiftleder Ø"),
            ("roles", DeskRoles.Viewer)
        );
        var link = new Uri(made.Find("id=\"link\">([^<]+)")).PathAndQuery;
        (await administrator.PostAsync("/administration?handler=create", ("name", "APPROVER"))).WasRefused(
            HttpStatusCode.BadRequest,
            "already taken"
        );
        (await administrator.PostAsync("/administration?handler=create", ("name", "(desk)"))).WasRefused(
            HttpStatusCode.BadRequest,
            "A name has"
        );

        (await desk.Visit().SignInAsync("Skiftleder Ø", "")).WasRefused(HttpStatusCode.Forbidden, "wrong");
        Assert.Equal("/", (await desk.Visit().PostAsync(link, ("password", NewPassword))).Location);
        (await desk.Visit().PostAsync(link, ("password", NewPassword + "!"))).WasRefused(
            HttpStatusCode.Forbidden,
            "used or out of date"
        );
        var onward = await desk.Visit()
            .PostAsync(
                "/account/sign-in?returnUrl=//elsewhere.example",
                ("name", "skiftleder ø"),
                ("password", NewPassword)
            );
        Assert.Equal("/", onward.Location);

        var printed = (await Command.RunAsync(["desk", "password-link", "administrator", .. desk.Store.Options]))
            .Gave(0, "/account/password")
            .Printed;
        Assert.Equal(
            "/",
            (await desk.Visit().PostAsync(printed.Trim().Split(' ')[^1], ("password", NewPassword))).Location
        );
        Assert.Equal(HttpStatusCode.Found, (await administrator.GetAsync("/administration")).Status);
    }

    [Theory, OnBothDatabases]
    public async Task Wrong_passwords_lock_an_account_even_if_they_come_together(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        await desk.AddAsync("administrator", DeskRoles.Administrator);
        var guessers = Enumerable.Range(0, SignInServices.TriesBeforeLockOut).Select(_ => desk.Visit()).ToList();
        await Task.WhenAll(guessers.Select(guesser => guesser.SignInAsync("approver", "not the password")));
        (await desk.Visit().SignInAsync("approver", TestDesk.Password)).WasRefused(HttpStatusCode.Forbidden, "locked");

        await UpdateAsync(desk, "approver", [DeskRoles.Approver]);
        await desk.SignInAsync("approver");
    }

    [Theory, OnBothDatabases]
    public async Task Taking_a_role_or_an_account_away_holds_at_once(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        await desk.AddAsync("administrator", DeskRoles.Administrator);
        var session = await desk.SignInAsync("approver");
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);

        await UpdateAsync(desk, "approver", [DeskRoles.Viewer]);
        Assert.Equal(HttpStatusCode.Found, (await session.GetAsync("/")).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await desk.Approver.ReleaseAsync(weld)).Status);

        await UpdateAsync(desk, "approver", [DeskRoles.Viewer], disabled: true);
        Assert.Equal(HttpStatusCode.Unauthorized, (await desk.Approver.SendAsync("GET", "/api/permits")).Status);
        (await desk.Visit().SignInAsync("approver", TestDesk.Password)).WasRefused(
            HttpStatusCode.Forbidden,
            "disabled"
        );

        await Assert.ThrowsAsync<RefusalException>(() => UpdateAsync(desk, "administrator", [DeskRoles.Viewer]));
        await Assert.ThrowsAsync<RefusalException>(() =>
            UpdateAsync(desk, "administrator", [DeskRoles.Administrator], disabled: true)
        );
        (await (await desk.SignInAsync("administrator")).GetAsync("/administration")).Succeeded();
    }

    [Theory, OnBothDatabases]
    public async Task A_token_works_until_it_is_revoked_or_runs_out(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var owner = await desk.SignInAsync("applicant");
        var page = await owner.PostAsync("/account?handler=issue", ("purpose", "The old permit system"), ("days", "1"));
        using var system = new ApiClient(desk.Server.Address, page.Find("id=\"secret\">([^<]+)"));
        await system.ApplyAsync(desk.Site.Painting);

        var other = await desk.SignInAsync("approver");
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await other.PostAsync("/account?handler=revoke", ("id", page.Field("id")))).Status
        );
        (await owner.PostAsync("/account?handler=revoke", ("id", page.Field("id")))).Succeeded();
        Assert.Equal(HttpStatusCode.Unauthorized, (await system.SendAsync("GET", "/api/permits")).Status);

        (await desk.Applicant.SendAsync("GET", "/api/permits")).Succeeded();
        desk.MoveClockTo(31 * 24);
        Assert.Equal(HttpStatusCode.Unauthorized, (await desk.Applicant.SendAsync("GET", "/api/permits")).Status);
    }

    private static Task<DeskUser> UpdateAsync(TestDesk desk, string name, string[] roles, bool disabled = false) =>
        desk.UseAsync((AccountOffice accounts) => accounts.UpdateAsync(TestDesk.Administrator, name, roles, disabled));
}
