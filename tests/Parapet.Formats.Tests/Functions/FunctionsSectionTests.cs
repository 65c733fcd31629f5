using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Formats.Studies;

namespace Parapet.Formats.Tests.Functions;

public class FunctionsSectionTests
{
    private const string Devices = """
        devices:
          valve: {type: A, useful_life: 20 y, rates: {du: 1000 FIT, su: 1600 FIT}, tests: {stroke: 85%}}
          relay: {type: A, rates: {du: 100 FIT}}
          probe: {type: B, useful_life: 10 y, rates: {du: 40 FIT, high: 30 FIT, low: 300 FIT}}
        functions:
          f:
        """;

    [Theory]
    [InlineData("{device: valve, voting: 3oo2}", "did you mean 2oo3")]
    [InlineData("{device: valve, voting: 0oo2}", "1 or more")]
    [InlineData("{device: valve, voting: 2003}", "letter o")]
    [InlineData("{device: valve, voting: 2oo3D}", "1oo2D")]
    [InlineData("{device: valve, voting: 1oo2}", "'beta'")]
    [InlineData("{device: valve, voting: 1oo2, beta: 5%, beta_checklist: {score: 58}}", "remove one")]
    [InlineData("{device: valve, voting: 2oo3, beta_checklist: {two_spare_channels: true}}", "1 channel to spare")]
    [InlineData("{device: valve, voting: 2oo3, beta_checklist: {diverse_designs: true}}", "same device")]
    [InlineData("{device: valve, voting: 2oo3, beta_checklist: {for: logic}}", "'score'")]
    [InlineData("{device: valve, voting: 2oo6, beta: 5%, ccf: pds}", "up to 5 channels")]
    [InlineData("{device: valve, voting: 4oo5, beta: 50%, ccf: pds}", "above 100%")]
    [InlineData("{device: valve, tests: [{coverage: 120%, every: 1 y}]}", "more than 100%")]
    [InlineData("{device: valve, tests: [{test: strok, every: 1 y}]}", "did you mean 'stroke'")]
    [InlineData("{device: valve, tests: [{test: stroke, coverage: 99%, every: 1 y}]}", "cannot stand beside")]
    [InlineData("{device: valve, tests: [{every: 1 y}]}", "what the test reveals")]
    [InlineData("{device: valve, tests: [{coverage: 1, every: 0}]}", "out of range")]
    [InlineData("{device: valve, tests: [{coverage: 1, every: 1 y, bypass: 2 y}]}", "never be in service")]
    [InlineData("{device: vlave}", "did you mean 'valve'")]
    [InlineData("{voting: 1oo1}", "'device'")]
    [InlineData("{device: relay, tests: [{coverage: 99%, every: 1 y}]}", "useful_life")]
    [InlineData("{device: probe}", "trip: high")]
    [InlineData("{channels: [valve, valve], beta: 5%}", "voting: 1oo2")]
    [InlineData("{channels: [valve, valve], voting: 2oo3, beta: 5%}", "2 channels are listed")]
    [InlineData("{channels: [{device: valve, beta: 1%}, valve], voting: 2oo2}", "beside the voting")]
    [InlineData(
        "{channels: [{device: valve, comparison_efficiency: 50%}, valve], voting: 1oo2D, beta: 2%}",
        "beside the voting"
    )]
    [InlineData("{device: valve, voting: 2oo2, tags: [a, b, c]}", "one for each channel")]
    [InlineData(
        "{voting: 2oo2, channels: [{device: valve, item: x}, {device: valve, item: x, mttr: 1 d}]}",
        "one physical thing"
    )]
    [InlineData("{subsystems: {}}", "no subsystems")]
    public void A_bad_subsystem_is_refused_once_at_its_line(string subsystem, string advice)
    {
        var problem = Assert.Single(
            Assert.Throws<InputException>(() => Read($"subsystems: {{s: {subsystem}}}")).Problems
        );

        Assert.Equal(7, problem.Place.Line);
        Assert.Contains(advice, problem.Message);
    }

    [Theory]
    [InlineData("target: {}", "empty")]
    [InlineData("target: {sil: 5}", "from 1 to 4")]
    [InlineData("target: {pfd: 0}", "nothing can meet")]
    [InlineData("target: {rrf: 100}, demand: high", "do not apply")]
    [InlineData("target: {pfh: 1e-7 /h}, demand: low", "does not apply")]
    public void A_bad_target_is_refused(string keys, string advice) =>
        Assert.Contains(
            advice,
            Assert.Throws<InputException>(() => Read($"{keys}, subsystems: {{s: {{device: valve}}}}")).Message
        );

