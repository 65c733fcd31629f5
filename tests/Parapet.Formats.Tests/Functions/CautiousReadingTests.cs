using static Parapet.Formats.Tests.Functions.FunctionStudy;

namespace Parapet.Formats.Tests.Functions;

/// <summary>What the user wrote counts: it moves the result, or a warning says why it does not.</summary>
public class CautiousReadingTests
{
    private const string Chain = "subsystems: {solenoid: {device: solenoid}}";
    private const string Analogue =
        "useful_life: 20 y, trip: high, rates: {high: 28 FIT, low: 25 FIT, diagnosed: 5000 FIT, du: 290 FIT}";

    [Theory]
    [InlineData("device: valve, " + Chain, null, 3200)]
    [InlineData("device: valve, voting: 1oo1, channels: [solenoid]", null, 3200)]
    [InlineData("device: x, " + Chain, "rates: {du: 100 FIT, high: 7 FIT, low: 50 FIT}, solver_detects: none", 350)]
    [InlineData("device: solenoid, tags: [A, B, C]", null, 600)]
    [InlineData("voting: 1oo1, channels: [{device: solenoid, tags: [A, B]}]", null, 400)]
    [InlineData("device: x, solver_detects: none", Analogue, 5315)]
    [InlineData("device: x, solver_detects: high", Analogue, 5315)]
    [InlineData("device: pt, solver_detects: none", null, 430)]
    [InlineData("voting: 1oo2, beta: 0, subsystems: {v: {device: valve, tags: [XV]}}", null, 3000)]
    public void What_is_unclear_is_read_cautiously_with_a_warning(string subsystem, string? device, double fit)
    {
        var result = VerifySubsystem(subsystem, device);

        Close.To(Pfd(fit), result.PfdAvg, 1e-7);
        Assert.Contains("read-cautiously", result.Codes());
    }

    [Theory]
    [InlineData("device: valve, subsystems: {a: {}, b: {device: solenoid}}", null, 3200)]
    [InlineData("device: solenoid, tags: [[A, B]]", null, 200)]
    [InlineData("device: solenoid, voting: 1oo1, tags: [A, B]", null, 200)]
    [InlineData("device: x, solver_detects: low", Analogue, 290)]
    [InlineData("device: x, solver_detects: none", "alarm: high, " + Analogue, 315)]
    [InlineData("device: solenoid, action: de-energize", null, 200)]
    public void What_is_clear_is_used_without_one(string subsystem, string? device, double fit)
    {
        var result = VerifySubsystem(subsystem, device);

        Close.To(Pfd(fit), result.PfdAvg, 1e-7);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("device: nothing, " + Chain, null)]
    [InlineData("device: x, tests: [{coverage: 50%, every: 1 y}], " + Chain, "rates: {du: 100 FIT}")]
    [InlineData(
        "device: valve, tests: [{test: t, every: 1 y}], subsystems: {a: {device: x}}",
        "rates: {du: 9 FIT}, tests: {t: 1}"
    )]
    [InlineData("device: x, tests: [], solver_detects: none", "rates: {du: 0, dd: 100 FIT}")]
    [InlineData("device: valve, voting: 5oo6, beta_checklist: {score: 50}", null)]
    [InlineData(
        "voting: 1oo2, beta: 2%, channels: [valve, "
            + "{subsystems: {a: {device: valve, beta: 9%, beta_checklist: {for: logic}}}}]",
        null
    )]
    public void A_cautious_reading_never_refuses_what_was_accepted(string subsystem, string? device) =>
        Assert.Contains(VerifySubsystem(subsystem, device).Codes(), code => code is "read-cautiously" or "key-unused");

    [Theory]
    [InlineData("device: valve, beta: 5%", "beta")]
    [InlineData("device: valve, stagger: true", "stagger")]
    [InlineData("device: valve, trip: high", "trip")]
    [InlineData("device: valve, solver_detects: low", "solver_detects")]
    [InlineData("device: valve, on_detected_failure: trip", "on_detected_failure")]
    [InlineData("device: valve, tests_reveal_wear_out: true", "tests_reveal_wear_out")]
    [InlineData("device: valve, voting: 2oo2, beta_d: 5%", "beta_d")]
    [InlineData("mttr: 72 h, subsystems: {a: {device: valve, mttr: 1 h}}", "mttr")]
    [InlineData("mission_time: 5 y, subsystems: {a: {device: valve, mission_time: 9 y}}", "subsystems.a.mission_time")]
    public void A_key_that_changes_nothing_is_named(string subsystem, string key)
    {
        var warning = Assert.Single(VerifySubsystem(subsystem).Warnings);

        Assert.Equal("key-unused", warning.Code);
        Assert.StartsWith($"functions.f.subsystems.s.{key}: ", warning.Message);
        Assert.Equal(7, warning.Place.Line);
    }

