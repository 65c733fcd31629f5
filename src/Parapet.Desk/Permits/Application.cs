using System.Text.Json.Serialization;
using Parapet.Core.Permits;

namespace Parapet.Desk.Permits;

/// <summary>
/// What an applicant asks for: the level 1 and level 2 forms (Montecchi et al., IV.C). With a number and a status it
/// makes a <see cref="Permit"/>. It is a type of its own so that the API cannot be sent a status or a restoration.
/// </summary>
internal sealed record Application(string Description, DateTimeOffset From, DateTimeOffset To)
{
    public int Level { get; init; } = 1;

    /// <summary>For work over several days, the hours of each day in which it goes on, such as "07:00-19:00".</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? DailyHours { get; init; }

    public IReadOnlyList<string> Work { get; init; } = [];

    public string? Area { get; init; }

    public string? Installation { get; init; }

    public string? Module { get; init; }

    public string? Deck { get; init; }

    public string? Zone { get; init; }

    public IReadOnlyList<string> Risks { get; init; } = [];

    public IReadOnlyList<string> Measures { get; init; } = [];

    public IReadOnlyList<PlannedIsolation> Isolates { get; init; } = [];

    /// <summary>Instructions for the worksite, which the assessment does not read.</summary>
    public string? Precautions { get; init; }

    /// <summary>A work order, or the permit's number in another system.</summary>
    public string? Reference { get; init; }

    /// <summary>This application with the work, place and times of a permit.</summary>
    public Application With(Permit permit) =>
        this with
        {
            From = permit.From,
            To = permit.To,
            Level = permit.Level,
            DailyHours = permit.DailyHours?.ToString(),
            Work = permit.Work,
            Area = permit.Area,
            Installation = permit.Installation,
            Module = permit.Module,
            Deck = permit.Deck,
            Zone = permit.Zone,
            Risks = permit.Risks,
            Measures = permit.Measures,
            Isolates =
            [
                .. permit.Isolates.Select(
                    (isolation, index) =>
                        new PlannedIsolation(isolation.Equipment)
                        {
                            From = isolation.From,
                            To = isolation.To,
                            FromEvent = isolation.FromEvent,
                            ToEvent = isolation.ToEvent,
                            Countermeasure = Isolates.ElementAtOrDefault(index)?.Countermeasure,
                        }
                ),
            ],
        };

    public Permit ToPermit(string id) =>
        new(id, From, To)
        {
            Level = Level,
            Description = Description,
            DailyHours = DailyHours is null ? null : Core.Permits.DailyHours.Parse(DailyHours),
            Work = Work,
            Area = Area,
            Installation = Installation,
            Module = Module,
            Deck = Deck,
            Zone = Zone,
            Risks = Risks,
            Measures = Measures,
            Isolates = [.. Isolates.Select(planned => planned.ToIsolation())],
        };
}

/// <summary>
/// Equipment, or a loop or item of the plant, to be taken out of service: by default, for the whole of the work.
/// </summary>
internal sealed record PlannedIsolation(string Equipment)
{
    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? To { get; init; }

    public string? FromEvent { get; init; }

    public string? ToEvent { get; init; }

    /// <summary>What is done in its place. The assessment gives it no credit.</summary>
    public string? Countermeasure { get; init; }

    public Isolation ToIsolation() =>
        new(Equipment)
        {
            From = From,
            To = To,
            FromEvent = FromEvent,
            ToEvent = ToEvent,
        };
}
