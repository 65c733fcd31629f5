using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Plants;
using Parapet.Core.Plants.Analysis;
using Parapet.Reports.Plants;

namespace Parapet.Cli.Commands;

internal static class ChainsCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> only =
            new("--event") { Description = "Only the chains of this ordered event, such as \"C2 pressure high\".", HelpName = "EVENT" };
        return new StudyCommand("chains", "List a plant's cause chains with their orders, for review.", terminal, run =>
        {
            var wanted = run.Arguments.GetValue(only) is { } text ? only.Parse(text, EventName.ParseDeviation) : null;
            return [ChainReport.Of(ChainReview.Of(run.Plant, run.Notes, wanted))];
        }, only);
    }
}
