using ClosedXML.Excel;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Rendering;

/// <summary>A report as a workbook: the same tables, with numbers as numbers, a sheet for each chapter.</summary>
internal sealed class WorkbookReport
{
    public const int MostRows = 200_000;

    private const int LongestCell = 32_000;
    private const int LongestSheetName = 28;
    private const double WidestColumn = 60;

    private readonly IXLWorksheet sheet;
    private readonly Dictionary<int, double> widths = [];
    private int row = 1;

    private WorkbookReport(IXLWorksheet sheet) => this.sheet = sheet;

    public static void Write(Report report, Stream stream)
    {
        Block[] verdict = report.Verdict is { } callout ? [callout] : [];
        Block[] warnings = report.Notes.Warnings.Count > 0 ? [report.WarningTable()] : [];
        var methods = report
            .Chapters.Where(chapter => chapter.Methods.Count > 0)
            .Select(chapter => new Section(chapter.Title, chapter.Methods));
        Write(
            [
                new(
                    "Summary",
                    [
                        new Section(report.Title, verdict),
                        .. report.Chapters.SelectMany(chapter => chapter.Summary),
                        .. warnings,
                    ]
                ),
                .. report.Chapters.Select(chapter => new Section(chapter.Title, [.. chapter.Details()])),
                new("Assumptions", report.Notes.Assumptions.Count > 0 ? [Outline.Of(report.Notes.Assumptions)] : []),
                new("Methods and inputs", [.. methods, .. report.Provenance()]),
            ],
            stream
        );
    }

    /// <summary>A sheet for each section.</summary>
    public static void Write(IEnumerable<Section> sheets, Stream stream)
    {
        using var workbook = new XLWorkbook();
        foreach (var section in sheets.Where(section => section.Blocks.Any(block => block is not Figure)))
        {
            var writer = new WorkbookReport(workbook.AddWorksheet(SheetName(section.Title, workbook)));
            section.Blocks.ToList().ForEach(writer.Write);
            foreach (var (column, width) in writer.widths)
            {
                writer.sheet.Column(column).Width = width;
            }
        }

        workbook.SaveAs(stream);
    }

    private static string SheetName(string title, XLWorkbook workbook)
    {
        var name = string.Concat(title.Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-').Take(LongestSheetName))
            .Trim();
        return name.Length > 0 && !workbook.Worksheets.Contains(name)
            ? name
            : $"{name} {workbook.Worksheets.Count + 1}".Trim();
    }

    private void Write(Block block)
    {
        switch (block)
        {
            case Section section:
                Put(row++, 1, section.Title).Style.Font.SetBold().Font.SetFontSize(13);
                section.Blocks.ToList().ForEach(Write);
                return;
            case Paragraph paragraph:
                Put(row++, 1, string.Concat(paragraph.Runs.Select(run => run.Text)));
                break;
            case Callout callout:
                Put(row++, 1, new Cell(callout.Title).In(callout.Tone)).Style.Font.SetBold();
                WriteLines(callout.Text);
                break;
            case Listing listing:
                WriteLines(listing.Text);
                break;
            case Table table:
                WriteTable(table);
                break;
            case Outline outline:
                WriteBranches(outline.Branches, 0);
                break;
            default:
                return;
        }

        row++;
    }

    private void WriteLines(string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries).ToList().ForEach(line => Put(row++, 1, line));

    private void WriteBranches(IReadOnlyList<Branch> branches, int depth)
    {
        foreach (var branch in branches)
        {
            Put(row++, 1, new string(' ', 4 * depth) + string.Concat(branch.Runs.Select(run => run.Text)));
            WriteBranches(branch.Branches, depth + 1);
        }
    }

    private void WriteTable(Table table)
    {
        if (table.Title.Length > 0)
        {
            Put(row++, 1, table.Title).Style.Font.SetBold();
        }

        WriteRow([.. table.Columns]);
        sheet
            .Range(row - 1, 1, row - 1, table.Columns.Count)
            .Style.Font.SetBold()
            .Fill.SetBackgroundColor(XLColor.FromHtml("#e9edf1"));
        foreach (var cells in table.Rows)
        {
            WriteRow(cells);
        }

        WriteLines(table.Note ?? "");
    }

    private void WriteRow(Cell[] cells)
    {
        if (row > MostRows)
        {
            throw new LimitException(
                $"the sheet {sheet.Name} is over the limit of {Words.Count(MostRows, "row")}; use --json for so many"
            );
        }

        for (var column = 1; column <= cells.Length; column++)
        {
            Put(row, column, cells[column - 1]);
            widths[column] = Math.Clamp(
                PlainText.Width(cells[column - 1].Text) + 2,
                widths.GetValueOrDefault(column, 10),
                WidestColumn
            );
        }

        row++;
    }

    private IXLCell Put(int atRow, int column, Cell content)
    {
        var cell = sheet.Cell(atRow, column);
        if (content.Value is { } number)
        {
            cell.SetValue(number).Style.NumberFormat.Format = content.Format;
        }
        else
        {
            // A text value is never evaluated. The library takes one leading apostrophe for Excel's own mark of text.
            var text = PlainText.Printable(
                content.Text.Length > LongestCell ? content.Text[..LongestCell] + "…" : content.Text
            );
            cell.SetValue(text is ['\'' or '=' or '+' or '-' or '@', ..] ? "'" + text : text);
        }

        if (content.Tone != Tone.Plain)
        {
            cell.Style.Font.SetFontColor(XLColor.FromHtml(Drawing.Palette.Of(content.Tone)));
        }

        return cell;
    }
}
