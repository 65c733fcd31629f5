using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;

namespace Parapet.Core.Fmeda;

/// <summary>What a proof test reveals of the failures that diagnostics miss.</summary>
internal abstract record ProofTest(string Name)
{
    public Place Place { get; init; }

    /// <summary>The probability that the test's result shows a failure that it could reveal.</summary>
    public double Reliability { get; init; } = 1;

    /// <summary>Revealability times test reliability (Kriescher et al., §III.A).</summary>
    public Interval Reveals(FailureMode mode) => Revealability(mode) * Reliability;

    protected abstract Interval Revealability(FailureMode mode);

    /// <summary>The same share of every failure mode.</summary>
    internal sealed record Overall(string Name, Interval Coverage) : ProofTest(Name)
    {
        protected override Interval Revealability(FailureMode mode) => Coverage;
    }

    /// <summary>A share for each mode type. Types that are not listed are not revealed.</summary>
    internal sealed record ByModeType(string Name, IReadOnlyDictionary<string, Interval> Shares) : ProofTest(Name)
    {
        protected override Interval Revealability(FailureMode mode) =>
            mode.ModeType is null ? default : Shares.GetValueOrDefault(mode.ModeType);
    }

    /// <summary>A share for each row, from one of a worksheet's test columns.</summary>
    internal sealed record ByRow(string Name, int Column) : ProofTest(Name)
    {
        protected override Interval Revealability(FailureMode mode) => mode.Coverages.ElementAtOrDefault(Column);
    }
}
