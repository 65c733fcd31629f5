using Parapet.Core.Findings;
using Parapet.Core.Nets;

namespace Parapet.Core.Permits.Advice;

/// <summary>A probability beside its limit: a barrier's metric, or a hazard of the plant.</summary>
internal abstract record RiskFigure(Estimate Estimate, double? Limit)
{
    /// <summary>An interval that straddles the limit cannot show that it holds.</summary>
    public virtual bool Exceeded => (Estimate.IsExact ? Estimate.Value : Estimate.High) > Limit;

    public double Ratio =>
        Limit is { } limit && Estimate.Value > 0 ? Math.Min(double.MaxValue, Estimate.Value / limit) : 0;

    /// <summary>What it is, so that it can be found again in another scenario.</summary>
    public abstract object Subject { get; }

    protected abstract string Meaning { get; }

    /// <summary>It against its limit, as a clause.</summary>
    public virtual string Describe()
    {
        var value = Words.Scientific(Estimate.Value);
        var limit = Words.Scientific(Limit ?? 0);
        return $"the chance that {Meaning} "
            + this switch
            {
                { Estimate.IsUpperBound: true, Exceeded: true } =>
                    $"is below {value}, but the simulation cannot show that it is within its limit of {limit}",
                { Limit: 0, Exceeded: true } => $"is {value}, and its limit is 0",
                { Ratio: >= 1.5 } => $"is {Words.Number(Ratio, 2)} times its limit ({value} against {limit})",
                { Ratio: > 1 } => $"is {Words.Number(100 * (Ratio - 1), 2)}% over its limit ({value} against {limit})",
                { Exceeded: true } =>
                    $"is too near its limit to tell ({value}, at most {Words.Scientific(Estimate.High)}, against "
                        + $"{limit})",
                _ => $"is {Words.Percent(Ratio)} of its limit",
            };
    }

    /// <param name="Barrier">The barrier.</param>
    /// <param name="Metric">Its metric.</param>
    /// <param name="Estimate">The solution.</param>
    /// <param name="Limit">For work of this length.</param>
    /// <param name="Obstacle">Why the exact solver could not be used, if it was tried in vain.</param>
    internal sealed record OfMetric(Barrier Barrier, Metric Metric, Estimate Estimate, double? Limit, string? Obstacle)
        : RiskFigure(Estimate, Limit)
    {
        public override object Subject => (Barrier.Name, Metric.Name);

        protected override string Meaning => Metric.Meaning;

        public MetricResult ToResult() =>
            new(
                Estimate.Value,
                Limit,
                Exceeded,
                Estimate.IsExact ? MetricMethod.Exact : MetricMethod.Simulated,
                [Estimate.Low, Estimate.High],
                Estimate.Runs,
                Meaning
            );
    }

    internal sealed record OfHazard(string Name, HazardExposure Exposure)
        : RiskFigure(new Estimate(Exposure.Probability, Exposure.Probability, Exposure.Probability), Exposure.Limit)
    {
        public override bool Exceeded => Exposure.Exceeded;

        public override object Subject => Name;

        protected override string Meaning => $"the hazard {Name} occurs during the work";

        public override string Describe() =>
            Exposure.Doubt is { } doubt && Ratio <= 1
                ? $"the chance that {Meaning} cannot be shown to be within its limit, since {doubt}"
                : base.Describe();
    }
}
