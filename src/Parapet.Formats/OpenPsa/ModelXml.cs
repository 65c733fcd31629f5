using System.Text;
using System.Xml;

namespace Parapet.Formats.OpenPsa;

/// <summary>The shapes of element that the writers share.</summary>
internal static class ModelXml
{
    public static void Leaf(this XmlWriter xml, string tag, string attribute, string value) =>
        xml.Nest(tag, null, () => xml.WriteAttributeString(attribute, value));

    public static void Nest(this XmlWriter xml, string tag, string? name, Action content)
    {
        xml.WriteStartElement(tag);
        if (name is not null)
        {
            xml.WriteAttributeString("name", name);
        }

        content();
        xml.WriteEndElement();
    }

    /// <summary>A definition. If its name had to be changed, the label starts with the original.</summary>
    public static void Define(
        this XmlWriter xml,
        string tag,
        string name,
        string? original,
        string? label,
        Action content
    )
    {
        var text = label;
        if (original is not null && original != name && original != label)
        {
            text = label is null ? original : $"{original}: {label}";
        }

        xml.Nest(tag, name, () =>
        {
            if (!string.IsNullOrWhiteSpace(text))
            {
                xml.WriteElementString("label", string.Concat(text.EnumerateRunes().Select(Legal)));
            }

            content();
        });
    }

    private static string Legal(Rune rune) =>
        rune.IsBmp && (Rune.IsControl(rune) || !XmlConvert.IsXmlChar((char)rune.Value)) ? " " : rune.ToString();
}
