using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Fuzzy;
using Parapet.Core.Quantities;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices;

/// <summary>The two sides of a range, as written.</summary>
internal readonly record struct RangeEnds(string From, string To);

/// <summary>
/// Reads an expert's words and ranges. The words have fixed meanings of their own: the fuzzy system's probability sets
/// start at 50%, and to take "very low" for that would flatter a test.
/// </summary>
internal static partial class Estimates
{
    /// <summary>One failure an hour is beyond any device, and far above it sums would overflow.</summary>
    public const double HighestRate = 1;

    private static readonly string[] Scale =
    [
        "very very low",
        "very low",
        "low",
        "medium",
        "high",
        "very high",
        "very very high",
    ];
    private static readonly string[] Initials = ["vvl", "vl", "l", "m", "h", "vh", "vvh"];
    private static readonly double[] RateSteps = [1, 5, 15, 35, 70, 140, 220];
    private static readonly double[] ProbabilitySteps = [0, 0.05, 0.2, 0.4, 0.6, 0.8, 0.95, 1];

    /// <summary>The rates per hour that a word stands for.</summary>
    public static Interval? RateWord(string text) => Word(text, RateSteps) * 1e-9;

    public static Interval? ProbabilityWord(string text) => Word(text, ProbabilitySteps);

    /// <summary>What each word means, for a note beside the results.</summary>
    public static string Meanings() =>
        $"Words for rates mean, in FIT: {Meanings(RateSteps, 1)}. Words for coverage mean, in percent: "
        + $"{Meanings(ProbabilitySteps, 100)}.";

    /// <summary>The two sides of "10-30 FIT", "60% to 80%" or "low to medium"; null for anything else.</summary>
    public static RangeEnds? Ends(string text) =>
        Between().Match(text) is { Success: true } match
            ? new RangeEnds(text[..match.Index].Trim(), text[(match.Index + match.Length)..].Trim())
            : null;

    /// <summary>Reads a study's "70%", "60-80%" or "high".</summary>
    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Interval ParseProbability(string text)
    {
        static Interval One(string end) => ProbabilityWord(end) ?? Interval.Exactly(Fraction.Parse(end).Value);
        if (ProbabilityWord(text) is not null || Ends(Numerals.Plain(text)) is not { } ends)
        {
            return One(text);
        }

        var sharesPercent = ends.To.EndsWith('%') && ends.From is [.., >= '0' and <= '9'];
        return Span(One(sharesPercent ? ends.From + "%" : ends.From), One(ends.To), text);
    }

    /// <summary>Reads a study's "59 FIT", "10-30 FIT" or "low", per hour.</summary>
    /// <exception cref="FormatException">The message says what to write instead.</exception>
    public static Interval ParseRate(string text)
    {
        static Interval One(string end) => RateWord(end) ?? Interval.Exactly(ParseExactRate(end).PerHour);
        if (RateWord(text) is not null || Ends(Numerals.Plain(text)) is not { } ends)
        {
            return One(text);
        }

        var sharesUnit = Measurement.NumberLength(ends.From) == ends.From.Length;
        var unit = ends.To[Measurement.NumberLength(ends.To)..];
        return Span(One(sharesUnit ? ends.From + unit : ends.From), One(ends.To), text);
    }

    /// <exception cref="FormatException">It is not a rate, or is past <see cref="HighestRate"/>.</exception>
    public static Rate ParseExactRate(string text) =>
        Rate.Parse(text) is { PerHour: <= HighestRate } rate
            ? rate
            : throw new FormatException($"{Words.Quote(text)} is more than one failure an hour; check the unit");

    /// <summary>Whether a rate is written in a unit such as /y, per year or 1/a.</summary>
    public static bool IsPerYear(string text) => PerYear().IsMatch(text);

    /// <exception cref="FormatException">The ends are in the wrong order.</exception>
    public static Interval Span(Interval from, Interval to, string text) =>
        from.Low <= to.Low
            ? new(from.Low, to.High)
            : throw new FormatException($"the range {Words.Quote(text)} runs downwards; write its lower end first");

    private static Interval? Word(string text, double[] steps)
    {
        if (text is not [>= 'A', ..])
        {
            return null;
        }

        var key = HeaderText.Key(text).Replace("moderate", "medium");
        var index = Math.Max(
            Array.FindIndex(Scale, word => word.Replace(" ", "") == key),
            Array.IndexOf(Initials, key)
        );
        return index >= 0 && index + 1 < steps.Length ? new(steps[index], steps[index + 1]) : null;
    }

    private static string Meanings(double[] steps, double factor) =>
        string.Join(
            ", ",
            steps[1..].Select((top, i) => $"{Scale[i]} {Words.Number(factor * steps[i])}–{Words.Number(factor * top)}")
        );

    [GeneratedRegex(@"(?<![a-z])(y|a|yrs?|years?|annum)(\^?-1|⁻¹)?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex PerYear();

    // A dash that is the sign of an exponent, or ends "h-1", parts nothing.
    [GeneratedRegex(
        @"(?<=\S)(?:\s+to\s+|\s*(?:\.\.+|…|–|(?<![0-9.,]e|\^)-(?!(?<=[a-z]-)1$))\s*)(?=\S)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Between();
}
