using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>Checks a function against its process safety time, its demand rate and its spurious-trip target.</summary>
internal static class RequirementWarnings
{
    // IEC 61508-2 credits diagnostics in high demand if they run at least this often for each demand.
    private const double DiagnosticRunsPerDemand = 100;

    public static void Check(SafetyFunction function, FunctionWarnings warnings)
    {
        warnings.Add("response-too-slow", TooSlow(function));
        warnings.Add("demand-rate-high", DemandIsHigh(function));
        warnings.Add("diagnostics-too-slow", DiagnosticsTooSlow(function));
    }

    public static void Check(FunctionResult result, FunctionWarnings warnings)
    {
        warnings.Add("spurious-trips-above-target", TooManySpuriousTrips(result));
        warnings.Add("pfh-leaves-out", LeftOutOfPfh(result));
    }

    /// <summary>Why the function's figure does not show that it protects, whatever that figure is.</summary>
    public static IEnumerable<string> Unmet(SafetyFunction function) =>
        new[] { TooSlow(function), DemandIsHigh(function), DiagnosticsTooSlow(function) }.OfType<string>();

    private static string Seconds(Duration time) => $"{Words.Number(time.Hours * 3600)} s";

    private static string? TooSlow(SafetyFunction function) =>
        function.IsTooSlow
            ? $"It takes at least {Seconds(function.LeastResponseTime)} to act, and the process safety time is "
                + $"{Seconds(function.Requirements.ProcessSafetyTime!.Value)}, so the hazard occurs even if it works."
            : null;

    private static string? DemandIsHigh(SafetyFunction function) =>
        function is { Demand: DemandMode.Low, Requirements: { HasHighDemandRate: true, DemandRate: { } rate } }
            ? $"It has {Words.Number(rate.PerYear)} demands a year, which is high demand, but is judged on its PFDavg. "
                + "Write 'demand: high', with a target of sil or pfh."
            : null;

    private static string? DiagnosticsTooSlow(SafetyFunction function)
    {
        if (function.Demand == DemandMode.Low)
        {
            return null;
        }

        var requirements = function.Requirements;
        foreach (var item in function.Items.Where(item => item.OnDetectedFailure == OnDetectedFailure.Trip))
        {
            foreach (var part in item.Device.Device.Parts)
            {
                var interval = part.DiagnosticInterval?.Hours;
                var isInTime = interval < requirements.ProcessSafetyTime?.Hours - function.LeastResponseTime.Hours;
                var isRare = interval * requirements.DemandRate?.PerHour > 1 / DiagnosticRunsPerDemand;
                if (interval < ItemTerms.LeastFollowedInterval && isRare && !isInTime)
                {
                    return $"The PFH leaves out the detected failures of {part.Name}, but its diagnostics run under "
                        + "100 times for each demand, and are not shown to act within the process safety time.";
                }
            }
        }

        return null;
    }

    private static string? TooManySpuriousTrips(FunctionResult result) =>
        result.MeetsSpuriousTripTarget == false
            ? $"It trips spuriously {Words.Number(result.SpuriousTripRate.PerYear)} times a year, against a target of "
                + $"{Words.Number(result.Function.Requirements.SpuriousTripTarget!.Value.PerYear)}."
            : null;

    // What has no failure rate adds its PFD at each demand.
    private static string? LeftOutOfPfh(FunctionResult result)
    {
        static bool HasNoRate(Contribution part) =>
            part.Cause is FailureKind.TestIndependent or FailureKind.CausedByDemand or FailureKind.Bypass;
        var pfd = result.Demand == DemandMode.High ? result.Contributions.Where(HasNoRate).Sum(part => part.PfdAvg) : 0;
        if (pfd == 0)
        {
            return null;
        }

        var start = $"P_TIF, ψ and bypass fail {Words.Scientific(pfd)} of the demands, and the PFH leaves them out.";
        if (result.Function.Requirements.DemandRate is not { } demands)
        {
            return $"{start} State the demand_rate to see what they add.";
        }

        var whole = result.Pfh + (pfd * demands.PerHour);
        return ModelWarnings.Loss(result, whole) is { } loss
            ? $"{start} With them it is {Words.Scientific(whole)} /h, which {loss}."
            : null;
    }
}
