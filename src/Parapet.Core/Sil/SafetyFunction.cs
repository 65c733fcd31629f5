using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>A safety instrumented function: subsystems in series, all of which must work.</summary>
internal sealed record SafetyFunction(string Name, IReadOnlyList<Subsystem> Subsystems)
{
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

    /// <summary>Every use of a device; a shared item comes once for each place that it stands in.</summary>
    public IEnumerable<Item> Items => Subsystems.SelectMany(subsystem => subsystem.Items);

    /// <summary>
    /// The largest λ·T of any share of the hidden failures; infinite if some are neither tested nor renewed.
    /// </summary>
    public double LargestExposure =>
        Items
            .SelectMany(item => item.SharesIn(this).Select(share => share.Rate * item.LongestHidden(share, this)))
            .DefaultIfEmpty(0)
            .Max();

    /// <summary>
    /// Whether a mission time clears never-detected failures before their part's useful life is over.
    /// </summary>
    public bool CreditsEarlyRenewal =>
        Items.Any(item =>
            item.NeverDetectedIn(this).Any(share => share.Part.UsefulLife?.Hours > item.MissionTimeIn(this)?.Hours)
        );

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
