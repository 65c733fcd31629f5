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

    private static readonly string[] Units = ["hours", "months", "years"];

    private static readonly ColumnSpec[] Columns =
    [
        new(Device, false, "device name", "device type", "equipment", "equipment type", "model"),
        new(
            Population,
            false,
            "number of devices",
            "no of devices",
            "units",
            "population",
            "installed",
            "quantity",
            "qty",
            "n"
        ),
        new(Time, true, [.. TimeSpellings()]),
        new(
            All,
            false,
            "du failures",
            "du",
            "dangerous undetected failures",
            "number of failures",
            "no of failures",
            "total failures"
        ),
        new(
            Found,
            false,
            "found by tests",
            "revealed by test",
            "detected by test",
            "found by proof test",
            "proof test failures"
        ),
        new(
            Never,
            false,
            "never detected failures",
            "dn failures",
            "dn",
            "missed by test",
            "missed by tests",
            "not found by test"
        ),
    ];

    private readonly NamedTable table;
    private readonly SheetNumbers numbers;
    private readonly SheetCell timeHeader;
    private readonly string fallbackName;

    private FieldRecordsReader(InputFile file)
    {
        table = NamedTable.Read(file, Columns);
        numbers = table.Numbers(Population, Time, All, Found, Never);
        timeHeader = table[table.Header, Time];
        fallbackName = Path.GetFileNameWithoutExtension(file.Name);
    }

    // Taking a total for the time of each device would understate the rate by the size of the population.
    private bool TimeIsTotal => !EachWord().IsMatch(timeHeader.Text) && TotalWord().IsMatch(timeHeader.Text);

    /// <summary>The records, pooled by device. Without a column for the device, it is named after the file.</summary>
    /// <exception cref="InputException">With every cell that is wrong.</exception>
    public static IReadOnlyList<FieldRecord> Read(InputFile file, Notes notes)
    {
        var reader = new FieldRecordsReader(file);
        var records = reader.ReadRows();
        reader.Describe(Path.GetFileName(file.Name), notes);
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

    private static IEnumerable<string> TimeSpellings()
    {
        string[] each = [Time, "service time", "operating time", "mission time", "time"];
        string[] together =
        [
            "total time in service",
            "total service time",
            "total time",
            "aggregated time in service",
            "cumulative time",
        ];
        return each.Concat(together)
            .Concat(
                Units.SelectMany(unit =>
                    new[]
                    {
                        unit,
                        $"{unit} in service",
                        $"service {unit}",
                        $"operating {unit}",
                        $"{Time} {unit}",
                        $"{unit} per device",
                        $"total {unit}",
                        $"total {unit} in service",
                        $"total operating {unit}",
                        $"device {unit}",
                        $"unit {unit}",
                    }
                )
            );
    }

    private bool Has(string column) => table.Columns.ContainsKey(column);

    private IReadOnlyList<FieldRecord> ReadRows()
    {
        if (!Has(All) && !Has(Never))
        {
            throw new InputException(
                table.Header.Place,
                $"no column counts all the dangerous undetected failures; name one '{All}', or "
                    + $"give both '{Found}' and '{Never}'"
            );
        }

        var problems = new Problems();
        var byKind = table.Rows.ToLookup(row =>
            row.Filled.Any(cell => HeaderText.Key(cell.Text) is "total" or "totals" or "sum" or "grandtotal")
        );
        var rows = byKind[false].Select(row => problems.Try(() => ReadRow(row))).OfType<FieldRecord>().ToList();
        problems.ThrowIfAny();
        var pooled = FieldRecord.Pooled(rows);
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
                table.Header.Place,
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
                : Word().Matches(timeHeader.Text).Select(word => word.Value).Where(word => word is not ("a" or "s"));
        var factors = units
            .Select(unit => Duration.HoursIn(unit.ToLowerInvariant()))
            .OfType<double>()
            .Distinct()
            .ToList();
        if (after.Length == 0 && Scaled().IsMatch(timeHeader.Text))
        {
            throw timeHeader.Refusal(
                $"{Words.Quote(timeHeader.Text)} has a scale in its unit; write the times in plain hours or years"
            );
        }

        if (factors is [var factor])
        {
            return number * factor;
        }

        throw after.Length > 0
            ? cell.Refusal($"{Words.Quote(after)} is not a unit of time; use h, d, months or y")
            : timeHeader.Refusal(
                $"{Words.Quote(timeHeader.Text)} does not say the unit; write it like '{timeHeader.Text} (years)'"
            );
    }

    private string Meaning(string column) =>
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
        var read = table
            .Columns.OrderBy(column => column.Value)
            .Select(column =>
                $"{Words.Quote(HeaderText.Tidy(table.Header[column.Value].Text))} as {Meaning(column.Key)}"
            );
        var unused = table.Unused.Select(cell => Words.Quote(HeaderText.Tidy(cell.Text))).ToList();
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
