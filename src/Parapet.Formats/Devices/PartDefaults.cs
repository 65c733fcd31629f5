using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Formats.Fis;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Devices;

/// <summary>
/// Hands what a device states down to its parts. In an assembly a part keeps its own life and error factor.
/// </summary>
internal sealed class PartDefaults(Node device, IReadOnlyList<ProofTest> tests, FuzzyFmeda? fuzzy)
{
    public IReadOnlyList<Part> ApplyTo(IReadOnlyList<Part> parts)
    {
        var wearOut = device["wear_out"] is { } weibull
            ? new Lifetime.Weibull(weibull.Get("shape").AsNumber(), Positive(weibull.Get("scale")))
            : null;
        if (device["parts"] is null)
        {
            return [Apply(parts[0]) with { WearOut = wearOut }];
        }

        // The assembly wears out once, not once for each part.
        IEnumerable<Part> own = wearOut is null
            ? []
            :
            [
                new Part(device.Key, [])
                {
                    Place = device.KeyPlace,
                    WearOut = wearOut,
                    Type = DeviceType.A,
                },
            ];
        return [.. parts.Concat(own).Select(Apply)];
    }

    private static Duration Positive(Node node)
    {
        var duration = node.AsDuration();
        if (duration.Hours == 0)
        {
            node.Refuse("this is zero; write a duration such as 20 y");
        }

        return duration;
    }

    private Part Apply(Part part)
    {
        var (type, capability) = (device["type"]?.AsChoice<DeviceType>(), device["systematic_capability"]?.AsInteger());
        return part.Fitted(1, device["diagnostic_coverage"]?.AsFraction().Value ?? 0) with
        {
            Type = type == DeviceType.B ? type : part.Type ?? type,
            SystematicCapability =
                capability < part.SystematicCapability ? capability : part.SystematicCapability ?? capability,
            UsefulLife = part.UsefulLife ?? (device["useful_life"] is { } life ? Positive(life) : null),
            ErrorFactor = part.ErrorFactor ?? device["error_factor"]?.AsNumber(),
            ErrorFactorFrom =
                part.ErrorFactor is null && device["error_factor"] is not null ? device.Key : part.ErrorFactorFrom,
            Tests = [.. part.Tests.Where(own => tests.All(test => test.Name != own.Name)), .. tests],
            Fuzzy = fuzzy ?? part.Fuzzy ?? RevealingSystems.BuiltIn,
        };
    }
}
