namespace Parapet.Core.Permits;

internal enum RemedyKind
{
    /// <summary>Do the work from <see cref="Remedy.From"/> to <see cref="Remedy.To"/>.</summary>
    Reschedule,

    /// <summary>Test the equipment just before the work, and find it healthy.</summary>
    Test,

    /// <summary>Renew or repair the equipment before the work, which also clears its deviation.</summary>
    Renew,

    /// <summary>
    /// End isolation number <see cref="Remedy.Isolation"/> of <see cref="Remedy.Permit"/> at <see cref="Remedy.To"/>.
    /// </summary>
    ShortenIsolation,

    /// <summary>Add <see cref="Remedy.Measure"/> to the permit's measures.</summary>
    AddMeasure,
}

/// <summary>A change that was tried and found to clear a warning.</summary>
/// <param name="Kind">What sort of change it is.</param>
/// <param name="Permit">The permit that it changes; for a test or a renewal, the one that it clears.</param>
/// <param name="Message">The change in plain words.</param>
internal sealed record Remedy(RemedyKind Kind, string Permit, string Message)
{
    public string? Equipment { get; init; }

    /// <summary>The index in the permit's list of isolations, from 0.</summary>
    public int? Isolation { get; init; }

    /// <summary>The indices of further isolations of the same permit that end at the same time.</summary>
    public IReadOnlyList<int> FurtherIsolations { get; init; } = [];

    public string? Measure { get; init; }

    /// <summary>
    /// The risk that remains: the permit's largest ratio of a value to its limit, with the change made.
    /// </summary>
    public double? WorstRatio { get; init; }

    /// <summary>The permit's largest peak ratio, with the change made.</summary>
    public double? PeakRatio { get; init; }

    /// <summary>The new start of the work, or the time of the test or renewal.</summary>
    public DateTimeOffset? From { get; init; }

    /// <summary>The new end of the work or of the isolation.</summary>
    public DateTimeOffset? To { get; init; }

    /// <summary>The site as it would be with the change made. It must hold the permit.</summary>
    public Site ApplyTo(Site site)
    {
        if (Kind is RemedyKind.Reschedule or RemedyKind.ShortenIsolation or RemedyKind.AddMeasure)
        {
            return site.With(ApplyTo(site.Permits.First(permit => permit.Id == Permit)));
        }

        var repaired = site with
        {
            PlantDeviations =
            [
                .. site.PlantDeviations.Where(deviation => Kind == RemedyKind.Test || deviation.Tag != Equipment),
            ],
        };
        return site.Equipment.FirstOrDefault(item => item.Name == Equipment) is { } found
            ? repaired.With(ApplyTo(found))
            : repaired;
    }

    /// <summary>The equipment after its test or renewal.</summary>
    public Equipment ApplyTo(Equipment item) =>
        Kind == RemedyKind.Test
            ? item with
            {
                LastTested = From,
                TestDue = null,
            }
            : item with
            {
                LastRenewed = From,
                LastTested = null,
                TestDue = null,
                State = null,
                StateSince = null,
            };

    /// <summary>
    /// The permit named by <see cref="Permit"/>, with the change made. A test or a renewal leaves it as it is.
    /// </summary>
    public Permit ApplyTo(Permit permit) =>
        Kind switch
        {
            RemedyKind.Reschedule => permit.StartingAt(From!.Value),
            RemedyKind.ShortenIsolation => permit with
            {
                Isolates = [.. permit.Isolates.Select((i, index) => Ends(index) ? End(i, permit) : i)],
            },
            RemedyKind.AddMeasure => permit with { Measures = [.. permit.Measures, Measure!] },
            _ => permit,
        };

    private bool Ends(int index) => index == Isolation || FurtherIsolations.Contains(index);

    // A planned end does not bind an isolation that lasts until it is restored.
    private Isolation End(Isolation isolation, Permit permit) =>
        isolation.SpanUnder(permit).To is null || isolation.Restored is not null
            ? isolation with
            {
                Restored = To,
            }
            : isolation with
            {
                To = To,
            };
}
