using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// Applies the equations of each unit's type to its own lines: Harris's node replacement (section 6.5.1).
/// </summary>
internal sealed class UnitModels(EventNetwork network, ValveMoves moves)
{
    private const int MostCauses = 10_000;

    private readonly UnitSides sides = new(network.Flowsheet);

    private Flowsheet Flowsheet => network.Flowsheet;

    public List<EventCause> Inside(ProcessUnit unit, Deviation deviation)
    {
        var causes = Apply(new BoundEffect(unit, null, deviation), null);
        if (InflowNeededFor(unit, deviation) is { } inflow)
        {
            causes = causes.ConvertAll(cause => IsLessOutflow(cause) ? cause.Beside([inflow]) : cause);
        }

        causes.AddRange(moves.WithoutValve(deviation));
        if (network.Mode is { } mode && network.DemandsOfMode.Contains(deviation))
        {
            causes.Add(new EventCause(network.Leaf(mode.Name, Modes.Demand)));
        }

        return causes;
    }

    /// <summary>What the unit at one end of a line does to it.</summary>
    public List<EventCause> At(LineEnd end, ProcessLine line, Deviation deviation) =>
        Apply(new BoundEffect(end.Unit, line, deviation), end.Port.Name);

    private static bool IsLessOutflow(EventCause cause) =>
        cause.Terms is [{ Deviation: { IsFlow: true, Word: Word.Low or Word.None }, View: View.FromUpstream }];

    // Every way of taking one cause from each factor.
    private static List<EventCause> Join(BoundEffect bound, IEnumerable<List<EventCause>> factors)
    {
        List<EventCause> products = [new EventCause([])];
        foreach (var factor in factors)
        {
            if ((long)products.Count * factor.Count > MostCauses)
            {
                throw new LimitException(
                    bound.Unit.Place,
                    $"an equation for {bound.Effect} has over {Words.Count(MostCauses, "cause")}"
                );
            }

            products = [.. products.SelectMany(_ => factor, (product, next) => product.And(next))];
        }

        return products;
    }

    // Rule 4. With no inflow nothing fills, unless a reaction makes gas.
    private PlantEvent? InflowNeededFor(ProcessUnit unit, Deviation deviation)
    {
        var inlets = Flowsheet.LinesOfContents(unit, inlets: true);
        var isFed = Flowsheet.Lines.Any(line => line.To?.Unit.Tag == unit.Tag && Flowsheet.Flows(line));
        var fills = deviation is { Word: Word.High, Of.Variable: Variable.Level or Variable.Pressure };
        if (!fills || isFed || inlets.Count == 0 || !unit.Type.IsVessel || unit.Type.Is("reactor"))
        {
            return null;
        }

        var phase = deviation.Of.Variable == Variable.Level ? Phase.Liquid : Phase.Any;
        IEnumerable<EventCause> Opening(ProcessLine line) =>
            OnLine(line, new ProcessVariable(line.Tag, Variable.Flow, phase).Is(Word.Some), View.FromDownstream);
        var what = phase == Phase.Liquid ? "liquid" : "something";
        return network.Group($"{what} flows into {unit.Tag}", () => inlets.SelectMany(Opening));
    }

    private List<EventCause> Apply(BoundEffect bound, string? port)
    {
        List<EventCause> causes = [];
        foreach (var equation in bound.Unit.Type.EquationsOf(port, bound.Effect.Of.Variable))
        {
            if (!Gives(equation, bound))
            {
                continue;
            }

            foreach (var terms in equation.Causes)
            {
                var asWritten = bound with { Effect = bound.Effect with { Word = equation.Effect.Word } };
                var found = Join(bound, terms.Select(term => Alternatives(asWritten, term)));
                causes.AddRange(found.Select(cause => cause with { IsBeyondControl = equation.IsBeyondControl }));
            }
        }

        return causes;
    }

