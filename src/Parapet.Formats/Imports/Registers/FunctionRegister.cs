using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Registers;

/// <summary>
/// Reads a register of safety functions. Its subsystems may stand across the columns, or down the rows as in an
/// instrument index. All subsystems of a function are in series.
/// </summary>
internal sealed class FunctionRegister(ListSource source)
{
    public const int MostChannels = 64;

    private static readonly WordMeaning[] Demands =
    [
        new("low", "lowdemand lowdemandmode ld niedrig"),
        new("high", "highdemand highdemandmode hd hoch"),
        new("continuous", "continuousmode kontinuierlich"),
    ];

    private static readonly WordMeaning[] Directions =
    [
        new("high", "h hh hi highhigh rising max"),
        new("low", "l ll lo lowlow falling min"),
    ];

    private static readonly WordMeaning[] Actions =
    [
        new("de-energise", "deenergize deenergisetotrip deenergizetotrip deenergised deenergized dtt det ruhestrom"),
        new("energise", "energize energisetotrip energizetotrip energised energized ett arbeitsstrom"),
    ];

    private readonly Notes notes = source.Notes;
    private readonly KnownDevices devices = new(source);
    private readonly OrderedDictionary<string, FunctionRows> functions = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Whether it is an index of instruments, whose first columns are about the tag and not the function.
    /// </summary>
    private bool IsIndex => source.Table.HeadingOf("tags")?.Column < source.Table.HeadingOf("function")?.Column;

    public DraftKeys Read()
    {
        source.Figures.StandIn(
            RegisterColumns
                .All.Select(column => column.Key)
                .Where(key => key.Mentions("beta interval coverage mttr time pfd rrf rate"))
        );
        SettleDoubtfulColumns();
        ReadRows();
        var entries = new DraftKeys();
        var problems = new Problems();
        foreach (var function in functions.Values)
        {
            problems.Try(() =>
                entries.Entry(function.Name, Write(function), IsIndex ? null : source.Leftovers(function.Rows[0]))
            );
        }

        problems.ThrowIfAny();
        return entries.Count > 0
            ? new DraftKeys().Map("functions", entries)
            : throw new InputException(source.Table.Header.Bottom.Place, "no row under this header names a function");
    }

    private void SettleDoubtfulColumns()
    {
        var table = source.Table;
        if (
            table.HeadingOf("process_safety_time") is { } pst
            && pst.Key.StartsWith("pst", StringComparison.Ordinal)
            && !table.IsChosen(pst)
        )
        {
            var hours = source.Rows.Select(row => HoursIn(row, pst)).Max();
            if (hours >= 7 * 24 && !table.Has("partial_stroke_interval"))
            {
                table.Reassign(pst, "partial_stroke_interval");
            }
            else if (hours > 1)
            {
                throw pst.Cell.Refusal(
                    $"{Words.Quote(pst.Name)} could be the process safety time or the interval of a partial stroke "
                        + "test; "
                        + $"choose with --column \"process_safety_time={table.NameToChoose(pst)}\" or "
                        + $"\"partial_stroke_interval={table.NameToChoose(pst)}\""
                );
            }
        }

        // With no calculated PFD beside it, a plain RRF is what the function must give.
        if (
            table.HeadingOf("sheet_rrf") is { Key: "rrf" } rrf
            && !table.IsChosen(rrf)
            && !table.HasAny("sheet_pfd", "target_rrf")
        )
        {
            table.Reassign(rrf, "target_rrf");
        }

        // An index describes each instrument, and not its function.
        if (
            IsIndex
            && table.HeadingOf("description") is { } description
            && !description.Key.Mentions("sif function")
            && !table.IsChosen(description)
        )
        {
            table.Release(description);
        }
    }

    private double HoursIn(SheetRow row, Heading heading) =>
        source.Figures.TrySplit(row[heading.Column]) is not null
        && source.Figures.Duration(row, "process_safety_time") is { } time
            ? Duration.Parse(time).Hours
            : 0;

