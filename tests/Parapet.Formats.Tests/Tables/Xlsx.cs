using System.IO.Compression;
using System.Xml.Linq;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Tables;

/// <summary>
/// Writes small workbooks. Rows are lines and cells are parted by |; a cell is a number, 90%, =CACHED, #REF!, 'text or
/// text, @DAYS or @@ISO-DATE. The formulas = and =? have no result, and ='' has an empty one.
/// </summary>
internal static class Xlsx
{
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    /// <summary>A sheet whose name starts with a dot is hidden, and so is such a row.</summary>
    public static InputFile Of(params (string Name, string Rows, string Merges)[] sheets) => Write(sheets, null);

    /// <summary>A workbook that asks to be calculated when it is opened.</summary>
    public static InputFile FromScript(string rows) =>
        Write([("S", rows, "")], Tag("calcPr", Set("fullCalcOnLoad", 1)));

    private static InputFile Write((string Name, string Rows, string Merges)[] sheets, XElement calculation)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            void Add(string path, XElement content)
            {
                using var entry = zip.CreateEntry(path).Open();
                content.Save(entry, SaveOptions.DisableFormatting);
            }

            XElement Link(string id, string kind, string target) =>
                new(
                    Package + "Relationship",
                    new XAttribute("Id", id),
                    new XAttribute("Type", $"{Links}/{kind}"),
                    new XAttribute("Target", target)
                );
            Add("_rels/.rels", new(Package + "Relationships", Link("book", "officeDocument", "xl/workbook.xml")));
            Add(
                "xl/_rels/workbook.xml.rels",
                new(
                    Package + "Relationships",
                    Link("styles", "styles", "styles.xml"),
                    sheets.Select((_, i) => Link($"s{i}", "worksheet", $"worksheets/{i}.xml"))
                )
            );
            Add(
                "xl/workbook.xml",
                Tag(
                    "workbook",
                    Tag(
                        "sheets",
                        sheets.Select(
                            (sheet, i) =>
                                Tag(
                                    "sheet",
                                    Set("name", sheet.Name),
                                    Set("sheetId", i + 1),
                                    new XAttribute(Links + "id", $"s{i}"),
                                    sheet.Name[0] == '.' ? Set("state", "hidden") : null
                                )
                        )
                    ),
                    calculation
                )
            );
            Add(
                "xl/styles.xml",
                Tag(
                    "styleSheet",
                    Tag("cellXfs", new[] { 0, 9, 14 }.Select(format => Tag("xf", Set("numFmtId", format))))
                )
            );
            foreach (var (i, (_, rows, merges)) in sheets.Index())
            {
                Add(
                    $"xl/worksheets/{i}.xml",
                    Tag(
                        "worksheet",
                        Tag(
                            "sheetData",
                            rows.Split('\n')
                                .Select(
                                    (row, r) =>
                                        Tag(
                                            "row",
                                            Set("r", r + 1),
                                            row.StartsWith('.') ? Set("hidden", 1) : null,
                                            row.Split('|').Select((cell, c) => Cell(cell, $"{Sheet.Letters(c)}{r + 1}"))
                                        )
                                )
                        ),
                        Tag(
                            "mergeCells",
                            merges
                                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                                .Select(range => Tag("mergeCell", Set("ref", range)))
                        )
                    )
                );
            }
        }

        return new InputFile("book.xlsx", bytes.ToArray());
    }

    private static XElement Cell(string text, string address) =>
        text switch
        {
            "" => null,
            "=?" => Tag("c", Set("r", address), Tag("f", "1+1"), Tag("v")),
            "=''" => Tag("c", Set("r", address), Set("t", "str"), Tag("f", "T(1)"), Tag("v")),
            ['=', .. var cached] => Tag(
                "c",
                Set("r", address),
                Tag("f", "1+1"),
                cached.Length == 0 ? null : Tag("v", cached)
            ),
            ['#', ..] => Tag("c", Set("r", address), Set("t", "e"), Tag("v", text)),
            ['@', '@', .. var iso] => Tag("c", Set("r", address), Set("s", 2), Set("t", "d"), Tag("v", iso)),
            ['@', .. var days] => Tag("c", Set("r", address), Set("s", 2), Tag("v", days)),
            [>= '0' and <= '9', .., '%'] => Tag("c", Set("r", address), Set("s", 1), Tag("v", text[..^1] + "e-2")),
            [>= '0' and <= '9', ..] => Tag("c", Set("r", address), Tag("v", text)),
            _ => Tag("c", Set("r", address), Set("t", "inlineStr"), Tag("is", Tag("t", text.TrimStart('\'')))),
        };

    private static XElement Tag(string name, params object[] content) => new(Main + name, content);

    private static XAttribute Set(string name, object value) => new(name, value);
}
