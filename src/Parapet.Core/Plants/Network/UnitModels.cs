using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// Applies the equations of each unit's type to its own lines: Harris's node replacement (section 6.5.1).
/// </summary>
internal sealed class UnitModels(EventNetwork network, ValveMoves moves)
{
    private const int MostCauses = 10_000;

    private Flowsheet Flowsheet => network.Flowsheet;

    public IEnumerable<EventCause> Inside(ProcessUnit unit, Deviation deviation) =>
        Apply(new BoundEffect(unit, null, deviation), null).Concat(moves.WithoutValve(deviation));

    /// <summary>What the unit at one end of a line does to it.</summary>
    public IEnumerable<EventCause> At(LineEnd end, ProcessLine line, Deviation deviation) =>
        Apply(new BoundEffect(end.Unit, line, deviation), end.Port.Name);

    private IEnumerable<EventCause> Apply(BoundEffect bound, string? port)
    {
        var (of, word) = bound.Effect;

        // Gas that breaks into a line that carries gas anyway is a high flow.
        var takesSome = word == Word.High && bound.Effect.IsFlow;
        return bound
            .Unit.Type.EquationsOf(port, of.Variable)
            .Where(equation =>
                equation.Effect.Word == word || (takesSome && equation.Effect is { Word: Word.Some, Phase: not null })
            )
            .Where(equation => equation.Effect.Phase is null or Phase.Any || equation.Effect.Phase == of.Phase)
            .Where(equation => of.Component is null || equation.Effect.Covers(ComponentNamed(of.Component)))
            .SelectMany(equation => equation.Causes)
            .SelectMany(terms => Join(bound, terms.Select(term => Alternatives(bound, term))))
            .Select(terms => new EventCause([.. terms.Distinct()]));
    }

    private static List<PlantEvent[]> Join(BoundEffect bound, IEnumerable<IEnumerable<PlantEvent[]>> factors)
    {
        List<PlantEvent[]> products =
        [
            [],
        ];
        foreach (var factor in factors)
        {
            products =
            [
                .. products
                    .SelectMany(_ => factor, PlantEvent[] (product, next) => [.. product, .. next])
                    .Take(MostCauses + 1),
            ];
            if (products.Count > MostCauses)
            {
                throw new LimitException(
                    bound.Unit.Place,
                    $"an equation for {bound.Effect} has over {Words.Count(MostCauses, "cause")}"
                );
            }
        }

        return products;
    }

    private IEnumerable<PlantEvent[]> Alternatives(BoundEffect bound, Term term)
    {
        if (term is not DeviationTerm deviation)
        {
            return Failure(bound.Unit, ((ModeTerm)term).Mode) is { } failure
                ?
                [
                    [failure],
                ]
                : [];
        }

        if (deviation.Port is null)
        {
            return Deviations(bound, bound.Unit.Tag, deviation)
                .SelectMany(each => network.Each(each))
                .Select(found => new[] { found });
        }

        var view = bound.Unit.Type.PortNamed(deviation.Port)?.IsInlet == true ? View.FromDownstream : View.FromUpstream;
        var byLine = Choose(bound, deviation)
            .Select(line =>
                Deviations(bound, line.Tag, deviation).SelectMany(each => OnLine(line, each, view)).ToList()
            )
            .Where(alternatives => alternatives.Count > 0)
            .ToList();
        return deviation.Lines == LineChoice.All && byLine.Count > 0
            ? Join(bound, byLine)
            : byLine.SelectMany(alternatives => alternatives);
    }

    private PlantEvent? Failure(ProcessUnit unit, string mode) =>
        mode switch
        {
            Modes.Leak when unit.Pressure?.IsVacuum == true => null,
            Modes.InLeak when unit.Pressure?.IsVacuum != true => null,
            Modes.Stopped => moves.Stop(unit),
            _ => network.Leaf(unit.Tag, mode),
        };

    private IEnumerable<ProcessLine> Choose(BoundEffect bound, DeviationTerm term)
    {
        var lines = Flowsheet.LinesAt(bound.Unit, term.Port ?? "").ToList();
        var component = bound.Effect.Of.Component ?? "";
        return term.Lines switch
        {
            LineChoice.Other => lines.Where(line => line != bound.Line),
            LineChoice.Rich or LineChoice.Lean when lines.Count < 2 => [],
            LineChoice.Rich => lines.Where(line => Flowsheet.ComponentsOf(line)?.Contains(component) != false),
            LineChoice.Lean => lines.Where(line => Flowsheet.ComponentsOf(line)?.SetEquals([component]) != true),
            _ => lines,
        };
    }

    private IEnumerable<Deviation> Deviations(BoundEffect bound, string tag, DeviationTerm term)
    {
        var variable = new ProcessVariable(tag, term.Variable, term.Phase ?? bound.Effect.Of.Phase);
        if (term.Component is null)
        {
            return [variable.Is(term.Word)];
        }

        var same =
            bound.Effect.Of.Component is { } name && term.Covers(ComponentNamed(name)) ? ComponentNamed(name) : null;
        var components = same is null ? Flowsheet.Components.Where(term.Covers) : [same];
        return components.Select(component => (variable with { Component = component.Name }).Is(term.Word));
    }

    // A phase that does not normally flow cannot run low, and any flow of it is a high one. A closed line brings
    // nothing until it opens.
    private IEnumerable<PlantEvent[]> OnLine(ProcessLine line, Deviation wanted, View view)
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
                    yield return [network.Of(deviation.Of.Is(word.Value), view)];
                }
            }
            else if (deviation.Of.Phase == Phase.Any || Flowsheet.PhasesOf(line).Contains(deviation.Of.Phase))
            {
                var opens = new ProcessVariable(line.Tag, Variable.Flow, Flowsheet.PhasesOf(line)[0]).Is(Word.Some);
                yield return line.IsOpen || view == View.FromUpstream
                    ? [network.Of(deviation)]
                    : [network.Of(deviation), network.Of(opens, view)];
            }
        }
    }

    private Component ComponentNamed(string name) => Flowsheet.Components.First(component => component.Name == name);

    // The left of an equation, bound to a unit and perhaps to one of its lines.
    private sealed record BoundEffect(ProcessUnit Unit, ProcessLine? Line, Deviation Effect);
}
