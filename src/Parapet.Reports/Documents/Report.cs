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
            const int mostNamed = 8;
            var judged = Headlines.Where(line => line.IsJudged).GroupBy(line => $"{line.Kind} {line.Subject}").ToList();
            var missed = judged.Where(lines => lines.Any(line => line.Missed)).Select(lines => lines.Key).ToList();
            var warnings = Notes.Warnings.Count switch
            {
                0 => "",
                1 => "Read the warning.",
                var count => $"Read the {count} warnings.",
            };
            if (missed.Count == 0)
            {
                var tone = Notes.Warnings.Count == 0 ? Tone.Good : Tone.Caution;
                return judged.Count == 0 ? null : new Callout(tone, "Every stated target and limit is met", warnings);
            }

            return new Callout(
                Tone.Bad,
                "A target or limit is not shown to be met",
                $"See {Words.FirstFew(missed, mostNamed)}. {warnings}".TrimEnd()
            );
        }
    }

    public Table WarningTable()
    {
        var anchors = Headlines
            .DistinctBy(line => line.Subject)
            .ToDictionary(line => line.Subject, line => Anchor.Of(line.Kind, line.Subject));
        Cell About(string subject) => new Cell(subject).LinkedTo(anchors.GetValueOrDefault(subject));
        return new(
            "Warnings",
            ["About", "Warning", "Code"],
            Notes.Warnings.Select(each => new[] { About(each.Subject), each.Message, each.Code })
        );
    }

    /// <summary>What somebody needs to repeat the run.</summary>
    public IEnumerable<Block> Provenance()
    {
        if (Inputs.Count > 0)
        {
            // Folders are left out, unless they tell two files apart.
            var names = Inputs.ToLookup(file => Path.GetFileName(file.Name));
            string Shown(InputFile file) =>
                names[Path.GetFileName(file.Name)].Count() > 1 ? file.Name : Path.GetFileName(file.Name);
            yield return new Table(
                "Input files",
                ["File", "Bytes", "SHA-256"],
                Inputs.Select(file => new Cell[] { Shown(file), Cell.Count(file.Bytes.Length), file.Sha256 })
            );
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
}
