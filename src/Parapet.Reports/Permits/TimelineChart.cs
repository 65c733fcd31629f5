using System.Globalization;
using System.Xml.Linq;
using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Permits;

/// <summary>Work and isolations against the site's time.</summary>
internal static class TimelineChart
{
    private const double Width = 760;
    private const double Left = 210;
    private const double Right = Width - 24;
    private const double Pitch = 24;
    private const double Top = 6;
    private const int MostTicks = 10;
    private static readonly double[] TickHours = [0.25, 0.5, 1, 2, 3, 4, 6, 12, 24, 48, 168, 336, 720, 2160];

    /// <summary>One permit, with the work and the isolations that enter its model.</summary>
    public static XElement Draw(PermitResult result, SiteClock clock)
    {
        var permit = result.Permit;
        var work = result.ConcurrentWork.Prepend(WorkSpan.Of(permit)).ToList();
        var strays = result.Isolations.Where(span => !work.Exists(other => other.Permit == span.Permit));
        var rows = work.SelectMany(span =>
            Rows(span, result.Isolations.Where(isolation => isolation.Permit == span.Permit), clock)
        );
        return Draw(permit, [.. rows, .. strays.Select(span => ChartBar.Of(span, clock))], clock);
    }

    private enum BarKind
    {
        Proposed,
        Approved,
        Isolation,
    }

    private static IEnumerable<ChartBar> Rows(WorkSpan work, IEnumerable<IsolationSpan> isolations, SiteClock clock)
    {
        var kind = work.Status is PermitStatus.Released or PermitStatus.Active or PermitStatus.Suspended
            ? BarKind.Approved
            : BarKind.Proposed;
        var label = $"{work.Permit} {work.Description}".TrimEnd();
        var status = work.Status.Word();
        return isolations
            .Select(span => ChartBar.Of(span, clock))
            .Prepend(
                new ChartBar(
                    kind,
                    label,
                    status,
                    work.From,
                    work.To,
                    $"{label}, {status}: {clock.Format(work.From)} to {clock.Format(work.To)}"
                )
            );
    }

    private static XElement Draw(Permit permit, List<ChartBar> rows, SiteClock clock)
    {
        // An isolation may begin after the work, and still bear on what that sets off.
        var lastStart = Period.Later(permit.To, rows.Max(row => row.From));
        var margin = (lastStart - permit.From) / 6;
        var period = new Period(permit.From - margin, lastStart + margin);
        double X(DateTimeOffset time) =>
            Left + ((Right - Left) * Math.Clamp((time - period.From) / (period.To - period.From), 0, 1));
        var bottom = Top + (Pitch * rows.Count) + 4;
        return Svg.Canvas(
            Width,
            bottom + 40,
            $"The work and isolations that overlap permit {permit.Id}",
            Svg.Rect(X(permit.From), 0, X(permit.To) - X(permit.From), bottom, Palette.Wash),
            Ticks(period.From, period.To, clock)
                .Select(tick =>
                    Svg.Group(
                        Svg.Line(X(tick.Time), 0, X(tick.Time), bottom, Palette.Rule),
                        Svg.Text(X(tick.Time), bottom + 12, tick.Hour, "middle", Palette.Muted),
                        tick.Day is null ? null : Svg.Text(X(tick.Time), bottom + 28, tick.Day, "middle", Palette.Muted)
                    )
                ),
            Svg.Text(Left - 40, bottom + 12, clock.Name, "end", Palette.Muted),
            rows.Select(
                (row, i) =>
                    DrawRow(
                        row,
                        X(row.From),
                        X(row.To ?? period.To),
                        Top + (Pitch * (i + 0.5)),
                        row.From < period.From,
                        !(row.To <= period.To)
                    )
            )
        );
    }

    private static XElement DrawRow(ChartBar row, double start, double end, double y, bool startsBefore, bool endsAfter)
    {
        var (fill, stroke, ink) = row.Kind switch
        {
            BarKind.Approved => (Palette.Series(0), Palette.Series(0), Palette.Paper),
            BarKind.Proposed => (Palette.Paper, Palette.Series(0), Palette.Ink),
            _ => (Palette.Tint(Tone.Caution), Palette.Caution, Palette.Caution),
        };
        var indent = row.Kind == BarKind.Isolation ? 20 : 4;
        var bar = Svg.Rect(start, y - 8, Math.Max(2, end - start), 16, fill, stroke, radius: 3);
        List<XElement> parts =
        [
            Svg.Text(indent, y, Svg.Fit(row.Label, Left - indent - 12)),
            row.Kind == BarKind.Isolation ? bar.With(("stroke-dasharray", "4 2")) : bar,
            DrawText(row.Text, start, end, y, ink),
        ];
        if (startsBefore)
        {
            parts.Add(Svg.Path($"M{Left - 3} {y - 5} l-7 5 l7 5 z", stroke, null));
        }

        if (endsAfter)
        {
            parts.Add(Svg.Path($"M{Right + 3} {y - 5} l7 5 l-7 5 z", stroke, null));
        }

        return Svg.Group(parts).Tip(row.Tip);
    }

    // Inside the bar if it fits, and otherwise on the side with more room.
    private static XElement DrawText(string text, double start, double end, double y, string ink)
    {
        if (Svg.TextWidth(text, 11) + 10 <= end - start)
        {
            return Svg.Text(start + 6, y, text, "start", ink, 11);
        }

        return end > (Left + Right) / 2
            ? Svg.Text(start - 6, y, text, "end", Palette.Muted, 11)
            : Svg.Text(end + 6, y, text, "start", Palette.Muted, 11);
    }

    // On round hours of the site's clocks, with the day under the first tick of each day.
    private static IEnumerable<TimeTick> Ticks(DateTimeOffset from, DateTimeOffset to, SiteClock clock)
    {
        var step = TimeSpan.FromHours(
            Array.Find(TickHours, hours => (to - from).TotalHours / hours <= MostTicks || hours == TickHours[^1])
        );
        var unit = Math.Min(step.Ticks, TimeSpan.TicksPerDay);
        string? lastDay = null;
        for (
            var time = from.AddTicks((unit - (clock.ToLocal(from).TimeOfDay.Ticks % unit)) % unit);
            time <= to;
            time += step
        )
        {
            var local = clock.ToLocal(time);
            var day = local.ToString("d MMM", CultureInfo.InvariantCulture);
            yield return new TimeTick(
                time,
                local.ToString("HH:mm", CultureInfo.InvariantCulture),
                day == lastDay ? null : day
            );
            lastDay = day;
        }
    }

    private sealed record TimeTick(DateTimeOffset Time, string Hour, string? Day);

    private sealed record ChartBar(
        BarKind Kind,
        string Label,
        string Text,
        DateTimeOffset From,
        DateTimeOffset? To,
        string Tip
    )
    {
        public static ChartBar Of(IsolationSpan span, SiteClock clock)
        {
            var since = span.FromEvent is { } start ? $" once {start} occurs" : "";
            var until = span switch
            {
                { ToEvent: { } end } => $" until {end}",
                { To: null } => " until restored",
                _ => "",
            };
            var text = $"isolated{since}{until}";
            var times = $"from {clock.Format(span.From)}" + (span.To is { } to ? $" to {clock.Format(to)}" : "");
            return new ChartBar(
                BarKind.Isolation,
                span.Equipment,
                text,
                span.From,
                span.To,
                $"{span.Equipment} {text}, by {span.Permit}, {times}"
            );
        }
    }
}
