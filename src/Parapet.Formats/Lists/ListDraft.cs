using Parapet.Core.Findings;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Lists;

/// <summary>
/// Writes the entries of a list so that the file stands alone, and also merges with the other files of a study.
/// </summary>
internal static class ListDraft
{
    public static Draft Write(
        DraftKind kind,
        string fileName,
        ListTable table,
        IReadOnlyList<ListEntry> entries,
        IReadOnlyList<string> areas,
        Notes notes
    )
    {
        var section = kind == DraftKind.Permits ? "permits" : "equipment";
        var read = table
            .Uses.Where(use => use.ReadAs is not null)
            .Select(use => $"{Words.Quote(use.Header)} as {use.ReadAs}");
        var writer = new DraftWriter(
            [
                $"The {section} of {fileName}. Keep this file in the folder of the study.",
                $"Columns read: {Words.List(read)}.",
            ],
            notes
        );
        if (areas.Count > 0)
        {
            writer.Section(0, "areas");
        }

        foreach (var area in areas)
        {
            writer.Line(1, $"{YamlText.Scalar(area)}: []");
        }

        writer.Section(0, section);
        foreach (var entry in entries)
        {
            var isolates = entry.Isolates.Select(tag => YamlText.Map(("equipment", YamlText.Scalar(tag))));
            List<(string Key, string? Yaml)> keys =
            [
                .. entry.Keys,
                ("isolates", entry.Isolates.Count > 0 ? $"[{string.Join(", ", isolates)}]" : null),
            ];
            var onOneLine = kind == DraftKind.Equipment;
            writer.Entry(1, entry.Name, onOneLine ? YamlText.Map(keys) : "", table.Leftovers(entry.Row));
            keys.FindAll(key => !onOneLine && key.Yaml is not null)
                .ForEach(key => writer.Line(2, $"{key.Key}: {key.Yaml}"));
        }

        var counts = new OrderedDictionary<string, int> { [section] = entries.Count, ["areas"] = areas.Count };
        return new Draft(kind, writer.Finish(), counts, notes) { Columns = table.Uses };
    }
}
