using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Reports.Studies;
using Parapet.Workspace;
using Parapet.Workspace.Comparing;

namespace Parapet.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var oldPath = new Argument<string>("old") { Description = "The study before the change." };
        var newPath = new Argument<string>("new")
        {
            Description = "The study after it, to which --set applies. Default: the old one.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var set = new SetOption();
        var command = new Command("compare", "Say which results and verdicts a change to a study moved.")
        {
            oldPath,
            newPath,
            set,
        };
        var output = new OutputOptions(command);
        command.SetAction(parsed =>
        {
            var before = StudyFiles.OnDisk(parsed.GetRequiredValue(oldPath));
            var after = StudyFiles.OnDisk(parsed.GetValue(newPath) ?? parsed.GetRequiredValue(oldPath));
            var settings = set.Read(parsed);
            if (parsed.GetValue(newPath) is null && settings.Count == 0)
            {
                throw new InputException(
                    "there is nothing to compare the study with; name its new version too, or give --set"
                );
            }

            var comparison = StudyComparison.Between(
                OpenStudy.Of(before),
                OpenStudy.Of(after).With(settings),
                terminal.Context
            );
            return output.Deliver(ComparisonReport.Of(comparison), parsed, terminal);
        });
        return command;
    }
}
