using Parapet.Core.Findings;
using Parapet.Formats.Dexpi;
using Parapet.Formats.Drafts;
using Parapet.Formats.Imports;
using Parapet.Formats.Lists;
using Parapet.Formats.Studies;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Workspace.Imports;

/// <summary>Drafts a study, or a part of one, from a drawing or a table. It writes nothing itself.</summary>
internal static class StudyImport
{
    /// <param name="input">The drawing or the table.</param>
    /// <param name="target">The YAML file that the draft is meant for. It is checked against the others there.</param>
    /// <param name="options">What the user says about a table.</param>
    public static Draft Run(InputFile input, string target, ListOptions options) =>
        IsXml(input)
            ? DexpiImport.Read(input)
            : ListImport.Read(input, options with { Neighbours = Neighbours(target) });

    private static bool IsXml(InputFile input)
    {
        if (Workbook.Holds(input))
        {
            return false;
        }

        return input.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
            || input.ReadText().AsSpan().TrimStart().StartsWith('<');
    }

    private static IReadOnlyList<InputFile> Neighbours(string target)
    {
        var full = Path.GetFullPath(target);
        try
        {
            return Path.GetDirectoryName(full) is { } folder && Directory.Exists(folder)
                ? [.. StudyFiles.OnDisk(folder).OpenYaml().Where(other => Path.GetFullPath(other.Name) != full)]
                : [];
        }
        catch (Exception error) when (error is InputException or LimitException)
        {
            // They only sharpen the warnings, and most folders have none.
            return [];
        }
    }
}
