using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Core.Fuzzy;
using Parapet.Formats.Fis;

namespace Parapet.Workspace.Fuzzy;

/// <summary>One test of Kriescher et al.: their figures, and ours for each of their datasets.</summary>
internal sealed record PaperTestFigures(PaperTest Paper, FitQuality? Fit, IReadOnlyList<Coverage> Datasets);

/// <summary>The tables of Kriescher et al., worked out again with a fuzzy system.</summary>
/// <param name="System">The system.</param>
/// <param name="Source">Its file; empty for the built-in one.</param>
/// <param name="Tests">The paper's three tests.</param>
internal sealed record PaperFigures(FuzzySystem System, Place Source, IReadOnlyList<PaperTestFigures> Tests)
{
    private const int MostSystems = 3;

    public static PaperFigures Of(FuzzyFmeda fuzzy)
    {
        var results = DeviceResult.Of(PaperValve.With(fuzzy)).Tests;
        var tests = new List<PaperTestFigures>();
        foreach (var paper in PaperValve.Tests)
        {
            List<Coverage> datasets = [.. results[paper.Test.Name].Opinions.Values];
            tests.Add(new PaperTestFigures(paper, FitQuality.Of(datasets), datasets));
        }

        return new PaperFigures(fuzzy.System, fuzzy.Source, tests);
    }

    /// <summary>The figures for each fuzzy system that the devices' worksheets use.</summary>
    public static IReadOnlyList<PaperFigures> For(IEnumerable<Device> devices)
    {
        var systems = new OrderedDictionary<Place, FuzzyFmeda>();
        foreach (var device in devices.Where(device => device.Worksheet is not null && device.TestNames.Count > 0))
        {
            foreach (var part in device.Parts)
            {
                if (part.Fuzzy is { } fuzzy && systems.Count < MostSystems)
                {
                    systems.TryAdd(fuzzy.Source, fuzzy);
                }
            }
        }

        return [.. systems.Values.Select(Of)];
    }
}
