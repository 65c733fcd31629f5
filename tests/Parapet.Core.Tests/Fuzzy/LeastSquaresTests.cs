using Parapet.Core.Fuzzy;

namespace Parapet.Core.Tests.Fuzzy;

public sealed class LeastSquaresTests
{
    [Fact]
    public void It_finds_the_floor_of_Rosenbrocks_valley()
    {
        var found = LeastSquares.Minimise((x, _) => [10 * (x[1] - (x[0] * x[0])), 1 - x[0]], [-1.2, 1], steps: 60);
        Assert.All(found, number => Close.To(1, number, 1e-6));
    }
}
