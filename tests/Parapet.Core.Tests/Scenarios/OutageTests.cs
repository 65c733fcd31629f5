using Parapet.Core.Permits;

namespace Parapet.Core.Tests.Scenarios;

public class OutageTests
{
    private const double Hours = 12;

    private static readonly string Study = $$$"""
        functions:
          f1:
            subsystems:
              sensors: {device: item, voting: 1oo2, beta: 0%, tags: [LT1, LT2], {{{Lopa.Yearly}}} }
        layers:
          f1: {type: trip}
          relief: {type: relief, pfd: 0.01, tags: [PSV1]}
          elsewhere: {type: relief, pfd: 0.01}
        scenarios:
          s: {tolerable: 1e-4 /y, causes: {c: {frequency: 1 /y, layers: [f1, relief]} } }
          t: {tolerable: 1e-4 /y, causes: {c: {frequency: 1 /y, layers: [elsewhere]} } }
        permits:
          WP1: {from: 2027-03-01T07:00Z, to: 2027-03-01T19:00Z, status: applied, isolates: [LT1]}
        """;

    [Fact]
    public void An_isolated_channel_leaves_the_other()
    {
        var permit = PermitOf(Lopa.Of(Study));
        var exposure = Assert.Single(permit.Hazards).Value;
        Close.To(0.01 * Lopa.MeanQ * Hours / Lopa.Year, exposure.Probability, 1e-5);
        Close.To(0.01 * Lopa.MeanQSquared * Hours / Lopa.Year, exposure.Baseline, 1e-5);
        Assert.Equal(Verdict.WithinLimits, permit.Verdict);
    }

    [Theory]
    [InlineData("[f1]")]
    [InlineData("[LT1, LT2]")]
    public void A_permit_that_takes_the_whole_trip_is_a_warning(string isolated)
    {
        var permit = PermitOf(Lopa.Of(Study, $"permits.WP1.isolates={isolated}"));
        Close.To(0.01 * Hours / Lopa.Year, permit.Hazards["s"].Probability, 1e-4);
        Assert.Equal(Verdict.Warning, permit.Verdict);
    }

    [Fact]
    public void Another_permit_that_overlaps_counts_for_its_hours()
    {
        var other = "permits.WP2={from: 2027-03-01T16:00Z, to: 2027-03-01T22:00Z, status: released, isolates: [PSV1]}";
        var exposure = PermitOf(Lopa.Of(Study, other)).Hazards["s"];
        Close.To(Lopa.MeanQ * ((0.01 * 9) + 3) / Lopa.Year, exposure.Probability, 1e-5);
    }

    [Fact]
    public void A_function_that_is_overdue_has_the_unavailability_of_that_night()
    {
        var exposure = PermitOf(Lopa.Of(Study, "functions.f1.last_tested=2025-03-01")).Hazards["s"];
        Close.To(0.01 * (1 - Math.Exp(-2 * Lopa.Exposure)) * Hours / Lopa.Year, exposure.Probability, 1e-3);
    }

    [Fact]
    public void Missing_data_never_pass_a_permit() =>
        Assert.NotEqual(Verdict.WithinLimits, PermitOf(Lopa.Of(Study, "scenarios.s.causes.d={}")).Verdict);

    [Fact]
    public void An_item_that_is_known_to_be_failed_counts_and_is_a_warning()
    {
        var lopa = Lopa.Of(Study, "equipment.LT2={state: failed}");
        Assert.Contains("protection-failed", lopa.Codes);
        Assert.Equal(Verdict.Warning, PermitOf(lopa).Verdict);
    }

    private static PermitResult PermitOf(Lopa lopa) =>
        lopa.All.Permits.Results.Single(result => result.Permit.Id == "WP1");
}
