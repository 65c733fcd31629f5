using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.FaultTrees.Solvers;
using Parapet.Core.Findings;

namespace Parapet.Core.Tests.FaultTrees;

/// <summary>What every solver of trees must do. A new solver is run here without being named.</summary>
public sealed class SolverConformanceTests
{
    private static readonly Dictionary<string, Type> Types = typeof(ITreeSolver)
        .Assembly.GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(ITreeSolver)))
        .ToDictionary(type => type.Name);

    public static TheoryData<string> Solvers => [.. Types.Keys];

    public static TheoryData<string> ExactSolvers => [.. Types.Keys.Where(name => name != nameof(BoundsSolver))];

    [Theory]
    [MemberData(nameof(Solvers))]
    public void The_bounds_hold_the_truth_and_close_on_it(string solver)
    {
        foreach (var scale in new[] { 1, 1e-9 })
        {
            RandomTree.Sample(
                solver == nameof(BoundsSolver) ? 60 : 200,
                sample =>
                {
                    var truth = Math.Min(1, sample.Probability(sample.Probabilities));
                    var bounds = Solve(solver, Problem(sample.Tree, sample.Probabilities), RandomTree.Budget).Bounds;

                    // The sum over the truth table is rounded too.
                    Assert.InRange(truth, bounds.Lower * (1 - 1e-14), bounds.Upper * (1 + 1e-14));
                    Assert.True(bounds.Upper - bounds.Lower <= 1e-9 * truth);
                },
                scale
            );
        }
    }

    [Theory]
    [MemberData(nameof(ExactSolvers))]
    public void The_probability_and_each_effect_keep_their_digits_however_small(string solver)
    {
        foreach (var scale in new[] { 1, 1e-15 })
        {
            RandomTree.Sample(
                200,
                sample =>
                {
                    var problem = Problem(sample.Tree, sample.Probabilities) with { WantsEffects = true };
                    var solution = Solve(solver, problem, RandomTree.Budget);
                    Close.To(sample.Probability(sample.Probabilities), solution.Probability.Value, 1e-12);
                    Assert.All(solution.Effects, (effect, index) =>
                    {
                        var (ifOccurs, ifAbsent) = (sample.Given(index, 1), sample.Given(index, 0));
                        Close.To(ifOccurs, effect.IfOccurs, 1e-12);
                        Close.To(ifAbsent, effect.IfAbsent, 1e-12);
                        Assert.Equal(ifOccurs - ifAbsent, effect.Birnbaum, 1e-12 * Math.Max(ifOccurs, ifAbsent));
                    });
                },
                scale
            );
        }
    }

    [Theory]
    [MemberData(nameof(ExactSolvers))]
    public void The_digits_do_not_depend_on_the_number_of_cores(string solver)
    {
        var results = Enumerable
            .Range(1, 3)
            .Select(threads => Solve(solver, Tangled(), new Budget { Threads = threads }).Probability);
        Assert.NotNull(Assert.Single(results.Distinct()));
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_run_that_is_out_of_time_or_cancelled_says_so(string solver)
    {
        Assert.Throws<LimitException>(() => Solve(solver, Tangled(), new Budget { Time = TimeSpan.Zero }));
        Assert.Throws<OperationCanceledException>(() =>
            Solve(solver, Tangled(), new Budget { Cancellation = new(canceled: true) })
        );
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void A_run_that_is_short_of_memory_is_right_or_refused_and_gives_it_all_back(string solver)
    {
        var truth = Solve(nameof(DiagramSolver), Tangled(), RandomTree.Budget).Probability.Value;
        var small = new Budget { Memory = 1 << 17 };
        var failure = Record.Exception(() =>
        {
            var bounds = Solve(solver, Tangled(), small).Bounds;
            Assert.InRange(truth, bounds.Lower, bounds.Upper);
        });
        Assert.True(failure is null or LimitException, failure?.ToString());
        Assert.Equal(small.Memory, small.Available);
    }

    private static TreeProblem Problem(FaultTree tree, double[] events) =>
        new(Preprocessing.Split(tree, RandomTree.Budget), events);

    private static TreeProblem Tangled() =>
        Problem(LargeTreeTests.Tangle(events: 50, seed: 2), [.. Enumerable.Repeat(0.01, 50)]);

    private static TreeSolution Solve(string solver, TreeProblem problem, Budget budget) =>
        ((ITreeSolver)Activator.CreateInstance(Types[solver])).Solve(problem, budget);
}
