using Parapet.Core.Permits;

namespace Parapet.Desk.Permits;

/// <summary>The words by which a study's barriers choose the permits that they apply to.</summary>
internal sealed record Vocabulary(IReadOnlyList<string> Work, IReadOnlyList<string> Risks, IReadOnlyList<string> Measures)
{
    public static Vocabulary Of(Site site)
    {
        return new(Listed(to => to.Work), Listed(to => to.Risks), Listed(to => to.Measures));

        List<string> Listed(Func<Applicability, IReadOnlyList<string>> words) =>
            [.. site.Barriers.SelectMany(barrier => words(barrier.AppliesTo)).Distinct(StringComparer.OrdinalIgnoreCase)];
    }
}
