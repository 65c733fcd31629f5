using System.Xml.Linq;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Permits;

/// <summary>A permit's metrics against the failure rate of one item (Montecchi et al., Figures 14 and 15).</summary>
internal static class SensitivityChart
{
    public static XElement Draw(Sensitivity sensitivity)
    {
        var metrics = sensitivity.Points[0].Metrics;

        // Every second curve is dashed, since metrics often coincide.
        var series = metrics.Select(
            (metric, i) =>
                new Series(
                    metric.Name,
                    [.. sensitivity.Points.Select(point => (point.FailureRate.PerHour, point.Metrics[i].Value))],
                    Marked: true,
                    Dashed: i % 2 == 1
                )
        );
        return new LineChart(
            $"The metrics against the failure rate of {sensitivity.Equipment}",
            new Axis(
                $"Failure rate of {sensitivity.Equipment} (/h); the study gives "
                    + $"{Words.Scientific(sensitivity.Nominal.PerHour)}",
                Log: true
            ),
            new Axis("Probability during the work", Log: true),
            [.. series]
        )
        {
            Levels =
            [
                .. metrics
                    .Where(metric => metric.Limit > 0)
                    .GroupBy(metric => metric.Limit ?? 0)
                    .Select(group => new Level(
                        $"limit of {Words.List(group.Select(metric => metric.Name))}",
                        group.Key
                    )),
            ],
        }.Draw();
    }
}
