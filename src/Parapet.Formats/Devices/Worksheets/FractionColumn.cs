using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>
/// A column of shares or coverages. Whether a bare 0.9 or 90 is a fraction or a percentage is settled for the whole
/// column.
/// </summary>
internal sealed class FractionColumn
{
    private readonly WorksheetColumn column;
    private readonly SheetNumbers numbers;

    // The first cell with a bare number up to 1, with a bare number above 1, and with a percent sign.
    private readonly SheetCell? small;
    private readonly SheetCell? large;
    private readonly SheetCell? marked;
    private bool hasTick;

    public FractionColumn(WorksheetColumn column, IEnumerable<SheetCell> cells, SheetNumbers numbers)
    {
        this.column = column;
        this.numbers = numbers;
        foreach (var cell in cells)
        {
            var split = numbers.Split(cell);
            if (cell.Value.Kind == CellKind.Percentage || split is ( > 0, "%"))
            {
                marked ??= cell;
            }
            else if (split is ( > 0 and <= 1, ""))
            {
                small ??= cell;
            }
            else if (split is ( > 1 and <= 100, ""))
            {
                large ??= cell;
            }
        }
    }

    private bool SaysPercent =>
        column.Name.Contains('%') || column.Name.Contains("percent", StringComparison.OrdinalIgnoreCase);

    public static bool MayHold(SheetCell cell) =>
        Flag(cell.Text) is not null
        || Estimates.ProbabilityWord(cell.Text) is not null
        || (cell.Text is [(>= '0' and <= '9') or '.' or ',' or '-', ..] && cell.Text.Count(char.IsLetter) <= 2)
        || cell.IsUncalculated
        || (cell.IsError && cell.Row.Sheet.Separator is null)
        || cell.Text is ['#', .., '!' or '?'];

    /// <summary>Says how ticks were taken, and bare numbers where that is not what the header suggests.</summary>
    public void NoteScale(WorksheetDoubts doubts)
    {
        if (hasTick)
        {
            doubts.Assume(
                "In these columns a yes or a tick is 100%, which is optimistic unless it is certain",
                Words.Quote(column.Name)
            );
        }

        if (!SaysPercent && large is not null)
        {
            doubts.Assume(
                "These columns hold numbers above 1, which are read as percentages",
                Words.Quote(column.Name)
            );
        }
        else if (SaysPercent && large is null && small is not null)
        {
            doubts.Assume(
                "These columns are headed %, but hold no number above 1, and are read as fractions",
                Words.Quote(column.Name)
            );
        }
    }

    /// <summary>An exact fraction; null for a blank or a dash.</summary>
    public double? Read(SheetRow row)
    {
        var value = ReadEstimate(row);
        if (value is { IsExact: false })
        {
            var cell = row[column.Index];
            throw cell.Refusal(
                $"{Words.Quote(cell.Text)} is not one number; only rates and tests take words and ranges"
            );
        }

        return value?.Low;
    }

    /// <summary>A fraction, a range or a word; null for a blank or a dash.</summary>
    public Interval? ReadEstimate(SheetRow row)
    {
        var cell = row[column.Index].Checked();
        if (cell.IsBlank || RateCells.IsDash(cell))
        {
            return null;
        }

        if (numbers.Split(cell) is { After: "" or "%" } figure)
        {
            return Interval.Exactly(Scaled(cell, figure.Number, hasSign: figure.After == "%"));
        }

        if (Flag(cell.Text) is { } flag)
        {
            hasTick |= flag == 1;
            return Interval.Exactly(flag);
        }

        try
        {
            if (Estimates.ProbabilityWord(cell.Text) is null && Estimates.Ends(cell.Text) is var (from, to))
            {
                return Estimates.Span(EndOfRange(from, cell), EndOfRange(to, cell), cell.Text);
            }

            return EndOfRange(cell.Text, cell);
        }
        catch (FormatException error)
        {
            throw cell.Refusal(error.Message);
        }
    }

    private static double? Flag(string text) =>
        text.ToUpperInvariant() switch
        {
            "YES" or "Y" or "X" or "TRUE" or "JA" or "✓" => 1,
            "NO" or "N" or "FALSE" or "NEIN" or "NONE" => 0,
            _ => null,
        };

    private Interval EndOfRange(string text, SheetCell cell)
    {
        if (Estimates.ProbabilityWord(text) is { } word)
        {
            return word;
        }

        var whole = cell.Text.EndsWith('%') || SaysPercent || large is not null ? 100 : 1;
        if (numbers.Split(text) is { Number: >= 0, After: "" or "%" } end && end.Number <= whole)
        {
            return Interval.Exactly(end.Number / whole);
        }

        throw new FormatException($"{Words.Quote(cell.Text)} is not a fraction; write it like 90% or 0.9");
    }

    private double Scaled(SheetCell cell, double number, bool hasSign)
    {
        var bare = !hasSign && cell.Value.Kind != CellKind.Percentage;

        // A share of 0.5% is common among percentages, but a coverage of 0.9% is more likely a slip for 90%.
        var rival = (large, SaysPercent) switch
        {
            (null, true) => marked,
            (_, true) when column.Role == ColumnRole.Share => null,
            _ => large,
        };
        if (bare && number is > 0 and <= 1 && rival is { } other)
        {
            throw cell.Refusal(
                $"{Words.Quote(cell.Text)} could be a fraction or a percentage, since cell {other.Address} holds "
                    + $"{Words.Quote(other.Text)}; write it with a % sign"
            );
        }

        var fraction = hasSign || (bare && large is not null) ? number / 100 : number;
        return fraction is >= 0 and <= 1
            ? fraction
            : throw cell.Refusal($"{Words.Quote(cell.Text)} is out of range; write from 0% to 100%");
    }
}
