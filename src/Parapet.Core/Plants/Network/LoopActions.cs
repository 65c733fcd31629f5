using Parapet.Core.Findings;
using Parapet.Core.Plants.Model;

namespace Parapet.Core.Plants.Network;

/// <summary>
/// Derives each loop's actions from the shortest way by which its valve reaches its variable in the bare process.
/// </summary>
internal sealed class LoopActions(Plant plant, EventNetwork process, Problems problems)
{
    private const int Unreached = int.MaxValue;

    private readonly ILookup<string, Loop> holders = plant
        .Loops.Where(loop => loop.IsControl)
        .ToLookup(loop => loop.Variable.Tag);

    private Flowsheet Flowsheet => process.Flowsheet;

    public LoopOperator Derive(Loop loop, IReadOnlyList<int> orders)
    {
        var last = loop;
        while (last.Sets is { } slave)
        {
            last = plant.LoopNamed(slave);
        }

        var shutLines = loop.Closes.GroupBy(Flowsheet.LineOf);
        List<Actuator> actuators =
        [
            .. last.Valves.Select(valve => Control(loop, last, valve)),
            .. shutLines.Select(valves => Trip(loop, valves.Key, [.. valves], opens: false)),
            .. loop.Opens.Select(valve => Trip(loop, Flowsheet.LineOf(valve), [valve], opens: true)),
            .. loop.Stops.Select(machine => Machine(loop, machine, starts: false)),
            .. loop.Starts.Select(machine => Machine(loop, machine, starts: true)),
        ];
        if (!loop.IsControl && actuators.Count > 0 && !actuators.Exists(actuator => actuator.Helps))
        {
            problems.Add(
                loop.Place,
                $"{loop.Tag}: {Words.List(actuators.Select(Describe))} cannot affect {loop.Variable} so as to prevent "
                    + $"{loop.Prevents.First()}; check the valve, its line, and whether it should open or close"
            );
        }

        return new LoopOperator(loop, actuators, orders)
        {
            MeasuredRaises = !loop.IsControl || loop.Measures is null || MeasuredRaises(loop, loop.Measures),
            HoldsItsOwnFlow =
                loop is { Variable.Variable: Variable.Flow, Measures: null }
                && Flowsheet.Line(loop.Variable.Tag) is { } held
                && actuators.Exists(each => Flowsheet.ShareOneFlow(each.Line, held)),
        };
    }

    private string Describe(Actuator actuator)
    {
        var verb = (IsMachine: Flowsheet.Unit(actuator.Tags[0]) is not null, actuator.Opens) switch
        {
            (true, true) => "starting",
            (true, false) => "stopping",
            (false, true) => "opening",
            _ => "closing",
        };
        return $"{verb} {Words.List(actuator.Tags)}";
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

        var openingRaises = loop.Action is { } action ? action == ValveAction.Raises : raises < lowers;
        return new Actuator(line, [valve], Opens: false, openingRaises, Helps: true);
    }

    // A machine drives the flow in both of its lines. Less flow after it would raise its pressure if a valve caused it,
    // so what it does to a pressure shows in the line before it.
    private Actuator Machine(Loop loop, string machine, bool starts)
    {
        var outlet = Flowsheet.Lines.First(line => line.From?.Unit.Tag == machine);
        var actuator = Trip(loop, outlet, [machine], starts);
        var isItsOwnPressure =
            loop.Variable.Variable == Variable.Pressure
            && (loop.Variable.Tag == machine || loop.Variable.Tag == outlet.Tag);
        return isItsOwnPressure ? actuator with { Helps = actuator.OpeningRaises } : actuator;
    }

