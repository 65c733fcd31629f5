using System.Text;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Formats.Dexpi;
using Parapet.Formats.Drafts;
using Parapet.Formats.Imports;
using Parapet.Formats.Lists;
using Parapet.Formats.Studies;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Workspace.Imports;

/// <summary>What an import found, and the text that its study file is to have.</summary>
/// <param name="Draft">What the input gives, with the notes of the whole import.</param>
/// <param name="Yaml">The draft, or the existing file with the input's changes.</param>
internal sealed record ImportResult(Draft Draft, string Yaml)
{
    /// <summary>How each column was read, for the user to correct; null for a drawing.</summary>
    public ImportMapping? Mapping { get; init; }

    public IReadOnlyList<RecomputedResult> Recomputed { get; init; } = [];

    /// <summary>What changed in an earlier import; null if the file is written anew.</summary>
    public IReadOnlyList<RevisedValue>? Changes { get; init; }
}

/// <summary>Drafts a study, or a part of one, from a drawing or a table. It writes nothing itself.</summary>
/// <param name="Input">The drawing or the table.</param>
/// <param name="Target">The YAML file that it is meant for. The draft is checked against the others there.</param>
internal sealed record StudyImport(InputFile Input, string Target)
{
    /// <summary>What the user says about a table.</summary>
    public ImportMapping Mapping { get; init; } = new();

    /// <summary>Whether that mapping is all that counts, and that of the last import is forgotten.</summary>
    public bool IsMappingWhole { get; init; }

    /// <summary>An instrument index, for a register that names tags without their models.</summary>
    public InputFile? Index { get; init; }

    /// <summary>Whether a file that exists is replaced, and not updated.</summary>
    public bool Replaces { get; init; }

    public ImportResult Run(AnalysisContext context)
    {
        var existing = File.Exists(Target) && !Replaces ? InputFile.Read(Target) : null;
        var record = existing is null ? null : ImportRecord.In(existing);
        if (existing is not null && (record is null || IsXml()))
        {
            throw new InputException(
                new Place(Target),
                "it exists already; name another file, or add --force to replace it and lose its edits"
            );
        }

        if (IsXml())
        {
            var drawing = DexpiImport.Read(Input);
            return new ImportResult(drawing, drawing.Yaml);
        }

        return FromTable(existing, record, context);
    }

    private ImportResult FromTable(InputFile? existing, ImportRecord? record, AnalysisContext context)
    {
        var earlier =
            record is null || IsMappingWhole
                ? new ImportMapping()
                : ImportMapping.Read(InputFile.FromText(Target, record.Mapping));
        var mapping = earlier.With(Mapping);
        var options = WithFolder(mapping.ToOptions() with { Index = Index });
        context.Report("reading the table");
        var draft = ListImport.ReadUnchecked(mapping.Decoding(Input), options);
        if (earlier.Settings.Count + earlier.Columns.Count + earlier.Units.Count > 0)
        {
            draft.Notes.Assume(
                "The options and the mapping of the last import still hold, but for those that were given now."
            );
        }

        var source = Path.GetFileName(Input.Name) + (options.Sheet is null ? "" : $" (sheet {options.Sheet})");
        var update =
            existing is null || record is null ? null : DraftUpdate.Of(existing, record, draft, source, context);
        var recomputed = Recomputation.Of(draft, Settings(draft, options), context);
        var text = new StringBuilder(
            ListImport.Checked(draft with { Yaml = update?.Yaml ?? draft.Yaml }, options).Yaml
        );
        foreach (var warning in draft.Notes.Warnings.Where(warning => warning.Code == "result-differs"))
        {
            text.Append(DraftCheck.Comment(warning));
        }

        text.Append(new ImportRecord(draft.Kind, source, mapping.ToText(), draft.Yaml).ToComments());
        var hasWindowsLines = existing is not null && existing.Bytes.AsSpan().IndexOf("\r\n"u8) >= 0;
        return new ImportResult(draft, (hasWindowsLines ? text.Replace("\n", "\r\n") : text).ToString())
        {
            Mapping = mapping.Completed(draft),
            Recomputed = recomputed,
            Changes = update?.Changes,
        };
    }

    // A worksheet is checked alone if it can be, since its own sums know nothing of the rest of the study.
    private static IEnumerable<OpenStudy> Settings(Draft draft, ListOptions options)
    {
        yield return OpenStudy.ForOneRun(StudyFiles.FromText(draft.Yaml));
        yield return OpenStudy.ForOneRun(DraftCheck.Together(draft.Yaml, options.Neighbours, options.Referenced));
    }

    private bool IsXml()
    {
        if (Workbook.Holds(Input))
        {
            return false;
        }

        return Input.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
            || Input.ReadText().AsSpan().TrimStart().StartsWith('<');
    }

    private ListOptions WithFolder(ListOptions options)
    {
        var full = Path.GetFullPath(Target);
        if (Path.GetDirectoryName(full) is not { } folder || !Directory.Exists(folder))
        {
            return options;
        }

        try
        {
            var files = StudyFiles.OnDisk(folder);
            var yaml = files.OpenYaml();

            // Reading the study opens the files that it names, even if it is then refused.
            var named = OpenStudy
                .ForOneRun(files)
                .Inputs.Where(input => !yaml.Any(file => file.Name == input.Value.Name));
            return options with
            {
                Neighbours = [.. yaml.Where(other => Path.GetFullPath(other.Name) != full)],
                Referenced = [.. named.Select(input => input.Value with { Name = input.Key })],
            };
        }
        catch (Exception error) when (error is InputException or LimitException)
        {
            // They only sharpen the warnings, and most folders have none.
            return options;
        }
    }
}
