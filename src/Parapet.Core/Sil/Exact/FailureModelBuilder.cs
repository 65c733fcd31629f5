using Parapet.Core.Execution;

namespace Parapet.Core.Sil.Exact;

/// <summary>
/// Turns votes and items into gates and basic events, and splits the common causes off the items' own failures.
/// </summary>
internal sealed class FailureModelBuilder(SafetyFunction function, Renewal renewal, bool spurious)
{
    /// <summary>Whether the events get their items' paths and tags, which a search has no use for.</summary>
    public bool NamesEvents { get; init; }

    private readonly ItemTerms source = new(function, renewal, spurious);
    private readonly List<FailureEvent> events = [];
    private readonly List<PhysicalItem> items = [];
    private readonly Dictionary<string, PhysicalItem> shared = [];
    private int subsystem;

    public FailureModel Build(AnalysisContext context)
    {
        var gates = new List<VoteGate>();
        var order = 0;
        for (subsystem = 0; subsystem < function.Subsystems.Count; subsystem++)
        {
            var built = Add(function.Subsystems[subsystem], new ChannelPosition());
            gates.Add(built.Gate);
            order = Math.Max(order, built.Order);
        }

        foreach (var item in items)
        {
            events[item.Event] = events[item.Event] with
            {
                Terms = item.OwnTerms(),
                Names = item.Names,
                Tags = item.Tags,
            };
        }

        var top = new VoteGate([], 1, gates);
        var diagram = GateDiagrams.Of(top, events.Count, context);
        return new FailureModel([.. events], top, diagram, [.. source.Schedules], function.Life(renewal)?.Hours, order);
    }

    // The failures of a vote as a whole: P_TIF, and in 1oo2D those that defeat the switch-over.
    private static List<FailureTerm> OwnTerms(Subsystem vote, List<BuiltChannel> channels)
    {
        List<FailureTerm> terms = [new FailureTerm(FailureKind.TestIndependent, vote.Ptif.Value)];
        if (vote.Voting.Diagnostic)
        {
            foreach (var channel in channels)
            {
                terms.AddRange(FailedSwitchOver(channel.Whole.Terms, vote.ComparisonEfficiency.Value));
            }
        }

        return terms.FindAll(term => term.Size > 0);
    }

    // IEC 61508-6 defines K by the term (1 − K)·λDD·t'CE, where t'CE is the mean down time of the channel's DU, DD and
    // SD failures. So the rate (1 − K)·λDD is spread over those failures, and each keeps its own down time.
    private static List<FailureTerm> FailedSwitchOver(List<FailureTerm> channel, double efficiency)
    {
        var failures = channel.FindAll(term => term.IsHidden || term.IsRepaired);
        var detected = FailureTerm.Total(failures, term => term.IsDiagnosed);
        var share = (1 - efficiency) * detected / FailureTerm.Total(failures, _ => true);
        return failures.ConvertAll(term =>
            term.Times(share) with
            {
                Cause = term.IsHidden ? term.Cause : FailureKind.SwitchOver,
                DefeatsSwitchOver = true,
                Trips = false,
                AlwaysTrips = false,
            }
        );
    }

    // What a vote that is itself a channel brings to the common cause of the vote above it: all of its channels'
    // failures if one is enough, or else those of its worst channel.
    private static CauseGroup Typical(List<CauseGroup> channels, int enough)
    {
        var items = new List<PhysicalItem>();
        var terms = new List<FailureTerm>();
        foreach (var channel in channels)
        {
            items.AddRange(channel.Items);
            terms.AddRange(channel.Terms);
        }

        var worst =
            enough == 1 ? null : channels.MaxBy(channel => FailureTerm.Total(channel.Terms, term => term.IsHidden));
        return new CauseGroup(null, worst?.Terms ?? terms, items);
    }

