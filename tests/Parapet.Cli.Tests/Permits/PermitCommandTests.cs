using System.Text.RegularExpressions;

namespace Parapet.Cli.Tests.Permits;

public class PermitCommandTests
{
    private const string Rates = "equipment.C.failure_rate=2.85e-7 /h,2.85e-6 /h,2.85e-5 /h,2.85e-4 /h,2.85e-3 /h";
    private static readonly string GasLeak = Repository.PathOf("examples/gas-leak/gas-leak.yaml");

    [Theory]
    [InlineData("released", "permits.WP2.isolates.0.equipment=A,B,C", 1)]
    [InlineData("rejected", Rates, 3)]
    [InlineData("released", Rates, 2)]
    public void The_example_gives_the_verdicts_of_figures_13_to_15(string status, string sweep, int withinLimits)
    {
        var verdicts = Run.Json("permit", GasLeak, "WP1", "--set", $"permits.WP2.status={status}", "--sweep", sweep)[
                "sweep"
            ]
            .AsArray()
            .Select(step => (string)step["result"]["permits"]["WP1"]["verdict"])
            .ToList();
        Assert.Equal(verdicts.Select((_, i) => i < withinLimits ? "within-limits" : "warning"), verdicts);
    }

    [Fact]
    public void The_smallest_metric_is_simulated_in_under_a_million_runs()
    {
        var metric = Run.Json(
            "permit",
            GasLeak,
            "WP1",
            "--set",
            "permits.WP2.status=rejected",
            "--method",
            "simulate",
            "--precision",
            "10%"
        )["permits"]["WP1"]["metrics"]["GasDetectionX"]["missed-X1"];
        Assert.Equal("simulated", (string)metric["method"]);
        Assert.InRange(1.670864e-08, (double)metric["interval"][0], (double)metric["interval"][1]);
        Assert.InRange((long)metric["runs"], 1, 1_000_000);
    }

    [Theory]
    [InlineData(1, "3.4 times its limit", "--strict")]
    [InlineData(2, "did you mean 'WP1'?", "WP11")]
    [InlineData(2, "--precision", "--precision", "5")]
    [InlineData(
        3,
        "cannot be solved exactly",
        "--method",
        "exact",
        "--set",
        "barriers.GasDetectionX.events.leak-X2={delay: 1 h, when: leak-X1}"
    )]
    public void The_exit_code_tells_what_happened(int code, string text, params string[] arguments)
    {
        var run = Run.Of(["permit", GasLeak, .. arguments]);
        Assert.Equal(code, run.ExitCode);
        Assert.Contains(text, run.Output + run.Error);
    }

    [Fact]
    public void The_library_is_solved_exactly()
    {
        var barriers = Run.Json("permit", Repository.PathOf("examples/barriers"), "WP101")["permits"]["WP101"][
                "metrics"
            ]
            .AsObject();
        Assert.Equal(4, barriers.Count);
        Assert.All(barriers.SelectMany(barrier => barrier.Value.AsObject()), m =>
            Assert.Equal("exact", (string)m.Value["method"])
        );
    }

    [Fact]
    public void The_platform_is_assessed_whole_and_exactly_from_one_short_file()
    {
        var permits = Run.Json("permit", Repository.PathOf("examples/platform"), "--now", "2027-03-01T06:20")["permits"]
            .AsObject();
        Assert.InRange(File.ReadAllLines(Repository.PathOf("examples/platform/platform.yaml")).Length, 1, 149);
        Assert.Equal(40, permits.Count(permit => (string)permit.Value["verdict"] != "not-assessed"));
        Assert.DoesNotContain("simulated", permits.ToJsonString());
        Assert.Equal(
            ["WP-103", "WP-105", "WP-108", "WP-111", "WP-112", "WP-114", "WP-115"],
            permits.Where(permit => (string)permit.Value["verdict"] == "warning").Select(permit => permit.Key)
        );
        Assert.DoesNotContain("earlier", permits["WP-103"]["remedies"].ToJsonString());
    }

    [Fact]
    public void The_manuals_example_gives_a_warning()
    {
        using var scratch = new Scratch();
        var study = Regex
            .Match(File.ReadAllText(Repository.PathOf("docs/permits.md")), "```yaml\n(.*?)```", RegexOptions.Singleline)
            .Groups[1]
            .Value;
        Assert.Equal(
            "GD2",
            (string)Run.Json("permit", scratch.Write("study.yaml", study))["permits"]["WP1"]["causes"][0]["subject"]
        );
    }
}
