using CsCheck;
using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using static Parapet.Core.Tests.Permits.Sites;

namespace Parapet.Core.Tests.Permits;

/// <summary>No way of writing the same work may earn a better verdict. Times are in quarters of an hour.</summary>
public class GamingTests
{
    private const double Slack = 1e-3;
    private static readonly string[] Names = ["A", "B", "C", "UPS", "heater", "pump"];

    private static readonly Gen<Permit> Isolating = Gen.Select(
            OneOf(Names),
            Gen.Int[-8, 56],
            Gen.Int[1, 40],
            Gen.Bool,
            Gen.Bool
        )
        .Select(
            (name, from, length, hasWatch, isHere) =>
                Swap(name, from / 4.0, (from + length) / 4.0) with
                {
                    Measures = hasWatch ? ["gas watch"] : [],
                    Area = isHere ? "X" : "Y",
                }
        );

    private static readonly Gen<Site> Platforms = Gen.Select(
            Gen.Int[1, 2],
            Gen.Double[-2, 0.5],
            Gen.Int[0, 2],
            Gen.Bool,
            Isolating.Array[0, 3]
        )
        .Select(Platform);

    [Fact]
    public void Splitting_a_job_never_hides_a_warning() =>
        Gen.Select(Platforms, Gen.Int[1, 47], Gen.Int[1, 2])
            .Check(
                drawn =>
                {
                    var (site, cut, shifts) = drawn;
                    var whole = Own(site, 0, 12 * shifts);
                    var parts = new[] { Own(site, 0, cut / 4.0), Own(site, cut / 4.0, 12 * shifts) };
                    Assert.All(whole.Keys, name =>
                        Assert.True(
                            parts.Max(part => Ratio(part[name])) >= (1 - Slack) * Ratio(whole[name])
                                || (
                                    shifts > 1
                                    && parts.Max(part => part[name].PeakRatio) >= (1 - Slack) * Ratio(whole[name])
                                ),
                            name
                        )
                    );
                    Assert.True(
                        shifts > 1
                            || !IsClearlyOver(whole)
                            || parts.Any(part => part.Values.Any(metric => metric.Exceeded))
                    );
                },
                cases: 16
            );

    [Fact]
    public void Padding_or_shifting_a_job_keeps_the_hours_that_it_still_covers_in_sight() =>
        Gen.Select(Platforms, Gen.Int[0, 40], Gen.Int[1, 8], Gen.Int[0, 20], Gen.Int[0, 20])
            .Check(
                drawn =>
                {
                    var (site, from, length, before, after) = drawn;
                    var exposed = Own(site, from / 4.0, (from + length) / 4.0);
                    var padded = Own(site, (from - before) / 4.0, (from + length + after) / 4.0);
                    var shifted = Own(site, (from - after) / 4.0, (from + length + before) / 4.0);
                    foreach (var (name, metric) in exposed)
                    {
                        Assert.All(new[] { padded[name], shifted[name] }, longer =>
                        {
                            Assert.True((longer.PeakRatio ?? Ratio(longer)) >= (1 - Slack) * Ratio(metric), name);
                            Assert.True(
                                longer.Exceeded
                                    || Ratio(metric)
                                        <= (1 + Slack) * (metric.PeakRatio is null ? 1 : Site.UsualPeakFactor),
                                name
                            );
                        });
                    }
                },
                cases: 16
            );

    [Fact]
    public void Another_permit_never_improves_a_verdict() =>
        Gen.Select(Platforms, Isolating, Gen.Bool)
            .Check(
                drawn =>
                {
                    var (site, added, isHot) = drawn;
                    site = site.With(HotWork with { Status = PermitStatus.Released });
                    var busier = site.With(added with { Id = "NEW", Work = [isHot ? "hot work" : "instrument work"] });
                    Assert.All(site.Permits, permit =>
                        Assert.True(busier.Assess(permit.Id).Verdict >= site.Assess(permit.Id).Verdict, permit.Id)
                    );
                },
                cases: 8
            );

