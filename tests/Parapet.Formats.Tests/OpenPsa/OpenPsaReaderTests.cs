using System.Text;
using Parapet.Core.Findings;
using Parapet.Formats.OpenPsa;
using static Parapet.Formats.Tests.OpenPsa.Models;

namespace Parapet.Formats.Tests.OpenPsa;

public sealed class OpenPsaReaderTests
{
    private static readonly string Events = Event("a", Floats(0.1)) + Event("b", Floats(0.2));

    public static TheoryData<string, string> Refusals =>
        new()
        {
            { Tree(Gate("top", "<gate name='pumpp'/>") + Gate("pump", Refer("a")) + Events), "did you mean 'pump'?" },
            { Tree(Gate("top", Refer("g")) + Gate("g", Refer("top"))), "top → g → top" },
            { Tree(Gate("top", "<gate name='a'/>") + Events), "'a' is a basic-event" },
            { Tree(Gate("top", Refer("a")) + Events + Events), "already defined" },
            { Tree(Gate("top", $"<atleast min='3'>{Refer("a", "b")}</atleast>") + Events), "can never be met" },
            { Tree(Gate("top", $"<atleast min='2'>{Refer("a", "a", "b")}</atleast>") + Events), "listed twice" },
            { Tree(Gate("top", "<or/>")), "at least 1 input" },
            { Tree(Gate("top", Refer("a", "b")) + Events), "takes 1 formula" },
            { Tree(Gate("top", Refer("a")) + Events, "<define-substitution name='s'/>"), "holds <hypothesis>" },
            { Tree(Gate("top", Refer("a")) + Events, "<define-alignment name='s'/>"), "at least 1 phase" },
            { Tree(Gate("top", Refer("m0")), Group("MGL", 3, 3, 0.1)), "level 3 does not fit" },
            { Tree(Gate("top", Refer("m0")), Group("phi-factor", 2, 1, 0.5, 0.1)), "add up to 0.6" },
            { Tree(Events), "no gate" },
            { Tree(Gate("top", $"<and min='1'>{Refer("a", "b")}</and>") + Events), "no effect on <and>" },
            { Tree(Gate("top", $"<atleast min='1' max='1'>{Refer("a", "b")}</atleast>") + Events), "takes only min" },
            {
                Tree(Gate("top", Refer("h")) + "<define-house-event name='h' value='true'/>"),
                "no effect on <define-house-event>"
            },
            {
                Tree(
                    Gate("top", Refer("a")) + Events,
                    "<define-rule name='r'><extern-function name='g'/></define-rule>"
                ),
                "is not supported"
            },
            {
                Tree(Gate("top", Refer("a")) + Events, "<define-rule name='r'><blok/></define-rule>"),
                "did you mean 'block'?"
            },
            { Only($"<exponential unit='years'>{Floats(1, 1)}</exponential>"), "takes no attributes" },
            { Only($"<ite>{Floats(1)}<exponential>{Floats(-1, 1)}</exponential>{Floats(0)}</ite>"), "0 or more" },
            { Only("<extern-function name='f'/>"), "<extern-function> is not supported" },
            { Only("<exponental/>"), "did you mean 'exponential'?" },
            { Only("<float value='0,1'/>"), "not a number" },
            { Only("<float value='NaN'/>"), "not a number" },
            { Only("0.1"), "out of place" },
            { Only(Floats(1.5)), "comes to 1.5" },
            { Only($"<div>{Floats(1, 0)}</div>"), "undefined" },
            { Only($"<exponential>{Floats(-1, 1)}</exponential>"), "0 or more" },
            { Only($"<periodic-test>{Floats(1, 0, 0, 1)}</periodic-test>"), "above 0" },
            { "<!DOCTYPE opsa-mef [<!ENTITY p '0.1'>]>" + Only("<float value='&p;'/>"), "DTD" },
            { "<opsa-mef><define-gate></opsa-mef>", "not well-formed" },
            { "<svg/>", "not an Open-PSA model" },
        };

    public static TheoryData<string, string> Doubts =>
        new()
        {
            { Tree(Gate("top", Refer("a")) + Events), "unused-events" },
            { Only("<abs><sin><system-mission-time/></sin></abs>"), "unknown-jumps" },
            { Tree(Gate("top", $"<and>{Refer("a", "b")}<constant value='false'/></and>") + Events), "never-occurs" },
            {
                Tree(Gate("top", $"<or>{Refer("a")}<event name='b' negated='true'/></or>") + Events),
                "attribute-ignored"
            },
            {
                Tree(Gate("top", $"<and>{Refer("m0", "m1")}</and>"), Group("alpha-factor", 2, 1, 0.04, 0.01)),
                "common-cause-sum"
            },
            {
                Tree(Gate("top", $"<and>{Refer("m0", "m1", "m2")}</and>"), Group("MGL", 3, 2, 0.1)),
                "common-cause-levels"
            },
        };

    [Theory]
    [MemberData(nameof(Doubts))]
    public void What_may_be_a_slip_is_warned_of(string xml, string code) => Assert.Equal([code], Warnings(xml));

