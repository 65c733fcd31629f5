using Parapet.Core.Fmeda;
using Parapet.Formats.Fis;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Fuzzy;

/// <summary>The tables of Kriescher et al., worked out again with one of our systems.</summary>
internal static class PaperComparison
{
    /// <summary>RMSE, R² and the worst gap in points.</summary>
    public static Cell[] Cells(FitQuality? fit) =>
        [Cell.Number(fit?.Rmse, 2), Cell.Number(fit?.RSquared, 4), Cell.Number(100 * fit?.Gap, 2)];

    public static IEnumerable<Block> Of(FuzzyFmeda fuzzy)
    {
        var tests = DeviceResult.Of(PaperValve.With(fuzzy)).Tests;
        yield return new Table(
            "Table II of Kriescher et al., recomputed",
            ["Test", "RMSE (FIT)", "R²", "Worst gap (points)", "Paper's RMSE", "Paper's R²"],
            PaperValve.Tests.Select(paper =>
                (Cell[])
                    [
                        paper.Test.Name,
                        .. Cells(FitQuality.Of(tests[paper.Test.Name].Opinions.Values)),
                        Cell.Number(paper.Rmse),
                        Cell.Number(paper.RSquared),
                    ]
            ),
            "Means over the paper's seven published datasets, for the rows that the test can reveal. "
                + "The gap is between fuzzy and crisp coverage."
        );
        yield return new Table(
            "Table IV of Kriescher et al., recomputed",
            ["Test", "Dataset", "Crisp", "Paper's crisp", "Fuzzy", "Paper's fuzzy"],
            PaperValve.Tests.SelectMany(paper =>
                tests[paper.Test.Name]
                    .Opinions.Values.Select(
                        (coverage, i) =>
                            new Cell[]
                            {
                                paper.Test.Name,
                                Cell.Count(i + 1),
                                Cell.Percent(coverage.Ptc),
                                Cell.Percent(paper.Crisp[i] / 100.0),
                                Cell.Percent(coverage.FuzzyPtc),
                                Cell.Percent(paper.Fuzzy[i] / 100.0),
                            }
                    )
            ),
            "The paper's datasets 8 to 10 are not published."
        );
    }
}
