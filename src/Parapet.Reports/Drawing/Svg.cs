using System.Globalization;
using System.Xml.Linq;
using Parapet.Reports.Rendering;

namespace Parapet.Reports.Drawing;

/// <summary>
/// SVG elements. They use presentation attributes only, since the desk's content security policy allows no inline
/// style.
/// </summary>
internal static class Svg
{
    public const double FontSize = 12;

    // A drawing wider than this scrolls in a report; shrinking it would make its text unreadable.
    private const double Wide = 1500;

    /// <param name="width">In pixels.</param>
    /// <param name="height">In pixels.</param>
    /// <param name="title">What it shows, for those who cannot see it.</param>
    /// <param name="content">Elements, or sequences of them.</param>
    public static XElement Canvas(double width, double height, string title, params object?[] content) =>
        Canvas(default(Pixel), width, height, title, content);

    /// <summary>A canvas whose top left corner has these coordinates.</summary>
    public static XElement Canvas(Pixel corner, double width, double height, string title, params object?[] content) =>
        new XElement(
            "svg",
            new XElement("title", title),
            Rect(corner.X, corner.Y, width, height, Palette.Paper),
            content
        ).With(
            ("viewBox", $"{Format(corner.X)} {Format(corner.Y)} {Format(width)} {Format(height)}"),
            ("width", width),
            ("height", height),
            ("role", "img"),
            ("class", width > Wide ? "wide" : null),
            ("font-family", "Segoe UI, Liberation Sans, Arial, sans-serif"),
            ("font-size", FontSize)
        );

    /// <summary>Sets attributes; a null value leaves one out.</summary>
    public static XElement With(this XElement element, params ReadOnlySpan<(string Name, object? Value)> attributes)
    {
        foreach (var (name, value) in attributes)
        {
            element.SetAttributeValue(name, value is double number ? Format(number) : value);
        }

        return element;
    }

    /// <summary>Adds the text that shows when the pointer rests on the element.</summary>
    public static XElement Tip(this XElement element, string text)
    {
        element.AddFirst(new XElement("title", text));
        return element;
    }

    public static XElement Dashed(this XElement element) => element.With(("stroke-dasharray", "6 4"));

    public static XElement Bold(this XElement element) => element.With(("font-weight", "600"));

    public static XElement Group(params object?[] content) => new("g", content);

    public static XElement Line(
        double x1,
        double y1,
        double x2,
        double y2,
        string stroke = Palette.Ink,
        double width = 1
    ) =>
        new XElement("line").With(
            ("x1", x1),
            ("y1", y1),
            ("x2", x2),
            ("y2", y2),
            ("stroke", stroke),
            ("stroke-width", width)
        );

    public static XElement Rect(
        double x,
        double y,
        double width,
        double height,
        string fill,
        string? stroke = null,
        double radius = 0
    ) =>
        new XElement("rect").With(
            ("x", x),
            ("y", y),
            ("width", width),
            ("height", height),
            ("fill", fill),
            ("stroke", stroke),
            ("rx", radius > 0 ? radius : null)
        );

    public static XElement Circle(double x, double y, double radius, string fill, string? stroke = null) =>
        new XElement("circle").With(("cx", x), ("cy", y), ("r", radius), ("fill", fill), ("stroke", stroke));

    /// <summary>A path whose numbers are interpolated: <c>Path($"M{x} {y} h10", ...)</c>.</summary>
    public static XElement Path(FormattableString data, string fill = "none", string? stroke = Palette.Ink)
    {
        var numbers = Array.ConvertAll(data.GetArguments(), each => each is double number ? Format(number) : each);
        var outline = string.Format(CultureInfo.InvariantCulture, data.Format, numbers);
        return new XElement("path").With(("d", outline), ("fill", fill), ("stroke", stroke));
    }

    public static XElement Polyline(IEnumerable<Pixel> points, string stroke = Palette.Ink, double width = 1) =>
        new XElement("polyline").With(
            ("points", string.Join(' ', points.Select(point => $"{Format(point.X)},{Format(point.Y)}"))),
            ("fill", "none"),
            ("stroke", stroke),
            ("stroke-width", width),
            ("stroke-linejoin", "round")
        );

    public static XElement Polyline(
        IEnumerable<(double X, double Y)> points,
        string stroke = Palette.Ink,
        double width = 1
    ) => Polyline(points.Select(point => new Pixel(point.X, point.Y)), stroke, width);

    /// <summary>Text whose middle is at height <paramref name="y"/>; the anchor is start, middle or end.</summary>
    public static XElement Text(
        double x,
        double y,
        string text,
        string anchor = "start",
        string fill = Palette.Ink,
        double size = FontSize
    )
    {
        var element = new XElement("text", text).With(("x", x), ("y", y + (0.35 * size)));
        element.With(("text-anchor", anchor == "start" ? null : anchor), ("fill", fill));
        return element.With(("font-size", size == FontSize ? null : size));
    }

    /// <summary>A generous estimate, since the reader's font is not known.</summary>
    public static double TextWidth(string text, double size = FontSize)
    {
        var ems = 0.54 * PlainText.Width(text);
        foreach (var letter in text)
        {
            ems += char.IsUpper(letter) ? 0.14 : 0;
            ems += letter is 'W' or 'M' or 'm' or '@' ? 0.25 : 0;
        }

        return size * ems;
    }

    /// <summary>The text, cut short with an ellipsis if it is wider than this.</summary>
    public static string Fit(string text, double width, double size = FontSize)
    {
        var full = TextWidth(text, size);
        if (full <= width)
        {
            return text;
        }

        var kept = Math.Max(0, (int)(text.Length * width / full) - 1);
        var splitsPair = kept > 0 && char.IsHighSurrogate(text[kept - 1]);
        return text[..(splitsPair ? kept - 1 : kept)] + "…";
    }

    /// <summary>The drawing as the content of an .svg file.</summary>
    public static string ToFile(XElement canvas) =>
        $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{Markup.ToHtml(canvas)}\n";

    public static string Format(double number) => number.ToString("0.##", CultureInfo.InvariantCulture);
}
