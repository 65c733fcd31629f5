using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Dynamics.Runs;
using Parapet.Core.Plants.Model;
using Parapet.Core.Quantities;

namespace Parapet.Core.Plants.Dynamics;

/// <summary>Runs a plant at its stated sizes, after failures that the user names.</summary>
internal static class PlantSimulation
{
    public const double SecondsPerHour = 3600;

    /// <exception cref="InputException">The plant has no sizes, or a failure cannot be simulated.</exception>
    public static SimulationResult Run(
        Plant plant,
        IReadOnlyList<EventName> failures,
        Duration duration,
        Notes notes,
        AnalysisContext context,
        Depth depth
    )
    {
        var sized = plant.Sizes is null ? null : new SizedPlant(plant, plant.Sizes, Margins.Stated);
        if (sized is null || sized.Network.StateCount + sized.Network.Paths.Length == 0)
        {
            throw new InputException(
                "the plant has no sizes; give it 'fluids', its vessels a volume, level and temperature, and its lines "
                    + "their flows"
            );
        }

        context.Report("simulating");
        var injections = InjectionsOf(sized, failures);
        var result = Run(sized, injections, duration.Hours * SecondsPerHour, notes, context, depth);
        SimulationNotes.OfModel(sized, notes);
        return result with { Failures = [.. failures.Select(failure => failure.ToString())] };
    }

    public static SimulationResult Run(
        SizedPlant plant,
        IReadOnlyList<Injection> injections,
        double seconds,
        Notes notes,
        AnalysisContext context,
        Depth depth
    )
    {
        var probes = depth == Depth.Report ? ProbesOf(plant) : [];
        var recorder = new CurveRecorder(probes);
        var judged = new JudgedRun(plant, injections, seconds, context, recorder);
        var run = judged.Run;
        SimulationNotes.OfRun(judged, notes);
        return new SimulationResult(
            [],
            run.Time / SecondsPerHour,
            HazardsOf(judged),
            LoopsOf(run),
            LoadsOf(plant, run, injections, notes, context),
            FinalOf(plant, run)
        )
        {
            Times = depth == Depth.Report ? recorder.Times.ConvertAll(time => time / SecondsPerHour) : [],
            Curves =
            [
                .. probes.Select(
                    (probe, index) => new SimulatedCurve(probe.Variable, recorder.Readings[index], MarksOn(probe, run))
                ),
            ],
        };
    }

    private static List<Injection> InjectionsOf(SizedPlant plant, IReadOnlyList<EventName> failures)
    {
        var problems = new Problems();
        var injections = new List<Injection>();
        foreach (var name in failures.Distinct())
        {
            var mode = name.ToString()[(name.Tag.Length + 1)..];
            if (plant.Faults.Find(name.Tag, mode) is not { } fault)
            {
                var hint = name.Deviation is null
                    ? plant.Faults.Missing(name.Tag, mode)
                    : "a deviation can be injected only if it is listed under plant.boundary";
                problems.Add(default, $"{name}: {hint}");
                continue;
            }

            var upset = new Injector(plant).Of(fault);
            injections.AddRange(upset.Injections);
            if (upset.Obstacle is not null)
            {
                problems.Add(default, $"{name} cannot be simulated, because {upset.Obstacle}");
            }
        }

        problems.ThrowIfAny();
        return injections;
    }

    private static OrderedDictionary<string, SimulatedHazard> HazardsOf(JudgedRun judged)
    {
        var hazards = new OrderedDictionary<string, SimulatedHazard>();
        foreach (var (index, crossing) in judged.Run.Hazards.Index())
        {
            var limit = crossing.Threshold;
            hazards[crossing.Name] = new SimulatedHazard(
                crossing.Time / SecondsPerHour,
                crossing.Peak,
                limit.Value,
                limit.Probe.Variable
            )
            {
                Doubt = crossing.Time is null ? judged.DoubtAbout(index) : null,
            };
        }

        return hazards;
    }

