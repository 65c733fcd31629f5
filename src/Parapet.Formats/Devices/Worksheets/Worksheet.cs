using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Parapet.Core.Execution;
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

    // An open study is read again after each edit. What was read from a file lasts as long as its bytes do.
    private static readonly ConditionalWeakTable<byte[], Cache<Fingerprint, WithNotes<Worksheet>>> Known = [];

    /// <summary>
    /// Reads the worksheet, or throws an <see cref="InputException"/> that names every cell at fault.
    /// </summary>
    public static Worksheet Read(string device, InputFile file, WorksheetOptions options, Notes notes)
    {
        var readings = Known.GetValue(file.Bytes, _ => new(capacity: 64));
        var key = Fingerprint.Of(new object[] { device, file.Name, options });
        var known = readings.GetOrAdd(key, _ => WithNotes.Run(own => ReadAnew(device, file, options, own)));
        notes.Add(known.Notes);
        return known.Result;
    }

    private static Worksheet ReadAnew(string device, InputFile file, WorksheetOptions options, Notes notes)
    {
        var sheets = Sheet.ReadAll(file);
        var doubts = new WorksheetDoubts(device);
        var header = WorksheetHeader.Find(file, Sheet.Choose(sheets, file, options.Sheet), options);
        var unread = sheets.Where(sheet => options.Sheet is null && sheet != header.Top.Sheet && sheet.Rows.Count > 0);
        foreach (var other in unread)
        {
            var state = other.IsHidden ? " (hidden)" : "";
            doubts.Assume("These sheets of the workbook were not read", Words.Quote(other.Name ?? "") + state);
        }

        List<SheetRow> rows = [.. header.Rows];
        rows.ForEachOrRefuse(row => row.CheckWidth(header.Width));
        var layout = rows.Count > 0 ? new WorksheetLayout(header, rows, options) : throw NoRows(header);
        CheckColumns(layout, options, header);
        SecondTable.Refuse(header, layout);
        var reader = ReadRows(rows, layout, options, doubts);
        if (reader.Rows == 0)
        {
            throw NoRows(header);
        }

        NoteUnusedFigures(header, layout, doubts);
        doubts.Report(notes);
        var part = new Part(device, reader.Modes)
        {
            Opinions = layout.Rates.Count > 1 ? [.. layout.Rates.Select(column => column.Name)] : [],
            Tests =
            [
                .. layout.Tests.Select(
                    (column, i) => new ProofTest.ByRow(column.Name, i) { Place = column.Cell.Place }
                ),
            ],
        };
        var shown = Path.GetFileName(file.Name) + (header.Top.Sheet.Name is { } name ? $" (sheet {name})" : "");
        return new Worksheet(part, new WorksheetReading(shown, header.Top.Line, reader.Rows, layout.Readings()));
    }

    private static InputException NoRows(WorksheetHeader header) =>
        new(header.Bottom.Place, "no row under this header gives a failure rate; add a row for each failure mode");

    private static RowReader ReadRows(
        List<SheetRow> rows,
        WorksheetLayout layout,
        WorksheetOptions options,
        WorksheetDoubts doubts
    )
    {
        var figures = new RowFigures(layout, options, doubts);
        var totals = new TotalsCheck(layout, figures.Rates, doubts);
        var sorter = new RowSorter(layout, rows);
        var reader = new RowReader(layout, figures, totals, doubts);
        rows.ForEachOrRefuse(row =>
        {
            switch (sorter.Next(row))
            {
                case WorksheetRowKind.Failure:
                    reader.Read(row);
                    if (row.IsHidden)
                    {
                        doubts.Assume("These rows are hidden in the workbook, and are counted like any other", row);
                    }

                    break;
                case WorksheetRowKind.Total:
                    totals.Check(row, "look for a missing row, or correct the total");
                    doubts.Assume("These rows are taken for totals, and are not added", row);
                    break;
                case WorksheetRowKind.BareFigures:
                    foreach (var column in layout.RateColumns)
                    {
                        row[column.Index].Checked();
                    }

                    totals.Check(row, "if the row is a failure mode and not a total, name it and give its effect");
                    doubts.Assume("These rows have no name, and are taken for totals, which they match", row);
                    break;
                case WorksheetRowKind.Note:
                    doubts.Assume(
                        "These rows of the worksheet name no failure, and are left out as headings or notes",
                        row
                    );
                    break;
                default:
                    doubts.Warn(
                        "row-left-out",
                        "These rows have no rate and no effect, and are left out; complete any failure mode",
                        row
                    );
                    break;
            }
        });
        figures.Finish();
        return reader;
    }

    private static void CheckColumns(WorksheetLayout layout, WorksheetOptions options, WorksheetHeader header)
    {
        if (layout.Rates.Count > MostOpinions || layout.Tests.Count > MostTests)
        {
            throw new LimitException(
                header.Top.Place,
                $"a worksheet may have at most {MostOpinions} opinions and {MostTests} tests"
            );
        }

        if (
            options.UnitHours is { } stated
            && layout.RateColumns.All(column => Math.Abs((column.UnitHours / stated) - 1 ?? 0) > 1e-9)
        )
        {
            var (cell, name, _) = layout.RateColumns[0];
            throw cell.Refusal(
                $"{Words.Quote(name)} names its unit, but 'unit' says {RateUnits.Name(stated)}; remove one of them"
            );
        }
    }

    // A column of figures that goes unread may be a quantity under another name, and leaving that out understates every
    // rate.
    private static void NoteUnusedFigures(WorksheetHeader header, WorksheetLayout layout, WorksheetDoubts doubts)
    {
        var unused = header.Columns.Where(column =>
            !column.IsChosen && !column.IsRate && layout.Describe(column) is null
        );
        foreach (var column in unused.Where(column => !Harmless().IsMatch(column.Name)))
        {
            var figures = layout
                .Cells(column)
                .Count(cell => cell.Text is [>= '0' and <= '9', ..] text && !text.Any(char.IsLetter));
            if (2 * figures > layout.Cells(column).Count())
            {
                doubts.Warn(
                    "column-not-used",
                    "These columns hold figures that were not used. Give each a meaning under 'columns', or list it "
                        + "there under 'ignore'",
                    Words.Quote(column.Name)
                );
            }
        }
    }

    [GeneratedRegex(
        @"(?i)^\W*(?:no|nr|pos|item|line|row|page|value|part)?(?:\W+(?:no|number))?\W*$|\b(?:id|severity|rpn|sff)\b"
    )]
    private static partial Regex Harmless();
}
