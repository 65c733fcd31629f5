using Parapet.Core.Findings;
using Parapet.Formats.Dexpi;
using Parapet.Formats.Drafts;
using Parapet.Formats.Json;
using Parapet.Reports.Documents;
using Parapet.Workspace.Imports;

namespace Parapet.Reports.Imports;

/// <summary>What an import read, assumed, checked and changed.</summary>
internal static class ImportReport
{
    private const int MostChanges = 50;
    private const int MostSubjects = 20;

    // What could make a result wrong comes first, and what was only left out or renamed comes last.
    private static readonly OrderedDictionary<string, string> Titles = new()
    {
        ["draft-incomplete"] = "To mend before the study opens",
        ["import-conflict"] = "Changed both in the sheet and by hand",
        ["result-differs"] = "Results of the sheet that differ from ours",
        ["subsystem-missing"] = "Functions that lack a subsystem",
        ["may-share-loop"] = "Layers that may not be independent",
        ["scenarios-alike"] = "Scenarios that may be one",
        ["no-failure-data"] = "Equipment that would never fail",
        ["no-status"] = "Permits without a status",
        ["unknown-value"] = "Values that the sheet does not know",
        ["assumed-value"] = "Values that were assumed",
        ["rows-disagree"] = "Rows that disagree",
        ["new-area"] = "Areas that the study does not know",
        ["assumed-time"] = "Times that were assumed",
        ["differs-from-sheet"] = "Edits by hand that were kept",
        ["not-recomputed"] = "Results that were not checked",
        ["known-deviation"] = "Equipment that is failed",
        ["hidden-rows"] = "Hidden rows",
        ["assumed-encoding"] = "The encoding",
        ["not-mapped"] = "Left out",
    };

    public static ResultDocument ToJson(ImportResult result, string target)
    {
        var draft = result.Draft;
        var import = new
        {
            draft.Kind,
            Study = target,
            draft.Counts,
            draft.Columns,
            result.Recomputed,
            result.Changes,
        };
        return new ResultDocument([new ResultSection("import", import)], draft.Notes);
    }

    public static IEnumerable<Block> Blocks(ImportResult result, string target)
    {
        var draft = result.Draft;
        var counts = draft.Counts.Select(section => FormattableString.Invariant($"{section.Key}: {section.Value}"));
        yield return new Paragraph(
            $"{(result.Changes is null ? "Wrote" : "Updated")} {target} ({string.Join(", ", counts)})."
        );
        if (draft.Columns.Count > 0)
        {
            yield return new Table(
                "Columns",
                ["Column", "Header", "Read as"],
                draft.Columns.Select(use => new Cell[] { use.Column, use.Header, use.ReadAs ?? "not read" }),
                "To correct one, use --column KEY=HEADER, or edit the file that --save-mapping writes."
            );
        }

        if (result.Changes is { } changes)
        {
            yield return Changes(changes);
        }

        if (result.Recomputed.Count > 0)
        {
            yield return Recomputed(result.Recomputed);
        }

        if (draft.Notes.Assumptions.Count > 0)
        {
            yield return new Section("Assumed", [Outline.Of(draft.Notes.Assumptions)]);
        }

        if (draft.Notes.Warnings.Count > 0)
        {
            // A drawing's warnings are in the order of their seriousness already.
            var kinds = draft.Notes.Warnings.GroupBy(warning => warning.Code);
            var ordered = kinds.OrderBy(kind => draft.Kind == DraftKind.Drawing ? 0 : RankOf(kind.Key));
            yield return new Section(
                $"To check: {Words.Count(draft.Notes.Warnings.Count, "warning")}",
                [.. ordered.Select(kind => OfOneKind(kind, draft.Kind))]
            );
        }
    }

    private static int RankOf(string code) => Titles.IndexOf(code);

    // A list of a thousand rows may have the same thing to say of each.
    private static Section OfOneKind(IGrouping<string, Warning> kind, DraftKind input)
    {
        var lines = new List<string>();
        foreach (var same in kind.GroupBy(warning => warning.Message))
        {
            lines.Add($"{Words.FirstFew(same.Select(warning => warning.Subject), MostSubjects)}: {same.Key}");
        }

        var title =
            input == DraftKind.Drawing ? DrawingWarning.TitleOf(kind.Key) : Titles.GetValueOrDefault(kind.Key, "Other");
        return new Section($"{title} ({kind.Count()}) [{kind.Key}]", [Outline.Of(lines)]);
    }

    private static Block Changes(IReadOnlyList<RevisedValue> changes)
    {
        if (changes.Count == 0)
        {
            return new Paragraph("The sheet changes nothing in the study.");
        }

        static Cell Shown(string? yaml) => yaml is { Length: > 45 } ? yaml[..44] + "…" : yaml ?? "–";
        return new Table(
            "Changes",
            ["Change", "Key", "Before", "After"],
            changes
                .Take(MostChanges)
                .Select(change =>
                    new Cell[]
                    {
                        change.Change.ToString().ToLowerInvariant(),
                        change.Path,
                        Shown(change.Before),
                        Shown(change.After),
                    }
                ),
            changes.Count > MostChanges ? $"These are the first of {changes.Count}; the JSON has them all." : null
        );
    }

    private static Block Recomputed(IReadOnlyList<RecomputedResult> results)
    {
        var differing = results.Where(result => !result.Agrees).ToList();
        var summary =
            $"Parapet worked out the sheet's own results again: {results.Count - differing.Count} of {results.Count} "
            + "agree.";
        if (differing.Count == 0)
        {
            return new Paragraph(summary);
        }

        var rows = differing
            .Take(MostChanges)
            .Select(result =>
                new Cell[]
                {
                    result.Cell,
                    result.Subject,
                    Recomputation.NameOf(result.Measure),
                    Recomputation.Show(result.Measure, result.Sheet),
                    result.Ours is { } ours ? Recomputation.Show(result.Measure, ours) : "no data",
                }
            );
        return new Table("Results that differ", ["Cell", "Of", "Result", "Sheet", "Parapet"], rows, summary);
    }
}
