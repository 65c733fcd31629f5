using Parapet.Core.Plants.Dynamics;
using Parapet.Core.Plants.Model;
using Parapet.Core.Quantities;

namespace Parapet.Workspace.Analyses;

internal sealed partial record StudyAnalysis
{
    public SimulationResult Simulate(Plant plant, IReadOnlyList<EventName> failures, Duration duration) =>
        PlantSimulation.Run(plant, failures, duration, Notes, Context, Depth);
}
