using Parapet.Core.Findings;

namespace Parapet.Desk;

/// <summary>Checks text that a person typed before it is stored.</summary>
internal static class TypedText
{
    public const int LongestLine = 200;
    public const int LongestNote = 2000;

    /// <summary>One line, trimmed; empty if nothing was typed.</summary>
    public static string Line(string? text, string field) => Checked(text?.ReplaceLineEndings(" "), field, LongestLine);

    /// <summary>Any number of lines, trimmed; empty if nothing was typed.</summary>
    public static string Note(string? text, string field) =>
        Checked(text?.ReplaceLineEndings("\n"), field, LongestNote);

    /// <summary>Whether a text says something: a full stop is no reason.</summary>
    public static bool IsReason(string? text) => text?.Any(char.IsLetter) == true;

    public static void RequireReason(string text, string otherwise)
    {
        if (!IsReason(text))
        {
            throw RefusalException.Invalid(otherwise);
        }
    }

    private static string Checked(string? text, string field, int longest)
    {
        var trimmed = text?.Trim() ?? "";
        if (trimmed.Length > longest)
        {
            throw RefusalException.Invalid($"{field} is too long; keep it to {Words.Count(longest, "character")}.");
        }

        // PostgreSQL cannot store a NUL, and the others would reach a terminal through the logs.
        return trimmed.Any(letter => char.IsControl(letter) && letter is not ('\n' or '\t'))
            ? throw RefusalException.Invalid($"{field} holds a control character; type it again as plain text.")
            : trimmed;
    }
}
