using Parapet.Core.Execution;
using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>Works out a device's rates, safe failure fraction and coverages.</summary>
internal static class DeviceAnalysis
{
    public static DeviceResult Run(Device device, AnalysisContext context)
    {
        var classified = device.Classify()?.Rates;
        List<ClassifiedRates> cases = classified is not null
            ? [classified]
            : [device.Classify(Direction.Low)!.Rates, device.Classify(Direction.High)!.Rates];
        var opinions = device.Opinions.ToDictionary(name => name, device.InOpinion);
        var tests = new Dictionary<string, TestResult>();
        foreach (var test in device.TestNames)
        {
            var byOpinion = opinions.ToDictionary(
                rated => rated.Key,
                rated => CoverageAnalysis.Of(rated.Value, test, context)
            );
            tests[test] = new TestResult(CoverageAnalysis.Of(device, test, context), byOpinion);
        }

        return new DeviceResult(
            device,
            device.Rates,
            classified,
            cases.Min(rates => rates.Sff),
            cases.Min(rates => rates.Sff2000),
            cases.Min(rates => rates.Dc),
            tests,
            opinions.ToDictionary(rated => rated.Key, rated => rated.Value.Rates),
            UnrevealedIn(device)
        )
        {
            WorstDu = Rate.FromPerHour(cases.Max(rates => rates.Du.PerHour)),
        };
    }

    // Coverages nest, so the best test of each row says all that is revealed of it.
    private static List<Unrevealed> UnrevealedIn(Device device)
    {
        var rows = new List<Unrevealed>();
        foreach (var (part, mode) in device.DuRows)
        {
            var best = 0.0;
            foreach (var test in part.Tests)
            {
                best = Math.Max(best, test.Reveals(mode).Low);
            }

            var hidden = mode.Rate * (1 - best);
            if (hidden.PerHour > 0)
            {
                rows.Add(new Unrevealed(part.Name, mode.Name, hidden, mode.Place));
            }
        }

        return [.. rows.OrderByDescending(row => row.Rate.PerHour)];
    }
}
