using ClosedXML.Excel;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Rendering;

/// <summary>
/// A report or a document as a workbook: a front sheet, and then one sortable table to a sheet, with numbers as
/// numbers.
/// </summary>
internal static class WorkbookReport
{
    public const int MostRows = SheetWriter.MostRows;

    private const int LongestSheetName = 31;

    public static void Write(Report report, Stream stream)
    {
        List<Block> front = [new Paragraph($"Made by Parapet {Report.Version}. {Report.Disclaimer}")];
        if (report.Verdict is { } verdict)
        {
            front.Insert(0, verdict);
        }

        var tables = SheetPlan.Of(report.Parts());
        if (report.Headlines.Count > 0)
        {
            tables.Insert(0, report.HeadlineTable());
        }

        WriteBook("Contents", report.Title, front, tables, report.Title, stream);
    }

    public static void Write(Deliverable document, Stream stream)
    {
        var tables = SheetPlan.Of(document.Parts);
        WriteBook("Title", $"{document.Title}: {document.Study}", document.Cover, tables, document.Footer, stream);
    }

    /// <summary>The sections' tables alone, with no front sheet. One with no title takes its section's.</summary>
    public static void Write(IEnumerable<Section> sections, Stream stream)
    {
        using var workbook = new XLWorkbook();
        foreach (var table in SheetPlan.Of(sections))
        {
            new SheetWriter(workbook.AddWorksheet(SheetName(table.Title, workbook)), "").WriteAlone(table);
        }

        workbook.SaveAs(stream);
    }

    private static void WriteBook(
        string frontName,
        string title,
        IReadOnlyList<Block> front,
        List<Table> tables,
        string footer,
        Stream stream
    )
    {
        using var workbook = new XLWorkbook();
        var frontSheet = new SheetWriter(workbook.AddWorksheet(frontName), footer);
        var contents = new List<Cell[]>();
        foreach (var table in tables)
        {
            var name = SheetName(table.Title, workbook);
            new SheetWriter(workbook.AddWorksheet(name), footer).WriteAlone(table);
            contents.Add([new Cell(name).LinkedTo(name), table.Title, table.Note]);
        }

        frontSheet.WriteFront(title, [.. front, new Table("Contents", ["Sheet", "Holds", "Note"], contents)]);
        workbook.SaveAs(stream);
    }

    // Excel takes few signs in a name and at most 31 characters, and keeps "History" for itself.
    private static string SheetName(string title, XLWorkbook workbook)
    {
        var plain = string.Concat(title.Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-')).Trim();
        var stem = plain.Length > 0 ? plain : "Table";
        var name = Shorten(stem, LongestSheetName);
        for (var number = 2; IsTaken(name); number++)
        {
            var suffix = FormattableString.Invariant($" {number}");
            name = Shorten(stem, LongestSheetName - suffix.Length) + suffix;
        }

        return name;

        bool IsTaken(string wanted) =>
            workbook.Worksheets.Contains(wanted) || wanted.Equals("History", StringComparison.OrdinalIgnoreCase);
    }

    private static string Shorten(string name, int most)
    {
        if (name.Length <= most)
        {
            return name;
        }

        var space = name.LastIndexOf(' ', most);
        return name[..(space > 0 ? space : most)].TrimEnd();
    }
}
