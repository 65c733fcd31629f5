using System.CommandLine;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Text;

namespace Parapet.Cli.Running;

/// <summary>Reads options' texts with the parsers of the study, so that both take the same forms and give the same advice.</summary>
internal static class OptionValues
{
    /// <summary>A text by a parser that throws <see cref="FormatException"/> to refuse it.</summary>
    public static T Parse<T>(this Option option, string text, Func<string, T> parse)
    {
        try
        {
            return parse(Names.Canonical(text));
        }
        catch (FormatException error)
        {
            throw new InputException(new Place(option.Name), error.Message);
        }
    }

    public static T Value<T>(this ParseResult parsed, Option<string> option, T absent, Func<string, T> parse) =>
        parsed.GetValue(option) is { } text ? option.Parse(text, parse) : absent;

    public static double FractionBetween(this ParseResult parsed, Option<string> option, double least, double most) =>
        option.Parse(parsed.GetRequiredValue(option), text => Fraction.Parse(text).Value is var value && value >= least && value <= most
            ? value
            : throw new FormatException(
                $"{Words.Quote(text)} is out of range; write one from {Words.Percent(least)} to {Words.Percent(most)}"));
}
