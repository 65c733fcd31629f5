using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Nets.Exact;

/// <summary>
/// Cuts the time at each fixed instant of a plan, and finds the chain of each piece. The last phase's states are the
/// rewards.
/// </summary>
internal sealed class PhaseBuilder(StateGraph graph, Plan plan, int mostStates)
{
    private readonly Slice slice = graph.Slice;
    private readonly CascadeWalker walker = new(graph, mostStates);
    private readonly Dictionary<int, bool> runsFromZero = [];
    private readonly List<Phase> phases = [];

    public IReadOnlyList<Phase> Build()
    {
        var timed = Enumerable.Range(slice.FirstTimed, slice.Activities.Length - slice.FirstTimed);
        var corners = timed
            .Where(activity => slice.Activities[activity].Timing is not Lifetime.Exponential)
            .SelectMany(activity =>
                slice
                    .Activities[activity]
                    .Timing!.Corners()
                    .Select(age => (Activity: activity, Hours: age - plan.Age(activity)))
            )
            .Where(corner => corner.Hours >= 0 && corner.Hours <= plan.Hours)
            .ToList();
        double[] times =
        [
            0,
            plan.Hours,
            .. plan.Steps.Select(step => step.Hours),
            .. corners.Select(corner => corner.Hours),
        ];
        var instants = times.Distinct().Order().ToList();
        var nextStep = 0;
        foreach (var (index, now) in instants.Index())
        {
            for (; nextStep < plan.Steps.Length && plan.Steps[nextStep].Hours == now; nextStep++)
            {
                walker.Scheduled[plan.Steps[nextStep].Place] += (short)plan.Steps[nextStep].Tokens;
            }

            List<Func<State, State>> moves = [index == 0 ? state => state : graph.Rescheduled];
            foreach (
                var (activity, _) in corners.Where(c =>
                    c.Hours == now && slice.Activities[c.Activity].Timing is Lifetime.Fixed
                )
            )
            {
                moves.Add(state =>
                    Array.IndexOf(state.Enabled, activity) is >= 0 and var entry ? graph.FiringOf(state, entry) : state
                );
            }

            foreach (var move in moves)
            {
                Add(now, ReferenceEquals(move, moves[^1]) && now < plan.Hours ? instants[index + 1] : now, move);
            }
        }

        Add(plan.Hours, plan.Hours, graph.Ended);
        return phases;
    }

    private void Add(double start, double end, Func<State, State> move)
    {
        var (numbers, states, transitions) = (new Dictionary<State, int>(), new List<State>(), new List<Transition>());
        var before = phases.Count == 0 ? [graph.Start] : phases[^1].States;
        var entries = before.Select((state, from) => Follow(from, -1, move(state))).ToList();
        for (var from = 0; from < states.Count; from++)
        {
            foreach (var (entry, activity) in states[from].Enabled.Index())
            {
                if (HasRate(activity, start, end))
                {
                    transitions.Add(Follow(from, activity, graph.FiringOf(states[from], entry)));
                }
            }
        }

        phases.Add(new Phase(start, end, entries, states, transitions));

        Transition Follow(int from, int activity, State first)
        {
            var cascade = walker.From(first);
            var targets = new int[cascade.Ends.Length];
            for (var i = 0; i < targets.Length; i++)
            {
                if (numbers.TryAdd(cascade.Ends[i].State, states.Count))
                {
                    states.Add(cascade.Ends[i].State);
                }

                targets[i] = numbers[cascade.Ends[i].State];
            }

            return new Transition(from, activity, cascade, targets);
        }
    }

    // A clock that is not exponential keeps the chain Markovian only if its reading follows from the time of day.
    private bool HasRate(int activity, double start, double end)
    {
        var (timing, name) = (slice.Activities[activity].Timing!, slice.Activities[activity].Source.Name);
        if (timing is Lifetime.Exponential exponential)
        {
            return end > start && exponential.Rate.PerHour > 0;
        }

        if (timing.HazardOver(plan.Age(activity), plan.Hours) == 0)
        {
            return false;
        }

        if (!runsFromZero.TryGetValue(activity, out var isKnown))
        {
            runsFromZero[activity] = isKnown = RunsFromZero(slice.Activities[activity]);
        }

        if (!isKnown)
        {
            throw new NotExactException(
                $"the timing of {Words.Quote(name)} ({timing}) is not a constant rate, and its clock starts or stops "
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
            throw new NotExactException($"the rate of {Words.Quote(name)} ({timing}) grows without bound");
        }

        return true;
    }

    // It is enabled at first, each change to a place that it reads disables it for good, and its own firing makes such
    // a change.
    private bool RunsFromZero(SlicedActivity activity)
    {
        var places = activity.Guard.Reads.Select(slice.IndexOf).ToList();
        return activity.Reactivation.Constant is not null
            && activity.Guard.Replace((place, _) => place.IsScheduled ? null : (Expression)place.Initial).Constant
                is not (0 or null)
            && activity.Cases.All(changes =>
                changes.Any(change => places.Contains(change.Place) && change.When.Constant == 1)
            )
            && places.All(place =>
                !slice.Places[place].IsScheduled
                && slice
                    .Writers[place]
                    .SelectMany(writer => slice.Activities[writer].Changes)
                    .Where(change => change.Place == place)
                    .All(change =>
                        change.Value.Constant is { } tokens
                        && slice.IsFinal(place, tokens)
                        && Slice.Given(activity.Guard, place, tokens) == 0
                    )
            );
    }
}