    [Fact]
    public void Tags_with_no_voting_do_not_lower_the_spurious_trips() =>
        Close.To(1800e-9, VerifySubsystem("device: solenoid, tags: [A, B, C]").SpuriousTripRate.PerHour);

    [Fact]
    public void One_tag_twice_in_series_is_not_merged_into_a_lower_pfd()
    {
        const string chain =
            "subsystems: {a: {device: valve, voting: 2oo2TAGS}, b: {device: pt, voting: 1oo2, beta: 5%}}";

        Close.To(
            VerifySubsystem(chain.Replace("TAGS", "")).PfdAvg,
            VerifySubsystem(chain.Replace("TAGS", ", tags: [A, A]")).PfdAvg
        );
    }

    [Fact]
    public void A_links_tags_go_one_to_each_channel_of_its_vote()
    {
        var result = VerifySubsystem("voting: 1oo2, beta: 5%, subsystems: {v: {device: valve, tags: [A, B]}}");

        Assert.Equal(["A", "B"], result.Function.InstalledItems().Select(use => Assert.Single(use.Tags)));
        Assert.Equal(["tags-by-channel"], result.Codes());
    }

    [Theory]
    [InlineData("beta: 10%", 0.1)]
    [InlineData("beta: 1%", 0.01)]
    [InlineData("beta_checklist: {score: 50}", 0.05)]
    public void A_links_beta_is_that_links(string link, double beta)
    {
        var result = VerifySubsystem(
            $"voting: 1oo2, beta: 2%, subsystems: {{a: {{device: solenoid}}, b: {{device: valve, {link}}}}}"
        );

        var common = (0.02 * 200) + (beta * 3000);
        Close.To(MeanOverYear(q => q(common) + ((1 - q(common)) * Math.Pow(q(3200 - common), 2))), result.PfdAvg, 1e-6);
    }

    [Theory]
    [InlineData("", 0.075)]
    [InlineData(", ccf: beta", 0.05)]
    [InlineData(", ccf: pds", 0.1)]
    public void The_checklist_takes_the_factor_of_its_own_standard(string ccf, double beta) =>
        Close.To(
            beta,
            VerifySubsystem("device: valve, voting: 2oo3, beta_checklist: {score: 50}" + ccf).Subsystems["s"].Beta.Value
        );

    [Theory]
    [InlineData("", 460, true)]
    [InlineData(", role: final-element", 460, false)]
    [InlineData(", role: logic", 60, false)]
    [InlineData(", on_detected_failure: trip", 60, false)]
    public void A_final_element_does_not_inherit_the_trip_on_detected_failures(string last, double fit, bool warns)
    {
        var result = Verify(
            $"demand: high, on_detected_failure: trip, subsystems: {{a: {{device: pt}}, b: {{device: pt{last}}}}}"
        );

        Close.To(fit * 1e-9, result.Pfh, 1e-3);
        Assert.Equal(warns, result.Codes().Contains("read-cautiously"));
    }

    [Fact]
    public void An_item_that_is_also_the_final_element_is_not_refused_as_unlike() =>
        Close.To(
            430e-9,
            Verify("on_detected_failure: trip, subsystems: {a: {device: pt, item: i}, b: {device: pt, item: i}}").Pfh,
            1e-3
        );

    [Theory]
    [InlineData("", 2700)]
    [InlineData(", energise_rates: {du: 900 FIT, su: 100 FIT}", 900)]
    public void Energise_to_trip_takes_the_rates_for_that_use(string rates, double fit)
    {
        var result = VerifySubsystem("device: x, action: energise", "rates: {du: 200 FIT, su: 2500 FIT}" + rates);

        Close.To(Pfd(fit), result.PfdAvg, 1e-7);
        Assert.Equal(["energise-to-trip"], result.Codes());
    }

