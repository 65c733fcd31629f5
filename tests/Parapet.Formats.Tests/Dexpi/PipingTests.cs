using Parapet.Formats.Tests.Drafts;
using static Parapet.Formats.Tests.Dexpi.Pid;

namespace Parapet.Formats.Tests.Dexpi;

public class PipingTests
{
    [Theory]
    [InlineData("CentrifugalPump", "pump")]
    [InlineData("Pumps", "pump")]
    [InlineData("http://example.org/tank/rdl/RotaryCompressor", "compressor")]
    [InlineData("Shell&amp;TubeExchangers", "heat-exchanger")]
    [InlineData("Reboiler", "reboiler")]
    [InlineData("AirCoolingSystem", "air-cooler")]
    [InlineData("Furnace", "fired-heater")]
    [InlineData("ProcessColumn", "column")]
    [InlineData("StirredReactor", "stirred-reactor")]
    [InlineData("StaticMixer", "mixer")]
    [InlineData("VerticalDrums", "tank")]
    public void Equipment_alone_becomes_a_unit_with_open_lines(string vendorClass, string type)
    {
        var draft = Import(Unit("E1", vendorClass));
        Assert.Equal(type, draft.At("plant/units/E1/type"));
        Assert.Contains("connects no pipe", draft.Warned("assumed-connection", "E1"));
    }

    [Theory]
    [InlineData("0.1 Bar", "atmospheric-tank")]
    [InlineData("", "atmospheric-tank")]
    [InlineData("6 Bar", "tank")]
    [InlineData("0.4 Megapascal", "tank")]
    public void A_tank_is_atmospheric_unless_it_is_designed_for_more(string pressure, string type) =>
        Assert.Equal(
            type,
            Import(Unit("T1", "Tank", Value("UpperLimitDesignPressure", pressure))).At("plant/units/T1/type")
        );

    [Fact]
    public void A_line_runs_through_segments_and_keeps_its_items_in_the_order_of_flow()
    {
        var draft = Import(
            Unit("P1", "Pump"),
            Unit("T1", "Tank"),
            Pipe("L1", "V2", "T1", Part("S1", "Strainer")),
            Pipe("L1", "P1", "V2", Part("V1", "CheckValve"), Part("R1", "PipeReducer"), Part("V2", "GateValve"))
                .Replace("L1.s", "other")
        );
        Assert.Equal(("P1.outlet", "T1.feed"), (draft.At("plant/lines/L1/from"), draft.At("plant/lines/L1/to")));
        Assert.Equal("V1, V2, S1", draft.At("plant/lines/L1/items"));
        Assert.Equal(("check-valve", "filter"), (draft.At("plant/items/V1/type"), draft.At("plant/items/S1/type")));
    }

    [Fact]
    public void Unconnected_segments_of_one_line_are_joined_and_that_is_said()
    {
        var segments = Segment("s1", "P1.2", null, Part("V1", "GateValve")) + Segment("s2", null, "T1.1");
        var draft = Import(Unit("P1", "Pump"), Unit("T1", "Tank"), Element("PipingNetworkSystem", "L1", "", segments));
        Assert.Equal(("P1.outlet", "T1.feed"), (draft.At("plant/lines/L1/from"), draft.At("plant/lines/L1/to")));
        Assert.Contains("next segment", draft.Warned("assumed-connection", "PipingNetworkSegment s1"));
    }

    [Fact]
    public void Segments_out_of_order_are_not_joined_into_a_ring()
    {
        var segments =
            Segment("s2", "V1", null, Part("V2", "GateValve")) + Segment("s1", null, "V1", Part("V1", "GateValve"));
        Assert.Equal("V1, V2", Import(Element("PipingNetworkSystem", "L1", "", segments)).At("plant/lines/L1/items"));
    }

    [Fact]
    public void A_ring_that_joins_nothing_is_listed() =>
        Assert.NotEmpty(
            Import(Tank, Pipe("R", "V1", "V1", Part("V1", "GateValve"), Part("V2", "GateValve")))
                .Warned("not-mapped", "V2")
        );

    [Theory]
    [InlineData(50, "T1.feed")]
    [InlineData(45, null)]
    public void A_pipe_is_joined_to_a_nozzle_only_where_it_touches_it(int x, string? to)
    {
        var nozzle = """<Nozzle ID="n"><Position><Location X="50" Y="10"/></Position></Nozzle>""";
        var route = $"""<CenterLine><Coordinate X="0" Y="10"/><Coordinate X="{x}" Y="10"/></CenterLine>""";
        Assert.Equal(
            to,
            Import(Unit("P1", "Pump"), Unit("T1", "Tank", nozzle), Pipe("L1", "P1.2", null, route))
                .At("plant/lines/L1/to")
        );
    }

    [Fact]
    public void A_hand_valve_around_a_control_valve_is_a_closed_bypass()
    {
        var draft = Import(
            Unit("T1", "Tank"),
            Pipe("A", "T1.1", "X", Part("X", "PipeTee")),
            Pipe("B", "X", "Y", Part("FV1", "GlobeValve"), Part("Y", "PipeTee")),
            Pipe("C", "X", "Y", Part("V1", "GlobeValve")),
            Pipe("D", "Y", null, Part("V2", "GateValve"))
        );
        Assert.Equal(("closed", null), (draft.At("plant/items/V1/normally"), draft.At("plant/items/V2/normally")));
        Assert.Equal(("FV1, V2", "FV1"), (draft.At("plant/lines/A/items"), draft.At("plant/lines/A-bypass/bypasses")));
        Assert.Contains("bypasses", draft.Warned("assumed-position", "V1"));
    }

