using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Quantities;

public class QuadratureRuleTests
{
    [Fact]
    public void EachRuleRisesAndIsExactUpToItsDegree()
    {
        for (var n = 1; n <= QuadratureRule.MostNodes; n++)
        {
            var rule = QuadratureRule.Gauss(n).WithEnds();
            Assert.Equal(rule.Nodes.Order(), rule.Nodes);
            for (var power = 0; power < 2 * n; power++)
            {
                Assert.Equal(
                    1.0 / (power + 1),
                    rule.Nodes.Zip(rule.Weights, (x, weight) => weight * Math.Pow(x, power)).Sum(),
                    1e-14
                );
            }
        }
    }

    [Fact]
    public void PiecesAddUpToTheMeanOverTheirSpan()
    {
        var rule = QuadratureRule.Gauss(2);
        var points = rule.Over(0, 1, 6).Concat(rule.Over(1, 6, 6));
        Assert.Equal(12, points.Sum(point => point.Weight * point.Time * point.Time), 1e-13);
    }
}
