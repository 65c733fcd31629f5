using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>
/// The warnings against making poor test coverage look acceptable, after Generowicz,
/// "The myth about proof test coverage and mission time".
/// </summary>
internal static class MythGuard
{
    /// <summary>The code of the warning that a target is met only on paper.</summary>
    public const string Shortened = "mission-time-shortened";

    private const double LinearUpTo = 0.1;
    private const double SignificantShareOfTarget = 0.1;

    /// <summary>Each code with its message, which is null where all is well.</summary>
    public static IEnumerable<(string Code, string? Message)> Checks(FunctionResult result) =>
        [
            (Shortened, MissionTimeShortened(result)),
            ("useful-life-unknown", UsefulLifeUnknown(result.Function)),
            ("ptif-significant", PtifSignificant(result.Function)),
            (
                result.Target?.RequiredSil(result.Demand) >= 3 ? "never-detected-at-sil3" : "not-fully-testable",
                NeverDetected(result)
            ),
            ("linear-approximation", LinearApproximation(result.Function)),
            ("fuzzy-coverage-higher", FuzzyCoverageHigher(result)),
        ];

    /// <summary>Those that need no result, and so hold wherever the function's PFD is used.</summary>
    public static IEnumerable<(string Code, string? Message)> Checks(SafetyFunction function) =>
        [("beyond-useful-life", BeyondUsefulLife(function))];

    private static string? MissionTimeShortened(FunctionResult result)
    {
        if (
            result.Target is not { } target
            || result.MeasureAtUsefulLife is not { } value
            || !target.Allows(result.Measure, result.Demand)
            || target.Allows(value, result.Demand)
        )
        {
            return null;
        }

        var remedy = result.Advice.LongestFullTestInterval is { } every
            ? $"a full test at least every {every}"
            : "a fuller test and a better design";
        return $"The {result.MeasureName} of {Words.Scientific(result.Measure)} is within the target only because the mission time is "
            + $"short. Over the devices' useful life it is {Words.Scientific(value)}. Never-detected failures are "
            + "mostly faults of design, "
            + "installation or age, and do not arrive at a constant rate, so early renewal does not control them. The "
            + $"remedy is {remedy}.";
    }

    private static string? UsefulLifeUnknown(SafetyFunction function)
    {
        var unknown = function
            .Items.SelectMany(item => item.NeverDetectedIn(function))
            .Where(share => share.Part.UsefulLife is null)
            .Select(share => share.Part.Name)
            .Distinct()
            .ToList();
        return unknown.Count == 0 || function.Target is null
            ? null
            : $"Some failures of {Words.List(unknown)} are never detected, so the result rests on the mission time, "
                + "and there is no "
                + "useful_life to check that against. State it: a mission time should come from the device, not from "
                + "the target.";
    }

    private static string? BeyondUsefulLife(SafetyFunction function)
    {
        static string Outlived(Part part, Duration? mission) =>
            $"{part.Name} ({part.UsefulLife}, against a mission time of {mission})";
        var outlived = function
            .Items.SelectMany(item =>
                item.Device.Device.Parts.Where(part => item.MissionTimeIn(function)?.Hours > part.UsefulLife?.Hours)
                    .Select(part => Outlived(part, item.MissionTimeIn(function)))
            )
            .Distinct()
            .ToList();
        return outlived.Count == 0
            ? null
            : $"The useful life is exceeded for {Words.List(outlived)}. Past it the failure rate climbs, so the "
                + "constant rates used here "
                + "are optimistic. Renew each device within its useful life.";
    }