    [Theory]
    [InlineData("{device: valve, voting: 1oo100000, beta: 5%}")]
    [InlineData("{device: valve, tests: [{coverage: 1, every: 1 s}]}")]
    [InlineData(
        "{voting: 100oo100, subsystems: {a: {voting: 100oo100, subsystems: {b: {device: valve, voting: 100oo100}}}}}"
    )]
    public void An_absurd_size_is_refused_with_its_place(string subsystem) =>
        Assert.StartsWith(
            "study.yaml:7:",
            Assert.Throws<LimitException>(() => Read($"subsystems: {{s: {subsystem}}}")).Message
        );

    [Fact]
    public void Channels_inherit_what_they_do_not_state()
    {
        var items = Read(
            """
            mttr: 24 h, subsystems: {s: {voting: 1oo2, beta: 2%, trip: low, mission_time: 8 y,
              tests: [{coverage: 1, every: 1 y}],
              channels: [probe, {device: valve, mrt: 1 h, mission_time: 9 y, tests: [{test: stroke, every: 2 y}]}]}}
            """
        )
            .Items.ToList();

        Assert.Equal(
            [(24, 24, 1, 8), (24, 1, 2, 8)],
            items.Select(i => (i.Mttr.Hours, i.Mrt.Hours, i.Tests[0].Every.Years, i.MissionTime.Value.Years))
        );
        Close.To(30, items[0].Device.Rates.Dd.Fit);
    }

    [Fact]
    public void A_vote_that_two_subsystems_share_fails_once()
    {
        const string pair = "{device: valve, voting: 1oo2, beta: 0, item: valves}";
        static double Pfd(string subsystems) =>
            CompiledFunction.Of(Read($"subsystems: {{{subsystems}}}"), AnalysisContext.Default).Performance.PfdAvg;

        Close.To(Pfd($"a: {pair}"), Pfd($"a: {pair}, b: {pair}"));
    }

    [Fact]
    public void An_assemblys_error_factor_is_that_of_its_whole_rate()
    {
        var study = StudyReader.Read(
            StudyFiles.FromText(
                """
                devices: {a: {rates: {du: 1 FIT}}, b: {rates: {du: 1 FIT}}, pair: {parts: [a, b], error_factor: 3}}
                functions: {f: {subsystems: {s: {device: pair, tests: [{coverage: 100%, every: 1 y}]}}}}
                """
            ),
            new Notes()
        );

        var spread = FunctionVerifier.Verify(study.Functions[0], AnalysisContext.Default).Uncertainty;

        Close.To(3, spread.P95 / spread.P50, 1e-3);
    }

    [Fact]
    public void A_frequency_target_means_high_demand() =>
        Assert.Equal(DemandMode.High, Read("target: {pfh: 1e-7 /h}, subsystems: {s: {device: valve}}").Demand);

    [Fact]
    public void The_exida_example_scores_58_for_a_beta_of_5_percent()
    {
        var common = StudyReader
            .Read(StudyFiles.OnDisk(Repository.PathOf("examples/functions")), new Notes())
            .Functions[0]
            .Subsystems[0]
            .CommonCause;

        Assert.Equal((58, 0.05), (common.Checklist.Score, common.Beta.Value));
    }

    [Fact]
    public void A_damaged_study_is_refused_or_gives_a_probability()
    {
        var study = File.ReadAllText(Repository.PathOf("examples/functions/study.yaml"))
            .Replace("field_records:", "#")
            .Replace("error_factor:", "#");
        Fuzz.Run([study], 80, text =>
            Assert.All(
                FunctionAssessment
                    .Run(
                        StudyReader.Read(StudyFiles.FromText(text), new Notes()).Functions,
                        new Notes(),
                        AnalysisContext.Default
                    )
                    .Results.Values,
                result => Assert.True(result.PfdAvg is >= 0 and <= 1 && result.Pfh >= 0)
            )
        );
    }

    private static SafetyFunction Read(string keys) =>
        StudyReader
            .Read(StudyFiles.FromText($"{Devices}\n    {{{keys.ReplaceLineEndings(" ")}}}"), new Notes())
            .Functions[0];
}
