using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;

namespace Parapet.Core.Tests.Fuzzy;

public sealed class InferenceTests
{
    private static readonly FuzzyVariable Degree = new("degree", new(0, 1), [new FuzzySet.Trapezoid("up", 0, 1, 1, 1)]);

    [Theory]
    [InlineData(1, 4)]
    [InlineData(0.5, 13.0 / 3)]
    public void A_cut_triangle_has_its_closed_form_centroid(double strength, double expected) =>
        Close.To(expected, Evaluate(OneRule(new FuzzySet.Trapezoid("t", 0, 2, 2, 10)), strength), 1e-13);

    [Fact]
    public void A_set_is_cut_off_at_the_end_of_the_range() =>
        Close.To(25.0 / 3, Evaluate(OneRule(new FuzzySet.Trapezoid("t", 5, 10, 10, 15)), 1), 1e-13);

    [Fact]
    public void Vertical_edges_are_exact() =>
        Close.To(2.5, Evaluate(OneRule(new FuzzySet.Trapezoid("t", 1, 1, 4, 4)), 0.3), 1e-13);

    [Fact]
    public void Half_a_bell_has_its_centroid_at_sigma_root_two_over_pi() =>
        Close.To(0.01 * Math.Sqrt(2 / Math.PI), Evaluate(OneRule(new FuzzySet.Gaussian("g", 0.01, 0)), 1), 1e-9);

    [Fact]
    public void A_rule_that_barely_fires_still_gives_its_centroid() =>
        Close.To(5, Evaluate(OneRule(new FuzzySet.Trapezoid("t", 2, 3, 3, 8)), 1e-200), 1e-12);

    [Fact]
    public void There_is_no_output_when_no_rule_fires() =>
        Assert.True(double.IsNaN(Evaluate(OneRule(new FuzzySet.Gaussian("g", 1, 5)), 0)));

    [Fact]
    public void Random_systems_agree_with_sampling_the_definition()
    {
        var (random, compared) = (new SeededRandom(7), 0);
        for (var round = 0; round < 60; round++)
        {
            var system = RandomSystem(random, withBells: round % 3 == 0);
            double[] inputs = [10 * random.Uniform(), 10 * random.Uniform()];
            var (expected, actual) = (Sampled(system, inputs), Evaluate(system, inputs));
            Assert.True(
                double.IsNaN(expected) ? double.IsNaN(actual) : Math.Abs(expected - actual) < 2e-4,
                $"round {round}: {expected} and {actual}"
            );
            compared += double.IsNaN(expected) ? 0 : 1;
        }

        Assert.InRange(compared, 48, 60);
    }

    private static double Evaluate(FuzzySystem system, params double[] inputs)
    {
        var outputs = new double[1];
        new Inference(system).Evaluate(inputs, outputs);
        return outputs[0];
    }

    private static FuzzySystem OneRule(FuzzySet set) =>
        new("", [Degree], [new("out", new(0, 10), [set])], [new([new(0, 0)], [new(0, 0)])]);

    private static FuzzySystem RandomSystem(SeededRandom random, bool withBells)
    {
        FuzzySet Set()
        {
            double[] corners = [.. Enumerable.Range(0, 4).Select(_ => (14 * random.Uniform()) - 2).Order()];
            return withBells && random.Below(2) == 0
                ? new FuzzySet.Gaussian("g", 0.3 + (2 * random.Uniform()), 10 * random.Uniform())
                : new FuzzySet.Trapezoid("t", corners[0], corners[1], corners[1 + random.Below(2)], corners[3]);
        }

        FuzzyVariable Variable() => new("v", new(0, 10), [Set(), Set(), Set(), Set()]);
        Clause Clause(int variable) => new(variable, random.Below(4), random.Below(5) == 0);
        var rules = Enumerable
            .Range(0, 6)
            .Select(_ => new FuzzyRule([Clause(0), Clause(1)], [Clause(0)], random.Uniform(), random.Below(3) == 0));
        return new FuzzySystem("", [Variable(), Variable()], [Variable()], [.. rules])
        {
            And = (Conjunction)random.Below(2),
            Or = (Disjunction)random.Below(2),
            Implication = (Conjunction)random.Below(2),
            Aggregation = (Disjunction)random.Below(3),
        };
    }

    private static double Sampled(FuzzySystem system, double[] inputs)
    {
        const int points = 10_000;
        static double Fit(FuzzyVariable variable, Clause clause, double x) =>
            Math.Abs((clause.Negated ? 1 : 0) - variable.Sets[clause.Set].Membership(x));
        static double And(Conjunction method, double a, double b) =>
            method == Conjunction.Minimum ? Math.Min(a, b) : a * b;
        static double Or(Disjunction method, double a, double b) =>
            method == Disjunction.Maximum ? Math.Max(a, b)
            : method == Disjunction.Sum ? a + b
            : a + (b * (1 - a));

        var strengths = system
            .Rules.Select(rule =>
                rule.Weight
                * rule.Conditions.Select(clause => Fit(system.Inputs[clause.Variable], clause, inputs[clause.Variable]))
                    .Aggregate((a, b) => rule.IsOr ? Or(system.Or, a, b) : And(system.And, a, b))
            )
            .ToArray();
        var (area, moment) = (0.0, 0.0);
        for (var i = 0; i < points; i++)
        {
            var (x, height) = (10 * (i + 0.5) / points, 0.0);
            for (var rule = 0; rule < strengths.Length; rule++)
            {
                height = Or(
                    system.Aggregation,
                    height,
                    And(
                        system.Implication,
                        strengths[rule],
                        Fit(system.Outputs[0], system.Rules[rule].Conclusions[0], x)
                    )
                );
            }

            (area, moment) = (area + height, moment + (x * height));
        }

        return moment / area;
    }
}
