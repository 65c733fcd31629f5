using Parapet.Core.Findings;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>
/// Warnings that the caps of architecture and systematic capability may be lower than they are given.
/// </summary>
internal static class ArchitectureWarnings
{
    public static void Check(FunctionResult result, FunctionWarnings warnings)
    {
        var function = result.Function;
        var required = result.Target?.RequiredSil(result.Demand) ?? 0;
        if (required >= 2)
        {
            warnings.Add("capability-not-shown", WithoutCapability(function), names =>
                $"The target is SIL {required}, and nothing shows that {names} can be used for it. State the "
                + "systematic_capability from the certificate, or prior_use if you hold that evidence."
            );
        }

        if (!function.Items.Exists(item => item.Device.Device.Parts is not [{ DiagnosticInterval: null }]))
        {
            return;
        }

        var claimed = Math.Max(required, result.Sil.Achieved);
        List<ItemTolerance> uses = [.. function.Subsystems.SelectMany(FaultTolerances.Of)];
        warnings.Add("pooled-sff", uses.SelectMany(use => WeakParts(use, claimed, function)), parts =>
            $"An assembly's pooled rates earn a SIL that a part alone would not: {parts}. One part's safe failures do "
            + "not make another safer, so agree on the boundary of the element with the assessor."
        );
        warnings.Add(
            "slow-diagnostics",
            uses.SelectMany(use => RestingOnSlowDiagnostics(use, claimed, function)),
            devices =>
                "The architecture counts diagnostics that run less often than a repair takes. Without them, "
                + $"{devices}. "
                + "IEC 61508-2 credits only diagnostics whose interval is within the repair time."
        );
    }

    private static IEnumerable<string> WithoutCapability(SafetyFunction function)
    {
        foreach (var part in function.Items.SelectMany(item => item.Device.Device.Parts))
        {
            // A part with neither stands for the wear-out of its assembly.
            var isDevice = part.Modes.Count > 0 || part.ConstantPfd is not null;
            if (isDevice && part is { SystematicCapability: null, HasPriorUse: false })
            {
                yield return part.Name;
            }
        }
    }

    private static IEnumerable<string> WeakParts(ItemTolerance use, int claimed, SafetyFunction function)
    {
        var device = use.Item.Device;
        if (device.Device.Parts.Count == 1)
        {
            yield break;
        }

        var pooled = Architecture.Claim(device, use.Tolerance, function.Route, function.Demand);
        foreach (var classified in device.Classification.Parts)
        {
            var part = classified.Part;
            var alone = Architecture.Claim(part.Type, classified.Rates, use.Tolerance, function.Route, function.Demand);
            if (part.StatedPfd is null && classified.Rates.Du.PerHour > 0 && alone < Math.Min(pooled, claimed))
            {
                yield return $"{part.Name} of {device.Name} has an SFF of {Words.Percent(classified.Rates.Sff ?? 0)} "
                    + $"and allows {SilBands.Name(alone)}";
            }
        }
    }

    private static IEnumerable<string> RestingOnSlowDiagnostics(ItemTolerance use, int claimed, SafetyFunction function)
    {
        var device = use.Item.Device;
        var rates = device.Rates;
        foreach (var classified in device.Classification.Parts)
        {
            if (classified.Part.DiagnosticInterval?.Hours > use.Item.Mttr.Hours)
            {
                rates = rates.WithUndetected(classified.Rates.Dd);
            }
        }

        if (rates == device.Rates)
        {
            yield break;
        }

        var without = Architecture.Claim(device.Device.Type, rates, use.Tolerance, function.Route, function.Demand);
        if (without < Math.Min(claimed, Architecture.Claim(device, use.Tolerance, function.Route, function.Demand)))
        {
            yield return $"{device.Name} allows {SilBands.Name(without)}";
        }
    }
}
