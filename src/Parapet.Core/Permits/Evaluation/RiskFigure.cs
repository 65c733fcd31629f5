using Parapet.Core.Findings;
using Parapet.Core.Nets;

namespace Parapet.Core.Permits.Evaluation;

/// <summary>A probability beside its limit: a barrier's metric, or a hazard of the plant.</summary>
/// <param name="Judged">What is compared with the limit.</param>
/// <param name="Limit">For work of this length.</param>
/// <param name="PeakFactor">The peak ratio above which it is a warning.</param>
internal abstract record RiskFigure(Estimate Judged, double? Limit, double PeakFactor)
{
    /// <summary>Its worst hourly rate over the limit's hourly share.</summary>
    public double? PeakRatio { get; init; }

    /// <summary>The upper end of the interval of that ratio.</summary>
    public double? PeakRatioHigh { get; init; }

    /// <summary>An interval that straddles the limit cannot show that it holds.</summary>
    public bool IsOverLimit => (Judged.IsExact ? Judged.Value : Judged.High) > Limit;

    public bool IsOverPeak => PeakRatioHigh > PeakFactor;

    public virtual bool Exceeded => IsOverLimit || IsOverPeak;

    public double Ratio => Limit is { } limit ? RatioOf(Judged.Value, limit) : 0;

    /// <summary>How near it is to a warning, by its value or its peak. Above 1 it is one.</summary>
    public double Severity => Math.Max(Ratio, (PeakRatio ?? 0) / PeakFactor);

    /// <summary>What it is, so that it can be found again in another scenario.</summary>
    public abstract object Subject { get; }

    /// <summary>What it measures, as the end of "the chance that …".</summary>
    public abstract string Meaning { get; }

    public static double RatioOf(double value, double limit) =>
        value > 0 ? Math.Min(double.MaxValue, value / limit) : 0;

    /// <summary>It against its limit, as a clause.</summary>
    public virtual string Describe() => $"the chance that {Meaning} {Standing()}";

    /// <summary>Its worst time against the limit, as the end of a clause about its chance.</summary>
    public string DescribePeak()
    {
        var ratio = PeakRatio ?? 0;
        var rate = ratio is > 1 and < 1.1
            ? $"{Words.Number(100 * (ratio - 1), 1)}% over"
            : $"at {Words.Number(ratio, 2)} times";
        return $"runs {rate} the limit's hourly share at its worst";
    }

    private string Standing()
    {
        var value = Words.Scientific(Judged.Value);
        var limit = Words.Scientific(Limit ?? 0);
        var allowed = Words.Number(PeakFactor);
        return this switch
        {
            { IsOverLimit: false, IsOverPeak: false } => $"is {Words.Percent(Ratio)} of its limit",
            { IsOverLimit: false } when PeakRatio > PeakFactor => $"{DescribePeak()}, where {allowed} times is allowed",
            { IsOverLimit: false } => $"{DescribePeak()}, which is too near the allowed {allowed} times to tell",
            { Judged.IsUpperBound: true } =>
                $"is below {value}, but the simulation cannot show that it is within its limit of {limit}",
            { Limit: 0 } => $"is {value}, and its limit is 0",
            { Ratio: >= 1.5 } => $"is {Words.Number(Ratio, 2)} times its limit ({value} against {limit})",
            { Ratio: > 1 } => $"is {Words.Number(100 * (Ratio - 1), 2)}% over its limit ({value} against {limit})",
            _ => $"is too near its limit to tell ({value}, at most {Words.Scientific(Judged.High)}, against {limit})",
        };
    }
}

/// <summary>A metric of a barrier.</summary>
internal sealed record MetricFigure(Barrier Barrier, Metric Metric, Estimate Judged, double? Limit, double PeakFactor)
    : RiskFigure(Judged, Limit, PeakFactor)
{
    // Above the error of the exact solver.
    private const double Noticeable = 1 + 1e-6;

    /// <summary>The probability at the end of the work, as the paper defines it.</summary>
    public required Estimate AtEnd { get; init; }

    /// <summary>Why the exact solver could not be used, if it was tried in vain.</summary>
    public string? Obstacle { get; init; }

    /// <summary>The shift that it is for, if the work has daily hours.</summary>
    public Period? Shift { get; init; }

    /// <summary>Why it is judged by more than its value, as words to follow its standing.</summary>
    public string? Basis { get; init; }

    public override object Subject => new Composition.NameInBarrier(Barrier.Name, Metric.Name);

    public override string Meaning => Metric.Meaning;

    public override string Describe() => Basis is null || !IsOverLimit ? base.Describe() : $"{base.Describe()} {Basis}";

    /// <summary>The figure, judged as badly as another view of the same work if that is worse.</summary>
    /// <param name="other">The other view, such as one shift.</param>
    /// <param name="scale">What brings its probability to the length of this work.</param>
    /// <param name="basis">What that view is, as words to follow the figure's standing.</param>
    public MetricFigure NoBetterThan(MetricFigure other, double scale, string basis)
    {
        var worse = WithPeakOf(other);
        var theirs = other.Judged;
        if (scale * theirs.High <= Noticeable * Judged.High)
        {
            return worse;
        }

        var value = Math.Max(AtEnd.Value, scale * theirs.Value);
        return worse with
        {
            Judged = theirs with { Value = value, Low = scale * theirs.Low, High = scale * theirs.High },
            Basis = basis,
        };
    }

    /// <summary>The figure with another's peak, if that is higher.</summary>
    public MetricFigure WithPeakOf(MetricFigure other) =>
        other.PeakRatioHigh > (PeakRatioHigh ?? 0)
            ? this with
            {
                PeakRatio = other.PeakRatio,
                PeakRatioHigh = other.PeakRatioHigh,
            }
            : this;

    public MetricResult ToResult()
    {
        var method = AtEnd.IsExact ? MetricMethod.Exact : MetricMethod.Simulated;
        return new MetricResult(
            AtEnd.Value,
            Limit > 1 ? 1 : Limit,
            Exceeded,
            method,
            [AtEnd.Low, AtEnd.High],
            AtEnd.Runs,
            Meaning
        )
        {
            ValueJudged = Math.Min(1, Judged.Value),
            PeakRatio = PeakRatio,
            Shift = Shift,
        };
    }
}

/// <summary>A hazard of the plant.</summary>
internal sealed record HazardFigure : RiskFigure
{
    public HazardFigure(string name, HazardExposure exposure, double peakFactor)
        : base(Estimate.Exactly(exposure.Probability), exposure.Limit, peakFactor)
    {
        Name = name;
        Exposure = exposure with { PeakFactor = exposure.PeakRatio is null ? null : peakFactor };
        PeakRatio = exposure.PeakRatio;
        PeakRatioHigh = exposure.PeakRatio;
    }

    public string Name { get; }

    public HazardExposure Exposure { get; }

    public override bool Exceeded => Exposure.Exceeded;

    public override object Subject => Name;

    public override string Meaning => $"the hazard {Name} occurs during the work";

    public override string Describe() =>
        Exposure.Doubt is { } doubt && !IsOverLimit && !IsOverPeak
            ? $"the chance that {Meaning} cannot be shown to be within its limit, since {doubt}"
            : base.Describe();
}
