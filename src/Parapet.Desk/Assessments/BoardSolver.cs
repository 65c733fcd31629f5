using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Boards;
using Parapet.Desk.Studies;
using Parapet.Workspace.Permits;

namespace Parapet.Desk.Assessments;

/// <summary>
/// Puts a board's questions to the workspace. Only an <see cref="AssessmentJob"/> may ask those that solve.
/// </summary>
internal sealed class BoardSolver(Board board, LoadedStudy study)
{
    private const int SensitivitiesShown = 2;

    private readonly SiteAnalysis analysis = new(study.Study, board.Site);

    public SiteIndex Index => analysis.Index;

    /// <summary>
    /// What an assessment reads of the site, beside the study and the permit itself. It solves nothing.
    /// </summary>
    public PermitInputs InputsOf(Permit permit) => analysis.InputsOf(permit);

    /// <summary>The minimums that released work and deviations breach in some hours. It solves nothing.</summary>
    public IReadOnlyList<Breach> BreachesDuring(Period hours) => analysis.BreachesDuring(hours);

    /// <summary>The assessment of a permit, which need not be on the board, with all that it rests on.</summary>
    public BoardAssessment Assess(Permit permit, CancellationToken stop)
    {
        var notes = new Notes();
        var result = analysis.Assess(permit, notes, study.ContextWith(stop));
        var read = InputsOf(permit);
        var ids = read.Permits.ToHashSet();
        var tags = read.Tags.ToHashSet();

        // The inputs are part of a decision's fingerprint, which a permit for another day should not change.
        var affected = board.Site.Permits.Where(one => result.Affects.GetValueOrDefault(one.Id) is { Touched: true });
        List<Permit> works = [permit, .. affected];
        var others = board.Site.Permits.Where(other => other.Id != permit.Id && ids.Contains(other.Id));
        var inputs = new AssessmentInputs(
            [.. others.Where(other => other.HoldsIsolations && works.Exists(work => IsDuring(other, work)))],
            [.. board.Items.Where(item => tags.Contains(item.Tag))]
        );
        return new BoardAssessment(board.StudyVersion, result, notes.Warnings, notes.Assumptions, inputs);
    }

    public IReadOnlyList<Remedy> Remedies(Permit permit, DateTimeOffset notBefore, CancellationToken stop) =>
        analysis.Remedies(permit, notBefore, study.ContextWith(stop));

    public PermitResult Try(Permit permit, Remedy remedy, CancellationToken stop) =>
        analysis.Try(permit, remedy, study.ContextWith(stop));

    public ChartCases Charts(Permit permit, CancellationToken stop) =>
        new(
            analysis.WhatIfs(permit, study.ContextWith(stop)),
            analysis.Sensitivities(permit, SensitivitiesShown, study.ContextWith(stop))
        );

    private static bool IsDuring(Permit other, Permit work) =>
        other.Overlaps(work.From, work.To)
        || other.Isolates.Any(isolation => isolation.SpanUnder(other).Overlaps(work.From, work.To));
}
