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
            Alternatives forms => new XElement("div", forms.OnPages.Select(each => Render(each, level))),
            Outline outline => Render(outline.Branches),
            _ => throw new ArgumentOutOfRangeException(nameof(block)),
        };

    /// <summary>Turns each link whose target is not under this element into plain text.</summary>
    public static void DropLooseLinks(XElement page)
    {
        var targets = new HashSet<string>();
        foreach (var id in page.Descendants().Attributes("id"))
        {
            targets.Add("#" + id.Value);
        }

        foreach (var link in page.Descendants("a"))
        {
            if (link.Attribute("href") is { } target && !targets.Contains(target.Value))
            {
                target.Remove();
            }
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
        var note = table.Note ?? "";
        if (rows.Count > MostRows)
        {
            rows.RemoveAt(MostRows);
            note = $"Only the first {Words.Count(MostRows, "row")} are shown; an .xlsx report has more. {note}";
        }

        var numeric = table.NumericColumns(rows);
        var head = new XElement("tr");
        for (var column = 0; column < table.Columns.Count; column++)
        {
            var heading = new XElement("th", new XAttribute("scope", "col"), numeric[column] ? Class("number") : null);
            var text = table.Columns[column];
            heading.Add(column >= table.FirstUpright ? new XElement("span", Class("upright"), text) : text);
            head.Add(heading);
        }

        var body = new XElement("tbody", rows.Select(row => RenderRow(row, numeric)));
        return new XElement(
            "div",
            Class("table"),
            new XElement(
                "table",
                StyleOf(table),
                new XElement("caption", table.Title),
                new XElement("thead", head),
                body
            ),
            note.Length > 0 ? new XElement("p", Class("note"), note) : null
        );
    }

    private static XAttribute? StyleOf(Table table)
    {
        if (table.IsForm)
        {
            return Class("ruled form");
        }

        return table.FirstUpright is null ? null : Class("ruled");
    }

    private static XElement RenderRow(Cell[] row, bool[] numeric)
    {
        var line = new XElement("tr");
        for (var column = 0; column < row.Length; column++)
        {
            var style = column < numeric.Length && numeric[column] ? Class("number") : Unbroken(row[column]);
            line.Add(new XElement("td", style, Run(Traced(row[column], row[0]))));
        }

        return line;
    }

    private static XElement Render(IReadOnlyList<Branch> branches) =>
        new("ul", Class("outline"), branches.Select(Render));

    private static XElement Render(Branch branch)
    {
        var line = branch.Runs.Select(Run);
        if (branch.Branches.Count == 0)
        {
            return new XElement("li", line);
        }

        var open = branch.Folded ? null : new XAttribute("open", "");
        var fold = new XElement("details", open, new XElement("summary", line), Render(branch.Branches));
        return new XElement("li", Class("branch"), fold);
    }

    // A browser would break a tag at its hyphens.
    private static XAttribute? Unbroken(Cell cell) =>
        cell.Text.Length <= LongestTag && cell.Text.Contains('-') && !cell.Text.Contains(' ') ? Class("tag") : null;

    // A figure with no source of its own leads to the section of its row's subject.
    private static Cell Traced(Cell cell, Cell subject) =>
        cell is { Value: not null, Link: null } ? cell.LinkedTo(subject.Link) : cell;

    private static XNode Run(Cell cell)
    {
        XNode text = new XText(cell.Text);
        if (cell.Parts is { Count: > 1 } lines)
        {
            text = new XElement(
                "ul",
                Class("lines"),
                lines.Select(line => new XElement("li", line.Length <= LongestTag ? Class("tag") : null, line))
            );
        }
        else if (cell.Link is not null)
        {
            text = new XElement("a", new XAttribute("href", "#" + cell.Link), cell.Text);
        }

        return cell.Tone == Tone.Plain ? text : new XElement("span", Class($"tone {NameOf(cell.Tone)}"), text);
    }

    private static string NameOf(Tone tone) => tone.ToString().ToLowerInvariant();
}
