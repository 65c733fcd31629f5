using Parapet.Core.Findings;
using Parapet.Core.Fmeda;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>Warnings about figures that may have been written or read in a way that flatters the function.</summary>
internal static class InputWarnings
{
    public const string AboveDevice = "coverage-above-device";

    public static void Check(SafetyFunction function, FunctionWarnings warnings)
    {
        List<Item> items = function.Items;
        foreach (var item in items)
        {
            warnings.Add(DeviceWarnings.ReadCautiously, item.Device.MissedDiagnostics);
            warnings.Add(DeviceWarnings.Implausible, item.Device.ImplausibleRate);
            foreach (var test in item.Tests)
            {
                warnings.Add(DeviceWarnings.MayOverlap, Overlap(test, item.Device));
            }
        }

        warnings.Add(AboveDevice, items.SelectMany(ClaimsAboveDevice), claims =>
            $"The plan claims more than the device's own test of that name: {claims}. Write 'test' with that name to "
            + "take the device's figure, or give the test another name if it is a fuller one."
        );
        warnings.Add("energise-to-trip", DevicesOf(items, item => item.Device.Device.IsEnergisedToTrip), names =>
            $"A loss of power keeps {names} from tripping. The supply and the wiring are not counted unless they are "
            + "subsystems of the function, and line monitoring earns credit only as a detected (dd) rate."
        );
        warnings.Add("pfd-only-redundant", RedundantWithConstantPfd(function), names =>
            $"Only a PFD is known for {names}, so redundant channels multiply their averages, which is optimistic by "
            + "4/3 or more. Give the device the pfd_test_interval that its PFD is for."
        );
    }

    public static bool ClaimsMoreThanDevice(Item item) =>
        item.Tests.Any(test => ExceededTest(test, item.Device) is not null);

    /// <summary>The device's test that a plain coverage is named after, if the plan claims more than it.</summary>
    public static string? ExceededTest(PlannedTest test, AppliedDevice device)
    {
        if (test is not { Name: { } name, Coverage: { } claimed })
        {
            return null;
        }

        foreach (var own in device.Device.TestNames)
        {
            if (AreSpeltAlike(own, name) && SilBands.IsAbove(claimed.Value, CoverageOf(own, device)))
            {
                return own;
            }
        }

        return null;
    }

    private static double CoverageOf(string test, AppliedDevice device) =>
        device.Coverage(new PlannedTest(test, null, default), fuzzy: false);

    private static bool AreSpeltAlike(string first, string second)
    {
        static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit));
        return Letters(first).Equals(Letters(second), StringComparison.OrdinalIgnoreCase);
    }

    private static List<string> DevicesOf(List<Item> items, Predicate<Item> counts) =>
        items.FindAll(counts).ConvertAll(item => item.Device.Name);

    private static IEnumerable<string> ClaimsAboveDevice(Item item)
    {
        foreach (var test in item.Tests)
        {
            if (ExceededTest(test, item.Device) is { } own)
            {
                yield return $"{test.Coverage} for {own} of {item.Device.Name}, against "
                    + Words.Percent(CoverageOf(own, item.Device));
            }
        }
    }

    private static string? Overlap(PlannedTest test, AppliedDevice device)
    {
        if (test.Coverage is not { } coverage)
        {
            return DeviceWarnings.Overlap(device.Device, test.Name!);
        }

        var hasAddedDiagnostics = device.Device.Parts.Any(part => part.StatesDiagnosticCoverage);
        return hasAddedDiagnostics && !test.SaysWhichShare && coverage.Value is > 0 and < 1
            ? DeviceWarnings.OverlapMessage(
                device.Name,
                test.Name ?? "a test",
                coverage.Value,
                device.Rates.DiagnosedPerUndetected
            )
            : null;
    }

    private static IEnumerable<string> RedundantWithConstantPfd(SafetyFunction function)
    {
        foreach (var vote in function.Votes.Where(vote => vote.Voting.IsRedundant))
        {
            foreach (var name in DevicesOf([.. vote.Items], item => item.Device.Device.ConstantPfd > 0))
            {
                yield return name;
            }
        }
    }
}
