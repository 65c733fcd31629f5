using Parapet.Core.Execution;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Formats.OpenPsa;
using static Parapet.Formats.Tests.OpenPsa.Models;

namespace Parapet.Formats.Tests.OpenPsa;

/// <summary>Units, substitutions, histograms, undeclared events and includes, against values worked by hand.</summary>
public sealed class SpecificationTests
{
    private const string Hours = "<system-mission-time/>";
    private const string Years = "<system-mission-time unit='years'/>";
    private const string P = "<parameter name='p'/>";
    private const string Converted = "unit-converted";
    private const string Left = "unit-not-converted";

    private static readonly string Events =
        Event("a", Floats(0.1)) + Event("b", Floats(0.2)) + Event("c", Floats(0.001));

    // Each has the cumulative hazard 0.0876 over the year.
    public static TheoryData<string, double, string, string> Rates =>
        new()
        {
            { "fit", 10_000, Exponential(P, Hours), Converted },
            { "years-1", 0.0876, Exponential(P, Hours), Converted },
            { "years-1", 0.0876, Exponential(P, Floats(8760)), Converted },
            { "years", 1, Exponential(Floats(1e-5), P), Converted },
            { "years", 1 / 0.0876, Exponential($"<div>{Floats(1)}{P}</div>", Hours), Converted },
            { "years", 1 / 0.0876, $"<Weibull>{P}{Floats(1, 0)}{Hours}</Weibull>", Converted },
            { "years", 2, $"<periodic-test>{Floats(1e-5)}{P}{P}{Hours}</periodic-test>", Converted },
            { "fit", 100_000, Exponential($"<mul>{Floats(0.1)}{P}</mul>", Hours), Converted },
            {
                "fit",
                10_000,
                Exponential($"<lognormal-deviate>{P}{Floats(3, 0.95)}</lognormal-deviate>", Hours),
                Converted
            },
            { "fit", 10_000, Exponential("<parameter name='p' unit='hours-1'/>", Hours), Converted },
            { "fit", 10_000, Exponential(P, Years), Converted },
            { "fit", 10_000, $"<sub>{Floats(1)}<exp><neg><mul>{P}{Hours}</mul></neg></exp></sub>", Converted },
            // These convert by themselves, and must not be converted again.
            { "years-1", 0.0876, Exponential(P, Years), null },
            { "years-1", 0.0876, Exponential(P, Floats(1)), Left },
            { "years-1", 0.0876, Exponential($"<div>{P}{Floats(8760)}</div>", Hours), Left },
            { "years-1", 0.0876, Exponential($"<div><div>{P}{Floats(365)}</div>{Floats(24)}</div>", Hours), Left },
            { "years-1", 0.0876, Exponential(P, $"<div>{Hours}{Floats(8760)}</div>"), Left },
            { "fit", 10_000, Exponential($"<mul>{P}{Floats(1e-9)}</mul>", Hours), Left },
            {
                "fit",
                10_000,
                $"<sub>{Floats(1)}<exp><mul><mul>{P}{Hours}</mul>{Floats(-1e-9)}</mul></exp></sub>",
                Left
            },
            { "years", 1, Exponential(Floats(1e-5), $"<mul>{P}{Floats(8760)}</mul>"), Left },
        };

    [Theory]
    [MemberData(nameof(Rates))]
    public void A_parameter_in_another_unit_is_converted_once(
        string unit,
        double value,
        string expression,
        string warning
    )
    {
        var xml = Tree(
            Gate("top", Refer("a"))
                + Event("a", expression)
                + $"<define-parameter name='p' unit='{unit}'>{Floats(value)}</define-parameter>"
        );
        Close.To(1 - Math.Exp(-0.0876), Top(xml));
        Assert.Equal(warning, Warnings(xml).SingleOrDefault());
    }

    [Theory]
    [InlineData("", "<constant value='false'/>", 0.001 * 0.98)]
    [InlineData("", "<basic-event name='r'/>", (0.001 * 0.98) + (0.02 * 0.5))]
    [InlineData("a", "<basic-event name='r'/>", 0.001 + (0.999 * 0.1))]
    [InlineData("a", "<constant value='true'/>", 0.001 + (0.999 * 0.2))]
    [InlineData("a", "<constant value='false'/>", 0.001)]
    public void A_substitution_on_the_pair_of_events_changes_the_top(string source, string target, double expected)
    {
        var sources = source == "" ? "" : $"<source><basic-event name='{source}'/></source>";
        var rule =
            $"<define-substitution><hypothesis><and>{Refer("a", "b")}</and></hypothesis>"
            + $"{sources}<target>{target}</target></define-substitution>";
        Close.To(
            expected,
            Top(
                Tree(
                    Gate("top", $"<or><and>{Refer("a", "b")}</and>{Refer("c")}</or>")
                        + Events
                        + Event("r", Floats(0.5)),
                    rule
                )
            )
        );
    }

