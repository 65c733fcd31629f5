using System.Xml.Linq;
using CsCheck;
using Parapet.Core.FaultTrees;
using Parapet.Core.Plants.Quantification;
using Parapet.Reports.Drawing;
using Parapet.Reports.FaultTrees;
using Parapet.Reports.FaultTrees.Drawing;
using Parapet.Reports.Tests.Drawing;

namespace Parapet.Reports.Tests.FaultTrees;

public sealed class TreeDrawingTests
{
    // Each gate takes the one before it, and so many others: mostly none or a few, now and then more than a row holds.
    private static readonly Gen<FaultTree> Trees = Gen.Int[0, 7]
        .Select(i => new[] { 0, 0, 0, 1, 2, 2, 3, 19 }[i])
        .SelectMany(count => Gen.Int[0, 999].Array[count])
        .Array[1, 40]
        .Select(gates =>
        {
            var builder = new FaultTreeBuilder();
            var operands = Enumerable.Range(0, 30).Select(i => builder.Event($"e{i}", new string('x', 4 * i))).ToList();
            foreach (var (i, others) in gates.Index())
            {
                operands.Add(
                    builder.Or([operands[^1], .. others.Select(at => operands[at % operands.Count])], $"g{i}")
                );
            }

            return builder.Build(operands[^1]);
        });

    [Fact]
    public void Each_gate_is_drawn_in_full_once() =>
        Trees.Check(
            tree =>
            {
                var layout = new TreeLayout(tree, mostPages: 999);
                var opened = layout
                    .Pages.SelectMany(page => page)
                    .SelectMany(top => top.Boxes())
                    .Where(box => box.Inputs.Count > 0);
                Assert.True(layout.IsComplete);
                Assert.Equal(Enumerable.Range(0, tree.Gates.Count), opened.Select(box => box.Operand.Index).Order());
                Assert.Equal(layout.Pages.Count == 1, new TreeLayout(tree, mostPages: 1).IsComplete);
            },
            cases: 30
        );

    [Fact]
    public void No_boxes_overlap_and_all_are_on_the_page() =>
        Trees.Check(
            tree =>
            {
                var drawing = new TreeDrawing(tree) { GateCaption = gate => gate % 2 == 0 ? "1e-3 /y" : null };
                for (var page = 0; page < drawing.PageCount; page++)
                {
                    var svg = drawing.DrawPage(page);
                    var boxes = svg.Descendants("rect").Skip(1).Select(Shape.Of).ToList();
                    Shape.AssertApart(boxes);
                    Shape.AssertApart([.. svg.Descendants("text").Where(text => text.Value != "").Select(Shape.Of)]);
                    Shape.AssertOnPage(svg, boxes);
                    Assert.InRange((double)svg.Attribute("width"), 0, 1400);
                }
            },
            cases: 20
        );

    [Fact]
    public void Names_stay_text()
    {
        var builder = new FaultTreeBuilder();
        var tree = builder.Build(builder.And([builder.Event("<script>&"), builder.Event("b")], "top"));
        var drawing = TreeDrawing.Stack([new TreeDrawing(tree)]);
        var texts = XDocument
            .Parse(Svg.ToFile(drawing))
            .Descendants()
            .Where(element => element.Name.LocalName == "text");
        Assert.Equal(["top", "<script>&", "b"], texts.Select(text => text.Value));
    }

    [Fact]
    public void A_gate_with_no_name_shows_its_formula()
    {
        var builder = new FaultTreeBuilder();
        Operand[] events = [.. "abcde".Select(name => builder.Event($"{name}"))];
        var nested = builder.And([events[0], builder.Or([events[1], builder.Not(events[2])])]);
        var vote = builder.AtLeast(2, events);
        var tree = builder.Build(builder.Or([nested, vote], "top"));
        Assert.Equal("at least 2 of a, b, 3 more", FormulaText.Of(tree, vote));
        Assert.Contains(new TreeDrawing(tree).DrawPage(0).Descendants(), element =>
            element.Value == "a and (b or (…))"
        );
    }

    [Fact]
    public void The_drawing_opens_with_the_branches_that_make_99_percent_and_counts_the_rest()
    {
        var tree = GuardedTree();
        HazardCutSet[] cutSets =
        [
            new(["rare", "trip"], 5),
            new(["big", "trip"], 900),
            new(["small", "trip"], 95),
            new(["unknown"], null),
        ];
        var main = MainBranches.Of(tree, cutSets, 1000);
        var drawing = new TreeDrawing(tree, main: main) { GateCaption = gate => $"f{gate}" };

        Assert.Equal(0.995, main.Share);
        Assert.Equal(
            ["top", "f2", "+ 1 more", "guarded", "f1", "demand", "f0", "+ 1 more", "big", "small", "trip"],
            drawing.DrawPage(0).Descendants("text").Skip(1).Select(text => text.Value)
        );
        Assert.Contains("99.5%", drawing.DrawPage(0).Descendants("text").First().Value);
        Assert.Contains(drawing.DrawPage(1).Descendants("text"), text => text.Value == "unknown");
    }

    [Fact]
    public void The_share_counts_only_cut_sets_that_are_listed_and_drawn()
    {
        HazardCutSet[] cutSets = [new(["big", "trip"], 600), new(["big", "something else"], 100)];
        Assert.Equal(0.6, MainBranches.Of(GuardedTree(), cutSets, 1000).Share);
        Assert.Null(MainBranches.Of(GuardedTree(), [new(["unknown"], null)], 0));
    }

    private static FaultTree GuardedTree()
    {
        var builder = new FaultTreeBuilder();
        var demand = builder.Or([builder.Event("rare"), builder.Event("small"), builder.Event("big")], "demand");
        var guarded = builder.And([demand, builder.Event("trip")], "guarded");
        return builder.Build(builder.Or([builder.Event("unknown"), guarded], "top"));
    }
}
