using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>An FMEDA worksheet as it was read.</summary>
/// <param name="Part">Its failure modes, opinions and test columns.</param>
/// <param name="Reading">Which column was read as what.</param>
internal sealed partial record Worksheet(Part Part, WorksheetReading Reading)
{
    public const int MostOpinions = 50;
    public const int MostTests = 50;

    /// <summary>Reads the worksheet, or throws an <see cref="InputException"/> that names every cell at fault.</summary>
    public static Worksheet Read(string device, InputFile file, WorksheetOptions options, Notes notes)
    {
        var header = WorksheetHeader.Find(file, options);
        List<SheetRow> rows = [.. header.Rows];
        if (rows.Count == 0)
        {
            throw new InputException(header.Bottom.Place, "there are no rows under this header; add a row for each failure mode");
        }

        var problems = new Problems();
        foreach (var row in rows.Where(row => row.Width > header.Width))
        {
            problems.Try(() => { row.CheckWidth(header.Width); return row; });
        }

        problems.ThrowIfAny();
        var layout = new WorksheetLayout(header, rows, options);
        CheckColumns(layout, options, header);

        var doubts = new WorksheetDoubts(device);
        var reader = new RowReader(layout, options, doubts);
        var sorter = new RowSorter(layout, reader, doubts);
        foreach (var row in rows)
        {
            problems.Try(() => sorter.Take(row));
        }

        problems.ThrowIfAny();
        if (reader.Rows == 0)
        {
            throw new InputException(header.Bottom.Place, "no row under this header gives a failure rate; add a row for each failure mode");
        }

        reader.Finish();
        NoteUnusedFigures(header, layout, doubts);
        doubts.Report(notes);
        var part = new Part(device, reader.Modes)
        {
            Opinions = layout.Rates.Count > 1 ? [.. layout.Rates.Select(column => column.Name)] : [],
            Tests = [.. layout.Tests.Select((column, i) => new ProofTest.ByRow(column.Name, i) { Place = column.Cell.Place })],
        };
        var shown = Path.GetFileName(file.Name) + (header.Top.Sheet.Name is { } sheet ? $", sheet {sheet}" : "");
        return new Worksheet(part, new WorksheetReading(shown, header.Top.Line, reader.Rows, layout.Readings()));
    }

    private static void CheckColumns(WorksheetLayout layout, WorksheetOptions options, WorksheetHeader header)
    {
        if (layout.Rates.Count > MostOpinions || layout.Tests.Count > MostTests)
        {
            throw new LimitException(header.Top.Place, $"a worksheet may have at most {MostOpinions} opinions and {MostTests} tests");
        }

        if (options.UnitHours is { } stated && layout.RateColumns.All(column => column.UnitHours is { } own && Math.Abs((own / stated) - 1) > 1e-9))
        {
            var column = layout.RateColumns.First();
            throw column.Cell.Refusal($"{Words.Quote(column.Name)} names its unit, but 'unit' says {RateUnits.Name(stated)}; remove one of them");
        }
    }

    // A column of figures that goes unread may be a quantity under another name, and leaving that out understates every rate.
    private static void NoteUnusedFigures(WorksheetHeader header, WorksheetLayout layout, WorksheetDoubts doubts)
    {
        var unused = header.Columns.Where(column => !column.IsChosen && !column.IsRate && layout.Describe(column) is null);
        foreach (var column in unused.Where(column => !Harmless().IsMatch(column.Name)))
        {
            var figures = layout.Cells(column).Count(cell => cell.Text is [>= '0' and <= '9', ..] text && !text.Any(char.IsLetter));
            if (2 * figures > layout.Cells(column).Count())
            {
                doubts.Add(
                    "column-not-used",
                    "These columns hold figures that were not used. Give each a meaning under 'columns', or list it there under 'ignore'",
                    Words.Quote(column.Name));
            }
        }
    }

    [GeneratedRegex(
        @"^\W*(?:no|nr|pos|#)?\W*$|\b(?:id|item|line|row|index|page|sheet|rev\w*|value|severity|occurrence|rpn|date|part n\w+)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Harmless();
}
