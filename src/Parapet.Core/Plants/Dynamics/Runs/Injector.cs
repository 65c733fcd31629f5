using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Dynamics.Runs;

/// <summary>What a failure does to the model, or else why it cannot be simulated.</summary>
/// <param name="Injections">Empty if there is an obstacle.</param>
/// <param name="Obstacle">The end of the sentence "It cannot be simulated, because".</param>
internal sealed record Upset(IReadOnlyList<Injection> Injections, string? Obstacle = null)
{
    /// <summary>The key that would remove the obstacle, as a path in the study.</summary>
    public string? MissingKey { get; init; }

    public static Upset Of(params IEnumerable<Injection> injections) => new([.. injections]);

    public static Upset Not(string obstacle) => new([], obstacle);

    public static Upset Lacks(string key) => new([], $"{key} is not given") { MissingKey = key };
}

/// <summary>Turns the plant's failures into injections.</summary>
/// <param name="plant">The model.</param>
/// <param name="size">The upset's share of its full size, for trying smaller ones.</param>
internal sealed class Injector(SizedPlant plant, double size = 1)
{
    private static readonly Upset Outside = Upset.Not("it is outside the sized part of the plant");
    private static readonly Upset NotModelled = Upset.Not("the model has no such failure");

    private FlowNetwork Network => plant.Network;

    private Flowsheet Flowsheet => plant.Plant.Flowsheet;

    public Upset Of(Fault fault) =>
        fault switch
        {
            { Arrival: { } arrival } => OfArrival(fault, arrival),
            { Loop: { } loop } => OfLoop(loop, fault.Mode),
            { IsUtilityLoss: true } => OfUtility(fault.Tag),
            _ when Flowsheet.Item(fault.Tag) is { } item => OfItem(fault, item),
            _ when Flowsheet.Line(fault.Tag) is { } line => OfLine(fault, line),
            _ when Flowsheet.Unit(fault.Tag) is { } unit => OfUnit(unit, fault.Mode),
            _ => OfInstrument(fault),
        };

    /// <summary>A loop that does not act.</summary>
    public List<Injection> Dead(Loop loop)
    {
        var valves = Network.Controls.Where(control => control.Action.Tag == loop.Tag).Select(control => control.Valve);
        var reliefs = Network.Paths.Where(path => path.Orifice?.Tag == loop.Tag);
        return
        [
            new LoopDead(loop.Tag),
            .. valves.Select(valve => new ValveHeld(valve.Index, valve.NormalOpening, IsLocked: false)),
            .. reliefs.Select(path => new OrificeHeld(path.Index, 0)),
        ];
    }

    private bool IsInModel(Loop loop) =>
        Network.Controls.Any(control => control.Action.Tag == loop.Tag || control.Master?.Tag == loop.Tag)
        || plant.Instruments.Trips.Exists(trip => trip.Loop.Tag == loop.Tag)
        || Network.Paths.Any(path => path.Orifice?.Tag == loop.Tag);

    private Upset OfLoop(Loop loop, string mode)
    {
        if (!IsInModel(loop))
        {
            return Outside;
        }

        if (mode == loop.FailureToActMode)
        {
            return Upset.Of(Dead(loop));
        }

        return Upset.Of(loop.IsControl ? Driven(loop, up: mode is Modes.FailedHigh or Modes.SetHigh) : Spurious(loop));
    }

    private IEnumerable<Injection> Spurious(Loop loop) =>
        loop.Kind == LoopKind.Relief
            ? Network
                .Paths.Where(path => path.Orifice?.Tag == loop.Tag)
                .Select(path => new OrificeHeld(path.Index, size))
            : [new TripSpurious(loop.Tag)];

    /// <summary>The loop's valves go to the end that drives its variable up, or down.</summary>
    private IEnumerable<Injection> Driven(Loop loop, bool up)
    {
        foreach (var control in Network.Controls)
        {
            if (
                new[] { control.Action, control.Master }.FirstOrDefault(action => action?.Tag == loop.Tag) is { } action
            )
            {
                yield return Moved(control.Valve, opens: action.OpeningRaises == up, locked: false);
            }
        }
    }

    private ValveHeld Moved(PathValve valve, bool opens, bool locked)
    {
        var end = opens ? plant.Margins.Upsets : 0;
        return new ValveHeld(valve.Index, valve.NormalOpening + (size * (end - valve.NormalOpening)), locked);
    }

    private Upset OfItem(Fault fault, LineItem item)
    {
        if (Network.Valves.FirstOrDefault(each => each.Tag == item.Tag) is not { } valve)
        {
            return Outside;
        }

        var path = Network.PathOf(valve);
        var effect = item.Type.Modes.First(mode => mode.Name == fault.Mode).Effect;
        if (path.Orifice is { } orifice && plant.Plant.LoopNamed(orifice.Tag).Valves.Contains(item.Tag))
        {
            return Upset.Of(new OrificeHeld(path.Index, effect == ItemEffect.Opens ? size : 0));
        }

        return effect switch
        {
            ItemEffect.Sticks => Upset.Of(new ValveHeld(valve.Index, valve.NormalOpening, IsLocked: true)),
            ItemEffect.Shuts => Upset.Of(Moved(valve, opens: false, locked: true)),
            ItemEffect.PassesBack => Upset.Of(new CheckValvePasses(valve.Index)),
            ItemEffect.Restricts => Restricted(fault, path),
            _ => Opened(valve, path),
        };
    }

