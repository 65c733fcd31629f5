using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.FaultTrees;

/// <summary>Means, peaks, frequencies and samples, against closed forms.</summary>
public sealed class OverTimeTests
{
    private const double Year = 8760;

    private static readonly Expression Slow = Law(Operation.Exponential, 1e-5);

    [Theory]
    [InlineData(8760)]
    [InlineData(730)]
    [InlineData(8760.0 / 7)]
    public void Two_tested_channels_have_the_textbook_mean_and_peak(double interval)
    {
        const double Lambda = 1e-5;
        var channel = Law(Operation.PeriodicTest, Lambda, interval, interval);
        var result = Both(channel, channel);
        var (x, q) = (Lambda * interval, Probability.FromHazard(Lambda * interval));
        Close.To(1 - (2 * q / x) + (Probability.FromHazard(2 * x) / (2 * x)), result.Profile.Mean, 1e-8);
        Close.To(q * q, result.Profile.Peak);
        Close.To(q * q, result.Probability.Value);
        Close.To(q * q / interval, result.Profile.Frequency.Value);
    }

    [Fact]
    public void A_quick_repair_is_resolved_within_a_long_mission()
    {
        const double Lambda = 1e-4,
            Sum = Lambda + 2;
        var profile = Both(Law(Operation.Glm, 0.5, Lambda, 2), Expression.Constant(1)).Profile;
        var mean = (Lambda / Sum) + ((0.5 - (Lambda / Sum)) / (Sum * Year));
        Close.To(mean, profile.Mean, 1e-7);
        Close.To(Lambda * (1 - mean), profile.Frequency.Value, 1e-7);
        Assert.Equal((0.5, 0), (profile.Peak, profile.PeakTime));
    }

    [Fact]
    public void With_no_repair_the_failures_add_up_to_the_probability()
    {
        var result = Both(Law(Operation.Weibull, 5000, 2.5, 100), Law(Operation.Exponential, 1e-4));
        Close.To((1 - Math.Exp(-Math.Pow(8660.0 / 5000, 2.5))) * (1 - Math.Exp(-0.876)), result.Probability.Value);
        Close.To(result.Probability.Value, result.Profile.Frequency.Value * Year, 1e-8);
    }

    [Theory]
    [InlineData(1e9, 0.2, 0)]
    [InlineData(1e6, 0.5, 300)]
    [InlineData(100, 30, 0)]
    [InlineData(40, 3.5, 2000)]
    [InlineData(8000, 200, 0)]
    public void A_Weibull_law_of_any_shape_fails_as_often_as_its_probability_says(
        double scale,
        double shape,
        double delay
    )
    {
        var result = Both(Law(Operation.Weibull, scale, shape, delay), Expression.Constant(1));
        Close.To(
            Probability.FromHazard(Math.Pow((Year - delay) / scale, shape)),
            result.Profile.Frequency.Value * Year,
            1e-6
        );
    }

    [Fact]
    public void A_repair_is_still_followed_after_the_test_of_another_component()
    {
        var alwaysDown = Law(Operation.PeriodicTest, 0, 0, 0, 1e5, 1, 0, 1e5, 0, 1, 0);
        Close.To(
            0.5 * 4 * Math.Exp(-0.25) / Year,
            Both(Law(Operation.Glm, 0.5, 0, 0.25), alwaysDown).Profile.Mean,
            1e-6
        );
    }

    [Fact]
    public void A_law_whose_rate_changes_gives_no_frequency()
    {
        var ageing = Apply(Operation.Mul, Expression.Constant(1e-10), Expression.MissionTime);
        var recovering = Apply(
            Operation.Add,
            Expression.Constant(1),
            Apply(Operation.Mul, Expression.Constant(-1), Slow)
        );
        Assert.Null(Both(Apply(Operation.Exponential, ageing, Expression.MissionTime), Slow).Profile.Frequency);
        Assert.Null(Both(recovering, Slow).Profile.Frequency);
        Assert.Null(Both(Apply(Operation.Mul, recovering, Slow), Slow).Profile.Frequency);
    }

    [Fact]
    public void A_fixed_choice_between_laws_is_the_chosen_law()
    {
        var choice = Apply(Operation.Ite, Expression.Constant(0), Law(Operation.PeriodicTest, 1, 0, 0), Slow);
        var (expected, found) = (Both(Slow, Slow).Profile, Both(choice, Slow).Profile);
        Assert.Equal((expected.Mean, expected.Frequency), (found.Mean, found.Frequency));
    }

