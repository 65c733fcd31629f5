using CsCheck;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Core.Reliability;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Reliability;

public class TestInstantTests
{
    private const double Lambda = 2e-6;

    [Fact]
    public void Before_a_test_the_curve_is_at_its_peak_and_after_it_at_zero()
    {
        // Three times a third of 0.1 y is not 0.1 y in floating point, and must still count as the test's instant.
        Gen.Select(Gen.Double[1, 1e5], Gen.Int[1, 1000])
            .Check(
                drawn =>
                {
                    var (period, number) = drawn;
                    var tests = new TestSchedule(period);
                    var instant = period / 3 * (3 * number);

                    Close.To(period, tests.Since(instant, TestInstant.BeforeTest));
                    Assert.InRange(tests.Since(instant, TestInstant.AfterTest), 0, 1e-9 * period);
                },
                cases: 500
            );
    }

    [Fact]
    public void A_fault_tree_takes_the_side_before_the_test_and_functions_and_plants_the_side_after()
    {
        var component = TestedComponent.From([Lambda, Year, Year, 0]);

        Close.To(1 - Math.Exp(-Lambda * Year), component.Unavailability(Year));
        Assert.Equal(0, component.Unavailability(Year, TestInstant.AfterTest));
        Assert.Equal(0, new Unavailability.Tested(Rate.FromPerHour(Lambda), Hours(Year)).At([Year])[0]);
        Assert.Equal(0, Compile(Single(Item(Device(Lambda), Test(1, Year)))).UnavailabilityAt([Year])[0]);
    }

    [Fact]
    public void Between_tests_the_four_models_of_a_tested_item_agree()
    {
        var function = Compile(Single(Item(Device(Lambda), Test(1, Year))));
        var life = new Lifetime.Exponential(Rate.FromPerHour(Lambda));
        Gen.Select(Gen.Int[0, 15], Gen.Double[1, Year - 1])
            .Check(
                drawn =>
                {
                    var (tests, since) = drawn;
                    var time = (tests * Year) + since;
                    var expected = 1 - Math.Exp(-Lambda * since);

                    Close.To(expected, TestedComponent.From([Lambda, Year, Year, 0]).Unavailability(time), 1e-8);
                    Close.To(expected, new Unavailability.Tested(life.Rate, Hours(Year)).At([time])[0], 1e-8);
                    Close.To(expected, function.UnavailabilityAt([time])[0], 1e-8);
                    Close.To(expected, 1 - Math.Exp(-HiddenFailure.Hazard(life, time, tests * Year)), 1e-8);
                },
                cases: 200
            );
    }

    [Fact]
    public void Time_is_cut_once_where_tests_coincide()
    {
        TestSchedule[] schedules = [new(Year / 3), new(Year), new(Year, Phase: 0.5)];

        Assert.Equal([2920, 4380, 5840, 8760], TestCalendar.BetweenTests(schedules, Year).Select(piece => piece.End));
    }

    [Theory]
    [InlineData(2, 3, 6)]
    [InlineData(1, 4, 4)]
    [InlineData(Math.PI, 4, 40)]
    public void The_common_cycle_is_the_least_common_multiple_or_else_the_most_allowed(
        double a,
        double b,
        double cycle
    ) => Assert.Equal(cycle, TestCalendar.CommonCycle([a, b], mostCycles: 10));
}
