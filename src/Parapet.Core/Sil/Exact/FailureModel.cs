namespace Parapet.Core.Sil.Exact;

/// <summary>A function as a fault tree whose basic events vary with time.</summary>
/// <param name="Events">One for each item, each common cause and each P_TIF.</param>
/// <param name="Top">The function fails. It has an input for each subsystem.</param>
/// <param name="Clocks">Every test and renewal.</param>
/// <param name="Life">The mission time or the longest time to a renewal, in hours; null if nothing is renewed.</param>
/// <param name="Order">The most items in a minimal cut set, which is the degree of the curve between tests.</param>
internal sealed record FailureModel(
    IReadOnlyList<Failure> Events,
    Vote Top,
    IReadOnlyList<Clock> Clocks,
    double? Life,
    int Order
)
{
    public FaultTrees.DecisionDiagram Diagram { get; } = Diagrams.Of(Top, Events.Count);

    /// <summary>The time that the average runs over, in hours.</summary>
    public double Horizon { get; private init; } = Timeline.Horizon(Events, Clocks, Life);

    public IEnumerable<Term> Terms => Events.SelectMany(failure => failure.Terms);

    /// <summary>The dangerous failures of a function.</summary>
    public static FailureModel Of(SafetyFunction function, Renewal renewal = Renewal.AsPlanned) =>
        new FailureModelBuilder(function, renewal, spurious: false).Build();

    /// <summary>The safe failures of a function, with a spurious trip as the top event.</summary>
    public static FailureModel OfSpuriousTrips(SafetyFunction function) =>
        new FailureModelBuilder(function, Renewal.AsPlanned, spurious: true).Build();

    /// <summary>The same tree over the same time, with other hazards.</summary>
    public FailureModel WithTerms(Converter<Term, Term> change) =>
        this with
        {
            Events = Events
                .Select(failure => failure with { Terms = Array.ConvertAll(failure.Terms, change) })
                .ToArray(),
        };

    /// <summary>The model with the trial tests at this interval.</summary>
    public FailureModel WithTrialEvery(double hours)
    {
        var clocks = Clocks.Select(clock => clock.IsTrial ? clock with { Period = hours } : clock).ToArray();
        return this with { Clocks = clocks, Horizon = Timeline.Horizon(Events, clocks, Life) };
    }

    /// <summary>The model over a window that starts at time 0, with no test or renewal in it.</summary>
    /// <param name="hours">The length of the window.</param>
    /// <param name="age">How long before it each clock last ticked.</param>
    public FailureModel Within(double hours, Func<Clock, double> age) =>
        this with
        {
            Clocks =
            [
                .. Clocks.Select(clock => new Clock(
                    Period: 2 * (clock.Period + age(clock) + hours),
                    Shift: -age(clock)
                )),
            ],
            Horizon = hours,
        };
}

/// <summary>A basic event.</summary>
/// <param name="Subsystem">The position of the subsystem that it first stands in.</param>
/// <param name="IsCommonCause">Whether it fails all the channels of a vote.</param>
/// <param name="Terms">What makes up its cumulative hazard.</param>
internal sealed record Failure(int Subsystem, bool IsCommonCause, Term[] Terms)
{
    /// <summary>The paths and tags of the item and of all that holds it; empty for other events.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];
}

/// <summary>A gate that fails if any of its events occurs, or if enough of its inputs fail.</summary>
internal sealed record Vote(IReadOnlyList<int> Events, int Enough, IReadOnlyList<Vote> Inputs);
