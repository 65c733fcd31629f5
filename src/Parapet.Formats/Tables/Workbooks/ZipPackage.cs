using System.IO.Compression;
using System.Xml;

namespace Parapet.Formats.Tables.Workbooks;

/// <summary>The XML parts of a zipped workbook. Writers differ in the case and the slashes of their names.</summary>
internal sealed class ZipPackage
{
    private readonly Dictionary<string, ZipArchiveEntry> entries = new(StringComparer.OrdinalIgnoreCase);

    public ZipPackage(ZipArchive zip)
    {
        foreach (var entry in zip.Entries)
        {
            entries.TryAdd(entry.FullName.Replace('\\', '/').TrimStart('/'), entry);
        }
    }

    public bool Has(string part) => entries.ContainsKey(part);

    public XmlReader Open(string part) =>
        XmlReader.Create(entries[part].Open(), new XmlReaderSettings { CloseInput = true, IgnoreComments = true });

    /// <summary>One reader, moved to each element in turn; none if there is no such part.</summary>
    public IEnumerable<XmlReader> Elements(string? part)
    {
        if (part is null || !Has(part))
        {
            yield break;
        }

        using var reader = Open(part);
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return reader;
            }
        }
    }
}

internal static class XmlSteps
{
    /// <summary>An attribute by its name without a prefix, in whichever namespace.</summary>
    public static string? Attribute(this XmlReader element, string localName)
    {
        string? value = null;
        while (value is null && element.MoveToNextAttribute())
        {
            value = element.LocalName == localName ? element.Value : null;
        }

        element.MoveToElement();
        return value;
    }

    /// <summary>XML has two spellings of true. Excel writes the one, and LibreOffice the other.</summary>
    public static bool IsTrue(this XmlReader element, string attribute) => element[attribute] is "1" or "true";

    /// <summary>Moves to the next node inside the element at that depth; false at the element's end.</summary>
    public static bool ReadWithin(this XmlReader reader, int depth)
    {
        var isEmpty = reader.Depth == depth && reader.IsEmptyElement;
        return !isEmpty && reader.Read() && reader.Depth > depth;
    }

    /// <summary>Moves to the end of the element, past all that it holds.</summary>
    public static void PassOver(this XmlReader reader)
    {
        var depth = reader.Depth;
        while (reader.ReadWithin(depth)) { }
    }

    public static bool IsText(this XmlReader reader) =>
        reader.NodeType
            is XmlNodeType.Text
                or XmlNodeType.CDATA
                or XmlNodeType.Whitespace
                or XmlNodeType.SignificantWhitespace;
}
