using System.Globalization;
using System.IO.Compression;
using System.Xml;
using Parapet.Core.Findings;

namespace Parapet.Formats.Tables;

/// <summary>
/// Finds the formulas of an XLSX file that were saved without a result, as scripts write them. The workbook library
/// gives such a cell as blank or as 0, either of which would pass for a rate.
/// </summary>
internal sealed class XlsxFormulas
{
    private readonly ZipArchive package;
    private readonly string file;
    private readonly Dictionary<string, string> partsBySheet = [];
    private readonly bool asksForCalculation;

    public XlsxFormulas(ZipArchive package, string file)
    {
        (this.package, this.file) = (package, file);
        var targets = new Dictionary<string, string>();
        foreach (var link in Elements("_rels/workbook.xml.rels").Where(element => element.LocalName == "Relationship"))
        {
            targets[link["Id"] ?? ""] = link["Target"] ?? "";
        }

        foreach (var element in Elements("workbook.xml"))
        {
            if (element.LocalName == "calcPr")
            {
                asksForCalculation = element["fullCalcOnLoad"] is "1" or "true";
            }
            else if (
                element.LocalName == "sheet"
                && element["name"] is { } name
                && targets.TryGetValue(LinkOf(element), out var part)
            )
            {
                partsBySheet[name] = part;
            }
        }
    }

    /// <summary>The columns of such cells by their row, both from 0.</summary>
    public ILookup<int, int> UncalculatedIn(string sheet)
    {
        var (missing, zeros, anyOther) = (new List<(int Row, int Column)>(), new List<(int Row, int Column)>(), false);
        foreach (
            var (row, column, result) in partsBySheet.TryGetValue(sheet, out var part) && MayHaveFormulas(part)
                ? Formulas(part)
                : []
        )
        {
            if (missing.Count + zeros.Count > Sheet.MostCells)
            {
                throw Sheet.OverLimit(new Place(file));
            }

            anyOther |= result is not (null or "0");
            (
                result is null ? missing
                : result == "0" ? zeros
                : null
            )?.Add((row, column));
        }

        // Some writers save 0 for every formula, and leave the calculation to whichever program opens the file.
        return missing
            .Concat(asksForCalculation && !anyOther ? zeros : [])
            .ToLookup(cell => cell.Row, cell => cell.Column);
    }

    private static string LinkOf(XmlReader sheet)
    {
        while (sheet.MoveToNextAttribute())
        {
            if (sheet.LocalName == "id" && sheet.NamespaceURI.EndsWith("relationships", StringComparison.Ordinal))
            {
                return sheet.Value;
            }
        }

        return "";
    }

    private static int ColumnOf(string address)
    {
        var number = 0;
        for (var i = 0; i < Math.Min(address.Length, 3) && char.IsAsciiLetterUpper(address[i]); i++)
        {
            number = (26 * number) + (address[i] - 'A') + 1;
        }

        return number - 1;
    }

    // Rows and cells may leave out their positions, and then follow the one before.
    private IEnumerable<(int Row, int Column, string? Result)> Formulas(string part)
    {
        var (row, column, givesText) = (-1, -1, false);
        foreach (var element in Elements(part))
        {
            if (element.LocalName == "row")
            {
                (row, column) = (
                    element["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) - 1 : row + 1,
                    -1
                );
            }
            else if (element.LocalName == "c")
            {
                (column, givesText) = (
                    element["r"] is { } address ? ColumnOf(address) : column + 1,
                    element["t"] is "str" or "inlineStr"
                );
            }
            else if (
                element is { LocalName: "f", Depth: 4 }
                && row >= 0
                && element.NamespaceURI.Contains("spreadsheetml/")
            )
            {
                element.Skip();
                var saved =
                    element.MoveToContent() != XmlNodeType.Element ? null
                    : element.LocalName == "v" ? element.ReadElementContentAsString().Trim()
                    : "";
                yield return (row, column, saved is "" && !givesText ? null : saved);
            }
        }
    }

    // A search of the bytes spares a sheet of plain values a second parse. A zero byte means UTF-16, which it cannot
    // search.
    private bool MayHaveFormulas(string part)
    {
        using var stream = Entry(part)?.Open() ?? Stream.Null;
        var buffer = new byte[1 << 16];
        for (int kept = 0, read; (read = stream.Read(buffer.AsSpan(kept))) > 0;)
        {
            var bytes = buffer.AsSpan(0, kept + read);
            if (bytes.IndexOf("<f"u8) >= 0 || bytes.IndexOf(":f"u8) >= 0 || bytes.Contains((byte)0))
            {
                return true;
            }

            kept = 1;
            buffer[0] = bytes[^1];
        }

        return false;
    }

    private ZipArchiveEntry? Entry(string path)
    {
        var name = path.TrimStart('/');
        return package.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/') is var full
            && (
                full.Equals(name, StringComparison.OrdinalIgnoreCase)
                || full.EndsWith($"/{name}", StringComparison.OrdinalIgnoreCase)
            )
        );
    }

    private IEnumerable<XmlReader> Elements(string path)
    {
        if (Entry(path) is not { } entry)
        {
            yield break;
        }

        using var reader = XmlReader.Create(
            entry.Open(),
            new XmlReaderSettings { CloseInput = true, IgnoreComments = true }
        );
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return reader;
            }
        }
    }
}