    [Theory]
    [InlineData("3 months", 2190)]
    [InlineData("1 d", 24)]
    [InlineData("2 h", 2)]
    public void Detected_failures_wait_for_the_diagnostics(string interval, double hours)
    {
        var device = $"type: A, diagnostic_interval: {interval}, rates: {{du: 0, dd: 2000 FIT}}";

        Close.To(Pfd(2000, hours), VerifySubsystem("device: x", device).PfdAvg, 1e-4);
        Close.To(Pfd(2000, hours), VerifySubsystem("device: x, on_detected_failure: trip", device).PfdAvg, 1e-4);
        Assert.Equal(hours > 8, VerifySubsystem("device: x, mttr: 8 h", device).Codes().Contains("slow-diagnostics"));
    }

    [Theory]
    [InlineData("{test: t, every: 1 y}", "{coverage: 60%, includes_diagnosed: true}", 1.0 / 3, false)]
    [InlineData("{test: t, every: 1 y}", "{coverage: 30%, includes_diagnosed: true}", 0, false)]
    [InlineData("{test: t, every: 1 y}", "{coverage: 60%, includes_diagnosed: false}", 0.6, false)]
    [InlineData("{test: t, every: 1 y}", "60%", 0.6, true)]
    [InlineData("{coverage: 60%, every: 1 y, includes_diagnosed: true}", "1", 1.0 / 3, false)]
    [InlineData("{coverage: 60%, every: 1 y}", "1", 0.6, true)]
    public void A_coverage_says_what_it_is_a_share_of(string planned, string stated, double coverage, bool warns)
    {
        var device = $"useful_life: 10 y, rates: {{du: 1000 FIT}}, diagnostic_coverage: 40%, tests: {{t: {stated}}}";
        var result = VerifySubsystem($"device: x, tests: [{planned}]", device);

        var item = result.Function.Items.Single();
        Assert.Equal(coverage, item.Device.Coverage(item.Tests[0], fuzzy: false), 1e-12);
        Assert.Equal(warns, result.Codes().Contains("coverage-may-overlap"));
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(1, false)]
    public void A_claim_above_the_device_is_on_paper_only_if_the_target_rests_on_it(int sil, bool onPaper)
    {
        var result = Verify(
            $"target: {{sil: {sil}}}, subsystems: "
                + $"{{s: {{device: x, tests: [{{name: Full stroke, coverage: 1, every: 1 y}}]}}}}",
            "type: A, useful_life: 15 y, rates: {du: 1000 FIT, su: 1600 FIT}, tests: {full-stroke: 60%}"
        );

        Assert.Contains("coverage-above-device", result.Codes());
        Assert.Equal(onPaper, result.MetOnlyOnPaper);
    }

    [Theory]
    [InlineData("type: A, rates: {du: 100 FIT, su: 900 FIT}", "capability-not-shown")]
    [InlineData("type: A, prior_use: true, rates: {du: 100 FIT, su: 900 FIT}", "")]
    [InlineData("type: A, prior_use: true, rates: {du: 2e-5 /y, su: 900 FIT}", "implausible-rate")]
    [InlineData("type: A, prior_use: true, rates: {du: 0.01 /y, su: 9000 FIT}", "")]
    [InlineData("type: A, prior_use: true, rates: {du: 0.1 FIT, su: 0.5 FIT}", "implausible-rate")]
    [InlineData("parts: [{device: pt, count: 99, diagnostic_coverage: 99%}, solenoid]", "pooled-sff", 3)]
    public void Doubtful_figures_are_warned_of_beside_the_verdict(string device, string code, int sil = 2)
    {
        var result = Verify($"target: {{sil: {sil}}}, subsystems: {{s: {{device: x}}}}", device);

        Assert.Equal(code, string.Concat(result.Codes()));
    }

    [Theory]
    [InlineData("{rrf: 5000}", "rates: {du: 30 FIT, dd: 4000 FIT}", "No mttr is stated")]
    [InlineData("{rrf: 100}", "trip: high, rates: {du: 30 FIT, low: 4000 FIT}", "The logic solver is taken")]
    [InlineData("{rrf: 1000}", "rates: {du: 30 FIT, dd: 4000 FIT}", null)]
    public void A_default_that_carries_the_verdict_stands_beside_it(string target, string device, string? start)
    {
        var result = Verify(
            $"target: {target}, subsystems: {{s: {{device: x}}}}",
            "prior_use: true, " + device,
            Yearly
        );

        Assert.True(result.MeetsTarget);
        Assert.Equal(start is null ? [] : ["verdict-rests-on-default"], result.Codes());
        Assert.All(result.Warnings, warning => Assert.StartsWith(start, warning.Message));
    }
}
