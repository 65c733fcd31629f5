using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Imports;

/// <summary>
/// Drafts a part of a study from a table, whose header tells its kind. The draft stands alone, and also merges with
/// the other files of a study.
/// </summary>
internal static class ListImport
{
    /// <summary>The draft, with a warning for all in it that a study would refuse.</summary>
    public static Draft Read(InputFile file, ListOptions options) => Checked(ReadUnchecked(file, options), options);

    public static Draft Checked(Draft draft, ListOptions options) =>
        DraftCheck.Report(draft, DraftCheck.Of(draft.Yaml, options.Neighbours, options.Referenced));

    public static Draft ReadUnchecked(InputFile file, ListOptions options)
    {
        var all = Sheet.ReadAll(file);
        var found = FoundTable.In(file, Sheet.Choose(all, file, options.Sheet), options);
        var notes = new Notes();
        var neighbours = new NeighbourFiles([
            .. options.Neighbours,
            .. options.Referenced.Where(other => other.Name.EndsWith("ml", StringComparison.OrdinalIgnoreCase)),
        ]);
        NoteEncoding(file, notes);
        var sources = found.ConvertAll(list => Open(list, options, neighbours, notes));
        NoteOtherSheets(options.Sheet is null ? all : [], found, notes);
        var kind = found[0].Kind;
        var sections = kind.Read(sources);
        found.ForEach(list => NoteUnread(list.Table, notes));
        return Write(kind, Path.GetFileName(file.Name), found, sections, notes) with
        {
            Stated = [.. sources.SelectMany(source => source.Stated)],
        };
    }

    private static ListSource Open(FoundTable found, ListOptions options, NeighbourFiles neighbours, Notes notes)
    {
        var table = found.Table;
        table.Check((key, first) => $"choose one with --column \"{key}={table.NameToChoose(first)}\"");
        var keys = found.Kind.Columns.Select(column => column.Key).ToList();
        if (options.Units.Keys.FirstOrDefault(key => !keys.Contains(key)) is { } odd)
        {
            throw new InputException(
                $"--unit: this list has nothing to read as {Words.Quote(odd)}; {Spelling.Hint(odd, keys)}"
            );
        }

        var source = new ListSource(table, options, neighbours, notes);
        if (table.Header.Rows.Except(source.Rows).ToList() is { Count: > 0 } leftOut)
        {
            var message = "They lie outside the rows that were asked for, and are left out.";
            notes.Warn(ListWarning.NotMapped, SheetRows.Describe(leftOut), message, leftOut[0].Place);
        }

        return source;
    }

    private static void NoteUnread(NamedTable table, Notes notes)
    {
        foreach (var heading in table.Unread)
        {
            notes.Warn(
                ListWarning.NotMapped,
                $"column {Words.Quote(heading.FullName)}",
                "It is kept only in comments. If it should be read, name its key with --column.",
                heading.Cell.Place
            );
        }
    }

    private static void NoteEncoding(InputFile file, Notes notes)
    {
        if (!Workbook.Holds(file) && TextDecoding.IsGuessed(file))
        {
            notes.Warn(
                ListWarning.AssumedEncoding,
                Path.GetFileName(file.Name),
                "It is not Unicode, and is read as Windows-1252. If letters come out wrong, name its code page with "
                    + "--encoding."
            );
        }
    }

    private static void NoteOtherSheets(IReadOnlyList<Sheet> all, List<FoundTable> found, Notes notes)
    {
        var others = all.Where(sheet => sheet.Rows.Count > 0).Except(found.Select(list => list.Table.Header.Sheet));
        var names = others
            .Select(sheet => Words.Quote(sheet.Name ?? "") + (sheet.IsHidden ? " (hidden)" : ""))
            .ToList();
        if (names.Count > 0)
        {
            notes.Assume($"These sheets of the workbook were not read: {Words.List(names)}.");
        }
    }

    private static Draft Write(ListKind kind, string fileName, List<FoundTable> found, DraftKeys sections, Notes notes)
    {
        var uses = new List<ColumnUse>();
        foreach (var table in found.Select(list => list.Table))
        {
            uses.AddRange(
                table.Header.Headings.Select(heading => new ColumnUse(heading.FullName, table.KeyOf(heading))
                {
                    Column = Sheet.Letters(heading.Column),
                    NameToChoose = table.NameToChoose(heading),
                })
            );
        }

        uses = [.. uses.Distinct()];
        var read = uses.Where(use => use.ReadAs is not null)
            .Select(use => $"{Words.Quote(use.Header)} as {use.ReadAs}");
        var writer = new DraftWriter(
            [
                $"The {kind.Name} of {fileName}. Keep this file in the folder of the study.",
                $"Columns read: {Words.List(read.Distinct())}.",
            ],
            notes
        );
        writer.Sections(sections);
        var counts = new OrderedDictionary<string, int> { [kind.Name] = 0 };
        foreach (var (section, value) in sections.Values)
        {
            counts[section] = value.Keys?.Count ?? value.Items.Count;
        }

        if (kind.Kind is DraftKind.Permits or DraftKind.Equipment)
        {
            counts.TryAdd("areas", 0);
        }

        return new Draft(kind.Kind, writer.Finish(), counts, notes) { Columns = uses };
    }
}
