using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Approximations;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Functions;

/// <summary>One function's section: the verdict and warnings, then the charts, then the inputs.</summary>
internal static class FunctionDetails
{
    private const double LeastShareListed = 0.001;

    public static IEnumerable<Block> Of(FunctionResult result)
    {
        if (result.Function.Description is { } description)
        {
            yield return new Paragraph(description);
        }

        yield return Verdict(result);
        foreach (var warning in result.Warnings)
        {
            yield return new Callout(Tone.Caution, $"Warning [{warning.Code}]", warning.Message);
        }

        yield return new Figure("The function works while there is a path from left to right.", () =>
            BlockDiagram.Draw(result)
        );
        if (result.Curve is { } curve)
        {
            yield return new Figure(
                "The probability of failure on demand over time, against the SIL bands of low demand.",
                () => FunctionCharts.Sawtooth(result, curve)
            );
        }

        yield return Results(result);
        yield return Caps(result);
        List<string> advice = [.. FunctionWords.Advice(result)];
        if (advice.Count > 0)
        {
            yield return new Section("Advice", [Outline.Of(advice)]);
        }

        if (result.Measure > 0)
        {
            yield return new Section("Contributions", [.. Contributions(result)]);
        }

        yield return new Section("The methods side by side", [.. Comparison(result)]);
        if (result.Uncertainty is { } spread)
        {
            yield return Spread(spread, result);
        }

        if (result.FieldRecords.Count > 0)
        {
            yield return new Section("Field records", [.. FieldReport.Tables(result.FieldRecords)]);
        }

        yield return new Section("Inputs", [.. FunctionInputs.Of(result)]);
    }

    private static Callout Verdict(FunctionResult result)
    {
        var achieved = $"It achieves {SilBands.Name(result.Sil.Achieved)}";
        var figure = $"Its {result.MeasureName} is {FunctionWords.Measure(result, result.Measure)}.";
        return result.MeetsTarget switch
        {
            true when result.MetOnlyOnPaper => new(
                Tone.Caution,
                $"It meets its target of {result.Target} only on paper",
                FunctionWords.WhyOnPaper(result)
            ),
            true => new(
                result.Warnings.Count == 0 ? Tone.Good : Tone.Caution,
                $"{achieved} and meets its target of {result.Target}",
                figure
            ),
            false => new(
                Tone.Bad,
                $"{achieved} and misses its target of {result.Target}",
                FunctionWords.WhyMissed(result)
            ),
            null => new(Tone.Plain, $"{achieved}, and has no target", figure),
        };
    }

    private static Table Results(FunctionResult result) =>
        new(
            "Results of the exact method",
            ["Quantity", "Value"],
            [
                ["PFDavg", Cell.Scientific(result.PfdAvg)],
                ["Risk reduction factor", FunctionWords.Rrf(result)],
                ["Peak PFD", Cell.Scientific(result.PfdMax)],
                ["PFH (/h)", Cell.Scientific(result.Pfh)],
                ["Spurious trips (/y)", Cell.Number(result.SpuriousTripRate.PerYear)],
                ["Never-detected share of PFDavg", Cell.Percent(result.NeverDetectedShare)],
                .. result
                    .TimeInBand.Index()
                    .Reverse()
                    .Where(band => band.Item > 0)
                    .Select(band =>
                        new Cell[] { $"Time in the band of {SilBands.Name(band.Index)}", Cell.Percent(band.Item) }
                    ),
                ["Averaged over (y)", Cell.Number(result.AveragedOver.Years)],
            ]
        );

    private static Table Caps(FunctionResult result)
    {
        Cell[] Row(string cap, int? sil, string why)
        {
            var allows = sil is { } known ? SilBands.Name(known) : "not stated";
            return [cap, allows, sil == result.Sil.Achieved ? "binds" : "", why];
        }

        var capability = result.Sil.BySystematicCapability;
        return new(
            "What caps the SIL",
            ["Cap", "Allows", "Binds", "Because"],
            [
                Row(
                    "Probability",
                    result.Sil.ByProbability,
                    $"{result.MeasureName} is {FunctionWords.Measure(result, result.Measure)}"
                ),
                .. result.Subsystems.Select(one =>
                    Row($"Architecture of {one.Key}", one.Value.SilByArchitecture, one.Value.Architecture.Reason)
                ),
                Row(
                    "Systematic capability",
                    capability,
                    capability is null
                        ? "no device states one"
                        : $"the least stated, by {Words.List(FunctionWords.LeastCapable(result))}"
                ),
            ]
        );
    }

