using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Reports.Plants;

namespace Parapet.Cli.Commands;

internal static class ChainsCommand
{
    public static Command Create(Terminal terminal)
    {
        var only = new TextOption(
            "--event",
            "EVENT",
            "Only the chains of this ordered event, such as \"C2 pressure high\"."
        );
        return new StudyCommand(
            "chains",
            "List a plant's cause chains with their orders, for review.",
            terminal,
            run =>
            {
                var wanted = run.Arguments.Value(only, null, EventName.ParseDeviation);
                return ChainReport.Of(run.Analysis.Chains(run.Plant, wanted, new Place(only.Name)));
            },
            only
        );
    }
}
