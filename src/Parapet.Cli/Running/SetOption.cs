using System.CommandLine;
using Parapet.Formats.Studies;

namespace Parapet.Cli.Running;

internal sealed class SetOption : Option<string[]>
{
    public SetOption()
        : base("--set")
    {
        Description =
            "Change a value for this run. The value is YAML; list items go by index from 0; null removes a key. "
            + "Repeatable.";
        HelpName = "path.to.key=value";
    }

    public IReadOnlyList<Setting> Read(ParseResult parsed) => [.. (parsed.GetValue(this) ?? []).Select(Setting.Parse)];
}
