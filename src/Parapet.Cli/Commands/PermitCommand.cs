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
            Description = "Auto is exact where that applies, and otherwise simulates.",
            DefaultValueFactory = _ => "auto",
        };
        method.AcceptOnlyFromAmong("auto", "exact", "simulate");
        var seed = new Option<long>("--seed") { Description = "The seed of a simulation.", HelpName = "n", DefaultValueFactory = _ => 1 };
        var precision = new Option<string>("--precision")
        {
            Description = "A simulation stops when its 99% interval is this narrow, either side of the value.",
            HelpName = "fraction",
            DefaultValueFactory = _ => "5%",
        };
        return new StudyCommand(
            "permit", "Assess work permits against the barriers and each other.", terminal, Analyse, ids, method, seed, precision);

        IReadOnlyList<AreaResult> Analyse(StudyRun run)
        {
            var options = new PermitOptions
            {
                Method = Enum.Parse<SolveMethod>(run.Arguments.GetRequiredValue(method), ignoreCase: true),
                Seed = run.Arguments.GetValue(seed),
                Precision = run.Arguments.FractionBetween(precision, FinestPrecision, CoarsestPrecision),
            };
            return
            [
                PermitReport.Of(PermitAssessment.Run(run.Study.Site, run.Notes, run.Arguments.GetValue(ids), options, run.Study.Hazards)),
            ];
        }
    }
}
