using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Quantification;
using Parapet.Core.Quantities;
using Parapet.Formats.Studies;

namespace Parapet.Core.Tests.Plants.Dynamics;

/// <summary>A sized plant from the studies that the validation page runs, with some changes.</summary>
internal sealed record Sized(string Yaml, params string[] Settings)
{
    public Plant Plant =>
        StudyReader
            .Read(StudyFiles.FromText(Yaml), new Notes(), [.. Settings.Select(each => Setting.Parse($"plant.{each}"))])
            .Plant;

    public static Sized Named(string name) =>
        new(File.ReadAllText(Repository.PathOf($"src/Parapet.Cli/Validation/Studies/{name}.yaml")));

    public Sized With(params string[] settings) => this with { Settings = [.. Settings, .. settings] };

    public SimulationResult After(string time, params string[] failures) =>
        PlantSimulation.Run(
            Plant,
            [.. failures.Select(EventName.Parse)],
            Duration.Parse(time),
            new Notes(),
            AnalysisContext.Default,
            Depth.Results
        );

    public HazardResult Synthesised(string hazard, AnalysisContext context = null, Notes notes = null) =>
        PlantAssessment
            .Run(Plant, notes ?? new Notes(), context ?? AnalysisContext.Default, new SynthesisOptions(CutSets: 10_000))
            .Results[hazard];
}
