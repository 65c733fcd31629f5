using MathNet.Numerics.Distributions;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Nets;
using Parapet.Core.Nets.Exact;
using Parapet.Core.Nets.Simulation;
using Parapet.Core.Quantities;
using static Parapet.Core.Nets.NetExpression;

namespace Parapet.Core.Tests.Nets;

/// <summary>The engine on nets that have nothing to do with permits.</summary>
public class NetTests
{
    [Fact]
    public void A_queue_composed_of_two_subnets_reaches_its_steady_state()
    {
        var queue = new NetPlace("queue");
        var arrivals = Part(
            new Activity("arrive", new InputGate(Map(queue, n => n < 10 ? 1 : 0), queue.Gains(1)))
            {
                Timing = PerHour(1),
            }
        );
        var service = Part(new Activity("serve", new InputGate(queue, queue.Gains(-1))) { Timing = PerHour(4) });
        var slice = new Slice(new Net(arrivals, service), Map(queue, n => n == 10 ? 1 : 0));
        Close.To(0.75 * Math.Pow(0.25, 10) / (1 - Math.Pow(0.25, 11)), Solve(slice, new NetPlan(slice, 500)).Value);
    }

    [Fact]
    public void Cases_thin_a_stream_and_a_tiny_tail_keeps_its_digits()
    {
        var count = new NetPlace("count");
        var shot = new Activity("shot", new InputGate(Map(count, n => n < 30 ? 1 : 0)))
        {
            Timing = PerHour(0.1),
            Cases = [new(0.25, count.Gains(1)), new(0.75)],
        };
        var slice = new Slice(new Net(Part(shot)), Map(count, n => n == 30 ? 1 : 0));
        var estimate = Solve(slice, new NetPlan(slice, 4));
        var expected = Enumerable.Range(30, 20).Sum(k => Poisson.PMF(0.1, k));
        Close.To(expected, estimate.Value);
        Assert.InRange(expected, estimate.Low, estimate.High);
    }

    [Fact]
    public void Reactivation_restarts_a_clock()
    {
        var (kicks, barked) = (new NetPlace("kicks", isScheduled: true), new NetPlace("barked"));
        var watchdog = new Activity("bark", new InputGate(Not(barked), barked.Becomes(1)))
        {
            Timing = new Lifetime.Weibull(3, Duration.FromHours(100)),
            Reactivation = kicks,
        };
        var slice = new Slice(new Net(Part(watchdog)), barked);
        var plan = new NetPlan(slice, 10, new NetTimeline("kick", [new TimelineStep(6, kicks, 1)]));
        AssertCovers(
            Probability.FromHazard(Math.Pow(0.06, 3) + Math.Pow(0.04, 3)),
            Simulate(slice, plan, new SimulationGoal())
        );
        Assert.Throws<NotExactException>(() => Solve(slice, plan));
    }

    [Fact]
    public void A_slow_activity_is_helped_to_win_a_race_with_a_quick_one()
    {
        var (won, lost) = (new NetPlace("won"), new NetPlace("lost"));
        var slice = new Slice(
            new Net(
                Part(
                    new Activity("slow", new InputGate(All(Not(won), Not(lost)), won.Becomes(1)))
                    {
                        Timing = PerHour(1e-4),
                    },
                    new Activity("quick", new InputGate(Not(lost), lost.Becomes(1)))
                    {
                        Timing = new Lifetime.Fixed(Duration.FromHours(1e-3)),
                    }
                )
            ),
            won
        );
        var estimate = Simulate(slice, new NetPlan(slice, 12), new SimulationGoal());
        AssertCovers(1e-7, estimate);
        Assert.InRange(estimate.Runs, 1, 100_000);
    }

    [Fact]
    public void A_seed_gives_one_result_on_any_number_of_threads()
    {
        var slice = Chain(3);
        Estimate Run(long seed, int threads) =>
            Simulate(slice, new NetPlan(slice, 1), new SimulationGoal(seed), threads);
        var alone = Run(7, 1);
        Assert.Equal(alone, Run(7, 5));
        Assert.NotEqual(alone.Value, Run(8, 5).Value);
        AssertCovers(Solve(slice, new NetPlan(slice, 1)).Value, alone);
    }

    [Fact]
    public void No_hit_is_an_upper_bound_and_never_zero()
    {
        var (coin, done) = (new NetPlace("coin"), new NetPlace("done"));
        var toss = new Activity("toss", new InputGate(Not(done), done.Becomes(1)))
        {
            Cases = [new(0.5, coin.Becomes(1)), new(0.5, coin.Becomes(2))],
        };
        var slice = new Slice(new Net(Part(toss)), Map(coin, side => side == 3 ? 1 : 0));
        var estimate = Simulate(slice, new NetPlan(slice, 1), new SimulationGoal { MostRuns = 50_000 });
        Assert.True(estimate.IsUpperBound);
        Assert.InRange(estimate.Value, 4.6 / 50_000, 1e-3);
    }

