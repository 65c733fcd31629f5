using Parapet.Core.Plants.Model;

namespace Parapet.Core.Tests.Plants;

public class ParserTests
{
    [Theory]
    [InlineData("C2 pressure high", "C2 pressure high")]
    [InlineData("  L2  Gas Flow SOME ", "L2 gas flow some")]
    [InlineData("C2 liquid level high(2)", "C2 level high (2)")]
    [InlineData("L1 gas composition ammonia high", "L1 gas composition ammonia high")]
    [InlineData("L3 liquid flow ammonia some", "L3 liquid flow ammonia some")]
    [InlineData("Бак-1 Fail-Open", "Бак-1 fail-open")]
    [InlineData("gas flow low", "gas flow low")]
    public void An_event_name_is_read_into_its_one_spelling(string written, string spelt) =>
        Assert.Equal(spelt, EventName.Parse(written).ToString());

    [Theory]
    [InlineData("C2 presure high", "did you mean 'pressure'")]
    [InlineData("C2 pressure full", "low or high")]
    [InlineData("C2 pressure", "is not an event")]
    [InlineData("V3 open (1)", "no order")]
    [InlineData("C2 level high (-1)", "brackets")]
    [InlineData("C2 composition high", "name the component")]
    [InlineData("C2 level very high", "one word too many")]
    public void A_bad_event_name_is_told_what_to_write(string written, string advice) =>
        Assert.Contains(advice, Assert.Throws<FormatException>(() => EventName.Parse(written)).Message);

    [Fact]
    public void An_equation_is_a_sum_of_products()
    {
        var equation = Equation.Parse("tops liquid flow some = level full * leak + all feed phase flow none");

        Assert.Equal(
            new DeviationTerm(LineChoice.Any, "tops", Phase.Liquid, Variable.Flow, null, Word.Some),
            equation.Effect
        );
        Assert.Equal(
            [new DeviationTerm(LineChoice.Any, null, Phase.Any, Variable.Level, null, Word.Full), new ModeTerm("leak")],
            equation.Causes[0]
        );
        Assert.Equal(
            [new DeviationTerm(LineChoice.All, "feed", null, Variable.Flow, null, Word.None)],
            equation.Causes[1]
        );
    }

    [Theory]
    [InlineData("14 barg", false)]
    [InlineData("0 barg", false)]
    [InlineData("1 bara", false)]
    [InlineData("5 bar", false)]
    [InlineData("1 atm", false)]
    [InlineData("0.3 bar(a)", true)]
    [InlineData("-20 kPag", true)]
    [InlineData("50 mbar abs", true)]
    [InlineData("10 psia", true)]
    public void A_pressure_is_a_vacuum_below_the_atmosphere(string text, bool isVacuum) =>
        Assert.Equal(isVacuum, Pressure.Parse(text).IsVacuum);

    [Theory]
    [InlineData("0.5 bar")]
    [InlineData("14")]
    [InlineData("-2 barg")]
    public void A_pressure_that_is_unclear_or_impossible_is_refused(string text) =>
        Assert.Throws<FormatException>(() => Pressure.Parse(text));

    [Fact]
    public void Damaged_names_are_refused_or_read_back_unchanged() =>
        Fuzz.Run(
            ["C2 pressure high (2)", "L2 gas flow some", "V3 open", "L1 gas composition ammonia high"],
            4000,
            text =>
            {
                var name = EventName.Parse(text);
                Assert.Equal(name, EventName.Parse(name.ToString()));
            },
            error => error is FormatException
        );

    [Fact]
    public void Damaged_equations_variables_and_pressures_are_refused_without_a_crash()
    {
        string[] equations =
        [
            "level high = feed liquid flow high + leak * fire",
            "out phase composition each low = rich in flow low + all in flow none",
        ];
        Fuzz.Run(equations, 4000, text => Equation.Parse(text), error => error is FormatException);
        Fuzz.Run(
            ["C1 level", "L1 gas composition water"],
            1000,
            text => EventName.ParseVariable(text),
            error => error is FormatException
        );
        Fuzz.Run(["14 barg", "-0.2 bar(g)"], 1000, text => Pressure.Parse(text), error => error is FormatException);
    }
}
