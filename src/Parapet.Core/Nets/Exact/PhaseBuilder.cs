using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Exact;

/// <summary>Cuts the time at each fixed instant of a plan, and finds the chain of each piece.</summary>
internal sealed class PhaseBuilder(StateGraph graph, NetPlan plan, int mostStates, WorkMeter meter)
{
    private readonly Slice slice = graph.Slice;
    private readonly CascadeWalker walker = new(graph, mostStates, meter);
    private readonly Dictionary<int, bool> runsFromZero = [];
    private readonly List<WorkPhase> phases = [];
    private bool isAfterWork;

    /// <param name="withRunOn">Whether to find, for each phase, what would follow if the work ended in it.</param>
    public IReadOnlyList<WorkPhase> Build(bool withRunOn)
    {
        var corners = FindCorners();
        var instants = plan.Instants();
        foreach (var corner in corners)
        {
            if (!instants.Contains(corner.Hours))
            {
                instants.Add(corner.Hours);
            }
        }

        instants.Sort();
        for (var index = 0; index < instants.Count; index++)
        {
            var now = instants[index];
            var isLast = index == instants.Count - 1;
            TakeSteps(plan.Steps, now);
            var moves = DelaysDue(corners, now);
            if (!isLast)
            {
                moves.Insert(0, index == 0 ? state => state : graph.Rescheduled);
            }

            for (var move = 0; move < moves.Count; move++)
            {
                var isSettled = move == moves.Count - 1;
                var end = isSettled && !isLast ? instants[index + 1] : now;
                var before = phases.Count == 0 ? [graph.Start] : phases[^1].Phase.States;
                var phase = Explore(before, now, end, moves[move]);
                phases.Add(isSettled ? WithReading(phase, withRunOn) : new WorkPhase(phase, null, null));
            }
        }

        return phases;
    }

    private List<HazardCorner> FindCorners()
    {
        var corners = new List<HazardCorner>();
        for (var activity = slice.FirstTimed; activity < slice.Activities.Length; activity++)
        {
            foreach (var age in slice.Activities[activity].Timing!.Corners())
            {
                var hours = age - plan.Age(activity);
                if (hours >= 0 && hours <= plan.Hours)
                {
                    corners.Add(new HazardCorner(activity, hours));
                }
            }
        }

        return corners;
    }

    private void TakeSteps(PlannedStep[] steps, double now)
    {
        foreach (var step in steps)
        {
            if (step.Hours == now)
            {
                walker.Scheduled[step.Place] += (short)step.Tokens;
            }
        }
    }

    // Each fixed delay that ends now is a move of its own, from the states in which it is enabled.
    private List<Func<NetState, NetState>> DelaysDue(List<HazardCorner> corners, double now)
    {
        var moves = new List<Func<NetState, NetState>>();
        foreach (var corner in corners)
        {
            if (corner.Hours == now && slice.Activities[corner.Activity].Timing is Lifetime.Fixed)
            {
                moves.Add(state => FireIfEnabled(state, corner.Activity));
            }
        }

        return moves;
    }

    private NetState FireIfEnabled(NetState state, int activity)
    {
        var entry = Array.IndexOf(state.Enabled, activity);
        return entry >= 0 ? graph.FiringOf(state, entry) : state;
    }

    private WorkPhase WithReading(ChainPhase phase, bool withRunOn) =>
        new(phase, ReadingOf(phase), withRunOn ? RunOnFrom(phase) : null);

    private ChainPhase ReadingOf(ChainPhase phase) => Explore(phase.States, phase.End, phase.End, graph.Ended);

    private RunOnPhases RunOnFrom(ChainPhase phase)
    {
        short[] scheduledInWork = [.. walker.Scheduled];
        isAfterWork = true;
        var afterWork = slice.IndexOf(Net.AfterWork);
        if (afterWork >= 0)
        {
            walker.Scheduled[afterWork] = 1;
        }

        var steps = Array.FindAll([.. plan.Steps, .. plan.LaterSteps], step => step.Hours >= phase.End);
        var runOn = new List<ChainPhase>();
        var before = phase.States;
        var start = phase.Start;
        foreach (var instant in steps.Select(step => step.Hours).Distinct())
        {
            runOn.Add(Explore(before, start, instant, graph.Rescheduled));
            TakeSteps(steps, instant);
            before = runOn[^1].States;
            start = instant;
        }

        runOn.Add(Explore(before, start, double.PositiveInfinity, graph.Rescheduled));
        var reading = ReadingOf(runOn[^1]);
        isAfterWork = false;
        scheduledInWork.CopyTo(walker.Scheduled, 0);
        return new RunOnPhases(runOn, reading);
    }

