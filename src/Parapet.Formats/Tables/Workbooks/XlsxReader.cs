using System.Globalization;
using System.Text;
using System.Xml;

namespace Parapet.Formats.Tables.Workbooks;

/// <summary>
/// Reads the parts of an XLSX file (ECMA-376) that all its sheets share. The workbook library cannot serve here: it
/// gives a formula without a result as 0, misses rows that LibreOffice hid, and fails on a date that is stored as text.
/// </summary>
internal sealed class XlsxReader
{
    private readonly ZipPackage package;
    private readonly string workbookPart;
    private readonly List<Relationship> links;

    private XlsxReader(ZipPackage package)
    {
        this.package = package;
        var root = LinksOf("").Find(link => link.Type == "officeDocument");
        workbookPart = root?.Part ?? "xl/workbook.xml";
        links = LinksOf(workbookPart);
        SharedStrings = ReadSharedStrings();
        Styles = ReadStyles();
    }

    public List<string> SharedStrings { get; }

    /// <summary>What each cell style makes of a number.</summary>
    public List<NumberMeaning> Styles { get; }

    public int Epoch { get; private set; }

    /// <summary>Whether the writer left the formulas to whichever program opens the file.</summary>
    public bool AsksForCalculation { get; private set; }

    public static List<Sheet> Read(ZipPackage package, string file)
    {
        var book = new XlsxReader(package);
        var sheets = new List<Sheet>();
        foreach (var tab in book.ReadTabs())
        {
            var sheet = new Sheet(file, tab.Name)
            {
                IsHidden = tab.IsHidden,
                Epoch = book.Epoch,
                Cells = sheets.LastOrDefault()?.Cells ?? 0,
            };
            using var reader = package.Open(tab.Part);
            sheets.Add(new XlsxSheetReader(book, reader, sheet).Read());
        }

        return sheets.Count > 0 ? sheets : throw new InvalidDataException("The workbook has no sheet.");
    }

    /// <summary>The text of an element with all its runs, but without phonetic hints.</summary>
    public static string TextOf(XmlReader element)
    {
        var depth = element.Depth;
        var inText = element.LocalName == "v";
        var first = "";
        StringBuilder? joined = null;
        while (element.ReadWithin(depth))
        {
            if (element.NodeType == XmlNodeType.Element && element.LocalName == "rPh")
            {
                element.PassOver();
            }
            else if (element.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                inText = element is { NodeType: XmlNodeType.Element, LocalName: "t", IsEmptyElement: false };
            }
            else if (inText && element.IsText() && first.Length == 0)
            {
                first = element.Value;
            }
            else if (inText && element.IsText())
            {
                (joined ??= new StringBuilder(first)).Append(element.Value);
            }
        }

        // A character that XML cannot hold is written as _x000D_.
        var text = joined?.ToString() ?? first;
        return text.Contains("_x", StringComparison.Ordinal) ? XmlConvert.DecodeName(text) : text;
    }

    private static string Resolve(string folder, string target)
    {
        var steps = new List<string>();
        var path = target.Replace('\\', '/');
        foreach (var step in (path.StartsWith('/') ? path : folder + path).Split('/'))
        {
            if (step == ".." && steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step is not ("" or "." or ".."))
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }

    private List<Relationship> LinksOf(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var found = new List<Relationship>();
        foreach (var element in package.Elements($"{folder}_rels/{part[folder.Length..]}.rels"))
        {
            if (element["Target"] is { } target)
            {
                var type = element["Type"]?.Split('/')[^1] ?? "";
                found.Add(new Relationship(element["Id"] ?? "", type, Resolve(folder, target)));
            }
        }

        return found;
    }

    private string PartOf(string type) => links.Find(link => link.Type == type)?.Part ?? $"xl/{type}.xml";

    private List<SheetTab> ReadTabs()
    {
        var tabs = new List<SheetTab>();
        foreach (var element in package.Elements(workbookPart))
        {
            switch (element.LocalName)
            {
                case "workbookPr" when element.IsTrue("date1904"):
                    Epoch = NumberFormats.Epoch1904;
                    break;
                case "calcPr":
                    AsksForCalculation = element.IsTrue("fullCalcOnLoad");
                    break;
                case "sheet":
                    var id = element.Attribute("id");
                    var part = links.Find(link => link.Id == id)?.Part ?? $"xl/worksheets/sheet{tabs.Count + 1}.xml";
                    tabs.Add(new SheetTab(element["name"] ?? "", part, element["state"] is not (null or "visible")));
                    break;
            }
        }

        return tabs;
    }

    private List<string> ReadSharedStrings() =>
        [.. package.Elements(PartOf("sharedStrings")).Where(element => element.LocalName == "si").Select(TextOf)];

    private List<NumberMeaning> ReadStyles()
    {
        var custom = new Dictionary<int, NumberMeaning>();
        var formatIds = new List<int>();
        var section = "";
        foreach (var element in package.Elements(PartOf("styles")))
        {
            section = element.Depth == 1 ? element.LocalName : section;
            var id = int.Parse(element["numFmtId"] ?? "0", CultureInfo.InvariantCulture);
            if (section == "numFmts" && element["formatCode"] is { } code)
            {
                custom[id] = NumberFormats.Of(code);
            }
            else if (section == "cellXfs" && element.LocalName == "xf")
            {
                formatIds.Add(id);
            }
        }

        return formatIds.ConvertAll(id => custom.GetValueOrDefault(id, NumberFormats.OfBuiltIn(id)));
    }

    private sealed record Relationship(string Id, string Type, string Part);

    private sealed record SheetTab(string Name, string Part, bool IsHidden);
}
