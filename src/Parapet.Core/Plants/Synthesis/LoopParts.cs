using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// The failures of items that make up each failure of a loop (Harris's Tables 6.4 and 6.5, and equation 11.1).
/// </summary>
internal sealed class LoopParts(EventNetwork network, TreeFactory tree)
{
    private readonly Dictionary<Fault, TreeNode> branches = [];

    /// <summary>
    /// A fault in terms of items. Where the study does not name all of a loop's items, the loop's own mode stands for
    /// the rest.
    /// </summary>
    public TreeNode Of(Fault fault) =>
        branches.TryGetValue(fault, out var known) ? known : branches[fault] = Develop(fault);

    /// <summary>
    /// The failures by which an item keeps a trip from acting, where only the trip's function names that item.
    /// </summary>
    public IEnumerable<TreeNode> OfItemIn(Loop trip, string tag)
    {
        var op = network.Scheme[trip.Tag];
        var safeReading = Modes.Failed(Reading(op));
        var safeMove = trip.Opens.Count > 0 ? ItemEffect.Opens : ItemEffect.Shuts;
        var safeModes = network.Flowsheet.Item(tag)?.Type.ModesThat(safeMove).ToList() ?? [Modes.FailSafe];
        bool IsSafe(Fault fault) =>
            safeModes.Contains(fault.Mode) || (fault.Types is ["sensor"] && fault.Mode == safeReading);
        return network.Faults.Of(tag).Where(fault => !IsSafe(fault)).Select(tree.Leaf);
    }

    private TreeNode Develop(Fault fault)
    {
        if (fault.Loop is not { } loop || fault.Mode is Modes.SetHigh or Modes.SetLow or Modes.NoResponse)
        {
            return tree.Leaf(fault);
        }

        var op = network.Scheme[loop.Tag];
        var parts = fault.Mode switch
        {
            Modes.Stuck => Stuck(op),
            Modes.FailedHigh => Driven(op, Word.High),
            Modes.FailedLow => Driven(op, Word.Low),
            Modes.FailDanger => FailedToAct(op),
            _ => Spurious(op),
        };
        var isWhole =
            loop.Kind == LoopKind.Relief
                ? op.Actuators.Count > 0
                : loop.Sensors.Count > 0 && (!loop.IsControl || loop.Controller is not null);
        return tree.Or(new Caption(fault.Name, fault.Text), [.. parts, isWhole ? null : tree.Leaf(fault)])
            ?? tree.Leaf(fault);
    }

    private IEnumerable<TreeNode?> Stuck(LoopOperator op) =>
        [
            Sensors(op.Loop, toAct: false, Modes.Stuck),
            .. Leaves([op.Loop.RatioSensor, op.Loop.Controller], Modes.Stuck),
            .. op.Loop.Valves.SelectMany(valve => Valve(valve, ItemEffect.Sticks)),
            // A valve that is normally shut can fail shut with nothing to show for it until it is needed.
            .. op
                .Loop.Valves.Where(valve => network.Flowsheet.Item(valve)?.IsClosed == true)
                .SelectMany(valve => Valve(valve, ItemEffect.Shuts)),
        ];

    private IEnumerable<TreeNode?> Driven(LoopOperator op, Word way)
    {
        var reading = op.MeasuredRaises ? way.Opposite() : way;
        ItemEffect Move(string valve) =>
            op.ActuatorOf(valve).OpeningRaises == (way == Word.High) ? ItemEffect.Opens : ItemEffect.Shuts;
        return
        [
            Sensors(op.Loop, toAct: true, Modes.Failed(reading)),
            .. Leaves([op.Loop.RatioSensor, op.Loop.Controller], Modes.Failed(way)),
            .. op.Loop.Valves.SelectMany(valve => Valve(valve, Move(valve))),
        ];
    }

    private IEnumerable<TreeNode?> FailedToAct(LoopOperator op) =>
        [
            Sensors(op.Loop, toAct: false, Modes.Stuck, Modes.Failed(Reading(op).Opposite())),
            .. Leaves([op.Loop.Controller], Modes.Stuck, Modes.FailedHigh, Modes.FailedLow),
            .. Leaves(op.Loop.Solenoids, Modes.FailDanger),
            .. op.Loop.Kind == LoopKind.Alarm ? OperatorErrors(op.Loop) : [],
            .. op.Actuators.Where(actuator => actuator.Helps).SelectMany(actuator => Unmoved(op, actuator)),
        ];

    // Section 11.2.6. Only an operator with other alarms to answer can be overloaded, and then fails on them all.
    private IEnumerable<TreeNode?> OperatorErrors(Loop alarm)
    {
        var person = alarm.Operator ?? alarm.Tag;
        List<string> modes = [Modes.NoResponse, Modes.WrongAction];
        if (network.Scheme.Loops.Any(other => other.Tag != alarm.Tag && other.Loop.Operator == person))
        {
            modes.Add(Modes.Overloaded);
        }

        return modes.Select(mode => network.Faults.Find(person, mode)).OfType<Fault>().Select(tree.Leaf);
    }

