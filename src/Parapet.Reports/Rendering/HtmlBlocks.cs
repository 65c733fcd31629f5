using System.Xml.Linq;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Rendering;

/// <summary>Blocks as HTML elements, for the report and for the desk's pages.</summary>
internal static class HtmlBlocks
{
    /// <summary>
    /// Past this a page is slow to open and nobody reads it. The workbook and the JSON hold every row.
    /// </summary>
    public const int MostRows = 5000;

    private const int LongestTag = 24;

    /// <param name="block">What to render.</param>
    /// <param name="level">The level of a section's heading: 2 for h2.</param>
    public static XElement Render(Block block, int level) =>
        block switch
        {
            Section section => Render(section, level),
            Paragraph paragraph => new XElement("p", paragraph.Runs.Select(Run)),
            Callout callout => new XElement(
                "div",
                Class($"callout {NameOf(callout.Tone)}"),
                new XElement("strong", callout.Title),
                new XElement("span", callout.Text)
            ),
            Listing listing => new XElement("pre", listing.Text),
            Figure figure => new XElement(
                "figure",
                new XElement("div", figure.Draw()),
                new XElement("figcaption", figure.Caption)
            ),
            Table table => Render(table),
            Outline outline => Render(outline.Branches),
            _ => throw new ArgumentOutOfRangeException(nameof(block)),
        };

    /// <summary>Turns each link whose target is not under this element into plain text.</summary>
    public static void DropLooseLinks(XElement page)
    {
        var targets = page.Descendants().Attributes("id").Select(id => "#" + id.Value).ToHashSet();
        foreach (
            var link in page.Descendants("a")
                .Where(link => !targets.Contains(link.Attribute("href")?.Value ?? ""))
                .ToList()
        )
        {
            link.Attribute("href")?.Remove();
        }
    }

    public static XAttribute Class(string name) => new("class", name);

    private static XElement Render(Section section, int level)
    {
        var heading = new XElement($"h{Math.Min(level, 6)}", section.Title);
        var content = section.Blocks.Select(block => Render(block, level + 1));
        var id = section.Anchor is null ? null : new XAttribute("id", section.Anchor);
        return section.Folded
            ? new XElement("details", id, Class("section"), new XElement("summary", heading), content)
            : new XElement("section", id, heading, content);
    }

    private static XElement Render(Table table)
    {
        var rows = table.Rows.Take(MostRows + 1).ToList();
        var cut =
            rows.Count > MostRows
                ? $"Only the first {Words.Count(MostRows, "row")} are shown; an .xlsx report has more. "
                : "";
        var numeric = table
            .Columns.Select((_, column) => rows.Any(row => row.ElementAtOrDefault(column)?.Value is not null))
            .ToList();
        XAttribute? Align(int column) => numeric.ElementAtOrDefault(column) ? Class("number") : null;
        return new XElement(
            "div",
            Class("table"),
            new XElement(
                "table",
                new XElement("caption", table.Title),
                new XElement(
                    "thead",
                    new XElement(
                        "tr",
                        table.Columns.Select(
                            (name, column) => new XElement("th", new XAttribute("scope", "col"), Align(column), name)
                        )
                    )
                ),
                new XElement(
                    "tbody",
                    rows.Take(MostRows)
                        .Select(row => new XElement(
                            "tr",
                            row.Select(
                                (cell, column) =>
                                    new XElement("td", Align(column) ?? Unbroken(cell), Run(Traced(cell, row[0])))
                            )
                        ))
                )
            ),
            cut + table.Note is { Length: > 0 } note ? new XElement("p", Class("note"), note) : null
        );
    }

    private static XElement Render(IReadOnlyList<Branch> branches) =>
        new(
            "ul",
            Class("outline"),
            branches.Select(branch =>
                branch.Branches.Count == 0
                    ? new XElement("li", branch.Runs.Select(Run))
                    : new XElement(
                        "li",
                        Class("branch"),
                        new XElement(
                            "details",
                            branch.Folded ? null : new XAttribute("open", ""),
                            new XElement("summary", branch.Runs.Select(Run)),
                            Render(branch.Branches)
                        )
                    )
            )
        );

    // A browser would break a tag at its hyphens.
    private static XAttribute? Unbroken(Cell cell) =>
        cell.Text.Length <= LongestTag && cell.Text.Contains('-') && !cell.Text.Contains(' ') ? Class("tag") : null;

    // A figure with no source of its own leads to the section of its row's subject.
    private static Cell Traced(Cell cell, Cell subject) =>
        cell is { Value: not null, Link: null } ? cell.LinkedTo(subject.Link) : cell;

    private static XNode Run(Cell cell)
    {
        XNode text = cell.Link is null
            ? new XText(cell.Text)
            : new XElement("a", new XAttribute("href", "#" + cell.Link), cell.Text);
        return cell.Tone == Tone.Plain ? text : new XElement("span", Class($"tone {NameOf(cell.Tone)}"), text);
    }

    private static string NameOf(Tone tone) => tone.ToString().ToLowerInvariant();
}
