using Parapet.Core.Execution;
using Parapet.Core.Fmeda;
using Parapet.Core.Quantities;
using Parapet.Formats.Fis;
using Parapet.Formats.Text;

namespace Parapet.Formats.Tests.Fis;

public sealed class RevealingSystemsTests
{
    private static readonly FuzzyFmeda BuiltIn = RevealingSystems.BuiltIn;

    [Fact]
    public void It_has_42_rules_and_starts_with_the_papers_ten()
    {
        var system = BuiltIn.System;
        var rules = system.Rules.Select(rule =>
            string.Join(
                ' ',
                system.Inputs[0].Sets[rule.Conditions[0].Set].Name,
                system.Inputs[1].Sets[rule.Conditions[1].Set].Name,
                system.Outputs[0].Sets[rule.Conclusions[0].Set].Name
            )
        );
        Assert.Equal(42, system.Rules.DistinctBy(rule => (rule.Conditions[0], rule.Conditions[1])).Count());
        Assert.Equal(
            [
                "VVL VVL VVL",
                "VL VVL VVL",
                "L VVL VL",
                "M VVL L",
                "H VVL M",
                "VH VVL H",
                "VVL VL VVL",
                "VL VL VVL",
                "L VL VL",
                "M VL L",
            ],
            rules.Take(10)
        );
    }

    [Fact]
    public void It_halves_the_papers_error_on_the_papers_data()
    {
        var tests = DeviceAnalysis.Run(PaperValve.With(BuiltIn), AnalysisContext.Default).Tests;
        foreach (var paper in PaperValve.Tests)
        {
            var opinions = tests[paper.Test.Name].Opinions.Values.ToList();
            var fit = FitQuality.Of(opinions);
            Assert.InRange(fit.Rmse, 0.01, paper.Rmse / 2);
            Assert.InRange(fit.RSquared, 0.98, 1);
            Assert.InRange(fit.Gap, 0, 0.03);
            Assert.All(paper.Crisp.Zip(opinions), pair => Assert.Equal(pair.First, 100 * pair.Second.Ptc.Value, 1.0));
        }
    }

    // A worksheet's gap is a weighted mean of its rows', so this bounds every worksheet.
    [Fact]
    public void No_row_strays_three_points_at_any_rate_or_probability()
    {
        var (gap, random) = (Calibration.Gap(BuiltIn), new SeededRandom(11));
        Assert.True(gap.Low > -0.03 && gap.High < 0.03, $"{gap}");
        for (var i = 0; i < 5000; i++)
        {
            var (fit, probability) = (Math.Pow(10, (8 * random.Uniform()) - 3), random.Uniform());
            Assert.Equal(probability, BuiltIn.Coverage(Rate.FromFit(fit), probability), 0.03);
        }
    }

    [Fact]
    public void Inputs_beyond_the_ranges_are_scaled_and_not_clipped()
    {
        Close.To(4 * BuiltIn.Revealed(220, 0.8), BuiltIn.Revealed(880, 0.8));
        Close.To(BuiltIn.Revealed(40, 0.5) / 5, BuiltIn.Revealed(40, 0.1));
        Assert.Equal(0, BuiltIn.Revealed(40, 0));
        Assert.InRange(BuiltIn.Revealed(0, 0.5), 0, 0.05);
    }

    [Fact]
    public void The_example_holds_the_same_data_as_the_comparison() =>
        Assert.Equal(
            InputFile.BuiltIn(PaperValve.DataFile).ReadText(),
            InputFile.Read(Repository.PathOf("examples/esdv/esdv.csv")).ReadText()
        );
}
