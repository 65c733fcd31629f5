using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Fis;

/// <summary>One row of values for a fuzzy system's inputs, in the system's order.</summary>
internal sealed record InputRow(Place Place, double[] Values);

/// <summary>
/// Reads a table of inputs. Columns go by their names if the header has the inputs' names, and else by their order.
/// </summary>
internal static class FuzzyInputs
{
    /// <param name="file">A text file or a workbook.</param>
    /// <param name="system">The system whose inputs it holds.</param>
    /// <param name="isRevealing">Whether the inputs are a rate, which may name its unit, and a probability.</param>
    /// <param name="notes">Takes how the columns were matched.</param>
    public static IReadOnlyList<InputRow> Read(InputFile file, FuzzySystem system, bool isRevealing, Notes notes)
    {
        var all = RowsOf(file);
        var above = all.TakeWhile(row => !IsData(row, system)).ToList();
        var header = HeaderAmong(above, system);
        var rows = header is null ? all[above.Count..] : all.FindAll(row => IsUnder(header, row));
        if (rows.Count == 0)
        {
            throw new InputException(
                new Place(file.Name),
                $"there is no row of numbers; give a column for each of {Names(system)}"
            );
        }

        rows.NoteHidden(Path.GetFileName(file.Name), notes);
        var columns = Columns(header, rows[0], system);
        var uses = columns.Select((column, i) => $"column {Sheet.Letters(column)} is {system.Inputs[i].Name}");
        notes.Assume($"Inputs: {Words.List(uses)}.");
        var numbers = SheetNumbers.Of(rows.SelectMany(row => Array.ConvertAll(columns, column => row[column])));
        var headerHours = header is null ? null : RateUnits.Take(header[columns[0]].Text).Hours;
        var read = new List<InputRow>(rows.Count);
        rows.ForEachOrRefuse(row =>
        {
            row.CheckWidth((header ?? rows[0]).Width);
            var cells = Array.ConvertAll(columns, column => row[column].Checked());
            var values = isRevealing
                ? [Fit(cells[0], numbers, headerHours), Probability(cells[1], numbers)]
                : Array.ConvertAll(cells, numbers.Read);
            read.Add(new InputRow(row.Place, values));
        });
        return read;
    }

    private static List<SheetRow> RowsOf(InputFile file) =>
        Sheet.Read(file, null).Where(sheet => sheet.Rows.Count > 0).ToList() switch
        {
            [] => [],
            [var only] => [.. only.Rows],
            _ => throw new InputException(
                new Place(file.Name),
                "several sheets hold data; keep one, and hide the others"
            ),
        };

    // Of the rows before the figures, the header has the most of the inputs' names, or else is the first of the widest.
    private static SheetRow? HeaderAmong(List<SheetRow> rows, FuzzySystem system)
    {
        int NamesIn(SheetRow row) => system.Inputs.Count(input => Named(row, input) is not null);
        return rows.FindAll(row => row.FilledCount >= system.Inputs.Count)
            .MaxBy(row => (NamesIn(row), row.FilledCount));
    }

    private static bool IsUnder(SheetRow header, SheetRow row) =>
        row.Line > header.Line && !HeaderText.Repeats(row, header) && !row.Filled.All(RateCells.IsDash);

    private static string Names(FuzzySystem system) =>
        Words.List(system.Inputs.Select(input => Words.Quote(input.Name)));

    // One figure is enough, so that a first row with a slip in it is refused, and not taken for a header.
    private static bool IsData(SheetRow row, FuzzySystem system) =>
        row.Filled.Any(cell =>
            Numerals.Narrow(cell.Text) is [(>= '0' and <= '9') or '.' or ',' or '-' or '+', ..] text
            && text.Any(char.IsAsciiDigit)
            && (system.Inputs.Count == 1 || row.FilledCount > 1 || !text.Any(char.IsLetter))
        );

    // The column with the input's own name, or else the only one whose name holds it or abbreviates it.
    private static int? Named(SheetRow header, FuzzyVariable input)
    {
        var name = HeaderText.Key(input.Name);
        var alike = new List<SheetCell>();
        foreach (var cell in header.Filled)
        {
            var key = HeaderText.Key(cell.Text);
            if (key.Length > 0 && (key.Contains(name) || name.StartsWith(key, StringComparison.Ordinal)))
            {
                alike.Add(cell);
            }
        }

        if (alike.Count > 1)
        {
            alike.RemoveAll(cell => HeaderText.Key(cell.Text) != name);
        }

        return alike.Count == 1 ? alike[0].Column : null;
    }

    private static int[] Columns(SheetRow? header, SheetRow first, FuzzySystem system)
    {
        var offered = (header ?? first).Filled.Select(cell => cell.Column).ToList();
        var named = system.Inputs.Select(input => header is null ? null : Named(header, input)).ToList();
        var taken = named.OfType<int>().ToList();
        if (taken.Distinct().Count() < taken.Count || (taken.Count < named.Count && offered.Count != named.Count))
        {
            throw new InputException(
                (header ?? first).Place,
                $"this row has {Words.Count(offered.Count, "column")}, but the system has "
                    + $"{Words.Count(named.Count, "input")}; "
                    + $"give a column for each of {Names(system)}, in that order or under those names"
            );
        }

        var spare = new Queue<int>(offered.Except(taken));
        return [.. named.Select(column => column ?? spare.Dequeue())];
    }

    private static double Fit(SheetCell cell, SheetNumbers numbers, double? headerHours)
    {
        if (numbers.Split(cell) is { Number: >= 0 } rate)
        {
            var hours = rate.After == "" ? headerHours ?? 1e9 : RateUnits.Parse(rate.After);
            if (hours is not null)
            {
                return rate.Number * (1e9 / hours.Value);
            }
        }

        throw cell.Refusal($"{Words.Quote(cell.Text)} is not a rate; write a number of FIT that is zero or more");
    }

    private static double Probability(SheetCell cell, SheetNumbers numbers) =>
        numbers.Split(cell) switch
        {
            ( >= 0 and <= 1 and var fraction, "") => fraction,
            ( >= 0 and <= 100 and var percent, "%") => percent / 100,
            _ => throw cell.Refusal($"{Words.Quote(cell.Text)} is not a probability; write it like 0.7 or 70%"),
        };
}
