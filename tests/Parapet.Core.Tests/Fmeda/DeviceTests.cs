using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Fmeda;

public sealed class DeviceTests
{
    // The 3144P with a four-wire RTD, from exida's Table 2.
    private static readonly Device Assembly = DataSheet.Device(
        "3144P",
        (Category.High, Rate.FromFit(28)),
        (Category.Low, Rate.FromFit(25)),
        (Category.Diagnosed, Rate.FromFit(2286)),
        (Category.Du, Rate.FromFit(59)),
        (Category.NoEffect, Rate.FromFit(107)),
        (Category.Annunciation, Rate.FromFit(5))
    );

    [Theory]
    [InlineData("Low", "Both", 2311, 0, 28, 59)]
    [InlineData("High", "Both", 28, 0, 2311, 59)]
    [InlineData("Low", "Low", 2311, 0, 0, 87)]
    [InlineData("High", "Low", 0, 28, 2311, 59)]
    [InlineData("Low", "High", 0, 2311, 28, 59)]
    [InlineData("High", "None", 0, 28, 0, 2370)]
    public void Trip_and_solver_classify_high_and_low_failures(
        string trip,
        string detects,
        double sd,
        double su,
        double dd,
        double du
    )
    {
        var classified = (Assembly with { Alarm = Direction.Low }).Classify(
            Enum.Parse<Direction>(trip),
            Enum.Parse<SolverDetection>(detects)
        );
        var rates = classified.Rates;
        Assert.Equal(
            [sd, su, dd, du],
            new[] { rates.Sd, rates.Su, rates.Dd, rates.Du }.Select(rate => Math.Round(rate.Fit, 6))
        );
        Close.To(du, classified.Parts[0].Undetected.Sum(mode => mode.Rate.Fit));
    }

    [Fact]
    public void The_2000_edition_counts_harmless_failures_as_safe()
    {
        var result = DataSheet.Assess(Assembly with { Alarm = Direction.Low });
        Assert.Null(result.Classified);
        Close.To(1 - (59.0 / 2510), result.Sff2000.Value);
        Close.To(1 - (59.0 / 2398), result.Sff.Value);
    }

    [Fact]
    public void Without_a_trip_the_worse_direction_counts()
    {
        var result = DataSheet.Assess(Assembly with { Alarm = Direction.Low, SolverDetects = SolverDetection.None });
        Close.To(28.0 / 2398, result.Sff.Value);
        Close.To(2370, result.WorstDu.Fit);
    }

    [Fact]
    public void With_no_alarm_direction_a_diagnosed_failure_is_dangerous_detected() =>
        Close.To(2286, Assembly.Rates.Dd.Fit);

    [Fact]
    public void Added_diagnostics_move_a_share_of_du_and_lose_nothing()
    {
        var rates = new Device("pair", [Assembly.Parts[0].Fitted(2, 0.9)]).Rates;
        Close.To(2 * 5.9, rates.Du.Fit);
        Close.To(2 * (2286 + 53.1), rates.Dd.Fit);
    }

    [Fact]
    public void A_device_that_never_fails_has_no_fractions()
    {
        var result = DataSheet.Assess(DataSheet.Device("ideal", (Category.Du, default)));
        Assert.Equal([null, null, null], new[] { result.Sff, result.Sff2000, result.Dc });
    }
}
