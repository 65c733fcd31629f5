using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Studies;
using Parapet.Workspace.Analyses;

namespace Parapet.Workspace.Comparing;

/// <summary>Two versions of a study, each assessed in full, and the inputs and warnings that differ.</summary>
internal sealed record StudyComparison(
    AnalysisRun<StudyAssessment> Old,
    AnalysisRun<StudyAssessment> New,
    IReadOnlyList<InputChange> Inputs
)
{
    public IReadOnlyList<Warning> WarningsRaised => Only(New.Notes, Old.Notes);

    public IReadOnlyList<Warning> WarningsCleared => Only(Old.Notes, New.Notes);

    /// <summary>What the two versions have in common is solved once.</summary>
    public static StudyComparison Between(OpenStudy old, OpenStudy @new, AnalysisContext context)
    {
        var shared = context with { Cache = context.Cache ?? old.Cache ?? new ResultCache() };
        var before = old.Assess(shared.About("the old version"));
        var after = @new.Assess(shared.About("the new version"));
        return new StudyComparison(before, after, InputChange.Between(old, @new));
    }

    // A warning's message holds figures, so one that only restates them is the same warning.
    private static List<Warning> Only(Notes these, Notes notThose) =>
        [.. these.Warnings.ExceptBy(notThose.Warnings.Select(TopicOf), TopicOf)];

    private static Warning TopicOf(Warning warning) => new(warning.Code, warning.Subject, Message: "");
}
