using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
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
        var falseReadings = new TextOption(
            "--false-readings",
            "P",
            "The probability that a reading is false, such as 1% (default 0)."
        );
        var mode = new TextOption("--mode", "NAME", "The operating mode that the plant is in (default normal).");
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
                )
                {
                    FalseReading = run.Arguments.Value(falseReadings, 0, text => Fraction.Parse(text).Value),
                    Mode = run.Arguments.Value<string?>(mode, null, text => text),
                    ObservedPlace = new Place(observed.Name),
                    NormalPlace = new Place(normal.Name),
                    ModePlace = new Place(mode.Name),
                };
                return [DiagnosisReport.Of(run.Analysis.Diagnose(run.Plant, seen))];
            },
            observed,
            normal,
            within,
            falseReadings,
            mode
        );
    }

    private static Duration ParseWindow(string text) =>
        Duration.Parse(text) is { Hours: > 0 } window
            ? window
            : throw new FormatException("the time must be above zero");
}
