using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>Warnings about a model that may flatter the function in ways other than its mission time.</summary>
internal static class ModelWarnings
{
    private const double OftenFailed = 0.05;

    public static void Check(SafetyFunction function, FunctionWarnings warnings)
    {
        warnings.Add("no-common-cause", WithoutCommonCause(function), names =>
            $"β is 0 in {names}. No real channels are that independent, and common cause is usually most of a "
            + "redundant subsystem's PFD."
        );
        warnings.Add("tag-not-shared", TagsOfSeveralItems(function), tags =>
            $"More than one channel has the tag {tags}, and they are taken to fail independently. If it is one "
            + "physical thing, give each use the same 'item'."
        );
        warnings.Add("item-not-shared", ItemsInOnePlace(function), names =>
            $"No other channel of this function has the item {names}, so nothing shares its failures. If another "
            + "channel is the same physical thing, the result is optimistic; spell the item alike in both."
        );
        warnings.Add("no-dangerous-failures", NeverDangerous(function), names =>
            $"There is no dangerous failure rate for {names}. If it is only unknown, the result is optimistic."
        );
        warnings.Add("field-rate-higher", RatesBelowTheField(function), rates =>
            $"Even the lower bound of the field records is above {rates}, so the result is optimistic. Use the "
            + "field's rates."
        );
    }

    public static void Check(FunctionResult result, FunctionWarnings warnings)
    {
        warnings.Add("pfh-saturated", PfhSaturated(result));
        warnings.Add("annex-b-disagrees", AnnexBDisagrees(result));
        warnings.Add("bypass-defeats-function", BypassDefeats(result));
    }

    /// <summary>
    /// How the verdict would be worse with this value in place of the exact one; null if it would not be.
    /// </summary>
    public static string? Loss(FunctionResult result, double value)
    {
        if (result.MeetsTarget == true && !result.Target!.Allows(value, result.Demand))
        {
            return "misses the target";
        }

        var sil = SilBands.Of(value, result.Demand);
        return sil < result.Sil.Achieved ? $"earns {SilBands.Name(sil)}" : null;
    }

    private static IEnumerable<string> WithoutCommonCause(SafetyFunction function)
    {
        foreach (var subsystem in function.Subsystems)
        {
            if (subsystem.Votes.Any(vote => vote is { Voting.IsRedundant: true, CommonCause.Beta.Value: 0 }))
            {
                yield return subsystem.Name;
            }
        }
    }

    private static IEnumerable<string> TagsOfSeveralItems(SafetyFunction function)
    {
        var firstUse = new Dictionary<string, Item>();
        foreach (var item in function.Items)
        {
            foreach (var tag in item.Tags.Distinct())
            {
                if (!firstUse.TryAdd(tag, item) && (item.SharedAs is null || item.SharedAs != firstUse[tag].SharedAs))
                {
                    yield return tag;
                }
            }
        }
    }

    private static IEnumerable<string> ItemsInOnePlace(SafetyFunction function)
    {
        var repeated = Item.RepeatedAmong(function.Items);
        foreach (var item in function.Items)
        {
            if (item.SharedAs is { } name && !repeated.Contains(name))
            {
                yield return Words.Quote(name);
            }
        }
    }

    private static IEnumerable<string> NeverDangerous(SafetyFunction function)
    {
        foreach (var item in function.Items)
        {
            if ((item.Device.Rates.Du + item.Device.Rates.Dd).PerHour == 0 && item.Device.Device.ConstantPfd == 0)
            {
                yield return item.Device.Name;
            }
        }
    }

    private static string? PfhSaturated(FunctionResult result)
    {
        var whileWorking = result.Pfh / (1 - result.PfdAvg);
        var loss = Loss(result, whileWorking);
        if (result.Demand == DemandMode.Low || (result.PfdAvg <= OftenFailed && loss is null))
        {
            return null;
        }

        var consequence = loss is null ? "" : $", which {loss}";
        return $"The function is failed {Words.Percent(result.PfdAvg)} of the time and cannot fail again then, which "
            + $"lowers its PFH. While it works, it fails at {Words.Scientific(whileWorking)} /h{consequence}.";
    }

    private static string? AnnexBDisagrees(FunctionResult result)
    {
        if (result.Methods.Iec61508?.Measure(result.Demand) is not { } value || Loss(result, value) is not { } loss)
        {
            return null;
        }

        return $"The equations of IEC 61508-6 give a {result.MeasureName} of {Words.Scientific(value)}, which {loss}. "
            + $"The verdict rests on the exact {Words.Scientific(result.Measure)}, so agree on the method with the "
            + "assessor.";
    }

    private static string? BypassDefeats(FunctionResult result) =>
        result.PfdMax > 1 - 1e-9 && result.Contributions.Any(part => part.Cause == FailureKind.Bypass)
            ? "While a test is in bypass the function cannot act at all; channels that are not staggered are taken to "
                + "be bypassed together. Protect the plant by other means for that time."
            : null;

    private static IEnumerable<string> RatesBelowTheField(SafetyFunction function) =>
        function.FieldRecords.SelectMany(field =>
            function.Items.SelectMany(item => Contradicted(field, item, function))
        );

    private static IEnumerable<string> Contradicted(FieldEstimate field, Item item, SafetyFunction function)
    {
        // The records of a part are for one of it, however many the assembly has.
        var isWhole = item.Device.Name == field.Device;
        bool IsRecorded(Part part) => isWhole || part.Name == field.Device;
        var count = isWhole ? 1 : item.Device.Device.Parts.Where(IsRecorded).Sum(part => part.Count);
        if (count == 0)
        {
            yield break;
        }

        double RateOfOne(IEnumerable<Share> shares) =>
            shares.Sum(share => IsRecorded(share.Part) ? share.Rate : 0) / count;
        string Describe(string name, double stated, RateEstimate seen) =>
            $"the {name} of {field.Device} ({Words.Number(Rate.FromPerHour(stated).Fit)} FIT here, "
            + $"{Words.Number(seen.Estimate.Fit)} FIT in the field)";

        var undetected = RateOfOne(item.SharesIn(function));
        if (field.Du?.Lower.PerHour > undetected)
        {
            yield return Describe("λDU", undetected, field.Du);
        }

        var neverDetected = RateOfOne(item.NeverDetectedIn(function));
        if (field.Dn?.Lower.PerHour > neverDetected)
        {
            yield return Describe("λDN", neverDetected, field.Dn);
        }
    }
}
