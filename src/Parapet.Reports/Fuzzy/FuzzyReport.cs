using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Fuzzy;
using Parapet.Formats.Fis;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Fuzzy;

/// <summary>A fuzzy system, and what it gives for a table of inputs.</summary>
/// <param name="System">The system.</param>
/// <param name="Revealing">The same system, if it is one for fuzzy coverage.</param>
/// <param name="Inputs">The rows to show; none if only the system is wanted.</param>
/// <param name="Outputs">A row for each of them.</param>
internal sealed record FuzzyReport(
    FuzzySystem System,
    FuzzyFmeda? Revealing,
    IReadOnlyList<InputRow> Inputs,
    IReadOnlyList<double[]> Outputs
)
{
    public static Paragraph Method { get; } =
        new(
            "Fuzzy coverage follows Kriescher et al., \"A Novel Approach to Estimating Proof Test Coverage for "
                + "Emergency Shutdown Valves "
                + "using a Fuzzy Inference System\" (2025): a Mamdani system maps each row's rate and its probability "
                + "of being revealed to a "
                + "revealed rate. The paper prints 10 of its 42 rules, and its membership functions are not available, "
                + "so ours are fitted to the "
                + "crisp product. A close fit therefore adds no new knowledge of the device, and is no second check of "
                + "the crisp coverage."
        );

    /// <summary>What the system was fitted to, if this run calibrated it.</summary>
    public IReadOnlyList<DeviceResult> FittedTo { get; init; } = [];

    /// <summary>Where this run wrote the system, if it did.</summary>
    public string? ExportedTo { get; init; }

    public AreaResult ToResult() =>
        new("outputs", Outputs, [], () => new Chapter("Fuzzy inference", [.. Summary()], Details, [.. Methods()]));

    private IEnumerable<Block> Summary()
    {
        yield return Inputs.Count == 0
            ? SystemBlocks.Variables(System)
            : new Table(
                "Outputs",
                [.. System.Inputs.Concat(System.Outputs).Select(variable => variable.Name)],
                Inputs.Zip(Outputs, (row, outputs) =>
                    (Cell[])
                        [
                            .. row
                                .Values.Concat(outputs)
                                .Select(value => double.IsNaN(value) ? "no rule fires" : Cell.Number(value, 6)),
                        ]
                ),
                Revealing is null ? null : "Rates are in FIT."
            );
        if (FittedTo.Count > 0 && Revealing is not null)
        {
            var gap = Calibration.Gap(Revealing);
            yield return new Table(
                "Fit to the rows that it was calibrated on",
                ["Device", "Test", "RMSE (FIT)", "R²", "Worst gap (points)"],
                from result in FittedTo
                from test in result.Tests
                let fit = FitQuality.Of(test.Value.Opinions.Values.DefaultIfEmpty(test.Value))
                select (Cell[])[result.Device.Name, test.Key, .. PaperComparison.Cells(fit)],
                $"For any one row, fuzzy coverage lies from {Words.Number(-100 * gap.Low, 2)} points below the crisp "
                    + "one to "
                    + $"{Words.Number(100 * gap.High, 2)} above."
            );
        }

        if (ExportedTo is not null)
        {
            yield return new Paragraph(
                $"Wrote {ExportedTo}.{(FittedTo.Count > 0 ? " To use it, name it as a device's fuzzy_system." : "")}"
            );
        }
    }

    private IEnumerable<Block> Details() =>
        [.. Revealing is null ? [] : PaperComparison.Of(Revealing), .. SystemBlocks.Of(System)];

    private IEnumerable<Block> Methods()
    {
        yield return new Paragraph(
            "Each output is the centroid of the rules' joined conclusions over the output's range. "
                + "It is exact for triangles and trapezoids, and found by adaptive quadrature for Gaussian sets and "
                + "probor aggregation."
        );
        if (Revealing is not null)
        {
            yield return Method;
            yield return new Paragraph(
                "The output sets are wide and reach below zero, because that lets the minimum and the maximum "
                    + "interpolate a product closely. Only a set's middle is a rate. A set such as M_H belongs to the "
                    + "one rule for rate M "
                    + "and probability H."
            );
        }
    }
}