    private Upset Opened(PathValve valve, FlowPath path)
    {
        if (valve.NormalOpening == 1 && !valve.Item.Type.Throttles)
        {
            return Upset.Of(new ValveHeld(valve.Index, 1, IsLocked: true));
        }

        // An orifice that is worn is larger than its size, and a feed with no pressure has no law for a bypass.
        if (valve.NormalOpening == 1 || (path.IsForced && valve.NormalOpening == 0))
        {
            return NotModelled;
        }

        var hasSize = valve.HasCv || valve.NormalOpening > 0;
        return hasSize ? Upset.Of(Moved(valve, opens: true, locked: true)) : Upset.Lacks($"plant.items.{valve.Tag}.cv");
    }

    private FlowPath? PathOf(string line) =>
        Network.Paths.FirstOrDefault(path => path.Lines.Any(each => each.Line.Tag == line));

    private Upset OfLine(Fault fault, ProcessLine line) =>
        (PathOf(line.Tag), fault.Mode) switch
        {
            (null, _) => Outside,
            ({ } path, Modes.Blocked or Modes.Frozen) => Upset.Of(new PathRestricted(path.Index, 1 - size)),
            ({ } path, Modes.PartBlocked) => Restricted(fault, path),
            _ => NotModelled,
        };

    private Upset Restricted(Fault fault, FlowPath path)
    {
        if (Reached(fault, Variable.Flow, path.NormalFlow) is not { } flow)
        {
            return Upset.Lacks($"plant.failures.{fault.Name}.reaches");
        }

        return path.NormalFlow > 0
            ? Upset.Of(new PathRestricted(path.Index, Math.Min(1, flow / path.NormalFlow)))
            : NotModelled;
    }

    private double? Reached(Fault fault, Variable variable, double normal)
    {
        var reaches = NetworkMaker.SizeOf(plant.Sizes, fault.Tag, fault.Types, fault.Mode)?.Reaches;
        if (reaches?.Variable != variable)
        {
            return null;
        }

        var least = variable == Variable.Flow ? 0 : 0.1 * reaches.Value;
        return Math.Max(least, normal + (size * plant.Margins.Upsets * (reaches.Value - normal)));
    }

    private Upset OfArrival(Fault fault, Deviation arrival)
    {
        var path = PathOf(arrival.Tag);
        if (
            new[] { path?.From.Node, path?.To.Node }.OfType<OpenEnd>().FirstOrDefault(each => each.Tag == arrival.Tag)
            is not { } end
        )
        {
            return Outside;
        }

        var variable = arrival.Of.Variable;
        if (
            arrival.Word is Word.Some or Word.Reverse
            || arrival.Of.Component is not null
            || (variable == Variable.Pressure && !end.HasPressure)
        )
        {
            return NotModelled;
        }

        if (arrival.IsFlow)
        {
            return OfArrivingFlow(fault, arrival, path!);
        }

        var isPressure = variable == Variable.Pressure;
        if (Reached(fault, variable, isPressure ? end.Normal.Pressure : end.Normal.Temperature) is not { } value)
        {
            return Upset.Lacks($"plant.failures.{fault.Name}.reaches");
        }

        return Upset.Of(isPressure ? new EndChanged(end.Index, value, null) : new EndChanged(end.Index, null, value));
    }

    private Upset OfArrivingFlow(Fault fault, Deviation arrival, FlowPath path)
    {
        var liquid = arrival.Of.Phase == Phase.Gas ? 0 : path.NormalLiquid;
        var gas = arrival.Of.Phase == Phase.Liquid ? 0 : path.NormalGas;
        var normal = liquid + gas;
        var flow = arrival.Word == Word.None ? (1 - size) * normal : Reached(fault, Variable.Flow, normal);
        if (normal == 0 || flow is null)
        {
            return normal == 0 ? NotModelled : Upset.Lacks($"plant.failures.{fault.Name}.reaches");
        }

        var share = flow.Value / normal;
        if (share < 1 && normal == path.NormalFlow)
        {
            return Upset.Of(new PathRestricted(path.Index, share));
        }

        var ofLiquid = arrival.Of.Phase == Phase.Gas ? 1 : share;
        var ofGas = arrival.Of.Phase == Phase.Liquid ? 1 : share;
        return Upset.Of(new PhasesScaled(path.Index, ofLiquid, ofGas));
    }

