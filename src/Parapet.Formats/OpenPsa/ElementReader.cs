using System.Xml;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.OpenPsa;

/// <summary>Parses one XML file into elements. It reads no DTD and resolves no entity.</summary>
/// <param name="file">The file.</param>
/// <param name="count">Is told of each element, so that it can stop a model that is too large.</param>
/// <param name="include">Gives the elements that an include stands for, within its parent.</param>
internal sealed class ElementReader(
    InputFile file,
    Action count,
    Func<Element, Element, IReadOnlyList<Element>> include
)
{
    public const int MostNesting = 100_000;

    private readonly Stack<Element> open = new();

    public Element Read()
    {
        var document = new Element("", [], new Place(file.Name));
        open.Push(document);
        using var xml = XmlInput.Open(file);
        try
        {
            while (xml.Read())
            {
                Take(xml);
            }
        }
        catch (XmlException error)
        {
            throw XmlInput.Refusal(file, error);
        }

        return document.Only("root element");
    }

    private static string[] Attributes(XmlReader xml)
    {
        var attributes = xml.AttributeCount == 0 ? [] : new string[2 * xml.AttributeCount];
        for (var i = 0; xml.MoveToNextAttribute(); i += 2)
        {
            attributes[i] = xml.Name;
            attributes[i + 1] = xml.Value.Trim();
        }

        xml.MoveToElement();
        return attributes;
    }

    private void Take(XmlReader xml)
    {
        switch (xml.NodeType)
        {
            case XmlNodeType.Element:
                var isInclude =
                    xml.LocalName == "include" && xml.NamespaceURI.EndsWith("/XInclude", StringComparison.Ordinal);
                open.Push(new Element(isInclude ? "xi:include" : xml.LocalName, Attributes(xml), PlaceOf(xml, -1)));
                count();
                if (open.Count > MostNesting)
                {
                    throw new LimitException(
                        PlaceOf(xml, -1),
                        $"elements are nested deeper than the limit of {Words.Number(MostNesting)}"
                    );
                }

                if (xml.IsEmptyElement)
                {
                    Close();
                }

                break;
            case XmlNodeType.EndElement:
                Close();
                break;
            case XmlNodeType.Text or XmlNodeType.CDATA when open.Peek().Tag == "label":
                open.Peek().Label += xml.Value;
                break;
            case XmlNodeType.Text or XmlNodeType.CDATA when !string.IsNullOrWhiteSpace(xml.Value):
                throw new InputException(
                    PlaceOf(xml, 0),
                    $"the text {Words.Quote(xml.Value.Trim())} is out of place; a number is written like <float "
                        + "value=\"0.1\"/>"
                );
        }
    }

    private Place PlaceOf(XmlReader xml, int shift) =>
        new(file.Name, ((IXmlLineInfo)xml).LineNumber, ((IXmlLineInfo)xml).LinePosition + shift);

    private void Close()
    {
        var element = open.Pop();
        var parent = open.Peek();
        switch (element.Tag)
        {
            case "label":
                element.Expect(0, 0, "elements");
                parent.Label = element.Label is { } label
                    ? string.Join(' ', label.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
                    : null;
                break;
            case "attributes" when element.Children.All(child => child.Tag == "attribute"):
                break;
            case "xi:include" or "include":
                foreach (var included in include(element, parent))
                {
                    parent.Add(included);
                }

                break;
            default:
                parent.Add(element);
                break;
        }
    }
}
