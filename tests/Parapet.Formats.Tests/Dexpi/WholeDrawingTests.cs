using Parapet.Formats.Tests.Drafts;
using static Parapet.Formats.Tests.Dexpi.Pid;

namespace Parapet.Formats.Tests.Dexpi;

/// <summary>
/// The habits of real exports: classes of their own, pipes without arrows, and what only the graphics show.
/// </summary>
public class WholeDrawingTests
{
    [Theory]
    [InlineData("Safety valve, angled type", "spring loaded", "relief-valve")]
    [InlineData("Valve (general)", "General", "valve")]
    [InlineData("Valve (general)", "Motor", "control-valve")]
    [InlineData("Flap trap (form 2)", "General", "check-valve")]
    [InlineData("Rückschlagventil", "", "check-valve")]
    public void A_class_of_the_vendor_serves_where_the_standard_one_is_empty(string name, string subClass, string type)
    {
        var part = Part("V1", "", Value("CLASS", name) + Value("SUB_CLASS", subClass));
        var draft = Import(Unit("C1", "", Value("CLASS", "Column")), Pipe("A", "C1.1", null, part));
        Assert.Equal(("column", type), (draft.At("plant/units/C1/type"), draft.At("plant/items/V1/type")));
    }

    [Fact]
    public void The_group_of_ISO_10628_serves_in_any_language()
    {
        var group =
            Value("CLASS", "Zawór") + Value("NORM", "DIN EN ISO 10628-2:2013-04") + Value("STANDARD_GROUP", "22.4");
        Assert.Equal(
            "check-valve",
            Import(Tank, Pipe("A", "T1.3", null, Part("V1", "", group))).At("plant/items/V1/type")
        );
    }

    [Theory]
    [InlineData("Motor", "closed", "power", null)]
    [InlineData("General", null, null, "closed")]
    public void A_rest_position_is_the_fail_position_of_a_driven_valve_and_the_normal_one_of_a_hand_valve(
        string drive,
        string? fails,
        string? needs,
        string? normally
    )
    {
        var valve = Part(
            "V1",
            "",
            Value("CLASS", "Valve") + Value("SUB_CLASS", drive) + Value("VPE_VALVE_POS", "Closed")
        );
        var draft = Import(Tank, Pipe("A", "T1.3", null, valve));
        Assert.Equal(
            (fails, needs, normally),
            (draft.At("plant/items/V1/fails"), draft.At("plant/items/V1/needs"), draft.At("plant/items/V1/normally"))
        );
    }

