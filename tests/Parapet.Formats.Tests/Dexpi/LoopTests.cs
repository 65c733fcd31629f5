using Parapet.Formats.Dexpi;
using Parapet.Formats.Tests.Drafts;
using static Parapet.Formats.Tests.Dexpi.Pid;

namespace Parapet.Formats.Tests.Dexpi;

public class LoopTests
{
    [Theory]
    [InlineData("20-LSHH-101A", "level", false, "high", "")]
    [InlineData("D-20PIC0004", "pressure", true, "", "")]
    [InlineData("PZLL 7", "pressure", false, "low", "")]
    [InlineData("LAHSL-3", "level", false, "low", "high")]
    [InlineData("TICAHL1", "temperature", true, "", "high low")]
    [InlineData("LSA+ 12", "level", false, "high", "high")]
    [InlineData("PICSA 4712.02", "pressure", true, "", "")]
    [InlineData("PDSH-1", null, false, "high", "")]
    [InlineData("ZSC-1", null, false, "", "")]
    public void Letters_give_the_variable_and_the_functions(
        string tag,
        string? variable,
        bool controls,
        string trips,
        string alarms
    )
    {
        var letters = Letters.InTag(tag);
        Assert.Equal(
            (variable, controls, trips, alarms),
            (
                letters.Variable,
                letters.Controls,
                string.Join(' ', letters.TripDirections),
                string.Join(' ', letters.AlarmDirections)
            )
        );
    }

    [Fact]
    public void Loops_that_are_fed_by_one_transmitter_share_it()
    {
        var draft = Import(
            Tank,
            Instrument("LT1", "T1.3", "LIC1", "LSHH1", "LAH1"),
            Instrument("LIC1", null, "LV1"),
            Instrument("LSHH1", null, "UZ1"),
            Instrument("UZ1", null, "XV1"),
            Instrument("LAH1", null)
        );
        Assert.Equal(("T1 level", "LV1"), (draft.At("plant/loops/LIC1/holds"), draft.At("plant/loops/LIC1/valve")));
        Assert.Equal(
            ("T1 level high", "XV1"),
            (draft.At("plant/loops/LSHH1/against"), draft.At("plant/loops/LSHH1/closes"))
        );
        Assert.Equal("UZ1", draft.At("plant/loops/LSHH1/controller"));
        Assert.Equal("alarm", draft.At("plant/loops/LAH1/type"));
        Assert.All(["LIC1", "LSHH1", "LAH1"], loop => Assert.Equal("LT1", draft.At($"plant/loops/{loop}/sensor")));
    }

    [Fact]
    public void A_valve_that_fails_in_place_needs_its_air_too() =>
        Assert.Equal(
            "instrument-air",
            Import(
                    Unit("T1", "Tank"),
                    Pipe("B", "T1.2", null, Part("LV1", "GlobeValve", Value("FailAction", "FailRetainPosition")))
                )
                .At("plant/items/LV1/needs")
        );

    [Fact]
    public void The_functions_of_one_bubble_share_its_sensor_and_its_logic()
    {
        var draft = Import(Tank, Instrument("LICSH1", "T1.3", "LV1", "XV1"));
        Assert.Equal("LV1", draft.At("plant/loops/LICSH1/valve"));
        Assert.Equal("XV1", draft.At("plant/loops/LICSH1-trip-high/closes"));
        Assert.All(["LICSH1", "LICSH1-trip-high"], loop =>
            Assert.Equal(
                ("LICSH1-sensor", "LICSH1-logic"),
                (draft.At($"plant/loops/{loop}/sensor"), draft.At($"plant/loops/{loop}/controller"))
            )
        );
    }

    [Theory]
    [InlineData("LS1", "T1.3", "XV1", "high or low")]
    [InlineData("LSHL1", "T1.3", "XV1", "both high and low")]
    [InlineData("LSHH1", null, "XV1", "does not tie its sensor")]
    [InlineData("LSHH1", "T1.3", "T1", "no signal leads")]
    [InlineData("LSHH1", "T1.3", "LV1", "refused")]
    [InlineData("PDSH1", "T1.3", "XV1", "name no level")]
    [InlineData("HS1", null, "XV1", "hand switch")]
    [InlineData("LIC1", "T1.3", "T1", "no signal leads")]
    public void What_the_drawing_leaves_in_doubt_has_no_credit(string tag, string? from, string to, string why)
    {
        var draft = Import(Tank, Instrument(tag, from, to));
        Assert.Null(draft.At("plant/loops"));
        Assert.Contains(why, draft.Warned("not-credited", tag));
    }