    private static string? PtifSignificant(SafetyFunction function)
    {
        var ptif = function.Subsystems.SelectMany(subsystem => subsystem.Votes).Sum(vote => vote.Ptif.Value);
        if (function.Target is not { } target || ptif == 0)
        {
            return null;
        }

        const string lesson =
            "These faults are there from the first day, so neither more tests nor renewal will lower it. Only a better "
            + "design, validation and a test that is more like a real demand will.";
        if (function.Demand == DemandMode.High)
        {
            var band = SilBands.Edge(Math.Max(1, target.RequiredSil(function.Demand)));
            return SilBands.IsAbove(ptif, SignificantShareOfTarget * band)
                ? $"P_TIF is {Words.Scientific(ptif)} for each demand, and is no part of the PFH. {lesson}"
                : null;
        }

        var limit = target.Limit(function.Demand);
        return SilBands.IsAbove(ptif, SignificantShareOfTarget * limit)
            ? $"P_TIF is {Words.Scientific(ptif)}, which is {Words.Percent(ptif / limit)} of the target. {lesson}"
            : null;
    }

    private static string? NeverDetected(FunctionResult result)
    {
        var sil = result.Target?.RequiredSil(result.Demand) ?? 0;
        var function = result.Function;
        var where = function
            .Subsystems.Where(subsystem =>
                subsystem.Items.Any(item => item.NeverDetectedIn(function).Any())
                || result.Contributions.Any(part => part.IsNeverDetected && part.Subsystem == subsystem.Name)
            )
            .Select(s => s.Name)
            .ToList();
        if (sil < 2 || where.Count == 0)
        {
            return null;
        }

        return $"No test reveals some dangerous failures of {Words.List(where)}; they make {Words.Percent(result.NeverDetectedShare)} of "
            + "the PFDavg. "
            + (
                sil >= 3
                    ? $"Any such failure is likely to prevent SIL {sil} in practice, whatever is calculated. Design "
                        + "and plan for a full test."
                    : "A SIL 2 function should be designed so that it can be fully tested at regular intervals."
            );
    }

    private static string? LinearApproximation(SafetyFunction function) =>
        function.LargestExposure is var largest && SilBands.IsAbove(largest, LinearUpTo)
            ? $"λ·T reaches {Words.Number(largest)} for a share of the undetected failures. Past 0.1 the probability "
                + "of failure is no longer "
                + "close to λ·t, so the IEC 61508-6, PDS and simplified equations overstate it. The exact method, "
                + "which gives the verdict, "
                + "still holds."
            : null;

    private static string? FuzzyCoverageHigher(FunctionResult result)
    {
        var function = result.Function;
        if (!function.FuzzyCoverage)
        {
            return null;
        }

        static string Percent(double share) => $"{Words.Number(100 * share, 4)}%";
        static string? Higher(AppliedDevice device, PlannedTest test) =>
            (device.Coverage(test, fuzzy: true), device.Coverage(test, fuzzy: false)) is var (fuzzy, plain)
            && SilBands.IsAbove(fuzzy, plain)
                ? $"{test.Label} of {device.Name} ({Percent(fuzzy)} against {Percent(plain)})"
                : null;
        var higher = function
            .Items.SelectMany(item => item.Tests.Select(test => Higher(item.Device, test)))
            .OfType<string>()
            .Distinct()
            .ToList();

        // Rows can gain and lose at once, so the result can be lower although no test's coverage is higher in all.
        var crisp = function with { FuzzyCoverage = false };
        var bounded = double.IsFinite(crisp.LargestExposure);
        var model = bounded ? FailureModel.Of(crisp) : null;
        double? value = model is null ? null : Averages.Measure(model, function.Demand, Quadrature.Fine(model));
        if (higher.Count == 0 && !(function.Demand == DemandMode.Low && SilBands.IsBelow(result.Measure, value ?? 0)))
        {
            return null;
        }

        return $"Fuzzy coverage is above the crisp one for {(higher.Count > 0 ? Words.List(higher) : "some failure modes")}. The "
            + "difference comes from the inference and is no new knowledge of the device. "
            + (
                value is { } known
                    ? $"With crisp coverage the {result.MeasureName} is {Words.Scientific(known)}."
                    : "Use the crisp one."
            );
    }
}
