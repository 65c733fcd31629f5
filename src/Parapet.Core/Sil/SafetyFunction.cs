using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>A safety instrumented function: subsystems in series, all of which must work.</summary>
internal sealed record SafetyFunction(string Name, IReadOnlyList<Subsystem> Subsystems)
{
    private const int UsualItemCount = 8;

    public Place Place { get; init; }

    public string? Description { get; init; }

    public Target? Target { get; init; }

    public DemandMode Demand { get; init; }

    public Route Route { get; init; }

    /// <summary>When everything is renewed. Without one, each device is renewed at its own useful life.</summary>
    public Duration? MissionTime { get; init; }

    /// <summary>
    /// Whether the devices' named tests are credited with their fuzzy coverage in place of the crisp one.
    /// </summary>
    public bool FuzzyCoverage { get; init; }

    /// <summary>
    /// What the study's field records say of its devices. They check the stated rates, and do not replace them.
    /// </summary>
    public IReadOnlyList<FieldEstimate> FieldRecords { get; init; } = [];

    public FunctionRequirements Requirements { get; init; } = new();

    /// <summary>Those of its study, for the cheapest test plan.</summary>
    public PlanningRules Planning { get; init; } = PlanningRules.Usual;

    /// <summary>What was read cautiously in it, or had no effect.</summary>
    public IReadOnlyList<Warning> ReadingWarnings { get; init; } = [];

    /// <summary>
    /// From the demand to the safe state; null unless it is stated for the function or every subsystem.
    /// </summary>
    public Duration? ResponseTime =>
        Requirements.ResponseTime is not null || Subsystems.All(subsystem => subsystem.LeastResponseHours > 0)
            ? LeastResponseTime
            : null;

    /// <summary>
    /// The longer of the function's stated response time and the sum of those that its subsystems state.
    /// </summary>
    public Duration LeastResponseTime =>
        Duration.FromHours(
            Math.Max(Requirements.ResponseTime?.Hours ?? 0, Subsystems.Sum(subsystem => subsystem.LeastResponseHours))
        );

    /// <summary>Whether it is known not to act within its own process safety time, and so cannot protect.</summary>
    public bool IsTooSlow =>
        Requirements.ProcessSafetyTime is { } limit && !SilBands.IsBelow(LeastResponseTime.Hours, limit.Hours);

    /// <summary>Every use of a device; a shared item comes once for each place that it stands in.</summary>
    public List<Item> Items
    {
        get
        {
            var items = new List<Item>(UsualItemCount);
            for (var i = 0; i < Subsystems.Count; i++)
            {
                Subsystems[i].AddItemsTo(items);
            }

            return items;
        }
    }

    /// <summary>The subsystems and all the votes and chains that are nested in them.</summary>
    public List<Subsystem> Votes
    {
        get
        {
            var votes = new List<Subsystem>();
            for (var i = 0; i < Subsystems.Count; i++)
            {
                Subsystems[i].AddVotesTo(votes);
            }

            return votes;
        }
    }

    /// <summary>The tags of its items and votes, each once.</summary>
    public IReadOnlyList<string> Tags =>
        [.. Votes.Concat<Channel>(Items).SelectMany(channel => channel.Tags).Distinct()];

    /// <summary>
    /// The largest λ·T of any share of the hidden failures; infinite if some are neither tested nor renewed.
    /// </summary>
    public double LargestExposure
    {
        get
        {
            var largest = 0.0;
            foreach (var item in Items)
            {
                foreach (var share in item.SharesIn(this))
                {
                    largest = Math.Max(largest, share.Rate * item.LongestHidden(share, this));
                }
            }

            return largest;
        }
    }

    /// <summary>
    /// Whether a mission time clears never-detected failures before their part's useful life is over.
    /// </summary>
    public bool CreditsEarlyRenewal =>
        Items.Exists(item =>
            item.NeverDetectedIn(this).Exists(share => share.Part.UsefulLife?.Hours > item.MissionTimeIn(this)?.Hours)
        );

    /// <summary>The mission time or the longest time to a renewal; null if nothing is renewed.</summary>
    public Duration? Life(Renewal renewal = Renewal.AsPlanned)
    {
        var life = renewal == Renewal.AtUsefulLife ? null : MissionTime;
        foreach (var item in Items)
        {
            var parts = item.Device.Device.Parts;
            for (var i = 0; i < parts.Count; i++)
            {
                var renewed = item.RenewalOf(parts[i], this, renewal);
                life = life is null || renewed?.Hours > life.Value.Hours ? renewed : life;
            }
        }

        return life;
    }

    /// <summary>Every use of a device, with where it stands.</summary>
    public List<InstalledItem> InstalledItems()
    {
        var found = new List<InstalledItem>();
        foreach (var subsystem in Subsystems)
        {
            InstalledItem.Collect(subsystem, subsystem, subsystem.Name, [], found);
        }

        return found;
    }

    public SafetyFunction WithItems(Func<Item, Item> change) =>
        this with
        {
            Subsystems = [.. Subsystems.Select(subsystem => subsystem.WithItems(change))],
        };
}

/// <summary>Low demand is judged on PFDavg; high demand and continuous mode on PFH.</summary>
internal enum DemandMode
{
    Low,
    High,
}

/// <summary>Whose architectural constraints apply: IEC 61508-2's Route 1H or 2H, or IEC 61511's.</summary>
internal enum Route
{
    OneH,
    TwoH,
    Iec61511,
}
