using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Reports.Devices;
using Parapet.Reports.Documents;
using Parapet.Workspace.Imports;

namespace Parapet.Cli.Commands;

internal static class FmedaCommand
{
    public static Command Create(Terminal terminal)
    {
        var unit = new TextOption("--unit", "FIT|/h|...", "For a bare worksheet: the unit of its rates.");
        var table = new ImportTableOptions();
        TextOption[] options = [unit, table.Sheet, table.Rows, table.Encoding];
        var listNotes = new Notes();
        var command = new StudyCommand(
            "fmeda",
            "Find devices' failure rates, SFF and proof test coverage.",
            terminal,
            run => Analyse(run, listNotes),
            [.. options]
        )
        {
            Locate = (path, parsed) =>
            {
                // A wrong value is refused here under its option's name, and not under that of a key.
                table.RowsWanted(parsed);
                table.EncodingNamed(parsed);
                var source = DeviceSource.Locate(path, KeysGiven(options, parsed));
                listNotes = source.Notes;
                return source.Files;
            },
        };
        command.Arguments[0].Description =
            "A study, or a bare worksheet or list of certificates in CSV, XLSX, XLS or ODS.";
        return command;
    }

    private static Dictionary<string, string> KeysGiven(TextOption[] options, ParseResult parsed)
    {
        var keys = new Dictionary<string, string>();
        foreach (var option in options)
        {
            if (parsed.GetValue(option) is { } value)
            {
                keys[option.Name.TrimStart('-')] = value;
            }
        }

        return keys;
    }

    private static IReadOnlyList<AreaResult> Analyse(StudyRun run, Notes listNotes)
    {
        run.Notes.Add(listNotes);
        return run.Study.Devices.Count > 0
            ? [DeviceReport.Of(run.Analysis.Devices(), thorough: true)]
            : throw new InputException(
                $"{run.Study.Name} has no devices; add them under 'devices', or start with 'parapet new device'"
            );
    }
}
