using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Plants.Model;
using Parapet.Core.Quantities;
using Parapet.Reports.Plants.Dynamics;

namespace Parapet.Cli.Commands;

internal static class SimulateCommand
{
    private const double UsualHours = 24;

    public static Command Create(Terminal terminal)
    {
        var fail = new Option<string[]>("--fail")
        {
            Description =
                "The failures that happen at the start, each in quotes, such as \"LC1 failed-high\". Repeatable.",
            HelpName = "EVENT",
            AllowMultipleArgumentsPerToken = true,
        };
        var length = new TextOption("--for", "TIME", "How long to run, up to a year (default \"24 h\").");
        return new StudyCommand(
            "simulate",
            "Show what a sized plant does after some failures.",
            terminal,
            run =>
            {
                List<EventName> failures =
                [
                    .. (run.Arguments.GetValue(fail) ?? []).Select(text => fail.Parse(text, EventName.Parse)),
                ];
                var duration = run.Arguments.Value(length, Duration.FromHours(UsualHours), ParseLength);
                return [SimulationReport.Of(run.Analysis.Simulate(run.Plant, failures, duration))];
            },
            fail,
            length
        );
    }

    private static Duration ParseLength(string text) =>
        Duration.Parse(text) is { Hours: > 0, Years: <= 1 } length
            ? length
            : throw new FormatException("write a time above zero, of at most a year");
}
