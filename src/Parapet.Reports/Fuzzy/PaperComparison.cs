using Parapet.Core.Fmeda;
using Parapet.Formats.Fis;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Fuzzy;

/// <summary>The tables of Kriescher et al., worked out again with one of our systems.</summary>
internal static class PaperComparison
{
    public static IEnumerable<Block> Of(FuzzyFmeda fuzzy)
    {
        var tests = DeviceResult.Of(PaperValve.With(fuzzy)).Tests;
        yield return new Table(
            "Table II of Kriescher et al., recomputed",
            ["Test", "RMSE (FIT)", "Paper's RMSE", "R²", "Paper's R²", "Worst gap (points)"],
            PaperValve.Tests.Select(paper => (Paper: paper, Fit: FitQuality.Of(tests[paper.Test.Name].Opinions.Values))).Select(row => new Cell[]
            {
                row.Paper.Test.Name,
                Cell.Number(row.Fit?.Rmse, 2),
                Cell.Number(row.Paper.Rmse),
                Cell.Number(row.Fit?.RSquared, 4),
                Cell.Number(row.Paper.RSquared),
                Cell.Number(100 * row.Fit?.Gap, 2),
            }),
            "Means over the paper's seven published datasets, for the rows that the test can reveal. The gap is between fuzzy and crisp coverage.");
        yield return new Table(
            "Table IV of Kriescher et al., recomputed",
            ["Test", "Dataset", "Crisp", "Paper's crisp", "Fuzzy", "Paper's fuzzy"],
            PaperValve.Tests.SelectMany(paper => tests[paper.Test.Name].Opinions.Values.Select((coverage, i) => new Cell[]
            {
                paper.Test.Name,
                Cell.Count(i + 1),
                Cell.Percent(coverage.Ptc),
                Cell.Percent(paper.Crisp[i] / 100.0),
                Cell.Percent(coverage.FuzzyPtc),
                Cell.Percent(paper.Fuzzy[i] / 100.0),
            })),
            "The paper's datasets 8 to 10 are not published.");
    }
}
