using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>
/// The warnings against making poor test coverage look acceptable, after Generowicz,
/// "The myth about proof test coverage and mission time".
/// </summary>
internal static class CoverageWarnings
{
    private const double LinearUpTo = 0.1;
    private const double SignificantShareOfTarget = 0.1;

    public static void Check(FunctionResult result, FunctionWarnings warnings, AnalysisContext context)
    {
        var function = result.Function;
        var requiredSil = result.Target?.RequiredSil(result.Demand) ?? 0;
        warnings.Add("mission-time-shortened", MissionTimeShortened(result));
        warnings.Add("useful-life-unknown", WithoutUsefulLife(function), names =>
            $"Some failures of {names} are never detected, so the result rests on the mission time, and there is no "
            + "useful_life to check that against. State it: a mission time should come from the device, not from the "
            + "target."
        );
        warnings.Add("ptif-significant", PtifSignificant(function));
        warnings.Add(
            requiredSil >= 3 ? "never-detected-at-sil3" : "not-fully-testable",
            NeverDetected(result, requiredSil)
        );
        warnings.Add("linear-approximation", LinearApproximation(function));
        warnings.Add("fuzzy-coverage-higher", FuzzyCoverageHigher(result, context));
    }

    public static void Check(SafetyFunction function, FunctionWarnings warnings) =>
        warnings.Add("beyond-useful-life", Outlived(function), parts =>
            $"The useful life is exceeded for {parts}. Past it the failure rate climbs, so the constant rates used "
            + "here are optimistic. Renew each device within its useful life."
        );

    /// <summary>
    /// Why the figure is within the target only because the mission time is short; null if it is not so.
    /// </summary>
    public static string? RestsOnMissionTime(FunctionResult result)
    {
        if (MissOverUsefulLife(result) is not { } value)
        {
            return null;
        }

        string Figure(double figure) => Words.Scientific(figure) + (result.Demand == DemandMode.Low ? "" : " /h");
        return $"Its {result.MeasureName} is {Figure(result.Measure)} only because the mission time is short. Over the "
            + $"devices' useful life it is {Figure(value)}, against a limit of "
            + $"{Figure(result.Target!.Limit(result.Demand))}.";
    }

    private static double? MissOverUsefulLife(FunctionResult result) =>
        result is { Target: { } target, MeasureAtUsefulLife: { } value }
        && target.Allows(result.Measure, result.Demand)
        && !target.Allows(value, result.Demand)
            ? value
            : null;

    private static string? MissionTimeShortened(FunctionResult result)
    {
        if (MissOverUsefulLife(result) is not { } value)
        {
            return null;
        }

        var remedy = result.Advice.LongestFullTestInterval is { } every
            ? $"a full test at least every {every}"
            : "a fuller test and a better design";
        return $"The {result.MeasureName} of {Words.Scientific(result.Measure)} is within the target only because the "
            + $"mission time is short. Over the devices' useful life it is {Words.Scientific(value)}. Never-detected "
            + "failures are mostly faults of design, installation or age, and do not arrive at a constant rate, so "
            + $"early renewal does not control them. The remedy is {remedy}.";
    }

    private static IEnumerable<string> WithoutUsefulLife(SafetyFunction function)
    {
        if (function.Target is null)
        {
            yield break;
        }

        foreach (var share in function.Items.SelectMany(item => item.NeverDetectedIn(function)))
        {
            if (share.Part.UsefulLife is null)
            {
                yield return share.Part.Name;
            }
        }
    }

    private static IEnumerable<string> Outlived(SafetyFunction function)
    {
        foreach (var item in function.Items)
        {
            var mission = item.MissionTimeIn(function);
            foreach (var part in item.Device.Device.Parts)
            {
                if (mission?.Hours > part.UsefulLife?.Hours)
                {
                    yield return $"{part.Name} ({part.UsefulLife}, against a mission time of {mission})";
                }
            }
        }
    }

