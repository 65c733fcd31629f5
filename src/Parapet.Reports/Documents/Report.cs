using System.Reflection;
using Parapet.Core.Findings;
using Parapet.Formats.Text;

namespace Parapet.Reports.Documents;

/// <summary>One area's part of a report.</summary>
/// <param name="Title">Such as "Safety functions".</param>
/// <param name="Summary">The verdicts: what the terminal shows, and what the report leads with.</param>
/// <param name="Details">Charts, inputs and everything else. It is built only when it is shown.</param>
/// <param name="Methods">How the numbers were found, with the sources.</param>
internal sealed record Chapter(
    string Title,
    IReadOnlyList<Block> Summary,
    Func<IEnumerable<Block>> Details,
    IReadOnlyList<Block> Methods
)
{
    /// <summary>
    /// Whether it gives no verdict, so that in a page its summary stands with its details and not before the warnings.
    /// </summary>
    public bool IsBackground { get; init; }
}

/// <summary>Everything that one run has to say, ready to render.</summary>
internal sealed record Report(
    string Title,
    IReadOnlyList<Chapter> Chapters,
    IReadOnlyList<Headline> Headlines,
    Notes Notes
)
{
    public const string Disclaimer =
        "Parapet is not certified. A competent person must check these results before anyone relies on them.";

    private const int MostNamed = 8;

    public static string Version =>
        typeof(Report).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "";

    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    /// <summary>The changes that the command line made to the study.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>The verdict on the whole run; null if it has no target or limit.</summary>
    public Callout? Verdict
    {
        get
        {
            var warnings = Notes.Warnings.Count switch
            {
                0 => "",
                1 => "Read the warning.",
                var count => $"Read the {count} warnings.",
            };
            var missed = MissedSubjects();
            if (missed.Count > 0)
            {
                return new Callout(
                    Tone.Bad,
                    "A target or limit is not shown to be met",
                    $"See {Words.FirstFew(missed, MostNamed)}. {warnings}".TrimEnd()
                );
            }

            if (!Headlines.Any(line => line.IsJudged))
            {
                return null;
            }

            var tone = Notes.Warnings.Count == 0 ? Tone.Good : Tone.Caution;
            return new Callout(tone, "Every stated target and limit is met", warnings);
        }
    }

    public Table WarningTable()
    {
        var anchors = new Dictionary<string, string>();
        foreach (var line in Headlines)
        {
            anchors.TryAdd(line.Subject, Anchor.Of(line.Kind, line.Subject));
        }

        var rows = new List<Cell[]>();
        foreach (var warning in Notes.Warnings)
        {
            var about = new Cell(warning.Subject).LinkedTo(anchors.GetValueOrDefault(warning.Subject));
            rows.Add([about, warning.Message, warning.Code, Cell.Source(warning.Place)]);
        }

        return new Table("Warnings", ["About", "Warning", "Code", "Source"], rows);
    }

    /// <summary>Every key number with its limit and its verdict.</summary>
    public Table HeadlineTable()
    {
        var rows = new List<Cell[]>();
        foreach (var line in Headlines)
        {
            var value = HeadlineCells.Number(line.Value);
            rows.Add([
                line.Kind,
                line.Subject,
                line.Measure,
                value,
                HeadlineCells.Number(line.Limit),
                HeadlineCells.Verdict(line),
            ]);
        }

        return new Table("Summary", ["Kind", "Subject", "Measure", "Value", "Limit", "Verdict"], rows);
    }

    /// <summary>The verdict and the warnings first, then the detail, then how it was found.</summary>
    public IEnumerable<Section> Parts()
    {
        List<Block> summary = Verdict is { } verdict ? [verdict] : [];
        foreach (var chapter in Chapters.Where(chapter => !chapter.IsBackground))
        {
            summary.AddRange(chapter.Summary);
        }

        yield return new Section("Summary", summary);
        if (Notes.Warnings.Count > 0)
        {
            yield return new Section("Warnings", [WarningTable() with { Title = "" }]);
        }

        foreach (var chapter in Chapters)
        {
            var lead = chapter.IsBackground ? chapter.Summary : [];
            yield return new Section(chapter.Title, [.. lead, .. chapter.Details()]);
        }

        if (Notes.Assumptions.Count > 0)
        {
            yield return new Section("Assumptions", [Outline.Of(Notes.Assumptions)]);
        }

        yield return new Section("Methods", [.. Methods()]);
        yield return new Section("Inputs", [.. Provenance()]);
    }

    /// <summary>A section for each chapter that says how its numbers were found.</summary>
    public IEnumerable<Section> Methods()
    {
        foreach (var chapter in Chapters)
        {
            if (chapter.Methods.Count > 0)
            {
                yield return new Section(chapter.Title, chapter.Methods);
            }
        }
    }

    /// <summary>What somebody needs to repeat the run.</summary>
    public IEnumerable<Block> Provenance()
    {
        if (Inputs.Count > 0)
        {
            yield return InputTable();
        }

        if (Settings.Count > 0)
        {
            yield return new Table(
                "Changes made for this run",
                ["Setting"],
                Settings.Select(setting => new Cell[] { setting })
            );
        }

        yield return new Paragraph($"Made by Parapet {Version}. {Disclaimer}");
    }

    private List<string> MissedSubjects()
    {
        var judged = new OrderedDictionary<string, bool>();
        foreach (var line in Headlines.Where(line => line.IsJudged))
        {
            var subject = $"{line.Kind} {line.Subject}";
            judged[subject] = judged.GetValueOrDefault(subject) || line.Missed;
        }

        return [.. judged.Keys.Where(subject => judged[subject])];
    }

    // Folders are left out, unless they tell two files apart.
    private Table InputTable()
    {
        var byName = Inputs.ToLookup(file => Path.GetFileName(file.Name));
        var rows = new List<Cell[]>();
        foreach (var file in Inputs)
        {
            var name = Path.GetFileName(file.Name);
            rows.Add([byName[name].Count() > 1 ? file.Name : name, Cell.Count(file.Bytes.Length), file.Sha256]);
        }

        return new Table("Input files", ["File", "Bytes", "SHA-256"], rows);
    }
}
