using System.Globalization;
using Parapet.Core.Findings;
using Parapet.Core.Permits;
using Parapet.Desk.Boards;
using Parapet.Desk.Permits;

namespace Parapet.Desk.Pages.Shared;

/// <summary>One bar of the timeline: a permit's work, or some of its isolations.</summary>
internal sealed record TimelineBar(
    string? Area,
    string Permit,
    string Label,
    bool IsIsolation,
    string Style,
    string State,
    DateTimeOffset From,
    DateTimeOffset? To
);

/// <summary>An hour that is marked, at a share of the timeline's width.</summary>
internal sealed record TimelineTick(string X, string Label);

/// <summary>
/// The work and the isolations of some hours, by area. It is a table, so that it can be followed without sight.
/// </summary>
internal sealed class AreaTimeline(Board board, DateTimeOffset start, DateTimeOffset end)
{
    private const string Nowhere = "No area";

    public IReadOnlyList<IGrouping<string, TimelineBar>> Areas =>
        field ??= [
            .. Bars()
                .Where(IsInView)
                .GroupBy(bar => bar.Area ?? Nowhere)
                .OrderBy(area => area.Key, StringComparer.OrdinalIgnoreCase),
        ];

    /// <summary>Every second full hour of the site's clock.</summary>
    public IEnumerable<TimelineTick> Ticks
    {
        get
        {
            var local = board.Clock.ToLocal(start);
            var first = local.AddTicks(-(local.Ticks % TimeSpan.TicksPerHour)).AddHours(1);
            for (var hour = first; hour < end; hour = hour.AddHours(2))
            {
                yield return new TimelineTick(Percent(Share(hour)), board.Clock.Show(hour, "HH:mm"));
            }
        }
    }

    public string Left(TimelineBar bar) => Percent(Share(bar.From));

    public string Width(TimelineBar bar) => Percent(Math.Max(0.004, Share(bar.To ?? end) - Share(bar.From)));

    public string When(TimelineBar bar) => board.Clock.Near(bar.From, bar.To);

    private static string Percent(double share) => (100 * share).ToString("0.#", CultureInfo.InvariantCulture) + "%";

    private static string StateOf(Isolation isolation, IsolationSpan span, PermitRecord record) =>
        span switch
        {
            _ when isolation.Restored is not null => "ended",
            _ when !record.WasReleased => "asked for",
            { To: null } => "until restored",
            _ => "released",
        };

    private double Share(DateTimeOffset time) => Math.Clamp((time - start) / (end - start), 0, 1);

    private bool IsInView(TimelineBar bar) => bar.From < end && (bar.To is not { } to || (to > start && to > bar.From));

    private List<TimelineBar> Bars()
    {
        List<TimelineBar> bars = [];
        foreach (
            var record in board
                .Permits.Where(permit => permit.Status != PermitStatus.Draft)
                .OrderBy(permit => permit.Start)
        )
        {
            var permit = board.StandingOf(record);
            if (record.Status.IsLive())
            {
                bars.AddRange(WorkOf(record, permit));
            }

            // A group of detectors that goes out together is one bar.
            var together = permit.Isolates.GroupBy(
                isolation => BarOf(isolation, record, permit),
                isolation => isolation.Equipment
            );
            bars.AddRange(
                together.Select(tags => tags.Key with { Label = $"{Words.FirstFew(tags, 2)} isolated by {permit.Id}" })
            );
        }

        return bars;
    }

    private IEnumerable<TimelineBar> WorkOf(PermitRecord record, Permit permit)
    {
        var warned = record.Verdict == Verdict.Warning || record.IsFlagged;
        var kind = record.Status.AllowsWork() ? "span-released" : "span-applied";
        var style = warned ? $"{kind} over" : kind;
        var remark = record switch
        {
            { IsFlagged: true } => ", flagged",
            _ when board.IsPending(record) => ", pending",
            { Verdict: Verdict.Warning } => ", warning",
            _ => "",
        };
        var whole = new Period(permit.From, permit.To);
        var label = $"{permit.Id} · {permit.Description}";
        return (permit.DailyHours?.Within(whole, board.Clock) ?? [whole]).Select(shift => new TimelineBar(
            permit.Area,
            permit.Id,
            label,
            false,
            style,
            record.Status.Word() + remark,
            shift.From,
            shift.To
        ));
    }

    // An isolation stands in the area of its equipment, which is where its absence matters.
    private TimelineBar BarOf(Isolation isolation, PermitRecord record, Permit permit)
    {
        var span = isolation.SpanUnder(permit);
        var area = board.Index.Equipment.GetValueOrDefault(span.Equipment)?.Area ?? permit.Area;
        var style = record.WasReleased ? "span-isolation" : "span-planned";
        return new TimelineBar(area, permit.Id, "", true, style, StateOf(isolation, span, record), span.From, span.To);
    }
}
