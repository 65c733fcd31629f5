using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.FaultTrees.CutSets;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.FaultTrees.Logic;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.FaultTrees.Solvers;
using Parapet.Core.Findings;

namespace Parapet.Core.Tests.FaultTrees;

/// <summary>Trees that are contracted with wide tables and slices, against their diagrams.</summary>
public sealed class WideTreeTests
{
    private static readonly AnalysisContext Small = new() { Limits = new() { Memory = 1 << 19 } };

    [Theory]
    [InlineData(0.2, 1, false)]
    [InlineData(1e-9, 2, false)]
    [InlineData(0.2, 3, true)]
    public void Sliced_tables_give_the_probability_and_the_effects_of_the_diagram(
        double scale,
        int seed,
        bool hasCertainEvents
    )
    {
        var tree = LargeTreeTests.Tangle(events: 44, seed, products: 52);
        double[] p = [.. tree.Events.Select((_, i) => hasCertainEvents && i % 7 < 2 ? i % 7 : scale * (1 + (i % 4)))];
        var problem = new TreeProblem(Preprocessing.Split(tree, RandomTree.Budget), p, WantsEffects: true);
        var expected = new DiagramSolver().Solve(problem, RandomTree.Budget);
        foreach (var memory in new[] { 1 << 20, 1 << 28 })
        {
            var reports = new List<string>();
            var found = new ContractionSolver().Solve(
                problem,
                new Budget
                {
                    Memory = memory,
                    Threads = 1,
                    Progress = reports.Add,
                }
            );
            Assert.True(memory > 1 << 20 || reports.Contains("contracting, 100%"));
            Close.To(expected.Probability.Value, found.Probability.Value, found.Contracted.RelativeError);
            Assert.InRange(found.Contracted.RelativeError, 1e-16, 1e-9);
            Assert.All(expected.Effects.Zip(found.Effects), pair =>
            {
                Close.To(pair.First.IfOccurs, pair.Second.IfOccurs, 1e-12);
                Close.To(pair.First.IfAbsent, pair.Second.IfAbsent, 1e-12);
            });
        }
    }

    [Fact]
    public void A_large_vote_over_shared_events_is_contracted()
    {
        var builder = new FaultTreeBuilder();
        var events = Enumerable.Range(0, 12).Select(i => builder.Event($"e{i}")).ToList();
        var tree = builder.Build(
            builder.AtLeast(4, events.Select((each, i) => builder.Or([each, events[(i + 1) % 12]])))
        );
        var problem = new TreeProblem(
            Preprocessing.Split(tree, RandomTree.Budget),
            [.. events.Select(each => 0.01 * each.Index)]
        );
        Close.To(
            new DiagramSolver().Solve(problem, RandomTree.Budget).Probability.Value,
            new ContractionSolver().Solve(problem, RandomTree.Budget).Probability.Value,
            1e-12
        );
    }

    [Fact]
    public void A_tree_whose_diagram_does_not_fit_is_contracted_and_searched_for_cut_sets()
    {
        var (tree, notes) = (LargeTreeTests.Tangle(events: 56, seed: 2), new Notes());
        var options = new AnalysisOptions
        {
            Importance = true,
            CutSets = 20,
            Samples = 2,
        };
        var found = ModelAnalysis.Run(tree, options, notes, Small);
        var expected = ModelAnalysis.Run(tree, options, new Notes(), AnalysisContext.Default);
        Assert.NotNull(found.ContractionError);
        Close.To(expected.Probability.Value, found.Probability.Value, 1e-12);
        Close.To(expected.Probability.Value, found.Uncertainty.Mean, 1e-12);
        Assert.All(expected.Importance.Zip(found.Importance), pair => Close.To(pair.First.Raw, pair.Second.Raw));
        Assert.Null(found.CutSets.Count);
        Assert.NotEmpty(found.CutSets.Listed);
        Assert.Equal(
            expected.CutSets.Listed.Take(found.CutSets.Listed.Count).Select(set => set.Probability),
            found.CutSets.Listed.Select(set => set.Probability)
        );
        Assert.Contains(notes.Warnings, warning => warning.Code == "cut-sets-not-counted");
    }

    [Fact]
    public void The_search_finds_the_most_probable_minimal_cut_sets() => RandomTree.Sample(150, sample =>
        {
            var modules = Preprocessing.Split(sample.Tree, RandomTree.Budget);
            var found = CutOffSearch.Find(
                modules,
                sample.Probabilities,
                5,
                new Truncation(CutOff: 1e-7),
                RandomTree.Budget,
                quickRound: 0
            );
            var minimal = sample.MinimalCutSets();
            Assert.All(found.Sets, set => Assert.Contains(RandomTree.State(set.Events), minimal));
            Assert.Equal(
                minimal.Select(sample.Product).Where(product => product >= 1e-7).OrderDescending().Take(5),
                found.Sets.Select(set => set.Probability),
                (a, b) => Math.Abs(a - b) <= 1e-14 * a
            );
        });

    [Theory]
    [InlineData("planning")]
    [InlineData("contracting")]
    [InlineData("searching")]
    public void Each_stage_reports_its_progress_and_stops_when_cancelled(string stage)
    {
        using var stop = new CancellationTokenSource();
        var context = Small with
        {
            Cancellation = stop.Token,
            Progress = doing =>
            {
                if (doing.Contains(stage))
                {
                    stop.Cancel();
                }
            },
        };
        Assert.ThrowsAny<OperationCanceledException>(() =>
            ModelAnalysis.Run(LargeTreeTests.Tangle(events: 56, seed: 2), new AnalysisOptions(), new Notes(), context)
        );
    }

    [Fact]
    public void Folding_certain_events_keeps_the_probability() => RandomTree.Sample(200, sample =>
        {
            var events = sample.Tree.Events.Select(
                (each, i) => each with { Probability = Expression.Constant(sample.Probabilities[i]) }
            );
            var result = ModelAnalysis.Run(
                sample.Tree with
                {
                    Events = [.. events],
                },
                new AnalysisOptions { ProbabilityOnly = true },
                new Notes(),
                AnalysisContext.Default
            );
            Close.To(sample.Probability(sample.Probabilities), result.Probability.Value, 1e-12);
        });

    [Fact]
    public void An_event_that_is_impossible_only_at_the_mission_time_or_on_average_is_not_folded()
    {
        var early = new Expression(Operation.Lt, [Expression.MissionTime, Expression.Constant(4380)]);
        var centred = new Expression(Operation.UniformDeviate, [Expression.Constant(-1), Expression.Constant(1)]);
        Assert.Equal(0.5, Alone(early).Profile.Mean, 1e-3);
        Assert.Equal(0.25, Alone(centred).Uncertainty.Mean, 0.05);

        static TreeResult Alone(Expression probability)
        {
            var builder = new FaultTreeBuilder();
            var options = new AnalysisOptions { ProbabilityOnly = true, Samples = 500 };
            return ModelAnalysis.Run(
                builder.Build(builder.Event("e", null, probability)),
                options,
                new Notes(),
                AnalysisContext.Default
            );
        }
    }
}
