using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Advising;
using Parapet.Core.Sil.Exact;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil.Advising;

public class AdviceTests
{
    [Fact]
    public void A_full_test_can_be_stretched_to_twice_the_target_over_the_rate()
    {
        var advice = AdviceFor(Single(Item(Device(1e-9, life: null), Test(1, Year))) with { Target = new(Pfd: 1e-5) });

        Assert.False(advice.FullTestIsAdded);
        Assert.InRange(advice.LongestFullTestInterval.Value.Hours, 19_900, 20_001);
    }

    [Fact]
    public void The_mission_time_earns_no_credit()
    {
        var function = Single(Item(Device(1e-6), Test(0.7, Year))) with { Target = new(2) };

        Assert.Equal(
            AdviceFor(function).LongestFullTestInterval,
            AdviceFor(function with { MissionTime = Hours(2 * Year) }).LongestFullTestInterval
        );
    }

    [Fact]
    public void No_interval_is_offered_where_testing_cannot_help()
    {
        var item = Item(Device(2e-7), Test(0.7, Year));

        Assert.Null(
            AdviceFor(
                Function(Vote("1oo1", item) with { Ptif = Fraction.From(0.02) }) with
                {
                    Target = new(2),
                }
            ).LongestFullTestInterval
        );
        Assert.Null(
            AdviceFor(
                Single(Item(Device(1.02e-6))) with
                {
                    Target = new(2),
                    Demand = DemandMode.High,
                }
            ).LongestFullTestInterval
        );
        Assert.Equal(Hours(20 * Year), AdviceFor(Single(item) with { Target = new(1) }).LongestFullTestInterval);
    }

    [Fact]
    public void Where_the_added_test_is_not_enough_the_other_full_tests_move_with_it()
    {
        var function = Function(Vote("1oo1", Item(Device(1e-9))), Vote("1oo1", Item(Device(1e-9), Test(1, 10 * Year))));

        var advice = AdviceFor(function with { Target = new(Pfd: 1.001e-9 * Year) });

        Assert.Null(advice.LongestFullTestInterval);
        Close.To(Year, advice.LongestIntervalOfAllFullTests.Value.Hours, 0.01);
    }

    [Fact]
    public void Every_shorter_interval_meets_the_target_and_a_slightly_longer_one_does_not()
    {
        var random = new SeededRandom(6);
        var checkedFunctions = 0;
        for (var round = 0; round < 40; round++)
        {
            var function = Function(RandomVote(random), RandomVote(random));
            var limit = Solved(function).PfdAvg * random.Between(0.2, 0.95);
            var advice = AdviceFor(function with { Target = new(Pfd: limit) });
            if (
                advice
                is not
                {
                    FullTestIsAdded: true,
                    AnyIntervalWillDo: false,
                    LongestFullTestInterval.Hours: > 1000 and var longest
                }
            )
            {
                continue;
            }

            var trial = ModelOf(
                function.WithItems(item =>
                    item.NeverDetectedIn(function).Count > 0
                        ? item with
                        {
                            Tests = [.. item.Tests, Test(1, Year) with { IsTrial = true }],
                        }
                        : item
                )
            );
            double At(double hours) => Averages.Unavailability(trial.WithTrialEvery(hours), Quadrature.Fine(trial));

            // An even scan would step over the cusps, so those are visited too.
            var cusps = trial.Schedules.SelectMany(schedule =>
                Enumerable.Range(1, 12).SelectMany(m => Enumerable.Range(1, 12).Select(j => schedule.Period * m / j))
            );
            var intervals = Enumerable.Range(50, 60).Select(i => longest * i / 100).Concat(cusps).Distinct().ToList();
            Assert.InRange(intervals.Where(hours => hours > longest / 2 && hours <= longest).Max(At), 0, limit);
            Assert.True(
                intervals.Where(hours => hours > longest && hours < 1.04 * longest).Max(At) > limit * 0.999,
                $"Round {round}"
            );
            checkedFunctions++;
        }

        Assert.InRange(checkedFunctions, 15, 40);
    }

    [Fact]
    public void A_short_interval_is_followed_to_the_target_through_the_many_cusps_of_rare_tests()
    {
        var item = Item(Device(1e-6), Test(0.9, 168), Test(0.95, Year));
        double With(double every) => Pfd(Vote("1oo1", item with { Tests = [.. item.Tests, Test(1, every)] }));

        var longest = AdviceFor(Single(item) with { Target = new(Pfd: 5e-5) }).LongestFullTestInterval.Value.Hours;

        // At 126 h every fourth full test falls on a weekly one, which gives 0.9·49 h + 0.1·63 h = 50.4 h of mean
        // exposure.
        Assert.Equal(125, longest);
        Assert.InRange(Enumerable.Range(100, 26).Max(hours => With(hours)), 0, 5e-5);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_says_whether_the_full_test_must_be_staggered(bool stagger) =>
        Assert.Equal(
            stagger,
            AdviceFor(
                Function(Vote("1oo2", Item(Device(1e-6)), 0.1) with { Stagger = stagger }) with
                {
                    Target = new(3),
                }
            ).FullTestIsStaggered
        );

    [Fact]
    public void A_partial_stroke_buys_a_longer_full_stroke_interval()
    {
        var item = Item(Device(1e-9, life: null), Test(0.6, 730, "partial stroke"), Test(1, Year, "full stroke"));

        var advice = AdviceFor(Single(item) with { Target = new(Pfd: 1e-5) }).PartialStroke;

        Assert.Equal("full stroke", advice.FullStrokeTest);
        Close.To((20_000 - (0.6 * 730)) / 0.4, advice.LongestIntervalWith.Value.Hours, 0.01);
        Close.To(20_000, advice.LongestIntervalWithout.Value.Hours, 0.01);
        Close.To(1e-9 * Year / 2, advice.PfdAvgWithout, 1e-5);
    }

    private static Advice AdviceFor(SafetyFunction function) => Verify(function).Advice;
}
