using System.Xml.Linq;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Tests.Drawing;

/// <summary>The box around a rectangle or a text, read back from the SVG.</summary>
internal sealed record Shape(string Name, double Left, double Top, double Right, double Bottom)
{
    public static Shape Of(XElement element)
    {
        var (x, y) = ((double)element.Attribute("x"), (double)element.Attribute("y"));
        if (element.Name == "rect")
        {
            return new("rect", x, y, x + (double)element.Attribute("width"), y + (double)element.Attribute("height"));
        }

        var text = string.Concat(element.Nodes().OfType<XText>().Select(node => node.Value));
        var size = (double?)element.Attribute("font-size") ?? Svg.FontSize;
        var width = Svg.TextWidth(text, size);
        var left = (string)element.Attribute("text-anchor") switch
        {
            "middle" => x - (width / 2),
            "end" => x - width,
            _ => x,
        };
        return new(text, left, y - (0.8 * size), left + width, y + (0.15 * size));
    }

    public static void AssertApart(IReadOnlyList<Shape> shapes)
    {
        foreach (var (index, shape) in shapes.Index())
        {
            if (shapes.Take(index).FirstOrDefault(shape.Overlaps) is { } other)
            {
                Assert.Fail($"{shape} overlaps {other}");
            }
        }
    }

    public static void AssertOnPage(XElement svg, IEnumerable<Shape> shapes)
    {
        var box = svg.Attribute("viewBox").Value.Split(' ').Select(double.Parse).ToList();
        Assert.DoesNotContain(shapes, shape =>
            shape.Left < box[0] || shape.Top < box[1] || shape.Right > box[0] + box[2] || shape.Bottom > box[1] + box[3]
        );
    }

    public bool Overlaps(Shape other) =>
        Left < other.Right && other.Left < Right && Top < other.Bottom && other.Top < Bottom;
}
