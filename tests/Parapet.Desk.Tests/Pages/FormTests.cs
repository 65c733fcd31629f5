using Microsoft.EntityFrameworkCore;
using Parapet.Desk.Accounts;
using Parapet.Desk.Storage;
using Parapet.Desk.Tests.Hosting;

namespace Parapet.Desk.Tests.Pages;

/// <summary>Sends every form twice, stale and signed out.</summary>
public class FormTests
{
    public static TheoryData<string> Routes { get; } = [.. FormCases.All.Select(form => form.Route)];

    [Fact]
    public async Task No_form_is_left_out()
    {
        // The first three only show the form again. The last test here and those of accounts try the rest.
        string[] others =
        [
            "/apply Assess",
            "/apply More",
            "/apply Level",
            "/account Password",
            "/account SignOut",
            "/account/password",
            "/account/resume",
            "/account/set-up",
            "/account/sign-in",
            "/account/sign-in Demo",
        ];
        await using var desk = await TestDesk.StartAsync();
        var posted = RouteTests
            .RoutesOf(desk)
            .Where(route => route.StartsWith("POST /", StringComparison.Ordinal) && !route.Contains("/api/"));
        Assert.Equal(
            FormCases.All.Select(form => form.Route).Concat(others).Order(),
            posted.Select(route => route["POST ".Length..]).Order()
        );
    }

    [Theory, MemberData(nameof(Routes))]
    public async Task A_form_outlives_its_session_and_acts_once_however_often_it_is_sent(string route)
    {
        var job = FormCases.All.Single(form => form.Route == route);
        await using var desk = await TestDesk.StartAsync();
        var (visitor, page) = await PrepareAsync(desk, job);
        var form = await FillAsync(visitor, page, job);
        await desk.Store.RunAsync("DELETE FROM \"Sessions\"");
        var before = await DeedsAsync(desk);

        var ended = await form.SendAsync(visitor);
        ended.WasRefused(HttpStatusCode.Unauthorized, "Nothing was done");
        AssertKeepsTyping(job, ended);
        var resumed = await SignInAgainAsync(visitor, ended, job.Who);
        Assert.Equal(before, await DeedsAsync(desk));

        form = form.IsUpload ? await FillAsync(visitor, page, job) : PageForm.On(resumed, null, "Send it again");
        var clicks = await Task.WhenAll(form.SendAsync(visitor), form.SendAsync(visitor));
        var done = (await DeedsAsync(desk))[before.Count..];
        var reload = await form.SendAsync(visitor);

        Assert.All([.. clicks, reload], answer => answer.Succeeded());
        Assert.Equal(done.Distinct(), done);
        Assert.Equal([.. before, .. done], await DeedsAsync(desk));
        Assert.True(done.Count > 0 || route is "/ Dismiss" or "/administration/messages Try", "It did nothing.");
    }

    [Theory, MemberData(nameof(Routes))]
    public async Task A_stale_form_undoes_nothing_and_keeps_what_was_typed(string route)
    {
        var job = FormCases.All.Single(form => form.Route == route);
        await using var desk = await TestDesk.StartAsync();
        var (visitor, page) = await PrepareAsync(desk, job);
        var stale = await FillAsync(visitor, page, job);
        if (job.Meanwhile is null)
        {
            (await (await FillAsync(visitor, page, job)).SendAsync(visitor)).Succeeded();
        }
        else
        {
            await job.Meanwhile(desk);
        }

        var before = await DeedsAsync(desk);
        var answer = await stale.SendAsync(visitor);
        if (job.ActsWhenStale)
        {
            answer.Succeeded();
            return;
        }

        Assert.InRange((int)answer.Status, 400, 409);
        Assert.Contains("Not done.", answer.Text, StringComparison.Ordinal);
        AssertKeepsTyping(job, answer);
        Assert.Equal(before, await DeedsAsync(desk));
    }

    [Fact]
    public async Task A_stale_edit_does_not_undo_an_adopted_remedy_unless_its_author_says_so()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.ReleasedAsync(desk.Site.Swap);
        var weld = await desk.Applicant.ApplyAsync(desk.Site.HotWork);
        var applicant = await desk.SignInAsync("applicant");
        var stale = (await applicant.FormAsync($"/apply?id={weld}", "Save")).With("form.precautions=Wet the deck");
        var move = (await desk.RemediesAsync(weld)).First(remedy => remedy.Kind == Core.Permits.RemedyKind.Reschedule);
        var approver = await desk.SignInAsync("approver");
        (
            await (
                await approver.FormAsync($"/permits/{weld}?trial={Desk.Permits.RemedyOffice.KeyOf(move)}", "Adopt")
            ).SendAsync(approver)
        ).Succeeded();

        var refused = await stale.SendAsync(applicant);
        refused.WasRefused(HttpStatusCode.Conflict, "has changed since you read it");
        var again = PageForm.On(refused, null, "Save");
        (await again.SendAsync(applicant)).WasRefused(HttpStatusCode.Conflict, "as it now stands");
        Assert.Equal("within-limits", await desk.Approver.VerdictAsync(weld));

