using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;

namespace Parapet.Core.Fmeda;

/// <summary>What a proof test reveals of the failures that diagnostics miss.</summary>
internal abstract record ProofTest(string Name)
{
    public Place Place { get; init; }

    /// <summary>The probability that the test's result shows a failure that it could reveal.</summary>
    public double Reliability { get; init; } = 1;

    /// <summary>
    /// Whether its shares are of all dangerous failures, with those that diagnostics find; null if that is not stated.
    /// </summary>
    public bool? IncludesDiagnosed { get; init; }

    // If they are: λDD / λDU in each group of modes that has one share.
    private IReadOnlyDictionary<string, double>? DiagnosedPerUndetected { get; init; }

    /// <summary>
    /// Turns a share of all dangerous failures into a share of the undetected ones: (c·λD − λDD) / λDU. The test is
    /// taken to reveal first what the diagnostics do, which errs on the safe side.
    /// </summary>
    public static double OfUndetected(double shareOfAll, double diagnosedPerUndetected) =>
        Math.Max(0, shareOfAll - ((1 - shareOfAll) * diagnosedPerUndetected));

    /// <summary>Revealability times test reliability (Kriescher et al., §III.A).</summary>
    public Interval Reveals(FailureMode mode)
    {
        var share = Revealability(mode);
        if (DiagnosedPerUndetected?.GetValueOrDefault(GroupOf(mode)) is { } ratio)
        {
            share = new Interval(OfUndetected(share.Low, ratio), OfUndetected(share.High, ratio));
        }

        return share * Reliability;
    }

    /// <summary>A test that includes diagnosed failures, as it applies to these modes.</summary>
    public ProofTest Among(IEnumerable<FailureMode> modes, Predicate<FailureMode> isDiagnosed)
    {
        var ratios = new Dictionary<string, double>();
        foreach (var group in modes.GroupBy(GroupOf))
        {
            var undetected = group.Sum(mode => mode.Category == Category.Du ? mode.Rate.PerHour : 0);
            var diagnosed = group.Sum(mode => isDiagnosed(mode) ? mode.Rate.PerHour : 0);
            ratios[group.Key] = undetected > 0 ? diagnosed / undetected : 0;
        }

        return this with
        {
            DiagnosedPerUndetected = ratios,
        };
    }

    protected abstract Interval Revealability(FailureMode mode);

    /// <summary>The same for all the modes that one of its shares is stated for.</summary>
    protected abstract string GroupOf(FailureMode mode);

    /// <summary>The same share of every failure mode.</summary>
    internal sealed record Overall(string Name, Interval Coverage) : ProofTest(Name)
    {
        protected override Interval Revealability(FailureMode mode) => Coverage;

        protected override string GroupOf(FailureMode mode) => "";
    }

    /// <summary>A share for each mode type. Types that are not listed are not revealed.</summary>
    internal sealed record ByModeType(string Name, IReadOnlyDictionary<string, Interval> Shares) : ProofTest(Name)
    {
        protected override Interval Revealability(FailureMode mode) =>
            mode.ModeType is null ? default : Shares.GetValueOrDefault(mode.ModeType);

        protected override string GroupOf(FailureMode mode) => mode.ModeType?.ToUpperInvariant() ?? "";
    }

    /// <summary>A share for each row, from one of a worksheet's test columns.</summary>
    internal sealed record ByRow(string Name, int Column) : ProofTest(Name)
    {
        protected override Interval Revealability(FailureMode mode) => mode.Coverages.ElementAtOrDefault(Column);

        protected override string GroupOf(FailureMode mode) => $"{mode.Place.File}:{mode.Place.Line}";
    }
}
