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
        var parts = Parts(report)
            .Where(part => part.Blocks.Count > 0)
            .Select((part, i) => part with { Anchor = $"part-{i + 1}" })
            .ToList();
        var body = new XElement(
            "body",
            new XElement(
                "header",
                new XElement("p", HtmlBlocks.Class("brand"), $"Parapet {Report.Version}"),
                new XElement("h1", report.Title)
            ),
            new XElement(
                "nav",
                parts.Select(part => new XElement("a", new XAttribute("href", $"#{part.Anchor}"), part.Title))
            ),
            new XElement("main", parts.Select(part => HtmlBlocks.Render(part, 2)))
        );
        HtmlBlocks.DropLooseLinks(body);

        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        var scriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)));
        writer.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{scriptHash}'">
            <title>{Markup.Escape(report.Title)}</title>
            <style>{Style()}</style>
            <script>{Script}</script>
            </head>

            """
        );
        Markup.Write(body, writer);
        writer.Write("\n</html>\n");
    }

    private static IEnumerable<Section> Parts(Report report)
    {
        Block[] verdict = report.Verdict is { } callout ? [callout] : [];
        yield return new Section(
            "Summary",
            [.. verdict, .. report.Chapters.SelectMany(chapter => chapter.IsBackground ? [] : chapter.Summary)]
        );
        yield return new Section(
            "Warnings",
            report.Notes.Warnings.Count > 0 ? [report.WarningTable() with { Title = "" }] : []
        );
        foreach (var chapter in report.Chapters)
        {
            yield return new Section(
                chapter.Title,
                [.. chapter.IsBackground ? chapter.Summary : [], .. chapter.Details()]
            );
        }

        yield return new Section(
            "Assumptions",
            report.Notes.Assumptions.Count > 0 ? [Outline.Of(report.Notes.Assumptions)] : []
        );
        yield return new Section(
            "Methods",
            [
                .. report
                    .Chapters.Where(chapter => chapter.Methods.Count > 0)
                    .Select(chapter => new Section(chapter.Title, chapter.Methods)),
            ]
        );
        yield return new Section("Inputs", [.. report.Provenance()]);
    }

    private static string Style()
    {
        using var reader = new StreamReader(
            typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css") ?? Stream.Null
        );
        return reader.ReadToEnd();
    }
}
