using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Model.Sizes;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Dynamics.Building;

/// <summary>One thing that a trip does, so many seconds after it is called: it moves a valve, or a machine.</summary>
internal sealed record TripAction(double Delay, PathValve? Valve, PathMachine? Machine, bool OpensOrStarts);

/// <summary>A trip, or an alarm with its operator. It latches.</summary>
internal sealed record SizedTrip(Loop Loop, Threshold SetPoint, IReadOnlyList<TripAction> Actions);

/// <summary>A hazard whose variable and limit are in the model.</summary>
/// <param name="Name">The hazard.</param>
/// <param name="Limit">Its limit.</param>
/// <param name="InFire">The limit while its own vessel is in a fire, if that is another.</param>
internal sealed record SizedHazard(string Name, Threshold Limit, double? InFire);

/// <summary>
/// Gives the plant's loops and hazards their places in the network, their set points and their limits.
/// </summary>
internal sealed class Instruments(
    Plant plant,
    PlantSizes sizes,
    FlowNetwork network,
    NodeMaker nodes,
    Margins margins,
    Problems problems
)
{
    private const double UsualControlLag = 10;
    private const double HighLevel = 0.98;
    private const double LowLevel = 0.02;
    private const double FireAccumulation = 1.21;

    public List<SizedTrip> Trips { get; } = [];

    public List<SizedHazard> Hazards { get; } = [];

    /// <summary>The loops that bear on the sized part, and that the model cannot follow.</summary>
    public List<string> Unfollowed { get; } = [];

    /// <summary>Why each of the other hazards is not in the model, by its name.</summary>
    public OrderedDictionary<string, string> LeftOut { get; } = [];

    public void AddHazardsAndTrips()
    {
        foreach (var hazard in plant.Hazards)
        {
            AddHazard(hazard);
        }

        foreach (var loop in plant.Loops.Where(loop => loop.Kind is LoopKind.Trip or LoopKind.Alarm))
        {
            AddTrip(loop);
        }

        foreach (
            var relief in plant.Loops.Where(loop => loop.Kind == LoopKind.Relief && ProbeOf(loop.Variable) is not null)
        )
        {
            if (!network.Paths.Any(path => path.Orifice?.Tag == relief.Tag))
            {
                Unfollowed.Add(relief.Tag);
            }
        }
    }

    /// <param name="scheme">Says which way each valve acts.</param>
    /// <param name="normal">The equations, evaluated at the normal state.</param>
    public List<ValveControl> Controls(ControlScheme scheme, PlantEquations normal)
    {
        var controls = new List<ValveControl>();
        foreach (var loop in plant.Loops.Where(loop => loop.IsControl))
        {
            foreach (var valve in network.Valves.Where(valve => loop.Valves.Contains(valve.Tag)))
            {
                var masters = plant.Loops.Where(master => master.Sets == loop.Tag).ToList();
                var actions = masters.Prepend(loop).Select(each => ActionOf(each, valve, scheme, normal)).ToList();
                var ratio = loop.RatioTo is null ? null : ProbeOf(loop.RatioTo);
                var hasDeeperCascade =
                    masters.Count > 1 || plant.Loops.Any(top => masters.Exists(master => master.Tag == top.Sets));
                var isShared = controls.Exists(control => control.Valve == valve);
                if (
                    actions.Contains(null)
                    || hasDeeperCascade
                    || isShared
                    || (loop.RatioTo is not null && ratio is null)
                )
                {
                    Unfollowed.Add(loop.Tag);
                    continue;
                }

                var lag = margins.Upsets * (sizes.Loops[loop.Tag].ResponseTime ?? UsualControlLag);
                controls.Add(
                    new ValveControl(valve, network.StateCount + controls.Count, actions[0]!, Math.Max(lag, 1e-3))
                    {
                        Master = actions.ElementAtOrDefault(1),
                        Ratio = ratio is null
                            ? null
                            : new ControlAction(loop.Tag, ratio, true) { SetPoint = normal.Read(ratio) },
                        WidestOpening = valve.NormalOpening + (margins.SpareCapacity * (1 - valve.NormalOpening)),
                    }
                );
            }
        }

        return controls;
    }

    /// <summary>Null if the model does not have the variable.</summary>
    public Probe? ProbeOf(ProcessVariable variable, bool lowest = false)
    {
        if (
            variable.Component is not null
            || variable.Variable is not (Variable.Level or Variable.Pressure or Variable.Temperature or Variable.Flow)
        )
        {
            return null;
        }

        if (nodes.Find(variable.Tag) is { } node)
        {
            var isAirPressure = node is Holdup { IsOpenToAir: true } && variable.Variable == Variable.Pressure;
            return isAirPressure || variable.Variable == Variable.Flow ? null : new NodeProbe(variable, node);
        }

        foreach (var path in network.Paths)
        {
            var line = Array.FindIndex(path.Lines, each =>
                each.Line.Tag == variable.Tag || each.Machine?.Unit.Tag == variable.Tag
            );
            if (line < 0)
            {
                continue;
            }

            // A pump that runs with no flow heats its liquid, and a feed that keeps its flow has any pressure.
            var isMachine = path.Lines[line].Line.Tag != variable.Tag;
            var isUnknown =
                variable.Variable == Variable.Temperature
                    ? isMachine
                    : variable.Variable == Variable.Pressure && path.IsForced;
            return isUnknown ? null : new LineProbe(variable, path, line, AtFarEnd: lowest && !isMachine);
        }

        return null;
    }

    private static bool Rises(Word word) => word is Word.High or Word.Full or Word.Some;

    private void AddHazard(Hazard hazard)
    {
        if (
            hazard is not { With: [], Event.Deviation: { } deviation }
            || ProbeOf(deviation.Of, !Rises(deviation.Word)) is not { } probe
        )
        {
            LeftOut[hazard.Name] = "its event is not a variable of the sized part";
            return;
        }

        if (sizes.Limits.TryGetValue(hazard.Name, out var stated))
        {
            Hazards.Add(new SizedHazard(hazard.Name, ThresholdOf(probe, deviation.Word, stated, hazard.Name), null));
            return;
        }

        var unit = plant.Flowsheet.Unit(deviation.Tag);
        var isOverpressure = deviation is { Of.Variable: Variable.Pressure, Word: Word.High };
        var design = isOverpressure
            ? nodes.Absolute(unit?.DesignPressure, deviation.Tag, hazard.Place) - ProcessValue.Atmosphere
            : null;
        var limit = deviation switch
        {
            { Of.Variable: Variable.Level } when Rises(deviation.Word) => HighLevel,
            { Of.Variable: Variable.Level } => LowLevel,
            { Of.Variable: Variable.Temperature, Word: Word.High } => unit?.DesignTemperature?.Kelvin,
            _ => ProcessValue.Atmosphere + (PathFlows.FullLift * design),
        };
        if (limit is null)
        {
            LeftOut[hazard.Name] = "it has no 'limit', and its unit has no design limit to take one from";
            return;
        }

        var inFire = ProcessValue.Atmosphere + (FireAccumulation * design);
        Hazards.Add(new SizedHazard(hazard.Name, new Threshold(probe, limit.Value, Rises(deviation.Word)), inFire));
    }

    private Threshold ThresholdOf(Probe probe, Word word, ProcessValue value, string tag)
    {
        if (value.Variable != probe.Variable.Variable)
        {
            problems.Add(
                value.Place,
                $"{tag}: it is about {probe.Variable}, so write a {probe.Variable.Variable.Text()} with its unit"
            );
        }

        return new Threshold(probe, word == Word.Reverse ? -value.Value : value.Value, Rises(word));
    }

    private void AddTrip(Loop loop)
    {
        var valves = network.Valves.Where(valve => loop.MovedValves.Contains(valve.Tag)).ToList();
        var machines = network
            .Machines.Where(machine => loop.Stops.Concat(loop.Starts).Contains(machine.Unit.Tag))
            .ToList();
        var word = loop.MeasuredWord ?? loop.Against ?? Word.High;
        var probe = ProbeOf(loop.Measures ?? loop.Variable, !Rises(word));
        var actsInside = valves.Count + machines.Count > 0;
        var actsOutside =
            valves.Count + machines.Count < loop.MovedValves.Count() + loop.Stops.Count + loop.Starts.Count;
        if (probe is null ? actsInside : actsOutside || !actsInside)
        {
            Unfollowed.Add(loop.Tag);
        }

        if (probe is null || !actsInside)
        {
            return;
        }

        var size = sizes.Loops[loop.Tag];
        nodes.Need(size.SetPoint?.Value, loop.Tag, loop.Place, "set_point");
        var response = nodes.Need(size.ResponseTime, loop.Tag, loop.Place, "response_time");
        var actions = machines.ConvertAll(machine => new TripAction(
            margins.Upsets * response,
            null,
            machine,
            loop.Starts.Contains(machine.Unit.Tag)
        ));
        foreach (var valve in valves)
        {
            var item = sizes.Items[valve.Tag];
            var stroke =
                loop.Kind == LoopKind.Alarm
                    ? item.StrokeTime ?? 0
                    : nodes.Need(item.StrokeTime, valve.Tag, item.Place, "stroke_time");
            var opens = loop.Opens.Contains(valve.Tag);
            if (opens && network.PathOf(valve).NormalFlow == 0)
            {
                nodes.Need(item.Cv, valve.Tag, item.Place, "cv");
            }

            actions.Add(new TripAction(margins.Upsets * (response + stroke), valve, null, opens));
        }

        if (size.SetPoint is { } setPoint)
        {
            Trips.Add(new SizedTrip(loop, ThresholdOf(probe, word, setPoint, loop.Tag), actions));
        }
    }

    private ControlAction? ActionOf(Loop loop, PathValve valve, ControlScheme scheme, PlantEquations normal)
    {
        if (loop.Measures is not null || ProbeOf(loop.Variable) is not { } probe)
        {
            return null;
        }

        var value = normal.Read(probe);
        var isFlow = probe.Variable.Variable == Variable.Flow;
        if (isFlow ? value <= 0 : valve.NormalOpening == 0 && !valve.HasCv)
        {
            return null;
        }

        var band = probe.Variable.Variable switch
        {
            Variable.Level => 0.1,
            Variable.Pressure => 0.05 * value,
            Variable.Temperature => 5,
            _ => value,
        };
        List<double> marks = [0, .. MarksOf(probe)];
        var opens = scheme[loop.Tag].Actuators.First(actuator => actuator.Tags.Contains(valve.Tag)).OpeningRaises;
        return new ControlAction(loop.Tag, probe, opens)
        {
            SetPoint = value,
            BandAbove = marks.Where(mark => mark > value).Select(mark => (mark - value) / 2).Append(band).Min(),
            BandBelow = marks.Where(mark => mark < value).Select(mark => (value - mark) / 2).Append(band).Min(),
        };
    }

    /// <summary>The set points, the limits and the end of the range of a variable.</summary>
    private IEnumerable<double> MarksOf(Probe probe)
    {
        var thresholds = Trips.Select(trip => trip.SetPoint).Concat(Hazards.Select(hazard => hazard.Limit));
        var marks = thresholds
            .Where(threshold => threshold.Probe.Variable == probe.Variable)
            .Select(threshold => threshold.Value);
        if (probe is NodeProbe { Variable.Variable: Variable.Pressure } vessel)
        {
            var reliefs = network.Paths.Where(path => path.From.Node == vessel.Node);
            return marks.Concat(reliefs.Select(path => path.Orifice?.SetPressure).OfType<double>());
        }

        return probe.Variable.Variable == Variable.Level ? marks.Append(1) : marks;
    }
}
