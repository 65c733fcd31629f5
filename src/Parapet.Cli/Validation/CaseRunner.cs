using System.Text.Json.Nodes;
using Parapet.Cli.Running;

namespace Parapet.Cli.Validation;

/// <summary>Runs the checks through the command line, as a user would, on a temporary copy of the studies.</summary>
internal static class CaseRunner
{
    public static IReadOnlyDictionary<Check, Comparison> Run(IReadOnlyList<Source> sources, Action<string> progress)
    {
        var folder = Directory.CreateTempSubdirectory("parapet-validate-");
        try
        {
            BuiltInCases.WriteStudies(folder.FullName);
            return sources
                .SelectMany(source => source.Checks.Select(check => (Check: check, source.Basis)))
                .GroupBy(entry => CommandLineOf(entry.Check))
                .SelectMany(group =>
                {
                    progress($"Running {string.Join(' ', group.First().Check.Command.Take(2))}");
                    var (result, error) = Execute(group.First().Check.Command, folder.FullName);
                    return group.Select(entry =>
                        (entry.Check, result is null ? NoResult(error) : Compare(entry.Check, result, entry.Basis))
                    );
                })
                .ToDictionary();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The command as it would be typed.</summary>
    public static string CommandLineOf(Check check) =>
        $"parapet {string.Join(' ', check.Command.Select(word => word.Contains(' ') ? $"\"{word}\"" : word))} --json";

    private static (JsonNode? Result, string Error) Execute(IReadOnlyList<string> command, string folder)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var code = Tool.Run(
            [command[0], Path.Combine(folder, command[1]), .. command.Skip(2), "--json"],
            new Terminal(output, error)
        );
        return (code == ExitCode.Done ? JsonNode.Parse(output.ToArray()) : null, error.ToString().Trim());
    }

    private static Comparison Compare(Check check, JsonNode result, Basis basis)
    {
        try
        {
            return Comparison.Of(check, check.Lookup.In(result), basis);
        }
        catch (KeyNotFoundException missing)
        {
            return NoResult(missing.Message);
        }
    }

    private static Comparison NoResult(string cause) => new($"no result: {cause}", "", Agreement.Fails);
}
