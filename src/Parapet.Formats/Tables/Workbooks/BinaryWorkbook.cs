using System.Globalization;
using System.Text;
using ExcelDataReader;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tables.Workbooks;

/// <summary>Reads XLS and XLSB, through the workbook library.</summary>
internal static class BinaryWorkbook
{
    // Rows times columns, blank ones included: formatting a whole row or column stretches a sheet far past its data.
    private const long WidestExtent = 200_000_000;

    private static readonly DateTime DayZeroOf1904 = new(1904, 1, 1);

    public static List<Sheet> Read(InputFile file)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var records = XlsRecords.Of(file.Bytes);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file.Bytes, writable: false));
        var sheets = new List<Sheet>();
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            if ((long)reader.RowCount * reader.FieldCount > WidestExtent)
            {
                throw new LimitException(
                    new Place(file.Name),
                    $"sheet {Words.Quote(reader.Name)} spans more than the limit of "
                        + $"{Words.Count(WidestExtent, "cell")}; delete its unused rows and columns"
                );
            }

            var builder = new SheetBuilder(
                new Sheet(file.Name, reader.Name)
                {
                    IsHidden = reader.VisibleState != "visible",
                    Epoch = records.Uses1904 ? NumberFormats.Epoch1904 : 0,
                    Cells = sheets.LastOrDefault()?.Cells ?? 0,
                }
            );
            ReadCells(reader, builder);
            foreach (var formula in records.Uncalculated.Where(formula => formula.Sheet == sheets.Count))
            {
                builder.Set(formula.Row, formula.Column, CellValue.Uncalculated);
            }

            sheets.Add(builder.Finish());
        }

        return sheets;
    }

    private static void ReadCells(IExcelDataReader reader, SheetBuilder builder)
    {
        foreach (var range in reader.MergeCells ?? [])
        {
            builder.Merge(new MergedRange(range.FromRow, range.FromColumn, range.ToRow, range.ToColumn));
        }

        for (var row = 0; reader.Read(); row++)
        {
            for (var column = 0; column < reader.FieldCount; column++)
            {
                builder.Set(row, column, ValueAt(reader, column));
            }

            if (reader.RowHeight == 0)
            {
                builder.Hide(row);
            }
        }
    }

    private static CellValue ValueAt(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null when reader.GetCellError(column) is { } error => CellValue.Error(NameOf(error)),
            null => default,
            string text => CellValue.Of(text),
            bool flag => CellValue.Of(flag ? "TRUE" : "FALSE"),
            DateTime time when time.Date == DayZeroOf1904 => new(CellKind.Date, Number: time.TimeOfDay.TotalDays),
            DateTime date => new(CellKind.Date, Number: date.ToOADate()),
            TimeSpan elapsed => CellValue.Of(elapsed),
            var stored => NumberFormats.ValueOf(
                Convert.ToDouble(stored, CultureInfo.InvariantCulture),
                NumberFormats.Of(reader.GetNumberFormatString(column) ?? ""),
                0
            ),
        };

    private static string NameOf(CellError error) =>
        error switch
        {
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError.NAME => "#NAME?",
            _ => $"#{error}!",
        };
}
