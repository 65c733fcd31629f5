using System.Text.RegularExpressions;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Yaml.Editing;

/// <summary>Writes a value as YAML for another place. Its aliases are written out, and its anchors left off.</summary>
internal static partial class ValueWriter
{
    private const int Width = 120;
    private const int Indent = 2;

    /// <summary>Plain where any place in a file would read it back the same, and otherwise in quotes.</summary>
    public static string Scalar(string text) =>
        SafeAnywhere().IsMatch(text) && text is not ("null" or SyntaxMember.MergeKey) ? text : YamlText.Scalar(text);

    /// <summary>On one line.</summary>
    public static string Inline(SyntaxNode value)
    {
        if (value.Resolved is ScalarSyntax scalar)
        {
            return scalar.IsNull ? "null" : Scalar(scalar.Text);
        }

        var collection = (CollectionSyntax)value.Resolved;
        var members = string.Join(", ", collection.Expanded().Select(member => Inline(member.Name, member.Value)));
        return collection.IsMap ? $"{{{members}}}" : $"[{members}]";
    }

    /// <summary>An entry, or with no key an item, on one line.</summary>
    public static string Inline(string? key, SyntaxNode value) =>
        key is null ? Inline(value) : $"{Scalar(key)}: {Inline(value)}";

    /// <summary>An entry or an item of a block that starts at this column. A long one takes several lines.</summary>
    public static string InBlock(string? key, SyntaxNode value, int column, string lineBreak)
    {
        var indicator = key is null ? "-" : $"{Scalar(key)}:";
        return indicator + AfterIndicator(value, column, indicator.Length, lineBreak);
    }

    /// <summary>What follows the colon or the dash of a member that starts at this column.</summary>
    public static string AfterIndicator(SyntaxNode value, int column, int indicatorWidth, string lineBreak)
    {
        var inline = " " + Inline(value);
        var fits = column + indicatorWidth + inline.Length <= Width;
        if (fits || value.Resolved is not CollectionSyntax { Members.Count: > 0 } collection)
        {
            return inline;
        }

        var inner = column + Indent;
        var newLine = lineBreak + new string(' ', inner);
        var members = collection.Expanded().Select(member => InBlock(member.Name, member.Value, inner, lineBreak));
        var isItem = indicatorWidth == 1;
        return (isItem ? " " : newLine) + string.Join(newLine, members);
    }

    // Words with single spaces between them. A colon may stand only inside a word, as in a time.
    [GeneratedRegex(@"\A[\p{L}\p{N}]([\p{L}\p{M}\p{N}._/+%()-]|:(?=[0-9])| (?=[\p{L}\p{N}/(%]))*\z")]
    private static partial Regex SafeAnywhere();
}
