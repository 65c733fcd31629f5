using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Functions;

/// <summary>The chapter on field records.</summary>
internal static class FieldReport
{
    private static readonly Block[] Methods =
    [
        new Paragraph(
            "A rate is the number of failures n over the time in service T of the whole population. Its bounds are "
                + "χ²(α/2; 2n)/2T and "
                + "χ²(1 − α/2; 2n + 2)/2T, which hold for n = 0 too. The coverage is the share of the failures that "
                + "tests found, with Clopper "
                + "and Pearson's bounds. The bounds cover the chance in counting alone: they take the rate to be "
                + "constant and the records to "
                + "be complete."
        ),
    ];

    public static AreaResult Of(IReadOnlyList<FieldEstimate> estimates) =>
        new(
            "field_records",
            new OrderedDictionary<string, FieldEstimate>(
                estimates.Select(estimate => KeyValuePair.Create(estimate.Device, estimate))
            ),
            [
                .. estimates
                    .Where(one => one.Du is not null)
                    .Select(one => new Headline("device", one.Device, "λDU at 70% (FIT)", one.Du!.Upper70.Fit)),
            ],
            () => new Chapter("Field records", [.. Tables(estimates)], () => [], Methods)
        );

    public static IEnumerable<Block> Tables(IReadOnlyList<FieldEstimate> estimates)
    {
        var bounds =
            $"The lower and upper bounds are two-sided, at {Words.Percent(estimates[0].Confidence)} confidence.";
        yield return new Table(
            "Rates in the field (FIT)",
            ["Device", "Rate", "Failures", "Device-years", "Estimate", "Lower", "Upper", "Use (70% upper)"],
            estimates
                .SelectMany(one => new[] { RateRow(one, "λDU", one.Du), RateRow(one, "λDN", one.Dn) })
                .OfType<Cell[]>(),
            bounds
        );
        if (estimates.Any(one => one.Coverage is not null))
        {
            yield return new Table(
                "Proof test coverage in the field",
                ["Device", "Estimate", "Lower", "Upper"],
                estimates
                    .Where(one => one.Coverage is not null)
                    .Select(one =>
                        new[]
                        {
                            Anchor.Link("device", one.Device),
                            Cell.Percent(one.Coverage!.Estimate),
                            Cell.Percent(one.Coverage.Lower),
                            Cell.Percent(one.Coverage.Upper),
                        }
                    )
            );
        }
    }

    private static Cell[]? RateRow(FieldEstimate device, string name, RateEstimate? rate) =>
        rate is null
            ? null
            :
            [
                Anchor.Link("device", device.Device),
                name,
                Cell.Count(rate.Failures),
                Cell.Number(device.Service.Years),
                .. new[] { rate.Estimate, rate.Lower, rate.Upper, rate.Upper70 }.Select(value =>
                    Cell.Number(value.Fit)
                ),
            ];
}
