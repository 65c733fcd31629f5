using System.Text.Json.Nodes;
using Parapet.Cli.Running;

namespace Parapet.Cli.Validation;

/// <summary>Runs the checks through the command line, as a user would, on a temporary copy of the studies.</summary>
internal static class CaseRunner
{
    public static IReadOnlyDictionary<ReferenceValue, Comparison> Run(
        IReadOnlyList<Source> sources,
        Action<string> progress
    )
    {
        var folder = Directory.CreateTempSubdirectory("parapet-validate-");
        try
        {
            BuiltInCases.WriteStudies(folder.FullName);
            var runs = new Dictionary<string, CommandOutput>();
            var comparisons = new Dictionary<ReferenceValue, Comparison>();
            foreach (var source in sources)
            {
                foreach (var check in source.Checks)
                {
                    if (!runs.TryGetValue(CommandLineOf(check), out var run))
                    {
                        progress($"Running {string.Join(' ', check.Command.Take(2))}");
                        run = Execute(check.Command, folder.FullName);
                        runs[CommandLineOf(check)] = run;
                    }

                    comparisons[check] = run.Json is null
                        ? NoResult(run.Error)
                        : Compare(check, run.Json, source.Basis);
                }
            }

            return comparisons;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The command as it would be typed.</summary>
    public static string CommandLineOf(ReferenceValue check) =>
        $"parapet {string.Join(' ', check.Command.Select(word => word.Contains(' ') ? $"\"{word}\"" : word))} --json";

    private static CommandOutput Execute(IReadOnlyList<string> command, string folder)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var code = Tool.Run(
            [command[0], Path.Combine(folder, command[1]), .. command.Skip(2), "--json"],
            new Terminal(output, error)
        );
        return new(code == ExitCode.Done ? JsonNode.Parse(output.ToArray()) : null, error.ToString().Trim());
    }

    private static Comparison Compare(ReferenceValue check, JsonNode result, Basis basis)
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

    private sealed record CommandOutput(JsonNode? Json, string Error);
}
