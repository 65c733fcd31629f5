using Parapet.Core.Findings;
using Parapet.Core.Permits.Composition;
using Parapet.Core.Quantities;

namespace Parapet.Core.Permits.Advice;

/// <summary>Causes and remedies in words for a supervisor, with times as the site's clocks show them.</summary>
internal sealed class Wording(SiteClock clock)
{
    public static string Deviating(string name, string mode) =>
        mode == Equipment.Failed ? $"{name} is known to be failed" : $"{name} is known to be in the mode '{mode}'";

    public static string Aged(Equipment item, DateTimeOffset start)
    {
        var done = item.LastProven == item.LastRenewed ? "renewed" : "tested";
        var since = TimeWords.Length(start - (item.LastProven ?? start));
        var chance = Words.Number(100 * Probability.FromHazard(ItemPast.Of(item, start).HazardBorne), 2);
        return $"{item.Name} was last {done} {since} before the work (a {chance}% chance of a hidden fault)";
    }

    public static string Together(string cause, IReadOnlyList<string> partners) =>
        partners.Count == 0 ? cause : $"{cause}, together with the loss of {Words.FirstFew(partners)}";

    public static string AddMeasure(string measure) => $"Add the measure '{measure}' to this permit.";

    public string Overdue(OverdueTest test) => $"the test of {test.Equipment} is overdue from {clock.Format(test.Due)}";

    public string Isolated(IReadOnlyList<IsolationSpan> spans) =>
        $"{spans[0].Equipment} is isolated {Words.List(spans.Select(span => $"by {span.Permit} {TimesOf(span)}"))}";

    public string Concurrent(Permit other, Permit permit)
    {
        var named = other.Description is { Length: > 0 } description ? $"{other.Id} ({description})" : other.Id;
        return other.Overlaps(permit.From, permit.To)
            ? $"{named} goes on {clock.Between(other.From, other.To)}"
            : $"an isolation overlaps between this and {named}";
    }

    public string Move(Permit permit, Permit moved)
    {
        var direction = moved.From > permit.From ? "later" : "earlier";
        var distance = TimeWords.Length((moved.From - permit.From).Duration());
        return $"Do the work {distance} {direction}, {clock.Between(moved.From, moved.To)}.";
    }

    /// <summary>The isolations are all of one permit.</summary>
    public string Shorten(IReadOnlyList<IsolationSpan> spans, DateTimeOffset end)
    {
        var items = Words.FirstFew(spans.Select(span => span.Equipment).Distinct());
        var length = TimeWords.Length(end - spans.Min(span => span.From));
        return $"Have {spans[0].Permit} return {items} to service by {clock.Format(end)}, after {length}.";
    }

    public string Service(RemedyKind kind, string name, bool isDeviating, DateTimeOffset time)
    {
        if (kind == RemedyKind.Test)
        {
            return $"Test {name} just before {clock.Format(time)}, and repair it if it fails.";
        }

        return $"{(isDeviating ? "Repair" : "Renew")} {name} just before {clock.Format(time)}.";
    }

    private string TimesOf(IsolationSpan span) =>
        span switch
        {
            { FromEvent: { } start, ToEvent: { } end } => $"from {start} until {end}",
            { FromEvent: { } start } => $"once {start} occurs",
            { ToEvent: { } end } => $"from {clock.Format(span.From)} until {end}",
            { To: { } to } => clock.Between(span.From, to),
            _ => $"from {clock.Format(span.From)} until it is restored",
        };
}
