using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// Every failure that a plant's units, lines, items and loops can have, and every deviation that can arrive. Immutable.
/// </summary>
internal sealed class FaultCatalogue
{
    private readonly List<Fault> all = [];
    private readonly Dictionary<string, List<Fault>> byTag = [];
    private readonly HashSet<ModePair> joined;
    private readonly IReadOnlySet<string> requested;
    private readonly Fault[]?[] rivals;

    public FaultCatalogue(Plant plant)
    {
        var flowsheet = plant.Flowsheet;
        joined = JoinedModes(plant);
        requested = plant.Requested;
        foreach (var unit in flowsheet.Units)
        {
            foreach (var (mode, text) in unit.Type.Failures)
            {
                if (!unit.Type.OnRequest.Contains(mode) || IsRequested(unit.Tag, unit.Type.Lineage, mode))
                {
                    Add(unit.Tag, unit.Type.Lineage, mode, text);
                }
            }
        }

        foreach (var line in flowsheet.Lines)
        {
            Add(line.Tag, ["line"], Modes.Blocked, "is blocked");
            Add(line.Tag, ["line"], Modes.PartBlocked, "is partly blocked");
            Add(line.Tag, ["line"], Modes.Leak, "leaks");
            Add(line.Tag, ["line"], Modes.InLeak, "draws in air");
            Add(line.Tag, ["line"], Modes.Fire, "is in a fire");
            AddIfRequested(line.Tag, "line", Modes.Frozen, "is blocked by ice");
        }

        foreach (var loop in plant.Loops)
        {
            AddModes(loop);
            AddInstruments(loop);
        }

        foreach (var item in flowsheet.Lines.SelectMany(line => line.Items))
        {
            foreach (var mode in item.Type.Modes)
            {
                Add(item.Tag, item.Type.Lineage, mode.Name, mode.Text);
            }
        }

        foreach (var utility in flowsheet.Utilities.Keys)
        {
            Add(utility, ["utility"], Modes.Lost, "is lost");
        }

        foreach (var arrival in flowsheet.Boundary)
        {
            var mode = arrival.ToString()[(arrival.Tag.Length + 1)..];
            Add(
                new Fault(all.Count, arrival.Tag, mode, $"{arrival.Describe()}, from outside the plant", [])
                {
                    Arrival = arrival,
                }
            );
        }

        foreach (var mode in plant.OperatingModes)
        {
            Add(new Fault(all.Count, mode.Name, Modes.Demand, $"the plant enters the mode {mode.Name}", []));
        }

        rivals = new Fault[all.Count][];
    }

    /// <summary>The types that are not in the unit library.</summary>
    public static IReadOnlyList<string> OwnTypes { get; } =
    [
        "line",
        "sensor",
        "controller",
        "solenoid",
        "operator",
        "machine",
        "utility",
        "control",
        "control-loop",
        "alarm",
        "alarm-loop",
        "trip",
        "trip-loop",
        "relief",
    ];

    public IReadOnlyList<Fault> All => all;

    public Fault this[string tag, string mode] =>
        Find(tag, mode) ?? throw new KeyNotFoundException($"{tag} has no mode {mode}.");

    public IReadOnlyList<Fault> Of(string tag) => byTag.GetValueOrDefault(tag) ?? [];

    public Fault? Find(string tag, string mode) => byTag.GetValueOrDefault(tag)?.Find(fault => fault.Mode == mode);

    /// <summary>Why there is no such failure; null if there is.</summary>
    public string? Missing(string tag, string mode)
    {
        if (Find(tag, mode) is not null)
        {
            return null;
        }

        return Of(tag).Count == 0
            ? $"nothing that can fail has the tag {Words.Quote(tag)}; {Spelling.Hint(tag, byTag.Keys)}"
            : $"{tag} has no failure mode {Words.Quote(mode)}; "
                + $"{Spelling.Hint(mode, Of(tag).Select(fault => fault.Mode))}";
    }

    /// <summary>
    /// The faults that cannot be present with this one: the other modes of its item, or the opposite deviations.
    /// </summary>
    public IReadOnlyList<Fault> RivalsOf(Fault fault) =>
        fault.Index >= rivals.Length
            ? []
            : rivals[fault.Index] ??= [.. Of(fault.Tag).Where(other => other != fault && Exclude(fault, other))];

    private bool Exclude(Fault fault, Fault other) =>
        (fault.Arrival, other.Arrival) switch
        {
            // A machine's switchgear may be welded shut whatever else is wrong with it.
            (null, null) when fault.Mode == Modes.RunsOn => other.Mode == Modes.Stopped,
            (null, null) when other.Mode == Modes.RunsOn => fault.Mode == Modes.Stopped,
            (null, null) => !joined.Contains(new ModePair(fault.Tag, fault.Mode, other.Mode)),
            ({ } mine, { } theirs) => mine.Of with { Phase = Phase.Any } == theirs.Of with { Phase = Phase.Any }
                && mine.Word.Contraries().Contains(theirs.Word),
            _ => false,
        };

