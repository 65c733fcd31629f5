using System.Runtime.CompilerServices;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tables;

/// <summary>The rows of a delimited text file, or of one sheet of a workbook. Blank rows are left out.</summary>
internal sealed class Sheet(string file, string? name = null, char? separator = null)
{
    public const int MostRows = 500_000;
    public const int MostCells = 5_000_000;
    public const int LongestCell = 100_000;

    // One file is often looked at twice in a row: to tell its kind, and to read it.
    private static readonly ConditionalWeakTable<byte[], WeakReference<ReadFile>> LastRead = [];

    private readonly List<SheetRow> rows = [];

    public string File => file;

    /// <summary>The name on its tab; null for a text file.</summary>
    public string? Name => name;

    /// <summary>What stands between the cells of a text file; null for a workbook.</summary>
    public char? Separator => separator;

    public bool IsHidden { get; init; }

    /// <summary>The workbook's day 0, in the days of the usual date system; 1462 if it counts from 1904.</summary>
    public int Epoch { get; init; }

    public IReadOnlyList<SheetRow> Rows => rows;

    /// <summary>The cells read so far, with those of the workbook's earlier sheets.</summary>
    public int Cells { get; set; }

    /// <summary>
    /// Every sheet of a text file or a workbook. The content tells the kind, since names are often wrong.
    /// </summary>
    public static IReadOnlyList<Sheet> ReadAll(InputFile file)
    {
        var key = $"{file.Name}\n{file.Encoding?.CodePage}";
        if (LastRead.TryGetValue(file.Bytes, out var last) && last.TryGetTarget(out var known) && known.Key == key)
        {
            return known.Sheets;
        }

        var sheets = Workbook.Holds(file) ? Workbook.Read(file) : [DelimitedText.Read(file)];
        LastRead.AddOrUpdate(file.Bytes, new WeakReference<ReadFile>(new ReadFile(key, sheets)));
        return sheets;
    }

    /// <summary>The sheet of that name, or without a name, all that are not hidden.</summary>
    public static IReadOnlyList<Sheet> Read(InputFile file, string? name) => Choose(ReadAll(file), file, name);

    public static IReadOnlyList<Sheet> Choose(IReadOnlyList<Sheet> sheets, InputFile file, string? name)
    {
        if (name is null)
        {
            return [.. sheets.Where(sheet => !sheet.IsHidden)];
        }

        var hint = sheets is [{ Name: null }]
            ? "a text file has none"
            : Spelling.Hint(name, sheets.Select(sheet => sheet.Name ?? ""));
        return
            sheets.FirstOrDefault(sheet => name.Equals(sheet.Name?.Trim(), StringComparison.OrdinalIgnoreCase))
                is { } named
            ? [named]
            : throw new InputException(new Place(file.Name), $"there is no sheet {Words.Quote(name)}; {hint}");
    }

    /// <summary>A column's letters: A for 0, AA for 26.</summary>
    public static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    public static LimitException OverLimit(Place place) =>
        new(
            place,
            $"the table is over the limit of {Words.Count(MostRows, "row")} or {Words.Count(MostCells, "cell")}; split "
                + "it"
        );

    public void Add(int line, CellValue[] values, bool isHidden = false)
    {
        if (Array.TrueForAll(values, value => value.Kind == CellKind.Blank))
        {
            return;
        }

        Cells += values.Length;
        if (rows.Count >= MostRows || Cells > MostCells)
        {
            throw OverLimit(new Place(file, line));
        }

        var column = Array.FindIndex(values, value => value.Text?.Length > LongestCell);
        if (column >= 0)
        {
            throw new LimitException(
                new Place(file, line, column + 1),
                $"this cell is over the limit of {Words.Count(LongestCell, "character")}"
            );
        }

        rows.Add(new SheetRow(this, line, values) { IsHidden = isHidden });
    }

    private sealed record ReadFile(string Key, IReadOnlyList<Sheet> Sheets);
}
