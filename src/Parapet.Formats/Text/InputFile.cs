using System.Security.Cryptography;
using Parapet.Core.Findings;

namespace Parapet.Formats.Text;

/// <summary>A file that a result rests on.</summary>
/// <param name="Name">The path as messages show it.</param>
/// <param name="Bytes">Its whole content.</param>
internal sealed record InputFile(string Name, byte[] Bytes)
{
    public const int MostMegabytes = 64;

    /// <summary>The code page that the user named for it, if any.</summary>
    public System.Text.Encoding? Encoding { get; init; }

    public string Sha256 => Convert.ToHexStringLower(SHA256.HashData(Bytes));

    /// <param name="path">The file.</param>
    /// <param name="namedAt">Where the input refers to it, for the message if it cannot be read.</param>
    public static InputFile Read(string path, Place namedAt = default)
    {
        try
        {
            // Excel keeps a workbook open for writing while it shows it.
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            return new InputFile(path, ReadWithinLimit(stream, path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(namedAt, $"{path}: {Cause(path, error)}");
        }
    }

    /// <summary>A data file that is built into this assembly.</summary>
    public static InputFile BuiltIn(string name)
    {
        using var stream = typeof(InputFile).Assembly.GetManifestResourceStream(name)
            ?? throw new FileNotFoundException(name);
        return new InputFile(name, ReadWithinLimit(stream, name));
    }

    public static InputFile FromText(string name, string text) => new(name, System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>The text, whatever the encoding, with line feeds for line ends.</summary>
    public string ReadText() => TextDecoding.Decode(this);

    /// <summary>A pipe or a device has no length to ask for, so the limit is applied while reading.</summary>
    public static byte[] ReadWithinLimit(Stream stream, string path)
    {
        const long most = MostMegabytes * 1024L * 1024;
        using var content = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, most) : 0);
        var buffer = new byte[1 << 16];
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            if (content.Length + read > most)
            {
                throw new LimitException(new Place(path), $"the file is over the limit of {MostMegabytes} MB");
            }

            content.Write(buffer, 0, read);
        }

        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }

    private static string Cause(string path, Exception error)
    {
        if (Directory.Exists(path))
        {
            return "this is a folder; name a file in it";
        }

        if (error is not (FileNotFoundException or DirectoryNotFoundException))
        {
            return error is UnauthorizedAccessException
                ? "you have no permission to read it"
                : $"it cannot be read: {error.Message}";
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        var beside = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()) : [];
        var names = beside.Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal);
        var near = Spelling.Nearest(Path.GetFileName(path), names);
        return near is null ? "there is no such file" : $"there is no such file; did you mean {Words.Quote(near)}?";
    }
}
