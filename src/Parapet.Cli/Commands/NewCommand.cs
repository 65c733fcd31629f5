using System.CommandLine;
using Parapet.Cli.Running;
using Parapet.Core.Findings;
using Parapet.Formats.Studies;

namespace Parapet.Cli.Commands;

/// <summary>Writes one of the starters, which are the files under <c>Starters/KIND</c>.</summary>
internal static class NewCommand
{
    public const string SchemaFile = "parapet.schema.json";

    public static Command Create(Terminal terminal)
    {
        var kind = new Argument<string>("kind") { Description = "What the study is about." };
        kind.CompletionSources.Add(_ => Starters().Select(starter => starter.Key));
        var folder = new Argument<string>("folder")
        {
            Description = "Where to write it.",
            DefaultValueFactory = _ => ".",
        };
        var command = new Command("new", "Write a commented starter study.") { kind, folder };
        command.SetAction(parsed => Write(parsed.GetRequiredValue(kind), parsed.GetRequiredValue(folder), terminal));
        return command;
    }

    public static ILookup<string, string> Starters() =>
        typeof(NewCommand)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith("Starters/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .ToLookup(name => name.Split('/', '\\')[1]);

    private static void Write(string kind, string folder, Terminal terminal)
    {
        var starters = Starters();
        if (!starters.Contains(kind))
        {
            throw new InputException(
                $"there is no starter {Words.Quote(kind)}; "
                    + $"{Spelling.Hint(kind, starters.Select(starter => starter.Key))}"
            );
        }

        string PathOf(string name) => folder == "." ? name : Path.Combine(folder, name);
        var resources = new OrderedDictionary<string, string>();
        foreach (var resource in starters[kind])
        {
            var path = PathOf(resource.Split('/', '\\')[^1]);
            if (Path.Exists(path))
            {
                throw new InputException(
                    new Place(path),
                    $"it exists already; name another folder, as in 'parapet new {kind} my-study'"
                );
            }

            resources[path] = resource;
        }

        foreach (var (path, resource) in resources)
        {
            var heading = IsStudy(path) ? $"# yaml-language-server: $schema={SchemaFile}\n" : "";
            OutputFile.WriteText(path, [], heading + Read(resource));
        }

        var written = Words.List(resources.Keys);
        if (resources.Keys.FirstOrDefault(IsStudy) is { } study)
        {
            OutputFile.WriteText(PathOf(SchemaFile), [], StudySchema.Json());
            terminal.WriteLine($"Wrote {written}, with {SchemaFile} for your editor.");
            terminal.WriteLine($"Next: parapet assess {ShellPaths.Quote(study)} --report report.html");
        }
        else
        {
            terminal.WriteLine($"Wrote {written}.");
            terminal.WriteLine($"Next: parapet fta {ShellPaths.Quote(resources.GetAt(0).Key)} --report report.html");
        }
    }

    private static bool IsStudy(string path) => Path.GetExtension(path) == ".yaml";

    private static string Read(string resource)
    {
        using var reader = new StreamReader(
            typeof(NewCommand).Assembly.GetManifestResourceStream(resource) ?? Stream.Null
        );
        return reader.ReadToEnd();
    }
}
