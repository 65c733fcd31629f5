using Parapet.Core.Quantities;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;

namespace Parapet.Core.Studies;

/// <summary>A failure mode that the verification counts on a test to reveal.</summary>
/// <param name="Part">The device, or its part.</param>
/// <param name="Mode">The row of its FMEDA; null if only the part's total rate is known.</param>
/// <param name="Rate">Its dangerous undetected rate.</param>
/// <param name="Share">How much of that the test must reveal.</param>
internal sealed record RevealedMode(string Part, string? Mode, Rate Rate, double Share);

/// <summary>One test of one item.</summary>
/// <param name="Test">The test.</param>
/// <param name="Coverage">The share of the item's dangerous undetected rate that it must reveal.</param>
/// <param name="Modes">The failure modes that make up that share.</param>
internal sealed record TestOfItem(PlannedTest Test, double Coverage, IReadOnlyList<RevealedMode> Modes);

/// <summary>One installed item, with all that its functions count on being done to it.</summary>
/// <param name="Tags">None if the study gives it none.</param>
/// <param name="Position">Where it stands in its first function, such as "SIF-01 sensors/2".</param>
/// <param name="Device">The device's name.</param>
internal sealed record ItemInPlan(IReadOnlyList<string> Tags, string Position, string Device)
{
    public List<string> Functions { get; } = [];

    public List<TestOfItem> Tests { get; } = [];

    /// <summary>The earliest renewal that a function counts on; null if none does.</summary>
    public Duration? RenewedAfter { get; set; }

    /// <summary>Whether it is one of several channels that must not be tested on the same day.</summary>
    public bool IsStaggered { get; set; }
}

/// <summary>Lists the tests of all functions by tag. An item that several functions share stands once.</summary>
internal static class TestPlanByTag
{
    public static IReadOnlyList<ItemInPlan> Of(IEnumerable<SafetyFunction> functions)
    {
        var items = new OrderedDictionary<string, ItemInPlan>();
        foreach (var function in functions)
        {
            var staggered = function.Votes.Where(vote => vote.Stagger).SelectMany(vote => vote.Items).ToList();
            foreach (var installed in function.InstalledItems())
            {
                var position = $"{function.Name} {installed.Item.SharedAs ?? installed.Path}";
                var identity =
                    installed.Tags.Count > 0 ? string.Join(' ', installed.Tags.Select(TagSet.PlainForm)) : position;
                var key = $"{identity}\n{installed.Item.Device.Name}";
                items.TryAdd(key, new ItemInPlan(installed.Tags, position, installed.Item.Device.Name));
                items[key].IsStaggered |= staggered.Exists(item => ReferenceEquals(item, installed.Item));
                AddUse(items[key], installed.Item, function);
            }
        }

        return [.. items.Values];
    }

    private static void AddUse(ItemInPlan planned, Item item, SafetyFunction function)
    {
        if (!planned.Functions.Contains(function.Name))
        {
            planned.Functions.Add(function.Name);
        }

        foreach (var part in item.Device.Device.Parts)
        {
            if (item.RenewalOf(part, function) is { } renewal && !(planned.RenewedAfter?.Hours <= renewal.Hours))
            {
                planned.RenewedAfter = renewal;
            }
        }

        var shares = item.SharesIn(function);
        for (var index = 0; index < item.Tests.Count; index++)
        {
            var test = item.Tests[index];
            var coverage = item.Device.Coverage(test, function.FuzzyCoverage);
            AddTest(planned.Tests, new TestOfItem(test, coverage, ModesRevealed(shares, index)));
        }
    }

    // Where two functions plan the same test of one item, the shorter interval serves both.
    private static void AddTest(List<TestOfItem> tests, TestOfItem added)
    {
        var index = tests.FindIndex(known => known.Test.Label == added.Test.Label && known.Coverage == added.Coverage);
        if (index < 0)
        {
            tests.Add(added);
            return;
        }

        var known = tests[index].Test;
        var kept = added.Test.Every.Hours < known.Every.Hours ? added.Test : known;
        var lastDone = new[] { known.LastDone, added.Test.LastDone }.Min();
        tests[index] = added with { Test = kept with { LastDone = lastDone } };
    }

    private static List<RevealedMode> ModesRevealed(IReadOnlyList<Share> shares, int test)
    {
        var totals = new OrderedDictionary<NamedMode, double>();
        var revealed = new Dictionary<NamedMode, double>();
        foreach (var share in shares)
        {
            foreach (var (mode, rate) in share.Modes)
            {
                var key = new NamedMode(share.Part.Name, mode);
                totals[key] = totals.GetValueOrDefault(key) + rate;
                revealed[key] = revealed.GetValueOrDefault(key) + (share.Tests.Contains(test) ? rate : 0);
            }
        }

        var modes = new List<RevealedMode>();
        foreach (var (key, total) in totals)
        {
            if (revealed[key] > 0)
            {
                var mode = IsTotal(key) ? null : key.Mode;
                modes.Add(new RevealedMode(key.Part, mode, Rate.FromPerHour(total), revealed[key] / total));
            }
        }

        return [.. modes.OrderByDescending(mode => mode.Rate.PerHour * mode.Share)];
    }

    // A data sheet's total stands as a mode with a name such as "all du failures".
    private static bool IsTotal(NamedMode key) =>
        key.Mode == key.Part
        || (
            key.Mode.StartsWith("all ", StringComparison.Ordinal)
            && key.Mode.Contains("failures", StringComparison.Ordinal)
        );

    private sealed record NamedMode(string Part, string Mode);
}
