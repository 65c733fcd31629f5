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

        using var draft = new DraftFile(target);
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target) ?? ".");
            draft.Write(write);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = CauseOf(error, File.Exists(draft.Path)).Replace(draft.Path, path);
            throw new InputException(new Place(path), $"it cannot be written: {cause}");
        }
    }

    /// <summary>Why a file could not be written, and what to do about it.</summary>
    /// <param name="error">What the system said.</param>
    /// <param name="draftWasWritten">
    /// Whether the folder took a new file, so that only the old one was in the way.
    /// </param>
    public static string CauseOf(Exception error, bool draftWasWritten)
    {
        const int windowsSharingViolation = unchecked((int)0x80070020);
        return error switch
        {
            UnauthorizedAccessException when !draftWasWritten =>
                "you have no permission to write in that folder; choose another",

            // Windows gives this one answer for a file that is read-only and for one that Excel holds.
            UnauthorizedAccessException when OperatingSystem.IsWindows() =>
                "it is read-only, or open in another program; close it, or choose another name",
            UnauthorizedAccessException => "you have no permission to replace it; choose another name",
            IOException { HResult: windowsSharingViolation } => "it is open in another program; close it there",
            _ => error.Message,
        };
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
