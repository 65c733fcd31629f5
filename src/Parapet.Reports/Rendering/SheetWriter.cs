using ClosedXML.Excel;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Rendering;

/// <summary>Fills one sheet of a workbook, and sets it up for printing.</summary>
/// <param name="sheet">An empty sheet.</param>
/// <param name="footer">What each printed page says at its foot.</param>
internal sealed class SheetWriter(IXLWorksheet sheet, string footer)
{
    public const int MostRows = 200_000;

    private const int LongestCell = 32_000;
    private const int LongestFooter = 110;
    private const int RowsMeasured = 2000;
    private const int NarrowestColumn = 9;
    private const int UprightColumn = 4;
    private const int FormColumn = 22;
    private const double FormRow = 30;
    private const double LineHeight = 15;
    private const double TallestRow = 409;
    private const int FrontColumns = 4;
    private const int FrontColumn = 34;

    // A table with more columns than this is printed on A3, and its columns of text are narrower.
    private const int MostColumnsOnA4 = 10;

    private int row = 1;

    /// <summary>The table from the first cell on, with its headings frozen and a filter on each.</summary>
    public void WriteAlone(Table table)
    {
        var widths = WidthsOf(table);
        WriteTable(table, widths);
        for (var column = 0; column < widths.Length; column++)
        {
            sheet.Column(column + 1).Width = widths[column];
        }

        sheet.Range(1, 1, row - 1, table.Columns.Count).SetAutoFilter();
        sheet.SheetView.Freeze(1, 1);
        sheet.PageSetup.SetRowsToRepeatAtTop(1, 1);
        sheet.PageSetup.ShowGridlines = true;
        SetUpPage(table.Columns.Count > MostColumnsOnA4 ? XLPaperSize.A3Paper : XLPaperSize.A4Paper);
    }

    /// <summary>A title with a few short blocks under it.</summary>
    public void WriteFront(string title, IEnumerable<Block> blocks)
    {
        WriteAcross(title).Style.Font.SetBold().Font.SetFontSize(15);
        sheet.Row(row - 1).Height *= 1.6;
        foreach (var block in blocks)
        {
            row++;
            switch (block)
            {
                case Callout callout:
                    WriteAcross(new Cell(callout.Title).In(callout.Tone)).Style.Font.SetBold();
                    WriteAcross(callout.Text);
                    break;
                case Paragraph paragraph:
                    WriteAcross(Cell.Join(paragraph.Runs));
                    break;
                case Table table:
                    WriteAcross(table.Title).Style.Font.SetBold();
                    WriteTable(table, [.. Enumerable.Repeat(FrontColumn, table.Columns.Count)]);
                    break;
            }
        }

        sheet.Columns(1, FrontColumns).Width = FrontColumn;
        SetUpPage(XLPaperSize.A4Paper);
    }

    private static int[] WidthsOf(Table table)
    {
        var widest = table.Columns.Count switch
        {
            <= FrontColumns => 110,
            <= MostColumnsOnA4 => 48,
            _ => 34,
        };
        var sample = table.Rows.Take(RowsMeasured).ToList();
        var widths = new int[table.Columns.Count];
        for (var column = 0; column < widths.Length; column++)
        {
            // The button of the filter covers the end of a heading.
            var width = table.Columns[column].Split(' ').Max(PlainText.Width) + 4;
            foreach (var cells in sample.Where(cells => column < cells.Length))
            {
                width = Math.Max(width, LinesOf(cells[column]).Max(PlainText.Width) + 3);
            }

            var isToFillIn = table.IsForm || table.ToFillIn.Contains(table.Columns[column]);
            width = Math.Clamp(width, isToFillIn ? FormColumn : NarrowestColumn, widest);
            widths[column] = column >= table.FirstUpright ? UprightColumn : width;
        }

        return widths;
    }

    private static string[] LinesOf(Cell content) => content.OnLines.Split('\n');

    // Not every program fits a row to its text on opening, so the height is estimated.
    private static double HeightOf(Cell content, int width) =>
        LineHeight * LinesOf(content).Sum(line => PlainText.Wrap(line, Math.Max(1, width - 3)).Count);