        again.Fields.Insert(0, new("version", refused.Field("version")));
        (await again.SendAsync(applicant)).Succeeded();
        Assert.Equal(
            "Wet the deck",
            (string)(await desk.Approver.GetAsync($"/api/permits/{weld}"))["application"]["precautions"]
        );
    }

    [Fact]
    public async Task A_repeat_is_known_after_a_restart_and_shows_the_same_token_only_for_a_moment()
    {
        await using var desk = await TestDesk.StartOwnAsync();
        var visitor = await desk.SignInAsync("applicant");
        var form = (await visitor.FormAsync("/account", "Make a token")).With("purpose=Once");
        var secret = (await form.SendAsync(visitor)).Find("id=\"secret\">([^<]+)");
        Assert.Equal(
            secret,
            (await visitor.GetAsync((await form.SendAsync(visitor)).Location)).Find("id=\"secret\">([^<]+)")
        );
        Assert.DoesNotContain(secret, (await visitor.GetAsync("/account")).Body, StringComparison.Ordinal);

        await desk.StopAsync();
        await desk.ServeAsync();
        (await (form with { Action = desk.Server.Address + form.Action }).SendAsync(visitor)).Succeeded();
        var page = await visitor.GetAsync($"{desk.Server.Address}/account");
        Assert.DoesNotContain(secret, page.Body, StringComparison.Ordinal);
        Assert.Equal(2, (await desk.UseAsync((TokenOffice tokens) => tokens.ListAsync(new("applicant", [])))).Count);
    }

    [Theory]
    [InlineData("Level 2")]
    [InlineData("Add another isolation")]
    [InlineData("See the assessment")]
    public async Task A_form_that_is_only_shown_again_keeps_its_typing_also_through_a_sign_in(string button)
    {
        await using var desk = await TestDesk.StartAsync();
        var visitor = await desk.SignInAsync("applicant");
        string[] typed =
        [
            "form.description=Weld",
            "form.otherwork=",
            "form.work=hot work",
            "form.area=X",
            "form.otherrisks=falling",
            "form.isolates[0].equipment=all in X1",
        ];
        var form = (await visitor.FormAsync("/apply", button)).With(typed);
        await desk.Store.RunAsync("DELETE FROM \"Sessions\"");
        var resumed = await SignInAgainAsync(visitor, await form.SendAsync(visitor), "applicant");

        var shown = (await PageForm.On(resumed, null, "Send it again").SendAsync(visitor)).Succeeded();
        var fields = PageForm.On(shown, null, "Save as a draft").Fields.Select(field => $"{field.Key}={field.Value}");
        Assert.Superset(
            typed.Append(button == "Level 2" ? "form.level=2" : "form.level=1").ToHashSet(),
            fields.ToHashSet()
        );
    }

    private static async Task<(Visitor Visitor, string Page)> PrepareAsync(TestDesk desk, FormCase job)
    {
        if (job.Who == DeskRoles.Administrator)
        {
            await desk.AddAsync(job.Who, job.Who);
        }

        return (await desk.SignInAsync(job.Who), await job.Prepare(desk));
    }

    private static async Task<PageForm> FillAsync(Visitor visitor, string page, FormCase job)
    {
        if (job.Route != "/apply Submit")
        {
            return (await visitor.FormAsync(page, job.Button)).With(job.Typed);
        }

        var assessed = await (await visitor.FormAsync(page, "See the assessment")).With(job.Typed).SendAsync(visitor);
        return PageForm.On(assessed, page, job.Button);
    }

    private static async Task<Answer> SignInAgainAsync(Visitor visitor, Answer ended, string name)
    {
        var signIn = PageForm.On(ended, null, "Sign in").With($"name={name}", $"password={TestDesk.Password}");
        var onward = await signIn.SendAsync(visitor);
        Assert.Equal(HttpStatusCode.TemporaryRedirect, onward.Status);
        return (await (signIn with { Action = onward.Location }).SendAsync(visitor)).Succeeded();
    }

    private static void AssertKeepsTyping(FormCase job, Answer answer) =>
        Assert.Equal(
            job.Typed.Any(typed => typed.EndsWith(FormCases.Words, StringComparison.Ordinal)),
            answer.Body.Contains(FormCases.Words, StringComparison.Ordinal)
        );

    // What people have done, by the log. The number of a new permit is left out, so that a second one shows as a
    // repeat.
    private static async Task<List<string>> DeedsAsync(TestDesk desk)
    {
        var entries = await desk.UseAsync((DeskDb db) => db.Audit.OrderBy(entry => entry.Id).ToListAsync());
        return
        [
            .. entries
                .Where(entry => entry.Actor != Actor.Desk.Name && entry.Action != "signed in")
                .Select(entry => entry.Action),
        ];
    }
}
