namespace Parapet.Core.Permits.Composition;

/// <summary>Another permit that enters the model, with the barriers that apply to its work while it overlaps.</summary>
internal sealed record ConcurrentWork(Permit Permit, IReadOnlyList<Barrier> Barriers);

/// <summary>Everything that goes into the model of one permit.</summary>
/// <param name="Permit">The permit.</param>
/// <param name="Barriers">The barriers that apply to it, whose metrics are evaluated.</param>
/// <param name="Running">Those, and the barriers whose events they name. All run for the whole of the work.</param>
/// <param name="Concurrent">The other permits.</param>
/// <param name="Equipment">What all these barriers depend on.</param>
/// <param name="Isolations">
/// The isolations that overlap the work: its own, and others' of that equipment or of the plant.
/// </param>
/// <param name="FailedInPlant">The plant's loops and items that are known to be failed.</param>
internal sealed record WorkScenario(
    Permit Permit,
    IReadOnlyList<Barrier> Barriers,
    IReadOnlyList<Barrier> Running,
    IReadOnlyList<ConcurrentWork> Concurrent,
    IReadOnlyList<Equipment> Equipment,
    IReadOnlyList<IsolationSpan> Isolations,
    IReadOnlyList<string> FailedInPlant
)
{
    /// <summary>The barriers that only concurrent work brings in.</summary>
    public IEnumerable<Barrier> Borrowed =>
        Concurrent
            .SelectMany(work => work.Barriers)
            .DistinctBy(barrier => barrier.Name)
            .Where(barrier => !Running.Contains(barrier));

    /// <summary>The isolations that an event starts or ends.</summary>
    public IEnumerable<IsolationSpan> Triggered => Isolations.Where(span => span.IsTriggered);

    public IEnumerable<(Barrier Barrier, Metric Metric)> Metrics =>
        Barriers.SelectMany(barrier => barrier.Metrics, (barrier, metric) => (barrier, metric));

    public WorkScenario With(Equipment item) =>
        this with
        {
            Equipment = [.. Equipment.Select(other => other.Name == item.Name ? item : other)],
        };

    public WorkScenario WithoutIsolations(Func<IsolationSpan, bool> isDropped) =>
        this with
        {
            Isolations = [.. Isolations.Where(span => !isDropped(span))],
        };

    public WorkScenario WithoutPermit(string id) =>
        WithoutIsolations(span => span.Permit == id) with
        {
            Concurrent = [.. Concurrent.Where(work => work.Permit.Id != id)],
        };
}
