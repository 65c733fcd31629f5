using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Model.Sizes;

namespace Parapet.Core.Plants.Dynamics.Building;

/// <summary>
/// Finds each path's resistance from its flow and the pressures at its ends, and shares it among its valves.
/// </summary>
internal sealed class SteadyPressures(FlowNetwork network, PlantSizes sizes, Problems problems)
{
    public void Settle()
    {
        var conditions = new RunConditions(network);
        Array.Clear(conditions.Machines);
        var equations = new PlantEquations(network, conditions);
        var states = network.NormalStates();
        foreach (var path in network.Paths.Where(path => path.Orifice is null))
        {
            if (
                path.Lines.Select(line => line.Machine).FirstOrDefault(machine => machine?.IsCompressor == true) is
                { } compressor
            )
            {
                states[compressor.FlowState] = path.NormalFlow;
            }

            var unknown = path.Valves.Where(IsUnknown).ToList();
            foreach (
                var valve in unknown.Where(valve =>
                    sizes.Items[valve.Tag].Opening is null && (path.IsForced || !valve.HasCv)
                )
            )
            {
                var keys = path.IsForced ? "'opening', as its feed has no 'pressure'" : "'cv' or 'opening'";
                problems.Add(
                    sizes.Items[valve.Tag].Place,
                    $"{valve.Tag} is in a sized line, so it needs the key {keys}"
                );
            }

            if (!path.IsForced && path.NormalFlow > 0)
            {
                equations.Observe(states);
                Share(path, unknown, equations, states);
            }
        }

        problems.ThrowIfAny();
    }

    /// <summary>
    /// A control valve that lacks its Cv or its opening takes what resistance the rest of the path leaves.
    /// </summary>
    private bool IsUnknown(PathValve valve)
    {
        var size = sizes.Items[valve.Tag];
        var throttles = valve.Item.Type.Lineage.Contains("control-valve") || size.Opening is not null;
        return throttles && !valve.Item.IsClosed && (size.Cv is null || size.Opening is null);
    }

    private void Share(FlowPath path, List<PathValve> unknown, PlantEquations equations, double[] states)
    {
        var place = sizes.Lines[path.Name].Place;
        var flux = equations.Hydraulics.PerConductance(path, states).Mass;
        var ofPumps = path.Lines.Sum(line => equations.Hydraulics.ResistanceOf(line.Machine, path));
        path.NormalResistance = Math.Pow(flux / path.NormalFlow, 2);
        if (flux <= 1e-3 || path.NormalResistance <= ofPumps)
        {
            problems.Add(
                place,
                $"{path.Name}: nothing drives its flow: the pressure at its end is not below that at its start, with "
                    + "any head"
            );
            return;
        }

        // With the unknown valves taken out, what is left of the resistance is theirs, or else the pipe's.
        var full = unknown.ConvertAll(valve => valve.FullConductance);
        unknown.ForEach(valve => valve.FullConductance = double.PositiveInfinity);
        var left = path.NormalResistance - ofPumps - equations.Resistance.Of(path, reversed: false);
        if (left <= 0)
        {
            problems.Add(place, $"{path.Name}: its valves are too small for its flow; check their 'cv' and 'opening'");
            return;
        }

        path.Lines[^1].PipeResistance = unknown.Count == 0 ? left : 0;
        var conductance = Math.Sqrt(unknown.Count / left);
        foreach (var (valve, stated) in unknown.Zip(full))
        {
            valve.FullConductance = valve.HasCv ? stated : conductance / valve.NormalOpening;
            valve.NormalOpening = conductance / valve.FullConductance;
            if (valve.NormalOpening > 1 + 1e-9)
            {
                var needed = Words.Number(conductance / FlowLaws.ConductancePerCv);
                problems.Add(
                    sizes.Items[valve.Tag].Place,
                    $"{valve.Tag}: it is too small for the flow of {path.Name}, which needs a Cv of {needed}"
                );
            }
        }
    }
}
