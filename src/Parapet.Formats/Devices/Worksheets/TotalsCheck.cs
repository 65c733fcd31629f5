using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>What one row adds to a column's total, per hour.</summary>
/// <param name="Given">The rate in the column.</param>
/// <param name="IsFirstOfComponent">Whether the component's rate stands here for the first time.</param>
/// <param name="Quantity">How many of the component there are.</param>
/// <param name="Whole">The mode's rate, after quantity and share.</param>
/// <param name="Effect">The row's effect.</param>
/// <param name="Du">Its dangerous undetected part.</param>
internal readonly record struct RowSums(
    double Given,
    bool IsFirstOfComponent = true,
    double Quantity = 1,
    double Whole = 0,
    Effect? Effect = null,
    double Du = 0
);

/// <summary>
/// Checks totals rows against the rows above them. People total a column in several ways (each cell, each component
/// once, with quantities, one category alone), and over a section or the whole sheet; a total that matches none of
/// these is wrong.
/// </summary>
internal sealed partial class TotalsCheck(WorksheetLayout layout, RateCells rates, WorksheetDoubts doubts)
{
    // Totals of figures that were rounded one by one are off by about this much.
    private const double Tolerance = 0.005;

    private readonly Dictionary<int, ColumnSums> sums = [];

    /// <summary>"Total", "Sum of failure rates": words that name no component.</summary>
    public static bool IsPlainLabel(string text) =>
        IsLabel(text) && !Filler().Replace(Label().Replace(text, ""), "").Any(char.IsLetter);

    /// <summary>Also "Total actuator", which is a subtotal only if the row names no failure.</summary>
    public static bool IsLabel(string text) => Label().IsMatch(text);

    public void Add(SheetCell cell, RowSums row)
    {
        var written = cell.IsBlank || cell.Value.IsSpanned ? 0 : row.Given;
        var once = row.IsFirstOfComponent ? row.Given : 0;
        var counted = row.Effect == Effect.NoPart ? 0 : row.Whole;
        var safe = row.Effect is Effect.Safe or Effect.Sd or Effect.Su ? row.Whole : 0;
        var dangerous = row.Effect?.IsDangerous() == true ? row.Whole : 0;
        ReadOnlySpan<double> ways =
        [
            written,
            row.Given,
            once,
            written * row.Quantity,
            once * row.Quantity,
            row.Whole,
            counted,
            dangerous,
            row.Du,
            dangerous - row.Du,
            safe,
        ];
        if (!sums.TryGetValue(cell.Column, out var sum))
        {
            sum = new ColumnSums(new double[ways.Length], new double[ways.Length]);
            sums[cell.Column] = sum;
        }

        for (var way = 0; way < ways.Length; way++)
        {
            sum.Sheet[way] += ways[way];
            sum.Section[way] += ways[way];
        }
    }

    /// <summary>Whether every rate in the row is the plain sum of its column, over the sheet or the section.</summary>
    public bool AddsUp(SheetRow row)
    {
        var matched = 0;
        foreach (var column in layout.RateColumns)
        {
            if (rates.ReadCheck(row, column) is not { } stated || !sums.TryGetValue(column.Index, out var sum))
            {
                continue;
            }

            if (Math.Min(Math.Abs(sum.Sheet[0] - stated), Math.Abs(sum.Section[0] - stated)) > Tolerance * stated)
            {
                return false;
            }

            matched += stated > 0 ? 1 : 0;
        }

        return matched > 0;
    }

    /// <summary>Warns of a total that is a little off, and refuses one that is far off, with the advice.</summary>
    public void Check(SheetRow row, string advice)
    {
        foreach (var column in layout.RateColumns)
        {
            if (!sums.TryGetValue(column.Index, out var sum) || rates.ReadCheck(row, column) is not { } stated)
            {
                continue;
            }

            var candidates = sum.Sheet.Concat(sum.Section).Where(value => value > 0 || sum.Section[0] == 0);
            var nearest = candidates.MinBy(value => Math.Abs(value - stated));
            var excess = Math.Abs(nearest - stated) - rates.Rounding(row, column);
            string Gap(double ours) =>
                $"a total of {Words.Number(stated * 1e9, 6)} FIT, but the rows above add up to "
                + $"{Words.Number(ours * 1e9, 6)} FIT";
            if (excess > Tolerance * stated)
            {
                throw row[column.Index].Refusal($"this gives {Gap(sum.Sheet[0])}; {advice}");
            }

            if (excess > 1e-9 * stated)
            {
                doubts.Warn(
                    "total-differs",
                    "A total differs from its rows by a little more than its own rounding; the rows are used",
                    $"cell {row[column.Index].Address} gives {Gap(nearest)}"
                );
            }
        }

        foreach (var (_, section) in sums.Values)
        {
            Array.Clear(section);
        }
    }

    [GeneratedRegex(
        @"(?i)\b(?:(?:sub|grand)?totals?|sums?|(?:zwischen|gesamt)?summe|gesamt|totale|totaal|somme)\b|^[Σ∑]"
    )]
    private static partial Regex Label();

    [GeneratedRegex(
        @"(?i)λ\w*|\b(?:sub|grand|of|all|failures?|rates?|dangerous|safe|(?:un)?detected|[sd][du]|fits?|lambda)\b"
    )]
    private static partial Regex Filler();

    /// <summary>A column added up in each of the ways: over the whole sheet, and since the last total.</summary>
    private sealed record ColumnSums(double[] Sheet, double[] Section);
}
