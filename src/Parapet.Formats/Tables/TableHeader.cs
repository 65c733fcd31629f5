using System.Text;
using Parapet.Core.Quantities;

namespace Parapet.Formats.Tables;

/// <summary>The name of one column.</summary>
/// <param name="Cell">The cell that holds it.</param>
/// <param name="Name">The name on one line, with any unit from the row under it.</param>
/// <param name="Group">The heading that stands over it and its neighbours, in a header of two rows.</param>
internal sealed record Heading(SheetCell Cell, string Name, string Group = "")
{
    private const string Accented = "àáâãäåæçèéêëìíîïñòóôõöøùúûüß";
    private const string Unaccented = "aaaaaaaceeeeiiiinoooooouuuus";

    public int Column => Cell.Column;

    public string FullName => Group.Length == 0 ? Name : $"{Group} {Name}";

    /// <summary>The name as patterns see it: its letters and digits, without accents or a note in brackets.</summary>
    public string Key { get; } =
        Name is "#" or "№" or "N°" or "Nº" ? "no" : Fold(HeaderText.WithoutNote(Numerals.Narrow(Name)));

    public string GroupKey { get; } = Fold(HeaderText.WithoutNote(Numerals.Narrow(Group)));

    /// <summary>Only the letters and digits, in lower case and without accents.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(HeaderText.Key(text));
        for (var i = 0; i < folded.Length; i++)
        {
            var at = Accented.IndexOf(folded[i]);
            folded[i] = at < 0 ? folded[i] : Unaccented[at];
        }

        return folded.ToString();
    }
}

/// <summary>A row, or a pair of rows, taken as the header of a list.</summary>
internal sealed record TableHeader(SheetRow Top, SheetRow Bottom, IReadOnlyList<Heading> Headings)
{
    private const int MostColumns = 1000;

    public Sheet Sheet => Top.Sheet;

    public int Width => Math.Max(Top.Width, Bottom.Width);

    /// <summary>The rows under it, without its repeats at the top of printed pages.</summary>
    public IEnumerable<SheetRow> Rows =>
        Sheet.Rows.Where(row =>
            row.Line > Bottom.Line && !HeaderText.Repeats(row, Top) && !HeaderText.Repeats(row, Bottom)
        );

    /// <summary>Each way that the top of a sheet could be read as a header; single rows come before pairs.</summary>
    public static List<TableHeader> Candidates(Sheet sheet)
    {
        var rows = sheet.Rows.Take(HeaderText.SearchedRows).Where(CouldName).ToList();
        var headers = rows.ConvertAll(row => new TableHeader(row, row, [.. row.Written.Select(Single)]));
        for (var i = 0; i + 1 < rows.Count; i++)
        {
            if (rows[i + 1].Line == rows[i].Line + 1 && !rows[i].HasOneText && !rows[i + 1].Filled.Any(IsFigure))
            {
                headers.Add(new TableHeader(rows[i], rows[i + 1], Paired(rows[i], rows[i + 1])));
            }
        }

        return headers;
    }

    private static bool CouldName(SheetRow row) =>
        row.FilledCount <= MostColumns && 2 * row.Filled.Count(IsFigure) <= row.FilledCount;

    private static bool IsFigure(SheetCell cell) => char.IsAsciiDigit(cell.Text[0]) && !HeaderUnits.IsUnit(cell.Text);

    private static Heading Single(SheetCell cell) => new(cell, HeaderText.Tidy(cell.Text));

    private static List<Heading> Paired(SheetRow top, SheetRow bottom)
    {
        var headings = new List<Heading>();
        var group = "";
        for (var column = 0; column < Math.Max(top.Width, bottom.Width); column++)
        {
            var upper = top[column];
            var lower = bottom[column];

            // A heading that was merged over several columns is left only in the first when it is saved as text.
            group = upper.IsBlank && !lower.IsBlank ? group : HeaderText.Tidy(upper.Text);
            if (lower.IsBlank || lower.Text == upper.Text)
            {
                if (!upper.IsBlank && !upper.RunsOnFromLeft)
                {
                    headings.Add(Single(upper));
                }

                group = "";
            }
            else if (!upper.IsBlank && HeaderUnits.IsUnit(lower.Text))
            {
                headings.Add(new Heading(upper, $"{group} ({lower.Text.Trim('(', ')', '[', ']')})"));
                group = "";
            }
            else if (!lower.RunsOnFromLeft)
            {
                headings.Add(new Heading(lower, HeaderText.Tidy(lower.Text), group));
            }
        }

        return headings;
    }
}
