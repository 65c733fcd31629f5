using Parapet.Core.Execution;
using Parapet.Core.Reliability;

namespace Parapet.Core.Sil.Exact;

/// <summary>A function as a fault tree whose basic events vary with time.</summary>
/// <param name="Events">One for each item, each common cause and each P_TIF.</param>
/// <param name="Top">The function fails. It has an input for each subsystem.</param>
/// <param name="Diagram">The top gate, compiled.</param>
/// <param name="Schedules">Every test and renewal.</param>
/// <param name="Life">The mission time or the longest time to a renewal, in hours; null if nothing is renewed.</param>
/// <param name="Order">The most items in a minimal cut set, which is the degree of the curve between tests.</param>
internal sealed record FailureModel(
    FailureEvent[] Events,
    VoteGate Top,
    [field: Derived] RowDiagram Diagram,
    TestSchedule[] Schedules,
    double? Life,
    int Order
)
{
    /// <summary>The time that the average runs over, in hours.</summary>
    public double Horizon { get; private init; } = FunctionTimeline.Horizon(Events, Schedules, Life);

    public int TermCount { get; } = Events.Sum(failure => failure.Terms.Length);

    public IEnumerable<FailureTerm> Terms => Events.SelectMany(failure => failure.Terms);

    /// <summary>The dangerous failures of a function.</summary>
    public static FailureModel Of(
        SafetyFunction function,
        AnalysisContext context,
        Renewal renewal = Renewal.AsPlanned
    ) => new FailureModelBuilder(function, renewal, spurious: false).Build(context);

    /// <summary>The same with the paths and tags of its items on the events.</summary>
    public static FailureModel WithNames(SafetyFunction function, AnalysisContext context, Renewal renewal) =>
        new FailureModelBuilder(function, renewal, spurious: false) { NamesEvents = true }.Build(context);

    /// <summary>The safe failures of a function, with a spurious trip as the top event.</summary>
    public static FailureModel OfSpuriousTrips(SafetyFunction function, AnalysisContext context) =>
        new FailureModelBuilder(function, Renewal.AsPlanned, spurious: true).Build(context);

    /// <summary>The same tree over the same time, with other hazards.</summary>
    public FailureModel WithTerms(Converter<FailureTerm, FailureTerm> change) =>
        this with
        {
            Events = Array.ConvertAll(Events, failure => failure.WithTerms(change)),
        };

    /// <summary>The model with the trial tests at this interval.</summary>
    public FailureModel WithTrialEvery(double hours)
    {
        var schedules = Array.ConvertAll(Schedules, schedule =>
            schedule.IsTrial ? schedule with { Period = hours } : schedule
        );
        return this with { Schedules = schedules, Horizon = FunctionTimeline.Horizon(Events, schedules, Life) };
    }

    /// <summary>Whether a trial test reveals or causes the failure.</summary>
    public bool IsOnTrial(FailureTerm term)
    {
        foreach (var test in term.Tests)
        {
            if (Schedules[test].IsTrial)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The limit of ever shorter trial intervals, in which what those tests reveal is as good as detected.
    /// </summary>
    public FailureModel WithTrialAllTheTime()
    {
        static FailureTerm AsDetected(FailureTerm term) =>
            term with
            {
                Cause = FailureKind.Detected,
                Size = term.Slope,
                Wear = null,
            };
        return WithTerms(term => IsOnTrial(term) ? AsDetected(term) : term);
    }

    /// <summary>The model over a window that starts at time 0, with no test or renewal in it.</summary>
    /// <param name="hours">The length of the window.</param>
    /// <param name="since">How long before it each test or renewal was last done.</param>
    public FailureModel Within(double hours, Func<TestSchedule, double> since)
    {
        // The period is long enough for the next test to come well after the window.
        TestSchedule LastDoneBefore(TestSchedule schedule) =>
            new(Period: 2 * (schedule.Period + since(schedule) + hours), Shift: -since(schedule));
        return this with { Schedules = Array.ConvertAll(Schedules, LastDoneBefore), Horizon = hours };
    }
}

/// <summary>A basic event.</summary>
/// <param name="Subsystem">The position of the subsystem that it first stands in.</param>
/// <param name="IsCommonCause">Whether it fails all the channels of a vote.</param>
/// <param name="Terms">What makes up its cumulative hazard.</param>
internal sealed record FailureEvent(int Subsystem, bool IsCommonCause, FailureTerm[] Terms)
{
    /// <summary>The paths and tags of the item and of all that holds it; empty for other events.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>The tags among those names.</summary>
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>The device of the item; null for other events.</summary>
    public string? Device { get; init; }

    /// <summary>For a common cause or a vote's own failure, the events of the items under that vote.</summary>
    public IReadOnlyList<int> Members { get; init; } = [];

    /// <summary>Itself, if no term changes.</summary>
    public FailureEvent WithTerms(Converter<FailureTerm, FailureTerm> change)
    {
        FailureTerm[]? changed = null;
        for (var i = 0; i < Terms.Length; i++)
        {
            var term = change(Terms[i]);
            if (!ReferenceEquals(term, Terms[i]))
            {
                changed ??= [.. Terms];
                changed[i] = term;
            }
        }

        return changed is null ? this : this with { Terms = changed };
    }
}
