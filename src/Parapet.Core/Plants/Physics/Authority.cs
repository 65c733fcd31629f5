using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Physics;

/// <summary>
/// What the loops of one ordered event need of their lines, machines and utilities in order to act. A set of loops is
/// a mask of the order set.
/// </summary>
internal sealed class Authority
{
    private readonly EventNetwork network;
    private readonly OrderSet orders;
    private readonly Dictionary<string, LineNeeds> lines = [];
    private readonly Dictionary<Run, ulong> bypassed = [];
    private readonly Dictionary<LoopOperator, List<Fault>> defeaters = [];
    private readonly Dictionary<LoopOperator, List<Fault>> failuresToAct = [];

    public Authority(EventNetwork network, OrderSet orders)
    {
        this.network = network;
        this.orders = orders;
        foreach (var loop in orders.Loops)
        {
            var bit = orders.Mask(each => each == loop);
            var utilities = network.Scheme.Cascade(loop).SelectMany(each => each.Loop.Needs).ToList();
            foreach (var actuator in loop.Actuators.Where(actuator => actuator.Helps))
            {
                var opens = loop.MustOpen(actuator, Against);
                utilities.AddRange(UtilitiesToMove(actuator, opens));
                if (opens)
                {
                    utilities.AddRange(AddOpening(bit, loop, actuator));
                }
                else
                {
                    AddClosing(bit, loop, actuator);
                }
            }

            failuresToAct[loop] =
            [
                .. network.Scheme.Cascade(loop).Select(each => network.Faults[each.Tag, each.Loop.FailureToActMode]),
                .. network.Flowsheet.WithTheirNeeds(utilities).Select(utility => network.Faults[utility, Modes.Lost]),
            ];
            Partial |= SideLine.Of(loop, network.Flowsheet).Any(side => side.IsFlowing) ? bit : 0;
            Powerless |= network.IsDefeated(loop) ? bit : 0;
        }
    }

    /// <summary>The loops that are overridden, or that the positions of other valves leave without effect.</summary>
    public ulong Powerless { get; private set; }

    /// <summary>
    /// The loops that shut one line while another goes on flowing. Whether that is enough is a matter of sizes.
    /// </summary>
    public ulong Partial { get; }

    private Word Against => orders.Deviation.Word;

    public LineNeeds Needs(Deviation? flow) => flow is { IsFlow: true } ? lines.GetValueOrDefault(flow.Tag) : default;

    /// <summary>
    /// The failures by which the loop does not act: its own, its slave's, and those of the utilities that it needs.
    /// </summary>
    public IReadOnlyList<Fault> FailuresToAct(LoopOperator loop) => failuresToAct[loop];

    /// <summary>
    /// The faults that take away the loop's authority wherever they stand, even beyond the end of a chain.
    /// </summary>
    public IReadOnlyList<Fault> Defeaters(LoopOperator loop)
    {
        if (!defeaters.TryGetValue(loop, out var found))
        {
            defeaters[loop] = found = [.. FindDefeaters(loop).Distinct()];
        }

        return found;
    }

    /// <summary>
    /// The loops that lose their valve to this cause: it is their own failure, or moves the valve, or opens a way
    /// around it.
    /// </summary>
    public ulong Seized(EventCause cause)
    {
        var around = cause.Opened is { } run ? bypassed.GetValueOrDefault(run) : 0;
        if (cause is { IsResponse: true, Agent: { Loop.IsControl: true } master })
        {
            // A loop follows its set point, whether a master moves it or the flow that it is in ratio to.
            var isRatio = master.Loop.RatioTo is { } wild && cause.Terms[0].Deviation?.Of.IsPartOf(wild) == true;
            return around | orders.Mask(network.Scheme.Cascade(master).Skip(isRatio ? 0 : 1).Contains);
        }

        return cause is { Agent: null, Valve: null } ? around : around | orders.Mask(loop => Seizes(cause, loop));
    }

    // A trip overrides a control loop on the same valve, so only the valve's own failure takes it from the trip.
    private static bool Seizes(EventCause cause, LoopOperator loop)
    {
        var isOwnFailure = loop == cause.Agent && !cause.IsResponse;
        var movesItsValve = loop.Actuators.Any(actuator => actuator.Tags.Contains(cause.Valve));
        return isOwnFailure || (movesItsValve && (loop.Loop.IsControl || cause.Agent is null));
    }

    private static IEnumerable<Fault> Leaves(EventCause cause) =>
        cause.Terms switch
        {
            [{ Fault: { } fault }] => [fault],
            [{ IsGroup: true } group] => group.Causes.SelectMany(Leaves),
            _ => [],
        };