    private void ReadRows()
    {
        var reader = new PartReader(source, devices);
        var unassigned = new List<SheetRow>();
        List<FunctionRows> current = [];
        bool IsCaption(SheetRow row) => source.IsCaption(row, "function") || ListCells.IsSignature(row);
        source.ForEachRow(
            "function",
            row =>
            {
                var cell = source[row, "function"];
                if (cell.IsEmpty() && (IsIndex || !cell.IsBlank))
                {
                    unassigned.Add(row);
                    return;
                }

                if (!cell.IsBlank || current.Count == 0)
                {
                    // An instrument may serve several functions.
                    var names =
                        source.Table.Has("tags") && !cell.IsBlank
                            ? TagText.Expand(cell.Text)
                            : [source.NameOf(row, "function")];
                    current = names.ConvertAll(Named);
                }

                foreach (var function in current)
                {
                    function.Rows.Add(row);
                    function.Parts.AddRange(reader.Read(row, function.Rows[0], function.Name));
                }
            },
            IsCaption
        );
        if (unassigned.Count > 0)
        {
            notes.Warn(
                ListWarning.NotMapped,
                SheetRows.Describe(unassigned),
                "No function is named there, so they are left out.",
                unassigned[0].Place
            );
        }
    }

    private FunctionRows Named(string name)
    {
        functions.TryAdd(name, new FunctionRows(name, [], []));
        return functions[name];
    }

    private DraftKeys Write(FunctionRows function)
    {
        // What describes the function may stand in any of its rows.
        string? First(Func<SheetRow, string, string?> read, string key) =>
            function.Rows.Select(row => read(row, key)).FirstOrDefault(value => value is not null);
        string? Texts(string key) =>
            string.Join("; ", function.Rows.Select(row => source.Text(row, key)).OfType<string>().Distinct());
        string? Only(Func<SheetRow, string, string?> read, string key) => OneValue(function, read, key);
        var figures = source.Figures;
        var target = new DraftKeys()
            .Yaml("sil", Only(TargetSil, "target_sil"))
            .Yaml("pfd", Only(figures.Fraction, "target_pfd"))
            .Yaml(
                "rrf",
                Only(
                    (row, key) =>
                        figures.Number(row, source.Table.HeadingOf(key)) is > 1 and var rrf
                            ? ListFigures.Write(rrf)
                            : null,
                    "target_rrf"
                )
            )
            .Yaml("pfh", Only(figures.Rate, "target_pfh"));
        var keys = new DraftKeys { IsBlock = true }
            .Text("description", First(source.Text, "description"))
            .Map("target", target)
            .Yaml("demand", Only((row, key) => Word(row, key, Demands), "demand"))
            .Text("hazard", Texts("hazard"))
            .Text("safe_state", Texts("safe_state"))
            .Text("trip_point", string.Join("; ", function.Rows.Select(TripPoint).OfType<string>().Distinct()))
            .Text("bypass", Texts("bypass"))
            .Text("reset", Texts("reset"))
            .Yaml("process_safety_time", Only(figures.Duration, "process_safety_time"))
            .Yaml("response_time", ResponseTime(function))
            .Yaml("demand_rate", Only(figures.Rate, "demand_rate"))
            .Yaml("spurious_trip_target", Only(figures.Rate, "spurious_trip_target"))
            .Yaml("mission_time", Only(figures.Duration, "mission_time"))
            .Yaml(
                "last_tested",
                function.Rows.Select(row => source.Dates.Day(source[row, "last_tested"])).Min(StringComparer.Ordinal)
            );
        foreach (var row in function.Rows)
        {
            source.NoteResult(row, "sheet_sil", StatedMeasure.AchievedSil, function.Name);
            source.NoteResult(row, "sheet_rrf", StatedMeasure.AchievedRrf, function.Name);
        }

        return keys.Map("subsystems", Subsystems(function));
    }

