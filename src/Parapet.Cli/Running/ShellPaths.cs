using Parapet.Core.Findings;

namespace Parapet.Cli.Running;

/// <summary>Paths on their way from and to a shell.</summary>
internal static class ShellPaths
{
    /// <summary>
    /// The files that a name with * or ? stands for, since Windows' shells leave that to the program.
    /// </summary>
    public static IEnumerable<string> Expand(string path)
    {
        var name = Path.GetFileName(path);
        if (!name.AsSpan().ContainsAny('*', '?') || File.Exists(path))
        {
            return [path];
        }

        var folder = path[..^name.Length];
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        var found = Directory.Exists(folder + ".") ? Directory.GetFiles(folder + ".", name, options) : [];
        return found.Length > 0
            ? found.Select(file => folder + Path.GetFileName(file)).Order(StringComparer.Ordinal)
            : throw new InputException(new Place(path), "no file matches it");
    }

    /// <summary>For a command that the user is to type. Double quotes work in bash, cmd and PowerShell alike.</summary>
    public static string Quote(string path) => path.Any(" &();'".Contains) ? $"\"{path}\"" : path;
}
