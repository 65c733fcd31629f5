using System.Text.Json.Serialization;
using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits;

internal enum PermitStatus
{
    Draft,
    Applied,
    Released,
    Rejected,
    Active,
    Suspended,
    Closed,
    Expired,
}

internal static class PermitStatuses
{
    public static string Word(this PermitStatus status) => status.ToString().ToLowerInvariant();
}

/// <summary>A work permit, with the fields of the form (Montecchi et al., IV.C).</summary>
internal sealed record Permit(string Id, DateTimeOffset From, DateTimeOffset To)
{
    [JsonIgnore]
    [field: Derived]
    public Place Place { get; init; }

    public PermitStatus Status { get; init; } = PermitStatus.Applied;

    /// <summary>1 for work with a high risk, 2 for the rest. Both are assessed alike.</summary>
    public int Level { get; init; } = 1;

    public string? Description { get; init; }

    /// <summary>The kinds of work, such as "hot work". A level 1 form may tick several.</summary>
    public IReadOnlyList<string> Work { get; init; } = [];

    /// <summary>
    /// The area of the study that the work is in. It selects the barriers; the next four fields only describe the
    /// place.
    /// </summary>
    public string? Area { get; init; }

    public string? Installation { get; init; }

    public string? Module { get; init; }

    public string? Deck { get; init; }

    public string? Zone { get; init; }

    public IReadOnlyList<string> Risks { get; init; } = [];

    public IReadOnlyList<string> Measures { get; init; } = [];

    public IReadOnlyList<Isolation> Isolates { get; init; } = [];

    /// <summary>The hours of each day in which the work goes on. Its isolations stand in between as well.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DailyHours? DailyHours { get; init; }

    [JsonIgnore]
    public double Hours => (To - From).TotalHours;

    /// <summary>Whether the work is approved and not over, so that other permits must reckon with it.</summary>
    [JsonIgnore]
    public bool IsInForce => Status is PermitStatus.Released or PermitStatus.Active or PermitStatus.Suspended;

    /// <summary>Whether its isolations count against other permits.</summary>
    [JsonIgnore]
    public bool HoldsIsolations => IsInForce || Status == PermitStatus.Expired;

    /// <summary>Whether it is assessed when no permit is asked for by name.</summary>
    [JsonIgnore]
    public bool IsOpen => Status is not (PermitStatus.Closed or PermitStatus.Rejected);

    public bool Overlaps(DateTimeOffset from, DateTimeOffset to) => From < to && from < To;

    /// <summary>The times in which its work goes on: all of it, or its daily hours on each day.</summary>
    public IReadOnlyList<Period> WorkPeriods(SiteClock clock) =>
        DailyHours?.Within(new Period(From, To), clock) ?? [new Period(From, To)];

    /// <summary>Its isolations with their times settled, in their order.</summary>
    public List<IsolationSpan> Spans()
    {
        var spans = new List<IsolationSpan>(Isolates.Count);
        for (var i = 0; i < Isolates.Count; i++)
        {
            spans.Add(Isolates[i].SpanUnder(this));
        }

        return spans;
    }

    /// <summary>
    /// The permit as it stands at a time. Approved work that is past its end has expired, and an isolation that is past
    /// its planned end has no end until it is restored.
    /// </summary>
    public Permit AsOf(DateTimeOffset now)
    {
        if (!IsInForce)
        {
            return this;
        }

        return this with
        {
            Status = To <= now ? PermitStatus.Expired : Status,
            Isolates =
            [
                .. Isolates.Select(isolation =>
                    isolation with
                    {
                        Overdue = isolation.Restored is null && (isolation.To ?? To) <= now,
                    }
                ),
            ],
        };
    }

    /// <summary>The same job at another time: its isolations move with it.</summary>
    public Permit StartingAt(DateTimeOffset start)
    {
        var shift = start - From;
        return this with
        {
            From = start,
            To = To + shift,
            Isolates = [.. Isolates.Select(i => i with { From = i.From + shift, To = i.To + shift })],
        };
    }
}