    private List<TreeNode?> Spurious(LoopOperator op)
    {
        List<TreeNode?> parts =
        [
            Sensors(op.Loop, toAct: true, Modes.Failed(Reading(op))),
            .. Leaves([op.Loop.Controller], Modes.FailedHigh, Modes.FailedLow),
            .. Leaves(op.Loop.Solenoids, Modes.FailSafe),
        ];
        if (op.Loop.Kind != LoopKind.Alarm)
        {
            parts.AddRange(op.Loop.Opens.SelectMany(valve => Valve(valve, ItemEffect.Opens)));
            parts.AddRange(op.Loop.Closes.SelectMany(valve => Valve(valve, ItemEffect.Shuts)));
        }

        return parts;
    }

    private IEnumerable<TreeNode?> Unmoved(LoopOperator op, Actuator actuator)
    {
        if (actuator.Opens)
        {
            return [.. actuator.Tags.Select(valve => Fails(valve, ItemEffect.Shuts)), .. Obstructions(op, actuator)];
        }

        return op.Loop.Stops.Contains(actuator.Tags[0])
            ? Leaves(actuator.Tags, Modes.RunsOn)
            :
            [
                .. network
                    .Flowsheet.ClosedLinesAround(actuator.Line)
                    .Prepend(actuator.Line)
                    .Select(line => Passes(line, op.Loop)),
            ];
    }

    // A hand valve that is found in its normal position has not failed.
    private TreeNode? Fails(string valve, ItemEffect stays) =>
        tree.Or(
            null,
            [
                .. Valve(valve, ItemEffect.Sticks),
                .. network.Flowsheet.Item(valve)?.Type.ModesThat(ItemEffect.Restricts).Any() == true
                    ? []
                    : Valve(valve, stays),
            ]
        );

    // A line still passes if each of its stretches does by some run. A bypass that was left open shows nothing until
    // the demand.
    private TreeNode? Passes(ProcessLine line, Loop trip)
    {
        bool Holds(LineItem item) => item.IsClosed || trip.Closes.Contains(item.Tag);
        TreeNode? Yields(LineItem item) =>
            trip.Closes.Contains(item.Tag)
                ? Fails(item.Tag, ItemEffect.Opens)
                : tree.Or(null, Valve(item.Tag, ItemEffect.Opens));
        TreeNode? Through(Stretch stretch) =>
            tree.Or(null, stretch.Runs.Select(run => tree.And(null, [.. run.Items.Where(Holds).Select(Yields)])));

        // With an open way around each of its valves the trip gets no credit at all, and only their own failures are
        // left to show.
        var shut = line.Stretches.Where(stretch => stretch.Runs.All(run => run.Items.Any(Holds))).ToList();
        return shut.Count > 0
            ? tree.And(null, [.. shut.Select(Through)])
            : tree.And(null, [.. line.Items.Where(Holds).Select(Yields)]);
    }

    // Whatever else stands in the way that must open, and a standby that is broken down.
    private List<TreeNode?> Obstructions(LoopOperator op, Actuator vent)
    {
        var way = NeededWay.Of(op, vent, network.Flowsheet);
        List<TreeNode?> parts =
        [
            .. Leaves(way.Standbys(network.Flowsheet).Select(machine => machine.Tag), Modes.Stopped),
        ];
        foreach (var line in way.Lines)
        {
            parts.AddRange(Leaves([line.Tag], Modes.Blocked));
            if (network.Faults.Find(line.Tag, Modes.Frozen) is { } ice)
            {
                parts.Add(tree.Leaf(ice));
            }

            foreach (var stretch in line.Stretches.Where(stretch => stretch.Runs.Count(run => run.IsOpen) == 1))
            {
                var others = stretch
                    .Runs.First(run => run.IsOpen)
                    .Items.Where(item => !op.Loop.Opens.Contains(item.Tag));
                parts.AddRange(others.SelectMany(item => Valve(item.Tag, ItemEffect.Shuts)));
            }
        }

        return parts;
    }

    // A flow that turns round reads low on its way there.
    private static Word Reading(LoopOperator op) => op.Prompt.Word is Word.Low or Word.Reverse ? Word.Low : Word.High;

    private TreeNode? Sensors(Loop loop, bool toAct, params string[] modes) =>
        tree.AtLeast(
            null,
            toAct ? loop.Votes : loop.Sensors.Count - loop.Votes + 1,
            loop.Sensors.Select(sensor => tree.Or(null, Leaves([sensor], modes)))
        );

    private IEnumerable<TreeNode?> Valve(string tag, ItemEffect effect) =>
        Leaves([tag], [.. network.Flowsheet.Item(tag)?.Type.ModesThat(effect) ?? []]);

    private IEnumerable<TreeNode?> Leaves(IEnumerable<string?> tags, params string[] modes) =>
        tags.OfType<string>().SelectMany(tag => modes.Select(mode => tree.Leaf(network.Faults[tag, mode])));
}