    private DraftKeys Subsystems(FunctionRows function)
    {
        var parts = new PartJoining(source, function.Name).Join(function.Parts);
        var writer = new PartWriter(devices, function.Name, notes);
        var subsystems = new DraftKeys { IsBlock = true };
        string?[] order = [RegisterColumns.Sensor, RegisterColumns.Logic, RegisterColumns.FinalElement, null];
        var withPfd = function.Rows.FindAll(row => !row[source.Table.HeadingOf("sheet_pfd")?.Column].IsBlank);
        foreach (var part in parts.OrderBy(part => Array.IndexOf(order, part.Role)))
        {
            var name = subsystems.FreeName(part.Role?.Replace('-', ' ') ?? "subsystem");
            var keys = writer.Write(part);
            var rows = part.Prefix.Length > 0 ? function.Rows : [part.Row];
            keys.Yaml("trip", part.Role == RegisterColumns.Sensor ? Word(part.Row, "trip", Directions) : null);
            keys.Yaml(
                "action",
                part.Role == RegisterColumns.FinalElement
                    ? rows.Prepend(part.Row)
                        .Append(function.Rows[0])
                        .Select(row => Word(row, "action", Actions))
                        .FirstOrDefault(word => word is not null)
                    : null
            );
            subsystems.Entry(name, keys);
            if (part.Prefix.Length > 0 || withPfd.Count > 1)
            {
                source.NoteResult(part.Row, part.Prefix + "sheet_pfd", StatedMeasure.PfdAvg, function.Name, name);
            }
        }

        if (withPfd.Count == 1 || !source.Table.Has("tags"))
        {
            withPfd.ForEach(row => source.NoteResult(row, "sheet_pfd", StatedMeasure.PfdAvg, function.Name));
        }

        NoteShape(function, parts);
        return subsystems;
    }

    private void NoteShape(FunctionRows function, List<RegisterPart> parts)
    {
        string[] roles = [RegisterColumns.Sensor, RegisterColumns.Logic, RegisterColumns.FinalElement];
        var missing = roles
            .Where(role => !parts.Exists(part => part.Role == role))
            .Select(role => role.Replace('-', ' '))
            .ToList();
        if (missing.Count > 0)
        {
            var message =
                $"The list gives it no {Words.List(missing, "or")} subsystem, so its PFD lacks that part, which is "
                + "optimistic.";
            notes.Warn("subsystem-missing", function.Name, message, function.Rows[0].Place);
        }

        if (parts.CountBy(part => part.Role ?? "").Any(same => same.Value > 1))
        {
            notes.Assume("Several subsystems of one role must all work. That is cautious where one of them is enough.");
        }
    }

    // Rows of single instruments may each give their own, and those add up.
    private string? ResponseTime(FunctionRows function)
    {
        var times = function
            .Rows.Where(row => !source[row, "response_time"].Value.IsSpanned)
            .Select(row => source.Figures.Duration(row, "response_time"))
            .OfType<string>()
            .ToList();
        if (times.Distinct().Count() <= 1 && !IsIndex)
        {
            return times.FirstOrDefault();
        }

        var slowest = function
            .Parts.GroupBy(part => part.Role)
            .Select(role =>
                role.Max(part =>
                    source.Figures.Duration(part.Row, "response_time") is { } time ? Duration.Parse(time).Hours : 0
                )
            );
        return times.Count == 0 ? null : $"{ListFigures.Write(Math.Round(3600 * slowest.Sum(), 6))} s";
    }

    private string? TripPoint(SheetRow row)
    {
        var text = source.Text(row, "trip_point");
        var unit = HeaderUnits.In(source.Table.HeadingOf("trip_point")?.Name ?? "");
        return text is not null && !text.Any(char.IsLetter) ? $"{text} {unit}".TrimEnd() : text;
    }

    private string? OneValue(FunctionRows function, Func<SheetRow, string, string?> read, string key)
    {
        string? found = null;
        foreach (var row in function.Rows)
        {
            var value = read(row, key);
            if (value is not null && (found ??= value) != value)
            {
                throw source[row, key]
                    .Refusal($"{function.Name} has {Words.Quote(found)} in an earlier row; make them agree");
            }
        }

        return found;
    }

    private string? TargetSil(SheetRow row, string key)
    {
        var cell = source[row, key];
        if (cell.IsEmpty())
        {
            return null;
        }

        var sil = cell.Sil() ?? throw cell.Refusal($"{Words.Quote(cell.Text)} is no SIL; write one from 1 to 4");
        return sil == 0 ? null : ListFigures.Write(sil);
    }

    private string? Word(SheetRow row, string key, WordMeaning[] known) =>
        source[row, key].IsEmpty()
            ? null
            : source[row, key].Meaning(known, $"known {key}", $", or leave the column out with --column {key}=");

    private sealed record FunctionRows(string Name, List<SheetRow> Rows, List<RegisterPart> Parts);
}
