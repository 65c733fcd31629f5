using Parapet.Core.FaultTrees;
using Parapet.Core.FaultTrees.Expressions;
using Parapet.Formats.OpenPsa;
using static Parapet.Formats.Tests.OpenPsa.Models;

namespace Parapet.Formats.Tests.OpenPsa;

public sealed class OpenPsaWriterTests
{
    [Fact]
    public void A_written_model_gives_the_same_results()
    {
        var examples = Enumerable
            .Range(0, 8)
            .Select(seed => Read(Random(seed)))
            .Append(ReadFile(Repository.PathOf("examples/fault-tree/cooling.xml")));
        foreach (var model in examples)
        {
            var copy = Read(OpenPsaWriter.Write(model));
            Assert.Equal(model.Trees().Select(tree => tree.Name), copy.Trees().Select(tree => tree.Name));
            foreach (var (original, written) in model.Trees().Select(AtOneYear).Zip(copy.Trees().Select(AtOneYear)))
            {
                Close.To(original.Probability, written.Probability);
                Assert.Equal(original.CutSets, written.CutSets);
            }

            var (before, after) = (Solve(model with { Tops = [] }).Sequences, Solve(copy with { Tops = [] }).Sequences);
            Assert.Equal(before.Select(sequence => sequence.Name), after.Select(sequence => sequence.Name));
            Assert.All(before.Zip(after), pair =>
                Close.To(pair.First.Probability.Value, pair.Second.Probability.Value)
            );
        }
    }

    [Fact]
    public void Any_names_become_legal_and_stay_apart()
    {
        var builder = new FaultTreeBuilder();
        string[] names = ["V1 stuck", "V1.stuck", "1 <b>&\u0001", "насос", "--"];
        var tree = builder.Build(
            builder.And(names.Select(name => builder.Event(name, null, Expression.Constant(0.5))), "top")
        );
        var read = Solve(Read(OpenPsaWriter.Write([tree]))).Trees[0];
        Assert.Equal(["V1-stuck", "V1-stuck-2", "_1-b", "насос", "_"], read.Tree.Events.Select(each => each.Name));
        Assert.Equal("1 <b>&", read.Tree.Events[2].Label);
        Assert.Equal(1.0 / 32, read.Probability);
    }
}
