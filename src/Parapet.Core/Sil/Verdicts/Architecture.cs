using Parapet.Core.Findings;
using Parapet.Core.Fmeda;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>The highest SIL that a subsystem's hardware may claim, and the item that sets it.</summary>
/// <param name="Sil">0 for none.</param>
/// <param name="FaultTolerance">How many other items may fail before this one's failure defeats the subsystem.</param>
/// <param name="Item">The item with the lowest claim.</param>
/// <param name="Reason">The rule that applies, in words.</param>
internal sealed record Architecture(int Sil, int FaultTolerance, Item Item, string Reason)
{
    private const double LeastDiagnosticCoverage = 0.6;
    private const int MostToleranceCredited = 2;
    private static readonly double[] SffEdges = [0.6, 0.9, 0.99];

    /// <summary>
    /// Each item is judged at its own fault tolerance, and the lowest claim holds, among diverse channels too.
    /// </summary>
    public static Architecture Of(Subsystem subsystem, Route route, DemandMode demand)
    {
        var (item, tolerance) = FaultTolerances
            .Of(subsystem)
            .MinBy(use => Claim(use.Item.Device, use.Tolerance, route, demand))!;
        return new(
            Claim(item.Device, tolerance, route, demand),
            tolerance,
            item,
            Explain(item.Device, tolerance, route)
        );
    }

    public static string Name(Route route) =>
        route switch
        {
            Route.OneH => "Route 1H",
            Route.TwoH => "Route 2H",
            _ => "IEC 61511",
        };

    /// <summary>The SIL that a device allows at a fault tolerance.</summary>
    public static int Claim(AppliedDevice device, int tolerance, Route route, DemandMode demand)
    {
        var parts = device.Device.Parts;
        var byRates = Claim(device.Device.Type, device.Rates, tolerance, route, demand);
        if (parts.All(part => part.StatedPfd is null))
        {
            return byRates;
        }

        // A part that is known only by its PFD has no rates to pool, so each part is judged alone.
        int ClaimOf(ClassifiedPart classified) =>
            classified.Part.StatedPfd?.HardwareCapability is { } alone
                ? Math.Min(alone + Math.Min(tolerance, MostToleranceCredited), SilBands.Highest)
                : Claim(classified.Part.Type, classified.Rates, tolerance, route, demand);
        return device.Classification.Parts.Min(ClaimOf);
    }

    public static int Claim(DeviceType? type, ClassifiedRates rates, int tolerance, Route route, DemandMode demand)
    {
        tolerance = Math.Min(tolerance, MostToleranceCredited);
        if (route != Route.OneH)
        {
            if (LacksDiagnostics(type, rates))
            {
                return 0;
            }

            return tolerance == 0 && demand == DemandMode.High ? 1 : 2 + tolerance;
        }

        var band = 0;
        foreach (var edge in SffEdges)
        {
            band += SilBands.IsBelow(rates.Sff ?? 0, edge) ? 0 : 1;
        }

        var alone = type == DeviceType.A ? Math.Min(band + 1, 3) : band;
        return Math.Min(alone + tolerance, SilBands.Highest);
    }

    private static string Explain(AppliedDevice device, int tolerance, Route route)
    {
        if (device.Device.Parts.FirstOrDefault(part => part.StatedPfd is not null) is { StatedPfd: { } stated } byPfd)
        {
            var capability = stated.HardwareCapability is { } sil
                ? $"a hardware capability of SIL {sil}"
                : "no hardware_capability, so it earns no SFF or diagnostics";
            return $"{Name(route)}: {byPfd.Name} is known by its PFD and has {capability}, "
                + $"at fault tolerance {tolerance}";
        }

        var type = device.Device.Type;
        var start = $"{Name(route)}: {device.Name} is type {type ?? DeviceType.B}";
        if (route == Route.OneH)
        {
            return $"{start} with an SFF of {Words.Percent(device.Rates.Sff ?? 0)}, at fault tolerance {tolerance}";
        }

        return LacksDiagnostics(type, device.Rates)
            ? $"{start} and needs a diagnostic coverage of 60%, but has {Words.Percent(device.Rates.Dc ?? 0)}"
            : $"{start}, at fault tolerance {tolerance}";
    }

    private static bool LacksDiagnostics(DeviceType? type, ClassifiedRates rates) =>
        type != DeviceType.A && SilBands.IsBelow(rates.Dc ?? 0, LeastDiagnosticCoverage);
}
