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
    private const double NarrowestColumn = 9;
    private const double WidestColumn = 48;
    private const double WidestOfFewColumns = 110;
    private const double UprightColumn = 4;
    private const double FormColumn = 16;
    private const double FormRow = 30;
    private const double LineHeight = 15;
    private const int FrontColumns = 4;
    private const int FrontColumn = 34;

    private int row = 1;

    /// <summary>The table from the first cell on, with its headings frozen and a filter on each.</summary>
    public void WriteAlone(Table table)
    {
        var widths = new double[table.Columns.Count];
        WriteTable(table, widths);
        var widest = table.Columns.Count <= FrontColumns ? WidestOfFewColumns : WidestColumn;
        for (var column = 0; column < widths.Length; column++)
        {
            // The button of the filter covers the end of a heading.
            var heading = table.Columns[column].Split(' ').Max(PlainText.Width) + 4;
            var least = Math.Max(heading, table.IsForm ? FormColumn : NarrowestColumn);
            var width = Math.Clamp(widths[column] + 2, Math.Min(least, widest), widest);
            sheet.Column(column + 1).Width = column >= table.FirstUpright ? UprightColumn : width;
        }

        sheet.Range(1, 1, row - 1, table.Columns.Count).SetAutoFilter();
        sheet.SheetView.Freeze(1, 1);
        sheet.PageSetup.SetRowsToRepeatAtTop(1, 1);
        SetUpPage();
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
                    WriteTable(table, new double[table.Columns.Count]);
                    break;
            }
        }

        sheet.Columns(1, FrontColumns).Width = FrontColumn;
        SetUpPage();
    }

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

    private void WriteTable(Table table, double[] widths)
    {
        var first = row;
        for (var column = 0; column < table.Columns.Count; column++)
        {
            var heading = Put(column + 1, table.Columns[column]);
            if (column >= table.FirstUpright)
            {
                heading.Style.Alignment.SetTextRotation(90);
            }
        }

        row++;
        foreach (var cells in table.Rows)
        {
            WriteRow(cells, widths);
            if (table.IsForm)
            {
                sheet.Row(row - 1).Height = FormRow;
            }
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
            sheet.Row(first).Height = LineHeight * 2 + (7 * table.Columns.Skip(upright).Max(PlainText.Width));
        }
    }

    private void WriteRow(Cell[] cells, double[] widths)
    {
        if (row > MostRows)
        {
            throw new LimitException(
                $"the sheet {sheet.Name} is over the limit of {Words.Count(MostRows, "row")}; use --json for so many"
            );
        }

        for (var column = 0; column < Math.Min(cells.Length, widths.Length); column++)
        {
            // An empty cell sorts last, where a dash would stand among the figures.
            var content = cells[column];
            if (content.Text.Length > 0 && content != Cell.None)
            {
                Put(column + 1, content);
                widths[column] = Math.Max(widths[column], (content.Parts ?? [content.Text]).Max(PlainText.Width));
            }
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

    private void SetUpPage()
    {
        var page = sheet.PageSetup;
        page.PageOrientation = XLPageOrientation.Landscape;
        page.PaperSize = XLPaperSize.A4Paper;
        page.FitToPages(1, 0);
        page.ShowGridlines = true;
        page.Margins.SetLeft(0.4).SetRight(0.4);

        // In a footer an ampersand begins a code.
        var text = PlainText.Printable(footer.Length > LongestFooter ? "…" + footer[^LongestFooter..] : footer);
        page.Footer.Left.AddText(text.Replace('&', '+'), XLHFOccurrence.AllPages);
        page.Footer.Right.AddText(XLHFPredefinedText.PageNumber, XLHFOccurrence.AllPages);
        page.Header.Left.AddText(XLHFPredefinedText.SheetName, XLHFOccurrence.AllPages);
    }
}