    [Fact]
    public void A_trip_has_no_credit_without_a_fail_position()
    {
        var draft = Import(Tank.Replace("FailClose", "unknown"), Instrument("LSHH1", "T1.3", "XV1"));
        Assert.Null(draft.At("plant/loops"));
        Assert.Contains("opens or closes XV1", draft.Warned("not-credited", "LSHH1"));
    }

    [Fact]
    public void Two_switches_that_may_have_to_agree_count_once()
    {
        var draft = Import(
            Tank,
            Instrument("LSHH1", "T1.3", "UZ1"),
            Instrument("LSHH2", "T1.4", "UZ1"),
            Instrument("UZ1", null, "XV1")
        );
        Assert.Equal("LSHH1", draft.At("plant/loops"));
        Assert.Contains("LSHH1 does the same", draft.Warned("not-credited", "LSHH2"));
    }

    [Fact]
    public void A_trip_may_stop_a_pump_or_open_a_blowdown_valve()
    {
        var draft = Import(
            Unit("T1", "Tank"),
            Unit("P1", "Pump"),
            Pipe("F", "P1.2", "T1.1"),
            Pipe("B", "T1.2", null),
            Pipe("G", "T1.3", null, Part("BDV1", "BallValve")),
            Instrument("LSHH1", "T1.4", "P1"),
            Instrument("PSHH1", "T1.4", "BDV1")
        );
        Assert.Equal(("P1", "BDV1"), (draft.At("plant/loops/LSHH1/stops"), draft.At("plant/loops/PSHH1/opens")));
        Assert.Equal(("T1.vent", "closed"), (draft.At("plant/lines/G/from"), draft.At("plant/items/BDV1/normally")));
    }

    [Fact]
    public void A_controller_that_feeds_another_is_a_cascade()
    {
        var draft = Import(Tank, Instrument("LIC1", "T1.3", "FIC1"), Instrument("FIC1", "B.s", "LV1"));
        Assert.Equal(("FIC1", "B flow"), (draft.At("plant/loops/LIC1/sets"), draft.At("plant/loops/FIC1/holds")));
    }

    [Fact]
    public void A_loop_without_signal_lines_is_found_from_its_members()
    {
        var members = string.Concat(
            new[] { "LT1", "LIC1", "LV1" }.Select(tag =>
                $"""<Association Type="is a collection including" TagName="{tag}"/>"""
            )
        );
        var draft = Import(
            Tank,
            Instrument("LT1", "T1.3"),
            Instrument("LIC1", null),
            Element("InstrumentLoop", "L-1", "", members)
        );
        Assert.Equal(("LT1", "LV1"), (draft.At("plant/loops/LIC1/sensor"), draft.At("plant/loops/LIC1/valve")));
    }

    [Theory]
    [InlineData("Flange", "P1 pressure high")]
    [InlineData("GateValve", "A pressure high")]
    public void A_relief_valve_protects_a_unit_only_if_no_valve_lies_between(string between, string against)
    {
        var draft = Import(
            Unit("P1", "Pump"),
            Pipe("A", "P1.2", "X", Part("V1", between), Part("X", "PipeTee")),
            Pipe("B", "X", null),
            Pipe("R", "X", null, Part("SV1", "SafetyValve"))
        );
        Assert.Equal(against, draft.At("plant/loops/SV1/against"));
    }

    [Fact]
    public void A_disc_and_a_valve_in_series_are_one_protection() =>
        Assert.Equal(
            "SV1",
            Import(Tank, Pipe("R", "T1.3", null, Part("RD1", "RuptureDisc"), Part("SV1", "SafetyValve")))
                .At("plant/loops")
        );

    [Fact]
    public void A_spare_relief_valve_behind_a_closed_valve_has_no_credit()
    {
        var draft = Import(
            Tank,
            Pipe("R", "T1.3", null, Part("V1", "GateValve", Value("ValvePosition", "LC")), Part("SV1", "SafetyValve"))
        );
        Assert.Null(draft.At("plant/loops"));
        Assert.Contains("V1", draft.Warned("not-credited", "SV1"));
    }
}
