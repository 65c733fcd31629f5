using System.Text.Json.Nodes;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Tests.Api;

public class ApiTests
{
    private const string TypeNames = @"Parapet\.|System\.|\.NET|Nullable|Int32";

    [Theory]
    [InlineData("GET", "/api/permits?flaged=true", "", "did you mean 'flagged'")]
    [InlineData("GET", "/api/permits?flagged=yes", "", "'flagged' is true or false")]
    [InlineData("GET", "/api/permits?status=active&status=draft", "", "stands twice")]
    [InlineData("GET", "/api/barriers?tag=A", "", "takes none")]
    [InlineData("POST", "/api/permits/P/suspend", "{\"notes\": \"\"}", "'notes' is not known")]
    [InlineData("POST", "/api/deviations", "{\"tag\": ", "not valid JSON")]
    [InlineData("POST", "/api/deviations", "{}", "give 'tag'")]
    [InlineData("POST", "/api/deviations", "[]", "of the wrong kind")]
    [InlineData("POST", "/api/deviations", "", "lacks its body")]
    [InlineData("POST", "/api/barriers/records", "{\"tag\": \"A\", \"kind\": \"tested\"}", "not one of its choices")]
    public async Task A_call_that_could_be_misread_is_refused_in_the_terms_of_its_json(
        string method,
        string path,
        string body,
        string saying
    )
    {
        await using var desk = await TestDesk.StartAsync();
        var answer = await desk.Applicant.SendAsync(method, path, body);
        answer.WasRefused(HttpStatusCode.BadRequest, saying);
        Assert.DoesNotMatch(TypeNames, answer.Body);
    }

    [Fact]
    public async Task A_note_in_the_body_is_kept_and_a_version_or_an_idempotency_key_guards_a_call()
    {
        await using var desk = await TestDesk.StartAsync();
        using var retrying = new ApiClient(
            desk.Server.Address,
            desk.Applicant.Token,
            idempotencyKey: Guid.NewGuid().ToString()
        );
        var answers = await Task.WhenAll(
            retrying.PostAsync("/api/permits", desk.Site.HotWork),
            retrying.PostAsync("/api/permits", desk.Site.HotWork)
        );
        Assert.All(answers, answer =>
            Assert.Equal(
                (HttpStatusCode.Created, "/api/permits/WP-0001", answers[0].Body),
                (answer.Status, answer.Location, answer.Body)
            )
        );

        (await desk.Approver.ReleaseAsync("WP-0001")).Succeeded();
        (await desk.Applicant.StepAsync("WP-0001", "close?version=1")).WasRefused(
            HttpStatusCode.Conflict,
            "this is version 2"
        );
        (await desk.Applicant.PostAsync("/api/permits/WP-0001/suspend", new { note = "A smell of gas." })).Succeeded();
        (await desk.Applicant.StepAsync("WP-0001", "close?note=Given+up.&version=3")).Succeeded();
        var record = (await (await desk.SignInAsync("approver")).GetAsync("/permits/WP-0001")).Text;
        Assert.Matches("A smell of gas.*Given up", record);
    }

