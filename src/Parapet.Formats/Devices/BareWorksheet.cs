using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;

namespace Parapet.Formats.Devices;

/// <summary>Lets a worksheet stand in for a study: one device, named after the file.</summary>
internal static class BareWorksheet
{
    public const string StudyName = "(implied study).yaml";

    /// <summary>The study at a path, or the one that a worksheet there implies.</summary>
    /// <param name="path">A study or a worksheet.</param>
    /// <param name="keys">What the command line says of a worksheet, by the keys that a study has for it.</param>
    public static StudyFiles Locate(string path, IReadOnlyDictionary<string, string>? keys = null)
    {
        keys ??= new Dictionary<string, string>();
        if (IsStudy(path))
        {
            return keys.Count == 0
                ? StudyFiles.OnDisk(path)
                : throw new InputException(
                    $"{Words.List(keys.Keys.Select(key => "--" + key))}: this is for a bare worksheet; in a study, "
                        + "give it under the device's 'worksheet'"
                );
        }

        return Of(InputFile.Read(path), keys);
    }

    public static bool IsStudy(string path) =>
        Directory.Exists(path) || Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML" or "";

    /// <summary>A path as a study names it.</summary>
    public static string NameInStudy(string path)
    {
        var file = Names.Canonical(path).Replace('\\', '/');
        while (file.StartsWith("./", StringComparison.Ordinal))
        {
            file = file[2..];
        }

        return file;
    }

    public static StudyFiles Of(InputFile sheet, IReadOnlyDictionary<string, string> keys)
    {
        var name = Path.GetFileNameWithoutExtension(sheet.Name) is { Length: > 0 } stem ? stem : "worksheet";
        var file = NameInStudy(sheet.Name);
        var worksheet = new DraftKeys().Text("file", file);
        foreach (var (key, value) in keys)
        {
            worksheet.Text(key, value);
        }

        var devices = new DraftKeys().Map(name, new DraftKeys().Map("worksheet", worksheet));
        var study = InputFile.FromText(StudyName, $"devices: {devices}\n");
        return StudyFiles.InMemory(
            name,
            new Dictionary<string, byte[]> { [StudyName] = study.Bytes, [file] = sheet.Bytes }
        );
    }
}
