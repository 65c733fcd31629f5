using Parapet.Core.Findings;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>
/// Finds another table of failure modes on the worksheet's sheet. One above the header would pass for a title block,
/// and one below it for notes, or be read in the wrong unit.
/// </summary>
internal static class SecondTable
{
    public static void Refuse(WorksheetHeader header, WorksheetLayout layout, IReadOnlyList<SheetRow> rows)
    {
        var rates = layout.RateColumns;
        bool IsFailureMode(SheetRow row) =>
            row.Line > header.Top.Line && rates.Any(column => RateCells.MayHold(row[column.Index]));
        bool IsHeader(SheetRow row) => HeaderText.Repeats(row, header.Top) || HeaderText.Repeats(row, header.Bottom);
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i];
            if (IsFailureMode(row) || IsHeader(row))
            {
                continue;
            }

            // A section's heading may stand between a header and its first row.
            var first = rows.Skip(i + 1).Take(2).FirstOrDefault(next => !next.HasOneText);
            if (first is not null && Heads(row, first, layout))
            {
                var upper = Math.Min(row.Line, header.Top.Line);
                var lower = Math.Max(row.Line, header.Top.Line);
                throw new InputException(
                    row.Place,
                    $"rows {upper} and {lower} each head a table of failure modes; join them under one header, or give "
                        + "each a sheet"
                );
            }
        }
    }

    // A summary of the results has rates too, but it names no effects, modes or components.
    private static bool Heads(SheetRow row, SheetRow first, WorksheetLayout layout)
    {
        if (!WorksheetHeader.CouldName(row) || row.FilledCount < 2)
        {
            return false;
        }

        var columns = row
            .Filled.Select(cell => WorksheetColumn.Of(cell))
            .Where(column => !first[column.Index].IsBlank)
            .ToList();
        bool Has(ColumnRole role) => columns.Exists(column => column.Role == role);
        var hasEffect = columns.Exists(column =>
            column.Category is Effect.Du or Effect.Dangerous
            || (
                column.Role is ColumnRole.Effect or ColumnRole.ModeType
                && layout.EffectOf(first[column.Index]) is not null
            )
        );
        var namesParts = columns.Exists(column =>
            column.Role == ColumnRole.Component && column.Key == layout.Component?.Key
        );
        return hasEffect
            && (Has(ColumnRole.Mode) || namesParts || (Has(ColumnRole.Component) && Has(ColumnRole.Effect)))
            && columns.Exists(column => column.IsRate && RateCells.MayHold(first[column.Index]));
    }
}
