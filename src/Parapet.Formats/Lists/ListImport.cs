using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Lists;

/// <summary>
/// Drafts the <c>equipment</c> or the <c>permits</c> of a study from a list. The headers tell which it is.
/// </summary>
internal static class ListImport
{
    public const int MostRows = 50_000;

    public static Draft Read(InputFile file, ListOptions options)
    {
        var (kind, table) = Find(file, options);
        table.Check(options.Columns);
        var notes = new Notes();
        if (!Workbook.Holds(file) && TextDecoding.IsGuessed(file))
        {
            notes.Warn(
                ListWarning.AssumedEncoding,
                Path.GetFileName(file.Name),
                "It is not Unicode, and is read as Windows-1252. " + "If letters come out wrong, save it as UTF-8."
            );
        }

        foreach (var header in table.Unread)
        {
            notes.Warn(
                ListWarning.NotMapped,
                $"column {Words.Quote(HeaderText.Tidy(header.Text))}",
                "It is kept only in comments. " + "If it should be read, name its key with --column."
            );
        }

        var (dates, areas) = (new ListDates(options, notes), new ListAreas(options.Neighbours, notes));
        var entries =
            kind == DraftKind.Permits
                ? Entries(table, PermitList.NameKey, new PermitList(table, dates, areas, notes).Read, notes)
                : Entries(table, EquipmentList.NameKey, new EquipmentList(table, dates, areas, notes).Read, notes);
        areas.Check();
        var draft = ListDraft.Write(kind, Path.GetFileName(file.Name), table, entries, areas.Names, notes);
        return DraftCheck.Report(draft, DraftCheck.Of(draft.Yaml, options.Neighbours));
    }

    private static (DraftKind Kind, ListTable Table) Find(InputFile file, ListOptions options)
    {
        var sheets = Sheet.Read(file, options.Sheet);
        var found = sheets
            .Select(sheet =>
                sheet
                    .Rows.Take(HeaderText.SearchedRows)
                    .Select(row => AsHeader(row, options))
                    .MaxBy(list => list?.Table.Found)
            )
            .OfType<(DraftKind Kind, ListTable Table)>()
            .ToList();
        var widest = sheets
            .SelectMany(sheet => sheet.Rows.Take(HeaderText.SearchedRows))
            .MaxBy(row => row.Filled.Count());
        if (
            widest is not null
            && widest.Filled.Any(cell => HeaderText.Key(cell.Text) is "failuremode" or "failuremodes")
        )
        {
            throw new InputException(
                widest.Place,
                "this is an FMEDA worksheet, which needs no import; 'parapet fmeda' reads it"
            );
        }

        return found switch
        {
            [var list] => list,
            [] => throw new InputException(
                widest?.Place ?? new Place(file.Name),
                "no row is the header of a list that can be imported. An equipment "
                    + "list has the columns 'Tag' and, for example, 'Last tested'; a permit list has 'Permit', 'From' "
                    + "and 'To'. "
                    + "Rename the columns, or name them as in --column \"tag=Position\""
            ),
            _ => throw new InputException(
                new Place(file.Name),
                $"the sheets {Words.List(found.Select(list => Words.Quote(list.Table.Header.Sheet.Name ?? "")))} "
                    + "each hold a list; import them one at a time with --sheet"
            ),
        };
    }

    private static (DraftKind Kind, ListTable Table)? AsHeader(SheetRow row, ListOptions options)
    {
        var permits = new ListTable(row, PermitList.Columns, options.Columns);
        var equipment = new ListTable(row, EquipmentList.Columns, options.Columns);
        var hasWindow =
            (permits.Has("from") || permits.Has("from_time"))
            && (permits.Has("to") || permits.Has("to_time") || permits.Has("duration"));
        var hasHistory = equipment.Has("last_tested") || equipment.Has("last_renewed") || equipment.Has("failure_rate");

        // A permit list that lacks its times must be refused as one, not taken for equipment because it has an ID and
        // an area.
        var namesPermits = row.Filled.Any(PermitList.Columns[0].IsClearly) && permits.Found > 1 && !hasHistory;
        return permits.Has(PermitList.NameKey) && (hasWindow || namesPermits) ? (DraftKind.Permits, permits)
            : equipment.Has(EquipmentList.NameKey) && equipment.Found > 1 && !hasWindow
                ? (DraftKind.Equipment, equipment)
            : null;
    }

    private static List<ListEntry> Entries(
        ListTable table,
        string nameKey,
        Func<SheetRow, string, ListEntry> read,
        Notes notes
    )
    {
        if (table.Rows.Skip(MostRows).FirstOrDefault() is { } beyond)
        {
            throw new LimitException(
                beyond.Place,
                $"the list is over the limit of {Words.Count(MostRows, "row")}; split it"
            );
        }

        var (entries, problems) = (new OrderedDictionary<string, ListEntry>(), new Problems());
        foreach (var row in table.Rows)
        {
            var name = table[row, nameKey];
            if (IsCaption(row, name, table))
            {
                var text = Words.Quote(string.Join(" ", row.Filled.Select(cell => cell.Text).Distinct()));
                notes.Warn(
                    ListWarning.NotMapped,
                    $"row {row.Line}",
                    $"It is taken for a heading or a note, and left out: {text}."
                );
                continue;
            }

            problems.Try(() =>
            {
                row.CheckWidth(table.Header.Width);
                var entry = read(
                    row,
                    name.Name() ?? throw name.Refusal($"this row has no {nameKey}; give it one, or delete the row")
                );
                return entries[entry.Name] = entries.TryGetValue(entry.Name, out var first)
                    ? Merge(first, entry, name)
                    : entry;
            });
        }

        problems.ThrowIfAny();
        return entries.Count > 0
            ? [.. entries.Values]
            : throw new InputException(table.Header.Place, "the list has no rows under this header");
    }

    // A tag alone is still equipment. A heading or a footnote is one text that spans the table, reads as prose, or is
    // in an unread column.
    private static bool IsCaption(SheetRow row, SheetCell name, ListTable table) =>
        row.Filled.DistinctBy(cell => cell.Text).ToList() switch
        {
            [var first, ..] when ForeignNames.Fold(first.Text) is "total" or "totals" or "sum" or "grandtotal" => true,
            [var only] => only.Name() is null
                || row.Filled.Any(cell => cell.Value.IsSpanned)
                || name.Text.Count(char.IsWhiteSpace) > 2
                || (name.IsBlank && table.Unread.Any(unread => unread.Column == only.Column)),
            _ => false,
        };

    private static ListEntry Merge(ListEntry first, ListEntry again, SheetCell name) =>
        first.Keys.SequenceEqual(again.Keys)
            ? first with
            {
                Isolates = [.. first.Isolates.Union(again.Isolates)],
            }
            : throw name.Refusal(
                FormattableString.Invariant(
                    $"{Words.Quote(again.Name)} is in row {first.Row.Line} too, with other values; keep one"
                )
            );
}
