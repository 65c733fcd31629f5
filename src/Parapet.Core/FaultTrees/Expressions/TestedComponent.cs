using Parapet.Core.Quantities;
using Parapet.Core.Reliability;

namespace Parapet.Core.FaultTrees.Expressions;

/// <summary>
/// A periodically tested component, as a Markov chain over three states: up, failed unseen, and under repair.
/// </summary>
/// <param name="Rate">λ, per hour.</param>
/// <param name="RepairRate">μ; infinite for repair at once.</param>
/// <param name="Interval">τ, between the starts of two tests.</param>
/// <param name="FirstTest">θ.</param>
internal readonly record struct TestedComponent(double Rate, double RepairRate, double Interval, double FirstTest)
{
    /// <summary>The number of arguments of the form that has every field.</summary>
    public const int FullForm = 11;

    // In intervals: a time that is the end of a test but for rounding is still within that test.
    private const double Rounding = 1e-11;

    public double RateInTest { get; init; }

    /// <summary>γ: the chance that starting a test fails the component.</summary>
    public double FailureOnTest { get; init; }

    public double TestDuration { get; init; }

    public bool IsDownInTest { get; init; }

    /// <summary>σ: the chance that a test finds a failure.</summary>
    public double Coverage { get; init; } = 1;

    /// <summary>ω: the chance that a repair leaves it failed.</summary>
    public double BadRestart { get; init; }

    public TestSchedule Tests => new(Interval, Shift: FirstTest);

    /// <summary>What is wrong with the arguments; null if nothing is.</summary>
    public string? Fault
    {
        get
        {
            if (Interval <= 0 || TestDuration > Interval)
            {
                return "the interval of a periodic test must be above 0, and no shorter than the test";
            }

            return FailureOnTest > 1 || Coverage > 1 || BadRestart > 1
                ? "γ, σ and ω of a periodic test are probabilities; write them from 0 to 1"
                : null;
        }
    }

    /// <summary>From (λ, τ, θ, t), (λ, μ, τ, θ, t) or (λ, λ*, μ, τ, θ, γ, π, x, σ, ω, t).</summary>
    public static TestedComponent From(ReadOnlySpan<double> x) =>
        x.Length switch
        {
            4 => new(x[0], double.PositiveInfinity, x[1], x[2]),
            5 => new(x[0], x[1], x[2], x[3]),
            _ => new(x[0], x[2], x[3], x[4])
            {
                RateInTest = x[1],
                FailureOnTest = x[5],
                TestDuration = x[6],
                IsDownInTest = x[7] == 0,
                Coverage = x[8],
                BadRestart = x[9],
            },
        };

    /// <summary>By default it has not yet been tested at the instant of a test, which is the worse reading.</summary>
    public double Unavailability(double time, TestInstant instant = TestInstant.BeforeTest)
    {
        var periods = Tests.LastNumber(time, instant);
        if (periods < 0 || double.IsPositiveInfinity(RepairRate))
        {
            return HiddenFailure.ProbabilityAt(Rate, Tests, time, instant);
        }

        var elapsed = Tests.Since(time, instant);
        var state = AfterPeriods(Run(new ComponentState(1, 0, 0), FirstTest), periods);
        if (elapsed > TestDuration + (Rounding * Interval))
        {
            return Run(Test(state, TestDuration), elapsed - TestDuration).Down;
        }

        var soundButOut = IsDownInTest ? state.Up * (1 - FailureOnTest) * Math.Exp(-RateInTest * elapsed) : 0;
        return Math.Min(1, Test(state, elapsed).Down + soundButOut);
    }

    // One period is a linear map, so many are taken by repeated squaring.
    private ComponentState AfterPeriods(ComponentState state, double periods)
    {
        var step = new PeriodMap(
            Period(new ComponentState(1, 0, 0)),
            Period(new ComponentState(0, 1, 0)),
            Period(new ComponentState(0, 0, 1))
        );
        for (; periods >= 1 && double.IsFinite(periods); periods = Math.Floor(periods / 2))
        {
            state = periods % 2 == 1 ? step.Apply(state) : state;
            step = step.Twice();
        }

        return state;
    }

    private ComponentState Period(ComponentState state) => Run(Test(state, TestDuration), Interval - TestDuration);

    private ComponentState Test(ComponentState state, double hours)
    {
        var failed =
            state.Unseen + (state.Up * Probability.Either(FailureOnTest, Probability.FromHazard(RateInTest * hours)));
        var absent = Run(new ComponentState(0, 0, state.InRepair), hours);
        return new ComponentState(
            absent.Up + (state.Up * (1 - FailureOnTest) * Math.Exp(-RateInTest * hours)),
            absent.Unseen + (failed * (1 - Coverage)),
            absent.InRepair + (failed * Coverage)
        );
    }

    private ComponentState Run(ComponentState state, double hours)
    {
        // μ (e^−λt − e^−μt) / (μ − λ), in a form that holds as μ nears λ: repaired, and still up.
        var gap = Math.Abs(RepairRate - Rate);
        var window = gap == 0 ? hours : Probability.FromHazard(gap * hours) / gap;
        var back = RepairRate * Math.Exp(-Math.Min(Rate, RepairRate) * hours) * window;
        var failedAgain = Math.Max(0, Probability.FromHazard(RepairRate * hours) - back) + (back * BadRestart);
        return new ComponentState(
            (state.Up * Math.Exp(-Rate * hours)) + (state.InRepair * back * (1 - BadRestart)),
            state.Unseen + (state.Up * Probability.FromHazard(Rate * hours)) + (state.InRepair * failedAgain),
            state.InRepair * Math.Exp(-RepairRate * hours)
        );
    }

    private readonly record struct ComponentState(double Up, double Unseen, double InRepair)
    {
        public double Down => Math.Min(1, Unseen + InRepair);
    }

    // What becomes of each of the three states over some periods.
    private readonly record struct PeriodMap(
        ComponentState FromUp,
        ComponentState FromUnseen,
        ComponentState FromRepair
    )
    {
        public ComponentState Apply(ComponentState state) =>
            new(
                (state.Up * FromUp.Up) + (state.Unseen * FromUnseen.Up) + (state.InRepair * FromRepair.Up),
                (state.Up * FromUp.Unseen) + (state.Unseen * FromUnseen.Unseen) + (state.InRepair * FromRepair.Unseen),
                (state.Up * FromUp.InRepair)
                    + (state.Unseen * FromUnseen.InRepair)
                    + (state.InRepair * FromRepair.InRepair)
            );

        public PeriodMap Twice() => new(Apply(FromUp), Apply(FromUnseen), Apply(FromRepair));
    }
}
