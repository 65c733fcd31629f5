using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// Derives each loop's actions from the shortest way by which its valve reaches its variable in the bare process.
/// </summary>
internal sealed class LoopActions(Plant plant, EventNetwork process, Problems problems)
{
    private const int Unreached = int.MaxValue;

    private readonly Dictionary<string, Loop> loops = plant.Loops.ToDictionary(loop => loop.Tag);
    private readonly ILookup<string, Loop> holders = plant
        .Loops.Where(loop => loop.IsControl)
        .ToLookup(loop => loop.Variable.Tag);

    private Flowsheet Flowsheet => plant.Flowsheet;

    public LoopOperator Derive(Loop loop, IReadOnlyList<int> orders)
    {
        var last = loop;
        while (last.Sets is { } slave)
        {
            last = loops[slave];
        }

        List<Actuator> actuators =
        [
            .. last.Valves.Select(valve => Control(loop, last, valve)),
            .. loop
                .Closes.GroupBy(Flowsheet.LineOf)
                .Select(valves => Trip(loop, valves.Key, [.. valves], opens: false)),
            .. loop.Opens.Select(valve => Trip(loop, Flowsheet.LineOf(valve), [valve], opens: true)),
            .. loop.Stops.Select(machine =>
                Trip(loop, Flowsheet.Lines.First(line => line.From?.Unit.Tag == machine), [machine], opens: false)
            ),
        ];
        if (!loop.IsControl && actuators.Count > 0 && !actuators.Any(actuator => actuator.Helps))
        {
            var moves = Words.List(
                actuators.Select(each =>
                    $"{(each.Opens ? "opening" : loop.Stops.Contains(each.Tags[0]) ? "stopping" : "closing")} "
                    + $"{Words.List(each.Tags)}"
                )
            );
            problems.Add(
                loop.Place,
                $"{loop.Tag}: {moves} cannot affect {loop.Variable} so as to prevent {loop.Prevents.First()}; "
                    + "check the valve, its line, and whether it should open or close"
            );
        }

        return new LoopOperator(loop, actuators, orders)
        {
            MeasuredRaises = !loop.IsControl || loop.Measures is null || MeasuredRaises(loop, loop.Measures),
            HoldsItsOwnFlow =
                loop is { Variable.Variable: Variable.Flow, Measures: null }
                && Flowsheet.Line(loop.Variable.Tag) is { } held
                && actuators.Any(each => Flowsheet.ShareOneFlow(each.Line, held)),
        };
    }

    private Actuator Control(Loop loop, Loop last, string valve)
    {
        var line = Flowsheet.LineOf(valve);
        var (raises, lowers) = Distances(loop, new ProcessVariable(line.Tag, Variable.Flow), last);
        if (raises == Unreached && lowers == Unreached)
        {
            problems.Add(
                loop.Place,
                $"{loop.Tag}: the valve {valve} in {line.Tag} cannot affect {loop.Variable}; check the valve and its "
                    + "line"
            );
        }
        else if (raises == lowers && loop.Action is null)
        {
            problems.Add(
                loop.Place,
                $"{loop.Tag}: opening {valve} could raise or lower {loop.Variable}; add 'action: raises' or 'action: "
                    + "lowers'"
            );
        }

        return new Actuator(
            line,
            [valve],
            Opens: false,
            loop.Action is { } action ? action == ValveAction.Raises : raises < lowers,
            Helps: true
        );
    }

    private Actuator Trip(Loop loop, ProcessLine line, IReadOnlyList<string> tags, bool opens)
    {
        var (raises, lowers) = Distances(loop, new ProcessVariable(line.Tag, Variable.Flow), loop);
        var mustRaise = loop.Prevents.First().Word == Word.Low;
        var (wanted, unwanted) = opens == mustRaise ? (raises, lowers) : (lowers, raises);
        var helps = loop.Action is { } action
            ? Math.Min(raises, lowers) < Unreached && action == ValveAction.Raises == (opens == mustRaise)
            : wanted < Unreached && wanted <= unwanted;
        return new Actuator(line, tags, opens, opens == mustRaise, helps);
    }

    private bool MeasuredRaises(Loop loop, ProcessVariable measured)
    {
        var (raises, lowers) = Distances(loop, measured, loop);
        if (raises == lowers)
        {
            var trouble = raises == Unreached ? "does not affect" : "could raise or lower";
            problems.Add(
                loop.Place,
                $"{loop.Tag}: the measured {measured} {trouble} {loop.Variable}; measure a variable with one clear "
                    + "effect"
            );
        }

        return raises < lowers;
    }

    // How near the driver is when more of it raises the variable, and when more of it lowers it.
    private (int Raises, int Lowers) Distances(Loop loop, ProcessVariable driver, Loop last)
    {
        var rising = loop.Against is Word.Some or Word.Reverse ? loop.Against.Value : Word.High;
        var (highByMore, highByLess) = Search(loop, last, loop.Variable.Is(rising), driver);
        var (lowByMore, lowByLess) =
            rising == Word.High ? Search(loop, last, loop.Variable.Is(Word.Low), driver) : (Unreached, Unreached);
        return (Math.Min(highByMore, lowByLess), Math.Min(highByLess, lowByMore));
    }

    // Breadth first, back from the effect. A complete stop counts as half a step further than a mere change.
    private (int More, int Less) Search(Loop loop, Loop last, Deviation effect, ProcessVariable driver)
    {
        var seen = process.Each(effect).ToHashSet();
        List<PlantEvent> level = [.. seen];
        for (var distance = 0; level.Count > 0; distance += 2)
        {
            // No valve can turn a flow round, but it can stop one that has turned.
            var words = level
                .Select(each => each.Deviation)
                .OfType<Deviation>()
                .Where(each => each.Of.IsPartOf(driver))
                .Select(each => each.Word)
                .Where(word => word != Word.Reverse || effect.Word == Word.Reverse)
                .ToList();
            if (words.Count > 0)
            {
                var less =
                    words.Contains(Word.Low) ? distance
                    : words.Contains(Word.None) ? distance + 1
                    : Unreached;
                return (words.Any(word => word is not (Word.Low or Word.None)) ? distance : Unreached, less);
            }

            level =
            [
                .. level
                    .SelectMany(each => each.Causes)
                    .SelectMany(cause => cause.Terms)
                    .Where(term => !IsHeld(term, loop, last) && seen.Add(term)),
            ];
        }

        return (Unreached, Unreached);
    }

    // Another loop would cancel an effect that passes through its level or pressure. A study that gives the action says
    // otherwise.
    private bool IsHeld(PlantEvent step, Loop loop, Loop last) =>
        loop.Action is null
        && step.Deviation is { IsFlow: false } deviation
        && !deviation.Of.IsPartOf(loop.Variable)
        && !deviation.Of.IsPartOf(last.Variable)
        && deviation.Of != loop.Measures
        && holders[deviation.Tag]
            .Any(holder =>
                deviation.Of.IsPartOf(holder.Variable) && !holder.Valves.Intersect(loop.Closes.Concat(loop.Opens)).Any()
            )
        && deviation.Of.Variable is Variable.Level or Variable.Pressure;
}