    private static string AsText(Cell content)
    {
        var text = content.OnLines;
        text = PlainText.Printable(text.Length > LongestCell ? text[..LongestCell] + "…" : text, keepLines: true);

        // A text value is never evaluated. The library takes one leading apostrophe for Excel's own mark of text.
        return text is ['\'' or '=' or '+' or '-' or '@', ..] ? "'" + text : text;
    }

    private IXLCell WriteAcross(Cell content)
    {
        var cell = Put(1, content);
        sheet.Range(row, 1, row, FrontColumns).Merge().Style.Alignment.SetWrapText();

        // Merged cells do not grow to fit their text.
        var lines = PlainText.Wrap(content.Text, FrontColumns * FrontColumn).Count;
        sheet.Row(row++).Height = LineHeight * lines;
        return cell;
    }

    private void WriteTable(Table table, int[] widths)
    {
        var first = row;
        WriteRow([.. table.Columns], widths, LineHeight);
        foreach (var cells in table.Rows)
        {
            WriteRow(cells, widths, table.IsForm ? FormRow : LineHeight);
        }

        var whole = sheet.Range(first, 1, row - 1, table.Columns.Count).Style;
        whole.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
        if (table.IsForm || table.FirstUpright is not null)
        {
            whole.Border.SetInsideBorder(XLBorderStyleValues.Thin).Border.SetOutsideBorder(XLBorderStyleValues.Thin);
        }

        var headings = sheet.Range(first, 1, first, table.Columns.Count).Style;
        headings.Font.SetBold().Fill.SetBackgroundColor(XLColor.FromHtml("#e9edf1"));
        if (table.FirstUpright is { } upright && upright < table.Columns.Count)
        {
            sheet.Range(first, upright + 1, first, table.Columns.Count).Style.Alignment.SetTextRotation(90);
            sheet.Row(first).Height = LineHeight * 2 + (7 * table.Columns.Skip(upright).Max(PlainText.Width));
        }
    }

    private void WriteRow(Cell[] cells, int[] widths, double leastHeight)
    {
        if (row > MostRows)
        {
            throw new LimitException(
                $"the sheet {sheet.Name} is over the limit of {Words.Count(MostRows, "row")}; use --json for so many"
            );
        }

        var height = leastHeight;
        for (var column = 0; column < Math.Min(cells.Length, widths.Length); column++)
        {
            // An empty cell sorts last, where a dash would stand among the figures.
            var content = cells[column];
            if (content.Text.Length > 0 && content != Cell.None)
            {
                Put(column + 1, content);
                height = Math.Max(height, HeightOf(content, widths[column]));
            }
        }

        if (height > LineHeight)
        {
            sheet.Row(row).Height = Math.Min(height, TallestRow);
        }

        row++;
    }

    private IXLCell Put(int column, Cell content)
    {
        var cell = sheet.Cell(row, column);
        if (content.Value is { } number)
        {
            cell.SetValue(number).Style.NumberFormat.Format = content.Format;
        }
        else
        {
            cell.SetValue(AsText(content));
        }

        if (content.Tone != Tone.Plain)
        {
            cell.Style.Font.SetFontColor(XLColor.FromHtml(Palette.Of(content.Tone)));
        }

        if (content.Link == content.Text && sheet.Workbook.TryGetWorksheet(content.Text, out var target))
        {
            cell.SetHyperlink(new XLHyperlink(target.Cell(1, 1)));
        }

        return cell;
    }

    private void SetUpPage(XLPaperSize paper)
    {
        var page = sheet.PageSetup;
        page.PageOrientation = XLPageOrientation.Landscape;
        page.PaperSize = paper;
        page.FitToPages(1, 0);
        page.ScaleHFWithDocument = false;
        page.Margins.SetLeft(0.4).SetRight(0.4).SetBottom(0.75).SetFooter(0.3).SetHeader(0.3);

        // In a footer an ampersand begins a code.
        var text = PlainText.Printable(footer.Length > LongestFooter ? "…" + footer[^LongestFooter..] : footer);
        page.Footer.Left.AddText(text.Replace('&', '+'), XLHFOccurrence.AllPages);
        page.Footer.Right.AddText(XLHFPredefinedText.PageNumber, XLHFOccurrence.AllPages);
        page.Header.Left.AddText(XLHFPredefinedText.SheetName, XLHFOccurrence.AllPages);
    }
}
