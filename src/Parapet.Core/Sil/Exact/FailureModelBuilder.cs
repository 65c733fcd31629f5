namespace Parapet.Core.Sil.Exact;

/// <summary>
/// Turns votes and items into gates and basic events, and splits the common causes off the items' own failures.
/// </summary>
internal sealed class FailureModelBuilder(SafetyFunction function, Renewal renewal, bool spurious)
{
    private readonly ItemTerms source = new(function, renewal, spurious);
    private readonly List<Failure> events = [];
    private readonly List<Installed> installed = [];
    private readonly Dictionary<string, Installed> shared = [];
    private int subsystem;

    public FailureModel Build()
    {
        var branches = new List<Branch>();
        for (subsystem = 0; subsystem < function.Subsystems.Count; subsystem++)
        {
            branches.Add(
                Add(function.Subsystems[subsystem], new Position([], null, 0, Decisive: true, Within1oo2D: null))
            );
        }

        foreach (var item in installed)
        {
            events[item.Event] = events[item.Event] with { Terms = [.. item.OwnTerms()], Names = item.Names };
        }

        var renewals = function.Items.SelectMany(item =>
            item.Device.Device.Parts.Select(part => item.RenewalOf(part, function, renewal))
        );
        var life = renewals
            .Append(renewal == Renewal.AtUsefulLife ? null : function.MissionTime)
            .Max(time => time?.Hours);
        return new(
            events,
            new Vote([], 1, [.. branches.Select(branch => branch.Gate)]),
            source.Clocks,
            life,
            branches.Max(b => b.Order)
        );
    }

    // A detected failure that trips the plant on its own leaves no dangerous time behind.
    private static Term Tripped(Term term, bool decisive) =>
        decisive && term.AlwaysTrips ? term with { Hours = 0 } : term;

    private Branch Add(Channel channel, Position position)
    {
        var path = position.Path is null ? channel.Name : $"{position.Path}/{channel.Name}";
        position = position with { Path = path, Names = [.. position.Names, path, .. channel.Tags] };
        return channel is Subsystem vote ? AddVote(vote, position) : AddItem((Item)channel, position);
    }

    private Branch AddItem(Item item, Position position)
    {
        if (item.SharedAs is null || !shared.TryGetValue(item.SharedAs, out var one))
        {
            one = new Installed(
                AddEvent([]),
                source.Of(item, position.Phase, switchedOut: position.Within1oo2D is not null)
            );
            installed.Add(one);
            if (item.SharedAs is not null)
            {
                shared[item.SharedAs] = one;
                one.Names.Add(item.SharedAs);
            }
        }

        if (spurious && position.Within1oo2D is { } pair)
        {
            one.Left[(one.Event, Cause.SafeDetected)] = 1 - pair.ComparisonEfficiency.Value;
        }

        one.Names.AddRange(position.Names);
        one.Decisive |= position.Decisive;
        return new Branch(new Vote(one.FailedBy, 0, []), one.Terms, [one], 1);
    }

    private Branch AddVote(Subsystem vote, Position position)
    {
        var voting = vote.Voting;
        var inner = position with
        {
            Decisive = position.Decisive && !voting.IsRedundant,
            Within1oo2D = voting.Diagnostic ? vote : position.Within1oo2D,
        };
        var channels = vote
            .Channels.Select(
                (channel, k) =>
                    Add(
                        channel,
                        vote.Stagger
                            ? inner with
                            {
                                Phase = (position.Phase + ((double)k / voting.Channels)) % 1,
                            }
                            : inner
                    )
            )
            .ToList();
        var enough =
            !spurious ? voting.FaultsToFail
            : vote.IsSeries ? 1
            : voting.Needed;
        if (vote.CommonCause is { } commonCause && voting.Channels > 1)
        {
            AddCommonCause(channels, enough, commonCause.For(voting), position.Decisive, voting.Diagnostic);
        }

        var own = spurious ? [] : OwnTerms(vote, channels);
        var gate = new Vote(
            own.Count == 0 ? [] : [AddEvent(own)],
            enough,
            [.. channels.Select(channel => channel.Gate)]
        );

        // Only a vote that is itself a channel needs the failures of its typical channel.
        var typical =
            position.Path == vote.Name ? []
            : enough == 1 ? channels.SelectMany(channel => channel.Terms).ToList()
            : channels.MaxBy(channel => channel.Terms.Where(term => term.IsHidden).Sum(term => term.Size))!.Terms;
        var order = channels.Select(channel => channel.Order).OrderDescending().Take(enough).Sum();
        return new Branch(gate, typical, [.. channels.SelectMany(channel => channel.Items)], order);
    }

