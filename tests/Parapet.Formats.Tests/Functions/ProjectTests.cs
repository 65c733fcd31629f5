using System.Text;
using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Core.Studies;
using Parapet.Formats.Studies;
using static Parapet.Formats.Tests.Functions.FunctionStudy;

namespace Parapet.Formats.Tests.Functions;

/// <summary>Defaults, libraries, devices known by their PFD, and the keys of a requirements specification.</summary>
public class ProjectTests
{
    private const string Library = """
        devices:
          body: {worksheet: sheets/body.csv}
          actuator: {rates: {du: 300 FIT}}
          valve: {parts: [body, actuator]}
          unused: {worksheet: absent.csv}
        """;

    [Fact]
    public void Defaults_hold_where_nothing_nearer_is_stated()
    {
        var function = Verify(
            "mrt: 2 h, subsystems: {a: {device: x, voting: 1oo2}, b: {device: pt, voting: 1oo2, beta: 1%, mttr: 1 h}}",
            "rates: {du: 100 FIT}",
            "mttr: 24 h, beta: 10%, beta_d: 5%, route: 61511, useful_life: 12 y, tests: [{coverage: 90%, every: 2 y}]"
        ).Function;

        Assert.Equal(Route.Iec61511, function.Route);
        Assert.Equal(
            [(0.1, 0.05), (0.01, 0.01)],
            function.Subsystems.Select(s => (s.CommonCause.Beta.Value, s.CommonCause.BetaD.Value))
        );
        Assert.Equal(
            [(24, 2, 2, 12), (1, 2, 2, 20)],
            function
                .Items.Select(i =>
                    (i.Mttr.Hours, i.Mrt.Hours, i.Tests[0].Every.Years, i.Device.Device.Parts[0].UsefulLife.Value.Years)
                )
                .Distinct()
        );
    }

    [Fact]
    public void A_default_mission_time_does_not_shorten_a_subsystems_own() =>
        Assert.Equal(
            15,
            Verify(
                "subsystems: {s: {device: valve, mission_time: 15 y}}",
                defaults: "mission_time: 10 y"
            ).AveragedOver.Years
        );

    [Fact]
    public void A_library_gives_the_devices_that_are_named_with_their_parts_and_files()
    {
        var study = WithLibrary("valve", new Notes());

        Assert.Equal(["body", "actuator", "valve"], study.Devices.Select(device => device.Name));
        Close.To(1000, study.Functions[0].Items.Single().Device.Rates.Du.Fit);
    }

    [Fact]
    public void A_studys_own_device_replaces_the_librarys_with_a_warning()
    {
        var notes = new Notes();
        var study = WithLibrary("valve", notes, "devices: {actuator: {rates: {du: 50 FIT}}}");

        Close.To(750, study.Functions[0].Items.Single().Device.Rates.Du.Fit);
        Assert.Equal("library-device-replaced", Assert.Single(notes.Warnings).Code);
    }

    [Fact]
    public void A_misspelt_device_is_found_in_the_library() =>
        Assert.Contains(
            "did you mean 'valve'",
            Assert.Throws<InputException>(() => WithLibrary("vlave", new Notes())).Message
        );

    [Fact]
    public void A_constant_pfd_needs_no_tests_or_life_and_earns_its_stated_hardware_capability()
    {
        var result = Verify("subsystems: {s: {device: x}}", "pfd: 2e-4, hardware_capability: 3", defaults: "");

        Close.To(2e-4, result.PfdAvg);
        Close.To(2e-4, result.Methods.Iec61508.PfdAvg);
        Assert.Equal(3, result.Sil.Achieved);
        Assert.Empty(result.Warnings);
        Assert.Equal(0, Verify("subsystems: {s: {device: x}}", "pfd: 2e-4").Sil.ByArchitecture);
    }

    [Fact]
    public void A_constant_pfd_in_a_vote_has_common_cause_and_a_warning()
    {
        var result = VerifySubsystem("device: x, voting: 1oo2, beta: 10%", "pfd: 1e-2");

        Close.To(1e-3 + ((1 - 1e-3) * 9e-3 * 9e-3), result.PfdAvg);
        Assert.Contains("pfd-only-redundant", result.Codes());
    }

