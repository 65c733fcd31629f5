using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using Parapet.Desk.Barriers;
using Parapet.Desk.Pages.Shared;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Pages;

/// <summary>
/// An application as it is typed. Words that the study knows are ticked, and others are written with commas between.
/// </summary>
internal sealed class ApplicationForm
{
    public int Level { get; set; } = 1;

    public string? Description { get; set; }

    public string? From { get; set; }

    public string? To { get; set; }

    public string? DailyHours { get; set; }

    public string? Area { get; set; }

    public string? Installation { get; set; }

    public string? Module { get; set; }

    public string? Deck { get; set; }

    public string? Zone { get; set; }

    public List<string?> Work { get; set; } = [];

    public List<string?> Risks { get; set; } = [];

    public List<string?> Measures { get; set; } = [];

    public string? OtherWork { get; set; }

    public string? OtherRisks { get; set; }

    public string? OtherMeasures { get; set; }

    public List<IsolationFields> Isolates { get; set; } = [];

    public string? Precautions { get; set; }

    public string? Reference { get; set; }

    public static ApplicationForm Of(
        Application application,
        BarrierWords known,
        SiteClock clock,
        IReadOnlyList<ItemGroup> groups
    ) =>
        new()
        {
            Level = application.Level,
            Description = application.Description,
            From = clock.Typed(application.From),
            To = clock.Typed(application.To),
            DailyHours = application.DailyHours,
            Area = application.Area,
            Installation = application.Installation,
            Module = application.Module,
            Deck = application.Deck,
            Zone = application.Zone,
            Work = [.. application.Work],
            Risks = [.. application.Risks],
            Measures = [.. application.Measures],
            OtherWork = Others(application.Work, known.Work),
            OtherRisks = Others(application.Risks, known.Risks),
            OtherMeasures = Others(application.Measures, known.Measures),
            Isolates =
            [
                .. Grouped(application.Isolates, groups).Select(isolation => IsolationFields.Of(isolation, clock)),
            ],
            Precautions = application.Precautions,
            Reference = application.Reference,
        };

    public Application ToApplication(SiteClock clock) =>
        new(
            Description ?? "",
            clock.Read(From, "From") ?? throw Missing("From"),
            clock.ReadEnd(To, "To") ?? throw Missing("To")
        )
        {
            Level = Level,
            DailyHours = DailyHours,
            Area = Area,
            Installation = Installation,
            Module = Module,
            Deck = Deck,
            Zone = Zone,
            Work = Joined(Work, OtherWork),
            Risks = Joined(Risks, OtherRisks),
            Measures = Joined(Measures, OtherMeasures),
            Isolates =
            [
                .. Isolates
                    .Where(fields => fields != new IsolationFields())
                    .Select(fields => fields.ToIsolation(clock)),
            ],
            Precautions = Precautions,
            Reference = Reference,
        };

    // The members of a group that go out together are one line of the form again, as they were typed.
    private static IEnumerable<PlannedIsolation> Grouped(
        IReadOnlyList<PlannedIsolation> isolations,
        IReadOnlyList<ItemGroup> groups
    )
    {
        for (var next = 0; next < isolations.Count;)
        {
            var first = isolations[next];
            var rest = isolations.Skip(next);
            var largest = groups
                .Where(group =>
                    group
                        .Members.Select(tag => first with { Equipment = tag })
                        .SequenceEqual(rest.Take(group.Members.Count))
                )
                .MaxBy(group => group.Members.Count);
            yield return first with
            {
                Equipment = largest?.Name ?? first.Equipment,
            };
            next += largest?.Members.Count ?? 1;
        }
    }

    private static RefusalException Missing(string field) =>
        RefusalException.Invalid($"Give the date and time under '{field}'.");

    private static string Others(IReadOnlyList<string> words, IReadOnlyList<string> known) =>
        string.Join(", ", words.Except(known, StringComparer.OrdinalIgnoreCase));

    private static List<string> Joined(List<string?> ticked, string? written) =>
        [.. ticked.OfType<string>(), .. (written ?? "").Split(',', ';')];
}

/// <summary>
/// One isolation as it is typed. The events come only from a study or the API, and the form carries them along.
/// </summary>
internal sealed record IsolationFields
{
    public string? Equipment { get; set; }

    public string? From { get; set; }

    public string? To { get; set; }

    public string? FromEvent { get; set; }

    public string? ToEvent { get; set; }

    public string? Countermeasure { get; set; }

    public static IsolationFields Of(PlannedIsolation isolation, SiteClock clock) =>
        new()
        {
            Equipment = isolation.Equipment,
            From = clock.Typed(isolation.From),
            To = clock.Typed(isolation.To),
            FromEvent = isolation.FromEvent,
            ToEvent = isolation.ToEvent,
            Countermeasure = isolation.Countermeasure,
        };

    public PlannedIsolation ToIsolation(SiteClock clock) =>
        new(Equipment ?? "")
        {
            From = clock.Read(From, "The start of an isolation"),
            To = clock.ReadEnd(To, "The end of an isolation"),
            FromEvent = FromEvent,
            ToEvent = ToEvent,
            Countermeasure = Countermeasure,
        };
}
