using System.Numerics;
using Parapet.Core.FaultTrees.CutSets;

namespace Parapet.Core.Tests.FaultTrees;

public sealed class TruthTableTests
{
    [Fact]
    public void A_batch_gives_the_very_digits_of_its_points()
    {
        const int Points = 11;
        RandomTree.Sample(100, sample =>
        {
            var diagram = sample.Diagram;
            double[] batch = [.. sample.Probabilities.SelectMany(p => Enumerable.Range(1, Points).Select(k => p / k))];
            var (top, birnbaum, single) = (
                new double[Points],
                new double[batch.Length],
                new double[diagram.EventCount]
            );
            diagram.Birnbaum(batch, top, birnbaum);
            for (var k = 0; k < Points; k++)
            {
                Assert.Equal(diagram.Birnbaum([.. sample.Probabilities.Select(p => p / (k + 1))], single), top[k]);
                Assert.Equal(single, birnbaum.Where((_, at) => at % Points == k));
            }
        });
    }

    [Fact]
    public void Cut_sets_are_the_minimal_failed_states()
    {
        RandomTree.Sample(400, sample =>
        {
            var (family, expected) = (sample.Diagram.MinimalCutSets(RandomTree.Budget), sample.MinimalCutSets());
            Assert.Equal(expected, Listed(family, sample));
            Assert.Equal(expected.Count, family.Count);
            var byOrder = family.CountByOrder();
            Assert.Equal(expected.Count, byOrder.Sum());
            Assert.All(byOrder, (count, order) => Assert.Equal(expected.Count(set => Order(set) == order), count));
        });
    }

    [Theory]
    [InlineData(int.MaxValue, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 1e-3)]
    public void The_most_probable_sets_within_a_truncation_come_first(int maxOrder, double cutOff)
    {
        var truncation = new Truncation(maxOrder, cutOff);
        RandomTree.Sample(400, sample =>
        {
            var family = sample.Diagram.MinimalCutSets(RandomTree.Budget);
            var expected = sample
                .MinimalCutSets()
                .Where(set => Order(set) <= maxOrder && sample.Product(set) >= cutOff * (1 - 1e-12))
                .ToList();
            var found = family.MostProbable(4, sample.Probabilities, truncation, RandomTree.Budget);
            Assert.Equal(
                expected.Select(sample.Product).OrderDescending().Take(4),
                found.Select(set => set.Probability),
                (a, b) => Math.Abs(a - b) <= 1e-14 * a
            );
            Assert.Equal(
                expected,
                family
                    .MostProbable(999, sample.Probabilities, truncation, RandomTree.Budget)
                    .Select(set => RandomTree.State(set.Events))
                    .Order()
            );
            Assert.Equal(expected, Listed(family, sample, truncation));
        });
    }

    [Fact]
    public void Sets_with_two_events_of_an_exclusive_group_are_dropped()
    {
        int[][] groups =
        [
            [0, 2, 5],
            [1, 2],
            [3, 4],
        ];
        RandomTree.Sample(400, sample =>
        {
            if (sample.Probabilities.Length <= 5)
            {
                return;
            }

            var family = sample.Diagram.MinimalCutSets(RandomTree.Budget).WithoutExclusive(groups, RandomTree.Budget);
            var expected = sample
                .MinimalCutSets()
                .Where(set => groups.All(group => Order(set & RandomTree.State(group)) < 2));
            Assert.Equal(expected, Listed(family, sample));
        });
    }

    private static int Order(int set) => BitOperations.PopCount((uint)set);

    private static List<int> Listed(CutSetFamily family, RandomTree sample, Truncation truncation = null)
    {
        var sets = new List<int>();
        int[] before = [];
        for (
            var cursor = family.Enumerate(sample.Probabilities, truncation);
            cursor.MoveNext();
            before = cursor.Events.ToArray()
        )
        {
            Assert.True(cursor.Events.StartsWith(before.AsSpan(0, cursor.Unchanged)));
            sets.Add(RandomTree.State(cursor.Events.ToArray()));
            Close.To(sample.Product(sets[^1]), cursor.Probability);
        }

        return [.. sets.Order()];
    }
}
