using Parapet.Core.Quantities;

namespace Parapet.Core.FaultTrees.Expressions;

/// <summary>
/// A periodically tested component, as a Markov chain over three states: up, failed unseen, and under repair.
/// At the very instant of a test it has not yet been tested, which is the worse of the two readings.
/// </summary>
/// <param name="Rate">λ, per hour.</param>
/// <param name="RepairRate">μ; infinite for repair at once.</param>
/// <param name="Interval">τ, between the starts of two tests.</param>
/// <param name="FirstTest">θ.</param>
internal readonly record struct TestedComponent(double Rate, double RepairRate, double Interval, double FirstTest)
{
    /// <summary>The number of arguments of the form that has every field.</summary>
    public const int FullForm = 11;

    // In intervals: a time that is a test's but for rounding counts as that test's.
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

    public string? Fault =>
        Interval <= 0 || TestDuration > Interval
            ? "the interval of a periodic test must be above 0, and no shorter than the test"
        : FailureOnTest > 1 || Coverage > 1 || BadRestart > 1
            ? "γ, σ and ω of a periodic test are probabilities; write them from 0 to 1"
        : null;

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

    public double Unavailability(double time)
    {
        var periods = Math.Ceiling(((time - FirstTest) / Interval) - Rounding) - 1;
        var elapsed = periods < 0 ? time : time - FirstTest - (periods * Interval);
        if (periods < 0 || double.IsPositiveInfinity(RepairRate))
        {
            return Probability.FromHazard(Rate * elapsed);
        }

        var state = AfterPeriods(Run(new State(1, 0, 0), FirstTest), periods);
        if (elapsed > TestDuration + (Rounding * Interval))
        {
            return Run(Test(state, TestDuration), elapsed - TestDuration).Down;
        }

        var soundButOut = IsDownInTest ? state.Up * (1 - FailureOnTest) * Math.Exp(-RateInTest * elapsed) : 0;
        return Math.Min(1, Test(state, elapsed).Down + soundButOut);
    }

    // One period is a linear map, so many are taken by repeated squaring.
    private State AfterPeriods(State state, double periods)
    {
        var (up, unseen, repair) = (Period(new State(1, 0, 0)), Period(new State(0, 1, 0)), Period(new State(0, 0, 1)));
        for (; periods >= 1 && double.IsFinite(periods); periods = Math.Floor(periods / 2))
        {
            state = periods % 2 == 1 ? state.Then(up, unseen, repair) : state;
            (up, unseen, repair) = (
                up.Then(up, unseen, repair),
                unseen.Then(up, unseen, repair),
                repair.Then(up, unseen, repair)
            );
        }

        return state;
    }

    private State Period(State state) => Run(Test(state, TestDuration), Interval - TestDuration);

    private State Test(State state, double hours)
    {
        var failed =
            state.Unseen + (state.Up * Probability.Either(FailureOnTest, Probability.FromHazard(RateInTest * hours)));
        var absent = Run(new State(0, 0, state.InRepair), hours);
        return new State(
            absent.Up + (state.Up * (1 - FailureOnTest) * Math.Exp(-RateInTest * hours)),
            absent.Unseen + (failed * (1 - Coverage)),
            absent.InRepair + (failed * Coverage)
        );
    }

    private State Run(State state, double hours)
    {
        // μ (e^−λt − e^−μt) / (μ − λ), in a form that holds as μ nears λ: repaired, and still up.
        var gap = Math.Abs(RepairRate - Rate);
        var window = gap == 0 ? hours : Probability.FromHazard(gap * hours) / gap;
        var back = RepairRate * Math.Exp(-Math.Min(Rate, RepairRate) * hours) * window;
        var failedAgain = Math.Max(0, Probability.FromHazard(RepairRate * hours) - back) + (back * BadRestart);
        return new State(
            (state.Up * Math.Exp(-Rate * hours)) + (state.InRepair * back * (1 - BadRestart)),
            state.Unseen + (state.Up * Probability.FromHazard(Rate * hours)) + (state.InRepair * failedAgain),
            state.InRepair * Math.Exp(-RepairRate * hours)
        );
    }

    private readonly record struct State(double Up, double Unseen, double InRepair)
    {
        public double Down => Math.Min(1, Unseen + InRepair);

        public State Then(State fromUp, State fromUnseen, State fromRepair) =>
            new(
                (Up * fromUp.Up) + (Unseen * fromUnseen.Up) + (InRepair * fromRepair.Up),
                (Up * fromUp.Unseen) + (Unseen * fromUnseen.Unseen) + (InRepair * fromRepair.Unseen),
                (Up * fromUp.InRepair) + (Unseen * fromUnseen.InRepair) + (InRepair * fromRepair.InRepair)
            );
    }
}
