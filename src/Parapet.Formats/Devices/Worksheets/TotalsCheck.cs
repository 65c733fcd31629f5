using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>
/// Checks totals rows against the rows above them. People total a column in several ways (each cell, each component once,
/// with quantities, one category alone), and over a section or the whole sheet; a total that matches none of these is wrong.
/// </summary>
internal sealed partial class TotalsCheck(RateCells rates)
{
    // Totals of figures that were rounded one by one are off by about this much.
    private const double Tolerance = 0.005;
    private const int MostWays = 12;

    private readonly Dictionary<int, (double[] Whole, double[] Section)> sums = [];

    /// <summary>"Total", "Sum of failure rates": words that name no component.</summary>
    public static bool IsPlainLabel(string text) => Label().IsMatch(text) && !Filler().Replace(Label().Replace(text, ""), "").Any(char.IsLetter);

    /// <summary>Also "Total actuator", which is a subtotal only if the row names no failure.</summary>
    public static bool IsLabel(string text) => Label().IsMatch(text);

    public void Add(WorksheetColumn column, params ReadOnlySpan<double> ways)
    {
        if (!sums.TryGetValue(column.Index, out var sum))
        {
            sums[column.Index] = sum = (new double[MostWays], new double[MostWays]);
        }

        for (var way = 0; way < ways.Length; way++)
        {
            sum.Whole[way] += ways[way];
            sum.Section[way] += ways[way];
        }
    }

    /// <summary>Returns a sentence for each total that is a little off, and refuses one that is far off.</summary>
    public List<string> Check(SheetRow row, IEnumerable<WorksheetColumn> columns, string advice)
    {
        var doubts = new List<string>();
        foreach (var column in columns)
        {
            if (!sums.TryGetValue(column.Index, out var sum) || rates.Read(row, column) is not { High: var stated })
            {
                continue;
            }

            var cell = row[column.Index];
            var nearest = sum.Whole.Concat(sum.Section).Where(value => value > 0 || sum.Section[0] == 0).MinBy(value => Math.Abs(value - stated));
            var excess = Math.Abs(nearest - stated) - rates.Rounding(row, column);
            string Gap(double value) => $"a total of {Words.Number(stated * 1e9, 6)} FIT, but the rows above add up to {Words.Number(value * 1e9, 6)} FIT";
            if (excess > Tolerance * stated)
            {
                throw cell.Refusal($"this gives {Gap(sum.Whole[0])}; {advice}");
            }

            if (excess > 1e-9 * stated)
            {
                doubts.Add($"cell {cell.Address} gives {Gap(nearest)}");
            }
        }

        foreach (var (_, section) in sums.Values)
        {
            Array.Clear(section);
        }

        return doubts;
    }

    [GeneratedRegex(@"\b(?:(?:sub|grand)?-?totals?|sums?|(?:zwischen|gesamt)?summe|gesamt|totale?|totaal|somme)\b|[Σ∑]", RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex(@"λ\w*|\b(?:sub|grand|of|all|failures?|rates?|dangerous|safe|(?:un)?detected|[sd][du]|fits?|lambda)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Filler();
}
