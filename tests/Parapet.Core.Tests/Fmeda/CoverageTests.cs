using Parapet.Core.Execution;
using Parapet.Core.Fmeda;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Fmeda;

public sealed class CoverageTests
{
    private static readonly FuzzyFmeda Unfitted = new(RevealingDesign.Build(RevealingDesign.Start()));

    [Theory]
    [InlineData(0.6999, 0)]
    [InlineData(0.7, 0.7)]
    [InlineData(0.9, 0.9)]
    [InlineData(0.9699, 0.9)]
    [InlineData(0.97, 0.97)]
    [InlineData(0.99999, 0.97)]
    [InlineData(1, 1)]
    public void The_band_rounds_down_but_not_for_rounding_error(double coverage, double band)
    {
        var rows = Enumerable.Range(1, 37).Select(i => Row(Interval.Exactly(i * 0.1), Interval.Exactly(coverage)));
        Assert.Equal(band, DataSheet.Assess(Of(rows)).Tests["test"].Band);
    }

    [Fact]
    public void A_part_that_lacks_the_test_is_not_covered_and_heads_the_hidden_failures()
    {
        var tested = Of([Row(Interval.Exactly(30), Interval.Exactly(0.9))]).Parts[0];
        var untested = DataSheet
            .Device("seal", (Category.Du, Rate.FromFit(10)), (Category.Dd, Rate.FromFit(500)))
            .Parts[0] with
        {
            Fuzzy = Unfitted,
        };
        var result = DataSheet.Assess(new Device("assembly", [tested, untested]));
        Close.To(27.0 / 40, result.Tests["test"].Ptc.Value);
        Assert.Equal(
            [("seal", 10), ("sheet", 3)],
            result.Unrevealed.Select(row => (row.Part, Math.Round(row.Rate.Fit, 6)))
        );
        Assert.Equal(0, result.Tests["test"].FuzzyRevealed[1].Fit);
    }

    [Fact]
    public void A_range_of_coverage_holds_the_least_and_the_most_of_every_corner()
    {
        var random = new SeededRandom(3);
        for (var round = 0; round < 12; round++)
        {
            Interval Span(double most) =>
                most * random.Uniform() is var high ? new(high * random.Uniform(), high) : default;
            var rows = Enumerable.Range(0, 5).Select(_ => (Fit: Span(400), Share: Span(1))).ToList();
            var coverage = DataSheet.CoverageOf(Of(rows.Select(row => Row(row.Fit, row.Share))), "test");
            var corners = Enumerable
                .Range(0, 1 << 10)
                .Select(bits =>
                    DataSheet
                        .CoverageOf(
                            Of(
                                rows.Select(
                                    (row, i) =>
                                        Row(
                                            Interval.Exactly((bits >> i & 1) == 0 ? row.Fit.Low : row.Fit.High),
                                            Interval.Exactly(
                                                (bits >> (5 + i) & 1) == 0 ? row.Share.Low : row.Share.High
                                            )
                                        )
                                )
                            ),
                            "test"
                        )
                        .FuzzyPtc.Value
                )
                .ToList();
            Assert.Null(coverage.Ptc);
            Assert.InRange(corners.Min() - coverage.FuzzyPtcRange[0], -1e-12, 0.1);
            Assert.InRange(coverage.FuzzyPtcRange[1] - corners.Max(), -1e-12, 0.1);
        }
    }

    [Fact]
    public void A_range_is_never_narrower_than_the_expert_gave_it() => Assert.All(Enumerable.Range(1, 220), fit =>
        {
            var range = DataSheet
                .CoverageOf(Of([Row(Interval.Exactly(fit), new Interval(0.69, 0.8))]), "test")
                .FuzzyPtcRange;
            Assert.True(range[0] <= 0.69 + 1e-12 && range[1] >= 0.8 - 1e-12);
        });

    [Fact]
    public void A_few_steps_of_calibration_halve_the_worst_error()
    {
        static double Worst(FuzzyFmeda fuzzy) =>
            Enumerable.Range(1, 220).Max(fit => Math.Abs((fuzzy.Revealed(fit, 0.73) / fit) - 0.73));
        var fitted = Calibration.Run([new(40, 0.7)], seed: 5, steps: 3, context: AnalysisContext.Default);
        Assert.InRange(Worst(new FuzzyFmeda(fitted)), 0, Math.Min(0.06, Worst(Unfitted) / 2));
    }

    private static FailureMode Row(Interval fit, Interval share) =>
        new("row", Category.Du, Rate.FromFit(fit.High)) { LeastRate = Rate.FromFit(fit.Low), Coverages = [share] };

    private static Device Of(IEnumerable<FailureMode> rows) =>
        new("sheet", [new Part("sheet", [.. rows]) { Tests = [new ProofTest.ByRow("test", 0)], Fuzzy = Unfitted }]);
}
