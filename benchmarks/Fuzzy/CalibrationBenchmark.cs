using Parapet.Benchmarks.Harness;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Fis;

namespace Parapet.Benchmarks.Fuzzy;

internal sealed class CalibrationBenchmark : IBenchmark
{
    public string Name => "fuzzy-fit";

    public string Description =>
        "The fuzzy system's error on the paper's datasets, in sample and with each left out of the fit. It takes "
        + "minutes.";

    public void Run(Bench bench)
    {
        var valve = PaperValve.With(RevealingSystems.BuiltIn);
        var inSample = DeviceAnalysis.Run(valve, AnalysisContext.Default).Tests;
        var leftOut = valve
            .Opinions.Select(opinion =>
            {
                var others = valve
                    .Opinions.Where(other => other != opinion)
                    .Select(valve.InOpinion)
                    .Select(rated => rated with { Parts = [rated.Parts[0] with { Opinions = [] }] });
                return PaperValve
                    .With(
                        new FuzzyFmeda(
                            Calibration.Run(others.SelectMany(Calibration.SamplesOf), AnalysisContext.Default)
                        )
                    )
                    .InOpinion(opinion);
            })
            .ToList();
        Bench.Table(
            ["Test", "Fit", "RMSE (FIT)", "R²", "Worst gap (points)"],
            PaperValve
                .Tests.Select(paper => paper.Test.Name)
                .SelectMany(test =>
                    new[]
                    {
                        Row(test, "in sample", inSample[test].Opinions.Values),
                        Row(
                            test,
                            "dataset left out",
                            leftOut.Select(device => CoverageAnalysis.Of(device, test, AnalysisContext.Default))
                        ),
                    }
                )
        );

        var gap = Calibration.Gap(RevealingSystems.BuiltIn);
        var again =
            FisWriter.Write(Calibration.Run(Calibration.SamplesOf(valve), AnalysisContext.Default))
            == FisWriter.Write(RevealingSystems.BuiltIn.System);
        Console.WriteLine(
            $"For any one row, fuzzy minus crisp coverage is from {Words.Number(100 * gap.Low)} to "
                + $"{Words.Number(100 * gap.High)} points."
        );
        Console.WriteLine(
            $"Calibrating again on all seven datasets gives "
                + $"{(again ? "exactly the built-in system" : "a system that differs from the built-in one")}.\n"
        );
    }

    private static string[] Row(string test, string fit, IEnumerable<Coverage> opinions) =>
        FitQuality.Of(opinions) is var (rmse, rSquared, gap)
            ? [test, fit, Words.Number(rmse, 2), Words.Number(rSquared, 4), Words.Number(100 * gap, 2)]
            : [test, fit];
}