    // The states that a move leads to from those before it, and all that timed activities lead to from there.
    private ChainPhase Explore(List<NetState> before, double start, double end, Func<NetState, NetState> move)
    {
        var phase = new ChainPhase(start, end, [], [], []);
        var numbers = new Dictionary<NetState, int>();
        for (var from = 0; from < before.Count; from++)
        {
            phase.Entries.Add(Follow(from, null, move(before[from])));
        }

        for (var from = 0; from < phase.States.Count; from++)
        {
            var state = phase.States[from];
            for (var entry = 0; entry < state.Enabled.Length; entry++)
            {
                if (HasRate(state.Enabled[entry], start, end))
                {
                    phase.Transitions.Add(Follow(from, state.Enabled[entry], graph.FiringOf(state, entry)));
                }
            }
        }

        return phase;

        Transition Follow(int from, int? activity, NetState first)
        {
            var cascade = walker.From(first);
            var targets = new int[cascade.Ends.Length];
            for (var i = 0; i < targets.Length; i++)
            {
                var target = cascade.Ends[i].State;
                if (numbers.TryAdd(target, phase.States.Count))
                {
                    phase.States.Add(target);
                }

                targets[i] = numbers[target];
            }

            return new Transition(from, activity, cascade, targets);
        }
    }

    // A clock that is not exponential keeps the chain Markovian only if its reading follows from the time of day.
    private bool HasRate(int activity, double start, double end)
    {
        var source = slice.Activities[activity].Source;
        var timing = source.Timing!;
        if (isAfterWork && source.AfterWork == AfterWork.Stops)
        {
            return false;
        }

        if (timing is Lifetime.Exponential exponential)
        {
            return end > start && exponential.Rate.PerHour > 0;
        }

        if (!isAfterWork && timing.HazardOver(plan.Age(activity), plan.Hours) == 0)
        {
            return false;
        }

        if (isAfterWork || !RunsFromZero(activity))
        {
            throw new NotExactException(
                $"the timing of {Words.Quote(source.Name)} ({timing}) is not a constant rate, and its clock starts or "
                    + "stops "
                    + "on the way"
            );
        }

        // What must have fired by now leaves no probability in this state.
        if (timing is Lifetime.Fixed || end == start || double.IsPositiveInfinity(plan.HazardBy(activity, start)))
        {
            return false;
        }

        if (double.IsPositiveInfinity(plan.HazardBy(activity, end)))
        {
            throw new NotExactException($"the rate of {Words.Quote(source.Name)} ({timing}) grows without bound");
        }

        return true;
    }

    private bool RunsFromZero(int activity)
    {
        if (!runsFromZero.TryGetValue(activity, out var runs))
        {
            runs = RunsFromZero(slice.Activities[activity]);
            runsFromZero[activity] = runs;
        }

        return runs;
    }

    // It is enabled at first, each change to a place that it reads disables it for good, and its own firing makes such
    // a change.
    private bool RunsFromZero(SlicedActivity activity)
    {
        var places = activity.Guard.Reads.Select(slice.IndexOf).ToList();
        if (activity.Reactivation.Constant is null || places.Exists(place => slice.Places[place].IsScheduled))
        {
            return false;
        }

        var isEnabledAtFirst = activity.Guard.Replace((place, _) => place.Initial).Constant != 0;
        var disablesItself = Array.TrueForAll(activity.Cases, changes =>
            Array.Exists(changes, change => places.Contains(change.Place) && change.When.Constant == 1)
        );
        return isEnabledAtFirst && disablesItself && places.TrueForAll(place => AnyChangeDisables(place, activity));
    }

    private bool AnyChangeDisables(int place, SlicedActivity activity)
    {
        foreach (var writer in slice.Writers[place])
        {
            foreach (var change in slice.Activities[writer].ChangesOf(place))
            {
                if (!slice.DisablesForGood(change, activity))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>An instant at which the hazard of an activity is not smooth.</summary>
    private readonly record struct HazardCorner(int Activity, double Hours);
}
