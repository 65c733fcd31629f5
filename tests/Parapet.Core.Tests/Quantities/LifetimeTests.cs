using MathNet.Numerics.Distributions;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Quantities;

public class LifetimeTests
{
    private static readonly (Lifetime Ours, IContinuousDistribution Reference)[] Pairs =
    [
        (new Lifetime.Exponential(Rate.FromPerHour(0.01)), new Exponential(0.01)),
        (new Lifetime.Weibull(2.5, Duration.FromHours(90)), new Weibull(2.5, 90)),
        (new Lifetime.Lognormal(Duration.FromHours(50), 0.8), new LogNormal(Math.Log(50), 0.8)),
        (new Lifetime.Uniform(Duration.FromHours(5), Duration.FromHours(400)), new ContinuousUniform(5, 400)),
        (new Lifetime.Erlang(3, Rate.FromPerHour(0.04)), new Gamma(3, 0.04)),
    ];

    [Theory]
    [InlineData(6)]
    [InlineData(60)]
    [InlineData(300)]
    public void Distributions_agree_with_MathNet_and_invert(double hours) => Assert.All(Pairs, pair =>
        {
            Close.To(pair.Reference.CumulativeDistribution(hours), pair.Ours.ProbabilityBy(hours));
            Close.To(hours, pair.Ours.HoursAt(pair.Ours.CumulativeHazard(hours)));
        });

    // The expected values are the C library's expm1.
    [Theory]
    [InlineData(1e-300, 1e-300)]
    [InlineData(1e-12, 9.999999999995e-13)]
    [InlineData(0.031, 0.03052442692397405)]
    [InlineData(0.032, 0.031493417920802416)]
    [InlineData(5, 0.9932620530009145)]
    public void Small_probabilities_keep_their_digits(double hazard, double probability)
    {
        Close.To(probability, Probability.FromHazard(hazard), 1e-14);
        Close.To(hazard, Probability.ToHazard(Probability.FromHazard(hazard)), 1e-13);
    }

    [Fact]
    public void Random_streams_repeat_differ_and_have_the_right_moments()
    {
        Assert.Equal(new SeededRandom(1, 2).Uniform(), new SeededRandom(1, 2).Uniform());
        Assert.NotEqual(new SeededRandom(1, 2).Uniform(), new SeededRandom(2, 1).Uniform());
        var draws = Enumerable.Range(0, 40_000).Select(stream => new SeededRandom(7, stream).Normal()).ToList();
        Assert.InRange(draws.Average(), -0.02, 0.02);
        Assert.InRange(draws.Average(x => x * x), 0.97, 1.03);
    }
}