    [Fact]
    public void An_added_isolation_or_deviation_never_lowers_a_risk() =>
        Gen.Select(Platforms, Isolating, Gen.Int[0, 2], OneOf("late", "omission", "failed"))
            .Check(
                drawn =>
                {
                    var (site, added, index, mode) = drawn;
                    var before = Own(site, 0, 12);
                    Site[] worse =
                    [
                        site.With(added with { Id = "NEW" }),
                        site.With(HotWork with { Isolates = added.Isolates }),
                        site.With(site.Equipment[index] with { State = mode, StateSince = At(-1) }),
                    ];
                    foreach (var after in worse.Select(changed => Own(changed, 0, 12)))
                    {
                        Assert.All(before.Keys, name =>
                            Assert.True(after[name].ValueJudged >= (1 - 1e-6) * before[name].ValueJudged, name)
                        );
                    }
                },
                cases: 12
            );

    private static Gen<string> OneOf(params string[] words) => Gen.Int[0, words.Length - 1].Select(i => words[i]);

    private static double Ratio(MetricResult metric) => metric.ValueJudged.Value / metric.Limit.Value;

    private static bool IsClearlyOver(IReadOnlyDictionary<string, MetricResult> metrics) =>
        metrics.Values.Any(metric =>
            Ratio(metric) > 1 + Slack || metric.PeakRatio > (1 + Slack) * Site.UsualPeakFactor
        );

    private static IReadOnlyDictionary<string, MetricResult> Own(Site site, double from, double to) =>
        site.With(site.Permits[0] with { From = At(from), To = At(to) }).Assess().Metrics["barrier"];

    // A voted leak that may ignite, with shared power, a common cause, a mild external fault, a pump and a measure.
    private static Site Platform(int votes, double looseness, int escalation, bool hasMinimum, Permit[] others)
    {
        Equipment Detector(string name, double age) =>
            Item(name, 2e-5, age, ("late", 0.3), ("omission", 0.7)).FailingWhen("omission", "UPS is lost") with
            {
                Kind = "detector",
                Beta = Fraction.From(0.05),
            };
        var limit = 2e-4 * Math.Pow(10, looseness);
        BarrierEvent[] fires =
        [
            new("fire", PerHour(0.5), When("leak and not leak is detected on time")),
            new("fire", PerHour(0.2), When("leak is undetected and pump is failed")),
            new("fire", When: When("leak is undetected")),
        ];
        var barrier = BarrierOf(
            [new("leak", PerHour(1e-5)), fires[escalation]],
            [Detects("A B C", "leak", ("healthy", 0.8, 0.15), ("late", 0, 0.9)) with { Votes = votes }],
            Missed("leak") with
            {
                Limit = limit,
            },
            Occurs("fire") with
            {
                Name = "fire",
                Limit = 2 * limit,
            },
            Holds("pump is failed and UPS is failed") with
            {
                Name = "dry",
                Limit = 0.1,
            }
        );
        var watch = BarrierOf([], [Detects("portable", "leak", ("healthy", 0.9, 0))]) with
        {
            Name = "watch",
            AppliesTo = new() { Measures = ["gas watch"] },
        };
        var site = SiteOf(
            barrier,
            Detector("A", 4000).FailingWhen("late", "heater is isolated"),
            Detector("B", 6000),
            Detector("C", 9000),
            Item("UPS", 2e-6, 5000, ("lost", 1)),
            Item("pump", 1e-5, 8000),
            new("heater"),
            new("portable")
        );
        return site with
        {
            Barriers = [barrier, watch],
            Minimums = hasMinimum ? [new("gas", 2, ["A", "B", "C"])] : [],
            Permits = [HotWork, .. others.Select((other, i) => other with { Id = $"P{i}" })],
        };
    }
}
