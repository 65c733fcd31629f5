using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Permits;
using Parapet.Reports.Documents;
using Parapet.Reports.Permits;

namespace Parapet.Cli.Commands;

internal static class PermitCommand
{
    private const double FinestPrecision = 0.001;
    private const double CoarsestPrecision = 0.5;

    public static Command Create(Terminal terminal)
    {
        var ids = new Argument<string[]>("id")
        {
            Description = "The permits to assess. Default: all that are not closed or rejected.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var method = new Option<string>("--method")
        {
            Description = "Auto is exact, unless that does not apply or simulation would be quicker.",
            DefaultValueFactory = _ => "auto",
        };
        method.AcceptOnlyFromAmong("auto", "exact", "simulate");
        var seed = new TextOption("--seed", "N", "The seed of a simulation (default 1).");
        var precision = new TextOption(
            "--precision",
            "FRACTION",
            "A simulation stops when its 99% interval is this narrow, either side of the value (default 5%)."
        );
        var now = new TextOption(
            "--now",
            "TIME",
            "The present. Isolations that have overrun then count until they are restored, and no remedy lies in the "
                + "past."
        );
        return new StudyCommand(
            "permit",
            "Assess work permits against the barriers and each other.",
            terminal,
            Analyse,
            ids,
            method,
            seed,
            precision,
            now
        );

        IReadOnlyList<AreaResult> Analyse(StudyRun run)
        {
            var parsed = run.Arguments;
            var usual = new PermitOptions();
            var options = usual with
            {
                Method = Enum.Parse<SolveMethod>(parsed.GetRequiredValue(method), ignoreCase: true),
                Now = parsed.Value<DateTimeOffset?>(now, null, text => run.Study.Clock.Parse(text)),
                Seed = parsed.Seed(seed, usual.Seed),
                Precision = parsed.FractionBetween(precision, usual.Precision, FinestPrecision, CoarsestPrecision),
            };
            return [PermitReport.Of(run.Analysis.Permits(parsed.GetValue(ids), options))];
        }
    }
}
