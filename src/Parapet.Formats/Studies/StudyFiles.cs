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
    private readonly Lock gate = new();

    // Those that are opened, and those that an earlier version of the study had.
    private Dictionary<string, InputFile> known = [];
    private long bytesRead;

    private StudyFiles(string name, IEnumerable<string> yamlNames, Func<string, Place, InputFile> fetch)
    {
        Name = name;
        this.yamlNames = [.. yamlNames.Order(StringComparer.Ordinal)];
        this.fetch = fetch;
    }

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
        if (names.Find(IsStudyFileWithTxt) is { } misnamed)
        {
            throw new InputException(
                new Place(Path.Combine(path, misnamed)),
                "take .txt off its name, or move it out of the study"
            );
        }

        return Checked(new(new DirectoryInfo(path).Name, names.Where(IsStudyFile), FromFolder(path)), path);
    }

    /// <summary>Files by their path from the study's folder. Nothing on disk can be reached from them.</summary>
    public static StudyFiles InMemory(string name, IReadOnlyDictionary<string, byte[]> files)
    {
        var yamlNames = files.Count == 1 ? files.Keys : files.Keys.Where(IsStudyFile);
        return Checked(new StudyFiles(name, yamlNames, Fetch), name);

        InputFile Fetch(string path, Place namedAt) =>
            files.TryGetValue(path, out var bytes)
                ? new InputFile(path, bytes)
                : throw new InputException(
                    namedAt,
                    $"{path} is not among the study's files; {Spelling.Hint(path, files.Keys)}"
                );
    }

    public static StudyFiles FromText(string yaml, string name = "study.yaml") =>
        InMemory(
            Path.GetFileNameWithoutExtension(name),
            new Dictionary<string, byte[]> { [name] = InputFile.FromText(name, yaml).Bytes }
        );

    /// <summary>
    /// The same study for a new reading, with these files in place of those of the same name. A file that has been read
    /// is not read again, so the versions of an open study differ only by their edits.
    /// </summary>
    public StudyFiles With(IEnumerable<InputFile> changed)
    {
        var byName = changed.ToDictionary(file => file.Name);
        Dictionary<string, InputFile> held;
        lock (gate)
        {
            held = new(known);
        }

        foreach (var (path, file) in held.ToList())
        {
            held[path] = byName.GetValueOrDefault(file.Name, file);
        }

        return new StudyFiles(Name, yamlNames, fetch) { known = held };
    }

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
        using var held = gate.EnterScope();
        if (!opened.TryGetValue(path, out var file))
        {
            file = known.GetValueOrDefault(path) ?? fetch(path, namedAt);
            opened[path] = file;
            known[path] = file;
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

    private static bool IsStudyFileWithTxt(string name) =>
        name.EndsWith(".txt", StringComparison.OrdinalIgnoreCase) && IsStudyFile(name[..^".txt".Length]);

    private static StudyFiles Checked(StudyFiles files, string shownAs) =>
        files.yamlNames.Count > 0
            ? files
            : throw new InputException(new Place(shownAs), "there is no .yaml file in it; name a study file");
}
