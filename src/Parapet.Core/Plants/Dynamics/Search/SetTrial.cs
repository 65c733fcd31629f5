using Parapet.Core.Execution;
using Parapet.Core.Plants.Dynamics.Building;
using Parapet.Core.Plants.Dynamics.Runs;
using Parapet.Core.Plants.Network;

namespace Parapet.Core.Plants.Dynamics.Search;

/// <summary>
/// Runs one initiator with some enablers: at the stated sizes, harshly, and if need be as a smaller upset.
/// </summary>
internal sealed class SetTrial
{
    public const double Seconds = 72 * PlantSimulation.SecondsPerHour;

    private const int Bisections = 8;

    private readonly SizedPlant stated;
    private readonly Fault initiator;
    private readonly IReadOnlyList<Fault> enablers;
    private readonly AnalysisContext context;
    private readonly HashSet<Fault> acted = [];

    /// <param name="stated">The plant at its stated sizes.</param>
    /// <param name="harsh">The plant with the harsh margins; null if it cannot even run normally with those.</param>
    /// <param name="initiator">The failure that starts it.</param>
    /// <param name="enablers">What has failed already.</param>
    /// <param name="hazards">The hazards to judge, by their places among the model's.</param>
    /// <param name="context">The cancellation.</param>
    public SetTrial(
        SizedPlant stated,
        SizedPlant? harsh,
        Fault initiator,
        IReadOnlyList<Fault> enablers,
        IReadOnlyList<int> hazards,
        AnalysisContext context
    )
    {
        this.stated = stated;
        this.initiator = initiator;
        this.enablers = enablers;
        this.context = context;

        var full = Run(stated, size: 1);
        Stated = full;
        List<JudgedRun> atStatedSizes = [full];
        if (CallsIndirectTrip(full) && hazards.Any(hazard => full.Run.Hazards[hazard].Time is null))
        {
            atStatedSizes.AddRange(LargestUpsetThatTripsNothing());
        }

        var isOpen = hazards.Any(hazard => atStatedSizes.TrueForAll(run => run.Run.Hazards[hazard].Time is null));
        var harshRun = isOpen && harsh is not null ? Run(harsh, size: 1) : null;
        foreach (var hazard in hazards)
        {
            Findings[hazard] = Judge(hazard, atStatedSizes, harshRun);
        }
    }

    /// <summary>The run of the whole upset at the stated sizes.</summary>
    public JudgedRun Stated { get; }

    public Dictionary<int, SetFinding> Findings { get; } = [];

    /// <summary>The failures of what acted in these runs. Failing anything else could not change them.</summary>
    public IEnumerable<Fault> FurtherEnablers =>
        acted.Except(enablers).Where(fault => fault.Tag != initiator.Tag).OrderBy(fault => fault.Index);

    public int Runs { get; private set; }

    public static List<Injection> InjectionsOf(
        SizedPlant plant,
        Fault initiator,
        IEnumerable<Fault> enablers,
        double size = 1
    )
    {
        var whole = new Injector(plant);
        return
        [
            .. new Injector(plant, size).Of(initiator).Injections,
            .. enablers.SelectMany(enabler => whole.Of(enabler).Injections),
        ];
    }

    private JudgedRun Run(SizedPlant plant, double size)
    {
        Runs++;
        var judged = new JudgedRun(plant, InjectionsOf(plant, initiator, enablers, size), Seconds, context);
        var called = judged
            .Run.Trips.Concat(judged.Run.Reliefs)
            .Where(crossing => crossing.Time is not null)
            .Select(crossing => crossing.Name);
        var moved = judged
            .Watch.ControlsThatMoved.SelectMany(control => new[] { control.Action.Tag, control.Master?.Tag })
            .OfType<string>();
        foreach (var loop in called.Concat(moved).Select(stated.Plant.LoopNamed))
        {
            acted.Add(stated.Faults[loop.Tag, loop.FailureToActMode]);
        }

        foreach (var valve in judged.Watch.CheckValvesThatHeld)
        {
            acted.UnionWith(
                valve.Item.Type.ModesThat(Model.ItemEffect.PassesBack).Select(mode => stated.Faults[valve.Tag, mode])
            );
        }

        return judged;
    }

    private bool CallsIndirectTrip(JudgedRun judged) =>
        judged.Run.Trips.Any(trip =>
            trip.Time is not null
            && stated.Plant.LoopNamed(trip.Name).Measures is not null
            && !judged.Run.Conditions.DeadLoops.Contains(trip.Name)
        );

    // The largest upset is not the worst: one just under the set point of a flow trip is never stopped.
    private IEnumerable<JudgedRun> LargestUpsetThatTripsNothing()
    {
        var quiet = 0.0;
        var tripping = 1.0;
        JudgedRun? largest = null;
        for (var step = 0; step < Bisections; step++)
        {
            var size = (quiet + tripping) / 2;
            var judged = Run(stated, size);
            if (CallsIndirectTrip(judged))
            {
                tripping = size;
            }
            else
            {
                quiet = size;
                largest = judged;
            }
        }

        return largest is null ? [] : [largest];
    }

    private SetFinding Judge(int hazard, List<JudgedRun> atStatedSizes, JudgedRun? harsh)
    {
        List<Model.EventName> names = [.. enablers.Select(CutSetSearcher.NameOf)];
        if (atStatedSizes.Min(run => run.Run.Hazards[hazard].Time) is { } seconds)
        {
            return new SetFinding(names, SetStatus.Reached) { Time = seconds / PlantSimulation.SecondsPerHour };
        }

        var doubt = atStatedSizes.Select(run => run.DoubtAbout(hazard)).FirstOrDefault(reason => reason is not null);
        if (doubt is null && harsh?.Run.Hazards[hazard].Time is not null)
        {
            return new SetFinding(names, SetStatus.Marginal);
        }

        doubt ??= harsh is null ? "the plant cannot run normally with the harsh margins" : harsh.DoubtAbout(hazard);
        return new SetFinding(names, doubt is null ? SetStatus.Cleared : SetStatus.Undecided) { Reason = doubt };
    }
}
