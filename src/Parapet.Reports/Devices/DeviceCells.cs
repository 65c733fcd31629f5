using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Devices;

/// <summary>Cells and tables that both the summary and a device's own section use.</summary>
internal static class DeviceCells
{
    public static Cell Fit(Rate? rate) => Cell.Number(rate?.Fit, 4);

    public static Cell Fit(FailureMode mode) =>
        mode.LeastRate == mode.Rate
            ? Fit(mode.Rate)
            : $"{Words.Number(mode.LeastRate.Fit, 4)} to {Words.Number(mode.Rate.Fit, 4)}";

    public static Cell Percent(Interval share) =>
        share.IsExact ? Cell.Percent(share.Low) : $"{Words.Percent(share.Low)} to {Words.Percent(share.High)}";

    public static Cell Fuzzy(Coverage coverage) =>
        coverage.FuzzyPtcRange is [var least, var most]
            ? Percent(new Interval(least, most))
            : Cell.Percent(coverage.FuzzyPtc);

    public static Table Coverage(IReadOnlyList<DeviceResult> results, bool withDevice)
    {
        var withSpread = results.Any(result => result.Opinions.Count > 0);
        string[] columns = ["Device", "Test", "Coverage", "Band", "Fuzzy coverage", "Among the opinions"];
        var first = withDevice ? 0 : 1;
        var shown = first..(withSpread ? ^0 : ^1);
        return new Table(
            "Proof test coverage",
            columns[shown],
            results.SelectMany(result =>
                result.Tests.Select(test =>
                    new Cell[]
                    {
                        Anchor.Link("device", result.Device.Name),
                        test.Key,
                        Cell.Percent(test.Value.Ptc),
                        Cell.Percent(test.Value.Band),
                        Fuzzy(test.Value),
                        test.Value.Spread is [var least, var most] ? Percent(new Interval(least, most)) : Cell.None,
                    }[shown]
                )
            )
        );
    }
}