    private static OrderedDictionary<string, SimulatedLoop> LoopsOf(Transient run)
    {
        var loops = new OrderedDictionary<string, SimulatedLoop>();
        foreach (var trip in run.Trips)
        {
            loops[trip.Name] = new SimulatedLoop(trip.Time / SecondsPerHour, trip.ActedAt / SecondsPerHour);
        }

        foreach (var relief in run.Reliefs)
        {
            var lift = relief.Time / SecondsPerHour;
            loops[relief.Name] = new SimulatedLoop(lift, run.Conditions.DeadLoops.Contains(relief.Name) ? null : lift);
        }

        return loops;
    }

    private static OrderedDictionary<string, ReliefLoad> LoadsOf(
        SizedPlant plant,
        Transient run,
        IReadOnlyList<Injection> injections,
        Notes notes,
        AnalysisContext context
    )
    {
        var loads = new OrderedDictionary<string, ReliefLoad>();
        foreach (var relief in run.Reliefs)
        {
            var path = plant.Network.Paths.First(each => each.Orifice?.Tag == relief.Name);
            var load = relief.Time is null
                ? new ReliefLoad(0, null)
                : ReliefLoads.Of(plant, path, injections, run.Time, context);
            if (load is null)
            {
                notes.Warn("run-failed", relief.Name, "The run that finds its load failed, so the load is not known.");
                continue;
            }

            loads[relief.Name] = load;
        }

        return loads;
    }

    private static OrderedDictionary<string, IReadOnlyDictionary<string, double>> FinalOf(
        SizedPlant plant,
        Transient run
    )
    {
        var final = new OrderedDictionary<string, OrderedDictionary<string, double>>();
        foreach (var probe in ProbesOf(plant))
        {
            var variable = probe.Variable;
            final.TryAdd(variable.Tag, []);
            var key = variable.Phase == Phase.Any ? variable.Variable.Text() : $"{variable.Phase.Text()}_flow";

            // Adding zero turns the −0 of a shut line into 0.
            final[variable.Tag][key] = run.Equations.Read(probe) + 0;
        }

        foreach (var valve in plant.Network.Valves)
        {
            var relief = plant.Network.PathOf(valve).Orifice;
            if (relief is null)
            {
                final[valve.Tag] = new() { ["opening"] = run.Equations.Openings[valve.Index] };
            }
        }

        return new(
            final.Select(entry => KeyValuePair.Create(entry.Key, (IReadOnlyDictionary<string, double>)entry.Value))
        );
    }

    /// <summary>Every variable of the sized units and lines that the model has.</summary>
    private static List<Probe> ProbesOf(SizedPlant plant)
    {
        var variables = new List<ProcessVariable>();
        foreach (var unit in plant.Plant.Flowsheet.Units)
        {
            variables.AddRange(
                new ProcessVariable(unit.Tag, Variable.Pressure),
                new ProcessVariable(unit.Tag, Variable.Temperature)
            );
            if (unit.Type.IsVessel)
            {
                variables.Add(new ProcessVariable(unit.Tag, Variable.Level));
            }
        }

        foreach (var line in plant.Units.Lines)
        {
            variables.AddRange(
                new ProcessVariable(line.Tag, Variable.Flow, Phase.Liquid),
                new ProcessVariable(line.Tag, Variable.Flow, Phase.Gas)
            );
        }

        var watched = plant
            .Instruments.Hazards.Select(hazard => hazard.Limit)
            .Concat(plant.Instruments.Trips.Select(trip => trip.SetPoint));
        var probes = variables.Select(variable => plant.Instruments.ProbeOf(variable)).OfType<Probe>();
        return [.. probes.Concat(watched.Select(threshold => threshold.Probe)).DistinctBy(probe => probe.Variable)];
    }

    private static List<CurveMark> MarksOn(Probe probe, Transient run) =>
        [
            .. run
                .Hazards.Concat(run.Trips)
                .Concat(run.Reliefs)
                .Where(crossing => crossing.Threshold.Probe.Variable == probe.Variable)
                .Select(crossing => new CurveMark(crossing.Name, crossing.Threshold.Value)),
        ];
}