    private static IEnumerable<Block> Contributions(FunctionResult result)
    {
        double ShareOf(double pfd, double pfh) =>
            Math.Min(1, (result.Demand == DemandMode.Low ? pfd : pfh) / result.Measure);
        Cell Share(double pfd, double pfh) => Cell.Percent(ShareOf(pfd, pfh));
        var small = result.Contributions.Skip(1).Count(part => ShareOf(part.PfdAvg, part.Pfh) < LeastShareListed);
        var share = $"Share of {result.MeasureName}";
        yield return new Figure($"What each subsystem adds to the {result.MeasureName}.", () =>
            FunctionCharts.Contributions(result)
        );
        yield return new Table(
            "By subsystem and cause",
            ["Subsystem", "Cause", "PFDavg", "PFH (/h)", share],
            result
                .Contributions.SkipLast(small)
                .Select(part =>
                    new[]
                    {
                        part.Subsystem,
                        FunctionWords.Describe(part),
                        Cell.Scientific(part.PfdAvg),
                        Cell.Scientific(part.Pfh),
                        Share(part.PfdAvg, part.Pfh),
                    }
                ),
            small == 0
                ? null
                : $"The JSON also has {Words.Count(small, "cause")} with a share under "
                    + $"{Words.Percent(LeastShareListed)}."
        );
        if (result.FailureModes.Any())
        {
            yield return new Table(
                "The largest undetected failure modes",
                ["Subsystem", "Device", "Failure mode", "PFDavg", "Of which never detected", share],
                result.FailureModes.Select(mode =>
                    new[]
                    {
                        mode.Subsystem,
                        Anchor.Link("device", mode.Device),
                        mode.Mode,
                        Cell.Scientific(mode.PfdAvg),
                        Cell.Scientific(mode.NeverDetected),
                        Share(mode.PfdAvg, mode.Pfh),
                    }
                )
            );
        }
    }

    private static IEnumerable<Block> Comparison(FunctionResult result)
    {
        var methods = result.Methods;
        if (methods is { Iec61508: null, NotApplicable: { } why })
        {
            yield return new Paragraph($"Only the exact method applies. {why}");
            yield break;
        }

        double? Ratio(MethodResult? other) =>
            result.Measure > 0 ? other?.Measure(result.Demand) / result.Measure : null;
        NamedMethod[] others =
        [
            new("IEC 61508-6", methods.Iec61508),
            new("PDS", methods.Pds),
            new("Simplified", methods.Simplified),
        ];
        yield return new Table(
            "Methods",
            ["Method", "PFDavg", "PFH (/h)", $"{result.MeasureName} over the exact one"],
            [
                ["Exact (the verdict)", Cell.Scientific(result.PfdAvg), Cell.Scientific(result.Pfh), Cell.Number(1)],
                .. others.Select(other =>
                    new[]
                    {
                        other.Name,
                        Cell.Scientific(other.Estimate?.PfdAvg),
                        Cell.Scientific(other.Estimate?.Pfh),
                        Cell.Number(Ratio(other.Estimate)),
                    }
                ),
            ],
            methods.NotApplicable
        );
        var reasons = new List<string>();
        foreach (var reason in others.SelectMany(other => other.Differs).Distinct())
        {
            var names = Array.FindAll(others, other => other.Differs.Contains(reason)).Select(other => other.Name);
            reasons.Add($"{string.Join(", ", names)}: {reason}");
        }

        if (reasons.Count > 0)
        {
            yield return Outline.Of(reasons);
        }
    }

    private static Section Spread(RateUncertainty spread, FunctionResult result) =>
        new(
            "Uncertainty",
            [
                new Table(
                    $"Percentiles of the {result.MeasureName}",
                    ["5%", "Median", "Mean", "70%", "90%", "95%", "Chance of being within the target"],
                    [
                        [
                            .. new[] { spread.P05, spread.P50, spread.Mean, spread.P70, spread.P90, spread.P95 }.Select(
                                value => Cell.Scientific(value)
                            ),
                            Cell.Percent(spread.ProbabilityOfMeetingTarget),
                        ],
                    ],
                    $"From {Words.Count(spread.Samples, "sample")} of the rates of {Words.List(spread.Uncertain)}."
                        + (
                            spread.Fixed.Count == 0
                                ? ""
                                : $" Those of {Words.List(spread.Fixed)} are fixed, so the spread is too narrow."
                        )
                ),
            ]
        );

    private sealed record NamedMethod(string Name, MethodResult? Estimate)
    {
        public IReadOnlyList<string> Differs => Estimate?.Differs ?? [];
    }
}
