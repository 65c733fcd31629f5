using Parapet.Core.Findings;
using Parapet.Core.Permits.Composition;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits.Advice;

/// <summary>
/// Verdicts, causes and remedies in words for a supervisor, with times as the site's clocks show them.
/// </summary>
internal sealed class Wording(SiteClock clock)
{
    private const int DateLength = 10;

    public static string Deviating(string name, string mode) =>
        mode == Equipment.Failed ? $"{name} is known to be failed" : $"{name} is known to be in the mode '{mode}'";

    public static string Aged(Equipment item, DateTimeOffset start)
    {
        var wasTested = item.LastTested > (item.LastRenewed ?? DateTimeOffset.MinValue);
        var since = Length(start - (wasTested ? item.LastTested : item.LastRenewed) ?? TimeSpan.Zero);
        var chance = Words.Number(100 * Probability.FromHazard(Timelines.Past(item, start).HazardBorne), 2);
        return $"{item.Name} was last {(wasTested ? "tested" : "renewed")} {since} before the work (a {chance}% chance of a hidden fault)";
    }

    /// <summary>The reason for the verdict on some measures alone.</summary>
    public static string Summary(IReadOnlyList<RiskFigure> measures)
    {
        var worst = measures
            .Where(m => m.Limit is not null || m.Exceeded)
            .OrderByDescending(m => m.Exceeded)
            .ThenByDescending(m => m.Ratio)
            .FirstOrDefault();
        return worst switch
        {
            null when measures.Count == 0 => "No barrier applies to this work, so its risk has not been assessed.",
            null => "No metric or hazard has a limit, so there is nothing to judge the figures by.",
            { Exceeded: true } => Sentence(worst.Describe()),
            _ => $"Nearest to a limit: {worst.Describe()}.",
        };
    }

    /// <summary>What is exceeded, by how much, and because of what.</summary>
    public static string Warning(PermitReview review, IReadOnlyList<Cause> causes)
    {
        var (scenario, measure) = review.Excesses[0];
        var what =
            scenario == review.Scenario
                ? measure.Describe()
                : $"it undermines {scenario.Permit.Id}, which is "
                    + $"{(scenario.Permit.Status == PermitStatus.Active ? "under way" : "released")}: "
                    + $"there {measure.Describe()}";
        var why =
            causes.Count == 0 ? "" : $", {(causes[0].Share > 0.5 ? "mainly" : "partly")} because {causes[0].Message}";
        var more = review.Excesses.Count - 1;
        return Sentence(what + why)
            + (more == 0 ? "" : $" {Words.Count(more, "more limit is", "more limits are")} exceeded.");
    }

    public string Isolated(IReadOnlyList<IsolationSpan> spans) =>
        $"{spans[0].Equipment} is isolated "
        + Words.List(
            spans.Select(span =>
                $"by {span.Permit} "
                + span switch
                {
                    { FromEvent: { } start, ToEvent: { } end } => $"from {start} until {end}",
                    { FromEvent: { } start } => $"once {start} occurs",
                    { ToEvent: { } end } => $"from {clock.Format(span.From)} until {end}",
                    { To: { } to } => Period(span.From, to),
                    _ => $"from {clock.Format(span.From)} until it is restored",
                }
            )
        );

    public string Concurrent(Permit other, Permit permit)
    {
        var named = other.Description is { Length: > 0 } description ? $"{other.Id} ({description})" : other.Id;
        return other.Overlaps(permit.From, permit.To)
            ? $"{named} goes on {Period(other.From, other.To)}"
            : $"an isolation overlaps between this and {named}";
    }

    public string Move(Permit permit, Permit moved) =>
        $"Do the work {Length((moved.From - permit.From).Duration())} "
        + $"{(moved.From > permit.From ? "later" : "earlier")}, "
        + $"{Period(moved.From, moved.To)}.";

    public string Shorten(IsolationSpan span, DateTimeOffset end) =>
        $"Have {span.Permit} return {span.Equipment} to service by {clock.Format(end)}, after "
        + $"{Length(end - span.From)}.";

    public string Service(RemedyKind kind, string name, bool isDeviating, DateTimeOffset time) =>
        kind == RemedyKind.Test
            ? $"Test {name} just before {clock.Format(time)}, and repair it if it fails."
            : $"{(isDeviating ? "Repair" : "Renew")} {name} just before {clock.Format(time)}.";

    private static string Sentence(string clause) => $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.";

    private static string Length(TimeSpan span) =>
        span.TotalHours switch
        {
            >= 72 => Words.Count(Math.Round(span.TotalDays), "day"),
            < 1 => $"{span.Minutes} min",
            _ => span.Minutes == 0 ? $"{(int)span.TotalHours} h" : $"{(int)span.TotalHours} h {span.Minutes} min",
        };

    private string Period(DateTimeOffset from, DateTimeOffset to)
    {
        var start = clock.Format(from);
        var end = clock.Format(to);
        return start[..DateLength] == end[..DateLength]
            ? $"from {start} to{end[DateLength..]}"
            : $"from {start} to {end}";
    }
}