    private static string? PtifSignificant(SafetyFunction function)
    {
        var ptif = function.Votes.Sum(vote => vote.Ptif.Value);
        if (function.Target is not { } target || ptif == 0)
        {
            return null;
        }

        const string remedy =
            "These faults are there from the first day, so neither more tests nor renewal will lower it. Only a better "
            + "design, validation and a test that is more like a real demand will.";
        if (function.Demand == DemandMode.High)
        {
            var band = SilBands.Edge(Math.Max(1, target.RequiredSil(function.Demand)));
            return SilBands.IsAbove(ptif, SignificantShareOfTarget * band)
                ? $"P_TIF is {Words.Scientific(ptif)} for each demand, and is no part of the PFH. {remedy}"
                : null;
        }

        var limit = target.Limit(function.Demand);
        return SilBands.IsAbove(ptif, SignificantShareOfTarget * limit)
            ? $"P_TIF is {Words.Scientific(ptif)}, which is {Words.Percent(ptif / limit)} of the target. {remedy}"
            : null;
    }

    private static string? NeverDetected(FunctionResult result, int sil)
    {
        var function = result.Function;
        var where = new List<string>();
        foreach (var subsystem in function.Subsystems)
        {
            var contributes = result.Contributions.Any(part =>
                part.IsNeverDetected && part.Subsystem == subsystem.Name
            );
            if (contributes || subsystem.Items.Any(item => item.NeverDetectedIn(function).Count > 0))
            {
                where.Add(subsystem.Name);
            }
        }

        if (sil < 2 || where.Count == 0)
        {
            return null;
        }

        var remedy =
            sil >= 3
                ? $"Any such failure is likely to prevent SIL {sil} in practice, whatever is calculated. Design and "
                    + "plan for a full test."
                : "A SIL 2 function should be designed so that it can be fully tested at regular intervals.";
        return $"No test reveals some dangerous failures of {Words.List(where)}; they make "
            + $"{Words.Percent(result.NeverDetectedShare)} of the PFDavg. {remedy}";
    }

    private static string? LinearApproximation(SafetyFunction function)
    {
        var largest = function.LargestExposure;
        return SilBands.IsAbove(largest, LinearUpTo)
            ? $"λ·T reaches {Words.Number(largest)} for a share of the undetected failures. Past 0.1 the probability "
                + "of failure is no longer close to λ·t, so the IEC 61508-6, PDS and simplified equations overstate "
                + "it. The exact method, which gives the verdict, still holds."
            : null;
    }

    private static string? FuzzyCoverageHigher(FunctionResult result, AnalysisContext context)
    {
        var function = result.Function;
        if (!function.FuzzyCoverage)
        {
            return null;
        }

        // Rows can gain and lose at once, so the result can be lower although no test's coverage is higher in all.
        var higher = TestsWithHigherFuzzyCoverage(function).Distinct().ToList();
        var crisp = CrispMeasure(function, context);
        var isFlattered = function.Demand == DemandMode.Low && SilBands.IsBelow(result.Measure, crisp ?? 0);
        if (higher.Count == 0 && !isFlattered)
        {
            return null;
        }

        var what = higher.Count > 0 ? Words.List(higher) : "some failure modes";
        var instead = crisp is { } known
            ? $"With crisp coverage the {result.MeasureName} is {Words.Scientific(known)}."
            : "Use the crisp one.";
        return $"Fuzzy coverage is above the crisp one for {what}. The difference comes from the inference and is no "
            + $"new knowledge of the device. {instead}";
    }

    private static IEnumerable<string> TestsWithHigherFuzzyCoverage(SafetyFunction function)
    {
        static string Percent(double share) => $"{Words.Number(100 * share, 4)}%";
        foreach (var item in function.Items)
        {
            foreach (var test in item.Tests)
            {
                var fuzzy = item.Device.Coverage(test, fuzzy: true);
                var crisp = item.Device.Coverage(test, fuzzy: false);
                if (SilBands.IsAbove(fuzzy, crisp))
                {
                    yield return $"{test.Label} of {item.Device.Name} ({Percent(fuzzy)} against {Percent(crisp)})";
                }
            }
        }
    }

    // Null if some failures would then be neither tested nor renewed.
    private static double? CrispMeasure(SafetyFunction function, AnalysisContext context)
    {
        var crisp = function with { FuzzyCoverage = false };
        if (!double.IsFinite(crisp.LargestExposure))
        {
            return null;
        }

        var model = FailureModel.Of(crisp, context);
        return Averages.Measure(model, function.Demand, Quadrature.Fine(model));
    }
}
