using Parapet.Core.Sil;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil;

public class FieldEstimateTests
{
    [Fact]
    public void No_failure_still_gives_an_upper_bound()
    {
        var estimate = FieldEstimate.Of(new FieldRecord("valve", Hours(1e6), 0, 0));

        Assert.Equal(0, estimate.Du.Lower.PerHour);
        Close.To(-Math.Log(0.05) / 1e6, estimate.Du.Upper.PerHour, 1e-8);
        Close.To(-Math.Log(0.3) / 1e6, estimate.Dn.Upper70.PerHour, 1e-8);
        Assert.Equal(new CoverageEstimate(null, 0, 1), estimate.Coverage);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(300)]
    public void At_each_bound_the_Poisson_tail_is_half_of_what_the_confidence_leaves(int n)
    {
        static double AtMost(int count, double mean) =>
            Enumerable
                .Range(0, count + 1)
                .Sum(k => Math.Exp((k * Math.Log(mean)) - mean - Enumerable.Range(1, k).Sum(i => Math.Log(i))));

        var rate = RateEstimate.Of(n, Hours(1e7), 0.95);

        Close.To(0.025, AtMost(n, rate.Upper.PerHour * 1e7), 1e-6);
        Close.To(0.975, AtMost(n - 1, rate.Lower.PerHour * 1e7), 1e-6);
    }

    [Fact]
    public void A_million_failures_have_the_bounds_of_the_normal_distribution()
    {
        var estimate = FieldEstimate.Of(new FieldRecord("valve", Hours(1), 1_000_000, 500_000));

        Close.To(1_001_645, estimate.Du.Upper.PerHour, 1e-5);
        Close.To(0.5 - (1.645 * 0.0005), estimate.Coverage.Lower, 1e-5);
    }

    [Fact]
    public void Ten_failures_that_were_all_found_do_not_prove_full_coverage()
    {
        var coverage = CoverageEstimate.Of(10, 10, 0.9);

        Close.To(Math.Pow(0.05, 0.1), coverage.Lower, 1e-8);
        Assert.Equal((1, 1), (coverage.Estimate, coverage.Upper));
    }
}
