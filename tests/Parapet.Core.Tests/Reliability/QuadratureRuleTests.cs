using Parapet.Core.Reliability;

namespace Parapet.Core.Tests.Reliability;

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
        var grid = new TimeGrid(6);
        grid.Add(new TimePiece(0, 1), rule);
        grid.AddInstant(1);
        grid.Add(new TimePiece(1, 6), rule);

        Assert.Equal(12, grid.Mean([.. grid.Times.Select(time => time == 1 ? double.NaN : time * time)]), 1e-13);
    }
}
