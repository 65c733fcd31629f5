using Parapet.Core.Permits;

namespace Parapet.Core.Tests.Permits;

public class ConditionTests
{
    [Theory]
    [InlineData("a or b and not c", "a or (b and not c)")]
    [InlineData("NOT(a OR b)AND c", "not (a or b) and c")]
    [InlineData("gas leak is detected on time", "gas leak is detected on time")]
    [InlineData("UPS is not lost", "not UPS is lost")]
    [InlineData("'fire and gas panel' is failed", "\"fire and gas panel\" is failed")]
    [InlineData("  утечка\tis undetected ", "утечка is undetected")]
    public void Operators_bind_as_in_logic(string text, string meaning) =>
        Assert.Equal(meaning, Condition.Parse(text).ToString());

    [Theory]
    [InlineData("", "ends where it needs an event")]
    [InlineData("a and", "ends where it needs an event")]
    [InlineData("(a or b", "needs ')'")]
    [InlineData("a) or b", "needs 'and' or 'or'")]
    [InlineData("a is", "needs a state")]
    [InlineData("'a is failed", "never closed")]
    [InlineData("leak is not detected", "could mean two things")]
    public void What_is_wrong_is_named(string text, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => Condition.Parse(text)).Message);

    [Fact]
    public void Deep_nesting_is_refused_before_the_stack_runs_out() =>
        Assert.Contains("nest", Assert.Throws<FormatException>(() => Condition.Parse(new string('(', 90_000))).Message);

    [Fact]
    public void Damaged_text_is_read_or_refused() =>
        Fuzz.Run(
            [
                "leak is undetected and not (UPS is lost or 'logic solver' is isolated)",
                "not a and b is detected on time or ((c))",
            ],
            5000,
            text => Assert.All(Condition.Parse(text).Facts, fact => Assert.NotEmpty(fact.Subject)),
            error => error is FormatException
        );
}
