using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;
using Parapet.Workspace.Analyses;

namespace Parapet.Reports.Deliverables;

/// <summary>The documents of one study. Each has the same cover and the same closing chapters.</summary>
internal sealed class DocumentSet(AnalysisRun<DocumentContent> run)
{
    private const int HashDigitsInFooter = 12;

    private readonly string hash = TitlePage.HashOf(run.Inputs, run.Settings.Select(setting => setting.ToString()));

    private DocumentContent Content => run.Result;

    public static string TitleOf(DocumentKind kind) =>
        kind switch
        {
            DocumentKind.Hazop => "HAZOP worksheet",
            DocumentKind.Lopa => "Layer of protection analysis",
            DocumentKind.Requirements => "Safety requirements specification",
            DocumentKind.CauseAndEffect => "Cause and effect chart",
            DocumentKind.Verification => "SIL verification",
            _ => "Proof test plan",
        };

    /// <summary>What the study lacks for a document; null if it can be made.</summary>
    public string? Lacks(DocumentKind kind)
    {
        var study = Content.Study;
        var hasFunctions = study.Functions.Count > 0;
        var hasScenarios = study.Scenarios.Scenarios.Count > 0;
        var hasRequirements = Content.Results.Requirements.ByScenario.Count + Content.Results.Lopa.Count > 0;
        var hasTrips = study.Plant?.Loops.Any(loop => loop.Kind == LoopKind.Trip) == true;
        return kind switch
        {
            DocumentKind.Hazop when !hasScenarios && study.Plant is null => "scenarios or a plant",
            DocumentKind.Lopa when !hasScenarios && !hasRequirements =>
                "scenarios, or a hazard with a trip and a limit",
            DocumentKind.Requirements when !hasFunctions && !hasRequirements => "functions, or scenarios with trips",
            DocumentKind.CauseAndEffect when !hasFunctions && !hasTrips => "functions, or a plant with trips",
            DocumentKind.Verification or DocumentKind.TestPlan when !hasFunctions => "functions",
            _ => null,
        };
    }

    public Deliverable Make(DocumentKind kind)
    {
        var block = Content.Study.TitleBlocks.GetValueOrDefault(kind) ?? new TitleBlock();
        var certificates = new Certificates(Content.Study);
        var body = kind switch
        {
            DocumentKind.Hazop => HazopDocument.Of(Content),
            DocumentKind.Lopa => LopaDocument.Of(Content),
            DocumentKind.Requirements => RequirementsDocument.Of(Content),
            DocumentKind.CauseAndEffect => CauseAndEffectDocument.Of(Content),
            DocumentKind.Verification => VerificationDocument.Of(Content, certificates),
            _ => TestPlanDocument.Of(Content),
        };
        var record = new Report(run.StudyName, [], body.Headlines, NotesFor(kind))
        {
            Inputs = run.Inputs,
            Settings = [.. run.Settings.Select(setting => setting.ToString())],
        };
        var name = block.Number ?? TitleOf(kind);
        var revision = block.Revision is null ? "no revision" : $"revision {block.Revision}";
        return new Deliverable(
            TitleOf(kind),
            run.StudyName,
            $"{name} · {revision} · inputs {hash[..HashDigitsInFooter]}",
            TitlePage.Of(block, hash, body.Status ?? record.Verdict),
            [.. Chapters(body, record, certificates)]
        );
    }

    private static IEnumerable<Section> Chapters(DocumentBody body, Report record, Certificates certificates)
    {
        yield return body.Parts[0];
        if (record.Notes.Warnings.Count > 0)
        {
            yield return new Section("Warnings", [record.WarningTable() with { Title = "" }]);
        }

        foreach (var part in body.Parts.Skip(1))
        {
            yield return part;
        }

        if (certificates.Table() is { } table)
        {
            yield return new Section("Devices and certificates", [table]);
        }

        if (record.Notes.Assumptions.Count > 0)
        {
            yield return new Section("Assumptions", [Outline.Of(record.Notes.Assumptions)]);
        }

        yield return new Section("Methods", body.Methods);
        yield return new Section("Inputs", [.. record.Provenance()]);
    }

    // A document with figures has every warning and assumption, since any may bear on them. The others name no figure
    // that the verification does not, and have the warnings that are theirs.
    private Notes NotesFor(DocumentKind kind)
    {
        var hasFigures = kind is DocumentKind.Lopa or DocumentKind.Verification or DocumentKind.Requirements;
        var notes = new Notes();
        foreach (var warning in run.Notes.Warnings)
        {
            var isOfHazop = warning.Code.StartsWith("hazop-", StringComparison.Ordinal);
            if (kind == DocumentKind.Hazop ? isOfHazop : hasFigures && !isOfHazop)
            {
                notes.Warn(warning);
            }
        }

        foreach (var sentence in hasFigures ? run.Notes.Assumptions : [])
        {
            notes.Assume(sentence);
        }

        return notes;
    }
}

/// <summary>What one document has of its own.</summary>
/// <param name="Parts">Its chapters, the summary first.</param>
/// <param name="Methods">How it was made.</param>
internal sealed record DocumentBody(IReadOnlyList<Section> Parts, IReadOnlyList<Block> Methods)
{
    /// <summary>The results that its verdict on the cover rests on.</summary>
    public IReadOnlyList<Headline> Headlines { get; init; } = [];

    /// <summary>What the cover says in place of that verdict.</summary>
    public Callout? Status { get; init; }
}
