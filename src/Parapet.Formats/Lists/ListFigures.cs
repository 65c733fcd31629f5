using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>
/// Reads the figures of a list, and writes them as a study does. The unit comes from the cell, the user or the header,
/// in that order. An empty cell gives null.
/// </summary>
internal sealed class ListFigures(
    NamedTable table,
    IReadOnlyList<SheetRow> rows,
    IReadOnlyDictionary<string, string> units
)
{
    private readonly Dictionary<int, string> unitsByColumn = [];

    // Names such as 1.1 look like numbers too, so only the columns of figures show the decimal mark.
    private readonly List<string> figureKeys = [];
    private SheetNumbers? numbers;

    private SheetNumbers Numbers => numbers ??= SheetNumbers.Of(FigureCells());

    public static string Write(double number) => number.ToString("G15", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>Names the columns that hold figures. A reader does this first.</summary>
    public void StandIn(params IEnumerable<string> keys) => figureKeys.AddRange(keys);

    public string? Duration(SheetRow row, string key) =>
        table.HeadingOf(key) is { } heading ? Quantity(row, heading, Core.Quantities.Duration.Parse) : null;

    public string? Fraction(SheetRow row, string key) =>
        table.HeadingOf(key) is { } heading ? Fraction(row, heading) : null;

    public string? Rate(SheetRow row, string key) => table.HeadingOf(key) is { } heading ? Rate(row, heading) : null;

    public string? Fraction(SheetRow row, Heading heading)
    {
        if (Split(row, heading) is not { } figure)
        {
            return null;
        }

        // Brackets in the name of a probability hold a note as often as a unit.
        var cell = row[heading.Column];
        var isPercent = figure.After == "%" || (figure.After == "" && UnitOf(heading, cell).Contains('%'));
        if (
            isPercent
            && figure.After == ""
            && figure.Number is > 0 and < 1
            && table.KeyOf(heading)?.Contains("coverage") == true
        )
        {
            throw cell.Refusal($"{Words.Quote(cell.Text)} could be a fraction or a percentage; write it with a % sign");
        }

        return Checked(
            cell,
            Write(figure.Number) + (isPercent ? "%" : figure.After),
            Core.Quantities.Fraction.Parse,
            ""
        );
    }

    public string? Rate(SheetRow row, Heading heading)
    {
        if (Split(row, heading) is not { } figure)
        {
            return null;
        }

        var cell = row[heading.Column];
        // "1 in 10 years" is a frequency too.
        var after = figure.After.StartsWith("in ", StringComparison.Ordinal) ? "per" + figure.After[2..] : figure.After;
        var unit = after.Length > 0 ? HeaderUnits.Translate(after) : UnitOf(heading, cell);
        var isStated = figure.After.Length > 0 || units.ContainsKey(table.KeyOf(heading) ?? "");

        // A header may hold a scale beside its unit, as "λ × 10⁻⁶ (1/h)" does.
        var hours = isStated ? RateUnits.Parse(unit) : RateUnits.Take(HeaderUnits.Translate(heading.FullName)).Hours;
        var plain = Core.Quantities.Rate.HoursIn(unit.ToLowerInvariant());
        if (hours is { } period && (plain is null || Math.Abs((plain.Value / period) - 1) > 1e-9))
        {
            var isYearly = period == Core.Quantities.Duration.HoursPerYear;
            return isYearly ? $"{Write(figure.Number)} /y" : $"{Write(figure.Number / period)} /h";
        }

        if (!isStated && hours is null && RateUnits.HasScale(HeaderText.WithoutNote(heading.FullName)))
        {
            throw heading.Cell.Refusal(
                $"the scale in {Words.Quote(heading.FullName)} is not understood; give the unit with --unit "
                    + $"{table.KeyOf(heading)}=UNIT"
            );
        }

        var shown = unit.StartsWith("1/", StringComparison.Ordinal) ? unit[1..] : unit;
        return Checked(
            cell,
            $"{Write(figure.Number)} {shown}".TrimEnd(),
            Core.Quantities.Rate.Parse,
            UnitAdvice(heading)
        );
    }

    /// <summary>The hours that a column's unit of rate counts over, by its name or by the user's word.</summary>
    public double? HoursOf(Heading? heading)
    {
        if (heading is null)
        {
            return null;
        }

        return units.TryGetValue(table.KeyOf(heading) ?? "", out var stated)
            ? RateUnits.Parse(stated)
            : RateUnits.Take(HeaderUnits.Translate(heading.FullName)).Hours;
    }

    /// <summary>A number with no unit.</summary>
    public double? Number(SheetRow row, Heading? heading)
    {
        if (heading is null || Split(row, heading) is not { } figure)
        {
            return null;
        }

        var cell = row[heading.Column];
        return figure.After == "" ? figure.Number : throw cell.Refusal($"{Words.Quote(cell.Text)} is not a number");
    }

    /// <summary>The number that a cell starts with, or null; for columns that hold words and figures.</summary>
    public LeadingNumber? TrySplit(SheetCell cell) => Numbers.Split(cell);

    /// <summary>The number that a part of a cell's text starts with, or null.</summary>
    public LeadingNumber? TrySplit(string text, SheetCell cell)
    {
        try
        {
            return Numbers.Split(text);
        }
        catch (FormatException error)
        {
            throw cell.Refusal(error.Message);
        }
    }

    private static string Checked<T>(SheetCell cell, string text, Func<string, T> parse, string advice)
    {
        try
        {
            parse(text);
            return text;
        }
        catch (FormatException error)
        {
            throw cell.Refusal(error.Message + advice);
        }
    }

    private string UnitAdvice(Heading heading) =>
        $"; the unit may also stand in the header, in brackets, or in --unit {table.KeyOf(heading)}=UNIT";

    private string? Quantity<T>(SheetRow row, Heading heading, Func<string, T> parse)
    {
        var cell = row[heading.Column].Checked();
        if (ListCells.NamedInterval(cell.Text) is { } named)
        {
            return named;
        }

        if (Split(row, heading) is not { } figure)
        {
            return null;
        }

        var unit = figure.After.Length > 0 ? HeaderUnits.Translate(figure.After) : UnitOf(heading, cell);
        return Checked(cell, $"{Write(figure.Number)} {unit}".TrimEnd(), parse, UnitAdvice(heading));
    }

    private LeadingNumber? Split(SheetRow row, Heading heading)
    {
        var cell = row[heading.Column].Checked();
        if (cell.IsEmpty())
        {
            return null;
        }

        return Numbers.Split(cell) ?? throw cell.Refusal($"{Words.Quote(cell.Text)} is not a number");
    }

    private string UnitOf(Heading heading, SheetCell cell)
    {
        // The workbook has already turned such a cell into a fraction.
        if (cell.Value.Kind == CellKind.Percentage)
        {
            return "";
        }

        if (!unitsByColumn.TryGetValue(heading.Column, out var unit))
        {
            var own = HeaderUnits.In(heading.Name);
            unit = units.GetValueOrDefault(table.KeyOf(heading) ?? "")
                ?? (own.Length > 0 ? own : HeaderUnits.In(heading.Group));
            unitsByColumn[heading.Column] = unit;
        }

        return unit;
    }

    private IEnumerable<SheetCell> FigureCells()
    {
        var columns = figureKeys.SelectMany(table.All).ToList();
        return rows.SelectMany(row => columns.Select(heading => row[heading.Column]));
    }
}