    [Fact]
    public void Too_many_states_are_refused_and_leave_the_solver_usable()
    {
        var slice = Chain(50);
        var solver = new ExactSolver(slice) { MostStates = 20 };
        Assert.All(Enumerable.Range(0, 2), _ =>
            Assert.Contains(
                "20 states",
                Assert.Throws<NotExactException>(() => solver.Solve(new NetPlan(slice, 1), Unlimited())).Message
            )
        );
    }

    [Fact]
    public void A_loop_of_instantaneous_activities_is_an_error()
    {
        var lamp = new NetPlace("lamp");
        AssertBothRefuse(
            "loop of instantaneous activities",
            lamp,
            new("on", new InputGate(Not(lamp), lamp.Becomes(1))),
            new("off", new InputGate(lamp, lamp.Becomes(0)))
        );
    }

    [Fact]
    public void Case_probabilities_must_add_up_to_one()
    {
        var done = new NetPlace("done");
        AssertBothRefuse(
            "'toss' add up to 0.9",
            done,
            new Activity("toss", new InputGate(Not(done), done.Becomes(1))) { Cases = [new(0.5), new(0.4)] }
        );
    }

    [Fact]
    public void Checks_that_feed_each_other_latch()
    {
        var (first, second, push) = (
            new NetPlace("first"),
            new NetPlace("second"),
            new NetPlace("push", isScheduled: true)
        );
        var slice = new Slice(
            new Net(new Subnet("", "", [], new PlaceCheck(first, Any(push, second)), new PlaceCheck(second, first))),
            second
        );
        Assert.Equal(
            1,
            Solve(slice, new NetPlan(slice, 3, new NetTimeline("pulse", [new(1, push, 1), new(2, push, -1)]))).Value
        );
        Assert.Equal(0, Solve(slice, new NetPlan(slice, 3)).Value);
    }

    [Fact]
    public void A_simulation_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        var context = new AnalysisContext { Cancellation = source.Token, Progress = _ => source.Cancel() };
        var slice = Chain(3);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            new Simulator(slice).Solve(new NetPlan(slice, 1), new SimulationGoal(), context)
        );
    }

    [Fact]
    public void The_exact_solver_stops_when_it_is_cancelled_and_stays_usable()
    {
        var slice = Chain(2);
        var solver = new ExactSolver(slice);
        var cancelled = new WorkMeter(
            double.PositiveInfinity,
            new AnalysisContext { Cancellation = new(canceled: true) }
        );
        Assert.ThrowsAny<OperationCanceledException>(() => solver.Solve(new NetPlan(slice, 1), cancelled));
        Close.To(1 - (Math.Exp(-1) * 2), solver.Solve(new NetPlan(slice, 1000), Unlimited()).Value);
    }

    private static WorkMeter Unlimited() => new(double.PositiveInfinity, AnalysisContext.Default);

    private static Estimate Solve(Slice slice, NetPlan plan) => new ExactSolver(slice).Solve(plan, Unlimited());

    private static Estimate Simulate(Slice slice, NetPlan plan, SimulationGoal goal, int threads = 2) =>
        new Simulator(slice).Solve(plan, goal, new AnalysisContext { Threads = threads });

    private static Lifetime PerHour(double rate) => new Lifetime.Exponential(Rate.FromPerHour(rate));

    private static Subnet Part(params Activity[] activities) => new("part", activities[0].Name, activities);

    private static Slice Chain(int length)
    {
        var left = new NetPlace("left", length);
        return new Slice(
            new Net(Part(new Activity("step", new InputGate(left, left.Gains(-1))) { Timing = PerHour(1e-3) })),
            Not(left)
        );
    }

    private static void AssertCovers(double expected, Estimate estimate)
    {
        Assert.InRange(expected, estimate.Low, estimate.High);
        Assert.InRange(estimate.High / estimate.Value, 1, 1.05);
    }

    private static void AssertBothRefuse(string message, NetPlace reward, params Activity[] activities)
    {
        var slice = new Slice(new Net(Part(activities)), reward);
        Assert.Contains(message, Assert.Throws<InputException>(() => Solve(slice, new NetPlan(slice, 1))).Message);
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Simulate(slice, new NetPlan(slice, 1), new SimulationGoal())).Message
        );
    }
}
