using Parapet.Reports.Documents;

namespace Parapet.Reports.Rendering;

/// <summary>
/// Sorts a report's blocks into one table for each sheet. Tables with the same title and columns, such as one for each
/// function, become one with a further column that says whose each row is. All running text becomes a table too.
/// </summary>
internal sealed class SheetPlan
{
    private readonly OrderedDictionary<string, List<PlacedTable>> tables = [];
    private readonly List<Cell[]> text = [];

    private SheetPlan() { }

    /// <summary>The tables in the order that they first appear, each with a title, and the text last.</summary>
    public static List<Table> Of(IEnumerable<Section> parts)
    {
        var plan = new SheetPlan();
        foreach (var part in parts)
        {
            plan.AddAll(part.Blocks, new Whereabouts(part.Title, []));
        }

        var sheets = plan.tables.Values.Select(Merge).ToList();
        if (plan.text.Count > 0)
        {
            sheets.Add(new Table("Notes", ["Chapter", "About", "Text"], plan.text));
        }

        return sheets;
    }

    private static Table Merge(List<PlacedTable> alike)
    {
        var first = alike[0].Table with { Note = alike.Count == 1 ? alike[0].Table.Note : null };
        if (alike.TrueForAll(placed => placed.Subject.Length == 0))
        {
            return first with { Rows = alike.SelectMany(placed => placed.Table.Rows) };
        }

        return first with
        {
            Columns = [first.Columns.Contains("Of") ? "Part of" : "Of", .. first.Columns],
            Rows = alike.SelectMany(placed => placed.Table.Rows.Select(Cell[] (row) => [placed.Subject, .. row])),
            FirstUpright = first.FirstUpright + 1,
        };
    }

    private void AddAll(IEnumerable<Block> blocks, Whereabouts position)
    {
        foreach (var block in blocks)
        {
            Add((block as Figure)?.AsTable ?? block, position);
        }
    }

    private void Add(Block block, Whereabouts position)
    {
        switch (block)
        {
            case Section section:
                AddAll(section.Blocks, position with { Sections = [.. position.Sections, section.Title] });
                break;
            case Table table:
                AddTable(table.Title.Length > 0 ? table : table with { Title = position.Heading }, position);
                break;
            case Alternatives forms:
                AddAll(forms.InWorkbook, position);
                break;
            case Paragraph paragraph:
                AddText(Cell.Join(paragraph.Runs), position);
                break;
            case Callout callout:
                AddText(new Cell($"{callout.Title}. {callout.Text}".TrimEnd()).In(callout.Tone), position);
                break;
            case Listing listing:
                AddText(Cell.Lines(listing.Text.Split('\n')), position);
                break;
            case Outline outline:
                AddBranches(outline.Branches, "", position);
                break;
        }
    }

    private void AddTable(Table table, Whereabouts position)
    {
        var key = string.Join('\n', [position.Chapter, table.Title, .. table.Columns]);
        tables.TryAdd(key, []);
        var alike = tables[key];

        // A heading that all of them stand under, such as "Inputs", tells no rows apart.
        alike.Add(new PlacedTable(position.Sections.Count > 0 ? position.Sections[0] : "", position.Subject, table));
        if (alike.Count > 1 && alike[^2].Owner == alike[^1].Owner)
        {
            alike[^2] = alike[^2] with { NeedsWholePath = true };
            alike[^1] = alike[^1] with { NeedsWholePath = true };
        }

        if (table.Note is { } note && position.Subject.Length > 0)
        {
            AddText($"{table.Title}: {note}", position);
        }
    }

    private void AddBranches(IReadOnlyList<Branch> branches, string indent, Whereabouts position)
    {
        foreach (var branch in branches)
        {
            AddText(indent + Cell.Join(branch.Runs), position);
            AddBranches(branch.Branches, indent + "    ", position);
        }
    }

    private void AddText(Cell line, Whereabouts position) => text.Add([position.Chapter, position.Subject, line]);

    /// <param name="Chapter">The part of the report.</param>
    /// <param name="Sections">The titles of the sections within it, from the outermost.</param>
    private sealed record Whereabouts(string Chapter, IReadOnlyList<string> Sections)
    {
        public string Subject => string.Join(" / ", Sections);

        public string Heading => Sections.Count > 0 ? Sections[^1] : Chapter;
    }

    private sealed record PlacedTable(string Owner, string Path, Table Table)
    {
        public bool NeedsWholePath { get; init; }

        public string Subject => NeedsWholePath ? Path : Owner;
    }
}
