using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>A column of a worksheet, and what its name says that it holds.</summary>
/// <param name="Cell">The cell with its name.</param>
/// <param name="Name">The name on one line.</param>
/// <param name="Role">What it is read as.</param>
internal sealed record WorksheetColumn(SheetCell Cell, string Name, ColumnRole Role)
{
    public int Index => Cell.Column;

    /// <summary>For a rate, the hours that its unit counts over.</summary>
    public double? UnitHours { get; init; }

    /// <summary>For a <see cref="ColumnRole.CategoryRate"/>, its category.</summary>
    public Effect? Category { get; init; }

    /// <summary>Whether the study settles this column's role, so that its content is not second-guessed.</summary>
    public bool IsChosen { get; init; }

    /// <summary>Among columns of one role, the lowest is the likeliest.</summary>
    public int Rank { get; init; }

    public bool IsRate => Role is ColumnRole.Rate or ColumnRole.ModeRate or ColumnRole.CategoryRate;

    /// <summary>The name without its unit, to compare rate columns by.</summary>
    public string Key => HeaderText.Key(RateUnits.Take(Name).Remainder);

    /// <param name="cell">The cell with the name.</param>
    /// <param name="above">The heading over it, in a header of two rows.</param>
    /// <param name="below">The unit under it, in a header of two rows.</param>
    public static WorksheetColumn Of(SheetCell cell, string above = "", string below = "")
    {
        var alone = ColumnNames.Read(cell, HeaderText.Tidy($"{cell.Text} {below}"));
        if (above.Length == 0 || above == cell.Text)
        {
            return alone;
        }

        var headed = ColumnNames.Read(cell, HeaderText.Tidy($"{above} {alone.Name}"));
        return alone switch
        {
            { IsRate: true } => alone with { UnitHours = alone.UnitHours ?? headed.UnitHours },
            { Role: ColumnRole.Unused } => headed,

            // Under "Failure rate (FIT)", these name rates.
            { Role: ColumnRole.Mode or ColumnRole.Component } when headed.UnitHours is not null => headed,
            _ => alone,
        };
    }
}
