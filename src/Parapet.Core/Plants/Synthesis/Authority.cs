using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Synthesis;

/// <summary>
/// What the loops of one order set need of their lines and utilities in order to act. Sets of loops are masks of the
/// order set.
/// </summary>
internal sealed class Authority
{
    private readonly EventNetwork network;
    private readonly OrderSet orderSet;
    private readonly Dictionary<string, LineNeeds> lines = [];
    private readonly Dictionary<Run, ulong> bypassed = [];
    private readonly Dictionary<LoopOperator, List<Fault>> defeaters = [];
    private readonly Dictionary<LoopOperator, List<Fault>> deaths = [];

    public Authority(EventNetwork network, OrderSet orderSet)
    {
        (this.network, this.orderSet) = (network, orderSet);
        foreach (var loop in orderSet.Loops)
        {
            var bit = orderSet.Mask(each => each == loop);
            foreach (var actuator in loop.Actuators.Where(actuator => actuator.Helps))
            {
                Add(bit, loop, actuator);
            }

            foreach (var (line, isFeed, isFlowing) in SideLine.Of(loop, network.Flowsheet))
            {
                Mark([line], needs =>
                    isFeed
                        ? needs with
                        {
                            SideFeed = needs.SideFeed | bit,
                        }
                        : needs with
                        {
                            SideOutlet = needs.SideOutlet | bit,
                        }
                );
                Partial |= isFlowing ? bit : 0;
            }
        }
    }

    /// <summary>The loops that the normal positions of other valves leave without effect.</summary>
    public ulong Powerless { get; private set; }

    /// <summary>
    /// The loops that shut one line while another goes on flowing. Whether that is enough is a matter of sizes.
    /// </summary>
    public ulong Partial { get; private set; }

    private Word Against => orderSet.Deviation.Word;

    public LineNeeds Needs(Deviation flow) => lines.GetValueOrDefault(flow.Tag);

    /// <summary>The loops whose valves this run goes around, and which must close them.</summary>
    public ulong BypassedBy(Run run) => bypassed.GetValueOrDefault(run);

    /// <summary>
    /// The failures by which the loop does not act: its own, its slave's, and those of the utilities that it needs.
    /// </summary>
    public IReadOnlyList<Fault> FailuresToAct(LoopOperator loop) =>
        deaths.TryGetValue(loop, out var known) ? known : deaths[loop] = [.. FindFailuresToAct(loop)];

    /// <summary>
    /// The faults that take away the loop's authority wherever they stand, even beyond the end of a chain.
    /// </summary>
    public IReadOnlyList<Fault> Defeaters(LoopOperator loop)
    {
        if (!defeaters.TryGetValue(loop, out var found))
        {
            var bit = orderSet.Mask(each => each == loop);
            var specific = loop.Loop.DefeatedBy.SelectMany(name =>
                network.Faults.Of(name.Tag).Where(fault => network.Leaf(fault).Answers(name, null))
            );
            var blockages = lines
                .Where(line => (line.Value.MustFlow & bit) != 0)
                .SelectMany(line => Flows(line.Key, Word.None))
                .SelectMany(Leaves)
                .Where(fault => !fault.IsLeak && !IsOwnStop(fault));
            var onValves = loop
                .Actuators.Where(actuator => actuator.Helps && !loop.MustOpen(actuator, Against))
                .SelectMany(actuator => Flows(actuator.Line.Tag, Word.High).Concat(Flows(actuator.Line.Tag, Word.Some)))
                .Where(cause => (Seized(cause) & bit) != 0)
                .SelectMany(Leaves);
            defeaters[loop] = found = [.. specific.Concat(blockages).Concat(onValves).Distinct()];
        }

        return found;
    }

    /// <summary>
    /// The loops that lose their valve to this cause: it is their own failure, or moves the valve, or opens a way
    /// around it.
    /// </summary>
    public ulong Seized(EventCause cause)
    {
        var around = cause.Opened is { } run ? BypassedBy(run) : 0;
        if (cause is { IsResponse: true, Agent: { Loop.IsControl: true } master })
        {
            // A loop follows its set point, whether a master moves it or the flow that it is in ratio to.
            var isRatio = master.Loop.RatioTo is { } wild && cause.Terms[0].Deviation?.Of.IsPartOf(wild) == true;
            return around | orderSet.Mask(network.Scheme.Cascade(master).Skip(isRatio ? 0 : 1).Contains);
        }

        // A trip overrides a control loop on the same valve, so only the valve's own failure takes it from the trip.
        return cause is { Agent: null, Valve: null }
            ? around
            : around
                | orderSet.Mask(loop =>
                    (loop == cause.Agent && !cause.IsResponse)
                    || (
                        (loop.Loop.IsControl || cause.Agent is null)
                        && loop.Actuators.Any(actuator => actuator.Tags.Contains(cause.Valve))
                    )
                );
    }

