using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Scenarios.Model;

namespace Parapet.Core.Scenarios.Analysis;

/// <summary>Assesses a study's scenarios, each of which is remembered by its content.</summary>
internal static class ScenarioAnalysis
{
    /// <param name="register">The scenarios.</param>
    /// <param name="plant">The plant's hazards; needed only if a scenario follows from one.</param>
    /// <param name="notes">Takes the warnings and assumptions.</param>
    /// <param name="context">The run.</param>
    public static ScenarioAssessment Run(
        ScenarioRegister register,
        PlantAssessment? plant,
        Notes notes,
        AnalysisContext context
    )
    {
        var layers = new LayerSolver(context);
        var hazards = new Cache<string, HazardSource>();
        var solved = InOrder.Map(register.Scenarios, context, notes, Assess);
        var results = new OrderedDictionary<string, ScenarioResult>(solved.Length);
        foreach (var result in solved)
        {
            results[result.Scenario.Name] = result;
        }

        return new ScenarioAssessment(register, results);

        ScenarioResult Assess(HazardScenario scenario, Notes ownNotes)
        {
            context.Report($"scenario {scenario.Name}");
            var hazard = scenario.Hazard is { } name ? hazards.GetOrAdd(name, SourceOf) : null;
            return context.Remember("scenario", [scenario, hazard], ownNotes, kept =>
                ScenarioSolver.Solve(scenario, hazard, layers, kept)
            );
        }

        HazardSource SourceOf(string hazard)
        {
            ArgumentNullException.ThrowIfNull(plant);
            return HazardSource.Of(plant.Results[hazard], plant.Plant);
        }
    }
}
