using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tables;

/// <summary>
/// Reads XLSX and XLS. A formula gives the value that was saved with it, and a merged cell holds wherever it spans.
/// </summary>
internal static class Workbook
{
    public const int MostUnpackedMegabytes = 256;

    // Rows times columns, blank ones included: formatting a whole row or column stretches a sheet far past its data.
    private const long WidestExtent = 200_000_000;

    public static bool Holds(InputFile file) => file.Bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static IReadOnlyList<Sheet> Read(InputFile file)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var package =
                file.Bytes[0] == 0x50 ? new ZipArchive(new MemoryStream(file.Bytes, writable: false)) : null;
            var xlsx = package is null ? null : new XlsxFormulas(Checked(package, file), file.Name);
            var xls = (package is null ? XlsFormulas.Uncalculated(file.Bytes) : []).ToLookup(cell => cell.Sheet);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes, writable: false));
            var sheets = new List<Sheet>();
            for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                var cellsSoFar = sheets.LastOrDefault()?.Cells ?? 0;
                var sheet = new Sheet(file.Name, reader.Name)
                {
                    IsHidden = reader.VisibleState != "visible",
                    Cells = cellsSoFar,
                };
                ReadRows(
                    reader,
                    sheet,
                    xlsx?.UncalculatedIn(reader.Name) ?? xls[sheets.Count].ToLookup(at => at.Row, at => at.Column)
                );
                sheets.Add(sheet);
            }

            return sheets;
        }
        catch (InvalidPasswordException)
        {
            throw new InputException(new Place(file.Name), "the workbook has a password; save a copy without one");
        }
        catch (Exception error) when (error is not (InputException or LimitException or OutOfMemoryException))
        {
            // The library tells of a damaged file by many kinds of exception.
            throw new InputException(
                new Place(file.Name),
                "this workbook is damaged, or is not XLSX or XLS; save it again as XLSX or CSV"
            );
        }
    }

    private static ZipArchive Checked(ZipArchive package, InputFile file)
    {
        // An entry is never unpacked past the length that it declares.
        if (package.Entries.Sum(entry => (double)entry.Length) > MostUnpackedMegabytes * 1024.0 * 1024)
        {
            throw new LimitException(
                new Place(file.Name),
                $"the workbook unpacks to more than the limit of {MostUnpackedMegabytes} MB"
            );
        }

        return package.GetEntry("content.xml") is null
            ? package
            : throw new InputException(new Place(file.Name), "this is an OpenDocument file; save it as XLSX or CSV");
    }

    private static void ReadRows(IExcelDataReader reader, Sheet sheet, ILookup<int, int> uncalculated)
    {
        if ((long)reader.RowCount * reader.FieldCount > WidestExtent)
        {
            throw new LimitException(
                new Place(sheet.File),
                $"sheet {Words.Quote(reader.Name)} spans more than the limit of {Words.Count(WidestExtent, "cell")}; "
                    + "delete its unused rows and columns"
            );
        }

        var merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        var open = new List<(CellRange Range, CellValue Value)>();
        var values = new CellValue[Math.Max(reader.FieldCount, uncalculated.Max(row => (int?)row.Max() + 1) ?? 0)];
        for (var row = 0; reader.Read(); row++)
        {
            for (var column = 0; column < values.Length; column++)
            {
                values[column] = column < reader.FieldCount ? ValueAt(reader, column) : default;
            }

            foreach (var column in uncalculated[row])
            {
                values[column] = CellValue.Uncalculated;
            }

            open.RemoveAll(merge => merge.Range.ToRow < row);
            open.AddRange(
                merges[row]
                    .Where(range => range.FromColumn < values.Length)
                    .Select(range => (range, values[range.FromColumn]))
            );
            foreach (var (range, value) in open.Take(values.Length))
            {
                for (var column = range.FromColumn; column <= range.ToColumn && column < values.Length; column++)
                {
                    values[column] = value with { IsSpanned = row > range.FromRow || column > range.FromColumn };
                }
            }

            var width = Array.FindLastIndex(values, value => value.Kind != CellKind.Blank) + 1;
            sheet.Add(row + 1, values[..width], isHidden: reader.RowHeight == 0);
        }
    }

    private static CellValue ValueAt(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => reader.GetCellError(column) is { } error ? CellValue.Of($"#{error}!") : default,
            string text => CellValue.Of(text),
            bool flag => CellValue.Of(flag ? "TRUE" : "FALSE"),
            DateTime date => new(CellKind.Date, Number: date.ToOADate()),
            TimeSpan time => CellValue.Of(FormattableString.Invariant($"{time.TotalHours} h")),
            var stored => Convert.ToDouble(stored, CultureInfo.InvariantCulture) is var number
            && double.IsFinite(number)
                ? new(
                    ShowsPercent(reader.GetNumberFormatString(column)) ? CellKind.Percentage : CellKind.Number,
                    Number: number
                )
                : CellValue.Of("#NUM!"),
        };

    // A percent sign in quotes or after a backslash is only a label, and does not scale the number.
    private static bool ShowsPercent(string? format) =>
        format?.IndexOf('%') is >= 0 and int at
        && format.AsSpan(0, at).Count('"') % 2 == 0
        && (at == 0 || format[at - 1] != '\\');
}
