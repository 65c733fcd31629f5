using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Parapet.Desk.Accounts;

namespace Parapet.Desk.Tests.Hosting;

public class RouteTests
{
    private const string Stranger = "stranger";
    private const string Newcomer = "newcomer";
    private static readonly string[] Everyone = [Stranger, Newcomer, .. DeskRoles.All];

    /// <summary>Who may use each route. A route that is missing here fails the test.</summary>
    private static readonly (string[] Who, string Routes)[] Access =
    [
        (
            Everyone,
            """
            GET /healthz, GET /fault, GET /account/set-up, POST /account/set-up, GET /account/password,
            POST /account/password, GET /account/sign-in, POST /account/sign-in, POST /account/sign-in Demo,
            GET /account/sign-in Provider, GET /account/sign-in Returned, POST /account/resume
            """
        ),
        (
            [Newcomer, .. DeskRoles.All],
            """
            GET /account, POST /account Issue, POST /account Revoke, POST /account Password, POST /account SignOut
            """
        ),
        (
            [.. DeskRoles.All],
            """
            GET /, GET /revision, GET /openapi.json, GET /barriers, GET /barriers/item, GET /history,
            GET /history Csv, GET /history Workbook, GET /permits/{id}, GET /permits/{id}/charts,
            GET /permits/{id}/copy, GET /permits/{id}/decisions/{number:long}, GET /api/openapi.json,
            GET /api/permits, GET /api/permits/{id}, GET /api/permits/{id}/decisions,
            GET /api/permits/{id}/assessment, GET /api/permits/{id}/remedies, GET /api/barriers,
            GET /api/barriers/records, GET /api/deviations, GET /api/barriers/groups, GET /permits/{id}/copy Style,
            POST / Dismiss, GET /api/permits/{id}/extension, GET /api/mirror/permits/{id}
            """
        ),
        (
            [DeskRoles.Applicant, DeskRoles.Approver],
            """
            GET /apply, POST /apply Assess, POST /apply More, POST /apply Draft, POST /apply Submit,
            POST /barriers/item, POST /permits/{id} Adopt, POST /permits/{id} Submit, POST /permits/{id} Start,
            POST /permits/{id} Suspend, POST /permits/{id} Close, POST /permits/{id} Restore, POST /api/permits,
            PUT /api/permits/{id}, POST /api/permits/{id}/submit, POST /api/permits/{id}/start,
            POST /api/permits/{id}/suspend, POST /api/permits/{id}/isolations/{index:int}/restore,
            POST /api/permits/{id}/close, POST /api/barriers/records, POST /api/deviations, POST /apply Level,
            GET /barriers/records/{number:long}, POST /barriers/records/{number:long} Correct,
            POST /barriers/records/{number:long} Withdraw, POST /permits/{id} AskExtension, POST /permits/{id} Cancel,
            POST /permits/{id} Lift, POST /permits/{id} SetAgain, POST /permits/{id} HandOver,
            POST /permits/{id} WithdrawRestoration, POST /api/permits/{id}/copy, POST /api/permits/{id}/cancel,
            POST /api/permits/{id}/extension, POST /api/permits/{id}/isolations/restore,
            POST /api/permits/{id}/isolations/lift, POST /api/permits/{id}/isolations/set-again,
            POST /api/permits/{id}/isolations/hand-over, POST /api/permits/{id}/isolations/withdraw-restoration,
            POST /api/barriers/records/{id:long}/correct, POST /api/barriers/records/{id:long}/withdraw
            """
        ),
        ([DeskRoles.Applicant, DeskRoles.Approver, DeskRoles.Mirror], "POST /api/assessments"),
        ([DeskRoles.Mirror], "PUT /api/mirror/permits, PUT /api/mirror/equipment"),
        (
            [DeskRoles.Approver],
            """
            POST /permits/{id} Release, POST /permits/{id} Reject, POST /permits/{id} Extend,
            POST /permits/{id} RefuseExtension, POST /api/permits/{id}/decisions
            """
        ),
        (
            [DeskRoles.Administrator],
            """
            GET /administration, POST /administration Create, POST /administration Link, POST /administration Update,
            GET /administration/audit, GET /administration/study, GET /administration/study Download,
            POST /administration/study, POST /administration Revoke, GET /administration/messages,
            POST /administration/messages Add, POST /administration/messages Remove, POST /administration/messages Try
            """
        ),
    ];

