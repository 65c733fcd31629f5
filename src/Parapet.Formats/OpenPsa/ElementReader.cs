using System.Text;
using System.Xml;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.OpenPsa;

/// <summary>Parses one XML file into elements. It reads no DTD and resolves no entity.</summary>
/// <param name="file">The file.</param>
/// <param name="include">Gives the elements that an XInclude element stands for.</param>
internal sealed class ElementReader(InputFile file, Func<Element, IReadOnlyList<Element>> include)
{
    public const int MostNesting = 100_000;

    private const string Doctype = "<!DOCTYPE";

    private readonly Stack<Element> open = new();

    /// <summary>How many elements were read.</summary>
    public int Count { get; private set; }

    public Element Read()
    {
        var document = new Element("", [], new Place(file.Name));
        open.Push(document);
        var text = Decode();
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true };
        using var xml = XmlReader.Create(new StringReader(text), settings);
        try
        {
            while (xml.Read())
            {
                Take(xml);
            }
        }
        catch (XmlException error)
        {
            var cause = error.Message.Replace($" Line {error.LineNumber}, position {error.LinePosition}.", "");
            throw new InputException(new Place(file.Name, error.LineNumber, error.LinePosition), $"this is not well-formed XML: {cause}");
        }

        return document.Only("root element");
    }

    private static string[] Attributes(XmlReader xml)
    {
        var attributes = xml.AttributeCount == 0 ? [] : new string[2 * xml.AttributeCount];
        for (var i = 0; xml.MoveToNextAttribute(); i += 2)
        {
            (attributes[i], attributes[i + 1]) = (xml.Name, xml.Value.Trim());
        }

        xml.MoveToElement();
        return attributes;
    }

    private string Decode()
    {
        var text = file.ReadText();
        if (TextDecoding.IsGuessed(file)
            && text[..Math.Max(0, text.IndexOf("?>", StringComparison.Ordinal))].Split("encoding") is [_, var declared]
            && declared.Split('"', '\'') is [_, var name, ..] && CodePagesEncodingProvider.Instance.GetEncoding(name) is { } encoding)
        {
            text = encoding.GetString(file.Bytes);
        }

        // A bare <!DOCTYPE name>, which some tools write, declares nothing.
        var at = text.IndexOf(Doctype, StringComparison.Ordinal);
        if (at >= 0 && text.AsSpan(at).IndexOfAny("[\"'>") is > 0 and var end && text[at + end] != '>')
        {
            throw new InputException(
                new Place(file.Name, text.AsSpan(0, at).Count('\n') + 1),
                "a DTD is not read, nor any entity that it declares; remove the DOCTYPE");
        }

        // Blank lines before the XML declaration are moved behind it, so that later lines keep their numbers.
        var trimmed = text.TrimStart();
        return trimmed.Length < text.Length && trimmed.StartsWith("<?xml", StringComparison.Ordinal) && trimmed.Contains("?>")
            ? trimmed.Insert(trimmed.IndexOf("?>", StringComparison.Ordinal) + 2, text[..^trimmed.Length])
            : text;
    }

    private void Take(XmlReader xml)
    {
        switch (xml.NodeType)
        {
            case XmlNodeType.Element:
                var isInclude = xml.LocalName == "include" && xml.NamespaceURI.EndsWith("/XInclude", StringComparison.Ordinal);
                open.Push(new Element(isInclude ? "xi:include" : xml.LocalName, Attributes(xml), PlaceOf(xml, -1)));
                Count++;
                if (open.Count > MostNesting)
                {
                    throw new LimitException(PlaceOf(xml, -1), $"elements are nested deeper than the limit of {Words.Number(MostNesting)}");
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
                    $"the text {Words.Quote(xml.Value.Trim())} is out of place; a number is written like <float value=\"0.1\"/>");
        }
    }

    private Place PlaceOf(XmlReader xml, int shift) =>
        new(file.Name, ((IXmlLineInfo)xml).LineNumber, ((IXmlLineInfo)xml).LinePosition + shift);

    private void Close()
    {
        var (element, parent) = (open.Pop(), open.Peek());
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
            case "xi:include":
                foreach (var included in include(element))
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
