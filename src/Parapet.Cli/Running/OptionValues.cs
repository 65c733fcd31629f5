using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Text;

namespace Parapet.Cli.Running;

/// <summary>
/// Reads options' texts with the parsers of the study, so that both take the same forms and give the same advice.
/// </summary>
internal static class OptionValues
{
    private const int MostCutSets = 1_000_000;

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

    public static int WholeNumber(this ParseResult parsed, Option<string> option, int absent, int least, int most) =>
        parsed.Value(option, absent, text => Whole(text, least, most));

    public static long Seed(this ParseResult parsed, Option<string> option, long absent) =>
        parsed.Value(option, absent, text => Whole(text, 0, long.MaxValue));

    /// <summary>
    /// How many cut sets to list: null if the option is absent, and <see cref="int.MaxValue"/> for all.
    /// </summary>
    public static int? CutSets(this ParseResult parsed, Option<string> option) =>
        parsed.Value<int?>(option, null, text =>
            text.Equals("all", StringComparison.OrdinalIgnoreCase)
                ? int.MaxValue
                : Whole(text, 0, MostCutSets, " or 'all'")
        );

    public static double FractionBetween(
        this ParseResult parsed,
        Option<string> option,
        double absent,
        double least,
        double most
    ) =>
        parsed.Value(option, absent, text =>
            Fraction.Parse(text).Value is var value && value >= least && value <= most
                ? value
                : throw new FormatException(
                    $"{Words.Quote(text)} is out of range; write one from {Words.Percent(least)} to "
                        + $"{Words.Percent(most)}"
                )
        );

    private static T Whole<T>(string text, T least, T most, string otherwise = "")
        where T : struct, IBinaryInteger<T> =>
        T.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number >= least
        && number <= most
            ? number
            : throw new FormatException(
                $"write a whole number{otherwise}, not {Words.Quote(text)}; the range is {least} to {most}"
            );
}
