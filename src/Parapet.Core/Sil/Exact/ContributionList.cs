namespace Parapet.Core.Sil.Exact;

/// <summary>Adds up the terms' shares of the PFDavg and the PFH, by cause and by failure mode, largest first.</summary>
internal sealed class ContributionList
{
    private readonly DemandMode demand;
    private readonly List<TermShare> shares = [];

    public ContributionList(SafetyFunction function, FailureModel model, TermSums pfd, TermSums frequencies)
    {
        demand = function.Demand;
        for (var e = 0; e < model.Events.Length; e++)
        {
            var failure = model.Events[e];
            var subsystem = function.Subsystems[failure.Subsystem].Name;
            for (var i = 0; i < failure.Terms.Length; i++)
            {
                var term = failure.Terms[i];
                var pfh = term.AlwaysTrips ? 0 : frequencies[e, i];
                if (pfd[e, i] + pfh > 0)
                {
                    shares.Add(new TermShare(subsystem, failure.IsCommonCause, term, pfd[e, i], pfh));
                }
            }
        }
    }

    public List<Contribution> ByCause()
    {
        var sums = new OrderedDictionary<CauseKey, Contribution>();
        foreach (var share in shares)
        {
            var term = share.Term;
            var key = term is { DefeatsSwitchOver: true, Cause: FailureKind.Undetected }
                ? new CauseKey(share.Subsystem, FailureKind.SwitchOver, share.IsCommonCause, null)
                : new CauseKey(share.Subsystem, term.Cause, share.IsCommonCause, term.Test);
            var sum = sums.GetValueOrDefault(key)
                ?? new Contribution(key.Subsystem, key.Kind, key.IsCommonCause, key.Test?.ToString(), 0, 0);
            sums[key] = sum with { PfdAvg = sum.PfdAvg + share.Pfd, Pfh = sum.Pfh + share.Pfh };
        }

        return [.. sums.Values.OrderByDescending(part => part.Measure(demand))];
    }

    public List<ModeContribution> ByMode()
    {
        var sums = new OrderedDictionary<ModeKey, ModeContribution>();
        foreach (var share in shares.FindAll(share => share.Term.IsHidden))
        {
            foreach (var origin in share.Term.Origins)
            {
                if (origin.Share is { } failures)
                {
                    AddModes(share, failures, sums);
                }
            }
        }

        return [.. sums.Values.OrderByDescending(mode => mode.Measure(demand))];
    }

    private static void AddModes(TermShare share, Share failures, OrderedDictionary<ModeKey, ModeContribution> sums)
    {
        var neverDetected = share.Term.Cause == FailureKind.NeverDetected ? share.Pfd : 0;
        foreach (var (mode, rate) in failures.Modes)
        {
            var key = new ModeKey(share.Subsystem, failures.Part.Name, mode);
            var weight = rate / failures.Rate / share.Term.Origins.Length;
            var sum = sums.GetValueOrDefault(key) ?? new ModeContribution(key.Subsystem, key.Device, mode, 0, 0, 0);
            sums[key] = sum with
            {
                PfdAvg = sum.PfdAvg + (weight * share.Pfd),
                NeverDetected = sum.NeverDetected + (weight * neverDetected),
                Pfh = sum.Pfh + (weight * share.Pfh),
            };
        }
    }

    private sealed record TermShare(string Subsystem, bool IsCommonCause, FailureTerm Term, double Pfd, double Pfh);

    private sealed record CauseKey(string Subsystem, FailureKind Kind, bool IsCommonCause, PlannedTest? Test)
    {
        // Tests that differ only in their dates or costs are one cause.
        public bool Equals(CauseKey? other) =>
            other is not null
            && Subsystem == other.Subsystem
            && Kind == other.Kind
            && IsCommonCause == other.IsCommonCause
            && (other.Test is { } test ? Test?.IsLike(test) == true : Test is null);

        public override int GetHashCode() => (int)Kind;
    }

    private sealed record ModeKey(string Subsystem, string Device, string Mode);
}