    // The links with a β of their own, after a first group with all the rest; none if no link has one.
    private static List<CauseGroup> LinksOf(Subsystem vote, List<BuiltChannel> channels)
    {
        if (
            vote.Voting.IsRedundant
            || (vote.LinkBeta is null && channels.TrueForAll(channel => channel.Links.Count == 0))
        )
        {
            return [];
        }

        var rest = new List<CauseGroup>();
        var own = new List<CauseGroup>();
        foreach (var channel in channels)
        {
            rest.Add(channel.Links.Count == 0 ? channel.Whole : channel.Links[0]);
            own.AddRange(channel.Links.Skip(1));
        }

        var joined = Typical(rest, enough: 1);
        return vote.LinkBeta is null
            ? [joined, .. own]
            : [new(null, [], []), joined with { Beta = vote.LinkBeta }, .. own];
    }

    private static int LargestCutSet(List<BuiltChannel> channels, int enough)
    {
        var orders = channels.ConvertAll(channel => channel.Order);
        orders.Sort();
        orders.RemoveRange(0, Math.Max(0, orders.Count - enough));
        return orders.Sum();
    }

    private BuiltChannel Add(Channel channel, ChannelPosition outer)
    {
        var position = NamesEvents ? outer.Within(channel) : outer;
        return channel is Subsystem vote ? AddVote(vote, position) : AddItem((Item)channel, position);
    }

    private BuiltChannel AddItem(Item item, ChannelPosition position)
    {
        if (item.SharedAs is null || !shared.TryGetValue(item.SharedAs, out var physical))
        {
            var terms = source.Of(
                item,
                position.Phase,
                switchedOut: position.Within1oo2D is not null,
                position.TripsAlone
            );
            var index = AddEvent(new FailureEvent(subsystem, IsCommonCause: false, []) { Device = item.Device.Name });
            physical = new PhysicalItem(index, terms);
            items.Add(physical);
            if (item.SharedAs is not null)
            {
                shared[item.SharedAs] = physical;
                physical.Names.Add(item.SharedAs);
            }
        }

        if (spurious && position.Within1oo2D is { } pair)
        {
            physical.Leave(physical.Event, FailureKind.SafeDetected, 1 - pair.ComparisonEfficiency.Value);
        }

        if (NamesEvents)
        {
            physical.Names.AddRange(position.Names);
            physical.Tags.AddRange(position.Tags);
        }

        physical.CompletesVote |= position.CompletesVote;
        var whole = new CauseGroup(null, physical.Terms, [physical]);
        return new BuiltChannel(new VoteGate(physical.FailedBy, 0, []), whole, [], 1);
    }

    private BuiltChannel AddVote(Subsystem vote, ChannelPosition position)
    {
        var channels = AddChannels(vote, position);
        var enough = spurious ? vote.FaultsToTrip : vote.Voting.FaultsToFail;
        var whole = Typical(channels.ConvertAll(channel => channel.Whole), enough);
        if (vote.CommonCause is not null && vote.Voting.Channels > 1)
        {
            // Only identical chains have links, so every channel has the same ones.
            var links = vote.Voting.IsRedundant ? channels.Min(channel => channel.Links.Count) : 0;
            for (var link = 0; link < Math.Max(1, links); link++)
            {
                var groups = channels.ConvertAll(channel => links == 0 ? channel.Whole : channel.Links[link]);
                AddCommonCause(groups, enough, vote, position);
            }
        }

        var members = whole.Items.ConvertAll(item => item.Event);
        List<int> ownEvents = [];
        List<FailureTerm> own = spurious ? [] : OwnTerms(vote, channels);
        if (own.Count > 0)
        {
            ownEvents.Add(AddEvent(new FailureEvent(subsystem, IsCommonCause: false, [.. own]) { Members = members }));
        }

        var gate = new VoteGate(ownEvents, enough, channels.ConvertAll(channel => channel.Gate));
        return new BuiltChannel(gate, whole, LinksOf(vote, channels), LargestCutSet(channels, enough));
    }

