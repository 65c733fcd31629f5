using System.Text.RegularExpressions;
using YamlDotNet.Core;

namespace Parapet.Formats.Yaml;

/// <summary>Puts a YAML syntax error in the words of somebody who does not know the grammar.</summary>
internal static partial class SyntaxAdvice
{
    public static string Explain(YamlException? error, string text, int lineNumber)
    {
        var said = error?.Message.TrimEnd('.') ?? "";
        var lines = text.Split('\n', lineNumber + 2).Skip(lineNumber - 1).Take(2).ToList();
        var indents = string.Concat(lines.Select(line => line[..^line.TrimStart().Length]));
        var advice = said switch
        {
            _ when indents.Contains('\t') => "indent with spaces, not tabs",
            _ when said.Contains("tab as", StringComparison.Ordinal) && LineOf(TabIndent(), text) is { } line =>
                $"indent line {line} with spaces, not tabs",
            _ when LineOf(NoBreakAfterKey(), text) is { } line && line <= lineNumber =>
                $"line {line} has a no-break space after its colon; retype it as a plain one",
            _ when lines is [['`', '`', '`', ..], ..] => "remove the lines of backticks around it",
            _ when indents.Contains('\u00A0') => "the indentation holds no-break spaces; retype it with plain ones",
            _ when said.Contains("quoted", StringComparison.Ordinal) => "check that each quote is closed",
            _ when said.Length == 0 || said.Contains("flow", StringComparison.Ordinal) =>
                "check the commas, and that each [ and { is closed",
            _ => "check the indentation, and put quotes around text that holds ': ' or starts with a symbol",
        };
        return said.Length == 0 ? $"this is not valid YAML; {advice}" : $"this is not valid YAML ({said}); {advice}";
    }

    private static int? LineOf(Regex pattern, string text) =>
        pattern.Match(text) is { Success: true } match ? text.AsSpan(0, match.Index).Count('\n') + 1 : null;

    [GeneratedRegex(@"(?m)^ *\t[ \t]*[^\s#]")]
    private static partial Regex TabIndent();

    [GeneratedRegex(@"(?m)^[^:#\n]+:\u00A0")]
    private static partial Regex NoBreakAfterKey();
}