    [Fact]
    public void A_law_need_only_hold_while_its_branch_is_taken()
    {
        var age = Apply(Operation.Sub, Expression.MissionTime, Expression.Constant(Year / 2));
        var (zero, law) = (Expression.Constant(0), Apply(Operation.Exponential, Expression.Constant(1e-12), age));
        var profile = Both(
            Apply(Operation.Ite, Apply(Operation.Gt, age, zero), law, zero),
            Expression.Constant(1)
        ).Profile;
        Close.To(1e-12 * Year / 8, profile.Mean, 1e-6);
        Assert.Throws<InputException>(() => Both(law, Expression.Constant(1)));
    }

    [Fact]
    public void A_sawtooth_that_is_written_out_counts_as_a_periodic_test()
    {
        var sinceTest = Apply(Operation.Mod, Expression.MissionTime, Expression.Constant(730));
        var result = Both(Apply(Operation.Mul, Expression.Constant(1e-6), sinceTest), Expression.Constant(1));
        Assert.True(result.HasPeriodicTests);
        Close.To(365e-6, result.Profile.Mean, 1e-3);
    }

    [Fact]
    public void A_law_that_starts_late_is_not_missed()
    {
        var age = Apply(Operation.Sub, Expression.MissionTime, Expression.Constant(Year - 10));
        var late = Apply(
            Operation.Exponential,
            Expression.Constant(1e-9),
            Apply(Operation.Max, Expression.Constant(0), age)
        );
        Close.To(1e-9 * 50 / Year, Both(late, Expression.Constant(1)).Profile.Mean, 1e-3);
    }

    [Fact]
    public void A_daily_swing_has_its_mean()
    {
        var swing = Apply(
            Operation.Sin,
            Apply(Operation.Mul, Expression.Constant(Math.PI / 24), Expression.MissionTime)
        );
        Close.To(
            3.0 / 8,
            Both(Apply(Operation.Mul, swing, swing), Apply(Operation.Mul, swing, swing)).Profile.Mean,
            1e-6
        );
    }

    [Fact]
    public void A_test_that_takes_the_component_out_sets_the_peak()
    {
        var profile = Both(
            Law(Operation.PeriodicTest, 0, 0, 1, 1000, 500, 0, 0.25, 0, 1, 0),
            Expression.Constant(0.1)
        ).Profile;
        Close.To(0.1, profile.Peak);
        Close.To(0.1 * 9 * 0.25 / Year, profile.Mean);
    }

    [Fact]
    public void Events_that_share_an_uncertain_value_take_one_draw_of_it()
    {
        var shared = new Expression(Operation.UniformDeviate, [Expression.Constant(0), Expression.Constant(1)]);
        var result = Both(shared, shared, samples: 20_000);
        Assert.Equal(0.25, result.Probability);
        Assert.Equal(1.0 / 3, result.Uncertainty.Mean, 4 * result.Uncertainty.StandardError);
        Close.To(0.95 * 0.95, result.Uncertainty.NinetyFifth, 0.02);
        Assert.Equal(result.Uncertainty, Both(shared, shared, samples: 20_000).Uncertainty);
    }

    [Theory]
    [InlineData("NormalDeviate", new[] { 0.3, 0.05 }, 0.3, 0.05)]
    [InlineData("LognormalDeviate", new[] { 0.01, 2, 0.95 }, 0.01, 0.004408)]
    [InlineData("LognormalDeviate", new[] { -4, 0.5 }, 0.020754, 0.011061)]
    [InlineData("GammaDeviate", new[] { 4, 0.01 }, 0.04, 0.02)]
    [InlineData("BetaDeviate", new[] { 2.0, 8 }, 0.2, 0.120605)]
    [InlineData("Histogram", new[] { 0, 0.2, 3, 0.6, 1 }, 0.175, 0.150693)]
    public void A_deviate_has_its_mean_and_its_spread(string kind, double[] arguments, double mean, double deviation)
    {
        var deviate = new Expression(
            Enum.Parse<Operation>(kind),
            [.. arguments.Select(value => Expression.Constant(value))]
        );
        var result = Both(deviate, Expression.Constant(1), samples: 5000);
        Close.To(mean, result.Probability.Value, 1e-4);
        Assert.Equal(mean, result.Uncertainty.Mean, 4 * result.Uncertainty.StandardError);
        Close.To(deviation, result.Uncertainty.StandardDeviation, 0.06);
    }

    private static Expression Apply(Operation operation, params Expression[] arguments) => new(operation, arguments);

    private static Expression Law(Operation law, params double[] arguments) =>
        new(law, [.. arguments.Select(value => Expression.Constant(value)), Expression.MissionTime]);

    private static TreeResult Both(Expression first, Expression second, int samples = 0)
    {
        var builder = new FaultTreeBuilder();
        var tree = builder.Build(builder.And([builder.Event("a", null, first), builder.Event("b", null, second)]));
        return ModelAnalysis.Run(tree, new AnalysisOptions { Samples = samples }, new Notes(), AnalysisContext.Default);
    }
}
