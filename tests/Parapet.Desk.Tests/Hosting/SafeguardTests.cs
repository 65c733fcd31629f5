using Parapet.Desk.Hosting;

namespace Parapet.Desk.Tests.Hosting;

public class SafeguardTests
{
    [Fact]
    public async Task Every_answer_has_the_content_policy_and_a_form_needs_its_token()
    {
        await using var desk = await TestDesk.StartAsync();
        var visitor = await desk.SignInAsync("approver");
        foreach (var path in new[] { "/", "/nowhere", "/permits/none", "/assets/desk.css", "/api/permits" })
        {
            var policy = Assert.Single((await visitor.GetAsync(path)).Headers.GetValues("Content-Security-Policy"));
            Assert.StartsWith(
                "default-src 'none'; style-src 'self'; script-src 'self';",
                policy,
                StringComparison.Ordinal
            );
        }

        using var bare = new FormUrlEncodedContent([new("finding", "Test")]);
        (await Answer.OfAsync(visitor.Http.PostAsync("/barriers/item?tag=A", bare))).WasRefused(
            HttpStatusCode.BadRequest,
            "out of date"
        );
        (await visitor.GetAsync("/api/permits")).WasRefused(HttpStatusCode.Unauthorized, "Bearer");
        (await visitor.GetAsync("/permits/none")).WasRefused(HttpStatusCode.NotFound, "There is no permit 'none'");
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await visitor.PostAsync("/history")).Status);
        Assert.Empty((await desk.Approver.GetAsync("/api/barriers/records")).AsArray());
    }

    [Fact]
    public async Task A_large_request_a_foreign_host_name_and_a_flood_of_sign_ins_are_refused()
    {
        await using var desk = await TestDesk.StartOwnAsync();
        var large = desk.Site.HotWork with { Precautions = new string('x', Safeguards.LargestRequest) };
        Assert.Equal(
            HttpStatusCode.RequestEntityTooLarge,
            (await desk.Applicant.PostAsync("/api/permits", large)).Status
        );

        var rebound = desk.Visit();
        rebound.Http.DefaultRequestHeaders.Host = "elsewhere.example";
        Assert.Equal(HttpStatusCode.BadRequest, (await rebound.GetAsync("/healthz")).Status);

        var visitor = desk.Visit();
        Answer answer = null;
        for (
            var sent = 0;
            sent <= 2 * Safeguards.SignInsAMinute && answer?.Status != HttpStatusCode.TooManyRequests;
            sent++
        )
        {
            answer = await visitor.PostAsync("/account/sign-in?handler=demo", ("role", "approver"));
            Assert.NotEqual(HttpStatusCode.Found, answer.Status);
        }

        answer.WasRefused(HttpStatusCode.TooManyRequests, "Wait a minute");
        (await desk.Applicant.SendAsync("GET", "/api/permits")).Succeeded();
    }

    [Fact]
    public async Task Behind_a_tls_proxy_cookies_are_secure_and_links_use_the_public_address()
    {
        await using var desk = await TestDesk.StartOwnAsync(adjust: settings =>
            settings with
            {
                PublicUrl = new("https://desk.example"),
            }
        );
        var visitor = desk.Visit();
        var answer = await visitor.GetAsync("/account/password");
        Assert.All(answer.Headers.GetValues("Set-Cookie"), cookie =>
            Assert.Contains("secure", cookie, StringComparison.Ordinal)
        );
        Assert.True(answer.Headers.Contains("Strict-Transport-Security"));
        Assert.StartsWith(
            "https://desk.example/account/sign-in",
            (await visitor.GetAsync("/")).Location,
            StringComparison.Ordinal
        );
        Assert.StartsWith("https://desk.example/account/set-up", desk.Server.SetUpLink, StringComparison.Ordinal);
    }

    [Fact]
    public void By_default_the_desk_is_on_loopback()
    {
        var settings = new DeskSettings(null);
        Assert.True(settings.IsLoopback);
        Assert.False((settings with { Urls = [DeskSettings.DefaultUrl, "http://192.0.2.1:80"] }).IsLoopback);
    }
}
