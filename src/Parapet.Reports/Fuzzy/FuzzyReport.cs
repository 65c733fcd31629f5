using Parapet.Core.Findings;
using Parapet.Reports.Documents;
using Parapet.Workspace.Fuzzy;

namespace Parapet.Reports.Fuzzy;

/// <summary>The chapter on a fuzzy system, and on what it gives for a table of inputs.</summary>
internal static class FuzzyReport
{
    public static Paragraph Method { get; } =
        new(
            "Fuzzy coverage follows Kriescher et al., \"A Novel Approach to Estimating Proof Test Coverage for "
                + "Emergency Shutdown Valves using a Fuzzy Inference System\" (2025): a Mamdani system maps each row's "
                + "rate and its probability of being revealed to a revealed rate. The paper prints 10 of its 42 rules, "
                + "and its membership functions are not available, so ours are fitted to the crisp product. A close "
                + "fit therefore adds no new knowledge of the device, and is no second check of the crisp coverage."
        );

    /// <param name="result">What was found.</param>
    /// <param name="exportedTo">Where this run wrote the system, if it did.</param>
    public static AreaResult Of(FuzzyResult result, string? exportedTo) =>
        new("outputs", result.Outputs, [], () =>
            new Chapter(
                "Fuzzy inference",
                [.. Summary(result, exportedTo)],
                () => Details(result),
                [.. Methods(result)]
            )
        );

    private static IEnumerable<Block> Summary(FuzzyResult result, string? exportedTo)
    {
        yield return result.Inputs.Count == 0 ? SystemBlocks.Variables(result.System) : Outputs(result);
        if (result.Fit is { } fit)
        {
            yield return new Table(
                "Fit to the rows that it was calibrated on",
                ["Device", "Test", "RMSE (FIT)", "R²", "Worst gap (points)"],
                fit.Tests.Select(test => (Cell[])[test.Device, test.Test, .. PaperComparison.Cells(test.Quality)]),
                $"For any one row, fuzzy coverage lies from {Words.Number(-100 * fit.Gap.Low, 2)} points below the "
                    + $"crisp one to {Words.Number(100 * fit.Gap.High, 2)} above."
            );
        }

        if (exportedTo is not null)
        {
            var advice = result.Fit is null ? "" : " To use it, name it as a device's fuzzy_system.";
            yield return new Paragraph($"Wrote {exportedTo}.{advice}");
        }
    }

    private static Table Outputs(FuzzyResult result)
    {
        static Cell Shown(double value) => double.IsNaN(value) ? "no output" : Cell.Number(value, 6);
        return new Table(
            "Outputs",
            [.. result.System.Inputs.Concat(result.System.Outputs).Select(variable => variable.Name)],
            result.Inputs.Zip(result.Outputs, (row, outputs) =>
                Array.ConvertAll<double, Cell>([.. row.Values, .. outputs], Shown)
            ),
            result.IsRevealing ? "Rates are in FIT." : null
        );
    }

    private static IEnumerable<Block> Details(FuzzyResult result) =>
        [.. result.Paper is null ? [] : PaperComparison.Of(result.Paper), .. SystemBlocks.Of(result.System)];

    private static IEnumerable<Block> Methods(FuzzyResult result)
    {
        yield return new Paragraph(
            "Each output is the centroid of the rules' joined conclusions over the output's range. "
                + "It is exact for triangles and trapezoids, and found by adaptive quadrature for Gaussian sets and "
                + "probor aggregation."
        );
        if (result.IsRevealing)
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
