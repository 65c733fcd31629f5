using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Formats.Json;
using Parapet.Formats.Studies;
using Parapet.Workspace;

namespace Parapet.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("study") { Description = "A YAML file, or a folder of them." };
        var set = new SetOption();
        var json = new Option<bool>("--json") { Description = "Print the warnings as JSON, and nothing else." };
        var command = new Command("check", "Validate a study, and list every problem at once. Nothing is calculated.")
        {
            path,
            set,
            json,
        };
        command.SetAction(parsed =>
        {
            var study = OpenStudy.ForOneRun(StudyFiles.OnDisk(parsed.GetRequiredValue(path)), set.Read(parsed));
            var notes = study.Check();
            if (parsed.GetValue(json))
            {
                new ResultDocument([], notes).Write(terminal.Output);
                return;
            }

            terminal.WriteLine(
                $"{study.Study.Name}: no errors in the input. 'parapet assess' says whether the targets are met."
            );
            terminal.Show(screen => notes.Warnings.ToList().ForEach(screen.Write));
        });
        return command;
    }
}
