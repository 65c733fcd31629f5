using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

internal enum WorksheetRowKind
{
    Failure,
    Total,

    /// <summary>
    /// Rates and nothing else: a total if it matches one, and else a failure mode that lacks its words.
    /// </summary>
    BareFigures,

    /// <summary>
    /// The last row, with a rate for each category and no name: a total if it matches one, and else a failure mode.
    /// </summary>
    FailureOrTotal,

    /// <summary>A heading, or a line of the sheet's own results.</summary>
    Note,

    /// <summary>Probably a note, but perhaps a failure mode that was never filled in.</summary>
    Doubtful,
}

/// <summary>
/// Tells a worksheet's failure modes from its headings, totals and closing notes. It takes the rows in order.
/// </summary>
internal sealed partial class RowSorter
{
    private readonly WorksheetLayout layout;
    private readonly WorksheetColumn[] rateColumns;
    private readonly int lastRated;
    private int lastFailure;
    private int failures;
    private bool afterTotal;

    public RowSorter(WorksheetLayout layout, IReadOnlyList<SheetRow> rows)
    {
        this.layout = layout;
        rateColumns = [.. layout.RateColumns];
        lastRated = rows.LastOrDefault(HasRate)?.Line ?? 0;
    }

    public WorksheetRowKind Next(SheetRow row)
    {
        var kind = KindOf(row);
        lastFailure = kind == WorksheetRowKind.Failure ? row.Line : lastFailure;
        failures += kind == WorksheetRowKind.Failure ? 1 : 0;
        afterTotal =
            kind is WorksheetRowKind.Total or WorksheetRowKind.FailureOrTotal or WorksheetRowKind.BareFigures
            || (afterTotal && kind != WorksheetRowKind.Failure);
        return kind;
    }

    private static string Label(SheetRow row)
    {
        for (var column = 0; column < row.Width; column++)
        {
            if (
                !row[column].IsUncalculated
                && Numerals.Narrow(row[column].Text) is [not (>= '0' and <= '9') and not '-', ..]
            )
            {
                return row[column].Text;
            }
        }

        return "";
    }

    private WorksheetRowKind KindOf(SheetRow row)
    {
        var label = Label(row);
        var mode = row[layout.Mode?.Index];
        var hasEffect = layout.EffectOf(layout.EffectCell(row)) is not null;
        var hasMode = !mode.IsBlank && mode.Text != label;
        var readsAsTotal = hasEffect ? TotalsCheck.IsPlainLabel(label) : TotalsCheck.IsLabel(label);

        if (!hasMode && readsAsTotal)
        {
            // With nothing above it to add up, "Total loss of output" could not be checked, and a failure would go
            // missing.
            return lastFailure > 0 || !HasRate(row) || TotalsCheck.IsPlainLabel(label)
                ? WorksheetRowKind.Total
                : throw new InputException(
                    row.Place,
                    $"{Words.Quote(label)} could be a failure or a total; name both its component and its mode, or "
                        + "call it just 'Total'"
                );
        }

        if (hasEffect)
        {
            return WorksheetRowKind.Failure;
        }

        // "DC" and "PTC" are also names of components.
        if (Result().IsMatch(label) && (afterTotal || label.ToUpperInvariant() is not ("DC" or "PTC")))
        {
            return WorksheetRowKind.Note;
        }

        if (HasRate(row))
        {
            return KindOfRated(row, label);
        }

        // A row that lacks its figures among the others has lost them; one that stands apart at the end is more likely
        // a signature.
        var isPastEnd = row.Line > lastRated && (afterTotal || row.Line > lastFailure + 1);
        if (
            IsHeading(row)
            || (isPastEnd && afterTotal)
            || row.Filled.All(cell => cell.Text == "%" || RateCells.IsDash(cell))
        )
        {
            return WorksheetRowKind.Note;
        }

        return isPastEnd || (mode.IsBlank && (layout.Mode is not null || row.FilledCount == 1))
            ? WorksheetRowKind.Doubtful
            : WorksheetRowKind.Failure;
    }

    // Words in other columns, such as a unit beside a sum, do not name a failure.
    private WorksheetRowKind KindOfRated(SheetRow row, string label)
    {
        WorksheetColumn?[] naming = [layout.Component, layout.Mode, layout.ModeType, layout.Classification];
        if (lastFailure == 0 || Array.Exists(naming, column => !row[column?.Index].IsBlank))
        {
            return WorksheetRowKind.Failure;
        }

        var couldBeNamed = (layout.Component ?? layout.Mode) is not null;
        if (layout.Classification is not null || (couldBeNamed && label.Length == 0))
        {
            return WorksheetRowKind.BareFigures;
        }

        return row.Line == lastRated && failures > 1 ? WorksheetRowKind.FailureOrTotal : WorksheetRowKind.Failure;
    }

    private bool HasRate(SheetRow row) => Array.Exists(rateColumns, column => RateCells.MayHold(row[column.Index]));

    // Where no column names failure modes, a lone name may be a component that has lost its figures.
    private bool IsHeading(SheetRow row) =>
        row.HasOneText
        && (
            row[layout.Component?.Index].IsBlank
                ? row[layout.Mode?.Index].IsBlank
                : layout.Mode is not null || row.FilledCount > 1
        );

    [GeneratedRegex(
        @"^(?:sff|dc|ptc|pfd|pfdavg|pfh|mtbf|mttf|safe failure fraction|diagnostic coverage)\W*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Result();
}
