using Parapet.Core.Findings;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Studies;

/// <summary>The files of one study, on disk or in memory. It remembers each one that is read.</summary>
internal sealed class StudyFiles
{
    public const int MostMegabytes = 128;

    private readonly OrderedDictionary<string, InputFile> opened = [];
    private readonly Func<string, Place, InputFile> fetch;
    private readonly IReadOnlyList<string> yamlNames;
    private long bytesRead;

    private StudyFiles(string name, IEnumerable<string> yamlNames, Func<string, Place, InputFile> fetch) =>
        (Name, this.yamlNames, this.fetch) = (name, [.. yamlNames.Order(StringComparer.Ordinal)], fetch);

    /// <summary>The study's name if it gives none itself.</summary>
    public string Name { get; }

    /// <summary>
    /// Each file read so far, by its path from the study's folder. <see cref="InMemory"/> takes the same paths.
    /// </summary>
    public IReadOnlyDictionary<string, InputFile> Opened => opened;

    /// <summary>A YAML file, or a folder of them.</summary>
    public static StudyFiles OnDisk(string path)
    {
        if (!Directory.Exists(path))
        {
            var folder = Path.GetDirectoryName(path) ?? "";
            return new(Path.GetFileNameWithoutExtension(path), [Path.GetFileName(path)], FromFolder(folder));
        }

        var names = Directory
            .EnumerateFiles(path, "*", new EnumerationOptions())
            .Select(file => Path.GetFileName(file))
            .ToList();

        // Notepad adds .txt to a name, and Windows then hides it. The permits in such a file must not just be left out.
        return
            names.Find(name => name.EndsWith(".txt", StringComparison.OrdinalIgnoreCase) && IsStudyFile(name[..^4]))
                is { } misnamed
            ? throw new InputException(
                new Place(Path.Combine(path, misnamed)),
                "take .txt off its name, or move it out of the study"
            )
            : Checked(new(new DirectoryInfo(path).Name, names.Where(IsStudyFile), FromFolder(path)), path);
    }

    /// <summary>Files by their path from the study's folder. Nothing on disk can be reached from them.</summary>
    public static StudyFiles InMemory(string name, IReadOnlyDictionary<string, byte[]> files) =>
        Checked(
            new(name, files.Count == 1 ? files.Keys : files.Keys.Where(IsStudyFile), (path, namedAt) =>
                files.TryGetValue(path, out var bytes)
                    ? new InputFile(path, bytes)
                    : throw new InputException(
                        namedAt,
                        $"{path} is not among the study's files; {Spelling.Hint(path, files.Keys)}"
                    )
            ),
            name
        );

    public static StudyFiles FromText(string yaml, string name = "study.yaml") =>
        InMemory(
            Path.GetFileNameWithoutExtension(name),
            new Dictionary<string, byte[]> { [name] = InputFile.FromText(name, yaml).Bytes }
        );

    public IReadOnlyList<InputFile> OpenYaml() => [.. yamlNames.Select(name => Open(name, default))];

    /// <summary>The file that a value names, from the study's folder. Throws if it cannot be read.</summary>
    public InputFile Open(Node reference) => Open(reference.Text.Replace('\\', '/'), reference.Place);

    public void NoteGuessedEncodings(Notes notes)
    {
        foreach (var file in opened.Values)
        {
            TextDecoding.NoteGuess(file, notes);
        }
    }

    private InputFile Open(string path, Place namedAt)
    {
        path = path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path;
        if (!opened.TryGetValue(path, out var file))
        {
            opened[path] = file = fetch(path, namedAt);
            bytesRead += file.Bytes.Length;
        }

        return bytesRead <= MostMegabytes * 1024L * 1024
            ? file
            : throw new LimitException(
                new Place(file.Name),
                $"the study's files together are over the limit of {MostMegabytes} MB"
            );
    }

    private static Func<string, Place, InputFile> FromFolder(string folder) =>
        (path, namedAt) => InputFile.Read(Path.Combine(folder, path), namedAt);

    // Editors and file systems leave hidden and lock files beside the real ones.
    private static bool IsStudyFile(string name) =>
        Path.GetExtension(name).ToUpperInvariant() is ".YAML" or ".YML"
        && name[0] is not ('.' or '~')
        && !name.Contains('/');

    private static StudyFiles Checked(StudyFiles files, string shownAs) =>
        files.yamlNames.Count > 0
            ? files
            : throw new InputException(new Place(shownAs), "there is no .yaml file in it; name a study file");
}
