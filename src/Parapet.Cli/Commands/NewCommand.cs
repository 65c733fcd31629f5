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
        var files = starters[kind]
            .Select(resource => (Path: PathOf(resource.Split('/', '\\')[^1]), Text: Read(resource)))
            .ToList();
        if (files.Select(file => file.Path).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException(
                new Place(taken),
                $"it exists already; name another folder, as in 'parapet new {kind} my-study'"
            );
        }

        foreach (var (path, text) in files)
        {
            OutputFile.WriteText(
                path,
                [],
                IsStudy(path) ? $"# yaml-language-server: $schema={SchemaFile}\n{text}" : text
            );
        }

        var study = files.Select(file => file.Path).FirstOrDefault(IsStudy);
        if (study is not null)
        {
            OutputFile.WriteText(PathOf(SchemaFile), [], StudySchema.Json());
        }

        terminal.WriteLine(
            $"Wrote {Words.List(files.Select(file => file.Path))}{(study is null ? "" : $", with {SchemaFile} for your editor")}."
        );
        var command = study is null ? "fta" : "assess";
        terminal.WriteLine($"Next: parapet {command} {ShellPaths.Quote(study ?? files[0].Path)} --report report.html");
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
