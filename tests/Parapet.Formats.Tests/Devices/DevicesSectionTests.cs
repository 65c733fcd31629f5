using System.Text;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Studies;

namespace Parapet.Formats.Tests.Devices;

public sealed class DevicesSectionTests
{
    private const string Sheet =
        "Thing,Mine,Yours,Outcome,Kind,Walkdown\nstem,10,30,bad,FTC,50%\nseat,20,40,bad,LCP,0\ncoil,5,5,ok,,\n";
    private const string Mapping = "file: s.csv, unit: FIT, effects: {bad: du, ok: no_effect}";
    private const string Columns =
        "columns: {component: Thing, effect: D, type: Kind, tests: Walkdown}, opinions: [Mine, Yours]";

    [Theory]
    [InlineData("single-tc", 5089, 291, 0.947)]
    [InlineData("dual-tc", 5346.5, 43.5, 0.992)]
    [InlineData("single-rtd", 2311, 59, 0.976)]
    [InlineData("dual-rtd", 2338, 42, 0.983)]
    public void The_3144P_assemblies_match_exidas_tables(string name, double low, double du, double sff)
    {
        var result = Example("3144p")[name];
        Close.To(low, result.Rates.Low.Fit);
        Close.To(du, result.Rates.Du.Fit);
        Assert.Equal(sff, result.Sff2000.Value, 3);
    }

    [Fact]
    public void An_assemblys_coverage_matches_exidas_appendix_C() =>
        Assert.Equal(
            [0.72, 0.97],
            Example("3144p")["single-rtd"].Tests.Values.Select(test => Math.Round(test.Ptc.Value, 2))
        );

    [Fact]
    public void An_assembly_hands_down_only_what_its_parts_do_not_state()
    {
        var device = Read(
            """
            a: {rates: {du: 1 FIT}, type: A, useful_life: 5 y, systematic_capability: 2,
                alarm: high, solver_detects: none}
            b: {rates: {du: 2 FIT}, type: B}
            pair: {parts: [a, {device: b, count: 3}], type: A, useful_life: 20 y, systematic_capability: 3,
                wear_out: {shape: 3, scale: 30 y}}
            """
        )[2];
        Assert.Equal([5, 20, 20], device.Parts.Select(part => part.UsefulLife.Value.Years));
        Assert.Equal(
            (DeviceType.B, 2, Direction.High, SolverDetection.None),
            (device.Type, device.SystematicCapability, device.Alarm, device.SolverDetects)
        );
        Assert.Single(device.Parts, part => part.WearOut is not null);
        Close.To(7, device.Rates.Du.Fit);
    }

    [Theory]
    [InlineData("", 50)]
    [InlineData(", opinion: Yours", 70)]
    public void A_study_can_explain_a_worksheet_and_pick_an_opinion(string choice, double du)
    {
        var tests = "tests: {stroke: {preset: partial-stroke, reliability: 90%}, Walkdown: {reliability: 50%}}";
        var result = DeviceAnalysis.Run(
            Read($"v: {{worksheet: {{{Mapping}, {Columns}}}, {tests}{choice}}}")[0],
            AnalysisContext.Default
        );
        Close.To(du, result.Rates.Du.Fit);
        Close.To(5, result.Rates.NoEffect.Fit);
        Close.To(10 * 0.7 * 0.9 / 30, result.Tests["stroke"].Opinions["Mine"].Ptc.Value);
        Close.To(30 * 0.5 * 0.5 / 70, result.Tests["Walkdown"].Opinions["Yours"].Ptc.Value);
    }

