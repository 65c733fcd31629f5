using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Formats.Functions;

/// <summary>
/// Reads a table of failures and time in service. A row is a population of one device, or a single one.
/// </summary>
internal sealed partial class FieldRecordsReader
{
    private const string Device = "device";
    private const string Population = "devices";
    private const string Time = "time in service";
    private const string All = "failures";
    private const string Found = "found by test";
    private const string Never = "never detected";

    private const double MostFailures = 1e6;
    private const double MostDevices = 1e9;
    private const double MostYearsOfOne = 100;

    private const string Unit = "(hours|months|years)";

    // A column that bears the key's own name wins over one with another spelling.
    private static readonly ColumnSpec[] Columns =
    [
        new(Device, "device", "device(name|type)|equipment(type)?|model"),
        new(Population, "devices", "(number|no)ofdevices|units|population|installed|quantity|qty|n"),
        new(
            Time,
            "timeinservice",
            $"(service|operating|mission|total|totalservice|cumulative)?time|(total|aggregated)timeinservice"
                + $"|(total)?{Unit}(inservice)?"
                + $"|(service|(total)?operating|timeinservice|device|unit){Unit}|{Unit}perdevice"
        ),
        new(All, "failures", "du|(du|dangerousundetected|numberof|noof|total)failures"),
        new(Found, "foundbytest", "foundby(tests|prooftest)|(revealed|detected)bytest|prooftestfailures"),
        new(Never, "neverdetected", "(neverdetected|dn)failures|dn|missedbytests?|notfoundbytest"),
    ];

    private readonly NamedTable table;
    private readonly List<SheetRow> rows;
    private readonly SheetNumbers numbers;
    private readonly Heading timeHeader;
    private readonly string fallbackName;

    private FieldRecordsReader(InputFile file, string? sheet, RowRanges? wanted)
    {
        table = FindTable(file, sheet);
        rows = [.. table.Header.Rows.Where(row => wanted?.Contains(row) ?? true)];
        rows.ForEachOrRefuse(row => row.CheckWidth(table.Header.Width));
        string[] figures = [Population, Time, All, Found, Never];
        numbers = SheetNumbers.Of(rows.SelectMany(row => figures.Select(key => row[table.HeadingOf(key)?.Column])));
        timeHeader = table.All(Time)[0];
        fallbackName = Path.GetFileNameWithoutExtension(file.Name);
    }

    // Taking a total for the time of each device would understate the rate by the size of the population.
    private bool TimeIsTotal => !EachWord().IsMatch(timeHeader.Name) && TotalWord().IsMatch(timeHeader.Name);

    /// <summary>The records, pooled by device. Without a column for the device, it is named after the file.</summary>
    /// <exception cref="InputException">With every cell that is wrong.</exception>
    public static IReadOnlyList<FieldRecord> Read(
        InputFile file,
        Notes notes,
        string? sheet = null,
        RowRanges? rows = null
    )
    {
        var reader = new FieldRecordsReader(file, sheet, rows);
        var name = Path.GetFileName(file.Name);
        var records = reader.ReadRows(name, notes);
        reader.rows.NoteHidden(name, notes);
        reader.Describe(name, notes);
        foreach (
            var alike in records.GroupBy(record => ForeignNames.Fold(record.Device)).Where(same => same.Count() > 1)
        )
        {
            var names = Words.List(alike.Select(record => Words.Quote(record.Device)));
            notes.Warn(
                "field-names-alike",
                alike.First().Device,
                $"{names} are counted apart. If they are one device, spell them alike."
            );
        }

        return records;
    }

    private static NamedTable FindTable(InputFile file, string? sheetName)
    {
        var tables = new List<NamedTable>();
        foreach (var sheet in Sheet.Read(file, sheetName))
        {
            var readings = TableHeader.Candidates(sheet).ConvertAll(header => new NamedTable(header, Columns, []));
            if (readings.MaxBy(reading => reading.Score) is { } best)
            {
                tables.Add(best);
            }
        }

        var complete = tables.FindAll(table => table.Has(Time));
        if (complete.Count == 0)
        {
            throw new InputException(
                tables.MaxBy(table => table.Score)?.Header.Bottom.Place ?? new Place(file.Name),
                $"no header row names {Words.Quote(Time)}; add that column, or rename it so"
            );
        }

        if (complete.Count > 1)
        {
            var names = Words.List(complete.Select(table => Words.Quote(table.Header.Sheet.Name ?? "")));
            throw new InputException(
                new Place(file.Name),
                $"the sheets {names} each hold such a table; choose one with --sheet"
            );
        }

        RefuseRivals(complete[0]);
        return complete[0];
    }

