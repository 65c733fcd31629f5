namespace Parapet.Core.Sil.Exact;

/// <summary>
/// The failures of a vote's typical channel, of which the share β strikes all of its channels at once.
/// </summary>
internal static class CommonTerms
{
    // The ends of slices that differ by rounding alone are one end.
    private const double Rounding = 1e-12;

    /// <summary>
    /// For identical channels this is one channel's failures. For diverse ones each rate is the geometric mean over the
    /// channels that fail most often and are enough to defeat the vote, and no more than the least of theirs.
    /// </summary>
    /// <param name="channels">Each channel's terms.</param>
    /// <param name="enough">How many channels the rate is taken from.</param>
    /// <param name="clocks">The clocks that the terms refer to.</param>
    /// <param name="beta">The share to take of each kind of failure.</param>
    public static List<Term> Of(
        IReadOnlyList<List<Term>> channels,
        int enough,
        IReadOnlyList<Clock> clocks,
        Func<Cause, double> beta
    )
    {
        if (channels.All(terms => terms == channels[0]))
        {
            return channels[0].ConvertAll(term => term.Times(beta(KindOf(term)))).FindAll(term => term.Size > 0);
        }

        var common = new List<Term>();
        foreach (var kind in channels.SelectMany(terms => terms).Select(KindOf).Distinct())
        {
            var ofKind = channels.Select(terms => terms.FindAll(term => KindOf(term) == kind)).ToList();
            if (!HasRate(kind))
            {
                common.AddRange(
                    ofKind.SelectMany(terms => terms).Select(term => term.Times(beta(kind) / channels.Count))
                );
                continue;
            }

            var sources = ofKind.OrderByDescending(Total).Take(enough).Select(Total).ToList();
            var mean = sources[0] == sources[^1] ? sources[0] : Math.Exp(sources.Average(Math.Log));
            var rate = Math.Min(beta(kind) * mean, sources[^1]);
            if (rate > 0)
            {
                common.AddRange(
                    Align([.. ofKind.Where(terms => terms.Count > 0).OrderByDescending(Total)], enough, rate, clocks)
                );
            }
        }

        common.RemoveAll(term => term.Size == 0);
        return common;
    }

    /// <summary>The share of a channel's failures of one kind that is left to it alone.</summary>
    public static double Left(Cause kind, List<Term> channel, List<Term> common, double beta)
    {
        if (!HasRate(kind))
        {
            return 1 - beta;
        }

        var own = channel.Where(term => KindOf(term) == kind).Sum(term => term.Size);
        return own == 0
            ? 1
            : Math.Max(0, 1 - (common.Where(term => KindOf(term) == kind).Sum(term => term.Size) / own));
    }

    /// <summary>Hidden failures are of one kind, whether or not a test reveals them.</summary>
    public static Cause KindOf(Term term) => term.IsHidden ? Cause.Undetected : term.Cause;

    private static bool HasRate(Cause kind) =>
        kind is Cause.Undetected or Cause.Detected or Cause.SafeDetected or Cause.SafeUndetected;

    private static double Total(List<Term> terms) => terms.Sum(term => term.Size);

    // Each channel's rate is laid out from its most tested share to its least, and the common rate is cut wherever one
    // of them is.
    private static IEnumerable<Term> Align(
        List<List<Term>> channels,
        int enough,
        double rate,
        IReadOnlyList<Clock> clocks
    )
    {
        var totals = channels.ConvertAll(Total);
        var sorted = channels.ConvertAll(terms => terms.OrderByDescending(term => term.Tests.Length).ToList());
        var at = new int[channels.Count];
        var ends = sorted.Select((terms, k) => terms[0].Size / totals[k]).ToArray();
        for (var start = 0.0; start < 1;)
        {
            var end = ends.Where((_, k) => at[k] < sorted[k].Count - 1).DefaultIfEmpty(1).Min();
            if (end > start)
            {
                yield return Merge(
                    [.. sorted.Select((terms, k) => terms[at[k]])],
                    enough,
                    rate * (end - start),
                    clocks
                );
            }

            for (var k = 0; k < channels.Count; k++)
            {
                if (at[k] < sorted[k].Count - 1 && ends[k] <= end + Rounding)
                {
                    ends[k] += sorted[k][++at[k]].Size / totals[k];
                }
            }

            start = Math.Max(start, end);
        }
    }

    // The first test of any channel reveals the failure in all. Renewal is no test, so it takes the last of the
    // renewals.
    private static Term Merge(List<Term> terms, int enough, double rate, IReadOnlyList<Clock> clocks)
    {
        return new Term(terms.Exists(term => term.Cause == Cause.Undetected) ? Cause.Undetected : terms[0].Cause, rate)
        {
            Hours = terms.Max(term => term.Hours),
            Tests = [.. terms.SelectMany(term => term.Tests).Distinct()],
            Test = terms.Select(term => term.Test).MinBy(test => test?.Every.Hours),
            Renewal = terms
                .Select(term => term.Renewal)
                .MaxBy(clock => clock is { } index ? clocks[index].Period : double.PositiveInfinity),
            Trips = terms.TrueForAll(term => term.Trips),
            AlwaysTrips = terms.TrueForAll(term => term.AlwaysTrips),
            Origins = [.. terms.Take(enough).SelectMany(term => term.Origins)],
        };
    }
}
