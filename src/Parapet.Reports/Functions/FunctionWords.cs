using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Advising;
using Parapet.Core.Sil.Exact;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Functions;

/// <summary>A function's verdict and advice, in sentences.</summary>
internal static class FunctionWords
{
    public static string? Target(FunctionResult result)
    {
        if (result.Target is not { } target)
        {
            return null;
        }

        var sil = target.Sil is { } level ? SilBands.Name(level) : null;
        var figure = target.Pfd is { } pfd ? $"RRF {Words.Number(1 / pfd)}" : target.Pfh?.ToString();
        return sil is not null && figure is not null ? $"{sil}, {figure}" : sil ?? figure;
    }

    /// <summary>Rounded down, so that it never shows a target as met that is missed.</summary>
    public static Cell Rrf(FunctionResult result) =>
        result.Rrf < 1e9 ? Cell.Count(Math.Floor(result.Rrf * (1 + 1e-9))) : Cell.Number(result.Rrf);

    public static string Cap(SilCap cap, FunctionResult result) =>
        cap switch
        {
            SilCap.Probability => result.MeasureName,
            SilCap.Architecture => "architecture",
            _ => "systematic capability",
        };

    public static string Measure(FunctionResult result, double value) =>
        Words.Scientific(value) + (result.Demand == DemandMode.Low ? "" : " /h");

    public static string WhyMissed(FunctionResult result)
    {
        var target = result.Target!;
        var reasons = new List<string>();
        var required = target.RequiredSil(result.Demand);
        if (!target.Allows(result.Measure, result.Demand))
        {
            var largest = result.Contributions[0];
            var share = largest.Measure(result.Demand) / result.Measure;
            reasons.Add(
                $"Its {result.MeasureName} is {Measure(result, result.Measure)}, against a limit of "
                    + $"{Measure(result, target.Limit(result.Demand))}; {Words.Percent(share)} of that is from "
                    + $"{largest.Subsystem}: "
                    + $"{Describe(largest)}."
            );
        }

        reasons.AddRange(
            result
                .Subsystems.Where(one => one.Value.SilByArchitecture < required)
                .Select(one =>
                    $"The architecture of {one.Key} allows {SilBands.Name(one.Value.SilByArchitecture)} "
                    + $"({one.Value.Architecture.Reason})."
                )
        );
        if (result.Sil.BySystematicCapability < required)
        {
            reasons.Add(
                $"The systematic capability of {Words.List(LeastCapable(result))} is only SC "
                    + $"{result.Sil.BySystematicCapability}."
            );
        }

        return string.Join(' ', reasons);
    }

    public static string WhyOnPaper(FunctionResult result) => string.Join(' ', result.OnPaperBecause);

    /// <summary>The advice on testing, if it is the probability that misses.</summary>
    public static string Remedy(FunctionResult result) =>
        result.Target!.Allows(result.Measure, result.Demand) ? "" : FullTest(result);

    public static IEnumerable<string> LeastCapable(FunctionResult result) =>
        result
            .Function.Items.Select(item => item.Device.Device)
            .Where(device => device.SystematicCapability == result.Sil.BySystematicCapability)
            .Select(device => device.Name)
            .Distinct();

    public static IEnumerable<string> Advice(FunctionResult result)
    {
        var advice = result.Advice;
        if (result.Target is not null && advice.FullTestOn.Count > 0)
        {
            yield return FullTest(result);
        }

        if (advice.PartialStroke is { } partial)
        {
            yield return $"{PartialStroke(partial)} Without it, this plan has a PFDavg of "
                + $"{Words.Scientific(partial.PfdAvgWithout)}.";
        }

        if (advice.PfdAvgAtUsefulLife is { } atLife && atLife != result.PfdAvg)
        {
            yield return "With each device renewed at its useful life in place of the mission time, the PFDavg is "
                + $"{Words.Scientific(atLife)}.";
        }

        if (result.NeverDetectedShare > 0)
        {
            yield return $"Failures that no test reveals make {Words.Percent(result.NeverDetectedShare)} of the "
                + "PFDavg. Doing the same tests more often does nothing for them.";
        }
    }

    public static string Describe(Contribution part) =>
        part.CommonCause ? $"common-cause {DescribeKind(part)}" : DescribeKind(part);

    private static string DescribeKind(Contribution part) =>
        part.Cause switch
        {
            FailureKind.Undetected => $"failures hidden between tests ({part.Test})",
            FailureKind.NeverDetected => "failures that no test reveals",
            FailureKind.Detected => "detected failures under repair",
            FailureKind.SafeDetected => "safe failures that switch a channel out",
            FailureKind.WearOut => part.Test is null ? "wear-out" : $"wear-out hidden between tests ({part.Test})",
            FailureKind.TestIndependent => "test-independent failure (P_TIF)",
            FailureKind.CausedByDemand => "failure caused by the demand (ψ)",
            FailureKind.HumanError => $"human error (ω) in a test ({part.Test})",
            FailureKind.CausedByTest => $"failure caused (γ) by a test ({part.Test})",
            FailureKind.Bypass => $"bypass for a test ({part.Test})",
            FailureKind.SwitchOver => "failed switch-over",
            FailureKind.StatedPfd => "the stated PFD",
            _ => "out of service",
        };

    private static string PartialStroke(PartialStrokeAdvice partial) =>
        partial.LongestIntervalWith switch
        {
            null when partial.LongestIntervalWithout is null =>
                $"No interval of {partial.FullStrokeTest} is enough for the target, with or without the partial stroke "
                    + "test.",
            { } interval when interval == partial.LongestIntervalWithout =>
                $"For the target, {partial.FullStrokeTest} can be up to {interval} apart, with or without the partial "
                    + "stroke test.",
            _ => $"For the target, {Allows(partial, partial.LongestIntervalWith)} with the partial stroke test, and "
                + $"{Allows(partial, partial.LongestIntervalWithout)} without.",
        };

    private static string Allows(PartialStrokeAdvice partial, Duration? interval) =>
        interval is null
            ? $"no interval of {partial.FullStrokeTest} is enough"
            : $"{partial.FullStrokeTest} can be up to {interval} apart";

    private static string FullTest(FunctionResult result)
    {
        var advice = result.Advice;
        var where = Words.List(advice.FullTestOn);
        var goal = $"the {result.MeasureName} within the target";
        var staggered = advice.FullTestIsStaggered ? " That counts on staggering it like the other tests." : "";
        return advice switch
        {
            { FullTestOn.Count: 0 } => "It has no hidden failures, so no test will help.",
            { LongestIntervalOfAllFullTests: { } all } =>
                $"A full test of {where} alone is not enough. One of every subsystem, at least every {all}, brings "
                    + $"{goal}.{staggered}",
            { LongestFullTestInterval: null } =>
                $"No interval of a full test of {where} brings {goal} over the useful life; it needs other devices, "
                    + "more redundancy or "
                    + "other tests.",
            { AnyIntervalWillDo: true }
                when result.Target!.Allows(result.Measure, result.Demand) && !result.MetOnlyOnPaper =>
                $"Any interval of a full test of {where}, up to {advice.LongestFullTestInterval}, keeps "
                    + $"{goal}.{staggered}",
            { FullTestIsAdded: true } =>
                $"A 100% test of {where}, added at least every {advice.LongestFullTestInterval}, brings {goal} over "
                    + "the useful life."
                    + staggered,
            _ => $"A full test of {where} at least every {advice.LongestFullTestInterval} keeps {goal} over the useful "
                + $"life.{staggered}",
        };
    }
}
