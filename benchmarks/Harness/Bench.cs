namespace Parapet.Benchmarks.Harness;

/// <summary>What a benchmark has at hand: its options, the published tool and a folder to work in.</summary>
internal sealed class Bench(IReadOnlyDictionary<string, string> options) : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("parapet-benchmark-").FullName;

    /// <summary>The path of the published executable.</summary>
    public string Parapet =>
        Option("parapet") ?? throw new InvalidOperationException("Give --parapet PATH, or use benchmarks/run.");

    public static void Table(IReadOnlyList<string> columns, IEnumerable<IReadOnlyList<string>> rows)
    {
        Console.WriteLine($"| {string.Join(" | ", columns)} |\n|{string.Concat(columns.Select(_ => "---|"))}");
        foreach (var row in rows)
        {
            Console.WriteLine($"| {string.Join(" | ", row)} |");
        }

        Console.WriteLine();
    }

    /// <summary>The value given as <c>--name value</c>.</summary>
    public string? Option(string name) => options.GetValueOrDefault(name);

    /// <summary>Writes a file in the folder, and returns its path.</summary>
    public string Write(string name, string text)
    {
        var path = Path.Combine(Folder, name);
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>The median of three runs of the tool, each of which must succeed.</summary>
    public Timing Time(params string[] arguments)
    {
        var runs = Enumerable
            .Range(0, 3)
            .Select(_ => Timing.OfProcess(Parapet, arguments))
            .OrderBy(run => run.Seconds)
            .ToList();
        return runs.TrueForAll(run => run.ExitCode == 0)
            ? runs[1]
            : throw new InvalidOperationException($"parapet {string.Join(' ', arguments)} failed.");
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
