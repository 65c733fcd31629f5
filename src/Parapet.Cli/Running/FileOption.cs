using System.CommandLine;
using Parapet.Core.Findings;

namespace Parapet.Cli.Running;

/// <summary>
/// Files to write, whose endings say in which format. A wrong ending is refused before any work is done.
/// </summary>
internal sealed class FileOption : Option<string[]>
{
    public FileOption(string name, string description, params string[] endings)
        : base(name)
    {
        (Description, HelpName) = (description, string.Join('|', endings.Select(ending => "FILE" + ending)));
        Validators.Add(result =>
        {
            foreach (
                var token in result.Tokens.Where(token => !Array.Exists(endings, ending => EndsIn(token.Value, ending)))
            )
            {
                result.AddError($"{name}: {Words.Quote(token.Value)} must end in {Words.List(endings, "or")}");
            }
        });
    }

    /// <summary>Windows users also write .htm for .html.</summary>
    public static bool EndsIn(string path, string ending) =>
        path.EndsWith(ending, StringComparison.OrdinalIgnoreCase) || (ending == ".html" && EndsIn(path, ".htm"));

    public string[] Paths(ParseResult parsed) => parsed.GetValue(this) ?? [];
}
