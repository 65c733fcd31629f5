using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Physics;

/// <summary>What cannot stand among the causes of an event.</summary>
/// <param name="Contraries">The deviations that cannot hold at the same time (Harris's Table 9.2).</param>
/// <param name="Opposers">The failures, and the stops of machines, that would drive it the other way.</param>
internal sealed record Contradiction(IReadOnlyList<Deviation> Contraries, IReadOnlyCollection<PlantEvent> Opposers);

/// <summary>
/// Rule 6. A chain cannot reverse the deviation that it started from. So a hole or an open vent does not raise a
/// pressure, and a stopped or starved machine makes no head, by however long a way.
/// </summary>
internal sealed class Contradictions(EventNetwork network)
{
    private readonly Dictionary<PlantEvent, Contradiction> known = [];

    private Flowsheet Flowsheet => network.Flowsheet;

    public Contradiction Of(PlantEvent effect)
    {
        if (!known.TryGetValue(effect, out var found))
        {
            known[effect] = found = effect is { Deviation: { } deviation, IsWayToLow: false }
                ? new Contradiction(ContrariesOf(deviation), OpposersOf(effect, deviation))
                : new Contradiction([], []);
        }

        return found;
    }

    // The failures that act on an event through flows alone. If a failure needs another event beside it, it counts only
    // where every possible cause is wanted.
    private HashSet<PlantEvent> DirectCauses(PlantEvent effect, bool everyPossible)
    {
        // What moves a vessel's liquid may go on to empty or to fill a vessel, and so turn a pressure round.
        var isGasOnly =
            !everyPossible
            && effect.Deviation?.Of.Variable == Variable.Pressure
            && Flowsheet.Unit(effect.Tag)?.Type.IsVessel == true;
        HashSet<PlantEvent> seen = [effect];
        HashSet<PlantEvent> found = [];
        var open = new Queue<PlantEvent>(seen);
        while (open.TryDequeue(out var step))
        {
            var causes = step.Causes.Where(cause => everyPossible || cause is { Terms.Count: 1, Junction: null });
            foreach (
                var term in causes.Where(cause => !cause.IsResponse).SelectMany(cause => cause.Terms).Where(seen.Add)
            )
            {
                if (term.Fault is not null || term.Machine is not null)
                {
                    found.Add(term);
                }

                var isLiquid = term.Deviation?.Of.Phase == Phase.Liquid;
                if (term.IsGroup || (term.Deviation?.IsFlow == true && !(isGasOnly && isLiquid)))
                {
                    open.Enqueue(term);
                }
            }
        }

        return found;
    }

    // Opposite flows in one line contradict each other across phases. Harris gives "some" no contrary, but one phase
    // cannot break through a line and flow back along it at once.
    private List<Deviation> ContrariesOf(Deviation deviation)
    {
        List<Deviation> contraries = [];
        foreach (var phase in deviation.IsFlow ? EventWords.BothPhases : [deviation.Of.Phase])
        {
            contraries.AddRange(deviation.Word.Contraries().Select((deviation.Of with { Phase = phase }).Is));
        }

        if (deviation is { IsFlow: true, Word: Word.Some or Word.Reverse })
        {
            contraries.Add(deviation.Of.Is(deviation.Word == Word.Some ? Word.Reverse : Word.Some));
        }

        contraries.AddRange(
            SharingGasSpace(deviation).Select(unit => (deviation.Of with { Tag = unit.Tag }).Is(Word.Low))
        );
        return contraries;
    }

    private HashSet<PlantEvent> OpposersOf(PlantEvent effect, Deviation deviation)
    {
        HashSet<PlantEvent> opposers = [];
        var isBalance = deviation.Of.Variable is Variable.Pressure or Variable.Level or Variable.Interface;
        if (deviation.Word is Word.Low or Word.High && (isBalance || (deviation.IsFlow && effect.OrderSet is not null)))
        {
            var opposite = network.Of(deviation.Of.Is(deviation.Word.Opposite()), effect.View);
            opposers = DirectCauses(opposite, everyPossible: false);

            // A lost utility moves other things too. But the machine that it stops makes no head.
            var machine = Flowsheet.Line(deviation.Tag)?.From?.Unit;
            var isHead =
                deviation is { Of.Variable: Variable.Pressure, Word: Word.High } && machine?.Type.IsMachine == true;
            var stopping = Flowsheet.WithTheirNeeds(isHead ? machine?.Needs ?? [] : []);
            opposers.RemoveWhere(each => each.Fault is { IsUtilityLoss: true } && !stopping.Contains(each.Tag));
            opposers.ExceptWith(DirectCauses(effect, everyPossible: true).Where(each => !stopping.Contains(each.Tag)));
        }

        // A burst vessel has no pressure to pass on, and opens to the air whatever shares its gas.
        var burst = SharingGasSpace(deviation);
        if (
            deviation is { IsFlow: true, Word: Word.Some, Of.Phase: Phase.Gas }
            && Flowsheet.Line(deviation.Tag) is { From.Unit: var source } line
            && !Flowsheet.PhasesOf(line).Contains(Phase.Gas)
        )
        {
            burst.Add(source);
        }

        opposers.UnionWith(
            burst.Select(unit => network.Faults.Find(unit.Tag, Modes.Burst)).OfType<Fault>().Select(network.Leaf)
        );
        return opposers;
    }

    // For a vessel's high pressure: the vessels that its gas flows into with no valve that throttles and no machine.
    private List<ProcessUnit> SharingGasSpace(Deviation deviation)
    {
        List<ProcessUnit> vessels = [];
        if (
            deviation is not { Of.Variable: Variable.Pressure, Word: Word.High }
            || Flowsheet.Unit(deviation.Tag) is not { } unit
        )
        {
            return vessels;
        }

        bool IsFree(ProcessLine line) =>
            Flowsheet.Flows(line)
            && !line.Items.Any(item => item.Type.Throttles)
            && line.To?.Unit.Type.IsMachine != true;
        var outlets = Flowsheet.LinesOfContents(unit, inlets: false).Where(line => Flowsheet.Flows(line, Phase.Gas));
        foreach (var line in Flowsheet.Reach(outlets, upstream: false, IsFree).Where(IsFree))
        {
            if (
                line.To is { Unit.Type.IsVessel: true } end
                && !end.Unit.Type.PassesAt(end.Port.Name)
                && end.Unit != unit
            )
            {
                vessels.Add(end.Unit);
            }
        }

        return vessels;
    }
}