    private bool Gives(Equation equation, BoundEffect bound)
    {
        var (of, word) = bound.Effect;
        var left = equation.Effect;

        // Gas that breaks into a line that carries gas anyway is a high flow.
        var isBreakIn = word == Word.High && bound.Effect.IsFlow && left is { Word: Word.Some, Phase: not null };
        return (left.Word == word || isBreakIn)
            && (left.Phase is null or Phase.Any || left.Phase == of.Phase)
            && (of.Component is null || left.Covers(ComponentNamed(of.Component)))
            && (equation.Condition is null || sides.Shows(bound.Unit, equation.Condition));
    }

    private List<EventCause> Alternatives(BoundEffect bound, Term term)
    {
        if (term is not DeviationTerm deviation)
        {
            return Failure(bound, (ModeTerm)term) is { } failure ? [failure] : [];
        }

        if (deviation.Port is null)
        {
            var inside = Deviations(bound, bound.Unit.Tag, deviation).SelectMany(each => network.Each(each));
            return [.. inside.Select(found => new EventCause(found))];
        }

        var view = bound.Unit.Type.PortNamed(deviation.Port)?.IsInlet == true ? View.FromDownstream : View.FromUpstream;
        var lines = Flowsheet.LinesAt(bound.Unit, deviation.Port);
        var wanted = ChangesPhase(bound, deviation, lines) ? deviation with { Phase = Phase.Any } : deviation;
        List<List<EventCause>> byLine = [];
        foreach (var line in lines.Where(line => IsChosen(bound, deviation, line, lines)))
        {
            var marks = new EventCause([])
            {
                Junction = deviation.Lines == LineChoice.Other ? bound.Unit.Tag : null,
                IsEitherWay = IsOfUnknownWarmth(deviation, line, lines),
            };
            var ways = Deviations(bound, line.Tag, wanted).SelectMany(each => OnLine(line, each, view));
            byLine.Add([.. ways.Select(marks.And)]);
        }

        byLine.RemoveAll(ways => ways.Count == 0);
        return deviation.Lines == LineChoice.All && byLine.Count > 0
            ? Join(bound, byLine)
            : [.. byLine.SelectMany(ways => ways)];
    }

    // Rule 8. Where a phase condenses or boils along a passage, what leaves follows all that enters, and the reverse.
    private bool ChangesPhase(BoundEffect bound, DeviationTerm term, IReadOnlyList<ProcessLine> lines)
    {
        var phase = bound.Effect.Of.Phase;
        return term is { Phase: null, Word: not Word.Reverse }
            && (term.Word != Word.Some || term.Variable != Variable.Flow)
            && bound.Line is { } own
            && Flowsheet.PhasesOf(own).Contains(phase)
            && bound.Unit.Type.PassesAt(term.Port ?? "")
            && !lines.Any(line => Flowsheet.PhasesOf(line).Contains(phase));
    }

    private EventCause? Failure(BoundEffect bound, ModeTerm term)
    {
        var unit = bound.Unit;
        var isVacuum = unit.Pressure?.IsVacuum == true;
        return term.Mode switch
        {
            Modes.Leak when isVacuum => null,
            Modes.InLeak when !isVacuum => null,
            Modes.Stopped => new EventCause(moves.Stop(unit)),
            _ when network.Faults.Find(unit.Tag, term.Mode) is null => null,
            _ when term.Leak is { } way && !sides.Leaks(unit, way, bound.Effect) => null,
            _ => new EventCause(network.Leaf(unit.Tag, term.Mode)) { IsInnerLeak = term.Leak is not null },
        };
    }

