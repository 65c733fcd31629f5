using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Json;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;
using Parapet.Reports.Documents;
using Parapet.Workspace.Imports;

namespace Parapet.Cli.Commands;

/// <summary>Drafts a study, or a part of one, from a P&amp;ID, an equipment list or a permit list.</summary>
internal sealed class ImportCommand : Command
{
    private readonly Argument<string> file = new("file")
    {
        Description = "A DEXPI P&ID (Proteus XML), or a list of equipment or permits (CSV, XLSX).",
    };

    private readonly Option<string> output = new("--out")
    {
        Description = "The YAML file to write, or the folder of a study to add it to.",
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

    private readonly Option<bool> force = new("--force") { Description = "Replace the study file if it exists." };
    private readonly Option<bool> json = new("--json")
    {
        Description = "Print what was read, left out and assumed as JSON, and nothing else.",
    };

    public ImportCommand(Terminal terminal)
        : base("import", "Draft a study from a DEXPI P&ID, an equipment list or a permit list.")
    {
        dates.AcceptOnlyFromAmong("day-first", "month-first");
        Add(file);
        Array.ForEach<Option>(
            [output, dates, zone, table.Sheet, table.Rows, table.Encoding, columns, force, json],
            Add
        );
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        var input = table.Open(parsed.GetRequiredValue(file), parsed);
        var target = Target(parsed.GetRequiredValue(output), input);
        if (File.Exists(target) && !parsed.GetValue(force))
        {
            throw new InputException(
                new Place(target),
                "it exists already; name another file, or add --force to replace it and lose its edits"
            );
        }

        var draft = StudyImport.Run(input, target, ListOptionsOf(parsed));
        OutputFile.WriteText(target, [input.Name], draft.Yaml);
        if (parsed.GetValue(json))
        {
            new ResultDocument(
                [
                    (
                        "import",
                        new
                        {
                            draft.Kind,
                            Study = target,
                            draft.Counts,
                            draft.Columns,
                        }
                    ),
                ],
                draft.Notes
            ).Write(terminal.Output);
        }
        else
        {
            Show(draft, target, terminal);
        }
    }

    private ListOptions ListOptionsOf(ParseResult parsed)
    {
        var chosen = new List<ColumnMapping>();
        foreach (var choice in parsed.GetValue(columns) ?? [])
        {
            chosen.Add(
                choice.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var header]
                    ? new ColumnMapping(key, header)
                    : throw new InputException(
                        $"--column {Words.Quote(choice)}: write it as key=header, such as \"last_tested=Calibrated\""
                    )
            );
        }

        return new ListOptions
        {
            Dates = parsed.GetValue(dates) switch
            {
                "day-first" => DateOrder.DayFirst,
                "month-first" => DateOrder.MonthFirst,
                _ => null,
            },
            Clock = parsed.Value<SiteClock?>(zone, null, SiteClock.ForZone),
            Sheet = parsed.GetValue(table.Sheet),
            Rows = table.RowsWanted(parsed),
            Columns = chosen,
        };
    }

    private static string Target(string given, InputFile input) =>
        Path.GetExtension(given).ToUpperInvariant() switch
        {
            _ when Directory.Exists(given)
                    || Path.EndsInDirectorySeparator(given)
                    || (given.Length > 0 && !Path.HasExtension(given) && !File.Exists(given)) => Path.Combine(
                given,
                Path.GetFileNameWithoutExtension(input.Name).TrimStart('.', '~') + ".yaml"
            ),
            ".YAML" or ".YML" => given,
            _ => throw new InputException(
                $"--out {Words.Quote(given)}: a study is YAML, and no other file is replaced; end the name in .yaml, "
                    + "or name a folder"
            ),
        };

    private static void Show(Draft draft, string target, Terminal terminal) =>
        terminal.Show(screen =>
        {
            var counts = draft.Counts.Select(section => FormattableString.Invariant($"{section.Key}: {section.Value}"));
            screen.Write(new Paragraph($"Wrote {target} ({string.Join(", ", counts)})."));
            if (draft.Columns.Count > 0)
            {
                screen.Write(
                    new Table(
                        "Columns",
                        ["Header", "Read as"],
                        draft.Columns.Select(use => new Cell[] { use.Header, use.ReadAs ?? "not read" })
                    )
                );
            }

            if (draft.Notes.Assumptions.Count > 0)
            {
                screen.Write(new Section("Assumed", [Outline.Of(draft.Notes.Assumptions)]));
            }

            // A list of a thousand rows may have the same thing to say of each.
            var alike = draft.Notes.Warnings.GroupBy(warning => (warning.Code, warning.Message));
            if (draft.Notes.Warnings.Count > 0)
            {
                var lines = alike.Select(same =>
                    $"{Words.List(same.Select(warning => warning.Subject))} [{same.Key.Code}]: {same.Key.Message}"
                );
                screen.Write(
                    new Section($"To check: {Words.Count(draft.Notes.Warnings.Count, "warning")}", [Outline.Of(lines)])
                );
            }

            var next =
                draft.Kind == DraftKind.Drawing
                    ? $"'parapet synth {ShellPaths.Quote(target)}'"
                    : "'parapet check' on the folder of the study";
            screen.Write(new Paragraph($"Next: go through the comments in the draft, then run {next}."));
        });
}
