using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Exact;
using Parapet.Core.Sil.Verdicts;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil.Exact;

public class ExactMethodProperties
{
    private const int Rounds = 60;

    [Fact]
    public void More_coverage_or_another_test_never_raises_the_PFD()
    {
        var random = new SeededRandom(1);
        for (var round = 0; round < Rounds; round++)
        {
            var function = Function(RandomVote(random), RandomVote(random));
            var (gain, extra) = (random.Uniform(), Test(random.Uniform(), random.Between(Year / 5, 6 * Year)));
            PlannedTest Better(PlannedTest test) =>
                test with
                {
                    Coverage = Fraction.From(1 - (gain * (1 - test.Coverage.Value.Value))),
                };
            var before = Solved(function).PfdAvg * (1 + 1e-9);

            Assert.InRange(
                Solved(function.WithItems(item => item with { Tests = [.. item.Tests.Select(Better)] })).PfdAvg,
                0,
                before
            );
            Assert.InRange(
                Solved(function.WithItems(item => item with { Tests = [.. item.Tests, extra] })).PfdAvg,
                0,
                before
            );
        }
    }

    [Fact]
    public void One_out_of_two_beats_two_out_of_three_which_beats_two_out_of_two()
    {
        var random = new SeededRandom(2);
        for (var round = 0; round < Rounds; round++)
        {
            var (item, beta) = (RandomItem(random), random.Pick(0, 0.02, 0.2, 1));

            Assert.InRange(
                Pfd(Vote("2oo3", item, beta)),
                Pfd(Vote("1oo2", item, beta)) * (1 - 1e-9),
                Pfd(Vote("2oo2", item, beta)) * (1 + 1e-9)
            );
        }
    }

    [Fact]
    public void The_parts_add_up_to_the_whole()
    {
        var random = new SeededRandom(3);
        for (var round = 0; round < Rounds; round++)
        {
            var exact = Solved(Function(RandomVote(random), RandomVote(random)));

            Close.To(exact.PfdAvg, exact.Contributions.Sum(part => part.PfdAvg));
            Close.To(exact.Pfh, exact.Contributions.Sum(part => part.Pfh));
            Close.To(
                exact.Contributions.Where(part => part.Cause != FailureKind.Detected).Sum(part => part.PfdAvg),
                exact.FailureModes.Sum(mode => mode.PfdAvg)
            );
            Close.To(1, exact.TimeInBand.Sum());
            Assert.InRange(
                exact.PfdAvg,
                exact.SubsystemPfd.Max() * (1 - 1e-9),
                Math.Min(exact.PfdMax, exact.SubsystemPfd.Sum())
            );
        }
    }

    [Fact]
    public void Nested_votes_with_shared_items_agree_with_every_state_counted()
    {
        var random = new SeededRandom(4);
        for (var round = 0; round < Rounds; round++)
        {
            var pool = Enumerable
                .Range(0, 6)
                .Select(i => Item(Device(random.Between(1e-6, 1e-4)), Test(1, Year)) with { SharedAs = $"{i}" })
                .ToArray();
            var function = Function(RandomTree(random, pool, 2), RandomTree(random, pool, 1));
            var t = random.Uniform() * Year;
            var q = pool.Select(item => 1 - Math.Exp(-item.Device.Rates.Du.PerHour * t)).ToList();
            var states = Enumerable.Range(0, 1 << pool.Length).ToList();

            var expected = states
                .Where(state => function.Subsystems.Any(subsystem => Fails(subsystem, state)))
                .Sum(state => q.Select((p, i) => ((state >> i) & 1) == 1 ? p : 1 - p).Aggregate((a, b) => a * b));

            Close.To(expected, Compile(function).UnavailabilityAt([t + (3 * Year)])[0], 1e-8);
            var fewest = states.Where(state => Fails(function.Subsystems[0], state)).Min(int.PopCount);
            Assert.Equal(fewest - 1, FaultTolerances.Of(function.Subsystems[0]).Min(use => use.Tolerance));
        }
    }

    private static Subsystem RandomTree(SeededRandom random, Item[] pool, int depth)
    {
        var n = 1 + random.Below(3);
        Channel[] channels =
        [
            .. Enumerable
                .Range(0, n)
                .Select(_ =>
                    depth > 0 && random.Below(2) == 0 ? RandomTree(random, pool, depth - 1) : (Channel)random.Pick(pool)
                ),
        ];
        return Diverse($"{1 + random.Below(n)}oo{n}", 0, channels);
    }

    private static bool Fails(Channel channel, int state) =>
        channel is Subsystem vote
            ? vote.Channels.Count(inner => !Fails(inner, state)) < vote.Voting.Needed
            : ((state >> (((Item)channel).SharedAs[0] - '0')) & 1) == 1;
}