    private Actuator Trip(Loop loop, ProcessLine line, IReadOnlyList<string> tags, bool opens)
    {
        var (raises, lowers) = Distances(loop, new ProcessVariable(line.Tag, Variable.Flow), loop);
        var mustRaise = loop.Prevents.First().Word == Word.Low;
        var openingRaises = opens == mustRaise;
        var wanted = openingRaises ? raises : lowers;
        var unwanted = openingRaises ? lowers : raises;
        var helps = loop.Action is { } action
            ? Math.Min(raises, lowers) < Unreached && (action == ValveAction.Raises) == openingRaises
            : wanted < Unreached && wanted <= unwanted;

        // Shutting a line stops whatever should not be flowing along it.
        var stopsIt =
            !opens
            && loop is { Variable.Variable: Variable.Flow, Against: Word.Some }
            && Flowsheet.Line(loop.Variable.Tag) is { } guarded
            && (guarded == line || Flowsheet.ShareOneFlow(guarded, line));
        return new Actuator(line, tags, opens, openingRaises, helps || stopsIt);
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

    // A way that could go in either direction counts only if there is no other.
    private ValveEffect Distances(Loop loop, ProcessVariable driver, Loop last)
    {
        var clear = Distances(new Search(loop, last, driver, TakesEitherWay: false));
        return Math.Min(clear.Raises, clear.Lowers) < Unreached
            ? clear
            : Distances(new Search(loop, last, driver, TakesEitherWay: true));
    }

    private ValveEffect Distances(Search search)
    {
        var loop = search.Loop;
        var rising = loop.Against is Word.Some or Word.Reverse ? loop.Against.Value : Word.High;
        var high = Nearest(search, loop.Variable.Is(rising));
        var low = rising == Word.High ? Nearest(search, loop.Variable.Is(Word.Low)) : new Steps(Unreached, Unreached);
        return new ValveEffect(Math.Min(high.ToMore, low.ToLess), Math.Min(high.ToLess, low.ToMore));
    }

    // Breadth first, back from the effect. A complete stop counts as half a step further than a mere change.
    private Steps Nearest(Search search, Deviation effect)
    {
        var seen = process.Each(effect).ToHashSet();
        List<PlantEvent> level = [.. seen];
        for (var distance = 0; level.Count > 0; distance += 2)
        {
            var found = new Steps(Unreached, Unreached);
            foreach (var step in level)
            {
                found = step.Deviation switch
                {
                    null => found,
                    var other when !other.Of.IsPartOf(search.Driver) => found,

                    // No valve can turn a flow round, but it can stop one that has turned.
                    { Word: Word.Reverse } when effect.Word != Word.Reverse => found,
                    { Word: Word.Low } => found with { ToLess = distance },
                    { Word: Word.None } => found with { ToLess = Math.Min(found.ToLess, distance + 1) },
                    _ => found with { ToMore = distance },
                };
            }

            if (Math.Min(found.ToMore, found.ToLess) < Unreached)
            {
                return found;
            }

            var causes = level
                .SelectMany(each => each.Causes)
                .Where(cause => search.TakesEitherWay || !cause.IsEitherWay);
            level = [.. causes.SelectMany(cause => cause.Terms).Where(term => !IsHeld(term, search) && seen.Add(term))];
        }

        return new Steps(Unreached, Unreached);
    }

    // Another loop would cancel an effect that passes through its level or pressure. A study that gives the action says
    // otherwise.
    private bool IsHeld(PlantEvent step, Search search)
    {
        var loop = search.Loop;
        if (loop.Action is not null || step.Deviation?.Of is not { Variable: Variable.Level or Variable.Pressure } held)
        {
            return false;
        }

        bool HoldsIt(Loop holder) =>
            held.IsPartOf(holder.Variable) && !holder.Valves.Intersect([.. loop.Closes, .. loop.Opens]).Any();
        var isOwn = held.IsPartOf(loop.Variable) || held.IsPartOf(search.Last.Variable) || held == loop.Measures;
        return !isOwn && holders[held.Tag].Any(HoldsIt);
    }

    /// <summary>A search from a loop's variable to what drives it. Last is the loop that has the valve.</summary>
    private sealed record Search(Loop Loop, Loop Last, ProcessVariable Driver, bool TakesEitherWay);

    /// <summary>How far back from an effect it is to more of the driver, and to less of it.</summary>
    private readonly record struct Steps(int ToMore, int ToLess);

    /// <summary>How near the driver is when more of it raises the variable, and when more of it lowers it.</summary>
    private readonly record struct ValveEffect(int Raises, int Lowers);
}
