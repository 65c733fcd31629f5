using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>Channels under a vote.</summary>
internal sealed record Subsystem(string Name, Voting Voting, IReadOnlyList<Channel> Channels) : Channel(Name)
{
    /// <summary>The efficiency that IEC 61508-6 assumes for the comparison and switch-over of 1oo2D.</summary>
    public static Fraction UsualComparisonEfficiency => Fraction.From(0.98);

    /// <summary>
    /// A chain such as a solenoid and its valve. It differs from NooN in that any link can trip the plant alone.
    /// </summary>
    public bool IsSeries { get; init; }

    /// <summary>
    /// Whether one channel's safe failure trips the plant, although the voting needs them all to work.
    /// </summary>
    public bool AnyChannelTrips { get; init; }

    /// <summary>As stated here or on what holds it.</summary>
    public SubsystemRole? Role { get; init; }

    public string? TripPoint { get; init; }

    public Duration? ResponseTime { get; init; }

    public CommonCause? CommonCause { get; init; }

    /// <summary>
    /// Of a link in the identical chains of a redundant vote: what it states in place of that vote's β.
    /// </summary>
    public LinkBeta? LinkBeta { get; init; }

    /// <summary>Whether channel k, from 0, is tested at k/N of each interval.</summary>
    public bool Stagger { get; init; }

    /// <summary>P_TIF: the probability that the subsystem fails on demand, whatever is tested.</summary>
    public Fraction Ptif { get; init; }

    /// <summary>K of 1oo2D: the efficiency of the comparison and switch-over.</summary>
    public Fraction ComparisonEfficiency { get; init; } = UsualComparisonEfficiency;

    /// <summary>Whether it is 1oo2D and the study states no K.</summary>
    public bool ComparisonEfficiencyIsAssumed { get; init; }

    /// <summary>How many channels must fail safe to trip the plant.</summary>
    public int FaultsToTrip => IsSeries || AnyChannelTrips ? 1 : Voting.Needed;

    /// <summary>This subsystem and all that are nested in it.</summary>
    public IReadOnlyList<Subsystem> Votes
    {
        get
        {
            var votes = new List<Subsystem>();
            AddVotesTo(votes);
            return votes;
        }
    }

    /// <summary>
    /// The longer of what it states and what its channels do: the sum along a chain, or the slowest of a vote.
    /// </summary>
    public double LeastResponseHours
    {
        get
        {
            var within = 0.0;
            foreach (var inner in Channels.OfType<Subsystem>())
            {
                within = IsSeries ? within + inner.LeastResponseHours : Math.Max(within, inner.LeastResponseHours);
            }

            return Math.Max(within, ResponseTime?.Hours ?? 0);
        }
    }

    /// <summary>Identical channels, named 1 to N.</summary>
    public static Subsystem Of(string name, Voting voting, Item item) =>
        new(name, voting, [.. Enumerable.Range(1, voting.Channels).Select(number => item with { Name = $"{number}" })]);

    public override void AddItemsTo(List<Item> items)
    {
        for (var k = 0; k < Channels.Count; k++)
        {
            Channels[k].AddItemsTo(items);
        }
    }

    public void AddVotesTo(List<Subsystem> votes)
    {
        votes.Add(this);
        for (var k = 0; k < Channels.Count; k++)
        {
            (Channels[k] as Subsystem)?.AddVotesTo(votes);
        }
    }

    public override Subsystem WithItems(Func<Item, Item> change) =>
        this with
        {
            Channels = [.. Channels.Select(channel => channel.WithItems(change))],
        };
}
