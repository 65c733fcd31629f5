using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Exact;
using static Parapet.Core.Tests.Sil.Make;

namespace Parapet.Core.Tests.Sil.Exact;

public class ScaledAveragesTests
{
    [Fact]
    public void Each_draw_gives_what_the_model_with_those_rates_gives()
    {
        var random = new SeededRandom(11);
        for (var round = 0; round < 10; round++)
        {
            var worn = Device(1e-7, change: part => part with { WearOut = new(3, Hours(60 * Year)) });
            var last = Item(worn, Test(0.9, Year) with { Bypass = Hours(4), Omega = Fraction.From(1e-3) });
            var model = ModelOf(Function(RandomVote(random), RandomVote(random), Vote("1oo2", last, 0.1)));
            var demand = random.Pick(DemandMode.Low, DemandMode.High);
            double[][] drawn = [null, [0.1, 1, 1.2, 30], [5, 0.5, 0.4, 2]];
            var byPart = model
                .Terms.SelectMany(term => term.Origins)
                .Select(origin => origin.Part.Name)
                .Distinct()
                .ToDictionary(name => name, _ => random.Pick(drawn));
            double[] Factors(FailureTerm term) =>
                term is { Wear: null, Origins: [var origin, ..] } ? byPart[origin.Part.Name] : null;
            var one = Enumerable
                .Range(0, 4)
                .Select(draw =>
                    Averages.Measure(
                        model.WithTerms(term => term.Times(Factors(term)?[draw] ?? 1)),
                        demand,
                        Quadrature.Fine(model)
                    )
                );

            var together = new ScaledAverages(model, Factors).Measures([0, 1, 2, 3], demand, Context).Order().ToList();

            Assert.Equal(4, together.Count);
            Assert.All(one.Order().Zip(together), pair => Close.To(pair.First, pair.Second, Quadrature.CoarseError));
        }
    }
}
