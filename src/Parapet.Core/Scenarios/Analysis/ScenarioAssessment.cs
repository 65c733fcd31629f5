using Parapet.Core.Findings;
using Parapet.Core.Scenarios.Model;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>The frequencies and verdicts of a study's scenarios.</summary>
/// <param name="Register">What was assessed.</param>
/// <param name="Results">By the scenario's name, in the study's order.</param>
internal sealed record ScenarioAssessment(
    ScenarioRegister Register,
    IReadOnlyDictionary<string, ScenarioResult> Results
)
{
    public IReadOnlyList<Headline> Headlines => [.. Results.Values.Select(result => result.Headline)];
}
