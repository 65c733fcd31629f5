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

    private static int Claim(AppliedDevice device, int tolerance, Route route, DemandMode demand)
    {
        tolerance = Math.Min(tolerance, MostToleranceCredited);
        if (route != Route.OneH)
        {
            if (LacksDiagnostics(device))
            {
                return 0;
            }

            return tolerance == 0 && demand == DemandMode.High ? 1 : 2 + tolerance;
        }

        var band = SffEdges.Count(edge => !SilBands.IsBelow(device.Rates.Sff ?? 0, edge));
        var alone = IsTypeA(device) ? Math.Min(band + 1, 3) : band;
        return Math.Min(alone + tolerance, SilBands.Highest);
    }

    private static string Explain(AppliedDevice device, int tolerance, Route route)
    {
        var start = $"{Name(route)}: {device.Name} is type {(IsTypeA(device) ? "A" : "B")}";
        if (route == Route.OneH)
        {
            return $"{start} with an SFF of {Words.Percent(device.Rates.Sff ?? 0)}, at fault tolerance {tolerance}";
        }

        return LacksDiagnostics(device)
            ? $"{start} and needs a diagnostic coverage of 60%, but has {Words.Percent(device.Rates.Dc ?? 0)}"
            : $"{start}, at fault tolerance {tolerance}";
    }

    private static bool IsTypeA(AppliedDevice device) => device.Device.Type == DeviceType.A;

    private static bool LacksDiagnostics(AppliedDevice device) =>
        !IsTypeA(device) && SilBands.IsBelow(device.Rates.Dc ?? 0, LeastDiagnosticCoverage);
}
