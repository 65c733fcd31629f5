using Parapet.Desk.Accounts;

namespace Parapet.Desk.Tests.Accounts;

public class SessionTests
{
    private const string NewPassword = "another long pass phrase";

    [Theory, OnBothDatabases]
    public async Task Signing_out_ends_a_copy_of_the_cookie_and_no_other_session(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        var (leaving, copy, other) = (desk.Visit(), desk.Visit(), await desk.SignInAsync("approver"));
        var cookies = (await leaving.SignInAsync("approver", TestDesk.Password)).Headers.GetValues("Set-Cookie");
        copy.Http.DefaultRequestHeaders.Add(
            "Cookie",
            cookies.Single(one => one.StartsWith("parapet-session", StringComparison.Ordinal)).Split(';')[0]
        );
        Assert.Equal(HttpStatusCode.OK, (await copy.GetAsync("/history")).Status);

        var signOut = await leaving.FormAsync("/", "Sign out");
        (await signOut.SendAsync(leaving)).Succeeded();
        (await signOut.SendAsync(leaving)).Succeeded();
        Assert.Equal(HttpStatusCode.Found, (await copy.GetAsync("/history")).Status);
        Assert.Equal(HttpStatusCode.OK, (await other.GetAsync("/history")).Status);
    }

    [Fact]
    public async Task Only_the_latest_link_works_saving_roles_leaves_it_alive_and_using_it_revokes_the_tokens()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.AddAsync("administrator", DeskRoles.Administrator);
        var (old, fresh) = (await LinkAsync(desk), await LinkAsync(desk));
        await UpdateAsync(desk, disabled: false);
        var visitor = desk.Visit();
        (await visitor.PostAsync(old, ("password", NewPassword))).WasRefused(
            HttpStatusCode.Forbidden,
            "used or out of date"
        );
        var form = await visitor.FormAsync(fresh, "Save and sign in");
        (await form.With("password=short").SendAsync(visitor)).WasRefused(HttpStatusCode.BadRequest, "at least 12");
        (await desk.Applicant.SendAsync("GET", "/api/permits")).Succeeded();

        var filled = form.With($"password={NewPassword}");
        Assert.All(await Task.WhenAll(filled.SendAsync(visitor), filled.SendAsync(visitor)), answer =>
            Assert.Equal("/", answer.Location)
        );
        Assert.Equal(HttpStatusCode.Unauthorized, (await desk.Applicant.SendAsync("GET", "/api/permits")).Status);
    }

    [Fact]
    public async Task An_account_that_is_enabled_again_gets_back_neither_its_tokens_nor_its_link()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.AddAsync("administrator", DeskRoles.Administrator);
        var link = await LinkAsync(desk);
        await UpdateAsync(desk, disabled: true);
        await UpdateAsync(desk, disabled: false);
        Assert.Equal(HttpStatusCode.Unauthorized, (await desk.Applicant.SendAsync("GET", "/api/permits")).Status);
        (await desk.Visit().PostAsync(link, ("password", NewPassword))).WasRefused(
            HttpStatusCode.Forbidden,
            "used or out of date"
        );
    }

    [Fact]
    public async Task A_password_is_changed_once_and_is_not_held_when_the_session_has_ended()
    {
        await using var desk = await TestDesk.StartAsync();
        var visitor = await desk.SignInAsync("applicant");
        var form = (await visitor.FormAsync("/account", "Change the password")).With(
            $"current={TestDesk.Password}",
            $"password={NewPassword}"
        );
        (await form.SendAsync(visitor)).Succeeded();
        (await form.SendAsync(visitor)).Succeeded();
        (await form.With($"password={NewPassword}!").SendAsync(visitor)).WasRefused(
            HttpStatusCode.BadRequest,
            "Incorrect password"
        );

        await desk.Store.RunAsync("DELETE FROM \"Sessions\"");
        var ended = await form.SendAsync(visitor);
        ended.WasRefused(HttpStatusCode.Unauthorized, "Nothing was done");
        Assert.DoesNotContain(NewPassword, ended.Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_sign_in_form_that_is_sent_twice_leads_on_both_times()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.AddAsync("administrator", DeskRoles.Administrator);
        var visitor = desk.Visit();
        var form = (await visitor.FormAsync("/account/sign-in", "Sign in")).With(
            "name=applicant",
            $"password={TestDesk.Password}"
        );
        Assert.Equal("/", (await form.SendAsync(visitor)).Location);
        Assert.Equal("/", (await form.SendAsync(visitor)).Location);
    }

    private static Task<string> LinkAsync(TestDesk desk) =>
        desk.UseAsync((PasswordOffice passwords) => passwords.LinkAsync(TestDesk.Administrator, "applicant"));

    private static Task<DeskUser> UpdateAsync(TestDesk desk, bool disabled) =>
        desk.UseAsync(
            (AccountOffice accounts) =>
                accounts.UpdateAsync(TestDesk.Administrator, "applicant", [DeskRoles.Approver], disabled)
        );
}
