using System.Text.Json.Nodes;

namespace Parapet.Cli.Tests.Commands;

public class SilCommandTests
{
    private static readonly string Functions = Repository.PathOf("examples/functions");

    [Fact]
    public void The_published_HIPPS_figures_are_reproduced()
    {
        var functions = Run.Json("sil", Repository.PathOf("examples/hipps"))["functions"];

        Close.To(1.29e-3, (double)functions["perfect-tests"]["methods"]["iec61508"]["pfd_avg"], 0.01);
        Close.To(3.39e-3, (double)functions["real-tests"]["methods"]["iec61508"]["pfd_avg"], 0.01);
    }

    [Theory]
    [InlineData("mission_time=null", 1, "misses its target")]
    [InlineData("mission_time=4 y", 1, "only on paper")]
    [InlineData("subsystems.valve.tests.1={coverage: 100%, every: 4 y}", 0, "Every stated target and limit is met")]
    public void Strict_takes_a_full_test_as_a_remedy_and_not_a_short_mission_time(
        string setting,
        int exitCode,
        string verdict
    )
    {
        var run = Run.Of("sil", Functions, "--strict", "--set", $"functions.the-myth.{setting}");

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(verdict, run.Output);
    }

    [Fact]
    public void What_the_solver_detects_is_assumed_once()
    {
        using var scratch = new Scratch();
        var study = scratch.Write(
            "study.yaml",
            """
            devices: {probe: {trip: high, useful_life: 10 y, rates: {du: 40 FIT, high: 30 FIT, low: 300 FIT}}}
            functions: {f: {subsystems: {s: {device: probe}}}}
            """
        );

        Assert.All(["fmeda", "sil", "assess"], command =>
            Assert.Single(Run.Json(command, study)["assumptions"].AsArray(), sentence =>
                ((string)sentence).Contains("solver_detects")
            )
        );
    }

    [Fact]
    public void The_advised_test_meets_the_target_when_it_is_added()
    {
        string[] unplanned = ["sil", Functions, "--set", "functions.the-myth.mission_time=null"];
        var hours = (double)Run.Json(unplanned)["functions"]["the-myth"]["advice"]["longest_full_test_interval"];
        bool MeetsWith(double every)
        {
            var test = $"functions.the-myth.subsystems.valve.tests.1={{coverage: 100%, every: {every} h}}";
            return (bool)Run.Json([.. unplanned, "--set", test])["functions"]["the-myth"]["meets_target"];
        }

        Assert.True(MeetsWith(hours));
        Assert.False(MeetsWith(1.01 * hours));
    }

    [Fact]
    public void A_sweep_of_the_interval_gives_a_rising_curve()
    {
        const string intervals = "functions.the-myth.subsystems.valve.tests.0.every=6 months,1 y,2 y";

        var sweep = Run.Json("sil", Functions, "--sweep", intervals)["sweep"].AsArray();

        var curve = sweep.Select(step => (double)step["result"]["functions"]["the-myth"]["pfd_avg"]).ToList();
        Assert.True(curve[0] < curve[1] && curve[1] < curve[2]);
    }

    [Fact]
    public void Fuzzy_coverage_is_used_only_on_request_and_warns_exactly_when_it_flatters()
    {
        using var scratch = new Scratch();
        var warned = new List<bool>();
        foreach (var fit in new[] { 5, 20, 45, 80, 130, 200 })
        {
            var study = scratch.Write(
                "study.yaml",
                $$"""
                devices: {valve: {type: A, useful_life: 20 y, rates: {du: {{fit}} FIT}, tests: {stroke: 75%} } }
                functions:
                  crisp: {subsystems: &plan {s: {device: valve, tests: [{test: stroke, every: 1 y}]} } }
                  fuzzy: {coverage: fuzzy, subsystems: *plan}
                """
            );
            var result = Run.Json("sil", study);
            double Pfd(string name) => (double)result["functions"][name]["pfd_avg"];
            var subjects = result["warnings"]
                .AsArray()
                .Where(IsFuzzyWarning)
                .Select(warning => (string)warning["subject"])
                .ToList();

            Assert.NotEqual(Pfd("crisp"), Pfd("fuzzy"));
            Assert.Equal(Pfd("fuzzy") < Pfd("crisp") ? ["fuzzy"] : [], subjects);
            warned.Add(subjects.Count > 0);
        }

        Assert.Contains(true, warned);
        static bool IsFuzzyWarning(JsonNode warning) => (string)warning["code"] == "fuzzy-coverage-higher";
    }

    [Fact]
    public void Field_records_give_bounds_at_the_confidence_asked_for()
    {
        var records = Path.Combine(Functions, "field-records.csv");

        var upper = (double)Run.Json("field", records, "--confidence", "80%")["field_records"]["switch"]["du"]["upper"];

        Close.To(Math.Log(10) / (180 * 8760), upper, 1e-6);
        Assert.Equal(2, Run.Of("field", records, "--confidence", "100%").ExitCode);
    }
}
