using System.Globalization;
using System.Text.Json;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Formats.Yaml;

/// <summary>
/// Reads a scalar as a value. What does not fit is refused at its place, and the type's default stands in for it.
/// </summary>
internal static class NodeValues
{
    public static Rate AsRate(this Node node) => node.As(Rate.Parse);

    public static Duration AsDuration(this Node node) => node.As(Duration.Parse);

    public static Fraction AsFraction(this Node node) => node.As(Fraction.Parse);

    public static DateTimeOffset AsTime(this Node node, SiteClock clock) => node.As(clock.Parse);

    public static double AsNumber(this Node node) => node.As(ParseNumber);

    public static int AsInteger(this Node node) => node.As(ParseInteger);

    public static bool AsFlag(this Node node) => node.As(ParseFlag);

    public static IReadOnlyList<string> AsTexts(this Node node) => [.. node.Items.Select(item => item.Text)];

    /// <summary>An enum's member by its kebab-case name: <c>no-effect</c> for NoEffect.</summary>
    public static T AsChoice<T>(this Node node)
        where T : struct, Enum => node.As(text => Enum.GetValues<T>()[IndexOfChoice(text, Choices<T>.Names)]);

    /// <summary>The value by a parser that throws <see cref="FormatException"/> to refuse it.</summary>
    public static T? As<T>(this Node node, Func<string, T> parse)
    {
        try
        {
            return parse(node.Text);
        }
        catch (FormatException error)
        {
            node.Refuse(error.Message);
            return default;
        }
    }

    public static IReadOnlyList<string> NamesOf<T>()
        where T : struct, Enum => Choices<T>.Names;

    /// <summary>Letter case is ignored, and a space or an underscore may stand for a hyphen.</summary>
    public static int IndexOfChoice(string text, IReadOnlyList<string> names)
    {
        static string Plain(string word) => word.Replace(' ', '-').Replace('_', '-');
        for (var i = 0; i < names.Count; i++)
        {
            if (Plain(names[i]).Equals(Plain(text), StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        throw new FormatException($"{Words.Quote(text)} is not one of the choices; {Spelling.Hint(text, names)}");
    }

    public static double ParseNumber(string text) =>
        Number(text)
        ?? throw new FormatException($"{Words.Quote(text)} is not a number; write one such as 2.5 or 1e-4");

    public static int ParseInteger(string text) =>
        Number(text) is { } number && double.IsInteger(number)
            ? (int)Math.Clamp(number, int.MinValue, int.MaxValue)
            : throw new FormatException($"{Words.Quote(text)} is not a whole number");

    public static bool ParseFlag(string text) =>
        text.ToUpperInvariant() switch
        {
            "TRUE" or "YES" => true,
            "FALSE" or "NO" => false,
            _ => throw new FormatException($"write true or false, not {Words.Quote(text)}"),
        };

    private static double? Number(string text) =>
        double.TryParse(Numerals.Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    private static class Choices<T>
        where T : struct, Enum
    {
        public static readonly string[] Names =
        [
            .. Enum.GetNames<T>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName),
        ];
    }
}
