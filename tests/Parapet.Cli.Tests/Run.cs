using System.Text;
using System.Text.Json.Nodes;
using Parapet.Cli.Running;

namespace Parapet.Cli.Tests;

/// <summary>One run of the command line, in this process.</summary>
internal sealed record Run(int ExitCode, string Output, string Error)
{
    public static Run Of(params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var code = Tool.Run(arguments, new Terminal(output, error));
        return new Run(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>The results of a run that must succeed.</summary>
    public static JsonNode Json(params string[] arguments)
    {
        var run = Of([.. arguments, "--json"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return JsonNode.Parse(run.Output);
    }
}
