using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Physics;

/// <summary>What shutting a loop's valves does to a chain, as far as the chain is known.</summary>
internal enum ShutoffEffect
{
    Undecided,
    StopsIt,
    CannotStopIt,
}

/// <summary>
/// Rule 1. A loop that only shuts or stops protects if it cuts the cause, or the supply that drives the deviation.
/// Going back from the deviation, each step is a surplus or a lack in a balance. A surplus is stopped only if it comes
/// through the shut line. A lack is made up for only if the shut line supplies that balance.
/// </summary>
internal sealed class Shutoff
{
    private readonly Flowsheet flowsheet;
    private readonly PlantEvent owner;
    private readonly HashSet<string> shutLines = [];
    private readonly HashSet<string> linesBefore = [];
    private readonly HashSet<string> linesOfMachines = [];
    private readonly bool isFlowing;
    private readonly bool judgesEveryRoute;
    private readonly Dictionary<PlantEvent, List<PlantEvent>> effects = [];
    private readonly HashSet<PlantEvent> fed;
    private readonly HashSet<PlantEvent> supplied;

    private Shutoff(Flowsheet flowsheet, PlantEvent owner, LoopOperator loop, List<Actuator> actuators)
    {
        this.flowsheet = flowsheet;
        this.owner = owner;
        foreach (var (line, tags, _, _, _) in actuators)
        {
            bool IsSameFlow(ProcessLine other) => other == line || flowsheet.ShareOneFlow(line, other);
            var before = flowsheet.InSeries(line, upstream: true).Where(IsSameFlow).Select(each => each.Tag).ToList();
            var after = flowsheet.InSeries(line, upstream: false).Where(IsSameFlow).Select(each => each.Tag);
            linesBefore.UnionWith(before);
            (flowsheet.Unit(tags[0]) is null ? shutLines : linesOfMachines).UnionWith(before.Concat(after));
            isFlowing |= flowsheet.Flows(line);
        }

        // Round a recycle everything feeds everything, so other vessels count only if there is no way without them.
        FindSurpluses(throughVessels: false);
        if (!effects.Keys.Any(IsCut))
        {
            FindSurpluses(throughVessels: true);
        }

        fed = EffectsOf(IsCut, throughLevel: true);
        supplied = FindSupplied();

        // A throttled heater makes up for a hot feed, if it is large enough. No valve takes away another's inventory.
        var isInventory = owner.Deviation?.Of.Variable is Variable.Level or Variable.Interface or Variable.Pressure;
        judgesEveryRoute = fed.Contains(owner) && (isInventory || !loop.Loop.IsControl);
    }

    /// <summary>Before any cause is known.</summary>
    public ShutoffEffect AtStart =>
        owner.Deviation?.IsFlow == true && IsCut(owner) ? ShutoffEffect.StopsIt : ShutoffEffect.Undecided;

    // Against a low level or pressure, the surplus is of what flows out.
    private bool IsAgainstLack => owner.Deviation?.Mild.Word == Word.Low;

    /// <summary>Null for a loop that opens something, or that has no valve.</summary>
    public static Shutoff? Of(LoopOperator loop, PlantEvent owner, OrderSet orders, Flowsheet flowsheet)
    {
        var helping = loop.Actuators.Where(actuator => actuator.Helps).ToList();
        var against = orders.Deviation.Word;
        return helping.Count == 0 || against == Word.Reverse || helping.Exists(each => loop.MustOpen(each, against))
            ? null
            : new Shutoff(flowsheet, owner, loop, helping);
    }

    /// <summary>One step back along a chain that is still undecided.</summary>
    public ShutoffEffect Step(PlantEvent from, EventCause cause, PlantEvent next)
    {
        if (IsCut(next))
        {
            return ShutoffEffect.StopsIt;
        }

        if (
            next.Fault is { } fault
            && !IsAgainstLack
            && (fault.Mode is Modes.Fire or Modes.InLeak || cause.IsInnerLeak)
        )
        {
            return ShutoffEffect.CannotStopIt;
        }

        if (IsSurplus(from, cause, next))
        {
            var isOtherRoute = !fed.Contains(next) && (judgesEveryRoute || next.Deviation?.Word == Word.Reverse);
            return isOtherRoute ? ShutoffEffect.CannotStopIt : ShutoffEffect.Undecided;
        }

        // Shutting a valve that is already shut does nothing.
        var cutsSupply = judgesEveryRoute && !IsAgainstLack ? supplied.Contains(from) : isFlowing;
        return cutsSupply ? ShutoffEffect.StopsIt : ShutoffEffect.CannotStopIt;
    }