    private IEnumerable<Fault> FindFailuresToAct(LoopOperator loop)
    {
        var cascade = network.Scheme.Cascade(loop).ToList();
        var valves =
            from actuator in loop.Actuators.Where(actuator => actuator.Helps)
            from valve in actuator.Tags.Select(network.Flowsheet.Item).OfType<LineItem>()
            where valve.Fails != (loop.MustOpen(actuator, Against) ? FailPosition.Open : FailPosition.Closed)
            select valve;
        var utilities = cascade
            .SelectMany(each => each.Loop.Needs)
            .Concat(valves.SelectMany(valve => valve.Needs))
            .Distinct();
        return cascade
            .Select(each => network.Faults[each.Tag, each.Loop.FailureToActMode])
            .Concat(network.Flowsheet.WithTheirNeeds(utilities).Select(utility => network.Faults[utility, Modes.Lost]));
    }

    // The stop of a machine does not keep its own pressure from being relieved.
    private bool IsOwnStop(Fault fault) =>
        fault.Mode == Modes.Stopped
        && orderSet.Deviation is { Of.Variable: Variable.Pressure, Word: Word.High } relieved
        && relieved.Tag == fault.Tag;

    private IEnumerable<EventCause> Flows(string line, Word word) =>
        network
            .Flowsheet.ByPhase(new ProcessVariable(line, Variable.Flow).Is(word))
            .SelectMany(flow => network.OwnCauses(flow, View.Both));

    private static IEnumerable<Fault> Leaves(EventCause cause) =>
        cause.Terms switch
        {
            [{ Fault: { } fault }] => [fault],
            [{ IsGroup: true } group] => group.Causes.SelectMany(Leaves),
            _ => [],
        };

    private void Mark(IEnumerable<ProcessLine> marked, Func<LineNeeds, LineNeeds> change)
    {
        foreach (var line in marked)
        {
            lines[line.Tag] = change(lines.GetValueOrDefault(line.Tag));
        }
    }

    private void Add(ulong bit, LoopOperator loop, Actuator actuator)
    {
        bool Moves(LineItem item) => loop.Actuators.Any(each => each.Tags.Contains(item.Tag));
        if (loop.MustOpen(actuator, Against))
        {
            var way = loop.MustPass(actuator, network.Flowsheet).ToList();
            Mark(way, needs => needs with { MustFlow = needs.MustFlow | bit });
            var isShut = way.SelectMany(each => each.Stretches)
                .Any(stretch => stretch.Runs.All(run => run.Items.Any(item => item.IsClosed && !Moves(item))));
            Powerless |= isShut ? bit : 0;
            return;
        }

        var line = actuator.Line;
        Mark(network.Flowsheet.InSeries(line, upstream: true), needs =>
            needs with
            {
                BeforeValve = needs.BeforeValve | bit,
            }
        );
        Mark(network.Flowsheet.InSeries(line, upstream: false), needs =>
            needs with
            {
                AfterValve = needs.AfterValve | bit,
            }
        );
        var holding = line.Stretches.Where(stretch => stretch.Runs.SelectMany(run => run.Items).Any(Moves)).ToList();
        var ways = holding.Select(stretch => stretch.Runs.Where(run => !run.Items.Any(Moves)).ToList()).ToList();
        Powerless |= !loop.Loop.IsControl && ways.Count > 0 && ways.All(runs => runs.Any(run => run.IsOpen)) ? bit : 0;

        // Valves in several stretches are defeated only if each has a way around it; then any one of those ways counts.
        foreach (var run in ways.All(runs => runs.Count > 0) ? ways.SelectMany(runs => runs) : [])
        {
            bypassed[run] = BypassedBy(run) | bit;
        }
    }

    /// <summary>The loops to which a line matters.</summary>
    /// <param name="MustFlow">Those that must open a valve in series with it.</param>
    /// <param name="BeforeValve">Those that must close a valve in it or after it.</param>
    /// <param name="AfterValve">Those that must close a valve in it or before it.</param>
    /// <param name="SideFeed">Those that shut off other feeds, but not this one.</param>
    /// <param name="SideOutlet">Those that shut other outlets, but not this one.</param>
    internal readonly record struct LineNeeds(
        ulong MustFlow,
        ulong BeforeValve,
        ulong AfterValve,
        ulong SideFeed,
        ulong SideOutlet
    )
    {
        public ulong AtValve => BeforeValve & AfterValve;
    }
}
