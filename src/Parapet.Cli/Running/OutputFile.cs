using System.Text;
using Parapet.Core.Findings;

namespace Parapet.Cli.Running;

/// <summary>Writes a file whole or not at all, and never over an input.</summary>
internal static class OutputFile
{
    public static void WriteText(string path, IEnumerable<string> inputs, string text) =>
        Write(path, inputs, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <param name="path">The file to write. Its folder is made if need be.</param>
    /// <param name="inputs">The paths of the files that this run has read.</param>
    /// <param name="write">Writes the content.</param>
    public static void Write(string path, IEnumerable<string> inputs, Action<Stream> write)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new InputException($"{Words.Quote(path)} is not a file name; name the file to write");
        }

        var target = Resolve(path);
        if (
            File.Exists(target)
            && inputs.Any(input => string.Equals(Resolve(input), target, StringComparison.OrdinalIgnoreCase))
        )
        {
            throw new InputException(
                new Place(path),
                "this is an input of the run and would be overwritten; choose another name"
            );
        }

        var draft = $"{target}.{Path.GetRandomFileName()}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target) ?? ".");
            using (
                var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16)
            )
            {
                write(stream);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                new Place(path),
                $"it cannot be written; is it open in another program? {error.Message.Replace(draft, path)}"
            );
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    // A link, to the file or to a folder above it, is another name for the same file.
    private static string Resolve(string path)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        return entry.LinkTarget is not null && entry.ResolveLinkTarget(returnFinalTarget: true) is { } target
            ? Resolve(target.FullName)
            : entry.FullName;
    }
}
