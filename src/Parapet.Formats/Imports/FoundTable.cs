using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Imports.Registers;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Imports;

/// <summary>The header of a sheet, and the kind of list that explains the most of it.</summary>
internal sealed record FoundTable(ListKind Kind, NamedTable Table)
{
    /// <summary>The one table of a file. Only a HAZOP or a LOPA may run over several sheets.</summary>
    public static List<FoundTable> In(InputFile file, IReadOnlyList<Sheet> sheets, ListOptions options)
    {
        var found = sheets.Select(sheet => On(sheet, options)).OfType<FoundTable>().ToList();
        var widest = sheets.SelectMany(sheet => sheet.Rows.Take(HeaderText.SearchedRows)).MaxBy(row => row.FilledCount);
        if (widest is not null && options.Kind is null && NamesFailureModes(widest) && !found.Exists(IsScenarios))
        {
            throw new InputException(
                widest.Place,
                "this is an FMEDA worksheet, which needs no import; 'parapet fmeda' reads it"
            );
        }

        if (found.Count == 0)
        {
            throw new InputException(
                widest?.Place ?? new Place(file.Name),
                "no row is the header of a list that can be imported. Equipment needs 'Tag' and, for example, 'Last "
                    + "tested'; permits 'Permit', 'From' and 'To'; areas 'Area' and 'Parent'; a HAZOP or LOPA 'Cause' "
                    + "and 'Consequence'; a register 'SIF' and, for example, 'Sensor tags'; certificates 'Model' and "
                    + "'λDU'. Rename the columns, or name them as in --column \"tag=Position\""
            );
        }

        if (found.Count > 1 && !found.TrueForAll(IsScenarios))
        {
            var names = found.Select(list => $"{Words.Quote(list.Table.Header.Sheet.Name ?? "")} ({list.Kind.Name})");
            throw new InputException(
                new Place(file.Name),
                $"the sheets {Words.List(names)} each hold a list; import them one at a time with --sheet"
            );
        }

        return found;
    }

    public static FoundTable? On(Sheet sheet, ListOptions options)
    {
        FoundTable? best = null;
        var bestScore = int.MinValue;
        foreach (var header in TableHeader.Candidates(sheet))
        {
            var readings = new List<FoundTable>();
            foreach (var kind in ListKind.All.Where(kind => (options.Kind ?? kind.Kind) == kind.Kind))
            {
                var table = new NamedTable(header, kind.Columns, options.Columns);
                if (kind.Fits(table))
                {
                    readings.Add(new FoundTable(kind, table));
                }
            }

            if (Likeliest(readings) is { } reading && reading.Table.Score > bestScore)
            {
                best = reading;
                bestScore = reading.Table.Score;
            }
        }

        return best;
    }

    public static bool NamesFailureModes(SheetRow row) =>
        row.Filled.Any(cell => HeaderText.Key(cell.Text) is "failuremode" or "failuremodes");

    private static bool IsScenarios(FoundTable found) => found.Kind.Kind == DraftKind.Scenarios;

    // A list with a start and an end is one of permits, whatever tags it has. A tag with a history is equipment.
    private static FoundTable? Likeliest(List<FoundTable> readings)
    {
        FoundTable? As(DraftKind kind) => readings.Find(reading => reading.Kind.Kind == kind);
        var permits = As(DraftKind.Permits);
        var equipment = As(DraftKind.Equipment);
        var hasHistory = equipment?.Table.HasAny("last_tested", "last_renewed", "failure_rate") == true;
        if (permits is not null)
        {
            return PermitList.HasWindow(permits.Table) || !hasHistory ? permits : equipment;
        }

        if (equipment is null || As(DraftKind.Scenarios) is not null)
        {
            return readings.MaxBy(reading => reading.Table.Score);
        }

        // An instrument index that says which function each tag serves is a register, row by row.
        if (As(DraftKind.Functions) is { } register && IsRegister(register.Table, hasHistory))
        {
            return register;
        }

        var hasTags = equipment.Kind.Columns[0].IsClearly(equipment.Table.All("tag")[0].Key);
        var certificates = equipment.Table.HasAny("last_tested", "last_renewed") ? null : As(DraftKind.Devices);
        return hasTags ? equipment : certificates ?? readings.MaxBy(reading => reading.Table.Score);
    }

    private static bool IsRegister(NamedTable table, bool hasHistory)
    {
        var namesSifs = RegisterColumns.All[0].IsClearly(table.All("function")[0].Key);
        return !table.Has("tags") || table.HasAny("voting", "role") || (namesSifs && table.Has("model") && !hasHistory);
    }
}
