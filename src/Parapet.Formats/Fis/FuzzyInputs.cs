using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Fis;

/// <summary>One row of values for a fuzzy system's inputs, in the system's order.</summary>
internal sealed record InputRow(Place Place, double[] Values);

/// <summary>Reads a table of inputs. Columns go by their names if the header has the inputs' names, and else by their order.</summary>
internal static class FuzzyInputs
{
    /// <param name="file">A CSV, TSV, XLSX or XLS file.</param>
    /// <param name="system">The system whose inputs it holds.</param>
    /// <param name="isRevealing">Whether the inputs are a rate, which may name its unit, and a probability.</param>
    /// <param name="notes">Takes how the columns were matched.</param>
    public static IReadOnlyList<InputRow> Read(InputFile file, FuzzySystem system, bool isRevealing, Notes notes)
    {
        var sheets = Sheet.Read(file, null).Where(sheet => sheet.Rows.Count > 0).ToList();
        if (sheets.Count != 1)
        {
            throw new InputException(new Place(file.Name), sheets.Count == 0 ? NoRows(system) : "several sheets hold data; keep one, and hide the others");
        }

        // The header is the last row of words before the figures; any above it are a title.
        var above = sheets[0].Rows.TakeWhile(row => !IsData(row, system)).ToList();
        var header = above.LastOrDefault(row => row.Filled.Count() >= system.Inputs.Count);
        var rows = sheets[0].Rows.Skip(header is null ? above.Count : above.IndexOf(header) + 1)
            .Where(row => header is null || !HeaderText.Repeats(row, header)).ToList();
        if (rows.Count == 0)
        {
            throw new InputException(new Place(file.Name), NoRows(system));
        }

        var columns = Columns(header ?? rows[0], header is not null, system, notes);
        var numbers = SheetNumbers.Of(rows.SelectMany(row => columns.Select(column => row[column])));
        var headerHours = isRevealing && header is not null ? RateUnits.Take(header[columns[0]].Text).Hours : null;
        var (problems, read) = (new Problems(), new List<InputRow>(rows.Count));
        foreach (var row in rows)
        {
            problems.Try(() =>
            {
                row.CheckWidth((header ?? rows[0]).Width);
                read.Add(new InputRow(row.Place, isRevealing
                    ? [Fit(row[columns[0]], numbers, headerHours), Probability(row[columns[1]], numbers)]
                    : Array.ConvertAll(columns, column => numbers.Read(row[column]))));
                return row;
            });
        }

        problems.ThrowIfAny();
        return read;
    }

    private static string NoRows(FuzzySystem system) => $"there is no row of numbers; give a column for each of {Names(system)}";

    private static string Names(FuzzySystem system) => Words.List(system.Inputs.Select(input => Words.Quote(input.Name)));

    // One figure is enough, so that a first row with a slip in it is refused, and not taken for a header.
    private static bool IsData(SheetRow row, FuzzySystem system) => row.Filled.Any(cell =>
        cell.Text is [(>= '0' and <= '9') or '.' or ',' or '-' or '+' or '−', ..] text && text.Any(char.IsAsciiDigit)
        && (system.Inputs.Count == 1 || row.Filled.Count() > 1 || !text.Any(char.IsLetter)));

    private static int[] Columns(SheetRow first, bool isHeader, FuzzySystem system, Notes notes)
    {
        var cells = first.Filled.ToList();
        List<SheetCell> Like(FuzzyVariable input, Func<string, string, bool> matches) =>
            cells.FindAll(cell => isHeader && HeaderText.Key(input.Name) is { Length: > 0 } name && matches(HeaderText.Key(cell.Text), name));
        var named = system.Inputs.Select(input => Like(input, (key, name) => key == name) is [var same] ? same.Column
            : Like(input, (key, name) => key.Contains(name) || (key.Length > 0 && name.StartsWith(key, StringComparison.Ordinal))) is [var near] ? near.Column
            : -1).ToArray();
        var spare = new Queue<int>(cells.Select(cell => cell.Column).Except(named));
        if (spare.Count != named.Count(column => column < 0) && named.Contains(-1) || named.Where(column => column >= 0).CountBy(column => column).Any(use => use.Value > 1))
        {
            throw new InputException(first.Place, $"this row has {Words.Count(cells.Count, "column")}, but the system has "
                + $"{Words.Count(named.Length, "input")}; give a column for each of {Names(system)}, in that order or under those names");
        }

        var columns = Array.ConvertAll(named, column => column < 0 ? spare.Dequeue() : column);
        notes.Assume("Inputs: " + Words.List(columns.Select((column, i) => $"column {Sheet.Letters(column)} is {system.Inputs[i].Name}")) + ".");
        return columns;
    }

    private static double Fit(SheetCell cell, SheetNumbers numbers, double? headerHours) =>
        numbers.Split(cell) is ( >= 0 and var number, var unit) && (unit.Length == 0 ? headerHours ?? 1e9 : RateUnits.Parse(unit)) is { } hours
            ? number * (1e9 / hours)
            : throw cell.Refusal($"{Words.Quote(cell.Text)} is not a rate; write a number of FIT that is zero or more");

    private static double Probability(SheetCell cell, SheetNumbers numbers) => numbers.Split(cell) switch
    {
        ( >= 0 and <= 1 and var fraction, "") => fraction,
        ( >= 0 and <= 100 and var percent, "%") => percent / 100,
        _ => throw cell.Refusal($"{Words.Quote(cell.Text)} is not a probability; write it like 0.7 or 70%"),
    };
}
