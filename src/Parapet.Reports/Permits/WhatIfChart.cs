using System.Xml.Linq;
using Parapet.Core.Permits;

namespace Parapet.Reports.Permits;

/// <summary>A permit's metrics under each plan of isolations (Montecchi et al., Figure 13).</summary>
internal static class WhatIfChart
{
    public static XElement Draw(IReadOnlyList<IsolationCase> cases) =>
        MetricsChart.Draw(
            "The metrics under other plans of isolations",
            [
                .. cases.SelectMany(plan =>
                    plan.Metrics.Select(metric => new MetricRow(
                        metric.Name,
                        metric.Value,
                        metric.Limit,
                        metric.Value > metric.Limit,
                        Group: plan.Label
                    ))
                ),
            ]
        );
}