    private List<BuiltChannel> AddChannels(Subsystem vote, ChannelPosition position)
    {
        var inner = position with
        {
            CompletesVote = position.CompletesVote && !vote.Voting.IsRedundant,
            TripsAlone = position.TripsAlone && vote.FaultsToTrip == 1,
            Within1oo2D = vote.Voting.Diagnostic ? vote : position.Within1oo2D,
        };
        var channels = new List<BuiltChannel>();
        for (var k = 0; k < vote.Channels.Count; k++)
        {
            if (vote.Stagger)
            {
                inner = inner with { Phase = (position.Phase + ((double)k / vote.Voting.Channels)) % 1 };
            }

            channels.Add(Add(vote.Channels[k], inner));
        }

        return channels;
    }

    private void AddCommonCause(List<CauseGroup> channels, int enough, Subsystem vote, ChannelPosition position)
    {
        // Where one failure is enough, common cause only lowers the result, so it is taken from all the channels: the
        // least credit.
        var split = new CommonTerms(channels[0].Beta?.In(vote) ?? vote.CommonCause!.For(vote.Voting), source.Schedules);
        var common = split.Of(channels.ConvertAll(channel => channel.Terms), enough == 1 ? channels.Count : enough);
        if (common.Count == 0)
        {
            return;
        }

        var members = new List<int>();
        FailureTerm[] terms = [.. common.ConvertAll(term => AsCommon(term, vote, position))];
        var index = AddEvent(new FailureEvent(subsystem, IsCommonCause: true, terms) { Members = members });
        foreach (var channel in channels)
        {
            foreach (var kind in CommonTerms.KindsIn(channel.Terms))
            {
                var left = split.Left(kind, channel.Terms, common);
                channel.Items.ForEach(item => item.Leave(index, kind, left));
            }

            foreach (var item in channel.Items)
            {
                item.AddCommonCause(index);
                members.Add(item.Event);
            }
        }
    }

    private FailureTerm AsCommon(FailureTerm term, Subsystem vote, ChannelPosition position)
    {
        // A safe failure of all the channels trips the plant, and so does not stay hidden.
        if (spurious && term.IsHidden && position.TripsAlone)
        {
            return new FailureTerm(FailureKind.SafeUndetected, term.Size) { Hours = term.Hours };
        }

        // When 1oo2D switches both channels out at once, no hidden failure can keep it from tripping.
        var switchesBothOut = vote.Voting.Diagnostic && term is { Trips: true, IsHidden: false };
        return (switchesBothOut ? term with { AlwaysTrips = true } : term).AfterTrip(position.CompletesVote);
    }

    private int AddEvent(FailureEvent failure)
    {
        events.Add(failure);
        return events.Count - 1;
    }

    private sealed record ChannelPosition
    {
        public IReadOnlyList<string> Names { get; init; } = [];

        public IReadOnlyList<string> Tags { get; init; } = [];

        public string? Path { get; init; }

        /// <summary>The share of each interval by which its tests are staggered.</summary>
        public double Phase { get; init; }

        /// <summary>Nothing above it is redundant, so its failure alone completes the subsystem's vote.</summary>
        public bool CompletesVote { get; init; } = true;

        /// <summary>One safe failure is enough for every vote above it.</summary>
        public bool TripsAlone { get; init; } = true;

        public Subsystem? Within1oo2D { get; init; }

        public ChannelPosition Within(Channel channel)
        {
            var path = Path is null ? channel.Name : $"{Path}/{channel.Name}";
            return this with
            {
                Path = path,
                Names = [.. Names, path, .. channel.Tags],
                Tags = [.. Tags, .. channel.Tags],
            };
        }
    }

    // Failures of one channel that share a β: the vote's, unless a link states its own.
    private sealed record CauseGroup(LinkBeta? Beta, List<FailureTerm> Terms, List<PhysicalItem> Items);

    private sealed record BuiltChannel(VoteGate Gate, CauseGroup Whole, List<CauseGroup> Links, int Order);
}