    [Theory]
    [InlineData("UpperLimitDesignPressure", "2 bar", "design_pressure", "2 barg")]
    [InlineData("DS_Chamber1_MaxDesignPressure", "0.4 MPa", "design_pressure", "4 barg")]
    [InlineData("UpperLimitDesignPressure", "3.01325 bara", "design_pressure", "2 barg")]
    [InlineData("UpperLimitDesignPressure", "60 kg/(m·s²)", "design_pressure", null)]
    [InlineData("UpperLimitDesignTemperature", "212 degF", "design_temperature", "100 degC")]
    [InlineData("NominalCapacityVolume", "6,3 m³", "volume", "6.3 m3")]
    [InlineData("NominalCapacityVolume", "1,200 l", "volume", null)]
    public void Volumes_and_design_limits_are_kept_as_keys_or_else_as_written(
        string name,
        string value,
        string key,
        string? written
    )
    {
        var draft = Import(Unit("T1", "Vessel", Value(name, value)));
        Assert.Equal(written, draft.At($"plant/units/T1/{key}"));
        Assert.Contains(written ?? value, draft.Yaml);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.001)]
    public void Positions_keep_the_shape_of_the_sheet_in_any_unit_of_length(double unit)
    {
        string At(double x, double y) => Extent((x - 5) * unit, (y - 5) * unit, (x + 5) * unit, (y + 5) * unit);
        var draft = Import(
            Unit("A", "Pump", At(100, 300)),
            Unit("B", "Pump", At(300, 300)),
            Unit("C", "Pump", At(300, 200))
        );
        Assert.Equal(
            ["200, 200", "830, 200", "830, 510"],
            "ABC".Select(tag => draft.At($"plant/units/{tag}/position"))
        );
    }

    [Fact]
    public void Named_utilities_give_the_sides_of_an_exchanger_and_a_pipe_drawn_backwards_is_turned()
    {
        var draft = Import(
            Unit("E1", "HeatExchanger"),
            Pipe("A", null, "E1"),
            Pipe("B", "E1", null),
            Pipe("", "in", "X", Connector("in", "Cooling Water"), Part("X", "PipeTee")),
            Pipe("D", "X", "V1", Part("V1", "GateValve")),
            Pipe("W", "E1", "X"),
            Segment("back", "E1", "out", Connector("out", "Cooling Water"))
        );
        Assert.Equal(("X.outlet", "E1.cold-in"), (draft.At("plant/lines/W/from"), draft.At("plant/lines/W/to")));
        Assert.Equal(
            ("E1.hot-in", "E1.cold-out"),
            (
                draft.At("plant/lines/A/to"),
                draft.At("plant/lines/CoolingWater-2/from") ?? draft.At("plant/lines/CoolingWater/from")
            )
        );
        Assert.Contains("no way in", draft.Warned("assumed-connection", "W"));
    }

    [Fact]
    public void A_pipe_with_an_arrow_is_never_turned()
    {
        var arrow = Value("DIRECTION", "---->");
        var draft = Import(Unit("P1", "Pump"), Pipe("A", "P1", null, arrow), Pipe("B", "P1", null));
        Assert.Equal(("P1.outlet", "P1.inlet"), (draft.At("plant/lines/A/from"), draft.At("plant/lines/B/to")));
    }

    [Fact]
    public void A_bypass_is_found_whichever_way_it_was_drawn()
    {
        var draft = Import(
            Unit("T1", "Tank"),
            Pipe("A", "T1.1", "X", Part("X", "PipeTee")),
            Pipe("B", "X", "Y", Part("FV1", "GlobeValve"), Part("Y", "PipeTee")),
            Pipe("C", "Y", "X", Part("V1", "GlobeValve")),
            Pipe("D", "Y", null)
        );
        Assert.Equal(
            ("FV1", "closed"),
            (draft.At("plant/lines/A-bypass/bypasses"), draft.At("plant/items/V1/normally"))
        );
    }

    [Fact]
    public void Valves_to_a_funnel_or_into_a_relief_line_are_closed_and_the_way_on_stays_open()
    {
        var draft = Import(
            Unit("P1", "Pump"),
            Pipe("A", "P1.2", "X", Part("X", "PipeTee")),
            Pipe("on", "X", null, Part("V1", "GateValve"), Connector("c1", "Storage")),
            Pipe("drain", "X", "F", Part("V2", "GateValve"), Part("F", "Funnel")),
            Pipe("slop", "F", null, Connector("c2", "Slop")),
            Pipe("relief", "X", "Y", Part("SV1", "SafetyValve"), Part("Y", "PipeTee")),
            Pipe("vent", "X", "Y", Part("V3", "GateValve")),
            Pipe("flare", "Y", null, Connector("c3", "Flare"))
        );
        Assert.Equal([null, "closed", "closed"], "123".Select(valve => draft.At($"plant/items/V{valve}/normally")));
        Assert.Equal("P1, X, Y", draft.At("plant/units"));
    }

    [Fact]
    public void A_relief_valve_stays_before_the_block_valve_whatever_the_order_of_the_file()
    {
        static string At(double x) => $"<Position><Location X='{x}' Y='0'/></Position>";
        var tee = Part("X", "PipeTee", At(30) + $"<ConnectionPoints><Node>{At(30)}</Node></ConnectionPoints>");
        var draft = Import(
            Unit("P1", "Pump", At(0)),
            Pipe("A", "P1", null, Part("V1", "GateValve", At(60)), tee, Route(5, 0, 100, 0)),
            Pipe("R", null, null, Part("SV1", "SafetyValve"), Route(30, 0, 30, 50))
        );
        Assert.Equal("P1 pressure high", draft.At("plant/loops/SV1/against"));
    }

    [Fact]
    public void A_loose_end_on_a_pipe_is_a_branch_and_a_valve_over_a_pipe_is_in_it()
    {
        var draft = Import(
            Unit("P1", "Pump"),
            Pipe("A", null, "P1", Route(-100, 0, 0, 0)),
            Pipe("B", "P1", null, Route(10, 0, 100, 0)),
            Pipe("C", null, null, Route(50, 0, 50, 40)),
            $"<PipingNetworkSegment>{Part("V1", "GateValve", Extent(-55, -3, -45, 3))}</PipingNetworkSegment>"
        );
        Assert.Equal(("J1.outlet", "V1"), (draft.At("plant/lines/C/from"), draft.At("plant/lines/A/items")));
    }

    [Fact]
    public void What_returns_from_the_top_of_a_column_is_reflux_and_from_its_reboiler_vapour()
    {
        var draft = Import(
            Unit("C1", "Column", Extent(0, 0, 20, 100)),
            Unit("E1", "HeatExchanger", Extent(60, 90, 80, 130)),
            Pipe("gas", "E1", null, Route(70, 130, 70, 150)),
            Pipe("in", null, "E1", Connector("c1", "Cooling water")),
            Pipe("out", "E1", null, Connector("c2", "Cooling water")),
            Unit("E2", "Reboiler"),
            Pipe("top", "C1", "E1", Route(10, 100, 10, 120, 60, 120)),
            Pipe("reflux", "E1", "C1", Route(60, 90, 20, 90)),
            Pipe("base", "C1", "E2", Route(10, 0, 10, -20, 60, -20)),
            Pipe("vapour", "E2", "C1", Route(60, 10, 20, 10))
        );
        Assert.Equal(("condenser", "E1.vent"), (draft.At("plant/units/E1/type"), draft.At("plant/lines/gas/from")));
        Assert.Equal(("C1.tops", "C1.bottoms"), (draft.At("plant/lines/top/from"), draft.At("plant/lines/base/from")));
        Assert.Equal(("C1.reflux", "C1.feed"), (draft.At("plant/lines/reflux/to"), draft.At("plant/lines/vapour/to")));
        Assert.Equal(
            ("E2.cold-out", "both"),
            (draft.At("plant/lines/vapour/from"), draft.At("plant/lines/vapour/phase"))
        );
    }

    [Fact]
    public void A_regulator_moves_the_valve_that_it_measures_at_and_a_flow_loop_measures_at_its_valve()
    {
        var twice = SignalLine("MeasuringLineFunction", "V1", "PC1") + SignalLine("MeasuringLineFunction", "V1", "PC1");
        var draft = Import(
            Tank,
            Pipe("G", "T1.3", null, Part("V1", "GlobeValve")),
            Element("ProcessInstrumentationFunction", "PC1", "", twice),
            Instrument("FIC1", null, "LV1")
        );
        Assert.Equal(("T1 pressure", "V1"), (draft.At("plant/loops/PC1/holds"), draft.At("plant/loops/PC1/valve")));
        Assert.Equal("B flow", draft.At("plant/loops/FIC1/holds"));
        Assert.Contains("where it measures", draft.Warned("assumed-action", "FIC1"));
    }

    [Fact]
    public void Letters_in_an_attribute_give_a_controller_with_both_alarms()
    {
        var inside =
            Value("PCE_CAT_FUNC", "LRCA+-")
            + SignalLine("MeasuringLineFunction", "T1", "b")
            + SignalLine("Signal", "b", "LV1");
        var draft = Import(
            Tank,
            $"<ProcessInstrumentationFunction ID='b' TagName='LRCA+- AN7'>{inside}</ProcessInstrumentationFunction>"
        );
        Assert.Equal("LRCA-AN7, LRCA-AN7-alarm-high, LRCA-AN7-alarm-low", draft.At("plant/loops"));
    }

    [Fact]
    public void Warnings_stand_by_kind_with_what_is_missing_first()
    {
        var draft = Import(
            Unit("P1", "Pump"),
            Unit("P1", "Pump").Replace("ID=\"P1", "ID=\"P2"),
            Tank,
            Unit("K1", "Conveyor"),
            Instrument("LS1", "T1.3", "XV1")
        );
        Assert.Equal(
            ["not-mapped", "not-credited", "assumed-connection", "assumed-type", "renamed"],
            draft
                .Notes.Warnings.Select(warning => warning.Code)
                .Where((code, at) => at == 0 || draft.Notes.Warnings[at - 1].Code != code)
        );
    }

    [Fact]
    public void Pumps_side_by_side_keep_the_draft_incomplete()
    {
        var draft = Import(
            Unit("PA", "Pump"),
            Unit("PB", "Pump"),
            Pipe("in", null, "X", Part("X", "PipeTee")),
            Pipe("out", "Y", null, Part("Y", "PipeTee")),
            string.Concat("AB".Select(pump => Pipe($"S{pump}", "X", $"P{pump}") + Pipe($"D{pump}", $"P{pump}", "Y")))
        );
        Assert.Contains("may be a spare: PA and PB", draft.At("plant/incomplete"));
    }

    private static string Connector(string id, string says) =>
        $"<PipingComponent ID='{id}' ComponentClass='Arrow'>{Value("PRODUCT", says)}</PipingComponent>";
}
