using System.CommandLine;
using System.Text;
using Parapet.Cli.Running;

namespace Parapet.Cli.Tests.Manual;

/// <summary>Writes the reference of commands from their definitions.</summary>
public class CommandReferenceTests
{
    private static readonly string[] Common = ["--json", "--report", "--full", "--strict", "--set", "--sweep"];

    [Fact]
    public void The_reference_of_commands_is_current()
    {
        var commands = Leaves(Tool.Commands(new Terminal(Stream.Null, TextWriter.Null)), "parapet").ToList();
        var shared = commands[0].Command.Options.Where(option => Common.Contains(option.Name)).ToList();
        var page = new StringBuilder(
            """
            # Commands

            `parapet COMMAND --help` says the same. [The study file](study.md#results) describes the results and the
            exit codes. This page is generated from the tool.

            ## Common options

            """
        );
        AppendTable(page, shared);
        foreach (var (name, command) in commands)
        {
            var common = command
                .Options.Where(option =>
                    shared.Any(same => (same.Name, same.Description) == (option.Name, option.Description))
                )
                .ToList();
            page.Append($"\n## {name}\n\n{command.Description}\n");
            AppendTable(
                page,
                [.. command.Arguments, .. command.Options.Except(common).Where(option => !option.Hidden)]
            );
            page.Append(
                common.Count == 0 ? "" : $"\nAlso {string.Join(", ", common.Select(option => $"`{option.Name}`"))}.\n"
            );
        }

        Repository.AssertGenerated("docs/commands.md", page.ToString());
    }

    [Fact]
    public void A_shell_is_offered_the_commands_and_their_options()
    {
        Assert.Contains("assess", Run.Of("[suggest:10]", "parapet as").Output);
        Assert.Contains("--report", Run.Of("[suggest:21]", "parapet assess x --re").Output);
    }

    private static IEnumerable<(string Name, Command Command)> Leaves(Command parent, string path) =>
        parent.Subcommands.SelectMany(command =>
            command.Subcommands.Count == 0
                ? [($"{path} {command.Name}", command)]
                : Leaves(command, $"{path} {command.Name}")
        );

    private static void AppendTable(StringBuilder page, IReadOnlyList<Symbol> symbols)
    {
        page.Append(symbols.Count == 0 ? "" : "\n| Give | Meaning |\n|---|---|\n");
        foreach (var symbol in symbols)
        {
            Assert.False(string.IsNullOrWhiteSpace(symbol.Description), $"{symbol.Name} has no description");
            var (usage, fallback) = symbol switch
            {
                Option option when option.ValueType == typeof(bool) => (option.Name, null),
                Option option => (
                    $"{option.Name} {option.HelpName ?? "VALUE"}",
                    option.HasDefaultValue ? option.GetDefaultValue() : null
                ),
                _ => (
                    symbol.Name.ToUpperInvariant(),
                    symbol is Argument { HasDefaultValue: true } argument ? argument.GetDefaultValue() : null
                ),
            };
            page.Append(
                $"| `{usage.Replace("|", "\\|")}` | "
                    + $"{symbol.Description}{(fallback is null ? "" : $" Default: `{fallback}`.")} |\n"
            );
        }
    }
}
