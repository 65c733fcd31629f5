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
    private readonly HashSet<(string Tag, string One, string Other)> joined;
    private readonly Fault[]?[] rivals;

    public FaultCatalogue(Plant plant)
    {
        var flowsheet = plant.Flowsheet;
        joined = [.. JoinedModes(plant)];
        foreach (var unit in flowsheet.Units)
        {
            Add(unit.Tag, unit.Type.Lineage, [.. unit.Type.Failures.Select(failure => (failure.Key, failure.Value))]);
        }

        foreach (var line in flowsheet.Lines)
        {
            Add(
                line.Tag,
                ["line"],
                (Modes.Blocked, "is blocked"),
                (Modes.PartBlocked, "is partly blocked"),
                (Modes.Leak, "leaks")
            );
            Add(line.Tag, ["line"], (Modes.InLeak, "draws in air"), (Modes.Fire, "is in a fire"));
        }

        foreach (var loop in plant.Loops)
        {
            AddModes(loop);
            AddInstruments(loop);
        }

        foreach (var item in flowsheet.Lines.SelectMany(line => line.Items))
        {
            Add(item.Tag, item.Type.Lineage, [.. item.Type.Modes.Select(mode => (mode.Name, mode.Text))]);
        }

        foreach (var utility in flowsheet.Utilities.Keys)
        {
            Add(utility, ["utility"], (Modes.Lost, "is lost"));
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
    public string? Missing(string tag, string mode) =>
        Find(tag, mode) is not null ? null
        : Of(tag).Count == 0 ? $"nothing that can fail has the tag {Words.Quote(tag)}; {Spelling.Hint(tag, byTag.Keys)}"
        : $"{tag} has no failure mode {Words.Quote(mode)}; {Spelling.Hint(mode, Of(tag).Select(fault => fault.Mode))}";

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
            (null, null) => !joined.Contains((fault.Tag, fault.Mode, other.Mode)),
            ({ } mine, { } theirs) => mine.Of with { Phase = Phase.Any } == theirs.Of with { Phase = Phase.Any }
                && mine.Word.Contraries().Contains(theirs.Word),
            _ => false,
        };

    // An equation or a rule that joins two modes of one thing says that it can have both.
    private static IEnumerable<(string Tag, string One, string Other)> JoinedModes(Plant plant)
    {
        var byEquations =
            from unit in plant.Flowsheet.Units
            from cause in unit.Type.Equations.SelectMany(equation => equation.Causes)
            where cause.Count > 1
            select cause.OfType<ModeTerm>().Select(term => new EventName(unit.Tag, null, term.Mode));
        return from names in byEquations.Concat(plant.Rules.Select(rule => rule.Via))
               from one in names
               from other in names
               where one.Tag == other.Tag
               select (one.Tag, one.Mode ?? "", other.Mode ?? "");
    }

    private void AddModes(Loop loop)
    {
        var variable = loop.Variable.ToString();
        (string Mode, string Text)[] modes = loop.Kind switch
        {
            LoopKind.Control =>
            [
                (Modes.Stuck, "is stuck"),
                (Modes.FailedHigh, $"fails and drives {variable} up"),
                (Modes.FailedLow, $"fails and drives {variable} down"),
                (Modes.SetHigh, "is set too high"),
                (Modes.SetLow, "is set too low"),
            ],
            LoopKind.Alarm =>
            [
                (Modes.FailDanger, "brings no response"),
                (Modes.FailSafe, "is a false alarm that is acted on"),
            ],
            LoopKind.Trip => [(Modes.FailDanger, "fails to trip"), (Modes.FailSafe, "trips spuriously")],
            _ => [(Modes.FailDanger, "fails to lift"), (Modes.FailSafe, "lifts spuriously")],
        };
        var kind = loop.Kind.ToString().ToLowerInvariant();
        string[] types = loop.Kind == LoopKind.Relief ? [kind, "relief-valve"] : [kind, kind + "-loop"];
        foreach (var (mode, text) in modes)
        {
            Add(new Fault(all.Count, loop.Tag, mode, $"{loop.Tag} {text}", types) { Loop = loop });
        }
    }

    private void AddInstruments(Loop loop)
    {
        foreach (var sensor in loop.Sensors.Append(loop.RatioSensor).OfType<string>())
        {
            Add(
                sensor,
                ["sensor"],
                (Modes.Stuck, "is stuck"),
                (Modes.FailedHigh, "reads high"),
                (Modes.FailedLow, "reads low")
            );
        }

        if (loop.Controller is { } controller)
        {
            Add(
                controller,
                ["controller"],
                (Modes.Stuck, "is stuck"),
                (Modes.FailedHigh, "fails high"),
                (Modes.FailedLow, "fails low")
            );
        }

        foreach (var solenoid in loop.Solenoids)
        {
            Add(solenoid, ["solenoid"], (Modes.FailDanger, "fails to vent"), (Modes.FailSafe, "vents spuriously"));
        }

        foreach (var machine in loop.Stops)
        {
            Add(machine, ["machine"], (Modes.RunsOn, "does not stop when told to"));
        }

        if (loop.Kind == LoopKind.Alarm)
        {
            Add(
                loop.Operator ?? loop.Tag,
                ["operator"],
                (Modes.NoResponse, loop.Operator is null ? "is not answered in time" : "does not act in time")
            );
        }
    }

    private void Add(string tag, IReadOnlyList<string> types, params (string Mode, string Text)[] modes)
    {
        foreach (var (mode, text) in modes)
        {
            Add(new Fault(all.Count, tag, mode, $"{tag} {text}", types));
        }
    }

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
}
