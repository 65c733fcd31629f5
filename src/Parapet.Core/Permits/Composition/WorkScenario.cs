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
/// The isolations that overlap the work: its own, and others' of that equipment or of the plant. Also those that begin
/// soon after it, of what is still needed then.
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
    /// <summary>Whether an external fault adds to an item's own state. By the paper it takes its place.</summary>
    public bool ExternalFaultsAdd { get; init; }

    /// <summary>
    /// Whether an item with a known deviation keeps the chance of a hidden fault that it would have without.
    /// </summary>
    public bool DeviationsAdd { get; init; }

    /// <summary>The barriers that only concurrent work brings in.</summary>
    public List<Barrier> Borrowed
    {
        get
        {
            var borrowed = new List<Barrier>();
            foreach (var work in Concurrent)
            {
                foreach (var barrier in work.Barriers)
                {
                    if (!Running.Contains(barrier) && !borrowed.Contains(barrier))
                    {
                        borrowed.Add(barrier);
                    }
                }
            }

            return borrowed;
        }
    }

    /// <summary>The isolations that an event starts or ends.</summary>
    public IEnumerable<IsolationSpan> Triggered => Isolations.Where(span => span.IsTriggered);

    /// <summary>The same for one part of the work, which starts afresh.</summary>
    public WorkScenario During(Period part) =>
        this with
        {
            Permit = Permit with { From = part.From, To = part.To, DailyHours = null },
            Isolations =
            [
                .. Isolations.Where(span => !(span.To <= part.From)).Select(span => span.SeenFrom(part.From)),
            ],
        };

    public WorkScenario With(Equipment item)
    {
        Equipment[] equipment = [.. Equipment];
        var index = Array.FindIndex(equipment, other => other.Name == item.Name);
        if (index >= 0)
        {
            equipment[index] = item;
        }

        return this with
        {
            Equipment = equipment,
        };
    }

    /// <summary>With an item as good as new when the work starts, or a tag of the plant repaired.</summary>
    public WorkScenario WithRenewed(string name)
    {
        var repaired = FailedInPlant.Contains(name)
            ? this with
            {
                FailedInPlant = [.. FailedInPlant.Where(tag => tag != name)],
            }
            : this;
        return Equipment.FirstOrDefault(item => item.Name == name) is { } found
            ? repaired.With(found with { State = null, LastRenewed = Permit.From, LastTested = null })
            : repaired;
    }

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
