using DocumentFormat.OpenXml;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;
using Word = DocumentFormat.OpenXml.Wordprocessing;

namespace Parapet.Reports.Rendering;

/// <summary>A table of a DOCX file, whose headings repeat on each page. Lengths are in twentieths of a point.</summary>
internal sealed class WordTable
{
    private const int CharacterWidth = 92;
    private const int CellMargin = 70;
    private const int UprightColumn = 400;
    private const uint FormRow = 620;
    private const int RowsMeasured = 2000;
    private const int MostLinesKeptTogether = 32;

    // Word takes no more columns than this.
    private const int MostColumns = 63;

    // A longer row may break across pages, or it could not be shown at all.
    private const int LongestUnbrokenCell = 600;

    private readonly Table table;
    private readonly bool[] numeric;
    private readonly int[] widths;

    // The number of its rows if it is short enough to stay on one page, or else 0.
    private readonly int shortLength;

    private WordTable(Table table)
    {
        this.table = table;
        var sample = table.Rows.Take(RowsMeasured).ToList();
        numeric = table.NumericColumns(sample);
        widths = FitWidths(table, sample);
        var lines = sample.Sum(row => row.Max(cell => cell.Parts?.Count) ?? 1);
        shortLength = lines <= MostLinesKeptTogether ? sample.Count : 0;
    }

    public static IEnumerable<OpenXmlElement> Render(Table table)
    {
        foreach (var part in WithinMostColumns(table))
        {
            if (part.Title.Length > 0)
            {
                yield return WordText.Paragraph(WordStyles.Caption, part.Title);
            }

            yield return new WordTable(part).Build();

            // Word joins two tables that have no paragraph between them.
            yield return WordText.Paragraph(WordStyles.Note, part.Note ?? "");
        }
    }

    // Each further part repeats the first column.
    private static IEnumerable<Table> WithinMostColumns(Table table)
    {
        if (table.Columns.Count <= MostColumns)
        {
            yield return table;
            yield break;
        }

        foreach (var columns in Enumerable.Range(1, table.Columns.Count - 1).Chunk(MostColumns / 4))
        {
            yield return table with
            {
                Columns = [table.Columns[0], .. columns.Select(column => table.Columns[column])],
                Rows = table.Rows.Select(Cell[] (row) => [row[0], .. columns.Select(column => CellAt(row, column))]),
            };
        }
    }

    private static Cell CellAt(Cell[] row, int column) => column < row.Length ? row[column] : "";

    private static int[] FitWidths(Table table, List<Cell[]> sample)
    {
        var level = Math.Min(table.FirstUpright ?? int.MaxValue, table.Columns.Count);
        var room = WordStyles.TextWidth - (UprightColumn * (table.Columns.Count - level));
        var characters = ColumnWidths.Fit([.. table.Columns.Take(level)], sample, room / CharacterWidth);
        var wanted = new int[level];
        for (var column = 0; column < level; column++)
        {
            var least = table.IsForm ? WordStyles.TextWidth / (2 * level) : 0;
            wanted[column] = Math.Max(least, ((characters[column] + 1) * CharacterWidth) + (2 * CellMargin));
        }

        var scale = (double)room / wanted.Sum();
        scale = table.IsForm ? scale : Math.Min(1, scale);
        var widths = new int[table.Columns.Count];
        for (var column = 0; column < widths.Length; column++)
        {
            widths[column] = column < level ? (int)(wanted[column] * scale) : UprightColumn;
        }

        return widths;
    }

    private static T Rule<T>()
        where T : Word.BorderType, new() =>
        new()
        {
            Val = Word.BorderValues.Single,
            Size = 4,
            Color = "AAB4BE",
        };

    private Word.Table Build()
    {
        var properties = new Word.TableProperties
        {
            TableWidth = new() { Type = Word.TableWidthUnitValues.Dxa, Width = WordText.Number(widths.Sum()) },
            TableBorders = new(
                Rule<Word.TopBorder>(),
                Rule<Word.LeftBorder>(),
                Rule<Word.BottomBorder>(),
                Rule<Word.RightBorder>(),
                Rule<Word.InsideHorizontalBorder>(),
                Rule<Word.InsideVerticalBorder>()
            ),
            TableLayout = new() { Type = Word.TableLayoutValues.Fixed },
            TableCellMarginDefault = new()
            {
                TableCellLeftMargin = new() { Width = CellMargin, Type = Word.TableWidthValues.Dxa },
                TableCellRightMargin = new() { Width = CellMargin, Type = Word.TableWidthValues.Dxa },
            },
        };
        var grid = new Word.TableGrid(widths.Select(width => new Word.GridColumn { Width = WordText.Number(width) }));
        var built = new Word.Table(properties, grid, Headings());
        var left = shortLength;
        foreach (var row in table.Rows)
        {
            built.Append(Row(row, keepWithNext: --left > 0));
        }

        return built;
    }

    private Word.TableRow Headings()
    {
        var properties = new Word.TableRowProperties(new Word.CantSplit(), new Word.TableHeader());
        if (table.FirstUpright is { } first && first < widths.Length)
        {
            var longest = table.Columns.Skip(first).Max(PlainText.Width);
            properties.Append(
                new Word.TableRowHeight { Val = (uint)((Math.Min(longest, 30) + 3) * (CharacterWidth + 15)) }
            );
        }

        var row = new Word.TableRow(properties);
        for (var column = 0; column < widths.Length; column++)
        {
            var cell = CellOf(table.Columns[column], column, isHeading: true, keepWithNext: true);
            cell.TableCellProperties?.Shading = WordText.Fill("#e9edf1");
            if (column >= table.FirstUpright)
            {
                cell.TableCellProperties?.TextDirection = new()
                {
                    Val = Word.TextDirectionValues.BottomToTopLeftToRight,
                };
            }

            row.Append(cell);
        }

        return row;
    }

    private Word.TableRow Row(Cell[] cells, bool keepWithNext)
    {
        var properties = new Word.TableRowProperties();
        if (Array.TrueForAll(cells, cell => cell.Text.Length <= LongestUnbrokenCell))
        {
            properties.Append(new Word.CantSplit());
        }

        if (table.IsForm)
        {
            properties.Append(new Word.TableRowHeight { Val = FormRow });
        }

        var row = new Word.TableRow(properties);
        for (var column = 0; column < widths.Length; column++)
        {
            row.Append(CellOf(CellAt(cells, column), column, isHeading: false, keepWithNext));
        }

        return row;
    }

    private Word.TableCell CellOf(Cell content, int column, bool isHeading, bool keepWithNext)
    {
        var layout = new Word.ParagraphProperties { ParagraphStyleId = new() { Val = WordStyles.TableText } };
        if (keepWithNext)
        {
            layout.KeepNext = new();
        }

        if (numeric[column])
        {
            layout.Justification = new() { Val = Word.JustificationValues.Right };
        }
        else if (column >= table.FirstUpright && !isHeading)
        {
            layout.Justification = new() { Val = Word.JustificationValues.Center };
        }

        var properties = new Word.TableCellProperties
        {
            TableCellWidth = new() { Type = Word.TableWidthUnitValues.Dxa, Width = WordText.Number(widths[column]) },
        };
        if (content.Tone != Tone.Plain)
        {
            properties.Shading = WordText.Fill(Palette.Tint(content.Tone));
        }

        return new Word.TableCell(properties, new Word.Paragraph(layout, WordText.Run(content, bold: isHeading)));
    }
}
