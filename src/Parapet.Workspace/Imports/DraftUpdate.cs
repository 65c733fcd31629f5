using System.Text;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;
using Parapet.Formats.Yaml;
using Parapet.Workspace.Edits;

namespace Parapet.Workspace.Imports;

/// <summary>The text of a study file after a revised sheet was imported into it, and what that changed.</summary>
internal sealed record DraftUpdate(string Yaml, IReadOnlyList<RevisedValue> Changes)
{
    private const string UpdateMark = "# CHECK SINCE THE UPDATE, ";

    /// <param name="existing">The file as it stands.</param>
    /// <param name="record">What the last import wrote into it.</param>
    /// <param name="revised">What the sheet gives now. Its notes take the warnings of the update.</param>
    /// <param name="source">The name of the sheet's file.</param>
    /// <param name="context">Takes the progress, and can stop the update.</param>
    public static DraftUpdate Of(
        InputFile existing,
        ImportRecord record,
        Draft revised,
        string source,
        AnalysisContext context
    )
    {
        var text = ImportRecord.Without(existing.ReadText());
        var imported = Parse(record.Yaml, existing.Name);
        var sheet = Parse(revised.Yaml, existing.Name);
        RefuseOtherList(existing, record, revised, source, imported, sheet);
        var merge = new RevisionMerge(revised.Notes);
        merge.Merge(imported, Parse(text, existing.Name), sheet);
        if (text == ImportRecord.Without(record.Yaml))
        {
            return new DraftUpdate(revised.Yaml, merge.Changes);
        }

        var kept = text.Split('\n').Where(line => !line.StartsWith(UpdateMark, StringComparison.Ordinal));
        var editor = new StudyEditor(StudyFiles.FromText(string.Join('\n', kept).TrimEnd() + "\n"));
        foreach (var (i, edit) in merge.Edits.Index())
        {
            context.ThrowIfCancelled();
            context.Report($"change {i + 1} of {merge.Edits.Count}");
            editor.Make(edit);
        }

        var updated = editor.Files.OpenYaml()[0].ReadText().TrimEnd() + "\n";
        return new DraftUpdate(updated + NewWarnings(updated, revised.Notes), merge.Changes);
    }

    private static Node Parse(string yaml, string file)
    {
        var problems = new Problems();
        var documents = YamlReader.ReadDocuments(yaml, file, problems);
        problems.ThrowIfAny();
        return documents is [{ Kind: NodeKind.Map } root]
            ? root
            : throw new InputException(
                new Place(file),
                "an import can update only a file with one YAML document; move the others to a file of their own"
            );
    }

    // Another list, imported into this file by mistake, would take everything out of it.
    private static void RefuseOtherList(
        InputFile existing,
        ImportRecord record,
        Draft revised,
        string source,
        Node imported,
        Node sheet
    )
    {
        var section = record.Kind.ToString().ToLowerInvariant();
        var sharesEntry = imported.EntriesOf(section).Any(entry => sheet[section]?[entry.Key] is not null);
        if (record.Kind != revised.Kind || (!sharesEntry && record.Source != source))
        {
            throw new InputException(
                new Place(existing.Name),
                $"it holds the {section} of {record.Source}, and {source} has none of them; name another file, or add "
                    + "--force to replace it and lose its edits"
            );
        }
    }

    // The comments of the last import stay where they are, since the user may have answered them there.
    private static string NewWarnings(string yaml, Notes notes)
    {
        static string Bare(string text) => string.Concat(text.Where(c => c != '#' && !char.IsWhiteSpace(c)));
        var written = Bare(yaml);
        var comments = new StringBuilder();
        foreach (
            var same in notes
                .Warnings.GroupBy(warning => warning.Message)
                .Where(same => !written.Contains(Bare(same.Key), StringComparison.Ordinal))
        )
        {
            var subjects = Words.List(same.Select(warning => warning.Subject));
            comments.Append(UpdateMark).Append(YamlText.OneLine($"{subjects}: {same.Key}")).Append('\n');
        }

        return comments.Length == 0 ? "" : "\n" + comments;
    }
}
