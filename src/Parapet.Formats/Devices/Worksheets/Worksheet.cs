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
        if (options.Encoding is { } encoding)
        {
            file = file with { Encoding = TextDecoding.Named(encoding) };
            TextDecoding.NoteGuess(file, notes);
        }

        var sheets = Sheet.ReadAll(file);
        var doubts = new WorksheetDoubts(device);
        var header = WorksheetHeader.Find(file, Sheet.Choose(sheets, file, options.Sheet), options);
        var unread = sheets.Where(sheet => options.Sheet is null && sheet != header.Top.Sheet && sheet.Rows.Count > 0);
        foreach (var other in unread)
        {
            var state = other.IsHidden ? " (hidden)" : "";
            doubts.Assume("These sheets of the workbook were not read", Words.Quote(other.Name ?? "") + state);
        }

        List<SheetRow> rows = [.. header.Rows.Where(row => options.Rows?.Contains(row) ?? true)];
        rows.ForEachOrRefuse(row => row.CheckWidth(header.Width));
        var layout = rows.Count > 0 ? new WorksheetLayout(header, rows, options) : throw NoRows(header);
        CheckColumns(layout, options, header);
        SecondTable.Refuse(header, layout, options.Rows is null ? header.Top.Sheet.Rows : rows);
        NoteRowsLeftOut(options.Rows is null ? [] : [.. header.Rows.Except(rows)], layout, doubts);

        var reader = new WorksheetRows(header, rows, layout, options, doubts).Reader;
        if (reader.Rows == 0)
        {
            throw NoRows(header);
        }

        if (
            layout.Categories.Count > 0
            && reader.Rows > 1
            && CertificateSigns.AreIn(header.Columns.Select(column => column.Name))
        )
        {
            doubts.Warn(
                "devices-added-up",
                "This looks like a list of separate devices, whose rates are here added into one. Import it, or choose "
                    + "one device with 'rows'. Its header is in",
                header.Top
            );
        }

        NoteUnusedFigures(header, layout, doubts);
        doubts.Report(notes);
        rows.NoteHidden(device, notes);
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

    // Rows are often added under the last one, past a limit that was written earlier.
    private static void NoteRowsLeftOut(List<SheetRow> leftOut, WorksheetLayout layout, WorksheetDoubts doubts)
    {
        if (leftOut.Count > 0)
        {
            doubts.Assume("These rows lie outside 'rows', and are left out", SheetRows.Describe(leftOut));
        }

        foreach (var row in leftOut)
        {
            var hasRate = layout.RateColumns.Any(column => RateCells.MayHold(row[column.Index]));
            var name = row[(layout.Mode ?? layout.Component)?.Index];
            var isNamed = !name.IsBlank && !TotalsCheck.IsLabel(name.Text);
            if (hasRate && (isNamed || layout.EffectOf(layout.EffectCell(row)) is not null))
            {
                doubts.Warn("row-left-out", "These rows look like failure modes, but lie outside 'rows'", row);
            }
        }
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
                    Words.Quote(column.Name),
                    column.Cell.Place
                );
            }
        }
    }

    [GeneratedRegex(
        @"(?i)^\W*(?:no|nr|pos|item|line|row|page|value|part)?(?:\W+(?:no|number))?\W*$|\b(?:id|severity|rpn|sff)\b"
    )]
    private static partial Regex Harmless();
}