    // Of two columns that are both only loosely named, neither is the better guess.
    private static void RefuseRivals(NamedTable table)
    {
        table.Check((_, _) => "rename one");
        foreach (var spec in Columns)
        {
            if (
                table.HeadingOf(spec.Key) is { } read
                && !spec.IsClearly(read.Key)
                && table.Unread.FirstOrDefault(other => spec.IsLoosely(other.Key)) is { } rival
            )
            {
                throw rival.Cell.Refusal(
                    $"{Words.Quote(read.Name)} and {Words.Quote(rival.Name)} could each be the column "
                        + $"{Words.Quote(spec.Key)}; rename one"
                );
            }
        }
    }

    private static bool IsLabelledTotal(SheetRow row) =>
        row.Filled.Any(cell => HeaderText.Key(cell.Text) is "total" or "totals" or "sum" or "grandtotal");

    private bool Has(string column) => table.Has(column);

    // A last row with no name, whose figures are the sums of those above, would count all the service twice.
    private bool IsBareTotal(SheetRow last, List<SheetRow> above)
    {
        if (above.Count < 2 || !table[last, Device].IsBlank)
        {
            return false;
        }

        double Figure(SheetRow row, string key) => numbers.Split(table[row, key])?.Number ?? 0;
        bool AddsUp(string key) =>
            Math.Abs(above.Sum(row => Figure(row, key)) - Figure(last, key)) <= 1e-3 * Figure(last, key);
        var size = Has(Population) ? Population : Time;
        return Figure(last, size) > 0 && AddsUp(size) && AddsUp(Has(All) ? All : Never);
    }

    private IReadOnlyList<FieldRecord> ReadRows(string file, Notes notes)
    {
        if (!Has(All) && !Has(Never))
        {
            throw new InputException(
                table.Header.Bottom.Place,
                $"no column counts all the dangerous undetected failures; name one '{All}', or "
                    + $"give both '{Found}' and '{Never}'"
            );
        }

        var problems = new Problems();
        var records = rows.FindAll(row => !IsLabelledTotal(row));
        if (records.Count > 0 && IsBareTotal(records[^1], records[..^1]))
        {
            notes.Warn(
                "taken-for-total",
                file,
                $"Row {records[^1].Line} has no name and holds the sums of the rows above, so it is not added. If it "
                    + "is "
                    + "a record, name its device.",
                records[^1].Place
            );
            records.RemoveAt(records.Count - 1);
        }

        var read = records.Select(row => problems.Try(() => ReadRow(row))).OfType<FieldRecord>().ToList();

        problems.ThrowIfAny();
        var pooled = FieldRecord.Pooled(read);
        foreach (
            var record in pooled.Where(one =>
                one.Service.Hours is < 1 or > 1e18 || (one.Failures ?? one.NeverDetected) > MostFailures
            )
        )
        {
            problems.Add(
                record.Place,
                record.Service.Hours < 1
                    ? $"{record.Device} has under an hour in service, so no rate follows from it; check the time and "
                        + "the number of devices"
                    : $"{record.Device} has over {Words.Count(MostFailures, "failure")} or an impossible time in "
                        + "service; check the columns"
            );
        }

        problems.ThrowIfAny();
        return pooled.Count > 0
            ? pooled
            : throw new InputException(
                table.Header.Bottom.Place,
                "there are no records under the header; add a row for each device"
            );
    }

    private FieldRecord ReadRow(SheetRow row)
    {
        var name = Has(Device) ? table[row, Device] : (SheetCell?)null;
        if (name is { IsBlank: true } blank)
        {
            throw blank.Refusal("it is empty; write the device's name");
        }

        var all = Count(row, All, MostFailures);
        var found = Count(row, Found, MostFailures);
        var never = Count(row, Never, MostFailures);

        if (found > all || never > all || (found + never != all && found + never + all is not null))
        {
            throw table[row, All]
                .Refusal(
                    $"the {all} failures must be those found by test and those never detected together; correct one of "
                        + "the counts"
                );
        }

        return new(name?.Text ?? fallbackName, Service(row), all ?? found + never, never ?? all - found, row.Place);
    }

