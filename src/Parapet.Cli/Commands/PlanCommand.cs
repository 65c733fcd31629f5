using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Reports.Functions;

namespace Parapet.Cli.Commands;

internal static class PlanCommand
{
    public static Command Create(Terminal terminal) =>
        new StudyCommand(
            "plan",
            "Find the cheapest test intervals that meet every function's target over the useful life.",
            terminal,
            run => [CheapestPlanReport.Of(run.Analysis.CheapestTestPlan())]
        );
}