    [Theory]
    [InlineData(1, 1e-3)]
    [InlineData(4, 3.99201e-3)]
    public void A_pfd_with_its_interval_follows_the_plan(int years, double pfd) =>
        Close.To(
            pfd,
            VerifySubsystem(
                $"device: x, tests: [{{coverage: 1, every: {years} y}}]",
                "pfd: 1e-3, pfd_test_interval: 1 y"
            ).PfdAvg,
            1e-5
        );

    [Theory]
    [InlineData("demand: high, ", "pfd: 1e-3", "only a PFD is known")]
    [InlineData("", "pfd: 0", "above 0")]
    [InlineData("", "pfd: 1e-3, rates: {du: 1 FIT}", "one way only")]
    [InlineData("", "rates: {du: 1 FIT}, hardware_capability: 3", "known only by its 'pfd'")]
    [InlineData("last_tested: yesterday, ", "pfd: 1e-3", "last_tested")]
    public void What_cannot_be_judged_is_refused(string keys, string device, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Verify(keys + "subsystems: {s: {device: x}}", device)).Message
        );

    [Theory]
    [InlineData("process_safety_time: 10 s", "", "")]
    [InlineData("process_safety_time: 10 s, response_time: 9 s", "", "")]
    [InlineData("process_safety_time: 10 s, response_time: 10 s", "", "response-too-slow")]
    [InlineData("process_safety_time: 10 s, response_time: 2 s", ", response_time: 12 s", "response-too-slow")]
    [InlineData("demand_rate: 1 /y", "", "")]
    [InlineData("demand_rate: 3 /y, demand: low", "", "demand-rate-high")]
    public void A_function_that_is_too_slow_or_in_high_demand_meets_its_target_only_on_paper(
        string keys,
        string more,
        string code
    )
    {
        var result = Verify($"target: {{sil: 2}}, {keys}, subsystems: {{s: {{device: solenoid{more}}}}}");

        Assert.Equal(code, string.Concat(result.Codes()));
        Assert.Equal(code != "", result.MetOnlyOnPaper);
    }

    [Fact]
    public void A_high_demand_rate_means_high_demand() =>
        Assert.Equal(DemandMode.High, Verify("demand_rate: 3 /y, subsystems: {s: {device: solenoid}}").Demand);

    [Theory]
    [InlineData("0.01 /y", true)]
    [InlineData("0.001 /y", false)]
    public void Spurious_trips_are_judged_against_their_target(string target, bool isMet)
    {
        var result = Verify($"spurious_trip_target: {target}, subsystems: {{s: {{device: solenoid}}}}");

        var assessment = new FunctionAssessment(new Dictionary<string, FunctionResult> { ["f"] = result });
        Assert.Equal(!isMet, assessment.Headlines.Any(headline => headline.Missed));
    }

    [Fact]
    public void A_test_falls_due_an_interval_after_it_was_last_done()
    {
        const string plan =
            "[{coverage: 1, every: 1 y}, {coverage: 0.5, every: 30 d, last_done: 2026-11-01T23:30+05:00}]";
        var tests = Verify($"last_tested: 2026-03-01, subsystems: {{s: {{device: valve, tests: {plan}}}}}")
            .Function.Items.Single()
            .Tests;

        Assert.Equal([new(2027, 3, 1), new(2026, 12, 1)], tests.Select(test => test.NextDue.Value));
    }

    private static Study WithLibrary(string device, Notes notes, string more = "")
    {
        var texts = new Dictionary<string, string>
        {
            ["study.yaml"] =
                "libraries: ../site/lib.yaml\nfunctions: "
                + $"{{f: {{subsystems: {{s: {{device: {device}, {Yearly}}}}}}}}}\n{more}",
            ["../site/lib.yaml"] = Library,
            ["../site/sheets/body.csv"] = "Failure mode,Failure rate (FIT),Effect\nsticks,700,du\n",
        };
        return StudyReader.Read(
            StudyFiles.InMemory(
                "study",
                texts.ToDictionary(file => file.Key, file => Encoding.UTF8.GetBytes(file.Value))
            ),
            notes
        );
    }
}
