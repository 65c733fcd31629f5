using Parapet.Formats.Plants;

namespace Parapet.Core.Tests.Plants;

/// <summary>
/// Each type stands alone, with a line to the boundary at each port. The cut sets follow from its equations and Tables
/// 6.1 to 6.3.
/// </summary>
public class UnitLibraryTests
{
    private const string VesselLines = "F>feed B<bottoms";
    private const string ThroughLines = "I>inlet O<outlet";
    private const string ExchangerLines = "H>hot-in J<hot-out C>cold-in D<cold-out";
    private const string NoFlow = "O blocked; O leak; I blocked; I leak";
    private const string LowFlow = NoFlow + "; O part-blocked; I part-blocked";

    public static TheoryData<string, string, string, string, string> Units =>
        new()
        {
            { "vessel", VesselLines, "F flow high", "U level high", "F flow high; B blocked; B part-blocked" },
            {
                "separator",
                VesselLines + " T<tops",
                "F gas flow high",
                "U pressure high",
                "F gas flow high; T blocked; T part-blocked; U fire; F fire; B blocked; B part-blocked"
            },
            {
                "flash-vessel",
                VesselLines + " T<tops",
                "",
                "U pressure low",
                "U leak; U burst; F blocked; F part-blocked; F leak; T leak"
            },
            { "tank", VesselLines + " V<vent", "", "U pressure low", "U leak; U burst; V leak; V blocked; B leak" },
            {
                "atmospheric-tank",
                VesselLines,
                "",
                "U level none",
                "U leak; U burst; F blocked; F part-blocked; F leak; B leak"
            },
            {
                "stirred-reactor",
                VesselLines + " C>coolant-in D<coolant-out",
                "F flow high",
                "U temperature high",
                "F flow high; F fire; U fire; U stopped; U fouled; C fire; C blocked; C part-blocked; C leak; D "
                    + "blocked; D part-blocked"
            },
            {
                "column",
                VesselLines + " T<tops R>reflux H>heat-in J<heat-out",
                "",
                "U temperature high",
                "F fire; U fire; H fire; J leak; R fire; R blocked; R part-blocked; R leak"
            },
            {
                "reactor",
                "F>feed T<tops Q>quench",
                "",
                "U temperature high",
                "F fire; U fire; U fouled; Q blocked; Q part-blocked; Q leak"
            },
            {
                "three-phase-separator",
                VesselLines + " T<tops W<water",
                "",
                "U interface high",
                "W blocked; W part-blocked"
            },
            {
                "condenser",
                ExchangerLines,
                "",
                "J gas flow some",
                "U fouled; C blocked; C part-blocked; C leak; C fire; D blocked; D part-blocked"
            },
            {
                "reboiler",
                ExchangerLines,
                "",
                "D liquid flow some",
                "U fouled; H blocked; H part-blocked; H leak; J blocked; J part-blocked"
            },
            {
                "air-cooler",
                ThroughLines,
                "",
                "O temperature high",
                "U stopped; U fouled; U fire; I fire; O fire; O leak"
            },
            {
                "firebox",
                "G>fuel A>air",
                "G flow high",
                "U temperature low",
                "U flame-out; G blocked; G part-blocked; G leak; A blocked; A part-blocked; A leak"
            },
            { "flare", "I>inlet P>pilot", "", "U temperature low", "U flame-out; P blocked; P part-blocked; P leak" },
            { "machine", ThroughLines, "", "O flow none", NoFlow + "; U stopped" },
            {
                "pump",
                ThroughLines,
                "I gas flow some",
                "O flow low",
                LowFlow + "; U stopped; U degraded; U leak; I gas flow some"
            },
            {
                "compressor",
                ThroughLines,
                "",
                "O temperature high",
                "I fire; U fire; O fire; U surge; U overspeed; I blocked; I part-blocked; I leak; O blocked; O "
                    + "part-blocked"
            },
            {
                "heat-exchanger",
                "H>hot-in J<hot-out C>cold-in D<cold-out",
                "",
                "J temperature high",
                "H fire; J fire; C fire; U fire; U fouled; U leak; U tube-leak; C blocked; C part-blocked; C leak; D "
                    + "blocked; D part-blocked; "
                    + "J leak"
            },
            {
                "fired-heater",
                ThroughLines + " G>fuel",
                "G flow high",
                "U temperature high",
                "G flow high; I fire; U fouled; U leak; I blocked; I part-blocked; I leak; O blocked; O part-blocked"
            },
            {
                "tee",
                ThroughLines + " J>inlet P<outlet",
                "J temperature low",
                "P temperature low",
                "J temperature low; I blocked; I part-blocked; I leak; J blocked; J part-blocked; J leak"
            },
            {
                "mixer",
                ThroughLines + " J>inlet",
                "",
                "O flow none",
                "O blocked; O leak; I blocked, J blocked; I blocked, J leak; I leak, J blocked; I leak, J leak"
            },
            { "splitter", ThroughLines + " P<outlet", "", "O flow low", LowFlow + "; P leak" },
        };