    [Fact]
    public async Task An_application_is_assessed_without_being_saved()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.ReleasedAsync(desk.Site.Swap);
        const string asTyped = """
            {"description": "Weld", "work": ["Hot Work"], "area": "X",
             "from": "2027-03-01T08:00+01:00", "to": "2027-03-01T19:00Z"}
            """;
        var result = (await desk.Applicant.PostAsync("/api/assessments", asTyped)).Succeeded().Json["result"];
        Close.To(GasLeak.MissedWithBOutForSixHours, (double)result["metrics"]["Gas"]["missed-X1"]["value"], 1e-4);
        Assert.NotEmpty(result["remedies"].AsArray());
        Assert.Single((await desk.Applicant.GetAsync("/api/permits")).AsArray());
    }

    [Theory, OnBothDatabases]
    public async Task An_application_that_could_be_misread_is_refused(Engine engine)
    {
        await using var desk = await TestDesk.StartAsync(engine);
        (string Key, string Value, string Saying)[] slips =
        [
            ("isolate", """[{"equipment": "B"}]""", "'isolate'"),
            ("isolates", """[{"equipment": "crow"}]""", "did you mean 'crew'"),
            ("isolates", """[{"equipment": "B", "restored": "2027-03-01T07:00Z"}]""", "'restored'"),
            ("isolates", """[{"equipment": "B", "to": "2027-03-02T07:00Z"}]""", "outside the time of the work"),
            ("isolates", "[null]", "what each isolation"),
            ("isolates", "null", "isolat"),
            ("work", """["hotwork"]""", "close to 'hot work'"),
            ("work", """["hot work class A"]""", "close to 'hot work'"),
            ("work", "[null]", "what kind of work"),
            ("area", "\"Z\"", "unknown area 'Z'"),
            ("from", "\"2027-03-01T07:00\"", "with an offset"),
            ("from", "\"2027-02-28T07:00Z\"", "starts in the past"),
            ("to", "\"2027-03-01T06:30Z\"", "not after its start"),
            ("to", "\"9999-12-31T23:59Z\"", "ISO 8601"),
            ("level", "3", "1 or 2"),
            ("level", "\"one\"", "'level' is of the wrong kind"),
            ("description", "null", "'description' may not be null"),
            ("daily_hours", "\"days\"", "07:00-19:00"),
            ("description", "\" \"", "Describe the work"),
            ("description", "\"a\\u0000b\"", "control character"),
        ];
        foreach (var (key, value, saying) in slips)
        {
            var application = JsonNode.Parse(DeskJson.Write(desk.Site.HotWork));
            application[key] = JsonNode.Parse(value);
            var answer = await desk.Applicant.PostAsync("/api/permits", application.ToJsonString());
            answer.WasRefused(HttpStatusCode.BadRequest, saying);
            Assert.DoesNotMatch(TypeNames, answer.Body);
        }

        var twice = DeskJson.Write(desk.Site.Swap)[..^1] + ""","isolates": []}""";
        (await desk.Applicant.PostAsync("/api/permits", twice)).WasRefused(HttpStatusCode.BadRequest, "isolates");
        (await desk.Approver.PostAsync("/api/permits/none/decisions", new { fingerprint = "" })).WasRefused(
            HttpStatusCode.BadRequest,
            "ruling"
        );
        Assert.Empty((await desk.Applicant.GetAsync("/api/permits")).AsArray());
        await desk.Applicant.ApplyAsync(desk.Site.HotWork with { Work = ["cold work"] });
    }

    [Fact]
    public async Task The_openapi_document_describes_each_route_and_its_values()
    {
        await using var desk = await TestDesk.StartAsync();
        var document = await desk.Applicant.GetAsync("/api/openapi.json");
        var paths = document["paths"].AsObject();
        Assert.Superset(
            new HashSet<string> { "/api/permits", "/api/assessments", "/api/deviations" },
            paths.Select(path => path.Key).ToHashSet()
        );
        Assert.All(paths.SelectMany(path => path.Value.AsObject()), operation =>
            Assert.NotNull(operation.Value["summary"])
        );
        Assert.All(paths.SelectMany(path => path.Value.AsObject()), operation =>
            Assert.NotNull(operation.Value["responses"]["409"]["content"]["application/problem+json"])
        );
        Assert.NotNull(document["components"]["schemas"]["Problem"]["properties"]["detail"]);
        Assert.NotNull(paths["/api/permits/{id}/suspend"]["post"]["requestBody"]["content"]["application/json"]);
        Assert.Equal("bearer", (string)document["components"]["securitySchemes"]["token"]["scheme"]);

        var schemas = document["components"]["schemas"];
        Assert.Equal("string", (string)schemas["Application"]["properties"]["from"]["type"]);
        Assert.Equal("number", (string)schemas["MetricResult"]["properties"]["value"]["type"]);
        Assert.Contains("within-limits", schemas["Verdict"].ToJsonString(), StringComparison.Ordinal);
    }
}
