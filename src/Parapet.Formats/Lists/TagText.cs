using System.Text.RegularExpressions;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Lists;

/// <summary>Reads the tags of instruments as engineers shorten them, and finds them in running text.</summary>
internal static partial class TagText
{
    /// <summary>
    /// Each tag of "PT-201A/B/C", "PT-201A-C", "PT-201/202" or "XV-1, XV-2". Notes in brackets are dropped.
    /// </summary>
    public static List<string> Expand(string text)
    {
        var tags = new List<string>();
        var bare = LettersInBrackets().Replace(Core.Quantities.Numerals.Narrow(text.Replace('\n', ';')), "$1");
        foreach (var piece in Separator().Split(HeaderText.WithoutNote(bare)))
        {
            var part = SpaceBeforeSuffix().Replace(HeaderText.Tidy(piece), "");
            if (
                LetterRange().Match(part) is { Success: true } range
                && range.Groups["first"].Value[0] < range.Groups["last"].Value[0]
            )
            {
                for (var letter = range.Groups["first"].Value[0]; letter <= range.Groups["last"].Value[0]; letter++)
                {
                    tags.Add(range.Groups["stem"].Value + letter);
                }
            }
            else if (part.Length > 0)
            {
                tags.Add(tags.Count > 0 ? Completed(part, tags[^1]) : part);
            }
        }

        return [.. tags.Distinct()];
    }

    /// <summary>The tags of instruments and valves in a sentence. Those of vessels and pumps say only where.</summary>
    public static List<string> In(string text) =>
        [.. InSentence().Matches(text).SelectMany(match => Expand(match.Value)).Distinct()];

    /// <summary>The letters that say what it is: PT for 20-PT-201A.</summary>
    public static string Letters(string tag) => Parts().Match(tag).Groups["letters"].Value.ToUpperInvariant();

    /// <summary>What follows the letters, which the instruments of one loop share: 201A.</summary>
    public static string Number(string tag) => Heading.Fold(Parts().Match(tag).Groups["number"].Value);

    // A piece that is only a letter or a number replaces that end of the tag before it.
    private static string Completed(string part, string before)
    {
        if (part.Length == 1 && char.IsAsciiLetter(part[0]) && EndsInLetter().IsMatch(before))
        {
            return before[..^1] + part;
        }

        if (
            NumberAlone().Match(part) is not { Success: true } number
            || LastNumber().Match(before) is not { Success: true } last
        )
        {
            return part;
        }

        // "PT-201/2" is PT-201 and PT-202.
        var kept = Math.Max(0, last.Groups["digits"].Length - number.Groups["digits"].Length);
        return before[..(last.Index + kept)] + part;
    }

    [GeneratedRegex(@"[,;|/&+\\]| (?:and|und|et|og|or|oder) |(?<=[0-9][A-Z]?) +(?=[A-Z]{2,5}-[0-9])")]
    private static partial Regex Separator();

    [GeneratedRegex(@"(?<=[0-9]) ?\(([A-Z](?: ?[/,-] ?[A-Z])*)\)")]
    private static partial Regex LettersInBrackets();

    [GeneratedRegex("(?<=[0-9]) (?=[A-Z](?![A-Za-z0-9]))")]
    private static partial Regex SpaceBeforeSuffix();

    [GeneratedRegex(@"^(?<stem>.*[0-9]-?)(?<first>[A-Z]) ?(?:-|–|~|\.\.+|…|to) ?(?<last>[A-Z])$")]
    private static partial Regex LetterRange();

    [GeneratedRegex("[0-9]-?[A-Za-z]$")]
    private static partial Regex EndsInLetter();

    [GeneratedRegex("^(?<digits>[0-9]+)[A-Za-z]?$")]
    private static partial Regex NumberAlone();

    [GeneratedRegex("(?<digits>[0-9]+)[A-Za-z]?$")]
    private static partial Regex LastNumber();

    [GeneratedRegex(@"(?<letters>\p{L}+)(?<number>.*)")]
    private static partial Regex Parts();

    // ISA-5.1: a measured variable and its functions, or one of the usual letters of a valve.
    [GeneratedRegex(
        @"(?<![\p{L}0-9-])(?:[0-9]{1,3}-)?(?:[AFLPT]D?[ACEGIRSTVYZ][A-Z]{0,3}|[XHUS][VY]|SDV|ESD?V|BDV|SOV"
            + @"|MOV|NRV|RV|RD)"
            + @"[- ]?[0-9]{1,6}(?:[A-Z](?:/[A-Z])*|(?:/[0-9]{1,6})+)?(?![\p{L}0-9])"
    )]
    private static partial Regex InSentence();
}
