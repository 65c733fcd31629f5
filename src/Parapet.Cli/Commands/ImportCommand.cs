using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Imports;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;
using Parapet.Reports.Documents;
using Parapet.Reports.Imports;
using Parapet.Workspace.Imports;

namespace Parapet.Cli.Commands;

/// <summary>Drafts a study, or a part of one, from a P&amp;ID or a table.</summary>
internal sealed class ImportCommand : Command
{
    private readonly Argument<string> file = new("file")
    {
        Description =
            "A DEXPI P&ID (Proteus XML), or a table (CSV, XLSX, XLS, ODS): a HAZOP, a LOPA, a register of functions, "
            + "an instrument index, or a list of certificates, equipment, areas or permits.",
    };

    private readonly Option<string> output = new("--out")
    {
        Description = "The YAML file to write or update, or the folder of a study to add it to.",
        HelpName = "STUDY",
        Required = true,
    };

    private readonly Option<string> dates = new("--dates")
    {
        Description = "How to read a date such as 01/02/2027. Without it, such dates are refused.",
    };

    private readonly Option<string> zone = new("--time-zone")
    {
        Description = "The zone of the list's times, such as Europe/Oslo.",
        HelpName = "ZONE",
    };

    private readonly ImportTableOptions table = new();

    private readonly Option<string[]> columns = new("--column")
    {
        Description = "Read a column as this key; with no header, read none as it. Repeatable.",
        HelpName = "KEY=HEADER",
    };

    private readonly Option<string[]> units = new("--unit")
    {
        Description = "The unit of a key whose column names none, such as frequency=/y. Repeatable.",
        HelpName = "KEY=UNIT",
    };

    private readonly Option<string> kind = new("--kind") { Description = "What the table is, if its header misleads." };
    private readonly TextOption index = new(
        "--index",
        "FILE",
        "An instrument index, with the model of each tag of a register."
    );
    private readonly TextOption mapping = new("--mapping", "FILE", "Read the table as this saved mapping says.");
    private readonly TextOption saveMapping = new(
        "--save-mapping",
        "FILE",
        "Write how the table was read, to correct and use again."
    );
    private readonly Option<bool> force = new("--force")
    {
        Description = "Replace the study file if it exists, and lose its edits.",
    };
    private readonly Option<bool> json = new("--json")
    {
        Description = "Print what was read, left out and assumed as JSON, and nothing else.",
    };

    public ImportCommand(Terminal terminal)
        : base("import", "Draft or update a study from a P&ID, a worksheet, a register or a list.")
    {
        dates.AcceptOnlyFromAmong("day-first", "month-first");
        kind.AcceptOnlyFromAmong([.. ListKind.All.Select(each => each.Name)]);
        Add(file);
        Array.ForEach<Option>(
            [output, dates, zone, table.Sheet, table.Rows, table.Encoding, kind, columns, units],
            Add
        );
        Array.ForEach<Option>([index, mapping, saveMapping, force, json], Add);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static string Target(string given, InputFile input)
    {
        var looksLikeFolder =
            Path.EndsInDirectorySeparator(given)
            || (given.Length > 0 && !Path.HasExtension(given) && !File.Exists(given));
        if (Directory.Exists(given) || looksLikeFolder)
        {
            return Path.Combine(given, Path.GetFileNameWithoutExtension(input.Name).TrimStart('.', '~') + ".yaml");
        }

        return IsYaml(given)
            ? given
            : throw new InputException(
                $"--out {Words.Quote(given)}: a study is YAML, and no other file is replaced; end the name in .yaml, "
                    + "or name a folder"
            );
    }

    private static bool IsYaml(string path) => Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML";

    private static List<KeyValuePair<string, string>> Pairs(Option<string[]> option, ParseResult parsed, string form)
    {
        var pairs = new List<KeyValuePair<string, string>>();
        foreach (var text in parsed.GetValue(option) ?? [])
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
            {
                throw new InputException($"{option.Name} {Words.Quote(text)}: write it as {form}");
            }

            pairs.Add(new(key, value));
        }

        return pairs;
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        var input = InputFile.Read(parsed.GetRequiredValue(file));
        var target = Target(parsed.GetRequiredValue(output), input);
        var saved = parsed.GetValue(mapping) is { } path ? ImportMapping.Read(InputFile.Read(path)) : null;
        var mappingPath = MappingPath(parsed, target);
        var import = new StudyImport(input, target)
        {
            Mapping = (saved ?? new ImportMapping()).With(MappingGiven(parsed)),
            IsMappingWhole = saved is not null,
            Index = parsed.GetValue(index) is { } indexPath ? InputFile.Read(indexPath) : null,
            Replaces = parsed.GetValue(force),
        };
        var result = import.Run(terminal.Context);
        string[] inputs = [input.Name, import.Index?.Name ?? input.Name];
        if (mappingPath is not null)
        {
            var text = result.Mapping?.ToText()
                ?? throw new InputException("--save-mapping is for a table, and this is a drawing");
            OutputFile.WriteText(mappingPath, inputs, text);
        }

        OutputFile.WriteText(target, inputs, result.Yaml);
        terminal.ClearProgress();
        if (parsed.GetValue(json))
        {
            ImportReport.ToJson(result, target).Write(terminal.Output);
            return;
        }

        var next =
            result.Draft.Kind == DraftKind.Drawing
                ? $"'parapet synth {ShellPaths.Quote(target)}'"
                : "'parapet check' on the folder of the study";
        terminal.Show(screen =>
        {
            foreach (var block in ImportReport.Blocks(result, target))
            {
                screen.Write(block);
            }

            screen.Write(new Paragraph($"Next: go through the comments in the draft, then run {next}."));
        });
    }

    // A YAML file in the study's folder would be read as a part of the study, and a mapping may hold corrections.
    private string? MappingPath(ParseResult parsed, string target)
    {
        if (parsed.GetValue(saveMapping) is not { Length: > 0 } path)
        {
            return null;
        }

        var full = Path.GetFullPath(path);
        if (IsYaml(path) && Path.GetDirectoryName(full) == Path.GetDirectoryName(Path.GetFullPath(target)))
        {
            throw new InputException(
                new Place(path),
                "it would be read as a part of the study; end its name in .mapping"
            );
        }

        var isTheOneRead = parsed.GetValue(mapping) is { } read && Path.GetFullPath(read) == full;
        return File.Exists(path) && !isTheOneRead && !parsed.GetValue(force)
            ? throw new InputException(
                new Place(path),
                "it exists already; name another file, or give it as --mapping too"
            )
            : path;
    }

    private ImportMapping MappingGiven(ParseResult parsed)
    {
        // A wrong value is refused here, under the name of its option.
        table.RowsWanted(parsed);
        table.EncodingNamed(parsed);
        parsed.Value<SiteClock?>(zone, null, SiteClock.ForZone);
        var settings = new Dictionary<string, string>();
        foreach (var option in new[] { kind, table.Sheet, table.Rows, table.Encoding, dates, zone })
        {
            if (parsed.GetValue(option) is { } value)
            {
                settings[option.Name.TrimStart('-').Replace('-', '_')] = Names.Canonical(value);
            }
        }

        var chosen = Pairs(columns, parsed, "key=header, such as \"last_tested=Calibrated\"");
        var stated = Pairs(units, parsed, "key=unit, such as frequency=/y");
        return new ImportMapping
        {
            Settings = settings,
            Columns = chosen.ConvertAll(pair => new ColumnMapping(pair.Key, pair.Value)),
            Units = stated.GroupBy(pair => pair.Key).ToDictionary(same => same.Key, same => same.Last().Value),
        };
    }
}
