using System.Text.Json.Serialization;

namespace Parapet.Core.Permits;

/// <summary>The time from one instant up to another.</summary>
internal sealed record Period(DateTimeOffset From, DateTimeOffset To)
{
    [JsonIgnore]
    public double Hours => (To - From).TotalHours;

    public bool Overlaps(Period other) => From < other.To && other.From < To;

    /// <summary>The time that two overlapping periods have in common.</summary>
    public Period Intersect(Period other) => new(Later(From, other.From), Earlier(To, other.To));

    /// <summary>The period cut into pieces of a length, the last of which may be shorter.</summary>
    public IEnumerable<Period> InPiecesOf(TimeSpan length)
    {
        for (var start = From; start < To; start += length)
        {
            yield return new Period(start, Earlier(start + length, To));
        }
    }

    public static DateTimeOffset Earlier(DateTimeOffset first, DateTimeOffset second) =>
        first < second ? first : second;

    public static DateTimeOffset Later(DateTimeOffset first, DateTimeOffset second) => first > second ? first : second;
}