    [Theory]
    [InlineData("a: {type: A}", "describe it in one way")]
    [InlineData("a: {rates: {du: 1 FIT}, parts: [a]}", "both rates and parts")]
    [InlineData("a: {rate: 1 FIT}", "rate together with modes")]
    [InlineData("a: {rates: {}}", "no rates")]
    [InlineData("a: {rates: {du: 5}}", "no unit")]
    [InlineData("a: {rates: {du: -5 FIT}}", "negative")]
    [InlineData("a: {rates: {du: 1e300 /h}}", "failure an hour")]
    [InlineData("a: {rates: {du: 1 FIT}, useful_life: 0}", "zero")]
    [InlineData("a: {rate: 1 FIT, modes: [{share: 90%, effect: du}]}", "add up to 90%")]
    [InlineData(
        "a: {rate: 1 FIT, modes: [{share: 100%, effect: du, diagnostic_coverage: 90%}]}",
        "only a dangerous or a safe"
    )]
    [InlineData("a: {parts: [b]}\nb: {parts: [a]}", "a → b → a")]
    [InlineData("valve: {rates: {du: 1 FIT}}\nb: {parts: [vlave]}", "did you mean 'valve'")]
    [InlineData(
        "a: {rates: {du: 1 FIT}, alarm: low}\nb: {rates: {du: 1 FIT}, alarm: high}\nc: {parts: [a, b]}",
        "differ in 'alarm'"
    )]
    [InlineData("a: {rates: {du: 1 FIT}, tests: {t: 90}}", "90%")]
    [InlineData("a: {rates: {du: 1 FIT}, tests: {t: full-stroke}}", "no failure mode has the type FTC")]
    [InlineData("a: {rates: {du: 1 FIT}, tests: {t: {reliability: 90%}}}", "exactly one of")]
    [InlineData(
        "a: {worksheet: {" + Mapping + ", " + Columns + "}, tests: {t: {reveals: {FCT: 1}}}}",
        "did you mean 'FTC'"
    )]
    [InlineData("a: {worksheet: {" + Mapping + ", " + Columns + "}, opinion: Your}", "did you mean 'Yours'")]
    [InlineData("a: {worksheet: {" + Mapping + ", columns: {rate: Mien}}}", "did you mean 'Mine'")]
    [InlineData("a: {worksheet: absent.csv}\nb: {parts: [a]}", "absent.csv")]
    public void A_mistake_is_reported_once_with_its_cause(string devices, string cause) =>
        Assert.Contains(cause, Assert.Single(Assert.Throws<InputException>(() => Read(devices)).Problems).Message);

    [Theory]
    [InlineData("a: {rates: {dd: 1 FIT}}", "no-du-rate")]
    [InlineData("a: {rates: {du: 0.5 /h}}", "rate-implausible implausible-rate")]
    [InlineData("a: {rates: {du: 9 FIT}, alarm: low}", "key-unused")]
    [InlineData("a: {rates: {du: 9 FIT}, useful_life: 9 y}\nb: {parts: [a], useful_life: 5 y}", "key-unused")]
    [InlineData("a: {rates: {du: 9 FIT}, tests: {t: 60%}}\nb: {parts: [a], tests: {t: 90%}}", "coverage-above-device")]
    [InlineData("a: {rates: {du: 1e-9-3e-9 /h}, tests: {t: medium to high}}", "vague-estimates")]
    public void Doubtful_rates_are_warned_of(string devices, string code)
    {
        var notes = new Notes();
        var study = StudyReader.Read(StudyFiles.FromText("devices:\n  " + devices.Replace("\n", "\n  ")), notes);
        DeviceAssessment.Run(study.Devices, notes, AnalysisContext.Default);
        Assert.Equal(code, string.Join(' ', notes.Warnings.Select(warning => warning.Code)));
    }

    [Fact]
    public void Assemblies_that_double_at_each_level_reach_a_limit() =>
        Assert.Throws<LimitException>(() =>
            Read(
                "d0: {rates: {du: 1 FIT}}\n"
                    + string.Concat(Enumerable.Range(1, 40).Select(i => $"d{i}: {{parts: [d{i - 1}, d{i - 1}]}}\n"))
            )
        );

    [Fact]
    public void Damaged_devices_are_read_or_refused() =>
        Fuzz.Run(
            [
                $"v: {{worksheet: {{{Mapping}, {Columns}}}, opinion: Mine, " + "tests: {t: {reveals: {FTC: 60-80%}}}}",
                "a: {rates: {du: 10-30 FIT, low: 2 FIT}, tests: {t: high}, wear_out: {shape: 2, scale: 9 y}}\n"
                    + "b: {rate: 5 FIT, modes: [{share: 1, effect: safe, diagnostic_coverage: 0.5}]}\n"
                    + "c: {parts: [a, {device: b, count: 2}], "
                    + "trip: low}",
            ],
            300,
            devices => DeviceAssessment.Run(Read(devices), new Notes(), AnalysisContext.Default)
        );

    private static IReadOnlyDictionary<string, DeviceResult> Example(string name)
    {
        var study = StudyReader.Read(StudyFiles.OnDisk(Repository.PathOf($"examples/{name}/study.yaml")), new Notes());
        return DeviceAssessment.Run(study.Devices, new Notes(), AnalysisContext.Default).Devices;
    }

    private static IReadOnlyList<Device> Read(string devices)
    {
        var files = new Dictionary<string, byte[]>
        {
            ["study.yaml"] = Encoding.UTF8.GetBytes("devices:\n  " + devices.Replace("\n", "\n  ")),
            ["s.csv"] = Encoding.UTF8.GetBytes(Sheet),
        };
        return StudyReader.Read(StudyFiles.InMemory("study", files), new Notes()).Devices;
    }
}
