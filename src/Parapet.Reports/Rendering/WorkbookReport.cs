using System.IO.Compression;
using System.Text;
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

        Save(workbook, stream);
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
        var notes = new List<Block>();
        foreach (var table in tables)
        {
            var name = SheetName(table.Title, workbook);
            new SheetWriter(workbook.AddWorksheet(name), footer).WriteAlone(table);
            contents.Add([new Cell(name).LinkedTo(name), table.Title]);
            if (table.Note is { } note)
            {
                notes.Add(new Paragraph($"{name}: {note}"));
            }
        }

        frontSheet.WriteFront(title, [.. front, new Table("Contents", ["Sheet", "Holds"], contents), .. notes]);
        Save(workbook, stream);
    }

    // The library marks each height as the user's own, which would keep a row from fitting its text after a sort or an
    // edit.
    private static void Save(XLWorkbook workbook, Stream stream)
    {
        using var saved = new MemoryStream();
        workbook.SaveAs(saved);
        using var source = new ZipArchive(saved, ZipArchiveMode.Read);
        using var target = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var entry in source.Entries)
        {
            using var from = entry.Open();
            using var to = target.CreateEntry(entry.FullName).Open();
            if (
                entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal)
                && entry.Name != "sheet1.xml"
            )
            {
                using var reader = new StreamReader(from);
                to.Write(Encoding.UTF8.GetBytes(reader.ReadToEnd().Replace(" customHeight=\"1\"", "")));
            }
            else
            {
                from.CopyTo(to);
            }
        }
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
