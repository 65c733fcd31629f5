using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;

namespace Parapet.Formats.Devices;

/// <summary>Lets a worksheet stand in for a study: one device, named after the file.</summary>
internal static class BareWorksheet
{
    private const string StudyName = "(implied study).yaml";

    /// <summary>The study at a path, or the one that a worksheet there implies.</summary>
    public static StudyFiles Locate(string path, string? unit = null, string? sheet = null)
    {
        if (Directory.Exists(path) || Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML" or "")
        {
            return unit is null && sheet is null
                ? StudyFiles.OnDisk(path)
                : throw new InputException(
                    "--unit and --sheet are for a bare worksheet; in a study, give them under the device's 'worksheet'"
                );
        }

        var name = Path.GetFileNameWithoutExtension(path) is { Length: > 0 } stem ? stem : "worksheet";
        var file = Names.Canonical(path).Replace('\\', '/');
        while (file.StartsWith("./", StringComparison.Ordinal))
        {
            file = file[2..];
        }

        var keys = new[] { ("file", file), ("unit", unit), ("sheet", sheet) }
            .Where(key => key.Item2 is not null)
            .Select(key => $"{key.Item1}: {Quoted(key.Item2 ?? "")}");
        var study = InputFile.FromText(
            StudyName,
            $"devices: {{{Quoted(name)}: {{worksheet: {{{string.Join(", ", keys)}}}}}}}\n"
        );
        return StudyFiles.InMemory(
            name,
            new Dictionary<string, byte[]> { [StudyName] = study.Bytes, [file] = InputFile.Read(path).Bytes }
        );
    }

    private static string Quoted(string text) => $"'{text.Replace("'", "''")}'";
}
