using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Core.Sil.Exact;

namespace Parapet.Core.Sil.Verdicts;

/// <summary>Warnings about a model that may flatter the function in ways other than its mission time.</summary>
internal static class ModelWarnings
{
    private const double OftenFailed = 0.05;

    /// <summary>Those that need no result, and so hold wherever the function's PFD is used.</summary>
    public static IEnumerable<(string Code, string? Message)> Checks(SafetyFunction function) =>
        [
            ("no-common-cause", NoCommonCause(function)),
            ("tag-not-shared", TagNotShared(function)),
            ("item-not-shared", ItemNotShared(function)),
            ("no-dangerous-failures", NoDangerousFailures(function)),
            ("field-rate-higher", FieldRateHigher(function)),
        ];

    public static IEnumerable<(string Code, string? Message)> Checks(FunctionResult result) =>
        [
            ("pfh-saturated", PfhSaturated(result)),
            ("annex-b-disagrees", AnnexBDisagrees(result)),
            ("bypass-defeats-function", BypassDefeats(result)),
        ];

    private static string? About(IEnumerable<string> names, Func<string, string> message) =>
        names.Distinct().ToList() is { Count: > 0 } some ? message(Words.List(some)) : null;

    private static string? NoCommonCause(SafetyFunction function) =>
        About(
            function
                .Subsystems.Where(subsystem =>
                    subsystem.Votes.Any(vote => vote is { Voting.IsRedundant: true, CommonCause.Beta.Value: 0 })
                )
                .Select(subsystem => subsystem.Name),
            names =>
                $"β is 0 in {names}. No real channels are that independent, and common cause is usually most of a "
                + "redundant subsystem's PFD."
        );

    private static string? TagNotShared(SafetyFunction function) =>
        About(
            function
                .Items.SelectMany(
                    (item, index) => item.Tags.Select(tag => (Tag: tag, Item: item.SharedAs ?? (object)index))
                )
                .Distinct()
                .CountBy(use => use.Tag)
                .Where(uses => uses.Value > 1)
                .Select(uses => uses.Key),
            tags =>
                $"More than one channel has the tag {tags}, and they are taken to fail independently. If it is one "
                + "physical thing, give "
                + "each use the same 'item'."
        );

    private static string? ItemNotShared(SafetyFunction function) =>
        About(
            function
                .Items.Select(item => item.SharedAs)
                .OfType<string>()
                .CountBy(name => name)
                .Where(uses => uses.Value == 1)
                .Select(uses => Words.Quote(uses.Key)),
            names =>
                $"No other channel of this function has the item {names}, so nothing shares its failures. If another "
                + "channel is the same "
                + "physical thing, the result is optimistic; spell the item alike in both."
        );

    private static string? NoDangerousFailures(SafetyFunction function) =>
        About(
            function
                .Items.Select(item => item.Device)
                .Where(device => (device.Rates.Du + device.Rates.Dd).PerHour == 0)
                .Select(device => device.Name),
            names => $"There is no dangerous failure rate for {names}. If it is only unknown, the result is optimistic."
        );

    private static string? PfhSaturated(FunctionResult result)
    {
        var whileWorking = result.Pfh / (1 - result.PfdAvg);
        var loss = Loss(result, whileWorking);
        return result.Demand == DemandMode.High && (result.PfdAvg > OftenFailed || loss is not null)
            ? $"The function is failed {Words.Percent(result.PfdAvg)} of the time and cannot fail again then, which "
                + "lowers its PFH. While "
                + $"it works, it fails at {Words.Scientific(whileWorking)} /h{(loss is null ? "" : $", which {loss}")}."
            : null;
    }

    private static string? AnnexBDisagrees(FunctionResult result) =>
        result.Methods.Iec61508 is { } annex
        && (result.Demand == DemandMode.Low ? annex.PfdAvg : annex.Pfh) is var value
        && Loss(result, value) is { } loss
            ? $"The equations of IEC 61508-6 give a {result.MeasureName} of {Words.Scientific(value)}, which {loss}. "
                + "The verdict rests on the "
                + $"exact {Words.Scientific(result.Measure)}, so agree on the method with the assessor."
            : null;

    // How the verdict would be worse with this value in place of the exact one; null if it would not be.
    private static string? Loss(FunctionResult result, double value) =>
        result.MeetsTarget == true && !result.Target!.Allows(value, result.Demand) ? "misses the target"
        : SilBands.Of(value, result.Demand) is var sil && sil < result.Sil.Achieved ? $"earns {SilBands.Name(sil)}"
        : null;

    private static string? BypassDefeats(FunctionResult result) =>
        result.PfdMax > 1 - 1e-9 && result.Contributions.Any(part => part.Cause == Cause.Bypass)
            ? "While a test is in bypass the function cannot act at all; channels that are not staggered are taken to "
                + "be bypassed together. "
                + "Protect the plant by other means for that time."
            : null;

    private static string? FieldRateHigher(SafetyFunction function) =>
        About(
            function.FieldRecords.SelectMany(field =>
                function.Items.SelectMany(item => Contradicted(field, item, function))
            ),
            rates =>
                $"Even the lower bound of the field records is above {rates}, so the result is optimistic. Use the "
                + "field's rates."
        );

    private static IEnumerable<string> Contradicted(FieldEstimate field, Item item, SafetyFunction function)
    {
        // The records of a part are for one of it, however many the assembly has.
        var whole = item.Device.Name == field.Device;
        bool Recorded(Part part) => whole || part.Name == field.Device;
        var count = whole ? 1 : item.Device.Device.Parts.Where(Recorded).Sum(part => part.Count);
        var shares = item.SharesIn(function).Where(share => Recorded(share.Part)).ToList();
        (string Name, RateEstimate? Seen, double Stated)[] rates =
        [
            ("λDU", field.Du, shares.Sum(share => share.Rate)),
            ("λDN", field.Dn, shares.Where(share => item.NeverDetects(share, function)).Sum(share => share.Rate)),
        ];
        return rates
            .Where(rate => count > 0 && rate.Seen?.Lower.PerHour > rate.Stated / count)
            .Select(rate =>
                $"the {rate.Name} of {field.Device} ({Words.Number(Rate.FromPerHour(rate.Stated / count).Fit)} FIT "
                + "here, "
                + $"{Words.Number(rate.Seen!.Estimate.Fit)} FIT in the field)"
            );
    }
}
