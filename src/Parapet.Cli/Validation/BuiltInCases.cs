using Parapet.Cli.Running;
using Parapet.Core.Findings;

namespace Parapet.Cli.Validation;

/// <summary>The cases, studies and prose that <c>Validation.props</c> builds into the tool.</summary>
internal static class BuiltInCases
{
    private const string StudyPrefix = "Studies/";

    /// <summary>The page's own text, with a mark for each generated part.</summary>
    public static string Template => Read("Cases/page.md");

    /// <summary>In the order of their files' names.</summary>
    public static IReadOnlyList<Source> Sources() =>
        [
            .. Named("Cases/")
                .Where(name => Path.GetExtension(name) == ".yaml")
                .SelectMany(name => CaseReader.Read(Read(name), name)),
        ];

    /// <summary>Writes the studies at the paths that the cases name, and never over another file.</summary>
    public static void WriteStudies(string folder)
    {
        var files = Named(StudyPrefix)
            .Select(name => (Name: name, Path: Path.Combine(folder, name[StudyPrefix.Length..])))
            .ToList();
        if (files.Select(file => file.Path).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException(new Place(taken), "it exists already; name a new folder for the studies");
        }

        files.ForEach(file => OutputFile.WriteText(file.Path, [], Read(file.Name)));
    }

    private static IEnumerable<string> Named(string prefix) =>
        typeof(BuiltInCases)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    private static string Read(string name)
    {
        using var reader = new StreamReader(
            typeof(BuiltInCases).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name)
        );
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
