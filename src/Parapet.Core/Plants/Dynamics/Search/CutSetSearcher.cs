using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Dynamics.Equations;
using Parapet.Core.Plants.Dynamics.Runs;
using Parapet.Core.Plants.Model;
using Parapet.Core.Plants.Model.Sizes;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Dynamics.Search;

/// <summary>
/// Finds cut sets by simulation, for all hazards at once. Each initiator runs alone, and then with one more of the
/// enablers that acted, breadth first. A set is never cleared because a larger one is safe.
/// </summary>
internal sealed class CutSetSearcher
{
    private readonly SizedPlant stated;
    private readonly SizedPlant? harsh;
    private readonly AnalysisContext context;
    private readonly List<Initiators> groups = [];
    private readonly OrderedDictionary<EventName, Upset> notSimulated = [];
    private int runs;

    private CutSetSearcher(Plant plant, PlantSizes sizes, AnalysisContext context)
    {
        this.context = context;
        stated = new SizedPlant(plant, sizes, Margins.Stated);
        harsh = new Problems().Try(() => new SizedPlant(plant, sizes, Margins.Harsh));
        GroupInitiators();
    }

    /// <summary>
    /// By the name of each hazard that is in the model. Failure data play no part, so new data need no new search.
    /// </summary>
    public static IReadOnlyDictionary<string, HazardFindings> Of(Plant plant, PlantSizes sizes, AnalysisContext context)
    {
        var events = plant
            .Hazards.Select(hazard => new Hazard(hazard.Name, hazard.Event) { With = hazard.With })
            .ToList();
        return context.Remember("simulation", [plant.Structure, sizes, events], () =>
            new CutSetSearcher(plant, sizes, context).Search()
        );
    }

    public static EventName NameOf(Fault fault) =>
        fault.Arrival is { } arrival ? EventName.Of(arrival) : new EventName(fault.Tag, null, fault.Mode);

    private Dictionary<string, HazardFindings> Search()
    {
        List<Candidate> level = [.. groups.Select(group => new Candidate(group, [], HazardsOf(group)))];
        level.RemoveAll(candidate => candidate.Hazards.Count == 0);
        for (var enablers = 0; level.Count > 0; enablers++)
        {
            // A trial makes two runs, or a few more where it bisects.
            var affordable = enablers > stated.Sizes.MostEnablers ? 0 : Math.Max(0, stated.Sizes.MostRuns - runs) / 2;
            foreach (var candidate in level.Skip(affordable))
            {
                var unsearched = new SetFinding([.. candidate.Enablers.Select(NameOf)], SetStatus.Unsearched);
                candidate.Hazards.ForEach(hazard => candidate.Group.Add(hazard, unsearched));
            }

            level = Try([.. level.Take(affordable)]);
        }

        return stated
            .Instruments.Hazards.Index()
            .ToDictionary(hazard => hazard.Item.Name, hazard => FindingsOf(hazard.Index));
    }

    /// <returns>The sets with one more enabler.</returns>
    private List<Candidate> Try(List<Candidate> level)
    {
        var done = 0;
        var outcomes = InOrder.Map(level, context, candidate =>
        {
            context.Report(
                $"simulating set {Interlocked.Increment(ref done)} of {level.Count} with "
                    + $"{Words.Count(candidate.Enablers.Count, "enabler")}"
            );
            return OutcomeOf(candidate);
        });
        foreach (var (candidate, outcome) in level.Zip(outcomes))
        {
            runs += outcome.Runs;
            foreach (var (hazard, finding) in outcome.Findings.Where(each => each.Value.Status != SetStatus.Cleared))
            {
                candidate.Group.Add(hazard, finding);
            }
        }

        var next = new List<Candidate>();
        foreach (var (candidate, outcome) in level.Zip(outcomes))
        {
            foreach (var enabler in outcome.FurtherEnablers)
            {
                List<Fault> enablers = [.. candidate.Enablers.Append(enabler).OrderBy(fault => fault.Index)];
                var open = HazardsOf(candidate.Group)
                    .FindAll(hazard => !candidate.Group.IsReachedWithin(hazard, enablers));
                if (
                    open.Count > 0
                    && candidate.Group.Tried.Add(string.Join(',', enablers.Select(fault => fault.Index)))
                )
                {
                    next.Add(new Candidate(candidate.Group, enablers, open));
                }
            }
        }

        return next;
    }

    private TrialOutcome OutcomeOf(Candidate candidate)
    {
        var initiator = candidate.Group.Faults[0];
        var trial = new SetTrial(stated, harsh, initiator, candidate.Enablers, candidate.Hazards, context);
        var further = candidate.Enablers.Count == 0 ? Describe(candidate.Group, trial.Stated.Run) : 0;
        return new TrialOutcome(trial.Findings, [.. trial.FurtherEnablers], trial.Runs + further);
    }