    // An equation or a rule that joins two modes of one thing says that it can have both.
    private static HashSet<ModePair> JoinedModes(Plant plant)
    {
        List<IReadOnlyList<EventName>> groups = [.. plant.Rules.Select(rule => rule.Via)];
        foreach (var unit in plant.Flowsheet.Units)
        {
            foreach (
                var cause in unit.Type.Equations.SelectMany(equation => equation.Causes).Where(cause => cause.Count > 1)
            )
            {
                groups.Add([.. cause.OfType<ModeTerm>().Select(term => new EventName(unit.Tag, null, term.Mode))]);
            }
        }

        HashSet<ModePair> pairs = [];
        foreach (var names in groups)
        {
            foreach (var one in names)
            {
                var others = names.Where(other => other.Tag == one.Tag);
                pairs.UnionWith(others.Select(other => new ModePair(one.Tag, one.Mode, other.Mode)));
            }
        }

        return pairs;
    }

    private void AddModes(Loop loop)
    {
        var kind = loop.Kind.ToString().ToLowerInvariant();
        string[] types = loop.Kind == LoopKind.Relief ? [kind, "relief-valve"] : [kind, kind + "-loop"];
        void Mode(string mode, string text) =>
            Add(new Fault(all.Count, loop.Tag, mode, $"{loop.Tag} {text}", types) { Loop = loop });
        switch (loop.Kind)
        {
            case LoopKind.Control:
                Mode(Modes.Stuck, "is stuck");
                Mode(Modes.FailedHigh, $"fails and drives {loop.Variable} up");
                Mode(Modes.FailedLow, $"fails and drives {loop.Variable} down");
                Mode(Modes.SetHigh, "is set too high");
                Mode(Modes.SetLow, "is set too low");
                break;
            case LoopKind.Alarm:
                Mode(Modes.FailDanger, "brings no response");
                Mode(Modes.FailSafe, "is a false alarm that is acted on");
                break;
            case LoopKind.Trip:
                Mode(Modes.FailDanger, "fails to trip");
                Mode(Modes.FailSafe, "trips spuriously");
                break;
            default:
                Mode(Modes.FailDanger, "fails to lift");
                Mode(Modes.FailSafe, "lifts spuriously");
                break;
        }
    }

    private void AddInstruments(Loop loop)
    {
        foreach (var sensor in loop.Sensors.Append(loop.RatioSensor).OfType<string>())
        {
            Add(sensor, ["sensor"], Modes.Stuck, "is stuck");
            Add(sensor, ["sensor"], Modes.FailedHigh, "reads high");
            Add(sensor, ["sensor"], Modes.FailedLow, "reads low");
        }

        if (loop.Controller is { } controller)
        {
            Add(controller, ["controller"], Modes.Stuck, "is stuck");
            Add(controller, ["controller"], Modes.FailedHigh, "fails high");
            Add(controller, ["controller"], Modes.FailedLow, "fails low");
        }

        foreach (var solenoid in loop.Solenoids)
        {
            Add(solenoid, ["solenoid"], Modes.FailDanger, "fails to vent");
            Add(solenoid, ["solenoid"], Modes.FailSafe, "vents spuriously");
        }

        foreach (var machine in loop.Stops)
        {
            Add(machine, ["machine"], Modes.RunsOn, "does not stop when told to");
        }

        if (loop.Kind == LoopKind.Alarm)
        {
            var person = loop.Operator ?? loop.Tag;
            var late = loop.Operator is null ? "is not answered in time" : "does not act in time";
            Add(person, ["operator"], Modes.NoResponse, late);
            AddIfRequested(person, "operator", Modes.WrongAction, "does the wrong thing");
            AddIfRequested(person, "operator", Modes.Overloaded, "has too many alarms at once");
        }
    }

    private bool IsRequested(string tag, IEnumerable<string> types, string mode) =>
        types.Prepend(tag).Any(key => requested.Contains($"{key} {mode}"));

    private void AddIfRequested(string tag, string type, string mode, string text)
    {
        if (IsRequested(tag, [type], mode))
        {
            Add(tag, [type], mode, text);
        }
    }

    private void Add(string tag, IReadOnlyList<string> types, string mode, string text) =>
        Add(new Fault(all.Count, tag, mode, $"{tag} {text}", types));

    // An instrument may serve several loops, and a relief valve may share its loop's tag.
    private void Add(Fault fault)
    {
        if (Find(fault.Tag, fault.Mode) is null)
        {
            byTag.TryAdd(fault.Tag, []);
            byTag[fault.Tag].Add(fault);
            all.Add(fault);
        }
    }

    private sealed record ModePair(string Tag, string? One, string? Other);
}
