using System.Globalization;
using System.Text.RegularExpressions;
using Parapet.Core.Findings;

namespace Parapet.Formats.Tables;

/// <summary>The rows of a table that the user wants read, by the numbers that a spreadsheet shows.</summary>
internal sealed partial record RowRanges(IReadOnlyList<RowRanges.LineRange> Ranges)
{
    /// <summary>Reads "22-165", "22-" or "5-40, 45-60".</summary>
    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static RowRanges Parse(string text)
    {
        var ranges = new List<LineRange>();
        foreach (var part in text.Split([',', ';'], StringSplitOptions.TrimEntries))
        {
            var match = Form().Match(part);
            var first = Number(match, "first") ?? 1;
            var last = match.Groups["dash"].Success ? Number(match, "last") ?? int.MaxValue : first;
            if (!match.Success || !part.Any(char.IsAsciiDigit) || last < first)
            {
                throw new FormatException(
                    $"{Words.Quote(text)} names no rows; write the first and the last, like 22-165 or '5-40, 45-60'"
                );
            }

            ranges.Add(new LineRange(first, last));
        }

        return new RowRanges(ranges);
    }

    public bool Contains(SheetRow row) => Ranges.Any(range => row.Line >= range.First && row.Line <= range.Last);

    private static int? Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(@"^(?<first>[0-9]{1,7})? *(?:(?<dash>-|–|:|\.\.|to) *(?<last>[0-9]{1,7})?)?$")]
    private static partial Regex Form();

    internal readonly record struct LineRange(int First, int Last);
}
