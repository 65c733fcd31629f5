using Parapet.Core.Fmeda;
using Parapet.Reports.Documents;
using Parapet.Workspace.Fuzzy;

namespace Parapet.Reports.Fuzzy;

/// <summary>The tables of Kriescher et al., beside the figures of one of our systems.</summary>
internal static class PaperComparison
{
    /// <summary>RMSE, R² and the worst gap in points.</summary>
    public static Cell[] Cells(FitQuality? fit) =>
        [Cell.Number(fit?.Rmse, 2), Cell.Number(fit?.RSquared, 4), Cell.Number(100 * fit?.Gap, 2)];

    public static IEnumerable<Block> Of(PaperFigures figures)
    {
        var errors = new List<Cell[]>();
        var coverages = new List<Cell[]>();
        foreach (var (paper, fit, datasets) in figures.Tests)
        {
            errors.Add([paper.Test.Name, .. Cells(fit), Cell.Number(paper.Rmse), Cell.Number(paper.RSquared)]);
            for (var i = 0; i < datasets.Count; i++)
            {
                coverages.Add([
                    paper.Test.Name,
                    Cell.Count(i + 1),
                    Cell.Percent(datasets[i].Ptc),
                    Cell.Percent(paper.Crisp[i] / 100.0),
                    Cell.Percent(datasets[i].FuzzyPtc),
                    Cell.Percent(paper.Fuzzy[i] / 100.0),
                ]);
            }
        }

        yield return new Table(
            "Table II of Kriescher et al., recomputed",
            ["Test", "RMSE (FIT)", "R²", "Worst gap (points)", "Paper's RMSE", "Paper's R²"],
            errors,
            "Means over the paper's seven published datasets, for the rows that the test can reveal. "
                + "The gap is between fuzzy and crisp coverage."
        );
        yield return new Table(
            "Table IV of Kriescher et al., recomputed",
            ["Test", "Dataset", "Crisp", "Paper's crisp", "Fuzzy", "Paper's fuzzy"],
            coverages,
            "The paper's datasets 8 to 10 are not published."
        );
    }
}
