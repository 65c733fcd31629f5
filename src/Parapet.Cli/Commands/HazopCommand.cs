using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;
using Parapet.Reports.Documents;
using Parapet.Reports.Scenarios;
using Parapet.Workspace;
using Parapet.Workspace.Hazop;

namespace Parapet.Cli.Commands;

internal sealed class HazopCommand(Terminal terminal)
{
    private readonly TextOption read = new(
        "--read",
        "FILE.xlsx",
        "First take the team's remarks, rulings and actions from this sheet into the study's files."
    );

    private readonly Notes notesOfReading = new();

    public static Command Create(Terminal terminal)
    {
        var hazop = new HazopCommand(terminal);
        return new StudyCommand(
            "hazop",
            "Draft a HAZOP worksheet from the flowsheet. '--report FILE.xlsx' gives the sheet for the team.",
            terminal,
            hazop.Analyse,
            hazop.read
        )
        {
            Locate = hazop.Locate,
        };
    }

    private IReadOnlyList<AreaResult> Analyse(StudyRun run)
    {
        run.Notes.Add(notesOfReading);
        return HazopReport.Of(run.Analysis.Hazop(run.Plant));
    }

    private StudyFiles Locate(string path, ParseResult parsed)
    {
        if (parsed.GetValue(read) is { } sheet)
        {
            TakeIntoStudy(path, sheet);
        }

        return StudyFiles.OnDisk(path);
    }

    private void TakeIntoStudy(string path, string sheet)
    {
        var study = OpenStudy.FromDisk(path);
        var merge = HazopMerge.Of(study, InputFile.Read(sheet), notesOfReading);
        var before = study.YamlFiles.ToDictionary(file => file.Name, file => file.Sha256);
        var changed = merge.Study.YamlFiles.Where(file => before.GetValueOrDefault(file.Name) != file.Sha256).ToList();
        foreach (var file in changed)
        {
            OutputFile.Write(file.Name, [sheet], stream => stream.Write(file.Bytes));
        }

        var into = changed.Count == 0 ? "the study" : Words.List(changed.Select(file => file.Name));
        terminal.Error.WriteLine($"Took {Words.Count(merge.RowsChanged, "changed row")} from {sheet} into {into}.");
    }
}
