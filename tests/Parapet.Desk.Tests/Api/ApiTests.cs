using System.Text.Json.Nodes;
using Parapet.Desk.Storage;

namespace Parapet.Desk.Tests.Api;

public class ApiTests
{
    [Fact]
    public async Task An_application_is_assessed_without_being_saved()
    {
        await using var desk = await TestDesk.StartAsync();
        await desk.ReleasedAsync(desk.Site.Swap);
        const string asTyped = """
            {"description": "Weld", "work": ["Hot Work"], "area": "X", "from": "2027-03-01T08:00+01:00", "to": "2027-03-01T19:00Z"}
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
            ("description", "\" \"", "Describe the work"),
            ("description", "\"a\\u0000b\"", "control character"),
        ];
        foreach (var (key, value, saying) in slips)
        {
            var application = JsonNode.Parse(DeskJson.Write(desk.Site.HotWork));
            application[key] = JsonNode.Parse(value);
            (await desk.Applicant.PostAsync("/api/permits", application.ToJsonString())).WasRefused(
                HttpStatusCode.BadRequest,
                saying
            );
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
        Assert.Equal("bearer", (string)document["components"]["securitySchemes"]["token"]["scheme"]);

        var schemas = document["components"]["schemas"];
        Assert.Equal("string", (string)schemas["Application"]["properties"]["from"]["type"]);
        Assert.Equal("number", (string)schemas["MetricResult"]["properties"]["value"]["type"]);
        Assert.Contains("within-limits", schemas["Verdict"].ToJsonString(), StringComparison.Ordinal);
    }
}
