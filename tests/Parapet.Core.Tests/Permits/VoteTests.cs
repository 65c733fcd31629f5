using MathNet.Numerics.Distributions;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using static Parapet.Core.Quantities.Probability;
using static Parapet.Core.Tests.Permits.Sites;

namespace Parapet.Core.Tests.Permits;

/// <summary>Votes and common causes against the distribution of a sum of independent tries.</summary>
public class VoteTests
{
    private static readonly BarrierEvent Leak = new("leak", PerHour(1e-5));

    [Theory]
    [InlineData(2, 60)]
    [InlineData(3, 7)]
    [InlineData(4, 4)]
    public void A_vote_over_ageing_detectors_is_exact(int votes, int count)
    {
        var items = Enumerable
            .Range(0, count)
            .Select(i =>
                Item($"D{i}", 0, 9000 + (500 * i), ("late", 0.3), ("omission", 0.7)) with
                {
                    Failure = Weibull(2, 50_000),
                }
            )
            .ToArray();
        var site = SiteOf(
            BarrierOf(
                [Leak],
                [
                    Detects(
                        string.Join(' ', items.Select(item => item.Name)),
                        "leak",
                        ("healthy", 0.1, 0.05),
                        ("late", 0, 0.1)
                    ) with
                    {
                        Votes = votes,
                    },
                ],
                Missed("leak"),
                new Metric("late", MetricKind.NotDetectedOnTime, "leak")
            ),
            items
        );
        double Expected(double ifHealthy, double ifLate) =>
            Integral(
                t =>
                {
                    var faulty = Enumerable
                        .Range(0, count)
                        .Select(i => FromHazard(Math.Pow((9000 + (500 * i) + t) / 50_000, 2)));
                    return 1e-5
                        * Math.Exp(-1e-5 * t)
                        * FewerThan(votes, faulty.Select(q => ((1 - q) * ifHealthy) + (0.3 * q * ifLate)));
                },
                0,
                12
            );
        var result = site.Assess();
        Assert.Equal(MetricMethod.Exact, result.Metric().Method);
        Close.To(Expected(0.15, 0.1), result.Metric().Value, 1e-7);
        Close.To(Expected(0.1, 0), result.Metric("late").Value, 1e-7);
    }

    [Fact]
    public void Each_recurrence_gets_a_new_vote()
    {
        var leak = new BarrierEvent("leak", PerHour(0.3)) { Recovery = new(When: When("leak is detected")) };
        var site = SiteOf(
            BarrierOf([leak], [Detects("A B C", "leak", ("healthy", 0.9, 0)) with { Votes = 2 }], Missed("leak")),
            new("A"),
            new("B"),
            new("C")
        );
        var expected = FromHazard(3.6 * Binomial.CDF(0.9, 3, 1));
        Close.To(expected, site.Exact());
        Close.To(expected, site.Simulate("m", new(Precision: 0.1) { FewestRuns = 2048 }).Value, 0.1);
    }

    [Fact]
    public void A_common_cause_is_as_old_as_the_oldest_test_of_its_group()
    {
        Equipment Member(string name, double age) =>
            Item(name, 1e-6, age) with
            {
                Group = "deck",
                Beta = Fraction.From(0.1),
            };
        var site = SiteOf(BarrierOf([], [], Holds("A is failed and B is failed")), Member("A", 988), Member("B", 4988));
        Close.To(Either(FromHazard(0.1 * 5e-3), FromHazard(1e-3) * FromHazard(5e-3)), site.Exact());
    }

    [Fact]
    public void A_count_in_a_condition_is_a_binomial_tail()
    {
        var site = Read(
            """
            equipment_kinds: {pump: {failure_rate: 1e-4 /h, last_renewed: 2027-02-28T19:00}}
            equipment: {A: {kind: pump}, B: {kind: Pump}, C: {kind: pump}, D: {kind: pump}}
            barriers: {barrier: {metrics: {m: {holds: 2 of pump are failed}, all: {holds: all of pump is failed}}}}
            permits: {WP1: {from: 2027-03-01T07:00, to: 2027-03-01T19:00}}
            """
        );
        Close.To(1 - Binomial.CDF(FromHazard(24e-4), 4, 1), site.Exact(), 1e-8);
        Close.To(Math.Pow(FromHazard(24e-4), 4), site.Exact("all"));
    }

    [Fact]
    public void Left_to_choose_it_simulates_what_would_take_the_exact_solver_longer()
    {
        var items = Enumerable
            .Range(0, 6)
            .Select(i =>
                Item($"D{i}", 0, 9000 + (500 * i), ("late", 0.3), ("omission", 0.7)) with
                {
                    Failure = Weibull(2.5, 50_000),
                }
            )
            .ToArray();
        var leak = Leak with { Recovery = new(PerHour(2), When("leak is detected")) };
        var notes = new Notes();
        var site = SiteOf(
            BarrierOf(
                [leak],
                [Detects("D0 D1 D2 D3 D4 D5", "leak", ("healthy", 0.3, 0.2), ("late", 0, 0.4))],
                Missed("leak")
            ),
            items
        );
        site = Enumerable.Range(0, 4).Aggregate(site, (so, i) => so.With(Swap($"D{i}", 2 * i, (2 * i) + 3, $"I{i}")));
        Assert.Equal(MetricMethod.Simulated, site.Assess(notes: notes).Metric().Method);
        Assert.Contains(notes.Warnings, warning => warning.Message.Contains("would take longer than simulation"));
    }

    private static double FewerThan(int votes, IEnumerable<double> chances)
    {
        var counts = new double[votes];
        counts[0] = 1;
        foreach (var chance in chances)
        {
            for (var k = votes - 1; k >= 0; k--)
            {
                counts[k] = (counts[k] * (1 - chance)) + (k == 0 ? 0 : counts[k - 1] * chance);
            }
        }

        return counts.Sum();
    }
}