    private static bool IsNormalInflow(PlantEvent step) => step.Deviation is { IsFlow: true, Word: Word.High };

    // Nothing arrives through a shut valve. A stopped machine lets a flow come back.
    private bool IsCut(PlantEvent step)
    {
        var deviation = step.Deviation ?? step.Fault?.Arrival;
        if (deviation is not { IsFlow: true })
        {
            return linesBefore.Contains(step.Tag) && step != owner;
        }

        return deviation.Word switch
        {
            Word.High or Word.Some => shutLines.Contains(step.Tag) || linesOfMachines.Contains(step.Tag),
            Word.Reverse => shutLines.Contains(step.Tag),
            _ => false,
        };
    }

    private bool IsSurplus(PlantEvent from, EventCause cause, PlantEvent next)
    {
        if (cause.IsResponse || next.Deviation is not { Word: not (Word.Low or Word.None) } deviation)
        {
            return false;
        }

        // Gas that a vessel's own overhead drum sends back is only a lack of outflow.
        if (from.Deviation?.Of.Variable == Variable.Pressure && OwnContents.ComeBack(deviation, from.Tag, flowsheet))
        {
            return false;
        }

        if (IsAgainstLack)
        {
            return deviation.IsFlow;
        }

        // A warm coolant is a lack of cooling.
        return deviation.Of.Variable != Variable.Temperature || !IsCooledBy(from, deviation.Tag);
    }

    private bool IsCooledBy(PlantEvent balance, string line)
    {
        var words = new HashSet<Word>();
        foreach (var term in balance.Terms)
        {
            if (term.Tag == line && term.Deviation is { IsFlow: true } flow)
            {
                words.Add(flow.Word);
            }
        }

        return flowsheet.Line(line) is not null && words.Contains(Word.Low) && !words.Contains(Word.High);
    }

    private void FindSurpluses(bool throughVessels)
    {
        effects.Clear();
        effects[owner] = [];
        var open = new Queue<PlantEvent>([owner]);
        while (open.TryDequeue(out var from))
        {
            foreach (var cause in from.Causes)
            {
                foreach (var next in cause.Terms.Where(next => IsSurplus(from, cause, next)))
                {
                    var isOtherVessel = next.Tag != owner.Tag && flowsheet.Unit(next.Tag)?.Type.IsVessel == true;
                    if (effects.TryAdd(next, []) && !IsCut(next) && (throughVessels || !isOtherVessel))
                    {
                        open.Enqueue(next);
                    }

                    effects[next].Add(from);
                }
            }
        }
    }

    // The balances that a normal flow through the shut line drives. A feed that can only raise a pressure by filling
    // the vessel is not what drives that pressure, if something else does.
    private HashSet<PlantEvent> FindSupplied()
    {
        bool IsShutSupply(PlantEvent step) => IsCut(step) && IsNormalInflow(step);
        var all = EffectsOf(IsShutSupply, throughLevel: true);
        var direct = EffectsOf(IsShutSupply, throughLevel: false);
        var driven = EffectsOf(IsNormalInflow, throughLevel: false);
        all.RemoveWhere(step =>
            step.Deviation?.Of.Variable == Variable.Pressure && driven.Contains(step) && !direct.Contains(step)
        );
        return all;
    }

    private HashSet<PlantEvent> EffectsOf(Func<PlantEvent, bool> isSource, bool throughLevel)
    {
        HashSet<PlantEvent> reached = [.. effects.Keys.Where(isSource)];
        var open = new Queue<PlantEvent>(reached);
        while (open.TryDequeue(out var step))
        {
            // What drives a backflow is no supply.
            var isDirect = step.Deviation is not ({ Of.Variable: Variable.Level } or { Word: Word.Reverse });
            if (step != owner && (throughLevel || isDirect))
            {
                foreach (var effect in effects[step].Where(reached.Add))
                {
                    open.Enqueue(effect);
                }
            }
        }

        return reached;
    }
}
