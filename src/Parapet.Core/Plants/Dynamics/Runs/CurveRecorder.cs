using Parapet.Core.Plants.Dynamics.Equations;

namespace Parapet.Core.Plants.Dynamics.Runs;

/// <summary>Keeps the readings of some variables at every step of a run.</summary>
internal sealed class CurveRecorder(IReadOnlyList<Probe> probes) : IRunObserver
{
    /// <summary>In seconds.</summary>
    public List<double> Times { get; } = [];

    public List<double>[] Readings { get; } = [.. probes.Select(_ => new List<double>())];

    public void See(double time, ReadOnlySpan<double> state, PlantEquations equations)
    {
        Times.Add(time);
        for (var i = 0; i < probes.Count; i++)
        {
            Readings[i].Add(equations.Read(probes[i]));
        }
    }
}
