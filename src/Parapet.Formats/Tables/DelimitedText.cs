using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tables;

/// <summary>Reads CSV and its kin, whichever separator they use.</summary>
internal static class DelimitedText
{
    private const int SampledLines = 200;
    private const int MostColumns = 16_384;

    private static readonly char[] Separators = ['\t', ';', '|', ','];

    public static Sheet Read(InputFile file)
    {
        var text = file.ReadText();
        if (
            text.AsSpan().TrimStart().StartsWith('<')
            && (text.Contains("<table", StringComparison.OrdinalIgnoreCase) || text.Contains("<?xml"))
        )
        {
            throw new InputException(
                new Place(file.Name),
                "this is HTML or XML, not a table; open it in a spreadsheet and save it as XLSX"
            );
        }

        // Excel reads and writes a first line such as "sep=;".
        var declared =
            text.Length > 5
            && text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            && Separators.Contains(text[4]);
        var separator = declared ? text[4] : Likeliest(text);
        CheckLineLengths(text, separator, file);

        var sheet = new Sheet(file.Name, separator: separator);
        var line = 1;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],

            // An inch mark within a cell is harmless, but an open quote would swallow the rows after it.
            BadDataFound = bad =>
            {
                if (bad.Field.AsSpan().TrimEnd().Contains('\n'))
                {
                    throw new InputException(
                        new Place(file.Name, line),
                        "a quote opens in this row and is not closed; close it or remove it"
                    );
                }
            },
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        for (; parser.Read(); line = parser.RawRow + 1)
        {
            var values = new CellValue[parser.Count];
            for (var column = 0; column < values.Length; column++)
            {
                values[column] = CellValue.Of(parser[column]);
            }

            sheet.Add(line, declared && line == 1 ? [] : values);
        }

        return sheet;
    }

    private static void CheckLineLengths(string text, char separator, InputFile file)
    {
        var line = 0;
        var cells = 0L;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            var count = text.AsSpan(range).Count(separator);
            line++;
            cells += count;
            if (count >= MostColumns || cells > 4L * Sheet.MostCells || line > 4 * Sheet.MostRows)
            {
                throw new LimitException(
                    new Place(file.Name, line),
                    $"the table is over the limit of {Words.Count(Sheet.MostRows, "row")}, "
                        + $"{Words.Count(MostColumns, "column")} "
                        + $"or {Words.Count(Sheet.MostCells, "cell")}; split it"
                );
            }
        }
    }

    // No line counts for more than the median one, so that a cell of prose cannot outvote the columns.
    private static char Likeliest(string text)
    {
        var likeliest = ',';
        var best = 0.0;
        foreach (var separator in Separators)
        {
            var lines = CountsByLine(text, separator);
            var score = lines.Sum(count => Math.Min(count, lines[lines.Count / 2]));
            if (score > best)
            {
                best = score;
                likeliest = separator;
            }
        }

        return likeliest;
    }

    // Sorted, and without the lines that have none. A comma between digits may well be a decimal mark, so it counts for
    // less.
    private static List<double> CountsByLine(string text, char separator)
    {
        var counts = new List<double>();
        var count = 0.0;
        var quoted = false;
        for (int i = 0, lines = 0; i < text.Length && lines < SampledLines; i++)
        {
            var before = i == 0 ? '\n' : text[i - 1];
            if (text[i] == '"')
            {
                quoted = !quoted && (before is '\n' or '"' || Separators.Contains(before));
            }
            else if (!quoted && text[i] == separator)
            {
                var amongDigits = char.IsAsciiDigit(before) && i + 1 < text.Length && char.IsAsciiDigit(text[i + 1]);
                count += separator == ',' && amongDigits ? 0.25 : 1;
            }
            else if (!quoted && text[i] == '\n' && before != '\n')
            {
                counts.Add(count);
                count = 0;
                lines++;
            }
        }

        return [.. counts.Append(count).Where(found => found > 0).Order()];
    }
}
