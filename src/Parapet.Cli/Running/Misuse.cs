using System.CommandLine;
using Parapet.Core.Findings;

namespace Parapet.Cli.Running;

/// <summary>Explains a command line that does not parse.</summary>
internal static class Misuse
{
    public static InputException Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var usage = Usage(command);
        var known = command.Subcommands.Select(sub => sub.Name).Concat(command.Options.Select(option => option.Name));
        var stray = parsed
            .Tokens.Select(token => token.Value)
            .FirstOrDefault(word =>
                parsed.UnmatchedTokens.Contains(word)
                || (word.StartsWith("--", StringComparison.Ordinal) && !known.Contains(word))
            );
        var cause = stray is not null
            ? $"{Words.Quote(stray)} was not expected; {Spelling.Hint(stray, known)}"
            : string.Join('\n', parsed.Errors.Select(error => error.Message));
        return new InputException($"{usage}: {cause}\nSee '{usage} --help'.");
    }

    private static string Usage(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{Usage(parent)} {command.Name}" : "parapet";
}
