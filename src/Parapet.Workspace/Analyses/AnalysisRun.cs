using Parapet.Core.Findings;
using Parapet.Core.Studies;
using Parapet.Formats.Studies;
using Parapet.Formats.Text;

namespace Parapet.Workspace.Analyses;

/// <summary>What an analysis of a study found, with all that somebody needs to trust it and to repeat it.</summary>
/// <param name="StudyName">The study's name.</param>
/// <param name="Result">The results.</param>
/// <param name="Notes">
/// The warnings, each with its place, and the assumptions: those of reading, then of solving.
/// </param>
internal sealed record AnalysisRun<T>(string StudyName, T Result, Notes Notes)
{
    public IReadOnlyList<InputFile> Inputs { get; init; } = [];

    public IReadOnlyList<Setting> Settings { get; init; } = [];
}

/// <summary>The results of a study that may have errors.</summary>
/// <param name="Run">The results that stand; null if an error could change any of them.</param>
/// <param name="Withheld">The path of each part that has an error, or rests on one. It has no result.</param>
/// <param name="Problems">The errors.</param>
internal sealed record PartialAssessment(
    AnalysisRun<StudyAssessment>? Run,
    IReadOnlyList<string> Withheld,
    IReadOnlyList<Problem> Problems
);
