using System.Diagnostics;
using System.Xml.Linq;
using Parapet.Formats.OpenPsa;
using static Parapet.Formats.Tests.OpenPsa.Models;

namespace Parapet.Formats.Tests.OpenPsa;

/// <summary>SCRAM is an independent program that reads the same format. It prints six digits.</summary>
public sealed class ScramTests
{
    [Fact]
    public void Scram_agrees_on_random_models_and_on_our_copies_of_them()
    {
        // Starting SCRAM costs more than one of these does, so they go into one file under names of their own.
        var parts = Enumerable
            .Range(0, 16)
            .Select(seed => XElement.Parse(Random(seed).Replace("name='", $"name='s{seed}-")).Elements());
        var original = new XElement("opsa-mef", parts).ToString();
        var model = Read(original);
        var ours = model.Trees().ToDictionary(tree => tree.Name, AtOneYear);
        foreach (var xml in new[] { original, OpenPsaWriter.Write(model) })
        {
            var theirs = Scram(xml).Descendants("sum-of-products").ToDictionary(top => (string)top.Attribute("name"));
            Assert.Equal(16, theirs.Count);
            Assert.All(ours, top =>
                Close.To((double)theirs[top.Key].Attribute("probability"), top.Value.Probability, 1e-5)
            );
            Assert.All(ours, top => Assert.Equal((double)theirs[top.Key].Attribute("products"), top.Value.CutSets));
        }
    }

    [Fact]
    public void Scram_agrees_on_our_copy_of_an_event_tree() =>
        AgreeOnSequences(OpenPsaWriter.Write(ReadFile(Repository.PathOf("examples/fault-tree/cooling.xml"))), count: 3);

    [Fact]
    public void Scram_agrees_on_uncommon_expressions()
    {
        const string Time = "<system-mission-time/>";
        string[] unary =
        [
            "abs",
            "acos",
            "asin",
            "atan",
            "cos",
            "cosh",
            "exp",
            "log",
            "log10",
            "sin",
            "sinh",
            "tan",
            "tanh",
            "sqrt",
        ];
        string[] binary = ["pow", "mod", "eq", "df", "lt", "gt", "leq", "geq", "and", "or"];
        string[] folds = ["add", "sub", "mul", "div", "min", "max", "mean"];
        string[] expressions =
        [
            .. unary.Select(tag => Scaled(Tag(tag, Floats(0.4)))),
            .. binary.SelectMany(
                tag => new[] { Floats(3, 2), Floats(2, 2), Floats(0, 2) },
                (tag, pair) => Scaled(Tag(tag, pair))
            ),
            .. folds.Select(tag => Scaled(Tag(tag, Floats(2, 0.5, 3)))),
            Scaled(Tag("floor", Tag("neg", "<pi/>"))),
            Scaled(Tag("ceil", "<pi/>")),
            Scaled(Tag("not", Floats(0))),
            Tag("ite", Floats(0, 0.1, 0.2)),
            Tag(
                "switch",
                Tag("case", Floats(0, 0.1)) + Tag("case", Floats(1, 0.2)) + Tag("case", Floats(1, 0.3)) + Floats(0.4)
            ),
            Tag("histogram", Floats(0.1) + Tag("bin", Floats(0.2, 3)) + Tag("bin", Floats(0.6, 1))),
            Tag("uniform-deviate", Floats(0.1, 0.4)),
            Tag("normal-deviate", Floats(0.3, 0.01)),
            Tag("beta-deviate", Floats(2, 80)),
            Tag("gamma-deviate", Floats(4, 0.001)),
            Tag("lognormal-deviate", Floats(-6, 0.5)),
            Tag("lognormal-deviate", Floats(1e-3, 3, 0.95)),
            // At the instant of a test, before the first one, with repair as slow as failure, and in the middle of a
            // long test.
            Tag("periodic-test", Floats(1e-5, 730, 0) + Time),
            Tag("periodic-test", Floats(1e-5, 0.1, 730, 730) + Time),
            Tag("periodic-test", Floats(1e-5, 1e-3, 700, 9000) + Time),
            Tag("periodic-test", Floats(1e-3, 1e-3, 700, 100) + Time),
            Tag("periodic-test", Floats(1e-3, 3e-3, 1e-3, 1000, 700, 0.1, 100, 0, 0.8, 0.1) + Time),
            Tag("periodic-test", Floats(1e-3, 3e-3, 1e-3, 1000, 700, 0.1, 100, 1, 0.8, 0.1) + Time),
        ];
        var xml = Tree(
            string.Concat(
                expressions.Select((expression, i) => Gate($"g{i}", Refer($"e{i}")) + Event($"e{i}", expression))
            )
        );
        var theirs = Scram(xml)
            .Descendants("sum-of-products")
            .ToDictionary(top => (string)top.Attribute("name"), top => (double)top.Attribute("probability"));
        Assert.Equal(expressions.Length, theirs.Count);
        Assert.All(Read(xml).Trees(), tree => Close.To(theirs[tree.Name], AtOneYear(tree).Probability, 1e-5));

        static string Scaled(string value) => Tag("div", Tag("add", value + Floats(5)) + Floats(20));
    }

