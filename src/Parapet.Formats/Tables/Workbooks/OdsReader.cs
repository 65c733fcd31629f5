using System.Globalization;
using System.Text;
using System.Xml;

namespace Parapet.Formats.Tables.Workbooks;

/// <summary>Reads an OpenDocument spreadsheet (OASIS OpenDocument 1.3, Part 3, §9).</summary>
internal sealed class OdsReader(XmlReader reader, string file)
{
    private const string Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private const string Table = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private const string Text = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
    private const string Calc = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";
    private const int MostRepeats = 1 << 24;

    private readonly HashSet<string> hiddenStyles = [];
    private readonly List<Sheet> sheets = [];

    public static bool IsEncrypted(ZipPackage package) =>
        package.Elements("META-INF/manifest.xml").Any(element => element.LocalName == "encryption-data");

    public static List<Sheet> Read(ZipPackage package, string file)
    {
        using var content = package.Open("content.xml");
        return new OdsReader(content, file).ReadDocument();
    }

    private List<Sheet> ReadDocument()
    {
        var style = "";
        var isSpreadsheet = false;
        while (reader.Read())
        {
            switch (reader.NodeType == XmlNodeType.Element ? reader.LocalName : "")
            {
                case "style":
                    style = reader.Attribute("name") ?? "";
                    break;
                case "table-properties" when reader["display", Table] == "false":
                    hiddenStyles.Add(style);
                    break;
                case "spreadsheet":
                    isSpreadsheet = true;
                    break;
                case "table" when isSpreadsheet:
                    ReadSheet();
                    break;
            }
        }

        return isSpreadsheet ? sheets : throw new InvalidDataException("The document is no spreadsheet.");
    }

    private void ReadSheet()
    {
        var builder = new SheetBuilder(
            new Sheet(file, reader["name", Table] ?? "")
            {
                IsHidden = hiddenStyles.Contains(reader["style-name", Table] ?? ""),
                Cells = sheets.LastOrDefault()?.Cells ?? 0,
            }
        );
        var depth = reader.Depth;
        var row = 0;
        while (reader.ReadWithin(depth))
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "shapes" })
            {
                reader.PassOver();
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "table-row" })
            {
                row = checked(row + ReadRow(builder, row));
            }
        }

        sheets.Add(builder.Finish());
    }

    // Equal rows and equal cells are written once, with the number of their repeats. Returns that of the row.
    private int ReadRow(SheetBuilder builder, int firstRow)
    {
        var rows = Repeats("number-rows-repeated");
        var isHidden = reader["visibility", Table] is "collapse" or "filter";
        var depth = reader.Depth;
        var column = 0;
        while (reader.ReadWithin(depth))
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            var columns = Repeats("number-columns-repeated");
            var lastRow = firstRow + Repeats("number-rows-spanned") - 1;
            var lastColumn = column + Repeats("number-columns-spanned") - 1;
            if (lastRow > firstRow || lastColumn > column)
            {
                builder.Merge(new MergedRange(firstRow, column, lastRow, lastColumn));
            }

            var value = ReadCell();
            for (var row = firstRow; row < firstRow + rows && value.Kind != CellKind.Blank; row++)
            {
                for (var i = 0; i < columns; i++)
                {
                    builder.Set(row, column + i, value);
                }

                if (isHidden)
                {
                    builder.Hide(row);
                }
            }

            column = checked(column + columns);
        }

        return rows;
    }

    private int Repeats(string attribute) =>
        Math.Clamp(int.Parse(reader[attribute, Table] ?? "1", CultureInfo.InvariantCulture), 1, MostRepeats);

    private CellValue ReadCell()
    {
        var type = reader["value-type", Office];
        var isError = reader["value-type", Calc] == "error";
        var hasFormula = reader["formula", Table] is not null;
        var stored = reader[type is "date" or "time" or "boolean" or "string" ? $"{type}-value" : "value", Office];
        var shown = ReadParagraphs();
        if (isError || (hasFormula && CellValue.Of(shown ?? "").Kind == CellKind.Error))
        {
            return CellValue.Error(shown ?? "#ERROR!");
        }

        if (string.IsNullOrEmpty(stored))
        {
            var hasResult = shown is not null || type == "string";
            return hasFormula && !hasResult ? CellValue.Uncalculated : CellValue.Of(shown ?? "");
        }

        return type switch
        {
            "float" or "currency" => NumberFormats.ValueOf(XmlConvert.ToDouble(stored), NumberMeaning.Plain, 0),
            "percentage" => NumberFormats.ValueOf(XmlConvert.ToDouble(stored), NumberMeaning.Percentage, 0),
            "date" => CellValue.OfIsoDate(stored),
            "time" => CellValue.Of(XmlConvert.ToTimeSpan(stored)),
            "boolean" => CellValue.Of(stored.ToUpperInvariant()),
            _ => CellValue.Of(stored),
        };
    }

    // Null if the cell has no paragraph. Its comments and drawings are not part of it.
    private string? ReadParagraphs()
    {
        StringBuilder? text = null;
        var depth = reader.Depth;
        while (reader.ReadWithin(depth))
        {
            if (reader.IsText() && reader.Depth > depth + 1)
            {
                text?.Append(reader.Value);
            }
            else if (reader.NodeType == XmlNodeType.Element && reader.NamespaceURI != Text)
            {
                reader.PassOver();
            }
            else if (reader.NodeType == XmlNodeType.Element)
            {
                text = reader.LocalName switch
                {
                    "p" or "line-break" => text?.Append('\n') ?? new StringBuilder(),
                    "s" or "tab" => text?.Append(' '),
                    _ => text,
                };
            }
        }

        return text?.ToString();
    }
}
