using Parapet.Reports.Documents;

namespace Parapet.Reports.Rendering;

/// <summary>Fits a table's columns to a width in characters: a terminal's, or a page's.</summary>
internal static class ColumnWidths
{
    public const string Gap = "  ";

    private const int Narrowest = 12;

    /// <summary>Headings wrap first; then the widest column of text gives way, down to its longest word.</summary>
    public static int[] Fit(IReadOnlyList<string> headings, IReadOnlyList<Cell[]> rows, int width)
    {
        var unwrapped = new int[headings.Count];
        var fitted = new int[headings.Count];
        var least = new int[headings.Count];
        for (var column = 0; column < headings.Count; column++)
        {
            var widestCell = 0;
            var headingWord = LongestWord(headings[column]);
            least[column] = Math.Max(Narrowest, headingWord);
            foreach (var row in rows)
            {
                var text = column < row.Length ? row[column].Text : "";
                widestCell = Math.Max(widestCell, PlainText.Width(text));
                least[column] = Math.Max(least[column], LongestWord(text));
            }

            unwrapped[column] = Math.Min(width, Math.Max(widestCell, PlainText.Width(headings[column])));
            fitted[column] = Math.Min(width, Math.Max(widestCell, headingWord));
        }

        if (Total(unwrapped) <= width)
        {
            return unwrapped;
        }

        while (Total(fitted) > width && WidestThatCanShrink(fitted, least) is { } widest)
        {
            fitted[widest]--;
        }

        return fitted;
    }

    private static int Total(int[] widths) => widths.Sum() + (Gap.Length * (widths.Length - 1));

    private static int LongestWord(string text) => text.Split(' ').Max(PlainText.Width);

    private static int? WidestThatCanShrink(int[] widths, int[] least)
    {
        int? widest = null;
        for (var column = 0; column < widths.Length; column++)
        {
            if (widths[column] > least[column] && (widest is null || widths[column] > widths[widest.Value]))
            {
                widest = column;
            }
        }

        return widest;
    }
}
