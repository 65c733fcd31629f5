using System.Globalization;
using Parapet.Core.Permits;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Pages.Shared;

/// <summary>One bar of the timeline: a permit's work, or one of its isolations.</summary>
internal sealed record TimelineBar(
    string Permit,
    string Label,
    bool IsIsolation,
    string Style,
    string State,
    DateTimeOffset From,
    DateTimeOffset? To
);

/// <summary>
/// The work and the isolations of some hours, by area. It is a table, so that it can be read and followed without
/// sight.
/// </summary>
internal sealed class AreaTimeline(Board board, DateTimeOffset start, DateTimeOffset end)
{
    private const string Nowhere = "No area";

    public IReadOnlyList<IGrouping<string, TimelineBar>> Areas =>
        field ??= [
            .. board
                .Permits.Where(permit => permit.Status != PermitStatus.Draft)
                .OrderBy(permit => permit.Start)
                .SelectMany(BarsOf)
                .Where(placed =>
                    placed.Bar.From < end && !(placed.Bar.To <= start) && !(placed.Bar.To <= placed.Bar.From)
                )
                .GroupBy(placed => placed.Area ?? Nowhere, placed => placed.Bar)
                .OrderBy(area => area.Key, StringComparer.OrdinalIgnoreCase),
        ];

    /// <summary>Every second full hour of the site's clock.</summary>
    public IEnumerable<(string X, string Label)> Ticks
    {
        get
        {
            var local = board.Clock.ToLocal(start);
            var first = local.AddTicks(-(local.Ticks % TimeSpan.TicksPerHour)).AddHours(1);
            return Enumerable
                .Range(0, (int)(end - start).TotalHours / 2)
                .Select(step => first.AddHours(2 * step))
                .Select(hour => (Percent(Share(hour)), board.Clock.Show(hour, "HH:mm")));
        }
    }

    public string Left(TimelineBar bar) => Percent(Share(bar.From));

    public string Width(TimelineBar bar) => Percent(Math.Max(0.004, Share(bar.To ?? end) - Share(bar.From)));

    public string When(TimelineBar bar) => board.Clock.Near(bar.From, bar.To);

    private static string Percent(double share) => (100 * share).ToString("0.#", CultureInfo.InvariantCulture) + "%";

    private double Share(DateTimeOffset time) => Math.Clamp((time - start) / (end - start), 0, 1);

    // An isolation stands in the area of its equipment, which is where its absence matters.
    private IEnumerable<(string? Area, TimelineBar Bar)> BarsOf(PermitRecord record)
    {
        var permit = board.StandingOf(record);
        if (record.Status.IsLive())
        {
            var warned = record.Verdict == Verdict.Warning || record.IsFlagged;
            var style = (record.Status.AllowsWork() ? "span-released" : "span-applied") + (warned ? " over" : "");
            var state =
                record.Status.Word()
                + (
                    record.IsFlagged ? ", flagged"
                    : warned ? ", warning"
                    : ""
                );
            yield return (
                permit.Area,
                new(permit.Id, $"{permit.Id} · {permit.Description}", false, style, state, permit.From, permit.To)
            );
        }

        foreach (var isolation in permit.Isolates)
        {
            var span = isolation.SpanUnder(permit);
            var state =
                isolation.Restored is not null ? "restored"
                : !record.WasReleased ? "asked for"
                : span.To is null ? "until restored"
                : "released";
            var style = record.WasReleased ? "span-isolation" : "span-planned";
            yield return (
                board.Index.Equipment.GetValueOrDefault(span.Equipment)?.Area ?? permit.Area,
                new(permit.Id, $"{span.Equipment} isolated by {permit.Id}", true, style, state, span.From, span.To)
            );
        }
    }
}