    [Fact]
    public void Scram_agrees_on_branches_rules_links_and_private_names()
    {
        var part =
            "<define-component name='part' "
            + $"role='private'>{Gate("g", Tag("xor", Refer("a", "b")))}{Event("a", Floats(0.5))}"
            + "</define-component>";
        var definitions =
            Gate("top", Tag("and", Refer("a", "either")))
            + Gate("either", Tag("or", Refer("part.g", "h")))
            + part
            + Event("a", Floats(0.1))
            + Event("b", Floats(0.2))
            + "<define-house-event name='h'><constant value='false'/></define-house-event>";
        AgreeOnSequences(
            Tree(
                definitions,
                $"""
                <define-initiating-event name='start' event-tree='first'/>
                <define-initiating-event name='other' event-tree='first'/>
                <define-rule name='isolate'>
                  <set-house-event name='h'><constant value='true'/></set-house-event>
                </define-rule>
                <define-event-tree name='first'>
                  <define-functional-event name='f'/>
                  <define-sequence name='safe'/><define-sequence name='on'><event-tree name='second'/></define-sequence>
                  <define-branch name='later'>
                    <if><test-initiating-event name='other'/><rule name='isolate'/></if><sequence name='on'/>
                  </define-branch>
                  <initial-state><fork functional-event='f'>
                    <path state='up'>{Tag("collect-formula", Tag("nor", Refer("a", "b")))}<sequence name='safe'/></path>
                    <path state='down'>{Tag("collect-formula", Tag("or", Refer("a", "b")))}<branch name='later'/></path>
                  </fork></initial-state>
                </define-event-tree>
                <define-event-tree name='second'>
                  <define-functional-event name='k'/><define-sequence name='held'/><define-sequence name='lost'/>
                  <initial-state><fork functional-event='k'>
                    <path state='up'>{Tag("collect-formula", Tag("not", Refer("top")))}<sequence name='held'/></path>
                    <path state='down'><block>{Tag(
                    "collect-formula",
                    Refer("top")
                )}</block><sequence name='lost'/></path>
                  </fork></initial-state>
                </define-event-tree>
                """
            ),
            count: 6
        );
    }

    private static string Tag(string tag, string content) => $"<{tag}>{content}</{tag}>";

    private static void AgreeOnSequences(string xml, int count)
    {
        var theirs = Scram(xml)
            .Descendants("sequence")
            .ToDictionary(
                sequence => ((string)sequence.Parent.Attribute("name"), (string)sequence.Attribute("name")),
                sequence => (double)sequence.Attribute("value")
            );
        var ours = Solve(Read(xml)).Sequences;
        Assert.Equal((count, count), (theirs.Count, ours.Count));
        Assert.All(ours, sequence =>
            Close.To(theirs[(sequence.Initiator, sequence.Name)], sequence.Probability.Value, 1e-5)
        );
    }

    private static XDocument Scram(string xml)
    {
        var program = Needs.Program("scram");
        using var scratch = new Scratch();
        string[] arguments =
        [
            scratch.Write("model.xml", xml),
            "--bdd",
            "--probability",
            "true",
            "--ccf",
            "true",
            "-l",
            "99",
        ];
        using var process = Process.Start(program, [.. arguments, "-o", scratch.PathOf("report.xml")]);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return XDocument.Load(scratch.PathOf("report.xml"));
    }
}
