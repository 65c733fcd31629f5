using System.Numerics;
using Parapet.Core.Sil;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil.Exact;

/// <summary>
/// A multi-phase Markov chain, integrated by Runge-Kutta, shares nothing with the exact method. Each channel has three
/// bits: failed and revealed by the partial test, failed and revealed by the full test only, and under repair. Common
/// cause is a joint transition.
/// </summary>
public class MarkovChainTests
{
    private const double Du = 3e-5,
        Dd = 1e-4,
        Mttr = 146,
        Coverage = 0.6,
        Partial = 2190,
        Step = 73;

    [Theory]
    [InlineData("1oo1", 0)]
    [InlineData("1oo2", 0)]
    [InlineData("1oo2", 0.1)]
    [InlineData("2oo2", 0.1)]
    [InlineData("2oo3", 0.05)]
    [InlineData("1oo3", 0.05)]
    public void Layered_tests_common_cause_and_repair_agree_with_the_chain(string voting, double beta)
    {
        var item = Item(Device(Du, Dd, life: null), Test(Coverage, Partial), Test(1, Year)) with { Mttr = Hours(Mttr) };
        var exact = Solved(Function(Vote(voting, item, beta, betaD: 0)));

        var (pfd, pfh, peak) = Solve(Voting.Parse(voting), beta);

        Close.To(pfd, exact.PfdAvg, 1e-6);
        Close.To(pfh, exact.Pfh, 1e-6);
        Close.To(peak, exact.PfdMax, 1e-6);
    }

    private static (double Pfd, double Pfh, double Peak) Solve(Voting voting, double beta)
    {
        var n = voting.Channels;
        var (all, count) = ((1 << n) - 1, 1 << (3 * n));
        bool Failed(int state) =>
            BitOperations.PopCount((uint)((state | (state >> n) | (state >> (2 * n))) & all)) >= voting.FaultsToFail;
        var moves = Enumerable
            .Range(0, count)
            .SelectMany(state => Moves(state, n, beta).Select(move => (From: state, move.To, move.Rate)))
            .ToArray();
        var failed = Enumerable.Range(0, count).Where(Failed).ToArray();
        var failing = moves.Where(move => !Failed(move.From) && Failed(move.To)).ToArray();

        // The last two entries integrate the probability and the flow into the failed states.
        double[] Slope(double[] p)
        {
            var slope = new double[count + 2];
            foreach (var (from, to, rate) in moves)
            {
                slope[from] -= rate * p[from];
                slope[to] += rate * p[from];
            }

            (slope[count], slope[count + 1]) = (
                failed.Sum(state => p[state]),
                failing.Sum(move => move.Rate * p[move.From])
            );
            return slope;
        }

        var (p, down, peak) = (new double[count + 2], Dd * Mttr / (1 + (Dd * Mttr)), 0.0);
        for (var repairs = 0; repairs <= all; repairs++)
        {
            var under = int.PopCount(repairs);
            p[repairs << (2 * n)] = Math.Pow(down, under) * Math.Pow(1 - down, n - under);
        }

        for (var t = Step; t <= Year; t += Step)
        {
            p = RungeKutta(p, Slope);
            peak = Math.Max(peak, failed.Sum(state => p[state]));
            foreach (var state in Enumerable.Range(0, t % Partial == 0 ? count : 0).Where(state => (state & all) != 0))
            {
                (p[state & ~all], p[state]) = (p[state & ~all] + p[state], 0);
            }
        }

        return (p[count] / Year, p[count + 1] / Year, peak);
    }

    private static IEnumerable<(int To, double Rate)> Moves(int state, int n, double beta)
    {
        foreach (var (shift, rate) in new[] { (0, Coverage * Du), (n, (1 - Coverage) * Du) })
        {
            yield return (state | (((1 << n) - 1) << shift), beta * rate);
            for (var k = 0; k < n; k++)
            {
                yield return (state | (1 << (shift + k)), (1 - beta) * rate);
            }
        }

        for (var bit = 1 << (2 * n); bit < 1 << (3 * n); bit <<= 1)
        {
            yield return (state ^ bit, (state & bit) == 0 ? Dd : 1 / Mttr);
        }
    }

    private static double[] RungeKutta(double[] p, Func<double[], double[]> slope)
    {
        static double[] Plus(double[] start, double[] direction, double step) =>
            [.. start.Zip(direction, (a, b) => a + (step * b))];
        var k1 = slope(p);
        var k2 = slope(Plus(p, k1, Step / 2));
        var k3 = slope(Plus(p, k2, Step / 2));
        var k4 = slope(Plus(p, k3, Step));
        return Plus(Plus(Plus(Plus(p, k1, Step / 6), k2, Step / 3), k3, Step / 3), k4, Step / 6);
    }
}
