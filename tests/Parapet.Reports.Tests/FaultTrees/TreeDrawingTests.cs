using System.Xml.Linq;
using Parapet.Core.FaultTrees;
using Parapet.Core.Quantities;
using Parapet.Reports.Drawing;
using Parapet.Reports.FaultTrees;

namespace Parapet.Reports.Tests.FaultTrees;

public sealed class TreeDrawingTests
{
    [Fact]
    public void Each_gate_is_drawn_in_full_once_and_no_boxes_overlap()
    {
        var (builder, random) = (new FaultTreeBuilder(), new SeededRandom(3));
        var operands = Enumerable.Range(0, 40).Select(i => builder.Event($"e{i}")).ToList();
        for (var i = 0; i < 120; i++)
        {
            var others = Enumerable.Range(0, i % 15 == 0 ? 19 : 2).Select(_ => operands[random.Below(operands.Count)]);
            operands.Add(builder.Or([operands[^1], .. others], $"g{i}"));
        }

        var layout = new TreeLayout(builder.Build(operands[^1]), mostPages: 999);
        var pages = layout.Pages.Select(page => Flatten(page).ToList()).ToList();
        Assert.True(layout.IsComplete);
        Assert.Equal(
            Enumerable.Range(0, 120),
            pages.SelectMany(page => page).Where(box => box.Inputs.Count > 0).Select(box => box.Operand.Index).Order()
        );
        foreach (var row in pages.SelectMany(page => page.GroupBy(box => box.Row, box => box.Column)))
        {
            Assert.All(row.Order().Zip(row.Order().Skip(1)), pair => Assert.True(pair.Second - pair.First >= 1));
            Assert.InRange(row.Max(), 0, TreeLayout.MostColumns - 1);
        }

        Assert.False(new TreeLayout(builder.Build(operands[^1]), mostPages: 2).IsComplete);
    }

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

    private static IEnumerable<TreeBox> Flatten(TreeBox box) => box.Inputs.SelectMany(Flatten).Prepend(box);
}
