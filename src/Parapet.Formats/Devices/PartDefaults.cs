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
    public static Duration Positive(Node node)
    {
        var duration = node.AsDuration();
        if (duration.Hours == 0)
        {
            node.Refuse("this is zero; write a duration such as 20 y");
        }

        return duration;
    }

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
        List<Part> all = [.. parts];
        if (wearOut is not null)
        {
            all.Add(
                new Part(device.Key, [])
                {
                    Place = device.KeyPlace,
                    WearOut = wearOut,
                    Type = DeviceType.A,
                }
            );
        }

        return all.ConvertAll(Apply);
    }

    private Part Apply(Part part)
    {
        var type = device["type"]?.AsChoice<DeviceType>();
        int?[] capabilities = [device["systematic_capability"]?.AsInteger(), part.SystematicCapability];
        var life = device["useful_life"] is { } stated && part.UsefulLife is null ? Positive(stated) : part.UsefulLife;
        var interval = device["diagnostic_interval"]?.AsDuration();
        var takesErrorFactor = part.ErrorFactor is null && device["error_factor"] is not null;
        var fitted = part.Fitted(1, device["diagnostic_coverage"]?.AsFraction().Value ?? 0);
        fitted = fitted with
        {
            Type = type == DeviceType.B ? type : part.Type ?? type,
            SystematicCapability = capabilities.Min(),
            HasPriorUse = device["prior_use"]?.AsFlag() ?? part.HasPriorUse,
            UsefulLife = life,
            Tests = [.. part.Tests.Where(own => !tests.Any(test => test.Name == own.Name)), .. tests],
            Fuzzy = fuzzy ?? part.Fuzzy ?? RevealingSystems.BuiltIn,
        };
        if (interval is not null && !(part.DiagnosticInterval?.Hours > interval.Value.Hours))
        {
            fitted = fitted with { DiagnosticInterval = interval };
        }

        return takesErrorFactor
            ? fitted with
            {
                ErrorFactor = device.Get("error_factor").AsNumber(),
                ErrorFactorFrom = device.Key,
            }
            : fitted;
    }
}
