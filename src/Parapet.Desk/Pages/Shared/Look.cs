using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.AspNetCore.Html;
using Parapet.Core.Permits;
using Parapet.Core.Quantities;
using Parapet.Desk.Barriers;
using Parapet.Desk.Hosting;
using Parapet.Desk.Permits;
using Parapet.Reports.Rendering;

namespace Parapet.Desk.Pages.Shared;

/// <summary>How verdicts, times and links look on every page.</summary>
internal static partial class Look
{
    public static string Tone(this Verdict verdict) =>
        verdict switch
        {
            Verdict.WithinLimits => "good",
            Verdict.Warning => "bad",
            _ => "unsure",
        };

    public static string Sign(this Verdict verdict) =>
        verdict switch
        {
            Verdict.WithinLimits => "✓",
            Verdict.Warning => "▲",
            _ => "?",
        };

    /// <summary>A verdict as a word with a sign and a colour.</summary>
    public static HtmlString Badge(this Verdict verdict) => Badge(verdict, verdict.Word());

    /// <summary>Other words in the sign and colour of a verdict.</summary>
    public static HtmlString Badge(this Verdict like, string words) =>
        new(
            $"<span class=\"badge {like.Tone()}\"><span aria-hidden=\"true\">{like.Sign()}</span> "
                + $"{Markup.Escape(words)}</span>"
        );

    /// <summary>A sentence whose lines do not break at a hyphen, where 1.00e-6 could be read as 1.00.</summary>
    public static HtmlString Prose(string text) =>
        new(Hyphenated().Replace(Markup.Escape(text), "<span class=\"whole\">$0</span>"));

    /// <summary>
    /// Markup without its indentation, which is over a third of a page that lists hundreds of permits.
    /// </summary>
    public static HtmlString Unindented(IHtmlContent markup, HtmlEncoder encoder)
    {
        using var text = new StringWriter();
        markup.WriteTo(text, encoder);
        return new(
            string.Join(
                '\n',
                text.ToString().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            )
        );
    }

    /// <summary>The field by which the desk knows this showing of a form again, if it is sent twice.</summary>
    public static HtmlString Once() =>
        new($"<input type=\"hidden\" name=\"{HeldForm.OnceField}\" value=\"{Guid.NewGuid():N}\">");

    /// <summary>The address of the page itself, without the step that a form has just asked of it.</summary>
    public static string AddressToReload(HttpRequest request) =>
        request.Path + QueryString.Create(request.Query.Where(pair => pair.Key != "handler"));

    public static HtmlString Html(this XElement drawing) => new(Markup.ToHtml(drawing));

    public static string PermitPath(string id) => $"/permits/{Uri.EscapeDataString(id)}";

    public static string ItemPath(string tag) => $"/barriers/item?tag={Uri.EscapeDataString(tag)}";

    /// <summary>A time that is near: Mon 1 Mar 07:00.</summary>
    public static string Near(this SiteClock clock, DateTimeOffset time) =>
        clock.Show(time, "ddd\u00a0d\u00a0MMM\u00a0HH:mm");

    /// <summary>A stretch of time that is near: Mon 1 Mar 07:00 to 19:00.</summary>
    public static string Near(this SiteClock clock, DateTimeOffset from, DateTimeOffset? to)
    {
        if (to is not { } end)
        {
            return $"{clock.Near(from)} until restored";
        }

        var isSameDay = clock.ToLocal(from).Date == clock.ToLocal(end).Date;
        return $"{clock.Near(from)} to {(isSameDay ? clock.Show(end, "HH:mm") : clock.Near(end))}";
    }

    /// <summary>A time as a form holds it: with an offset only in the hour that the clocks repeat.</summary>
    public static string? Typed(this SiteClock clock, DateTimeOffset? time)
    {
        if (time is not { } given)
        {
            return null;
        }

        var plain = clock.Show(given, "yyyy-MM-dd'T'HH:mm");
        return clock.FitsPicker(plain) ? plain : clock.Iso(given);
    }

    /// <summary>
    /// Whether a browser's picker can hold a typed time. It cannot hold the offset that an ambiguous one needs.
    /// </summary>
    public static bool FitsPicker(this SiteClock clock, string? typed)
    {
        try
        {
            return clock.Read(typed, "") is null || typed!.Length <= "2027-03-01T07:00".Length;
        }
        catch (RefusalException)
        {
            return false;
        }
    }

    public static string Describe(this PlannedIsolation isolation, Application application, SiteClock clock)
    {
        var from = isolation.From ?? application.From;
        var to = isolation.To ?? application.To;
        return (isolation.FromEvent ?? isolation.ToEvent) is null
            ? clock.Near(from, to)
            : $"from {isolation.FromEvent ?? clock.Near(from)} to {isolation.ToEvent ?? clock.Near(to)}";
    }

    /// <summary>The heading that an item is listed under.</summary>
    public static string Heading(this BarrierItem item) =>
        item.InPlant ? "The plant's loops and items" : item.Area ?? "Shared equipment";

    public static string Day(this SiteClock clock, DateTimeOffset? time) =>
        time is { } given ? clock.Show(given, "yyyy-MM-dd") : "–";

    public static string Show(this SiteClock clock, DateTimeOffset time, string format) =>
        clock.ToLocal(time).ToString(format, CultureInfo.InvariantCulture);

    /// <summary>Reads a time from a form; null if the field is empty.</summary>
    public static DateTimeOffset? Read(this SiteClock clock, string? typed, string field)
    {
        try
        {
            return string.IsNullOrWhiteSpace(typed) ? null : clock.Parse(typed);
        }
        catch (FormatException fault)
        {
            throw RefusalException.Invalid($"{field}: {fault.Message}.");
        }
    }

    /// <summary>Reads the end of work or of an isolation. A date alone would leave that day out.</summary>
    public static DateTimeOffset? ReadEnd(this SiteClock clock, string? typed, string field)
    {
        var time = clock.Read(typed, field);
        return time is not null && SiteClock.IsDateAlone(typed!)
            ? throw RefusalException.Invalid($"{field}: give the time of day as well as the date.")
            : time;
    }

    [GeneratedRegex(@"\b[\w.]{1,16}(-\w{1,16}){1,2}\b")]
    private static partial Regex Hyphenated();
}
