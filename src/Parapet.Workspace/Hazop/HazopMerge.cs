using Parapet.Core.Findings;
using Parapet.Core.Scenarios.Model;
using Parapet.Formats.Drafts;
using Parapet.Formats.Scenarios;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;
using Parapet.Workspace.Edits;

namespace Parapet.Workspace.Hazop;

/// <summary>A study with the team's words from a HAZOP sheet.</summary>
/// <param name="Study">The new version. It is not yet on disk.</param>
/// <param name="RowsChanged">How many rows brought something new.</param>
internal sealed record HazopMerge(OpenStudy Study, int RowsChanged)
{
    /// <summary>
    /// Takes what was edited in the sheet, and keeps what was edited in the study since the sheet was written. Where
    /// both were, both are kept.
    /// </summary>
    /// <exception cref="InputException">The study or the sheet is wrong. Nothing has changed.</exception>
    public static HazopMerge Of(OpenStudy study, InputFile sheet, Notes notes)
    {
        var known = study.Study.Scenarios.HazopRecords.ToDictionary(record => record.Id);
        var edits = new List<StudyEdit>();
        var rowsChanged = 0;
        foreach (var row in HazopSheet.Read(sheet))
        {
            var old = known.GetValueOrDefault(row.Record.Id);
            var merged = Merge(old ?? new HazopRecord(row.Record.Id), row, notes);
            var before = edits.Count;
            edits.AddRange(old is null ? Additions(merged) : Changes(old, merged));
            rowsChanged += edits.Count > before ? 1 : 0;
        }

        var edited = edits.Count == 0 ? study : study.Apply(edits);
        edited.Check();
        return new HazopMerge(edited, rowsChanged);
    }

    private static HazopRecord Merge(HazopRecord old, ReturnedRow row, Notes notes)
    {
        var returned = row.Record;
        var isEditedInSheet = returned.TextMark != row.TextMark && returned.TextMark != old.TextMark;
        var text = isEditedInSheet ? returned : old;
        if (isEditedInSheet && old.TextMark != row.TextMark)
        {
            notes.Warn(
                "hazop-edited-twice",
                old.Id,
                "It was edited both in the sheet and, since the sheet was written, in the study. Both texts are kept.",
                returned.Place
            );
            text = old with
            {
                Remarks = Both(old.Remarks, returned.Remarks),
                Ruling = Both(old.Ruling, returned.Ruling),
                Actions = [.. old.Actions.Union(returned.Actions)],
            };
        }

        // The mark is the sheet's, so a review of a row that has moved since does not count for the new one.
        var isFirstRuling = old.Reviewed is null && isEditedInSheet && returned.Ruling is not null;
        var reviewed = row.IsReviewed switch
        {
            true => row.RowMark,
            false => null,
            null => isFirstRuling ? row.RowMark : old.Reviewed,
        };
        return text with { Reviewed = reviewed };
    }

    private static string? Both(string? first, string? second) =>
        first is null || second is null || first == second ? first ?? second : $"{first}\n{second}";

    private static OrderedDictionary<string, string?> YamlOf(HazopRecord record) =>
        new()
        {
            ["remarks"] = YamlText.Optional(record.Remarks),
            ["ruling"] = YamlText.Optional(record.Ruling),
            ["actions"] = record.Actions.Count > 0 ? YamlText.List(record.Actions) : null,
            ["reviewed"] = YamlText.Optional(record.Reviewed),
        };

    private static IEnumerable<StudyEdit> Additions(HazopRecord record)
    {
        var entries = YamlOf(record)
            .Where(entry => entry.Value is not null)
            .Select(entry => $"{entry.Key}: {entry.Value}");
        if (record.HasText || record.Reviewed is not null)
        {
            yield return new SetValue(new StudyPath("hazop", record.Id), $"{{{string.Join(", ", entries)}}}");
        }
    }

    private static IEnumerable<StudyEdit> Changes(HazopRecord old, HazopRecord merged)
    {
        var before = YamlOf(old);
        foreach (var (key, yaml) in YamlOf(merged))
        {
            var path = new StudyPath("hazop", old.Id, key);
            if (yaml != before[key])
            {
                yield return yaml is null ? new RemoveValue(path) : new SetValue(path, yaml);
            }
        }
    }
}
