using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Text;

namespace Parapet.Workspace.Imports;

/// <summary>
/// What an import wrote, packed into comments at the end of its file. The next import tells the sheet's changes from
/// the user's by it, wherever the file has been copied to.
/// </summary>
/// <param name="Kind">What the table was.</param>
/// <param name="Source">The name of its file.</param>
/// <param name="Mapping">What the user said about reading it.</param>
/// <param name="Yaml">The draft as the table alone gave it.</param>
internal sealed record ImportRecord(DraftKind Kind, string Source, string Mapping, string Yaml)
{
    private const string Mark = "#: ";
    private const string Notice = Mark + "These lines let the next import keep your edits. Leave them as they are.";
    private const int Width = 116;

    /// <summary>The record in a study file; null if it has none.</summary>
    public static ImportRecord? In(InputFile file)
    {
        var lines = file.ReadText().Split('\n').Select(line => line.Trim()).Where(IsPartOfRecord).ToList();
        if (!lines.Remove(Notice))
        {
            return null;
        }

        try
        {
            var packed = Convert.FromBase64String(string.Concat(lines.Select(line => line[Mark.Length..])));
            using var unpacking = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
            var bytes = InputFile.ReadWithinLimit(unpacking, file.Name);
            return JsonSerializer.Deserialize<string[]>(bytes) is [var kind, var source, var mapping, var yaml]
                ? new ImportRecord(Enum.Parse<DraftKind>(kind), source, mapping, yaml)
                : throw new FormatException();
        }
        catch (Exception error)
            when (error is FormatException or InvalidDataException or JsonException or ArgumentException)
        {
            throw new InputException(
                new Place(file.Name),
                "the record of the last import, in the lines that start with '#:', is damaged; restore it, or add "
                    + "--force to replace the file and lose its edits"
            );
        }
    }

    /// <summary>The text of a study file without the comments that each import writes anew.</summary>
    public static string Without(string text)
    {
        var kept = text.Split('\n').Where(line => !IsPartOfRecord(line.Trim()) && !DraftCheck.IsReport(line));
        return string.Join('\n', kept).TrimEnd() + "\n";
    }

    public string ToComments()
    {
        using var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packing.Write(JsonSerializer.SerializeToUtf8Bytes(new[] { Kind.ToString(), Source, Mapping, Yaml }));
        }

        // The header names the system that packed it, and the same input must give the same file on each.
        var bytes = packed.ToArray();
        bytes[9] = byte.MaxValue;
        var text = new StringBuilder("\n").Append(Notice).Append('\n');
        foreach (var line in Convert.ToBase64String(bytes).Chunk(Width))
        {
            text.Append(Mark).Append(line).Append('\n');
        }

        return text.ToString();
    }

    private static bool IsPartOfRecord(string line) =>
        line == Notice || (line.StartsWith(Mark, StringComparison.Ordinal) && line.LastIndexOf(' ') == Mark.Length - 1);
}