    [Fact]
    public void An_instrument_tapping_is_no_branch_and_its_valve_is_listed()
    {
        var draft = Import(
            Unit("P1", "Pump"),
            Pipe("A", "P1.2", "X", Part("PV1", "GlobeValve"), Part("X", "PipeTee")),
            Pipe("A2", "X", null),
            Pipe("tap", "X", "end", Part("V9", "BallValve"), Part("end", "BlindFlange")),
            Instrument("PIC1", "end", "PV1")
        );
        Assert.Equal("P1", draft.At("plant/units"));
        Assert.Equal(
            ("A pressure", "raises"),
            (draft.At("plant/loops/PIC1/holds"), draft.At("plant/loops/PIC1/action"))
        );
        Assert.Contains(draft.Notes.Assumptions, sentence => sentence.Contains("tappings are left out: V9"));
    }

    [Fact]
    public void Chambers_pair_the_sides_of_an_exchanger_whatever_the_nozzles_numbers()
    {
        static string Chamber(string id, string function, params int[] nozzles) =>
            Element(
                "Equipment",
                id,
                "Chamber",
                Value("ChamberFunctionSpecialization", function)
                    + string.Concat(
                        nozzles.Select(number => $"""<Association Type="is the location of" ItemID="E1.{number}"/>""")
                    )
            );
        var draft = Import(
            Unit("E1", "PlateHeatExchanger", Chamber("c1", "Processing", 1, 4) + Chamber("c2", "Heating", 2, 3)),
            Pipe("A", null, "E1.1"),
            Pipe("B", "E1.2", null),
            Pipe("C", null, "E1.3"),
            Pipe("D", "E1.4", null)
        );
        Assert.Equal(
            ["E1.cold-in", "E1.hot-out", "E1.hot-in", "E1.cold-out"],
            new[] { "A/to", "B/from", "C/to", "D/from" }.Select(end => draft.At($"plant/lines/{end}"))
        );
    }

    [Fact]
    public void Several_lines_on_a_single_port_meet_at_an_added_tee()
    {
        var draft = Import(Unit("P1", "Pump"), Pipe("A", null, "P1"), Pipe("B", null, "P1"), Pipe("C", "P1", null));
        Assert.Equal("P1-inlet-tee.inlet", draft.At("plant/lines/A/to"));
        Assert.Equal("P1-inlet-tee.inlet", draft.At("plant/lines/B/to"));
        Assert.Equal("P1.inlet", draft.At("plant/lines/P1-inlet/to"));
    }

    [Fact]
    public void Whatever_has_no_place_in_the_draft_is_listed_in_it()
    {
        var orphans = Element(
            "PipingNetworkSegment",
            "o",
            "OrphanPipingNetworkSegment",
            Part("V7", "BallValve") + Part("SV7", "SafetyValve")
        );
        var draft = Import(
            Tank,
            orphans,
            Unit("K1", "Conveyor"),
            Element("Novelty", "Z1", "Gadget"),
            Instrument("PI9", "T1.3"),
            Pipe("G", "T1.4", "nowhere")
        );
        Assert.All(["V7", "SV7", "K1", "Z1"], tag =>
        {
            Assert.NotEmpty(draft.Warned("not-mapped", tag));
            Assert.Contains($"CHECK {tag}:", draft.Yaml);
        });
        Assert.Contains("On the drawing but not in the plant: V7, SV7, K1 and Z1.", draft.At("plant/incomplete"));
        Assert.Contains(draft.Notes.Assumptions, sentence =>
            sentence.EndsWith("are left out: PI9.", StringComparison.Ordinal)
        );
        Assert.Contains("'nowhere'", draft.Warned("broken-reference", "PipingNetworkSegment G.s"));
    }

    [Theory]
    [InlineData("NO", "NO")]
    [InlineData("007", "007")]
    [InlineData("储罐 1", "储罐1")]
    [InlineData("a: \"b\"\n#c", "a:\"b\"#c")]
    [InlineData("T(1)", "T-1")]
    [InlineData("null", "null")]
    public void Any_tag_gives_a_valid_study(string drawn, string tag)
    {
        var draft = Import(Unit(drawn, "Tank"), Pipe("F", null, $"{drawn}.1"));
        Assert.Equal(tag, draft.At("plant/units"));
        Assert.Equal($"{tag}.feed", draft.At("plant/lines/F/to"));
    }

    [Fact]
    public void A_tag_that_is_used_twice_is_renamed_and_that_is_said()
    {
        var draft = Import(Unit("P1", "Pump"), """<Equipment ID="again" TagName="P1" ComponentClass="Pump"/>""");
        Assert.Equal("P1, P1-2", draft.At("plant/units"));
        Assert.NotEmpty(draft.Warned("renamed", "P1-2"));
    }
}
