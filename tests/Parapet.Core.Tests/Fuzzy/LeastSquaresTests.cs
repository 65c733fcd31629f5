using Parapet.Core.Execution;
using Parapet.Core.Fmeda;
using Parapet.Core.Fuzzy;

namespace Parapet.Core.Tests.Fuzzy;

public sealed class LeastSquaresTests
{
    [Fact]
    public void It_finds_the_floor_of_Rosenbrocks_valley()
    {
        var found = LeastSquares.Minimise(
            (x, _) => [10 * (x[1] - (x[0] * x[0])), 1 - x[0]],
            [-1.2, 1],
            60,
            AnalysisContext.Default
        );
        Assert.All(found, number => Close.To(1, number, 1e-6));
    }

    [Fact]
    public void A_calibration_reports_its_rounds_and_stops_when_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var context = new AnalysisContext { Cancellation = stop.Token, Progress = _ => stop.Cancel() };
        Assert.Throws<OperationCanceledException>(() => Calibration.Run([new(40, 0.7)], context: context));
    }
}
