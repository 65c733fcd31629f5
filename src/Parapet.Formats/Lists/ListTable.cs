using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>
/// A column of a list, and the headers that people give it, as patterns over their letters and digits in lower case.
/// </summary>
/// <param name="key">What it is read as.</param>
/// <param name="clear">Headers that can mean nothing else.</param>
/// <param name="loose">
/// Headers that mean it only if no clear one is there, and no earlier column has taken them.
/// </param>
internal sealed class ListColumn(string key, string clear, string? loose = null)
{
    private readonly Regex clearPattern = new($"^({clear})$", RegexOptions.CultureInvariant);
    private readonly Regex? loosePattern = loose is null ? null : new($"^({loose})$", RegexOptions.CultureInvariant);

    public string Key => key;

    public bool IsClearly(SheetCell header) => Matches(clearPattern, header);

    public bool IsLoosely(SheetCell header) => loosePattern is not null && Matches(loosePattern, header);

    private static bool Matches(Regex pattern, SheetCell header) =>
        pattern.IsMatch(HeaderText.KeyWithoutNote(header.Text));
}

/// <summary>A row taken as the header of a list, with the column that each key is read from.</summary>
internal sealed class ListTable
{
    private readonly OrderedDictionary<string, SheetCell> headers = [];
    private readonly List<InputException> clashes = [];

    public ListTable(SheetRow header, IReadOnlyList<ListColumn> columns, IReadOnlyDictionary<string, string> chosen)
    {
        (Header, Keys) = (header, [.. columns.Select(column => column.Key)]);
        var free = header
            .Filled.Where(cell =>
                !cell.Value.IsSpanned || cell.Column == 0 || header[cell.Column - 1].Text != cell.Text
            )
            .ToList();
        void Take(string key, Predicate<SheetCell> fits, bool onlyOne)
        {
            var found = headers.ContainsKey(key) ? [] : free.FindAll(fits);
            if (found is [var first, ..])
            {
                headers[key] = first;
                free.Remove(first);
                clashes.AddRange(
                    found
                        .Skip(1)
                        .Where(_ => onlyOne)
                        .Select(other =>
                            other.Refusal(
                                $"{Words.Quote(first.Text)} and {Words.Quote(other.Text)} could each be {key}; "
                                    + $"choose one with --column \"{key}={HeaderText.Tidy(first.Text)}\""
                            )
                        )
                );
            }
        }

        foreach (var (key, name) in chosen.Where(choice => Keys.Contains(choice.Key) && choice.Value.Length > 0))
        {
            Take(key, cell => ForeignNames.Fold(cell.Text) == ForeignNames.Fold(name), onlyOne: true);
        }

        var usual = columns.Where(column => !chosen.ContainsKey(column.Key)).ToList();
        usual.ForEach(column => Take(column.Key, column.IsClearly, onlyOne: true));
        usual.ForEach(column => Take(column.Key, column.IsLoosely, onlyOne: false));
        Unread = free;
    }

    public SheetRow Header { get; }

    /// <summary>Every key that this kind of list can have.</summary>
    public IReadOnlyList<string> Keys { get; }

    public int Found => headers.Count;

    public IReadOnlyList<SheetCell> Unread { get; }

    public IEnumerable<SheetRow> Rows =>
        Header.Sheet.Rows.Where(row => row.Line > Header.Line && !HeaderText.Repeats(row, Header));

    public IReadOnlyList<ColumnUse> Uses =>
        [
            .. headers
                .Select(use => (Cell: use.Value, Key: (string?)use.Key))
                .Concat(Unread.Select(cell => (Cell: cell, Key: (string?)null)))
                .OrderBy(use => use.Cell.Column)
                .Select(use => new ColumnUse(HeaderText.Tidy(use.Cell.Text), use.Key)),
        ];

    /// <summary>A row's cell for a key; blank if the list has no such column.</summary>
    public SheetCell this[SheetRow row, string key] =>
        row[headers.TryGetValue(key, out var header) ? header.Column : null];

    public bool Has(string key) => headers.ContainsKey(key);

    /// <summary>Refuses a header in which two columns mean the same, or which lacks one that the user chose.</summary>
    public void Check(IReadOnlyDictionary<string, string> chosen)
    {
        foreach (
            var (key, name) in chosen.Where(choice =>
                !Keys.Contains(choice.Key) || (choice.Value.Length > 0 && !Has(choice.Key))
            )
        )
        {
            throw new InputException(
                Header.Place,
                Keys.Contains(key)
                    ? $"--column {key}: there is no column {Words.Quote(name)}; "
                        + $"{Spelling.Hint(name, Header.Filled.Select(cell => cell.Text))}"
                    : $"--column: this list has nothing to read as {Words.Quote(key)}; {Spelling.Hint(key, Keys)}"
            );
        }

        if (clashes.Count > 0)
        {
            throw new InputException([.. clashes.SelectMany(clash => clash.Problems)]);
        }
    }

    /// <summary>What a row holds in the columns that were not read, for a comment.</summary>
    public string Leftovers(SheetRow row) =>
        string.Join(
            "; ",
            Unread
                .Where(header => !row[header.Column].IsBlank)
                .Select(header => $"{header.Text}: {row[header.Column].Text}")
        );
}
