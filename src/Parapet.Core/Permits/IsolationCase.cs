using Parapet.Core.Quantities;

namespace Parapet.Core.Permits;

internal sealed record MetricValue(string Name, double Value, double? Limit);

/// <summary>A permit's metrics under another plan of isolations.</summary>
internal sealed record IsolationCase(string Label, IReadOnlyList<MetricValue> Metrics);

/// <summary>
/// A permit's metrics against the failure rate of one item, whose stated rate is <paramref name="Nominal"/>.
/// </summary>
internal sealed record Sensitivity(string Equipment, Rate Nominal, IReadOnlyList<SensitivityPoint> Points);

internal sealed record SensitivityPoint(Rate FailureRate, IReadOnlyList<MetricValue> Metrics);
