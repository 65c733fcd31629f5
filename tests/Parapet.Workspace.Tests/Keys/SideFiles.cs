using System.Text;
using ClosedXML.Excel;

namespace Parapet.Workspace.Tests.Keys;

/// <summary>The files that the studies refer to. Those that are not plain UTF-8 text are made here.</summary>
internal static class SideFiles
{
    public static Dictionary<string, byte[]> In(string folder)
    {
        var files = Directory
            .GetFiles(folder)
            .Where(file => !file.EndsWith(".yaml", StringComparison.Ordinal))
            .ToDictionary(Path.GetFileName, File.ReadAllBytes);
        files["shared/devices.yaml"] = "devices: {borrowed: {rates: {du: 70 FIT}}}"u8.ToArray();
        files["cyrillic.csv"] = CodePagesEncodingProvider
            .Instance.GetEncoding(1251)
            .GetBytes("Mode,Rate (FIT),Effect\nSticks,40,Плохо\n");
        files["two-sheets.xlsx"] = TwoSheets();
        return files;
    }

    private static byte[] TwoSheets()
    {
        using var book = new XLWorkbook();
        foreach (var rate in new[] { 40, 50 })
        {
            object[][] rows =
            [
                ["Mode", "Rate (FIT)", "Effect"],
                ["Sticks", rate, "du"],
            ];
            book.AddWorksheet($"S{rate}").Cell(1, 1).InsertData(rows);
        }

        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }
}
