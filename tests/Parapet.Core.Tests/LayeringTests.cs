using System.Text.RegularExpressions;
using Parapet.Core.Findings;

namespace Parapet.Core.Tests;

public class LayeringTests
{
    private static readonly string[] Folders =
    [
        "Findings",
        "Execution",
        "Quantities",
        "Reliability",
        "FaultTrees",
        "Fuzzy",
        "Nets",
        "Fmeda",
        "Sil",
        "Plants",
        "Scenarios",
        "Permits",
        "Studies",
    ];

    private static readonly string[] Projects = ["Core", "Formats", "Workspace", "Reports", "Desk", "Cli"];

    [Fact]
    public void A_folder_of_the_core_uses_only_those_before_it()
    {
        var types = typeof(Place)
            .Assembly.GetTypes()
            .ToLookup(type => type.Namespace?.Split('.').ElementAtOrDefault(2), type => type.Name);
        foreach (var (folder, file, text) in CoreSources())
        {
            Assert.Contains(folder, Folders);
            foreach (var later in Folders.SkipWhile(name => name != folder).Skip(1))
            {
                // Within Parapet.Core, "Sil.Voting" needs no using directive.
                var qualified = Regex
                    .Matches(text, $@"(?<![\w.]){later}\.(\w+)")
                    .Any(match => types[later].Contains(match.Groups[1].Value));
                Assert.False(qualified || Regex.IsMatch(text, $@"\bCore\.{later}\b"), $"{file} uses {later}");
            }
        }
    }

    [Fact]
    public void The_core_touches_no_file_console_or_network()
    {
        var outside = new Regex(
            @"\b(Console\.\w+|File\.(Read|Write|Open|Exists|Create)\w*|Directory\.\w+|FileStream|System\.Net)\b"
        );
        Assert.All(CoreSources(), source => Assert.DoesNotMatch(outside, source.Text));
    }

    [Fact]
    public void A_project_uses_only_those_before_it()
    {
        foreach (
            var file in Directory
                .GetDirectories(Repository.PathOf("src"))
                .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
        )
        {
            var before = Projects[..Array.IndexOf(Projects, Path.GetFileName(file).Split('.')[1])];
            Assert.All(Regex.Matches(File.ReadAllText(file), @"Parapet\.(\w+)\.csproj"), used =>
                Assert.Contains(used.Groups[1].Value, before)
            );
        }
    }

    private static List<(string Folder, string File, string Text)> CoreSources()
    {
        var sources =
            from folder in Directory.GetDirectories(Repository.PathOf("src/Parapet.Core"))
            where Path.GetFileName(folder) is not ("bin" or "obj")
            from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            select (Path.GetFileName(folder), file, File.ReadAllText(file));
        Assert.NotEmpty(sources);
        return [.. sources];
    }
}
