using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;

namespace Parapet.Core.Sil;

/// <summary>One installed device, with the way that it is tested, repaired and renewed.</summary>
internal sealed record Item(string Name, AppliedDevice Device) : Channel(Name)
{
    private static readonly EqualityComparer<PlannedTest> AlikeTests = EqualityComparer<PlannedTest>.Create(
        (first, second) => first!.IsLike(second!)
    );

    public static Duration UsualMttr => Duration.FromHours(8);

    /// <summary>Items of one function with the same name here are one physical thing.</summary>
    public string? SharedAs { get; init; }

    public IReadOnlyList<PlannedTest> Tests { get; init; } = [];

    /// <summary>The mean time to restore it after a detected failure.</summary>
    public Duration Mttr { get; init; } = UsualMttr;

    /// <summary>The mean time to repair a failure that a test reveals.</summary>
    public Duration Mrt { get; init; } = UsualMttr;

    /// <summary>Whether the study states no time for that, so that the usual one is taken.</summary>
    public bool MttrIsAssumed { get; init; }

    public bool MrtIsAssumed { get; init; }

    /// <summary>When it is renewed, if a subsystem that holds it says so.</summary>
    public Duration? MissionTime { get; init; }

    /// <summary>ψ of ISO/TR 12489: the probability that the demand itself makes it fail.</summary>
    public Fraction Psi { get; init; }

    public OnDetectedFailure OnDetectedFailure { get; init; }

    /// <summary>
    /// Whether tests reveal wear-out failures as they do the others. Otherwise only renewal clears them.
    /// </summary>
    public bool TestsRevealWearOut { get; init; }

    /// <summary>Whether it neither wears out nor is broken by its tests.</summary>
    public bool HasConstantRatesOnly => !Device.WearsOut && Tests.All(test => test.Gamma.Value == 0);

    /// <summary>
    /// Σ λDD·(MTTR + half the diagnostic interval): the share of the time that detected failures take.
    /// </summary>
    public double DetectedDownTime =>
        Device.Classification.Parts.Sum(one =>
            one.Rates.Dd.PerHour * (Mttr.Hours + ((one.Part.DiagnosticInterval?.Hours ?? 0) / 2))
        );

    /// <summary>The names of the shared items that stand in more than one place among these.</summary>
    public static List<string> RepeatedAmong(IEnumerable<Item> items)
    {
        var seen = new HashSet<string>();
        var repeated = new List<string>();
        foreach (var item in items)
        {
            if (item.SharedAs is { } name && !seen.Add(name) && !repeated.Contains(name))
            {
                repeated.Add(name);
            }
        }

        return repeated;
    }

    public override void AddItemsTo(List<Item> items) => items.Add(this);

    public override Item WithItems(Func<Item, Item> change) => change(this);

    /// <summary>Whether the two are the same device, kept in the same way.</summary>
    public bool IsLike(Item other) =>
        Device == other.Device
        && Mttr == other.Mttr
        && Mrt == other.Mrt
        && MissionTime == other.MissionTime
        && Psi == other.Psi
        && OnDetectedFailure == other.OnDetectedFailure
        && TestsRevealWearOut == other.TestsRevealWearOut
        && (ReferenceEquals(Tests, other.Tests) || Tests.SequenceEqual(other.Tests, AlikeTests));

    /// <summary>
    /// The renewal that the study plans for it: the first mission time to come, of its own and the function's.
    /// </summary>
    public Duration? MissionTimeIn(SafetyFunction function) =>
        MissionTime is { } own && !(function.MissionTime?.Hours < own.Hours) ? own : function.MissionTime;

    /// <summary>When one of its parts is renewed; null if never.</summary>
    public Duration? RenewalOf(Part part, SafetyFunction function, Renewal renewal = Renewal.AsPlanned)
    {
        var mission = MissionTimeIn(function);
        return renewal switch
        {
            Renewal.AtUsefulLife => part.UsefulLife ?? mission,
            Renewal.WhicheverIsLater when part.UsefulLife?.Hours > mission?.Hours => part.UsefulLife,
            _ => mission ?? part.UsefulLife,
        };
    }

    public List<Share> SharesIn(SafetyFunction function) => Device.Shares(Tests, function.FuzzyCoverage);

    /// <summary>The longest that a failure of this share can stay hidden, in hours.</summary>
    public double LongestHidden(Share share, SafetyFunction function) =>
        Math.Min(ShortestTest(share), RenewalOf(share.Part, function)?.Hours ?? double.PositiveInfinity);

    /// <summary>
    /// Whether no test reveals the share within the part's life. A test that is planned for after it is no test.
    /// </summary>
    public bool NeverDetects(Share share, SafetyFunction function) =>
        share.Tests.Length == 0
        || ShortestTest(share) > RenewalOf(share.Part, function, Renewal.WhicheverIsLater)?.Hours;

    public List<Share> NeverDetectedIn(SafetyFunction function) =>
        SharesIn(function).FindAll(share => NeverDetects(share, function));

    /// <summary>The most frequent of the tests that reveal a share; null if none does.</summary>
    public PlannedTest? MostFrequentTest(Share share)
    {
        PlannedTest? mostFrequent = null;
        for (var i = 0; i < share.Tests.Length; i++)
        {
            var test = Tests[share.Tests[i]];
            if (mostFrequent is null || test.Every.Hours < mostFrequent.Every.Hours)
            {
                mostFrequent = test;
            }
        }

        return mostFrequent;
    }

    private double ShortestTest(Share share) => MostFrequentTest(share)?.Every.Hours ?? double.PositiveInfinity;
}

/// <summary>What the plant does when diagnostics find a dangerous failure that completes the vote.</summary>
internal enum OnDetectedFailure
{
    Continue,
    Trip,
}

/// <summary>Which of the mission time and the useful life renews a device that has both.</summary>
internal enum Renewal
{
    AsPlanned,
    AtUsefulLife,
    WhicheverIsLater,
}
