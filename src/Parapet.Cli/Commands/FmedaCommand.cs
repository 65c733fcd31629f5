using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Formats.Devices;
using Parapet.Reports.Devices;
using Parapet.Reports.Documents;

namespace Parapet.Cli.Commands;

internal static class FmedaCommand
{
    public static Command Create(Terminal terminal)
    {
        var unit = new Option<string>("--unit")
        {
            Description = "For a bare worksheet: the unit of its rates.",
            HelpName = "FIT|/h|...",
        };
        var sheet = new Option<string>("--sheet")
        {
            Description = "For a bare workbook: the sheet to read.",
            HelpName = "NAME",
        };
        var command = new StudyCommand(
            "fmeda",
            "Find devices' failure rates, SFF and proof test coverage.",
            terminal,
            Analyse,
            unit,
            sheet
        )
        {
            Locate = (path, parsed) => BareWorksheet.Locate(path, parsed.GetValue(unit), parsed.GetValue(sheet)),
        };
        command.Arguments[0].Description = "A study, or a bare worksheet in CSV, TSV, XLSX or XLS.";
        return command;
    }

    private static IReadOnlyList<AreaResult> Analyse(StudyRun run) =>
        run.Study.Devices.Count > 0
            ? [DeviceReport.Of(run.Analysis.Devices(), thorough: true)]
            : throw new InputException(
                $"{run.Study.Name} has no devices; add them under 'devices', or start with 'parapet new device'"
            );
}
