using System.Text;
using System.Xml.Linq;

namespace Parapet.Reports.Rendering;

/// <summary>Writes element trees as HTML or SVG. All text passes through here, so users' text stays text.</summary>
internal static class Markup
{
    public static string ToHtml(XElement element)
    {
        using var writer = new StringWriter();
        Write(element, writer);
        return writer.ToString();
    }

    public static void Write(XElement element, TextWriter writer)
    {
        var name = element.Name.LocalName;
        writer.Write($"<{name}");
        if (name == "svg" && element.Attribute("xmlns") is null)
        {
            writer.Write(" xmlns=\"http://www.w3.org/2000/svg\"");
        }

        foreach (var attribute in element.Attributes())
        {
            writer.Write($" {attribute.Name.LocalName}=\"{Escape(attribute.Value)}\"");
        }

        writer.Write('>');
        foreach (var node in element.Nodes())
        {
            if (node is XElement child)
            {
                Write(child, writer);
            }
            else if (node is XText text)
            {
                writer.Write(Escape(text.Value));
            }
        }

        writer.Write(name is "tr" or "li" or "p" or "g" or "section" ? $"</{name}>\n" : $"</{name}>");
    }

    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var c in PlainText.Printable(text, keepLines: true))
        {
            _ = c switch
            {
                '&' => escaped.Append("&amp;"),
                '<' => escaped.Append("&lt;"),
                '>' => escaped.Append("&gt;"),
                '"' => escaped.Append("&quot;"),
                _ => escaped.Append(c),
            };
        }

        return escaped.ToString();
    }
}
