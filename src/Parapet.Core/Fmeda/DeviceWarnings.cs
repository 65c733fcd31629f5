using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Fmeda;

/// <summary>
/// Doubts about a device's figures, which a function that uses it repeats. Each check gives its message, or null if all
/// is well.
/// </summary>
internal static class DeviceWarnings
{
    public const string ReadCautiously = "read-cautiously";
    public const string Implausible = "implausible-rate";
    public const string MayOverlap = "coverage-may-overlap";

    // Field devices fail at some tens to some tens of thousands of FIT. A rate per hour that is written per year comes
    // out at under 10 FIT.
    private const double LeastLikelyFit = 1;
    private const double LeastLikelyFitPerYear = 10;
    private const double MostLikelyFit = 1e6;
    private const double MostLikelyUndetectedFit = 2e5;

    public static string? ImplausibleRate(Device device)
    {
        var total = 0.0;
        var undetected = 0.0;
        var isPerYear = false;
        foreach (var mode in device.Modes)
        {
            total += mode.Rate.Fit;
            if (mode.Category == Category.Du)
            {
                undetected += mode.Rate.Fit;
                isPerYear |= mode.IsWrittenPerYear;
            }
        }

        if (isPerYear && undetected is > 0 and < LeastLikelyFitPerYear)
        {
            return $"The du rate of {device.Name} is {Words.Number(undetected)} FIT, which is far below what field "
                + "devices have. It is written per year; if the source gives it per hour, write /h.";
        }

        if (total > MostLikelyFit || undetected > MostLikelyUndetectedFit)
        {
            return $"The rates of {device.Name} add up to {Words.Number(Rate.FromFit(total).PerYear)} failures a year, "
                + "which is far above what field devices have; check the unit.";
        }

        return total is > 0 and < LeastLikelyFit && device.Parts.All(part => part.StatedPfd is null)
            ? $"The rates of {device.Name} add up to {Words.Number(total)} FIT, which is far below what field devices "
                + "have; check the unit."
            : null;
    }

    public static string? MissedDiagnostics(Device device)
    {
        if (!device.MissesDiagnostics(device.Trip, device.SolverDetects))
        {
            return null;
        }

        var missed = device.Modes.Sum(mode => device.IsDetectedWithoutDirection(mode) ? mode.Rate.Fit : 0);
        var remedy = device.Alarm is null
            ? "State the direction of its alarm, and write those failures as 'diagnosed'."
            : "If they are annunciated in another way, leave solver_detects out for this device.";
        return missed > 0
            ? $"The logic solver may not see the fault signal of {device.Name}, so the {Words.Number(missed)} FIT that "
                + $"its diagnostics find count as dangerous undetected. {remedy}"
            : null;
    }

    /// <summary>For one of the device's own tests.</summary>
    public static string? Overlap(Device device, string name)
    {
        foreach (var part in device.Parts)
        {
            if (
                part.StatesDiagnosticCoverage
                && part.Test(name) is ProofTest.Overall { IncludesDiagnosed: null, Coverage.Low: > 0 and < 1 } test
            )
            {
                var diagnosed = part.Modes.Sum(mode =>
                    mode.Category is Category.Dd or Category.Diagnosed ? mode.Rate.Fit : 0
                );
                var undetected = part.Modes.Sum(mode => mode.Category == Category.Du ? mode.Rate.Fit : 0);
                if (diagnosed > 0 && undetected > 0)
                {
                    return OverlapMessage(part.Name, name, test.Coverage.Low, diagnosed / undetected);
                }
            }
        }

        return null;
    }

    public static string OverlapMessage(string device, string test, double coverage, double diagnosedPerUndetected) =>
        $"{device} has a diagnostic_coverage, and the {Words.Percent(coverage)} of {test} is taken as a share of what "
        + "the diagnostics leave. If it is a share of all dangerous failures, it counts some twice, and reveals only "
        + $"{Words.Percent(ProofTest.OfUndetected(coverage, diagnosedPerUndetected))} of the rest. Say which with "
        + "includes_diagnosed: true or false.";
}
