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

    /// <summary>
    /// The problems in the draft itself, when it is read together with the other files of its folder.
    /// </summary>
    public static IReadOnlyList<Problem> Of(string yaml, IReadOnlyList<InputFile> neighbours)
    {
        var files = neighbours
            .Append(InputFile.FromText(DraftName, yaml))
            .ToDictionary(file => Path.GetFileName(file.Name), file => file.Bytes);
        try
        {
            StudyReader.Read(StudyFiles.InMemory("draft", files), new Notes());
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

    /// <summary>The draft with a warning, and a comment at its end, for each problem.</summary>
    public static Draft Report(Draft draft, IReadOnlyList<Problem> problems)
    {
        var comments = new List<string>();
        foreach (var (place, message) in problems)
        {
            var subject = place.Line > 0 ? FormattableString.Invariant($"line {place.Line} of the draft") : "the draft";
            var warning = $"The study will be refused until this is mended: {message.Replace(DraftName, "line")}.";
            draft.Notes.Warn("draft-incomplete", subject, warning);
            comments.Add($"# CHECK {subject}: {YamlText.OneLine(warning)}\n");
        }

        return draft with
        {
            Yaml = draft.Yaml + string.Concat(comments),
        };
    }
}
