using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Formats.Studies;
using Parapet.Reports.Documents;
using Parapet.Reports.Rendering;
using Parapet.Reports.Studies;
using Parapet.Workspace;

namespace Parapet.Reports;

/// <summary>The assessment of a whole study: what <c>parapet assess</c> gives, for use from a program.</summary>
public sealed class StudyResults
{
    private readonly Outcome outcome;

    private StudyResults(Outcome outcome) => this.outcome = outcome;

    /// <summary>The key number and the verdict of each device, function, hazard and permit.</summary>
    public IReadOnlyList<Headline> Headlines => outcome.Headlines;

    /// <summary>What a reader must know before trusting the numbers. Show these wherever you show a result.</summary>
    public IReadOnlyList<Warning> Warnings => outcome.Notes.Warnings;

    /// <summary>The defaults and approximations that were used, each with the way that it errs.</summary>
    public IReadOnlyList<string> Assumptions => outcome.Notes.Assumptions;

    /// <summary>Reads and assesses a study.</summary>
    /// <param name="path">A YAML file, or a folder of them.</param>
    /// <param name="settings">Changes for this run, each as <c>path.to.key=value</c>, like <c>--set</c>.</param>
    /// <exception cref="InputException">The study cannot be read, or something in it is wrong.</exception>
    /// <exception cref="LimitException">It is over a stated limit of size, time or memory.</exception>
    public static StudyResults Assess(string path, params IEnumerable<string> settings)
    {
        var study = OpenStudy.ForOneRun(StudyFiles.OnDisk(path), [.. settings.Select(Setting.Parse)]);
        return new(StudyReport.Of(study.Assess(AnalysisContext.Default, Depth.Report)));
    }

    /// <summary>Writes every result as UTF-8 JSON, with the keys of <c>--json</c>. The stream stays open.</summary>
    public void WriteJson(Stream stream) => outcome.ToJson().Write(stream);

    /// <summary>Writes the report as one HTML file. The stream stays open.</summary>
    public void WriteHtml(Stream stream) => HtmlReport.Write(outcome.ToReport(), stream);

    /// <summary>Writes the report's tables as an XLSX workbook. The stream stays open.</summary>
    public void WriteWorkbook(Stream stream) => WorkbookReport.Write(outcome.ToReport(), stream);
}
