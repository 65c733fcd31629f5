using Parapet.Core.Findings;
using Parapet.Core.Permits;

namespace Parapet.Desk.Permits;

/// <summary>Narrows the permits down. Each part that is given must match.</summary>
/// <param name="Text">
/// Words that each stand in the number, applicant, description, reference, place, work or isolations, or
/// in the name or the reason of someone who decided on it.
/// </param>
/// <param name="Status">The status that it has now.</param>
/// <param name="Area">The area that it names.</param>
/// <param name="From">The work starts at or after this.</param>
/// <param name="Before">The work starts before this.</param>
internal sealed record PermitSearch(
    string? Text,
    PermitStatus? Status,
    string? Area,
    DateTimeOffset? From,
    DateTimeOffset? Before
)
{
    public static PermitStatus? ParseStatus(string? word)
    {
        if (string.IsNullOrEmpty(word))
        {
            return null;
        }

        var statuses = Enum.GetValues<PermitStatus>().ToDictionary(status => status.Word());
        return statuses.TryGetValue(word, out var found)
            ? found
            : throw RefusalException.Invalid(
                $"{Words.Quote(word)} is not a status; use {Words.List(statuses.Keys, "or")}."
            );
    }

    /// <summary>The matching permits, the latest work first.</summary>
    public IQueryable<PermitRecord> In(IQueryable<PermitRecord> permits)
    {
        var area = TypedText.Line(Area, "The area");
        permits = permits
            .AsNoTracking()
            .Where(permit =>
                (Status == null || permit.Status == Status)
                && (area == "" || permit.Area == area)
                && (From == null || permit.Start >= From)
                && (Before == null || permit.Start < Before)
            );
        var text = TypedText.Line(Text, "The search").ToUpperInvariant();
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            permits = permits.Where(permit => permit.SearchText.Contains(word) || permit.DecisionText.Contains(word));
        }

        return permits.OrderByDescending(permit => permit.Start).ThenByDescending(permit => permit.Id);
    }
}
