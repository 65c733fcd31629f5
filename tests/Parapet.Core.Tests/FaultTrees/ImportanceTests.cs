using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Analysis;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Core.FaultTrees.Results;
using Parapet.Core.Findings;

namespace Parapet.Core.Tests.FaultTrees;

public sealed class ImportanceTests
{
    [Fact]
    public void Each_measure_is_its_definition_on_the_truth_table()
    {
        var withFussellVesely = 0;
        RandomTree.Sample(250, sample =>
        {
            var p = sample.Probabilities;
            var (top, cutSets) = (sample.Probability(p), sample.MinimalCutSets());
            foreach (var measures in top > 0 ? Measures(sample.Tree, p) : [])
            {
                var e = measures.Event;
                Close.To(sample.Given(e, 1) / top, measures.Raw);
                Close.To(top / sample.Given(e, 0), measures.Rrw);
                Close.To(p[e] * sample.Given(e, 1) / top, measures.Diagnosis);
                Assert.Equal(
                    1 - (sample.Given(e, 0) / top),
                    measures.Criticality,
                    1e-9 * (1 + Math.Abs(measures.Criticality))
                );
                if (measures.FussellVesely is { } value)
                {
                    var failed = Enumerable
                        .Range(0, sample.Truth.Length)
                        .Where(state => cutSets.Exists(set => (set >> e & 1) == 1 && (set & state) == set));
                    Close.To(failed.Sum(state => RandomTree.Chance(state, p)) / top, value);
                    withFussellVesely++;
                }
            }
        });

        Assert.True(withFussellVesely > 300);
    }

    [Fact]
    public void Risk_reduction_keeps_its_digits_when_one_event_is_nearly_all()
    {
        var builder = new FaultTreeBuilder();
        var tree = builder.Build(builder.Or([builder.Event("a"), builder.Event("b")]));
        Close.To(0.5e20, Measures(tree, [0.5, 1e-20])[0].Rrw);
    }

    private static Importance[] Measures(FaultTree tree, double[] events)
    {
        var used = tree.FindUsed().Events;
        var indices = Enumerable.Range(0, used.Length).Where(index => used[index]).ToList();
        tree = tree with
        {
            Events = [.. tree.Events.Select((each, i) => each with { Probability = Expression.Constant(events[i]) })],
        };
        var result = ModelAnalysis.Run(
            tree,
            new AnalysisOptions { Importance = true },
            new Notes(),
            AnalysisContext.Default
        );
        return [.. result.Importance.Select(each => each with { Event = indices[each.Event] })];
    }
}
