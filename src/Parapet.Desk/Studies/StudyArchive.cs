using System.IO.Compression;
using Parapet.Core.Findings;
using Parapet.Desk.Storage;
using Parapet.Formats.Studies;

namespace Parapet.Desk.Studies;

/// <summary>
/// A study's files as one ZIP archive. It is unpacked only in memory, so a name in it can reach nothing on disk.
/// </summary>
internal static class StudyArchive
{
    public const int MostFiles = 500;
    public const int MostMegabytes = 64;

    /// <summary>Tells whether two studies are made of the same files.</summary>
    public static string DigestOf(StudyFiles files) =>
        Digest.Of([.. Sorted(files).SelectMany(file => new object[] { file.Key, file.Value })]);

    /// <summary>Packs the files that reading the study opened.</summary>
    public static byte[] Pack(StudyFiles files)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (path, bytes) in Sorted(files))
            {
                using var entry = archive.CreateEntry(path).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    public static Dictionary<string, byte[]> Unpack(byte[] packed, string name)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(packed));
            var entries = archive
                .Entries.Where(entry =>
                    entry.Name.Length > 0 && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal)
                )
                .ToList();
            if (entries.Count > MostFiles || entries.Sum(entry => (double)entry.Length) > MostMegabytes * 1024 * 1024)
            {
                throw new LimitException(
                    new Place(name),
                    $"the archive is over the limit of {MostFiles} files or {MostMegabytes} MB"
                );
            }

            // Zipping a folder puts its name before every path.
            var paths = entries.ConvertAll(entry => entry.FullName.Replace('\\', '/'));
            var folders = paths.Select(path => path[..(path.IndexOf('/') + 1)]).ToHashSet();
            var skipped = folders.Count == 1 ? folders.First().Length : 0;
            Dictionary<string, byte[]> files = [];
            for (var index = 0; index < entries.Count; index++)
            {
                files.Add(paths[index][skipped..], Read(entries[index]));
            }

            return files;
        }
        catch (Exception fault)
            when (fault is InvalidDataException or EndOfStreamException or ArgumentException or NotSupportedException)
        {
            throw new InputException(
                new Place(name),
                "this ZIP archive cannot be read; make it again, with no password"
            );
        }
    }

    private static SortedDictionary<string, byte[]> Sorted(StudyFiles files) =>
        new(files.Opened.ToDictionary(file => file.Key, file => file.Value.Bytes), StringComparer.Ordinal);

    private static byte[] Read(ZipArchiveEntry entry)
    {
        var bytes = new byte[entry.Length];
        using var content = entry.Open();
        content.ReadExactly(bytes);
        return bytes;
    }
}
