using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>
/// Reads a condition: "not" binds tightest, then "and", then "or". A name may have several words, or stand in quotes.
/// </summary>
internal sealed class ConditionParser
{
    public const int MostNesting = 50;
    public const int MostCharacters = 100_000;
    private const string Example = "write it like 'leak is undetected and not (UPS is failed or UPS is isolated)'";
    private static readonly string[] Keywords = ["and", "or", "not", "is", "(", ")"];

    private readonly string text;
    private readonly List<Token> tokens = [];
    private int next;

    private ConditionParser(string text) => this.text = text;

    public static Condition Parse(string text)
    {
        if (text.Length > MostCharacters)
        {
            throw new FormatException(
                $"a condition may have at most {Words.Count(MostCharacters, "character")}; split it into events"
            );
        }

        var parser = new ConditionParser(text);
        parser.Tokenise();
        var condition = parser.ReadAny(0);
        return parser.next == parser.tokens.Count ? condition : throw parser.Expected("'and' or 'or'");
    }

    /// <summary>
    /// A name as a condition must spell it: in quotes if it would otherwise be read as something else.
    /// </summary>
    public static string Written(string name)
    {
        var plain = name.Split(' ')
            .All(word => word.Length > 0 && !IsKeyword(word) && !IsQuote(word[0]) && !word.Any(EndsWord));
        if (plain)
        {
            return name;
        }

        return name.Contains('"') ? $"'{name}'" : $"\"{name}\"";
    }

    private static bool IsKeyword(string word) => Keywords.Contains(word, StringComparer.OrdinalIgnoreCase);

    private static bool IsQuote(char letter) => letter is '"' or '\'';

    private static bool EndsWord(char letter) => char.IsWhiteSpace(letter) || letter is '(' or ')';

    private void Tokenise()
    {
        for (var start = 0; start < text.Length;)
        {
            var end = start + 1;
            if (IsQuote(text[start]))
            {
                end = text.IndexOf(text[start], end) + 1;
                tokens.Add(
                    end > start + 2
                        ? new Token(text[(start + 1)..(end - 1)], IsKeyword: false)
                        : throw new FormatException($"{Words.Quote(text)} has a quote that is empty or never closed")
                );
            }
            else if (!char.IsWhiteSpace(text[start]))
            {
                while (!EndsWord(text[start]) && end < text.Length && !EndsWord(text[end]))
                {
                    end++;
                }

                tokens.Add(new Token(text[start..end], IsKeyword(text[start..end])));
            }

            start = end;
        }
    }

    private Condition ReadAny(int depth) => ReadList("or", () => ReadAll(depth), parts => new Condition.Any(parts));

    private Condition ReadAll(int depth) => ReadList("and", () => ReadPart(depth), parts => new Condition.All(parts));

    private Condition ReadList(string joint, Func<Condition> readPart, Func<List<Condition>, Condition> join)
    {
        List<Condition> parts = [readPart()];
        while (Take(joint))
        {
            parts.Add(readPart());
        }

        return parts.Count == 1 ? parts[0] : join(parts);
    }

    private Condition ReadPart(int depth)
    {
        if (depth > MostNesting)
        {
            throw new FormatException($"a condition may nest at most {MostNesting} deep; split it into events");
        }

        if (Take("not"))
        {
            return new Condition.Not(ReadPart(depth + 1));
        }

        if (Take("("))
        {
            var inner = ReadAny(depth + 1);
            return Take(")") ? inner : throw Expected("')'");
        }

        var subject = ReadName("an event or equipment");
        if (!Take("is"))
        {
            return new Condition.Fact(subject);
        }

        var negated = Take("not");
        var fact = new Condition.Fact(subject, ReadName("a state, such as 'detected' or 'failed'"));
        if (negated && fact.IsAboutEvent)
        {
            // Read literally it would also hold before the event, which is seldom what is meant.
            throw new FormatException(
                $"{Words.Quote($"{subject} is not {fact.State}")} could mean two things; "
                    + $"write '{Written(subject)} and not {fact}' if the event must have occurred, or else 'not {fact}'"
            );
        }

        return negated ? new Condition.Not(fact) : fact;
    }

    private string ReadName(string what)
    {
        var words = new List<string>();
        while (next < tokens.Count && !tokens[next].IsKeyword)
        {
            words.Add(tokens[next++].Text);
        }

        return words.Count > 0 ? string.Join(' ', words) : throw Expected(what);
    }

    private bool Take(string keyword)
    {
        var found =
            next < tokens.Count
            && tokens[next].IsKeyword
            && tokens[next].Text.Equals(keyword, StringComparison.OrdinalIgnoreCase);
        next += found ? 1 : 0;
        return found;
    }

    private FormatException Expected(string what) =>
        new(
            next < tokens.Count
                ? $"{Words.Quote(text)} has {Words.Quote(tokens[next].Text)} where it needs {what}; {Example}"
                : $"{Words.Quote(text)} ends where it needs {what}; {Example}"
        );

    private readonly record struct Token(string Text, bool IsKeyword);
}
