using Parapet.Core.Scenarios.Hazop;

namespace Parapet.Core.Studies;

/// <summary>All that the documents of a study say.</summary>
/// <param name="Study">The study.</param>
/// <param name="Results">Its assessment, without its permits.</param>
/// <param name="Hazop">The draft HAZOP; null if it has no plant.</param>
/// <param name="Tests">The tests of its functions, by tag.</param>
internal sealed record DocumentContent(
    Study Study,
    StudyAssessment Results,
    HazopDraft? Hazop,
    IReadOnlyList<ItemInPlan> Tests
);