    private bool IsChosen(BoundEffect bound, DeviationTerm term, ProcessLine line, IReadOnlyList<ProcessLine> lines)
    {
        var component = bound.Effect.Of.Component ?? "";
        return term.Lines switch
        {
            LineChoice.Other => line != bound.Line,
            LineChoice.Rich => lines.Count > 1 && Flowsheet.ComponentsOf(line)?.Contains(component) != false,
            LineChoice.Lean => lines.Count > 1 && Flowsheet.ComponentsOf(line)?.SetEquals([component]) != true,
            LineChoice.Hot => MayBe(Warmth.Warmer, bound.Unit, line, lines),
            LineChoice.Cold => MayBe(Warmth.Colder, bound.Unit, line, lines),

            // More of a feed gives a reaction more heat, but not if that feed is its quench.
            _ => !(
                bound is { Line: null, Effect.Of.Variable: Variable.Temperature }
                && term.Variable == Variable.Flow
                && !bound.Unit.Type.PassesAt(term.Port ?? "")
                && term.Port != "quench"
                && network.Temperatures.IsQuench(line)
            ),
        };
    }

    // The feeds of a vessel count only where the study tells. Those of a tee count both ways where nothing does.
    private bool MayBe(Warmth wanted, ProcessUnit unit, ProcessLine line, IReadOnlyList<ProcessLine> lines)
    {
        foreach (var other in lines.Where(other => other != line))
        {
            var isVessel = unit.Type.IsVessel;
            var warmth = isVessel ? network.Temperatures.Stated(line, other) : network.Temperatures.Likely(line, other);
            if (warmth == wanted || (warmth == Warmth.Unknown && !isVessel))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsOfUnknownWarmth(DeviationTerm term, ProcessLine line, IReadOnlyList<ProcessLine> lines) =>
        term.Lines is LineChoice.Hot or LineChoice.Cold
        && lines.Any(other => other != line && network.Temperatures.Likely(line, other) == Warmth.Unknown);

    private IEnumerable<Deviation> Deviations(BoundEffect bound, string tag, DeviationTerm term)
    {
        var variable = new ProcessVariable(tag, term.Variable, term.Phase ?? bound.Effect.Of.Phase);
        if (term.Component is null)
        {
            return [variable.Is(term.Word)];
        }

        if (bound.Effect.Of.Component is { } name && term.Covers(ComponentNamed(name)))
        {
            return [(variable with { Component = name }).Is(term.Word)];
        }

        var components = Flowsheet.Components.Where(term.Covers);
        return components.Select(component => (variable with { Component = component.Name }).Is(term.Word));
    }

    // A phase that does not normally flow cannot run low, and any flow of it is a high one. A line that does not flow
    // brings nothing until it does.
    private IEnumerable<EventCause> OnLine(ProcessLine line, Deviation wanted, View view)
    {
        foreach (var deviation in Flowsheet.ByPhase(wanted))
        {
            var flows = Flowsheet.Flows(line, deviation.Of.Phase);
            if (deviation.IsFlow)
            {
                Word? word = deviation.Word switch
                {
                    Word.High when !flows => Word.Some,
                    Word.Some when flows => null,
                    Word.Low or Word.None when !flows => null,
                    var same => same,
                };
                if (word is not null)
                {
                    yield return new EventCause(network.Of(deviation.Of.Is(word.Value), view));
                }
            }
            else if (deviation.Of.Phase == Phase.Any || Flowsheet.PhasesOf(line).Contains(deviation.Of.Phase))
            {
                // A pressure reaches along an open line whether it flows or not.
                var arrives = deviation.Of.Variable == Variable.Pressure ? line.IsOpen : Flowsheet.Flows(line);
                var opens = new ProcessVariable(line.Tag, Variable.Flow, Flowsheet.PhasesOf(line)[0]).Is(Word.Some);
                yield return arrives || view == View.FromUpstream
                    ? new EventCause(network.Of(deviation))
                    : new EventCause([network.Of(deviation), network.Of(opens, view)]);
            }
        }
    }

    private Component ComponentNamed(string name) => Flowsheet.Components.First(component => component.Name == name);

    // The left of an equation, bound to a unit and perhaps to one of its lines.
    private sealed record BoundEffect(ProcessUnit Unit, ProcessLine? Line, Deviation Effect);
}
