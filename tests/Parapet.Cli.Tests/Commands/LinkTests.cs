using System.Text.Json.Nodes;

namespace Parapet.Cli.Tests.Commands;

/// <summary>The links between areas, on one vessel with one demand, against closed forms.</summary>
public sealed class LinkTests : IDisposable
{
    private const double Year = 8760;
    private const double Demand = 0.1 / Year;
    private const double Du = 2e-6;
    private const double Tolerable = 2e-3 / Year;
    private const string TwoOutOfThree =
        "functions.trip.subsystems.switch={device: switch, voting: 2oo3, beta: 0, mttr: 0 h, "
        + "tags: [LS1, LS2, LS3], tests: [{coverage: 100%, every: 1 y}]}";

    private const string Drum = """
        devices:
          switch: {type: A, rates: {du: 2000 FIT, su: 4000 FIT}}
        functions:
          trip:
            subsystems:
              switch: {device: switch, mttr: 0 h, tests: [{coverage: 100%, every: 1 y}]}
        plant:
          units: {D1: {type: separator}}
          lines:
            F1: {to: D1.feed, items: [XV1]}
            G1: {from: D1.tops}
            B1: {from: D1.bottoms, items: [LV1]}
          items: {XV1: {type: trip-valve}, LV1: {type: control-valve}}
          loops:
            LC1: {type: control, holds: D1 level, order: 1, sensor: LT1, valve: LV1}
            HH: {type: trip, against: D1 level high, order: 2, sensor: [LS1, LS2, LS3], voting: 2oo3,
                 closes: XV1, function: trip}
          orders: {D1 level high: [{via: B1 liquid flow low, causal: 1}]}
          failures:
            LC1 failed-high: {frequency: 0.1 /y}
            LC1 set-high: {frequency: 0}
            B1 blocked: {frequency: 0}
            B1 part-blocked: {frequency: 0}
          hazards:
            overfill: {event: D1 level high, tolerable: 2e-3 /y}
        permits:
          WP: {from: 2027-03-01T07:00Z, to: 2027-03-01T19:00Z, isolates: [HH]}
        """;

    private static readonly double Pfd = 1 - ((1 - Math.Exp(-Du * Year)) / (Du * Year));
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_isolated_trip_lets_every_demand_through()
    {
        var permit = Assess()["permits"]["WP"];
        Close.To(1 - Math.Exp(-Demand * 12), (double)permit["hazards"]["overfill"]["probability"], 1e-8);
        Close.To(Demand * Pfd * 12, (double)permit["hazards"]["overfill"]["baseline"], 1e-5);
        Assert.Equal("warning", (string)permit["verdict"]);
    }

    [Fact]
    public void A_short_isolation_counts_for_its_length_and_its_peak_is_named()
    {
        const string isolation =
            "permits.WP.isolates=[{equipment: HH, from: 2027-03-01T09:00Z, to: 2027-03-01T09:06Z}]";

        // With the trip out, the hazard runs at 0.1 /y, which is 50 times what is tolerable.
        var permit = Assess(isolation)["permits"]["WP"];
        Assert.Equal("warning", (string)permit["verdict"]);

        var result = Assess(isolation, "peak_factor=60");
        Close.To(Demand * (0.1 + (11.9 * Pfd)), Exposure(result), 1e-5);
        Assert.Equal("within-limits", (string)result["permits"]["WP"]["verdict"]);
        Assert.Contains("hazard-peak", Codes(result));
    }

    [Fact]
    public void One_channel_out_of_three_leaves_two_that_must_both_work()
    {
        var twoOfTwo = 1 - ((1 - Math.Exp(-2 * Du * Year)) / (2 * Du * Year));
        Close.To(Demand * twoOfTwo * 12, Exposure(Assess(TwoOutOfThree, "permits.WP.isolates=[LS2]")), 1e-5);
    }

    [Fact]
    public void A_channel_that_the_function_does_not_name_defeats_the_whole_trip() =>
        Close.To(1 - Math.Exp(-Demand * 12), Exposure(Assess("permits.WP.isolates=[LS2]")), 1e-8);