    public static TheoryData<string, string, string> Items =>
        new()
        {
            { "hand-valve", "O flow low", LowFlow + "; X closed; X part-closed" },
            { "valve", "O flow none", NoFlow + "; X closed" },
            { "check-valve", "O flow reverse", "O leak; O flow reverse, X fail-open; I leak, X fail-open" },
            { "control-valve", "O flow high", "O leak; X fail-open" },
            { "trip-valve", "O flow none", NoFlow + "; X fail-closed" },
            { "relief-valve", "O flow some", "O leak; X fail-safe" },
            { "bursting-disc", "O flow reverse", "O flow reverse, X fail-safe; I leak, X fail-safe" },
            { "vacuum-breaker", "O flow some", "O leak; X fail-safe" },
            { "flame-arrester", "O flow none", NoFlow + "; X blocked" },
            { "filter", "O flow low", LowFlow + "; X blocked; X part-blocked" },
            { "orifice", "O flow high", "O leak; X worn" },
            { "fitting", "O flow low", LowFlow },
        };

    [Theory]
    [MemberData(nameof(Units))]
    public void A_unit_has_the_cut_sets_of_its_equations(
        string type,
        string lines,
        string boundary,
        string top,
        string sets
    ) => Alone(type, lines).With($"boundary=[{boundary}]").HasExactly(top, sets.Split("; "));

    [Theory]
    [MemberData(nameof(Items))]
    public void An_item_adds_its_failures_to_its_line(string type, string top, string sets) =>
        Alone("tee", ThroughLines)
            .With("lines.O.items=[X]", $"items.X.type={type}", "boundary=[O flow reverse]")
            .HasExactly(top, sets.Split("; "));

    [Fact]
    public void Every_built_in_type_has_a_case()
    {
        Assert.Equal(UnitLibrary.BuiltIn.Units.Names.Order(), Units.Select(row => row.Data.Item1).Order());
        Assert.Equal(UnitLibrary.BuiltIn.Items.Names.Order(), Items.Select(row => row.Data.Item1).Order());
    }

    [Fact]
    public void The_weather_counts_once_it_has_data_and_a_tank_then_draws_in_air()
    {
        var tank = Alone("atmospheric-tank", VesselLines + " V<vent").With("components={air: {}}");
        var inWinter = tank.With("failures={U cold-weather: {frequency: 5 /y}, line frozen: {frequency: 0.1 /y}}");

        Assert.DoesNotContain("U cold-weather", tank.Sets("U pressure low"));
        inWinter.Has("U pressure low", "U cold-weather", "V frozen");
        inWinter.Has("U composition air some", "U cold-weather");
    }

    [Theory]
    [InlineData("70 barg", true)]
    [InlineData("2 barg", false)]
    public void Gas_cools_when_it_is_let_down_from_a_high_pressure(string pressure, bool cools)
    {
        var drum = Alone("vessel", VesselLines + " V<vent")
            .With($"units.U.pressure={pressure}", "lines.V.items=[X]", "items.X={type: valve, normally: closed}");

        Assert.Equal(cools, drum.Sets("V temperature low").Contains("X open"));
    }

    [Theory]
    [InlineData("{hot: 100 barg, cold: 4 barg}", true)]
    [InlineData("{hot: 4 barg, cold: 100 barg}", false)]
    [InlineData("{hot: 4 barg}", true)]
    public void A_tube_leaks_from_the_higher_pressure_or_else_both_ways(string sides, bool reachesCold)
    {
        var exchanger = Alone("heat-exchanger", ExchangerLines).With($"units.U.side_pressure={sides}");

        Assert.Equal(reachesCold, exchanger.Sets("D pressure high").Contains("U tube-leak"));
    }

    [Fact]
    public void Under_vacuum_a_hole_draws_in_air() =>
        Alone("vessel", VesselLines)
            .With("units.U.pressure=0.2 bara")
            .HasExactly("U level high", "F in-leak", "B in-leak", "B blocked", "B part-blocked");

    [Fact]
    public void A_study_adds_units_and_items_with_no_code() =>
        Alone("dryer", ThroughLines)
            .With(
                "/unit_types.dryer={extends: tee, failures: [saturated], "
                    + "equations: ['outlet composition water high = saturated * inlet "
                    + "temperature high']}",
                "/unit_types.nozzle={throttles: true, modes: {split: {effect: opens}}}",
                "components={water: {}}",
                "boundary=[I composition water high]",
                "items.X.type=nozzle",
                "lines.O.items=[X]"
            )
            .HasExactly("O flow water high", "O leak", "X split", "I composition water high", "U saturated, I fire");

    [Fact]
    public void A_mixture_follows_the_flows_that_bring_its_components() =>
        Alone("mixer", ThroughLines + " J>inlet")
            .With(
                "components={acid: {}, water: {}}",
                "lines.I.components=[acid]",
                "lines.J.components=[water]",
                "boundary=[I flow high, J flow high]"
            )
            .HasExactly("O composition acid high", "I flow high", "J blocked", "J part-blocked", "J leak");

    // "F>feed" is a line F to the port, and "B<bottoms" one from it.
    private static Case Alone(string type, string lines) =>
        new(
            $"plant: {{units: {{U: {{type: {type}}}}}, lines: {{}}}}",
            [.. lines.Split(' ').Select(line => $"lines.{line[0]}.{(line[1] == '>' ? "to" : "from")}=U.{line[2..]}")]
        );
}
