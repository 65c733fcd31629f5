using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Dynamics.Runs;

namespace Parapet.Core.Plants.Dynamics;

/// <summary>What a reader must know of a simulation: its limits, its defaults, and what it left out.</summary>
internal static class SimulationNotes
{
    public const string Screening =
        "The simulation is a screening model. It does not replace relief design or a rigorous simulator.";

    public static void OfModel(SizedPlant plant, Notes notes)
    {
        notes.Assume(Screening);
        foreach (var (hazard, reason) in plant.Instruments.LeftOut)
        {
            notes.Warn("hazard-not-simulated", hazard, $"It is not simulated, because {reason}.");
        }

        foreach (var loop in plant.Instruments.Unfollowed)
        {
            notes.Warn(
                "loop-not-simulated",
                loop,
                "The model cannot follow all that it measures and moves, so no run can show that a hazard is safe. "
                    + "Size the units that it works on."
            );
        }

        NoteDefaults(plant, notes);
    }

    public static void OfRun(JudgedRun judged, Notes notes)
    {
        foreach (
            var vessel in judged.Watch.VesselsThatRanDry.Where(vessel =>
                judged.Run.Conditions.Nodes[vessel.Index].IsInFire
            )
        )
        {
            notes.Warn(
                "wall-not-judged",
                vessel.Tag,
                "It runs dry in the fire, and the model then stops heating it. A dry wall may fail below the set "
                    + "pressure."
            );
        }

        if (judged.Run.HasFailed)
        {
            var hours = Words.Number(judged.Run.Time / PlantSimulation.SecondsPerHour);
            notes.Warn("run-failed", "plant", $"The run failed after {hours} h. Nothing is known of what comes later.");
        }
    }

    private static void NoteDefaults(SizedPlant plant, Notes notes)
    {
        var network = plant.Network;
        var sizes = plant.Sizes;
        void Note(IEnumerable<string> tags, string sentence)
        {
            if (tags.Distinct().ToList() is { Count: > 0 } named)
            {
                notes.Assume($"{Words.FirstFew(named)}: {sentence}");
            }
        }

        Note(
            network
                .Controls.Select(control => control.Action.Tag)
                .Where(loop => sizes.Loops[loop].ResponseTime is null),
            "control responds in 10 s, which is optimistic for a slower loop."
        );
        Note(
            network.Paths.Where(path => path.IsForced).Select(path => path.Name),
            "a feed with no pressure keeps its flow against anything, which is cautious, and never reverses, which is "
                + "not."
        );
        Note(
            plant.Units.Lines.Where(line => line.To is null && line.Pressure is null).Select(line => line.Tag),
            "an outlet with no pressure is at 0 barg, so little can come back by it."
        );
        Note(
            plant.Units.Lines.Where(line => line.From is null && line.Temperature is null).Select(line => line.Tag),
            "a feed with no temperature is at that of its unit."
        );
        Note(
            network.Valves.Where(valve => valve.HasCv && sizes.Items[valve.Tag].Xt is null).Select(valve => valve.Tag),
            "gas chokes at an xt of 0.7, which is optimistic for a valve that recovers less."
        );
        Note(
            network.Nodes.OfType<Junction>().Select(node => node.Tag),
            "a tee holds nothing, so it passes a limit at once and no trip can save it. That is cautious."
        );
        Note(
            network
                .Nodes.OfType<Holdup>()
                .Where(vessel => vessel is { Height: 0, Fluid.Liquid: not null })
                .Select(vessel => vessel.Tag),
            "with no height, its liquid gives no static head."
        );
        Note(
            network
                .Machines.Where(machine => machine.IsCompressor && sizes.Units[machine.Unit.Tag].Efficiency is null)
                .Select(machine => machine.Unit.Tag),
            "the efficiency is 75%, which is optimistic for the discharge temperature of a worse machine."
        );
        Note(
            plant.Instruments.Hazards.Select(hazard => hazard.Name).Where(name => !sizes.Limits.ContainsKey(name)),
            "the limit is 98% or 2% of level, the design temperature, or 110% of the gauge design pressure (121% in a "
                + "fire)."
        );
    }
}