    [Theory]
    [MemberData(nameof(Refusals))]
    public void A_fault_is_refused_with_its_place_and_cause(string xml, string cause)
    {
        var message = Assert.Throws<InputException>(() => Solve(Read(xml))).Message;
        Assert.StartsWith("model.xml:1", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("nand", 0.98)]
    [InlineData("nor", 0.72)]
    [InlineData("xor", 0.26)]
    [InlineData("iff", 0.74)]
    [InlineData("imply", 0.92)]
    [InlineData("cardinality min='0' max='1'", 0.98)]
    public void A_connective_has_its_probability(string start, double expected) =>
        Close.To(expected, Top(Tree(Gate("top", $"<{start}>{Refer("a", "b")}</{start.Split(' ')[0]}>") + Events)));

    [Theory]
    [InlineData("<sub><int value='1'/><float value='0.5'/><float value='0.2'/></sub>", 0.3)]
    [InlineData("<mod><float value='2.25'/><float value='0.5'/></mod>", 0.25)]
    [InlineData("<mean><float value='0.1'/><pow><float value='0.5'/><int value='2'/></pow></mean>", 0.175)]
    [InlineData("<div><system-mission-time unit='years'/><pi/></div>", 1 / Math.PI)]
    [InlineData("<ite><lt><int value='2'/><int value='1'/></lt><float value='0.1'/><float value='0.2'/></ite>", 0.2)]
    [InlineData(
        "<switch><case><int value='0'/><pi/></case><case><bool value='true'/><float value='0.4'/></case><pi/></switch>",
        0.4
    )]
    public void An_expression_has_its_value_and_keeps_it_when_written(string expression, double expected)
    {
        Close.To(expected, Top(Only(expression)));
        Close.To(expected, Top(OpenPsaWriter.Write(Read(Only(expression)))));
    }

    [Fact]
    public void A_private_name_hides_a_public_one_inside_its_component_only()
    {
        var part =
            "<define-component name='part' "
            + $"role='private'>{Gate("g", Refer("a"))}{Event("a", Floats(0.5))}</define-component>";
        Close.To(0.1 * 0.5, Top(Tree(Gate("top", $"<and>{Refer("a", "part.g")}</and>") + Events + part)));
        Assert.Contains(
            "write 'tree.part.g'",
            Assert.Throws<InputException>(() => Read(Tree(Gate("top", Refer("g")) + part))).Message
        );
    }

    [Fact]
    public void Greek_letters_share_out_the_whole_probability_of_a_member()
    {
        var result = Solve(Read(Tree(Gate("top", Refer("m0")), Group("MGL", 4, 2, 0.2, 0.4, 0.5)))).Trees[0];
        Assert.Equal(8, result.Events.Length);
        Close.To(0.1, result.Events.Sum());
        Assert.Throws<LimitException>(() =>
            Read(Tree(Gate("top", Refer("m0")), Group("MGL", 40, 2, [.. Enumerable.Repeat(0.5, 39)])))
        );
    }

    [Fact]
    public void Formulas_may_nest_20000_deep()
    {
        var formula =
            string.Concat(Enumerable.Repeat("<not>", 20_000))
            + Refer("a")
            + string.Concat(Enumerable.Repeat("</not>", 20_000));
        Close.To(0.1, Top(Tree(Gate("top", formula) + Events)));
    }

    [Theory]
    [InlineData("data/events.xml", null)]
    [InlineData("../events.xml", "only files under the model's folder")]
    [InlineData("link/events.xml", "not through links")]
    [InlineData("model.xml", "includes itself")]
    [InlineData("none.xml", "no such file")]
    public void An_include_reaches_only_under_the_folder_of_the_model(string href, string? refusal)
    {
        using var scratch = new Scratch();
        scratch.Write("events.xml", $"<model-data>{Events}</model-data>");
        scratch.Write("model/data/events.xml", $"<model-data>{Events}</model-data>");
        if (href.StartsWith("link", StringComparison.Ordinal))
        {
            Needs.That(!OperatingSystem.IsWindows(), "links need a privilege on Windows");
            Directory.CreateSymbolicLink(scratch.PathOf("model/link"), scratch.Folder);
        }

        var include = $"<include xmlns='http://www.w3.org/2001/XInclude' href='{href}'/>";
        var path = scratch.Write("model/model.xml", Tree(Gate("top", Refer("b")), include));
        if (refusal is null)
        {
            Assert.Equal(0.2, Solve(ReadFile(path)).Trees[0].Probability);
        }
        else
        {
            Assert.Contains(refusal, Assert.Throws<InputException>(() => ReadFile(path)).Message);
        }
    }

    [Theory]
    [InlineData("utf-16", "")]
    [InlineData("windows-1251", "")]
    [InlineData("utf-8", "\r\n")]
    public void A_file_is_read_in_the_encoding_that_it_has(string encoding, string before)
    {
        using var scratch = new Scratch();
        var xml =
            $"{before}<?xml version='1.0' encoding='{encoding}'?><!DOCTYPE opsa-mef>"
            + Tree(Gate("насос", Refer("a")) + Events);
        var bytes = (
            CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding)
        ).GetBytes(xml);
        Assert.Equal("насос", ReadFile(scratch.Write("model.xml", bytes)).Tops[0].Tree.Name);
    }

    [Fact]
    public void Damaged_models_are_solved_or_refused()
    {
        string Example(string path) => File.ReadAllText(Repository.PathOf(path));
        var (cooling, data) = (Example("examples/fault-tree/cooling.xml"), Example("examples/fault-tree/data.xml"));
        var whole =
            cooling[..cooling.IndexOf("<xi:include", StringComparison.Ordinal)]
            + data[data.IndexOf("<define-CCF", StringComparison.Ordinal)..];
        Fuzz.Run([whole, Example("src/Parapet.Cli/Starters/fault-tree/tree.xml"), Random(4)], 1500, xml =>
            Solve(Read(xml))
        );
    }
}