    [Theory]
    [InlineData("equipment.LS1.state=failed")]
    [InlineData("permits.other={from: 2027-03-01T00:00Z, to: 2027-03-02T00:00Z, status: released, isolates: [LS1]}")]
    public void A_second_channel_that_is_failed_or_isolated_counts_too(string setting) =>
        Close.To(
            1 - Math.Exp(-Demand * 12),
            Exposure(Assess(TwoOutOfThree, "permits.WP.isolates=[LS2]", setting)),
            1e-8
        );

    [Fact]
    public void A_last_test_gives_the_unavailability_of_that_night()
    {
        var result = Assess("plant.loops.HH.last_tested=2027-01-20T07:00Z");
        var tonight = 1 - ((Math.Exp(-Du * 960) - Math.Exp(-Du * 972)) / (Du * 12));
        Close.To(Demand * tonight * 12, (double)result["permits"]["WP"]["hazards"]["overfill"]["baseline"], 1e-5);
    }

    [Fact]
    public void Without_a_last_test_the_assumptions_give_the_peak() =>
        Assert.Contains(Assess(TwoOutOfThree, "permits.WP.isolates=[LS2]")["assumptions"].AsArray(), sentence =>
            ((string)sentence).Contains("last_tested") && ((string)sentence).Contains("peak")
        );

    [Fact]
    public void Missing_data_keep_a_permit_from_passing()
    {
        const string lenient = "plant.hazards.overfill.tolerable_during_work=1 /y";
        Assert.Equal("within-limits", (string)Assess(lenient)["permits"]["WP"]["verdict"]);
        Assert.Equal("warning", (string)Assess(lenient, "plant.failures.B1 blocked=null")["permits"]["WP"]["verdict"]);
    }

    [Fact]
    public void The_required_risk_reduction_is_the_demand_over_the_tolerable_frequency()
    {
        var trip = Assess()["lopa"]["overfill"]["HH"];
        Close.To(Demand / Tolerable, (double)trip["required_rrf"], 1e-6);
        Close.To(Pfd, (double)trip["achieved_pfd"], 1e-6);
        Assert.Equal((1, "sufficient"), ((int)trip["required_sil"], (string)trip["verdict"]));
        Assert.Matches("HH +50 +SIL 1", Run.Of("assess", scratch.PathOf("drum.yaml")).Output);
    }

    [Theory]
    [InlineData("plant.hazards.overfill.tolerable=5e-4 /y", "falls-short")]
    [InlineData("plant.hazards.overfill.tolerable=0.2 /y", "not-needed")]
    [InlineData("plant.failures.B1 blocked=null", "not-shown")]
    [InlineData("plant.loops.HH.function=null", "not-shown")]
    [InlineData("devices.switch={type: B, rates: {du: 2000 FIT}}", "falls-short")]
    public void A_trip_is_sufficient_only_when_that_is_shown(string setting, string verdict) =>
        Assert.Equal(verdict, (string)Assess(setting)["lopa"]["overfill"]["HH"]["verdict"]);

    [Theory]
    [InlineData(2, "sufficient")]
    [InlineData(20, "not-shown")]
    public void A_short_mission_time_does_not_make_a_trip_sufficient(int life, string verdict)
    {
        var result = Assess(
            $"devices.switch.useful_life={life} y",
            "functions.trip.mission_time=1 y",
            "functions.trip.subsystems.switch.tests.0.coverage=0%"
        );
        var trip = result["lopa"]["overfill"]["HH"];
        Close.To(Pfd, (double)trip["achieved_pfd"], 1e-6);
        Close.To(
            1 - ((1 - Math.Exp(-Du * life * Year)) / (Du * life * Year)),
            (double)trip["achieved_pfd_at_useful_life"],
            1e-6
        );
        Assert.Equal(verdict, (string)trip["verdict"]);
    }

    [Theory]
    [InlineData("synth", 1, true)]
    [InlineData("permit", 1, true)]
    [InlineData("permit", 20, false)]
    public void Whatever_rests_on_a_short_mission_time_says_so(string command, int years, bool warns)
    {
        var result = Run.Json(
            command,
            scratch.Write("drum.yaml", Drum),
            "--set",
            "devices.switch.useful_life=20 y",
            "--set",
            $"functions.trip.mission_time={years} y",
            "--set",
            "functions.trip.subsystems.switch.tests.0.coverage=90%"
        );
        Assert.Equal(warns, Codes(result).Contains("mission-time-credited"));
    }

