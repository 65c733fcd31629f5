using Parapet.Core.Execution;
using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Analysis;

namespace Parapet.Core.Tests.FaultTrees;

public sealed class ImportanceTests
{
    [Fact]
    public void Each_measure_is_its_definition_on_the_truth_table()
    {
        var withFussellVesely = 0;
        foreach (var sample in Enumerable.Range(1000, 300).Select(seed => new RandomTree(seed, mostEvents: 8)))
        {
            var (diagram, p) = (sample.Diagram, sample.Probabilities);
            var (top, cutSets) = (sample.Probability(p), sample.MinimalCutSets());
            foreach (var measures in top > 0 ? Importance.Of(diagram, p, diagram.MinimalCutSets(), new Budget()) : [])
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
        }

        Assert.True(withFussellVesely > 300);
    }

    [Fact]
    public void Risk_reduction_keeps_its_digits_when_one_event_is_nearly_all()
    {
        var builder = new FaultTreeBuilder();
        var diagram = DecisionDiagram.Compile(builder.Build(builder.Or([builder.Event("a"), builder.Event("b")])));
        Close.To(0.5e20, Importance.Of(diagram, [0.5, 1e-20], null, new Budget())[0].Rrw);
    }
}
