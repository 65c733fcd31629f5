using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil.Verdicts;

public class WarningTests
{
    private static readonly Item Poor = Item(Device(1e-6, su: 2e-6), Test(0.7, Year));
    private static readonly Item Full = Poor with { Tests = [Test(1, Year)] };

    [Fact]
    public void A_sound_function_gets_no_warning() =>
        Assert.Empty(Codes(Single(Full) with { Target = new(2), MissionTime = Hours(4 * Year) }));

    [Fact]
    public void A_short_mission_time_is_called_out_wherever_it_is_stated()
    {
        var result = Verify(Single(Poor) with { Target = new(2), MissionTime = Hours(4 * Year) });

        Assert.True(result.MeetsTarget);
        Close.To(Solved(Single(Poor)).PfdAvg, result.Advice.PfdAvgAtUsefulLife.Value);
        Assert.Contains(result.Warnings, warning =>
            warning.Code == "mission-time-shortened" && warning.Message.Contains("full test")
        );
        Assert.Contains(
            "mission-time-shortened",
            Codes(Single(Poor with { MissionTime = Hours(4 * Year) }) with { Target = new(2) })
        );
        Assert.DoesNotContain(
            "mission-time-shortened",
            Codes(Single(Poor) with { Target = new(1), MissionTime = Hours(4 * Year) })
        );
    }

    [Fact]
    public void Leaving_out_the_useful_life_does_not_silence_the_guard() =>
        Assert.Contains(
            "useful-life-unknown",
            Codes(
                Single(Poor with { Device = Device(1e-6, life: null) }) with
                {
                    Target = new(2),
                    MissionTime = Hours(Year),
                }
            )
        );

    [Theory]
    [InlineData(20, false)]
    [InlineData(21, true)]
    public void Service_beyond_the_useful_life_is_called_out(double years, bool warns) =>
        Assert.Equal(
            warns,
            Codes(Single(Full) with { MissionTime = Hours(years * Year) }).Contains("beyond-useful-life")
        );

    [Theory]
    [InlineData(1e-3, false)]
    [InlineData(1.1e-3, true)]
    public void Ptif_is_significant_above_a_tenth_of_the_target(double ptif, bool warns) =>
        Assert.Equal(
            warns,
            Codes(Function(Vote("1oo1", Full) with { Ptif = Fraction.From(ptif) }) with { Target = new(2) })
                .Contains("ptif-significant")
        );

    [Theory]
    [InlineData(1, "")]
    [InlineData(2, "not-fully-testable")]
    [InlineData(3, "never-detected-at-sil3")]
    [InlineData(4, "never-detected-at-sil3")]
    public void Never_detected_failures_matter_from_SIL_2(int sil, string code) =>
        Assert.Equal(code, string.Concat(Codes(Single(Poor) with { Target = new(sil) })));

    [Fact]
    public void A_full_test_after_the_end_of_life_does_not_silence_the_guard()
    {
        var result = Verify(Single(Poor with { Tests = [.. Poor.Tests, Test(1, 21 * Year)] }) with { Target = new(3) });

        Assert.Contains(result.Warnings, warning => warning.Code == "never-detected-at-sil3");
        Close.To(Verify(Single(Poor)).NeverDetectedShare, result.NeverDetectedShare);
    }

    [Theory]
    [InlineData(0.1, false)]
    [InlineData(0.11, true)]
    public void The_linear_approximation_ends_at_a_tenth(double exposure, bool warns) =>
        Assert.Equal(
            warns,
            Codes(Single(Item(Device(exposure / Year), Test(1, Year)))).Contains("linear-approximation")
        );

    [Fact]
    public void The_never_detected_share_is_that_of_the_simplified_equation_for_rare_failures() =>
        Close.To(
            0.3 * 20 / (0.7 + (0.3 * 20)),
            Verify(Single(Poor with { Device = Device(1e-12) })).NeverDetectedShare,
            1e-6
        );

    [Fact]
    public void A_flattering_model_is_called_out()
    {
        Assert.Equal(["no-common-cause"], Codes(Function(Vote("1oo2", Full))));
        Assert.Equal(["tag-not-shared"], Codes(Function(Vote("1oo2", Full with { Tags = ["XV1"] }, 0.1))));
        Assert.Equal(
            ["item-not-shared"],
            Codes(Function(Vote("1oo1", Full with { SharedAs = "XV1" }), Vote("1oo1", Full)))
        );
        Assert.Empty(
            Codes(Function(Vote("1oo1", Full with { SharedAs = "XV1" }), Vote("1oo1", Full with { SharedAs = "XV1" })))
        );
        Assert.Equal(["no-dangerous-failures"], Codes(Single(Item(Device(0)))));
        Assert.Equal(
            ["bypass-defeats-function"],
            Codes(Single(Full with { Tests = [Test(1, Year) with { Bypass = Hours(1) }] }))
        );
        Assert.Contains("pfh-saturated", Codes(Single(Item(Device(1e-5))) with { Demand = DemandMode.High }));
    }

    [Theory]
    [InlineData(0.99e-7, false)]
    [InlineData(1e-7, true)]
    public void A_PFH_that_is_in_its_band_only_for_the_time_spent_failed_is_called_out(double du, bool warns)
    {
        var relay = Single(Item(Device(du, su: 1e-6), Test(1, Year))) with
        {
            Demand = DemandMode.High,
            Target = new(3),
        };

        Assert.True(Verify(relay).MeetsTarget);
        Assert.Equal(warns ? ["pfh-saturated", "annex-b-disagrees"] : [], Codes(relay));
    }

    [Theory]
    [InlineData(3e-4, true)]
    [InlineData(5e-4, false)]
    public void A_target_that_Annex_B_would_miss_is_called_out(double pfd, bool warns) =>
        Assert.Equal(
            warns,
            Codes(Function(Vote("1oo2", Full, 0.1) with { Stagger = true }) with { Target = new(Pfd: pfd) })
                .Contains("annex-b-disagrees")
        );

    [Theory]
    [InlineData(12, 3, false)]
    [InlineData(20, 3, true)]
    [InlineData(12, 8, true)]
    public void Field_records_that_contradict_the_rates_are_called_out(long failures, long never, bool warns)
    {
        var field = FieldEstimate.Of(new FieldRecord("device", Hours(1e7), failures, never));

        Assert.Equal(warns, Codes(Single(Poor) with { FieldRecords = [field] }).Contains("field-rate-higher"));
    }
}
