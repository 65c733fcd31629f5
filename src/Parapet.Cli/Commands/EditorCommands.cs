using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Formats.Studies;

namespace Parapet.Cli.Commands;

/// <summary>What editors and shells need for completion.</summary>
internal static class EditorCommands
{
    // Each script asks the tool itself, so it never goes stale, and falls back on file names.
    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = """
            _parapet() {
              local word=${COMP_WORDS[COMP_CWORD]} choice
              COMPREPLY=()
              while IFS= read -r choice; do
                [[ $choice == "$word"* && $choice != /* && ($choice != -* || $word == -*) ]] && COMPREPLY+=("$choice")
              done < <(parapet "[suggest:$COMP_POINT]" "$COMP_LINE" 2>/dev/null)
              return 0
            }
            complete -o default -F _parapet parapet
            """,
        ["zsh"] = """
            _parapet() {
              compadd -- ${${(f)"$(parapet "[suggest:$CURSOR]" "$BUFFER" 2>/dev/null)"}:#/*}
              _files
            }
            compdef _parapet parapet
            """,
        ["fish"] = """
            function __parapet
              set -l line (commandline -cp)
              parapet "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null | string match -v -- "/*"
            end
            complete -c parapet -a '(__parapet)'
            """,
        ["powershell"] = """
            Register-ArgumentCompleter -Native -CommandName parapet -ScriptBlock {
              param($word, $line, $cursor)
              $at = $cursor - $line.Extent.StartOffset
              parapet "[suggest:$at]" "$line".PadRight($at) |
                Where-Object { $_.StartsWith($word) -and $_ -notlike '/*' -and ($_ -notlike '-*' -or $word -like '-*') }
            }
            """,
    };

    public static IEnumerable<Command> Create(Terminal terminal)
    {
        var schema = new Command("schema", "Print the JSON Schema of a study, for completion in editors.");
        schema.SetAction(_ => terminal.WriteLine(StudySchema.Json().TrimEnd()));

        var shell = new Argument<string>("shell") { Description = "The shell to print it for." }.AcceptOnlyFromAmong([
            .. Scripts.Keys,
        ]);
        var completion = new Command(
            "completion",
            "Print a script for tab completion, to load from the shell's profile."
        )
        {
            shell,
        };
        completion.SetAction(parsed => terminal.WriteLine(Scripts[parsed.GetRequiredValue(shell)]));
        return [schema, completion];
    }
}
