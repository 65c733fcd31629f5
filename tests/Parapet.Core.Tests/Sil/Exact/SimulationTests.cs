using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil.Exact;

/// <summary>
/// Plays whole lives of a vote, failure by failure and test by test, for what a Markov chain cannot hold.
/// </summary>
public class SimulationTests
{
    private const double Du = 8e-5,
        Beta = 0.15,
        Life = 5 * Year,
        Bypass = 200,
        Shape = 3,
        Scale = 6 * Year;
    private const int Runs = 6000;
    private static readonly (double Coverage, double Every)[] Plan = [(0.5, Year / 2), (0.85, 1.3 * Year)];

    [Theory]
    [InlineData("1oo2", false)]
    [InlineData("2oo3", true)]
    public void Staggered_tests_with_bypass_and_never_detected_failures_agree_with_simulated_lives(
        string text,
        bool wears
    )
    {
        var device = Device(Du, life: Life, change: part =>
            part with
            {
                WearOut = wears ? new Lifetime.Weibull(Shape, Hours(Scale)) : null,
            }
        );
        var item = Item(
            device,
            Test(Plan[0].Coverage, Plan[0].Every),
            Test(Plan[1].Coverage, Plan[1].Every) with
            {
                Bypass = Hours(Bypass),
            }
        );
        var random = new SeededRandom(4);

        var lives = Enumerable.Range(0, Runs).Select(_ => ShareDown(Voting.Parse(text), wears, random)).ToList();

        var mean = lives.Average();
        var error = Math.Sqrt(lives.Sum(share => (share - mean) * (share - mean))) / Runs;
        Assert.InRange(error / mean, 0, 0.025);
        Assert.InRange(Pfd(Vote(text, item, Beta) with { Stagger = true }), mean - (3.5 * error), mean + (3.5 * error));
    }

    private static double ShareDown(Voting voting, bool wears, SeededRandom random)
    {
        var n = voting.Channels;
        var changes = new List<(double Time, int Channel, int Step)>();
        double Next(int test, int channel, double after) =>
            (Math.Floor((after / Plan[test].Every) - ((double)channel / n)) + 1 + ((double)channel / n))
            * Plan[test].Every;
        void Down(IEnumerable<int> channels, double from, double to) =>
            changes.AddRange(
                channels
                    .Where(_ => from < Life)
                    .SelectMany(k => new[] { (Math.Max(from, 0), k, 1), (Math.Min(to, Life), k, -1) })
            );

        // Each channel has a stream of its own failures, and there is one more that strikes them all.
        for (var stream = 0; stream <= n; stream++)
        {
            int[] struck = stream < n ? [stream] : [.. Enumerable.Range(0, n)];
            var share = stream < n ? 1 - Beta : Beta;
            for (
                var t = -Math.Log(random.Uniform()) / (share * Du);
                t < Life;
                t -= Math.Log(random.Uniform()) / (share * Du)
            )
            {
                var (depth, now) = (random.Uniform(), t);
                var reveals = Enumerable.Range(0, Plan.Length).Where(test => depth < Plan[test].Coverage);
                Down(struck, t, reveals.SelectMany(test => struck.Select(k => Next(test, k, now))).Append(Life).Min());
            }

            Down(struck, wears ? Scale * Math.Pow(-Math.Log(random.Uniform()) / share, 1 / Shape) : Life, Life);
            for (var end = Next(1, stream, 1); stream < n && end - Bypass < Life; end += Plan[1].Every)
            {
                Down(struck, end - Bypass, end);
            }
        }

        var (faults, last, down) = (new int[n], 0.0, 0.0);
        foreach (var (time, channel, step) in changes.OrderBy(change => change.Time))
        {
            down += faults.Count(count => count > 0) >= voting.FaultsToFail ? time - last : 0;
            (faults[channel], last) = (faults[channel] + step, time);
        }

        return down / Life;
    }
}
