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
        Apply(new Setting(unit, null, deviation), null).Concat(moves.WithoutValve(deviation));

    /// <summary>What the unit at one end of a line does to it.</summary>
    public IEnumerable<EventCause> At(LineEnd end, ProcessLine line, Deviation deviation) =>
        Apply(new Setting(end.Unit, line, deviation), end.Port.Name);

    private IEnumerable<EventCause> Apply(Setting setting, string? port)
    {
        var (of, word) = setting.Effect;

        // Gas that breaks into a line that carries gas anyway is a high flow.
        var takesSome = word == Word.High && setting.Effect.IsFlow;
        return setting
            .Unit.Type.EquationsOf(port, of.Variable)
            .Where(equation =>
                equation.Effect.Word == word || (takesSome && equation.Effect is { Word: Word.Some, Phase: not null })
            )
            .Where(equation => equation.Effect.Phase is null or Phase.Any || equation.Effect.Phase == of.Phase)
            .Where(equation => of.Component is null || equation.Effect.Covers(ComponentNamed(of.Component)))
            .SelectMany(equation => equation.Causes)
            .SelectMany(terms => Join(setting, terms.Select(term => Alternatives(setting, term))))
            .Select(terms => new EventCause([.. terms.Distinct()]));
    }

    private static List<PlantEvent[]> Join(Setting setting, IEnumerable<IEnumerable<PlantEvent[]>> factors)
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
                    setting.Unit.Place,
                    $"an equation for {setting.Effect} has over {Words.Count(MostCauses, "cause")}"
                );
            }
        }

        return products;
    }

    private IEnumerable<PlantEvent[]> Alternatives(Setting setting, Term term)
    {
        if (term is not DeviationTerm deviation)
        {
            return Failure(setting.Unit, ((ModeTerm)term).Mode) is { } failure
                ?
                [
                    [failure],
                ]
                : [];
        }

        if (deviation.Port is null)
        {
            return Deviations(setting, setting.Unit.Tag, deviation)
                .SelectMany(each => network.Each(each))
                .Select(found => new[] { found });
        }

        var view =
            setting.Unit.Type.PortNamed(deviation.Port)?.IsInlet == true ? View.FromDownstream : View.FromUpstream;
        var byLine = Choose(setting, deviation)
            .Select(line =>
                Deviations(setting, line.Tag, deviation).SelectMany(each => OnLine(line, each, view)).ToList()
            )
            .Where(alternatives => alternatives.Count > 0)
            .ToList();
        return deviation.Lines == LineChoice.All && byLine.Count > 0
            ? Join(setting, byLine)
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

    private IEnumerable<ProcessLine> Choose(Setting setting, DeviationTerm term)
    {
        var lines = Flowsheet.LinesAt(setting.Unit, term.Port ?? "").ToList();
        var component = setting.Effect.Of.Component ?? "";
        return term.Lines switch
        {
            LineChoice.Other => lines.Where(line => line != setting.Line),
            LineChoice.Rich or LineChoice.Lean when lines.Count < 2 => [],
            LineChoice.Rich => lines.Where(line => Flowsheet.ComponentsOf(line)?.Contains(component) != false),
            LineChoice.Lean => lines.Where(line => Flowsheet.ComponentsOf(line)?.SetEquals([component]) != true),
            _ => lines,
        };
    }

    private IEnumerable<Deviation> Deviations(Setting setting, string tag, DeviationTerm term)
    {
        var variable = new ProcessVariable(tag, term.Variable, term.Phase ?? setting.Effect.Of.Phase);
        if (term.Component is null)
        {
            return [variable.Is(term.Word)];
        }

        var same =
            setting.Effect.Of.Component is { } name && term.Covers(ComponentNamed(name)) ? ComponentNamed(name) : null;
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
    private sealed record Setting(ProcessUnit Unit, ProcessLine? Line, Deviation Effect);
}