    private Duration Service(SheetRow row)
    {
        var hours = Hours(table[row, Time]);
        var devices = TimeIsTotal ? 1 : Count(row, Population, MostDevices) ?? 1;
        var years = hours / Duration.HoursPerYear;
        return devices > 1 && years > MostYearsOfOne
            ? throw table[row, Time]
                .Refusal(
                    $"each of the {Words.Count(devices, "device")} would have served for {Words.Number(years)} "
                        + "years; if this is their time together, head the column 'Total time in service', with its "
                        + "unit in brackets"
                )
            : Duration.FromHours(hours * devices);
    }

    private long? Count(SheetRow row, string column, double most)
    {
        if (!Has(column))
        {
            return null;
        }

        var cell = table[row, column];
        if (cell.IsBlank || cell.Value.IsSpanned)
        {
            throw cell.Refusal(
                $"'{column}' is {(cell.IsBlank ? "empty" : "merged with another cell")}; write this row's own count, "
                    + "or 0 "
                    + "if there were none"
            );
        }

        var count = numbers.Read(cell);
        return double.IsInteger(count) && count >= 0 && count <= most
            ? (long)count
            : throw cell.Refusal(
                $"{Words.Quote(cell.Text)} is not a count; write a whole number from 0 to {Words.Number(most)}"
            );
    }

    private double Hours(SheetCell cell)
    {
        if (numbers.Split(cell) is not ( >= 0 and var number, var after) || (cell.Value.IsSpanned && TimeIsTotal))
        {
            throw cell.Refusal($"{Words.Quote(cell.Text)} is not this row's time in service; write one such as '10 y'");
        }

        var units =
            after.Length > 0
                ? [after]
                : Word().Matches(timeHeader.Name).Select(word => word.Value).Where(word => word is not ("a" or "s"));
        var factors = units
            .Select(unit => Duration.HoursIn(unit.ToLowerInvariant()))
            .OfType<double>()
            .Distinct()
            .ToList();
        if (after.Length == 0 && Scaled().IsMatch(timeHeader.Name))
        {
            throw timeHeader.Cell.Refusal(
                $"{Words.Quote(timeHeader.Name)} has a scale in its unit; write the times in plain hours or years"
            );
        }

        if (factors is [var factor])
        {
            return number * factor;
        }

        throw after.Length > 0
            ? cell.Refusal($"{Words.Quote(after)} is not a unit of time; use h, d, months or y")
            : timeHeader.Cell.Refusal(
                $"{Words.Quote(timeHeader.Name)} does not say the unit; write it like '{timeHeader.Name} (years)'"
            );
    }

    private string Meaning(string? column) =>
        column switch
        {
            Device => "the device",
            Population when TimeIsTotal => "unused",
            Population => "their number",
            Time when TimeIsTotal => "the time of all the row's devices together",
            Time => Has(Population) ? "the time of each" : "the time of the row's one device",
            All => "all dangerous undetected failures (never-detected ones too)",
            Found => "those that tests found",
            _ => "those that tests missed",
        };

    private void Describe(string file, Notes notes)
    {
        var used = table.Header.Headings.Except(table.Unread);
        var read = used.Select(heading => $"{Words.Quote(heading.FullName)} as {Meaning(table.KeyOf(heading))}");
        var unused = table.Unread.Select(heading => Words.Quote(heading.FullName)).ToList();
        if (table.Header.Rows.Except(rows).ToList() is { Count: > 0 } leftOut)
        {
            notes.Assume(
                $"In {file}, {SheetRows.Describe(leftOut)} lie outside the rows that were asked for, and are left out."
            );
        }
        notes.Assume(
            $"In {file}, Parapet read {Words.List(read)}."
                + (unused.Count == 0 ? "" : $" It left out {Words.List(unused)}.")
        );
        notes.Assume(
            "Field records count only the failures that were found and written down. Never-detected ones show at an "
                + "overhaul or "
                + "a demand, so devices that have had neither make the rates too low and the coverage too high."
        );
    }

    [GeneratedRegex(
        @"total|aggregate|cumulative|sum|all |fleet|(device|unit)[ _-]*(hours|days|months|years)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalWord();

    [GeneratedRegex(@"per[ _-]*(device|unit)|each", RegexOptions.IgnoreCase)]
    private static partial Regex EachWord();

    [GeneratedRegex(@"\d|thousand|million", RegexOptions.IgnoreCase)]
    private static partial Regex Scaled();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+")]
    private static partial Regex Word();
}
