using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using Parapet.Core.Findings;

namespace Parapet.Core.Quantities;

/// <summary>
/// The time zone of a site. Its rules ship with Parapet, so that results do not depend on the machine.
/// </summary>
internal sealed partial class SiteClock
{
    private const string Example = "2027-03-01T07:00, 2027-03-01T07:00Z or 2027-03-01T07:00+01:00";
    private readonly DateTimeZone zone;

    private SiteClock(DateTimeZone zone) => this.zone = zone;

    public static SiteClock Utc { get; } = new(DateTimeZone.Utc);

    /// <summary>The IANA name.</summary>
    public string Name => zone.Id;

    /// <exception cref="FormatException">There is no such zone.</exception>
    public static SiteClock ForZone(string name) =>
        new(
            DateTimeZoneProviders.Tzdb.GetZoneOrNull(name)
                ?? throw new FormatException(
                    $"{Words.Quote(name)} is not an IANA time zone; write it like '{Nearest(name)}'"
                )
        );

    /// <summary>Whether text that parses as a time gives no time of day, and so means the start of its day.</summary>
    public static bool IsDateAlone(string text) => !text.Contains(':', StringComparison.Ordinal);

    /// <summary>
    /// Reads an ISO 8601 time; without an offset it is the site's. A date alone is its start, and 24:00 its end.
    /// </summary>
    /// <exception cref="FormatException">It is no such time, or a clock change skips or repeats it.</exception>
    public DateTimeOffset Parse(string text)
    {
        var match = IsoTime().Match(text.Trim());
        var time = match.Groups["time"];
        var invariant = CultureInfo.InvariantCulture;
        var isEndOfDay = time.Value is "24:00" or "24:00:00";
        var shown = time.Success && !isEndOfDay ? time.Value : "00:00";
        if (
            !match.Success
            || !DateTime.TryParse($"{match.Groups["date"]}T{shown}", invariant, DateTimeStyles.None, out var local)
        )
        {
            throw new FormatException($"{Words.Quote(text)} is not an ISO 8601 time; write it like {Example}");
        }

        local = local.AddDays(isEndOfDay ? 1 : 0);
        if (match.Groups["offset"] is not { Success: true } offset)
        {
            return time.Success && !isEndOfDay
                ? FromLocal(local)
                : zone.AtStartOfDay(LocalDate.FromDateTime(local)).ToDateTimeOffset();
        }

        return DateTimeOffset.TryParse(
            $"{local.ToString("O", invariant)}{offset.Value.ToUpperInvariant()}",
            invariant,
            DateTimeStyles.None,
            out var instant
        )
            ? instant
            : throw new FormatException(
                $"{Words.Quote(text)} has an offset that no place has; write it like {Example}"
            );
    }

    /// <summary>The instant at which the site's clocks show this time.</summary>
    /// <exception cref="FormatException">A clock change skips or repeats it.</exception>
    public DateTimeOffset FromLocal(DateTime local)
    {
        var mapping = zone.MapLocal(LocalDateTime.FromDateTime(local));
        var shown = local.ToString("yyyy-MM-dd'T'HH:mm", CultureInfo.InvariantCulture);
        return mapping.Count switch
        {
            1 => mapping.Single().ToDateTimeOffset(),
            0 => throw new FormatException(
                $"{shown} does not exist in {Name}, where the clocks go forward; write another time or add an offset"
            ),
            _ => throw new FormatException(
                $"{shown} is ambiguous in {Name}, where the clocks go back; "
                    + $"write {Iso(mapping.First().ToDateTimeOffset())} or {Iso(mapping.Last().ToDateTimeOffset())}"
            ),
        };
    }

    /// <summary>The same instant, as the site's clocks show it.</summary>
    public DateTimeOffset ToLocal(DateTimeOffset instant) =>
        Instant.FromDateTimeOffset(instant).InZone(zone).ToDateTimeOffset();

    /// <summary>The site's date and time, for people: 2027-03-01 07:00.</summary>
    public string Format(DateTimeOffset instant) =>
        ToLocal(instant).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    /// <summary>The site's time with its offset, as a study takes it: 2027-03-01T07:00+01:00.</summary>
    public string Iso(DateTimeOffset instant) =>
        ToLocal(instant)
            .ToString(
                instant.Second == 0 ? "yyyy-MM-dd'T'HH:mmzzz" : "yyyy-MM-dd'T'HH:mm:sszzz",
                CultureInfo.InvariantCulture
            );

    private static string Nearest(string zone) =>
        Spelling.Nearest(zone, DateTimeZoneProviders.Tzdb.Ids) ?? "Europe/Oslo";

    [GeneratedRegex(
        @"^(?<date>(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2})"
            + @"([Tt ]+(?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]{1,7})?)?) ?"
            + "(?<offset>[Zz]|[+-][0-9]{2}(:?[0-9]{2})?)?)?$"
    )]
    private static partial Regex IsoTime();
}