    private void AddCommonCause(
        List<Branch> channels,
        int enough,
        (double Beta, double BetaD) betas,
        bool decisive,
        bool is1oo2D
    )
    {
        // A bypass is planned and no failure, so none of it is common cause.
        double BetaOf(Cause kind) =>
            kind switch
            {
                Cause.Bypass => 0,
                Cause.Detected or Cause.SafeDetected => betas.BetaD,
                _ => betas.Beta,
            };

        // Where one failure is enough, common cause only lowers the result, so it is taken from all the channels: the
        // least credit.
        var common = CommonTerms.Of(
            [.. channels.Select(c => c.Terms)],
            enough == 1 ? channels.Count : enough,
            source.Clocks,
            BetaOf
        );
        if (common.Count == 0)
        {
            return;
        }

        // When 1oo2D switches both channels out at once, no hidden failure can keep it from tripping.
        var terms = common.ConvertAll(term =>
            Tripped(is1oo2D && term.Trips ? term with { AlwaysTrips = true } : term, decisive)
        );
        var index = AddEvent(terms, isCommonCause: true);
        foreach (var channel in channels)
        {
            foreach (var kind in channel.Terms.Select(CommonTerms.KindOf).Distinct())
            {
                var left = CommonTerms.Left(kind, channel.Terms, common, BetaOf(kind));
                channel.Items.ForEach(item =>
                    item.Left[(index, kind)] = Math.Max(left, item.Left.GetValueOrDefault((index, kind)))
                );
            }

            channel.Items.FindAll(item => !item.FailedBy.Contains(index)).ForEach(item => item.FailedBy.Add(index));
        }
    }

    private static List<Term> OwnTerms(Subsystem vote, List<Branch> channels)
    {
        List<Term> terms = [new Term(Cause.TestIndependent, vote.Ptif.Value)];
        if (vote.Voting.Diagnostic)
        {
            terms.AddRange(
                channels.SelectMany(channel => FailedSwitchOver(channel.Terms, vote.ComparisonEfficiency.Value))
            );
        }

        return terms.FindAll(term => term.Size > 0);
    }

    // IEC 61508-6 defines K by the term (1 − K)·λDD·t'CE, where t'CE is the mean down time of the channel's DU, DD and
    // SD failures. So the rate (1 − K)·λDD is spread over those failures, and each keeps its own down time.
    private static IEnumerable<Term> FailedSwitchOver(List<Term> channel, double efficiency)
    {
        var failures = channel.FindAll(term => term.IsHidden || term.IsRepaired);
        var share =
            (1 - efficiency)
            * failures.Where(term => term.Cause == Cause.Detected).Sum(term => term.Size)
            / failures.Sum(term => term.Size);
        return failures.Select(term =>
            term.Times(share) with
            {
                Cause = term.IsHidden ? term.Cause : Cause.SwitchOver,
                DefeatsSwitchOver = true,
                Trips = false,
                AlwaysTrips = false,
            }
        );
    }

    private int AddEvent(IReadOnlyList<Term> terms, bool isCommonCause = false)
    {
        events.Add(new Failure(subsystem, isCommonCause, [.. terms]));
        return events.Count - 1;
    }

    // Decisive: nothing above it is redundant, so its failure alone completes the subsystem's vote.
    private sealed record Position(
        IReadOnlyList<string> Names,
        string? Path,
        double Phase,
        bool Decisive,
        Subsystem? Within1oo2D
    );

    private sealed record Branch(Vote Gate, List<Term> Terms, List<Installed> Items, int Order);

    // One physical item, however many places it stands in.
    private sealed class Installed(int index, List<Term> terms)
    {
        public int Event => index;

        public List<Term> Terms => terms;

        // Its own event and the common causes of all the votes that hold it. Every gate of the item refers to this
        // list.
        public List<int> FailedBy { get; } = [index];

        public List<string> Names { get; } = [];

        // The share of each kind of failure that each of those events leaves to the item alone.
        public Dictionary<(int Event, Cause Kind), double> Left { get; } = [];

        public bool Decisive { get; set; }

        public List<Term> OwnTerms() =>
            terms.ConvertAll(term =>
                Tripped(term, Decisive)
                    .Times(
                        Left.Where(entry => entry.Key.Kind == CommonTerms.KindOf(term))
                            .Aggregate(1.0, (left, entry) => left * entry.Value)
                    )
            );
    }
}
