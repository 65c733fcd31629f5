using Parapet.Core.Findings;
using Parapet.Core.Scenarios.Model;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Scenarios;

/// <summary>One row of a draft HAZOP as it comes back from the team.</summary>
/// <param name="Record">The team's words, with no mark of review.</param>
/// <param name="IsReviewed">What its cell says; null if that is blank.</param>
/// <param name="RowMark">The mark of the row when the sheet was written.</param>
/// <param name="TextMark">The mark of the team's words then.</param>
internal sealed record ReturnedRow(HazopRecord Record, bool? IsReviewed, string RowMark, string TextMark);

/// <summary>The columns of the draft HAZOP that come back from a spreadsheet. Rows may be sorted or left out.</summary>
internal static class HazopSheet
{
    public const string Id = "Id";
    public const string Remarks = "Remarks";
    public const string Ruling = "Ruling";
    public const string Actions = "Actions";
    public const string Reviewed = "Reviewed";
    public const string Mark = "Mark";

    private static readonly string[] Columns = [Id, Remarks, Ruling, Actions, Reviewed, Mark];

    /// <summary>The text of the column that says what the row and the team's words were when it was written.</summary>
    public static string MarkOf(string rowMark, HazopRecord? record) =>
        $"{rowMark}-{(record ?? new HazopRecord("")).TextMark}";

    /// <exception cref="InputException">With every cell that is wrong.</exception>
    public static List<ReturnedRow> Read(InputFile file)
    {
        var header = FindHeader(file);
        var columns = Columns.ToDictionary(name => name, name => ColumnOf(header, name));
        var problems = new Problems();
        var rows = new OrderedDictionary<string, ReturnedRow>();
        foreach (var line in header.Sheet.Rows.Where(row => row.Line > header.Line))
        {
            SheetCell CellOf(string column) => line[columns[column]].Checked();
            if (problems.Try(() => ReadRow(CellOf)) is { } row && !rows.TryAdd(row.Record.Id, row))
            {
                var first = rows[row.Record.Id].Record.Place.Line;
                problems.Add(CellOf(Id).Place, $"{Words.Quote(row.Record.Id)} is in row {first} too; keep one");
            }
        }

        problems.ThrowIfAny();
        return [.. rows.Values];
    }

    private static SheetRow FindHeader(InputFile file)
    {
        foreach (var sheet in Sheet.Read(file, null))
        {
            foreach (var row in sheet.Rows.Take(HeaderText.SearchedRows))
            {
                if (Array.TrueForAll(Columns, name => ColumnOf(row, name) is not null))
                {
                    return row;
                }
            }
        }

        throw new InputException(
            new Place(file.Name),
            $"no sheet has the columns {Words.List(Columns)}; give the workbook of the draft HAZOP, with its headings "
                + "as they were written"
        );
    }

    private static int? ColumnOf(SheetRow header, string name)
    {
        var key = HeaderText.Key(name);
        return header.Filled.Where(cell => HeaderText.Key(cell.Text) == key).Min(cell => (int?)cell.Column);
    }

    private static ReturnedRow ReadRow(Func<string, SheetCell> cellOf)
    {
        var id = cellOf(Id);
        if (id.IsBlank || cellOf(Mark).Text.Split('-') is not [var rowMark, var textMark])
        {
            throw cellOf(id.IsBlank ? Id : Mark)
                .Refusal(
                    $"the row needs the '{Id}' and the '{Mark}' that it was written with; a deviation that the draft "
                        + "lacks belongs under 'scenarios'"
                );
        }

        var record = new HazopRecord(id.Text)
        {
            Place = id.Place,
            Remarks = TextOf(cellOf(Remarks)),
            Ruling = TextOf(cellOf(Ruling)),
            Actions = Lines(cellOf(Actions).Text),
        };
        return new ReturnedRow(record, ReadReviewed(cellOf(Reviewed)), rowMark, textMark);
    }

    private static string[] Lines(string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static string? TextOf(SheetCell cell) => cell.IsBlank ? null : cell.Text.ReplaceLineEndings("\n");

    private static bool? ReadReviewed(SheetCell cell) =>
        cell.Text.ToLowerInvariant() switch
        {
            "" => null,
            "yes" or "y" or "x" or "true" or "ok" or "✓" or "✔" => true,
            "no" or "n" or "false" => false,
            _ => throw cell.Refusal($"write yes or no under '{Reviewed}', not {Words.Quote(cell.Text)}"),
        };
}