    [Theory, OnBothDatabases]
    public async Task Every_route_lets_in_the_roles_that_it_should_and_no_others(Engine engine)
    {
        await using var desk = await TestDesk.StartOwnAsync(engine);
        var expected = Access
            .SelectMany(
                rule => rule.Routes.Split(',', StringSplitOptions.TrimEntries),
                (rule, route) => (route, rule.Who)
            )
            .ToDictionary(pair => pair.route, pair => pair.Who);
        Assert.Empty(RoutesOf(desk).Except(expected.Keys));
        Assert.Empty(expected.Keys.Except(RoutesOf(desk)));

        var released = await desk.ReleasedAsync(desk.Site.HotWork);
        (await desk.Applicant.RecordAsync("spare", "test")).Succeeded();
        (
            await desk.Applicant.PostAsync(
                $"/api/permits/{released}/extension",
                new { to = desk.Site.Start.AddHours(13) }
            )
        ).Succeeded();
        List<string> faults = [];
        foreach (var who in Everyone)
        {
            using var anonymous = new ApiClient(desk.Server.Address, null);
            var api = who == Stranger ? anonymous : await desk.AddAsync($"a {who}", who == Newcomer ? [] : [who]);
            var visitor = who == Stranger ? desk.Visit() : await desk.SignInAsync($"a {who}");
            foreach (
                var (route, allowed) in expected.OrderBy(rule => rule.Key.EndsWith("SignOut", StringComparison.Ordinal))
            )
            {
                // A write that is allowed goes to no permit and carries no values, so that it changes nothing.
                var permit =
                    allowed.Contains(who) && !route.StartsWith("GET ", StringComparison.Ordinal) ? "none" : released;
                var outcome = Outcome(route, await TryAsync(route, permit, api, visitor));
                var refusal = who == Stranger ? "asked to sign in" : "forbidden";
                if (outcome != (allowed.Contains(who) ? "let in" : refusal))
                {
                    faults.Add($"{route} as {who}: {outcome}");
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.Equal("released", await desk.Approver.StatusAsync(released));
    }

    internal static IEnumerable<string> RoutesOf(TestDesk desk) =>
        desk
            .Server.Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .SelectMany(endpoint =>
            {
                var path = "/" + endpoint.RoutePattern.RawText.Trim('/');
                var handlers = endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>()?.HandlerMethods;
                return handlers is [_, ..]
                    ? handlers.Select(handler =>
                        $"{handler.HttpMethod.ToUpperInvariant()} {path} {handler.Name}".TrimEnd()
                    )
                    : (endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? [])
                        .DefaultIfEmpty("GET")
                        .Select(method => $"{method} {path}");
            })
            .Distinct();

    private static Task<Answer> TryAsync(string route, string permit, ApiClient api, Visitor visitor)
    {
        var (method, pattern, handler) = (
            route.Split(' ')[0],
            route.Split(' ')[1],
            route.Split(' ').ElementAtOrDefault(2)
        );
        var path = Regex.Replace(pattern.Replace("{id}", permit), "{.*?}", "1");
        var address = $"{path}?handler={handler}&tag=A&version=1";
        if (path.StartsWith("/api", StringComparison.Ordinal))
        {
            return api.SendAsync(method, path, method == "GET" ? null : "{}");
        }

        return method == "GET" ? visitor.GetAsync(address) : visitor.PostAsync(address);
    }

    private static string Outcome(string route, Answer answer)
    {
        var isApi = route.Contains("/api/");

        // Any other page or value that is asked for exists, and must be given.
        var mayRefuse =
            !route.StartsWith("GET ", StringComparison.Ordinal)
            || route.Contains("/account/")
            || route == "GET /fault"
            || route.Contains("/mirror/");
        return answer.Status switch
        {
            HttpStatusCode.Unauthorized when isApi || route == "GET /revision" => "asked to sign in",
            HttpStatusCode.Found when !isApi && answer.Location.Contains("ReturnUrl") => "asked to sign in",
            HttpStatusCode.Forbidden when answer.Body.Contains("the role") => "forbidden",
            HttpStatusCode.BadRequest when answer.Body.Contains("form was out of date") && route != "GET /fault" =>
                "forged",
            HttpStatusCode.OK => "let in",
            < HttpStatusCode.InternalServerError when mayRefuse => "let in",
            _ => $"{answer.Status}",
        };
    }
}