    private List<Fault> FindDefeaters(LoopOperator loop)
    {
        var bit = orders.Mask(each => each == loop);
        List<Fault> found = [];
        foreach (var name in loop.Loop.DefeatedBy)
        {
            found.AddRange(network.Faults.Of(name.Tag).Where(fault => network.Leaf(fault).Answers(name, null)));
        }

        foreach (var (line, needs) in lines)
        {
            if ((needs.MustFlow & bit) != 0)
            {
                var stops = CausesOfFlow(line, Word.None).SelectMany(Leaves);
                found.AddRange(stops.Where(fault => !fault.IsLeak && !IsRelievedMachine(fault.Tag)));
            }
        }

        foreach (var actuator in loop.Actuators.Where(each => each.Helps && !loop.MustOpen(each, Against)))
        {
            var openings = CausesOfFlow(actuator.Line.Tag, Word.High)
                .Concat(CausesOfFlow(actuator.Line.Tag, Word.Some));
            found.AddRange(openings.Where(cause => (Seized(cause) & bit) != 0).SelectMany(Leaves));
        }

        return found;
    }

    // The stop of a machine does not keep its own pressure from being relieved.
    private bool IsRelievedMachine(string tag) =>
        orders.Deviation is { Of.Variable: Variable.Pressure, Word: Word.High } relieved && relieved.Tag == tag;

    private IEnumerable<EventCause> CausesOfFlow(string line, Word word) =>
        network
            .Flowsheet.ByPhase(new ProcessVariable(line, Variable.Flow).Is(word))
            .SelectMany(flow => network.OwnCauses(flow, View.Both));

    private IEnumerable<string> UtilitiesToMove(Actuator actuator, bool opens)
    {
        var safe = opens ? FailPosition.Open : FailPosition.Closed;
        var valves = actuator.Tags.Select(network.Flowsheet.Item).OfType<LineItem>();
        return valves.Where(valve => valve.Fails != safe).SelectMany(valve => valve.Needs);
    }

    // Returns the utilities of the machines that stand by on its way.
    private IEnumerable<string> AddOpening(ulong bit, LoopOperator loop, Actuator actuator)
    {
        var way = NeededWay.Of(loop, actuator, network.Flowsheet);
        Mark(way.Before, new LineNeeds(FlowsBefore: bit));
        Mark(way.After, new LineNeeds(FlowsAfter: bit));
        bool StaysShut(Run run) => run.Items.Any(item => item.IsClosed && !loop.Moves(item.Tag));
        var isShut = way.Lines.SelectMany(line => line.Stretches).Any(stretch => stretch.Runs.All(StaysShut));
        var isStopped = way.Machines.Any(machine => machine.IsStopped && !loop.Moves(machine.Tag));
        Powerless |= isShut || isStopped ? bit : 0;
        return way.Standbys(network.Flowsheet).SelectMany(machine => machine.Needs);
    }

    private void AddClosing(ulong bit, LoopOperator loop, Actuator actuator)
    {
        var line = actuator.Line;
        Mark(network.Flowsheet.InSeries(line, upstream: true), new LineNeeds(ShutsBefore: bit));
        Mark(network.Flowsheet.InSeries(line, upstream: false), new LineNeeds(ShutsAfter: bit));
        bool HasValve(Run run) => run.Items.Any(item => loop.Moves(item.Tag));
        var held = line.Stretches.Where(stretch => stretch.Runs.Any(HasValve));
        var waysAround = held.Select(stretch => stretch.Runs.Where(run => !HasValve(run)).ToList()).ToList();
        if (
            !loop.Loop.IsControl
            && waysAround.Count > 0
            && waysAround.TrueForAll(runs => runs.Exists(run => run.IsOpen))
        )
        {
            Powerless |= bit;
        }

        // Valves in several stretches are defeated only if each has a way around it; then any one of those ways counts.
        if (waysAround.TrueForAll(runs => runs.Count > 0))
        {
            foreach (var run in waysAround.SelectMany(runs => runs))
            {
                bypassed[run] = bypassed.GetValueOrDefault(run) | bit;
            }
        }
    }

    private void Mark(IEnumerable<ProcessLine> marked, LineNeeds more)
    {
        foreach (var line in marked)
        {
            var known = lines.GetValueOrDefault(line.Tag);
            lines[line.Tag] = new LineNeeds(
                known.FlowsBefore | more.FlowsBefore,
                known.FlowsAfter | more.FlowsAfter,
                known.ShutsBefore | more.ShutsBefore,
                known.ShutsAfter | more.ShutsAfter
            );
        }
    }
}

/// <summary>The loops to which a line matters. The line of a valve is both before it and after it.</summary>
/// <param name="FlowsBefore">Those that must open a valve which this line leads to.</param>
/// <param name="FlowsAfter">Those that must open a valve which this line leads from.</param>
/// <param name="ShutsBefore">Those that must close a valve which this line leads to.</param>
/// <param name="ShutsAfter">Those that must close a valve which this line leads from.</param>
internal readonly record struct LineNeeds(
    ulong FlowsBefore = 0,
    ulong FlowsAfter = 0,
    ulong ShutsBefore = 0,
    ulong ShutsAfter = 0
)
{
    public ulong MustFlow => FlowsBefore | FlowsAfter;
}