    [Theory]
    [InlineData("synth")]
    [InlineData("permit")]
    [InlineData("assess")]
    public void The_warnings_of_a_function_reach_what_rests_on_it_once(string command)
    {
        var codes = Codes(
                Run.Json(
                    command,
                    scratch.Write("drum.yaml", Drum),
                    "--set",
                    TwoOutOfThree,
                    "--set",
                    "permits.WP.isolates=[LS2]",
                    "--set",
                    "devices.switch.useful_life=5 y",
                    "--set",
                    "functions.trip.mission_time=10 y"
                )
            )
            .ToList();
        Assert.Single(codes, "no-common-cause");
        Assert.Single(codes, "beyond-useful-life");
    }

    [Theory]
    [InlineData("synth")]
    [InlineData("assess")]
    public void A_hazard_gives_its_frequency_while_a_trip_is_known_to_be_failed(string command)
    {
        var drum = scratch.Write("drum.yaml", Drum);
        var warning = Assert.Single(
            Run.Json(command, drum, "--set", "equipment.HH.state=failed")["warnings"].AsArray()
        );
        Assert.EndsWith("While HH cannot act, it is 1.00e-1 /y, which is not tolerable.", (string)warning["message"]);
        Assert.Empty(Codes(Run.Json(command, drum)));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void A_trip_with_over_one_demand_a_year_is_called_out(int demands, bool warns) =>
        Assert.Equal(
            warns,
            Codes(Assess($"plant.failures.LC1 failed-high.frequency={demands} /y")).Contains("high-demand-trip")
        );

    [Fact]
    public void A_fully_tested_trip_loses_nothing_over_its_useful_life() =>
        Assert.Null(
            Assess("devices.switch.useful_life=20 y", "functions.trip.mission_time=10 y")["lopa"]["overfill"]["HH"][
                "achieved_pfd_at_useful_life"
            ]
        );

    [Fact]
    public void A_shared_sensor_leaves_a_residual_that_no_trip_removes()
    {
        var trip = Assess(
            "plant.loops.HH.sensor=LT1",
            "plant.loops.HH.voting=null",
            "plant.failures.LT1 failed-low={frequency: 0.01 /y}"
        )["lopa"]["overfill"]["HH"];
        Close.To(0.01 / Year, (double)trip["residual_frequency"], 1e-6);
        Assert.Equal("cannot-suffice", (string)trip["verdict"]);
    }

    [Fact]
    public void The_ranking_gives_what_a_change_then_removes()
    {
        var before = Assess();
        var after = Assess("functions.trip.subsystems.switch.tests.0.every=6 months");
        var trip = before["improvements"]
            ["failures"]
            .AsArray()
            .Single(failure => (string)failure["event"] == "HH fail-danger");
        Close.To(Demand * Pfd, (double)trip["frequency_removed"], 1e-5);
        Close.To(
            (double)before["hazards"]["overfill"]["frequency"] - (double)after["hazards"]["overfill"]["frequency"],
            (double)trip["by_testing_twice_as_often"],
            1e-4
        );
        Close.To(Demand * Pfd, (double)before["improvements"]["failure_modes"][0]["frequency_removed"], 1e-5);
    }

    [Fact]
    public void A_trip_that_closes_one_feed_of_two_is_called_out()
    {
        Assert.DoesNotContain("trip-leaves-line-open", Codes(Assess()));
        Assert.Contains("trip-leaves-line-open", Codes(Assess("plant.lines.F2={to: D1.feed}")));
        Assert.DoesNotContain(
            "trip-leaves-line-open",
            Codes(
                Assess(
                    "plant.lines.F2={to: D1.feed, items: [XV2]}",
                    "plant.items.XV2={type: trip-valve}",
                    "plant.loops.HH.closes=[XV1, XV2]"
                )
            )
        );
    }

    private static double Exposure(JsonNode result) =>
        (double)result["permits"]["WP"]["hazards"]["overfill"]["probability"];

    private static IEnumerable<string> Codes(JsonNode result) =>
        result["warnings"].AsArray().Select(warning => (string)warning["code"]);

    private JsonNode Assess(params string[] settings) =>
        Run.Json([
            "assess",
            scratch.Write("drum.yaml", Drum),
            .. settings.SelectMany(setting => new[] { "--set", setting }),
        ]);
}