    /// <summary>Finds what is only reported: the safety times, the response time and the relief loads.</summary>
    /// <returns>How many runs that took.</returns>
    private int Describe(Initiators group, Transient alone)
    {
        var injections = SetTrial.InjectionsOf(stated, group.Faults[0], []);
        var others = stated.Plant.Loops.Where(loop => !group.Faults.Exists(fault => fault.Loop == loop));
        var dead = others.SelectMany(new Injector(stated).Dead);
        var unprotected = new Transient(stated, [.. injections, .. dead], Transient.UsualTolerance);
        unprotected.RunUntil(SetTrial.Seconds, context);
        group.SafetyTimes = [.. unprotected.Hazards.Select(hazard => hazard.Time / PlantSimulation.SecondsPerHour)];

        var actions = alone
            .Trips.Where(trip => trip.Time > 0 || !alone.Conditions.SpuriousTrips.Contains(trip.Name))
            .Select(trip => trip.ActedAt);
        group.ResponseTime =
            actions.Concat(alone.Reliefs.Select(relief => relief.Time)).Min() / PlantSimulation.SecondsPerHour;

        var lifted = alone.Reliefs.Where(relief => relief.Time is not null).ToList();
        foreach (var relief in lifted)
        {
            var path = stated.Network.Paths.First(each => each.Orifice?.Tag == relief.Name);
            if (ReliefLoads.Of(stated, path, injections, SetTrial.Seconds, context) is { Capacity: not null } load)
            {
                group.Relief[relief.Name] = load;
            }
        }

        return 1 + lifted.Count;
    }

    // Equal injections share their runs.
    private void GroupInitiators()
    {
        var injector = new Injector(stated);
        var byInjections = new Dictionary<string, Initiators>();
        foreach (var fault in stated.Faults.All.Where(CanInitiate))
        {
            var upset = injector.Of(fault);
            if (upset.Obstacle is not null)
            {
                notSimulated[NameOf(fault)] = upset;
                continue;
            }

            // A smaller or a harsher upset must be the same for all of a group, too.
            var key = string.Join(
                ';',
                upset.Injections.Concat(new Injector(harsh ?? stated, size: 0.5).Of(fault).Injections)
            );
            if (!byInjections.TryGetValue(key, out var group))
            {
                byInjections[key] = group = new Initiators(upset.Injections.OfType<PoolFire>().FirstOrDefault());
                groups.Add(group);
            }

            group.Faults.Add(fault);
        }
    }

    // An instrument, and a valve that a loop moves by itself, fail as part of their loops.
    private bool CanInitiate(Fault fault)
    {
        var flowsheet = stated.Plant.Flowsheet;
        if (fault.Loop is not null || fault.Arrival is not null || fault.IsUtilityLoss)
        {
            return !fault.IsFailureToAct;
        }

        if (flowsheet.Item(fault.Tag) is { } item)
        {
            var effect = item.Type.Modes.FirstOrDefault(mode => mode.Name == fault.Mode)?.Effect;
            var isPartOfLoop = stated.Plant.LoopsWith(item.Tag).Any(loop => loop.Kind != LoopKind.Alarm);
            return effect is ItemEffect.Shuts or ItemEffect.Restricts or ItemEffect.Opens && !isPartOfLoop;
        }

        return fault.Mode != Modes.RunsOn
            && (flowsheet.Unit(fault.Tag) is not null || flowsheet.Line(fault.Tag) is not null);
    }

    // A fire shuts the vessel's lines, which is harsh for its pressure and says nothing of anything else.
    private List<int> HazardsOf(Initiators group)
    {
        bool IsJudged(int hazard) =>
            group.Fire is null
            || (
                stated.Instruments.Hazards[hazard].Limit
                    is { IsUpper: true, Probe: NodeProbe { Variable.Variable: Variable.Pressure } probe }
                && probe.Node.Index == group.Fire.Node
            );
        return [.. Enumerable.Range(0, stated.Instruments.Hazards.Count).Where(IsJudged)];
    }

    private HazardFindings FindingsOf(int hazard)
    {
        var simulated = new OrderedDictionary<EventName, InitiatorFindings>();
        var others = new OrderedDictionary<EventName, Upset>(notSimulated);
        foreach (var group in groups)
        {
            var findings = new InitiatorFindings(group.Sets.GetValueOrDefault(hazard) ?? [], group.SafetyTimes?[hazard])
            {
                ResponseTime = group.ResponseTime,
                Relief = group.Relief,
            };
            foreach (var name in group.Faults.Select(NameOf))
            {
                if (HazardsOf(group).Contains(hazard))
                {
                    simulated[name] = findings;
                }
                else
                {
                    others[name] = Upset.Not("a fire is judged only for the pressure of its own vessel");
                }
            }
        }

        return new HazardFindings(simulated, others, runs);
    }

    private sealed record Candidate(Initiators Group, List<Fault> Enablers, List<int> Hazards);

    private sealed record TrialOutcome(Dictionary<int, SetFinding> Findings, List<Fault> FurtherEnablers, int Runs);

    /// <summary>The failures that inject the same, with what has been found for them.</summary>
    private sealed class Initiators(PoolFire? fire)
    {
        public PoolFire? Fire => fire;

        public List<Fault> Faults { get; } = [];

        public HashSet<string> Tried { get; } = [];

        /// <summary>By hazard.</summary>
        public Dictionary<int, List<SetFinding>> Sets { get; } = [];

        public double?[]? SafetyTimes { get; set; }

        public double? ResponseTime { get; set; }

        public Dictionary<string, ReliefLoad> Relief { get; } = [];

        public void Add(int hazard, SetFinding finding)
        {
            Sets.TryAdd(hazard, []);
            Sets[hazard].Add(finding);
        }

        public bool IsReachedWithin(int hazard, List<Fault> enablers) =>
            Sets.GetValueOrDefault(hazard)
                ?.Exists(set => set.Status == SetStatus.Reached && !set.Enablers.Except(enablers.Select(NameOf)).Any())
            == true;
    }
}
