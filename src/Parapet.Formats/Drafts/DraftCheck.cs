using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;

namespace Parapet.Formats.Drafts;

/// <summary>
/// Reads a draft back as a study, so that the user hears now of anything that <c>parapet check</c> would refuse.
/// </summary>
internal static class DraftCheck
{
    // Files merge in the order of their names, and a duplicate is reported in the later one.
    private const string DraftName = "\uffff.yaml";

    private const string ReadBack = "# CHECK, as read back: ";

    /// <summary>
    /// The problems in the draft itself, when it is read together with the other files of its folder.
    /// </summary>
    public static IReadOnlyList<Problem> Of(
        string yaml,
        IReadOnlyList<InputFile> neighbours,
        IReadOnlyList<InputFile>? referenced = null
    )
    {
        try
        {
            StudyReader.Read(Together(yaml, neighbours, referenced ?? []), new Notes());
            return [];
        }
        catch (InputException refusal)
        {
            return [.. refusal.Problems.Where(problem => problem.Place.File == DraftName)];
        }
        catch (LimitException limit)
        {
            return [new Problem(default, limit.Message.Replace(DraftName, "the draft"))];
        }
    }

    /// <summary>
    /// The study that the draft would make with the YAML files of its folder, and the files that they name.
    /// </summary>
    public static StudyFiles Together(
        string yaml,
        IReadOnlyList<InputFile> neighbours,
        IReadOnlyList<InputFile> referenced
    )
    {
        var files = referenced.ToDictionary(file => file.Name, file => file.Bytes);
        foreach (var file in neighbours.Append(InputFile.FromText(DraftName, yaml)))
        {
            files[Path.GetFileName(file.Name)] = file.Bytes;
        }

        return StudyFiles.InMemory("draft", files);
    }

    /// <summary>A comment for the end of a draft, on what was found in reading it back.</summary>
    public static string Comment(Warning warning) =>
        $"{ReadBack}{YamlText.OneLine($"{warning.Subject}: {warning.Message}")}\n";

    /// <summary>Whether a line of a draft is such a comment, which the next import writes anew.</summary>
    public static bool IsReport(string line) => line.StartsWith(ReadBack, StringComparison.Ordinal);

    /// <summary>The draft with a warning, and a comment at its end, for each problem.</summary>
    public static Draft Report(Draft draft, IReadOnlyList<Problem> problems)
    {
        var comments = new List<string>();
        foreach (var (place, message) in problems)
        {
            var subject = place.Line > 0 ? FormattableString.Invariant($"line {place.Line} of the draft") : "the draft";
            var warning = $"The study will be refused until this is mended: {message.Replace(DraftName, "line")}.";
            draft.Notes.Warn("draft-incomplete", subject, warning);
            comments.Add(Comment(new Warning("draft-incomplete", subject, warning)));
        }

        return draft with
        {
            Yaml = draft.Yaml + string.Concat(comments),
        };
    }
}
