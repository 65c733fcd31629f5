using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Tests.Support;

/// <summary>
/// Feeds a parser damaged copies of good input. PARAPET_FUZZ=100 makes every run a hundred times as long.
/// </summary>
internal static class Fuzz
{
    private static readonly string[] Splinters =
    [
        "",
        " ",
        "\n",
        "\t",
        "\0",
        ":",
        ",",
        "-",
        "[",
        "]",
        "{",
        "}",
        "(",
        ")",
        "<",
        ">",
        "&",
        "*",
        "'",
        "\"",
        "%",
        "/",
        ".",
        "=",
        "#",
        "0",
        "-1",
        "1",
        "1e308",
        "1e-320",
        "1e999",
        "NaN",
        "99999999999",
        "100%",
        "0 h",
        "null",
        "[]",
        "{}",
        "µ",
        "٣",
        "\ud800",
        "not ",
    ];

    /// <summary>The parser may accept or refuse each input, but may not fail in any other way.</summary>
    public static void Run(
        IReadOnlyList<string> samples,
        int rounds,
        Action<string> parse,
        Func<Exception, bool> isRefusal = null
    )
    {
        var factor = int.TryParse(Environment.GetEnvironmentVariable("PARAPET_FUZZ"), out var given) ? given : 1;
        var random = new SeededRandom(2026);
        for (var round = 0; round < rounds * factor; round++)
        {
            var input = samples[random.Below(samples.Count)];
            for (var edits = 1 + random.Below(3); edits > 0; edits--)
            {
                input = Damage(input, random);
            }

            try
            {
                parse(input);
            }
            catch (Exception error)
            {
                if (!(isRefusal?.Invoke(error) ?? error is InputException or LimitException))
                {
                    Assert.Fail($"Round {round} failed on:\n{input}\n{error}");
                }
            }
        }
    }

    private static string Damage(string text, SeededRandom random)
    {
        var (start, end) = Piece(text, random);
        var (otherStart, otherEnd) = Piece(text, random);
        var insert = random.Below(2) == 0 ? Splinters[random.Below(Splinters.Length)] : text[otherStart..otherEnd];
        return text[..start] + insert + text[end..];
    }

    // Whole words reach the checks behind the syntax; runs of characters reach the syntax itself.
    private static (int Start, int End) Piece(string text, SeededRandom random)
    {
        var start = random.Below(text.Length + 1);
        if (random.Below(3) == 0)
        {
            return (start, Math.Min(text.Length, start + random.Below(8)));
        }

        var end = start;
        while (start > 0 && InWord(text[start - 1]))
        {
            start--;
        }

        while (end < text.Length && InWord(text[end]))
        {
            end++;
        }

        return (start, end);
    }

    private static bool InWord(char c) => char.IsLetterOrDigit(c) || c is '.' or '-' or '_';
}
