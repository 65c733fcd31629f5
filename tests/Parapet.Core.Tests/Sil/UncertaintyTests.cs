using MathNet.Numerics.Distributions;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil;

public class UncertaintyTests
{
    private static readonly Item Uncertain = Item(
        Device(1e-10, life: null, change: part => part with { ErrorFactor = 3 }),
        Test(1, Year)
    );

    [Fact]
    public void One_channel_has_the_lognormals_own_percentiles()
    {
        const double median = 1e-10 * Year / 2;
        var sigma = Math.Log(3) / Normal.InvCDF(0, 1, 0.95);

        var spread = Of(Single(Uncertain) with { Target = new(Pfd: 2 * median) });

        Close.To(median / 3, spread.P05, 1e-3);
        Close.To(median, spread.P50, 1e-3);
        Close.To(median * 3, spread.P95, 1e-3);
        Close.To(median * Math.Exp(sigma * sigma / 2), spread.Mean, 2e-3);
        Close.To(Normal.CDF(0, sigma, Math.Log(2)), spread.ProbabilityOfMeetingTarget.Value, 2e-3);
    }

    [Fact]
    public void All_uses_of_a_device_share_one_draw()
    {
        var pair = Of(Function(Vote("1oo2", Uncertain)));
        var series = Of(Function(Vote("1oo1", Uncertain), Vote("1oo1", Uncertain)));
        var other = Device(1e-10, life: null, name: "other", change: part => part with { ErrorFactor = 3 });
        var apart = Of(Function(Vote("1oo1", Uncertain), Vote("1oo1", Uncertain with { Device = other })));

        Close.To(9, pair.P95 / pair.P50, 1e-3);
        Close.To(3, series.P95 / series.P50, 1e-3);
        Assert.InRange(apart.P95 / apart.P50, 2, 2.5);
    }

    [Fact]
    public void Each_expert_is_equally_likely_to_be_right()
    {
        var mode = new FailureMode("stuck", Category.Du, Rate.FromPerHour(3e-10))
        {
            Opinions = [new(1e-10, 1e-10), new(2e-10, 2e-10), new(3e-10, 3e-10), new(6e-10, 6e-10)],
        };
        var device = Device(0, change: part => part with { Modes = [mode], Opinions = ["a", "b", "c", "d"] });

        var spread = Of(Single(Item(device, Test(1, Year))) with { Target = new(Pfd: 4e-10 * Year / 2) });

        Close.To(1e-10 * Year / 2, spread.P05, 1e-5);
        Close.To(6e-10 * Year / 2, spread.P95, 1e-5);
        Assert.Equal(0.75, spread.ProbabilityOfMeetingTarget);
    }

    [Fact]
    public void Without_a_stated_uncertainty_there_is_none_to_report() => Assert.Null(Of(Single(Item(Device(1e-6)))));

    private static RateUncertainty Of(SafetyFunction function) => Verify(function).Uncertainty;
}
