using Parapet.Core.Execution;
using Parapet.Core.Fmeda;
using Parapet.Formats.Fis;

namespace Parapet.Workspace.Fuzzy;

/// <summary>One test of Kriescher et al.: their figures, and ours for each of their datasets.</summary>
internal sealed record PaperTestFigures(PaperTest Paper, FitQuality? Fit, IReadOnlyList<Coverage> Datasets);

/// <summary>The tables of Kriescher et al., worked out again with a fuzzy system.</summary>
internal sealed record PaperFigures(IReadOnlyList<PaperTestFigures> Tests)
{
    public static PaperFigures Of(FuzzyFmeda fuzzy, AnalysisContext context)
    {
        var results = DeviceAnalysis.Run(PaperValve.With(fuzzy), context).Tests;
        var tests = new List<PaperTestFigures>();
        foreach (var paper in PaperValve.Tests)
        {
            List<Coverage> datasets = [.. results[paper.Test.Name].Opinions.Values];
            tests.Add(new PaperTestFigures(paper, FitQuality.Of(datasets), datasets));
        }

        return new PaperFigures(tests);
    }
}