    [Fact]
    public void A_histogram_has_two_readings_and_the_warning_gives_both()
    {
        var xml = Only(
            $"<histogram>{Floats(0)}<bin>{Floats(0.01, 0.2)}</bin><bin>{Floats(0.04, 0.4)}</bin></histogram>"
        );
        var notes = new Notes();
        Close.To(0.055 / 3, Solve(Read(xml, notes)).Trees[0].Probability.Value);
        Assert.Matches(@"0\.0183\..*0\.35\.", Assert.Single(notes.Warnings).Message);

        var values = Read(xml, notes = new Notes(), new ReadingOptions { Histogram = HistogramReading.Values });
        var top = ModelAnalysis
            .Run(values, new AnalysisOptions { Samples = 2000 }, notes, AnalysisContext.Default)
            .Trees[0];
        Close.To(0.35, top.Probability.Value);
        Assert.Equal((0.2, 0.4), (top.Uncertainty.Fifth, top.Uncertainty.Median));
        Assert.Equal(0.35, top.Uncertainty.Mean, 4 * top.Uncertainty.StandardError);
        Assert.Empty(notes.Warnings);
    }

    [Fact]
    public void Phi_factors_are_warned_of_where_the_two_readings_differ()
    {
        var all = Gate("top", $"<or>{Refer("m0", "m1", "m2")}</or>");
        Assert.Equal(["phi-factor-ambiguous"], Warnings(Tree(all, Group("phi-factor", 3, 1, 0.7, 0.2, 0.1))));
        Assert.Empty(Warnings(Tree(all, Group("phi-factor", 3, 1, 0.9, 0, 0.1))));
    }

    [Fact]
    public void An_undeclared_event_has_cut_sets_but_no_probability()
    {
        var notes = new Notes();
        var top = Solve(
            Read(Tree(Gate("top", $"<or>{Refer("pump", "pumpp", "pumpp")}</or>") + Event("pump", Floats(0.1))), notes)
        ).Trees[0];
        Assert.Equal((null, 2), (top.Probability, top.CutSets.Count));
        Assert.Contains("meant to be 'pump'", Assert.Single(notes.Warnings).Message);
    }

    [Fact]
    public void An_undeclared_house_event_is_false_unless_it_looks_like_a_slip()
    {
        var xml = Tree(Gate("top", $"<or>{Refer("a")}<house-event name='winter'/></or>") + Event("a", Floats(0.1)));
        Assert.Equal(0.1, Top(xml));
        Assert.Equal(["house-event-unset"], Warnings(xml));
        var slip = xml.Replace(
            "</opsa-mef>",
            "<define-house-event name='wintre'><constant value='true'/></define-house-event></opsa-mef>"
        );
        Assert.Contains("did you mean 'wintre'?", Assert.Throws<InputException>(() => Read(slip)).Message);
    }

    [Theory]
    [InlineData("<opsa-mef><model-data>{0}</model-data></opsa-mef>")]
    [InlineData("<model-data>{0}</model-data>")]
    public void The_formats_own_include_stands_in_any_container(string file)
    {
        const string Include = "<include file='data.xml'/>";
        using var scratch = new Scratch();
        scratch.Write("data.xml", file.Replace("{0}", Events));
        var gate = Gate("top", Refer("b"));
        foreach (
            var xml in new[]
            {
                Tree(gate, Include),
                Tree(gate + Include),
                Tree(gate, $"<model-data>{Include}</model-data>"),
            }
        )
        {
            Assert.Equal(0.2, Solve(ReadFile(scratch.Write("model.xml", xml))).Trees[0].Probability);
        }

        var outside = scratch.Write("sub/model.xml", Tree(gate, "<include file='../data.xml'/>"));
        Assert.Contains("under the model's folder", Assert.Throws<InputException>(() => ReadFile(outside)).Message);
    }

    private static string Exponential(string rate, string time) => $"<exponential>{rate}{time}</exponential>";
}
