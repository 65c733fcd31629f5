using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// The failures of a vote's typical channel, of which the share β strikes all of its channels at once.
/// </summary>
/// <param name="betas">The vote's β and β_D.</param>
/// <param name="schedules">The schedules that the terms refer to.</param>
internal sealed class CommonTerms(BetaFactors betas, IReadOnlyList<TestSchedule> schedules)
{
    // The ends of slices that differ by rounding alone are one end.
    private const double Rounding = 1e-12;

    /// <summary>Hidden failures are of one kind, whether or not a test reveals them.</summary>
    public static FailureKind KindOf(FailureTerm term) => term.IsHidden ? FailureKind.Undetected : term.Cause;

    public static List<FailureKind> KindsIn(List<FailureTerm> terms)
    {
        var kinds = new List<FailureKind>();
        foreach (var term in terms)
        {
            if (!kinds.Contains(KindOf(term)))
            {
                kinds.Add(KindOf(term));
            }
        }

        return kinds;
    }

    /// <summary>
    /// For identical channels this is one channel's failures. For diverse ones each rate is the geometric mean over the
    /// channels that fail most often and are enough to defeat the vote, and no more than the least of theirs.
    /// </summary>
    /// <param name="channels">Each channel's terms.</param>
    /// <param name="enough">How many channels the rate is taken from.</param>
    public List<FailureTerm> Of(List<List<FailureTerm>> channels, int enough)
    {
        var common = new List<FailureTerm>();
        if (channels.TrueForAll(terms => terms == channels[0]))
        {
            common.AddRange(channels[0].ConvertAll(term => term.Times(BetaOf(KindOf(term)))));
        }
        else
        {
            foreach (var kind in KindsIn([.. channels.SelectMany(terms => terms)]))
            {
                var ofKind = channels.ConvertAll(terms => terms.FindAll(term => KindOf(term) == kind));
                common.AddRange(HasRate(kind) ? OfRates(kind, ofKind, enough) : OfProbabilities(kind, ofKind));
            }
        }

        common.RemoveAll(term => term.Size == 0);
        return common;
    }

    /// <summary>The share of a channel's failures of one kind that is left to it alone.</summary>
    public double Left(FailureKind kind, List<FailureTerm> channel, List<FailureTerm> common)
    {
        if (!HasRate(kind))
        {
            return 1 - BetaOf(kind);
        }

        bool IsOfKind(FailureTerm term) => KindOf(term) == kind;
        var own = FailureTerm.Total(channel, IsOfKind);
        return own == 0 ? 1 : Math.Max(0, 1 - (FailureTerm.Total(common, IsOfKind) / own));
    }

    private static bool HasRate(FailureKind kind) =>
        kind
            is FailureKind.Undetected
                or FailureKind.Detected
                or FailureKind.SafeDetected
                or FailureKind.SafeUndetected;

    private static double Total(List<FailureTerm> terms) => FailureTerm.Total(terms, _ => true);

    // A bypass is planned and no failure, so none of it is common cause.
    private double BetaOf(FailureKind kind) =>
        kind switch
        {
            FailureKind.Bypass => 0,
            FailureKind.Detected or FailureKind.SafeDetected => betas.BetaD,
            _ => betas.Beta,
        };

    // What has no rate to compare is averaged over the channels.
    private List<FailureTerm> OfProbabilities(FailureKind kind, List<List<FailureTerm>> channels)
    {
        var share = BetaOf(kind) / channels.Count;
        return [.. channels.SelectMany(terms => terms).Select(term => term.Times(share))];
    }

    private List<FailureTerm> OfRates(FailureKind kind, List<List<FailureTerm>> channels, int enough)
    {
        var worstFirst = channels.OrderByDescending(Total).ToList();
        var rates = worstFirst[..Math.Min(enough, worstFirst.Count)].ConvertAll(Total);
        var geometricMean = rates[0] == rates[^1] ? rates[0] : Math.Exp(rates.Average(Math.Log));
        var rate = Math.Min(BetaOf(kind) * geometricMean, rates[^1]);
        return rate > 0 ? Align(worstFirst.FindAll(terms => terms.Count > 0), enough, rate) : [];
    }

    // Each channel's rate is laid out from 0 to 1, from its most tested share to its least, and the common rate is cut
    // wherever one of them is.
    private List<FailureTerm> Align(List<List<FailureTerm>> channels, int enough, double rate)
    {
        var layouts = channels.ConvertAll(terms => new ShareLayout(terms));
        var slices = new List<FailureTerm>();
        var start = 0.0;
        while (start < 1)
        {
            var end = layouts.Min(layout => layout.NextCut) ?? 1;
            if (end > start)
            {
                slices.Add(Merge(layouts.ConvertAll(layout => layout.Current), enough, rate * (end - start)));
            }

            layouts.ForEach(layout => layout.PassCutAt(end));
            start = Math.Max(start, end);
        }

        return slices;
    }

    // The first test of any channel reveals the failure in all. Renewal is no test, so it takes the last of the
    // renewals.
    private FailureTerm Merge(List<FailureTerm> terms, int enough, double rate)
    {
        var tests = new List<int>();
        var origins = new List<Origin>();
        var repairTime = 0.0;
        var mostFrequent = terms[0].Test;
        var lastRenewed = terms[0];
        for (var k = 0; k < terms.Count; k++)
        {
            var term = terms[k];
            tests.AddRange(Array.FindAll(term.Tests, test => !tests.Contains(test)));
            origins.AddRange(k < enough ? term.Origins : []);
            repairTime = Math.Max(repairTime, term.Hours);
            if (mostFrequent is null || term.Test?.Every.Hours < mostFrequent.Every.Hours)
            {
                mostFrequent = term.Test;
            }

            if (RenewedEvery(term) > RenewedEvery(lastRenewed))
            {
                lastRenewed = term;
            }
        }

        var isTested = terms.Exists(term => term.Cause == FailureKind.Undetected);
        return new FailureTerm(isTested ? FailureKind.Undetected : terms[0].Cause, rate)
        {
            Hours = repairTime,
            DetectionDelay = terms.Max(term => term.DetectionDelay),
            Tests = [.. tests],
            Test = mostFrequent,
            Renewal = lastRenewed.Renewal,
            Trips = terms.TrueForAll(term => term.Trips),
            AlwaysTrips = terms.TrueForAll(term => term.AlwaysTrips),
            Origins = [.. origins],
        };
    }

    private double RenewedEvery(FailureTerm term) =>
        term.Renewal is { } index ? schedules[index].Period : double.PositiveInfinity;

    // One channel's shares, end to end from 0 to 1, with the one that the cutting has reached.
    private sealed class ShareLayout
    {
        private readonly List<FailureTerm> shares;
        private readonly double total;
        private int index;
        private double end;

        public ShareLayout(List<FailureTerm> terms)
        {
            shares = [.. terms.OrderByDescending(term => term.Tests.Length)];
            total = Total(terms);
            end = shares[0].Size / total;
        }

        public FailureTerm Current => shares[index];

        /// <summary>Where the current share ends; null for the last.</summary>
        public double? NextCut => index < shares.Count - 1 ? end : null;

        public void PassCutAt(double cut)
        {
            if (NextCut <= cut + Rounding)
            {
                index++;
                end += shares[index].Size / total;
            }
        }
    }
}
