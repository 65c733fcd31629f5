using System.Text.RegularExpressions;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;

namespace Parapet.Core.Tests.Plants;

/// <summary>
/// Each plant begins with the scenarios that a review would expect, model-labelled. "Found": some cut set lies within
/// these failures. "Spared": none does.
/// </summary>
public partial class ReviewedPlantTests
{
    [Theory]
    [InlineData("batch-reactor")]
    [InlineData("boiler-feed")]
    [InlineData("recycle-reactor")]
    [InlineData("stripper")]
    [InlineData("three-phase")]
    public void Synthesis_finds_what_a_review_expects_and_spares_the_rest(string name)
    {
        var yaml = File.ReadAllText(Repository.PathOf($"tests/Parapet.Core.Tests/Plants/Reviews/{name}.yaml"));
        var options = new SynthesisOptions(CutSets: int.MaxValue);
        var results = PlantAssessment.Run(new Case(yaml).Plant, new Notes(), AnalysisContext.Default, options).Results;
        var scenarios = Scenario().Matches(yaml);

        bool IsWrong(Match scenario)
        {
            var failures = scenario.Groups[3].Value.Split(", ");
            var isFound = results[scenario.Groups[1].Value].CutSets.Any(set => !set.Events.Except(failures).Any());
            return isFound != (scenario.Groups[2].Value == "found");
        }

        var wrong = scenarios.Where(IsWrong).Select(scenario => scenario.Value).ToList();
        Assert.NotEmpty(scenarios);
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [GeneratedRegex(@"^# (\S+) (found|spared): ([^\r\n]+)", RegexOptions.Multiline)]
    private static partial Regex Scenario();
}
