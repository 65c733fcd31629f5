using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Reports.Plants;

namespace Parapet.Cli.Commands;

internal static class DiagnoseCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string[]> observed = new("--observed")
        {
            Description = "The deviations that are seen, each in quotes, such as \"C2 pressure high\".",
            HelpName = "EVENT",
            Required = true,
            AllowMultipleArgumentsPerToken = true,
        };
        Option<string[]> normal = new("--normal")
        {
            Description = "The variables that are seen to be normal, such as \"C1 level\".",
            HelpName = "VARIABLE",
            AllowMultipleArgumentsPerToken = true,
        };
        var within = new TextOption("--within", "TIME", "How long ago all was last normal (default \"8 h\").");
        return new StudyCommand(
            "diagnose",
            "Rank the likeliest causes of what operators see.",
            terminal,
            run =>
            {
                List<T> Each<T>(Option<string[]> option, Func<string, T> parse) =>
                    [.. (run.Arguments.GetValue(option) ?? []).Select(text => option.Parse(text, parse))];
                var window = run.Arguments.Value(within, Duration.FromHours(8), ParseWindow);
                var seen = new Observations(
                    Each(observed, EventName.Parse),
                    Each(normal, EventName.ParseVariable),
                    window
                );
                return [DiagnosisReport.Of(run.Analysis.Diagnose(run.Plant, seen))];
            },
            observed,
            normal,
            within
        );
    }

    private static Duration ParseWindow(string text) =>
        Duration.Parse(text) is { Hours: > 0 } window
            ? window
            : throw new FormatException("the time must be above zero");
}
