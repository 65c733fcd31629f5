using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Rendering;

/// <summary>
/// A report as one HTML file that needs no network: verdict and warnings first, then the detail, then how it was found.
/// </summary>
internal static class HtmlReport
{
    // Paper cannot be unfolded, so everything opens for printing.
    private const string Script =
        "addEventListener('beforeprint',()=>document.querySelectorAll('details').forEach(d=>d.open=true));"
        + "addEventListener('hashchange',()=>{const "
        + "t=document.getElementById(location.hash.slice(1));if(t)t.open=true})";

    public static void Write(Report report, Stream stream)
    {
        var header = new XElement(
            "header",
            new XElement("p", HtmlBlocks.Class("brand"), $"Parapet {Report.Version}"),
            new XElement("h1", report.Title)
        );
        WritePage(report.Title, header, report.Parts(), stream);
    }

    public static void Write(Deliverable document, Stream stream)
    {
        var header = new XElement(
            "header",
            HtmlBlocks.Class("title-block"),
            new XElement("p", HtmlBlocks.Class("brand"), document.Study),
            new XElement("h1", document.Title),
            document.Cover.Select(block => HtmlBlocks.Render(block, 2))
        );
        WritePage($"{document.Title}: {document.Study}", header, document.Parts, stream);
    }

    /// <summary>A page with a bar of links to its parts. Empty parts are left out.</summary>
    private static void WritePage(string title, XElement header, IEnumerable<Section> parts, Stream stream)
    {
        var links = new XElement("nav");
        var main = new XElement("main");
        var number = 0;
        foreach (var part in parts.Where(part => part.Blocks.Count > 0))
        {
            var anchor = $"part-{++number}";
            links.Add(new XElement("a", new XAttribute("href", $"#{anchor}"), part.Title));
            main.Add(HtmlBlocks.Render(part with { Anchor = anchor }, 2));
        }

        var body = new XElement("body", header, links, main);
        HtmlBlocks.DropLooseLinks(body);

        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        var scriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)));
        var policy = $"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{scriptHash}'";
        writer.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <title>{Markup.Escape(title)}</title>
            <style>{Style()}</style>
            <script>{Script}</script>
            </head>

            """
        );
        Markup.Write(body, writer);
        writer.Write("\n</html>\n");
    }

    private static string Style()
    {
        using var reader = new StreamReader(
            typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css") ?? Stream.Null
        );
        return reader.ReadToEnd();
    }
}
