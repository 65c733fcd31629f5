using System.Globalization;
using System.Xml;

namespace Parapet.Formats.Tables.Workbooks;

/// <summary>Reads the cells of one sheet of an XLSX file.</summary>
internal sealed class XlsxSheetReader(XlsxReader book, XmlReader reader, Sheet sheet)
{
    private readonly SheetBuilder builder = new(sheet);
    private readonly List<CellPosition> formulasOfZero = [];
    private bool hasOtherResult;

    // Rows and cells may leave out their positions, and then follow the one before.
    private int row = -1;
    private int column = -1;

    public Sheet Read()
    {
        while (reader.Read())
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            if (reader.Depth == 3 && reader.LocalName == "c")
            {
                ReadCell();
            }
            else if (reader.Depth == 2 && reader.LocalName == "row")
            {
                StartRow();
            }
            else if (reader.LocalName == "mergeCell" && reader["ref"]?.Split(':') is [var from, var to])
            {
                builder.Merge(new MergedRange(RowOf(from), ColumnOf(from), RowOf(to), ColumnOf(to)));
            }
        }

        // Some writers save 0 for every formula, which would pass for a rate.
        if (book.AsksForCalculation && !hasOtherResult)
        {
            formulasOfZero.ForEach(at => builder.Set(at.Row, at.Column, CellValue.Uncalculated));
        }

        return builder.Finish();
    }

    private static int ColumnOf(string address)
    {
        var number = 0;
        for (var i = 0; i < Math.Min(address.Length, 3) && char.IsAsciiLetter(address[i]); i++)
        {
            number = (26 * number) + (char.ToUpperInvariant(address[i]) - 'A') + 1;
        }

        return number - 1;
    }

    private static int RowOf(string address) =>
        int.Parse(address.AsSpan(address.AsSpan().IndexOfAnyInRange('0', '9')), CultureInfo.InvariantCulture) - 1;

    private void StartRow()
    {
        row = reader["r"] is { } number ? RowOf(number) : row + 1;
        column = -1;
        if (reader.IsTrue("hidden") || reader["ht"] is "0" or "0.0")
        {
            builder.Hide(row);
        }
    }

    private void ReadCell()
    {
        column = reader["r"] is { } address ? ColumnOf(address) : column + 1;
        var type = reader["t"];
        var style = reader["s"];
        var hasFormula = false;
        string? saved = null;
        while (reader.ReadWithin(3))
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth == 4)
            {
                hasFormula |= reader.LocalName == "f";
                saved = reader.LocalName is "v" or "is" ? XlsxReader.TextOf(reader) : saved;
            }
        }

        // Only a formula that gives text can have an empty result.
        var hasResult = !string.IsNullOrWhiteSpace(saved) || (saved is not null && type is "str" or "inlineStr");
        if (hasFormula && hasResult && saved == "0")
        {
            formulasOfZero.Add(new CellPosition(row, column));
        }

        hasOtherResult |= hasFormula && hasResult && saved != "0";
        if (saved is not null && hasResult)
        {
            builder.Set(row, column, ValueOf(saved, type, style));
        }
        else if (hasFormula)
        {
            builder.Set(row, column, CellValue.Uncalculated);
        }
    }

    private CellValue ValueOf(string saved, string? type, string? style) =>
        type switch
        {
            "s" => CellValue.Of(book.SharedStrings[int.Parse(saved, CultureInfo.InvariantCulture)]),
            "str" or "inlineStr" => CellValue.Of(saved),
            "b" => CellValue.Of(saved is "1" or "true" ? "TRUE" : "FALSE"),
            "e" => CellValue.Error(saved),
            "d" => CellValue.OfIsoDate(saved),
            _ when double.TryParse(saved, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                NumberFormats.ValueOf(number, MeaningOf(style), book.Epoch),
            _ => CellValue.Of(saved),
        };

    private NumberMeaning MeaningOf(string? style) =>
        int.TryParse(style ?? "0", NumberStyles.None, CultureInfo.InvariantCulture, out var index)
        && index < book.Styles.Count
            ? book.Styles[index]
            : NumberMeaning.Plain;

    private readonly record struct CellPosition(int Row, int Column);
}