    private Upset OfUnit(ProcessUnit unit, string mode)
    {
        if (plant.Units.ModelOf(unit) == UnitModel.Outside)
        {
            return Outside;
        }

        if (Network.Machines.FirstOrDefault(each => each.Unit.Tag == unit.Tag) is { } machine)
        {
            return mode is Modes.Stopped or Modes.RunsOn
                ? Upset.Of(new MachineHeld(machine.Index, mode == Modes.Stopped))
                : NotModelled;
        }

        if (Network.Paths.FirstOrDefault(path => path.Orifice?.Tag == $"{unit.Tag} {mode}") is { } hole)
        {
            return Upset.Of(new OrificeHeld(hole.Index, size));
        }

        var vessel = Network.Nodes.OfType<Holdup>().FirstOrDefault(each => each.Tag == unit.Tag);
        return (vessel, mode) switch
        {
            (not null, Modes.Leak) => Upset.Lacks($"plant.failures.{unit.Tag} {mode}.hole"),
            ({ IsOpenToAir: false, Normal.Level: > 0, FireDuty: null }, Modes.Fire) => Upset.Lacks(
                $"plant.units.{unit.Tag}.wetted_area"
            ),
            ({ IsOpenToAir: false, Normal.Level: > 0 }, Modes.Fire) => OfFire(vessel),
            _ => NotModelled,
        };
    }

    // A cold feed would carry the heat away, so every line that normally flows is shut, as relief practice has it.
    private Upset OfFire(Holdup vessel)
    {
        bool Meets(FlowPath path) =>
            path.From.Node == vessel
            || path.To.Node == vessel
            || path.Lines.Any(line => line.Side?.Unit.Tag == vessel.Tag);
        var shut = Network
            .Paths.Where(path => path.NormalFlow > 0 && Meets(path))
            .Select(path => new PathRestricted(path.Index, 0));
        return Upset.Of([new PoolFire(vessel.Index), .. shut]);
    }

    private Upset OfUtility(string utility)
    {
        bool IsLost(IReadOnlyList<string> needs) => Flowsheet.WithTheirNeeds(needs).Contains(utility);
        if (Flowsheet.Units.Any(unit => IsLost(unit.Needs) && plant.Units.ModelOf(unit) == UnitModel.Vessel))
        {
            return Upset.Not("it stops a stirrer, which the model does not have");
        }

        var injections = new List<Injection>();
        foreach (var valve in Network.Valves.Where(valve => IsLost(valve.Item.Needs)))
        {
            var upset = valve.Item.Fails switch
            {
                FailPosition.Open => Opened(valve, Network.PathOf(valve)),
                FailPosition.Closed => Upset.Of(Moved(valve, opens: false, locked: true)),
                _ => Upset.Of(new ValveHeld(valve.Index, valve.NormalOpening, IsLocked: true)),
            };
            if (upset.Obstacle is not null)
            {
                return upset;
            }

            injections.AddRange(upset.Injections);
        }

        injections.AddRange(
            Network
                .Machines.Where(machine => IsLost(machine.Unit.Needs))
                .Select(machine => new MachineHeld(machine.Index, Stops: true))
        );
        injections.AddRange(plant.Plant.Loops.Where(loop => IsLost(loop.Needs) && IsInModel(loop)).SelectMany(Dead));
        return injections.Count > 0 ? Upset.Of(injections) : Outside;
    }

    /// <summary>A sensor, a controller, a solenoid or an operator acts on every loop that uses it.</summary>
    private Upset OfInstrument(Fault fault)
    {
        var loops = plant.Plant.LoopsWith(fault.Tag).Where(IsInModel).ToList();
        if (loops.Count == 0 || fault.Mode is Modes.WrongAction)
        {
            return loops.Count == 0 ? Outside : NotModelled;
        }

        return Upset.Of(loops.SelectMany(loop => OfInstrument(fault, loop)));
    }

    private IEnumerable<Injection> OfInstrument(Fault fault, Loop loop)
    {
        var isSensor = loop.Sensors.Contains(fault.Tag);
        var defeats = !isSensor || loop.Sensors.Count - 1 < loop.Votes;
        var readsHigh = fault.Mode == Modes.FailedHigh;
        if (!readsHigh && fault.Mode != Modes.FailedLow)
        {
            return fault.Mode == Modes.FailSafe ? Spurious(loop) : DeadIf(defeats, loop);
        }

        // A control loop answers a high reading by driving its variable down, and a high set point by driving it up.
        if (loop.IsControl)
        {
            return Driven(loop, up: readsHigh != isSensor);
        }

        var tripsOnHigh = plant.Instruments.Trips.Find(trip => trip.Loop.Tag == loop.Tag)?.SetPoint.IsUpper;
        if (tripsOnHigh == readsHigh)
        {
            return isSensor && loop.Votes > 1 ? [] : Spurious(loop);
        }

        return DeadIf(defeats, loop);
    }

    private List<Injection> DeadIf(bool defeats, Loop loop) => defeats ? Dead(loop) : [];
}
