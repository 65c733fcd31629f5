using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>A word that a study does not know, and a known one that is close to it.</summary>
internal readonly record struct WordSlip(string Given, string Meant);

/// <summary>The words by which a study's barriers and conflicts choose the permits that they apply to.</summary>
internal sealed record BarrierWords(
    IReadOnlyList<string> Work,
    IReadOnlyList<string> Risks,
    IReadOnlyList<string> Measures
)
{
    public static BarrierWords Of(Site site)
    {
        List<string> work = [];
        List<string> risks = [];
        List<string> measures = [];
        foreach (var barrier in site.Barriers)
        {
            work.AddRange(barrier.AppliesTo.Work);
            risks.AddRange(barrier.AppliesTo.Risks);
            measures.AddRange(barrier.AppliesTo.Measures);
        }

        foreach (var rule in site.Conflicts)
        {
            work.AddRange([.. rule.First, .. rule.Second]);
        }

        return new BarrierWords(EachOnce(work), EachOnce(risks), EachOnce(measures));
    }

    /// <summary>Whether two lists have a word in common. Letter case is ignored.</summary>
    public static bool Share(IReadOnlyList<string> first, IReadOnlyList<string> second)
    {
        for (var i = 0; i < first.Count; i++)
        {
            for (var j = 0; j < second.Count; j++)
            {
                if (first[i].Equals(second[j], StringComparison.OrdinalIgnoreCase))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// Each given word that is not known, with each known word that is close to it and is not given too.
    /// </summary>
    public static IEnumerable<WordSlip> Slips(IReadOnlyList<string> given, IReadOnlyList<string> known)
    {
        foreach (var word in given.Except(known, StringComparer.OrdinalIgnoreCase))
        {
            foreach (var meant in known.Except(given, StringComparer.OrdinalIgnoreCase))
            {
                if (IsClose(word, meant))
                {
                    yield return new WordSlip(word, meant);
                }
            }
        }
    }

    private static List<string> EachOnce(List<string> words) => [.. words.Distinct(StringComparer.OrdinalIgnoreCase)];

    private static string[] Split(string text) =>
        text.ToUpperInvariant().Split([' ', '-', '_'], StringSplitOptions.RemoveEmptyEntries);

    // Words that both have are set aside, or "cold work" would be a slip for "hot work".
    private static bool IsClose(string given, string known)
    {
        var first = Split(given);
        var second = Split(known);
        var own = string.Concat(first.Except(second));
        var other = string.Concat(second.Except(first));
        return own.Length == 0 || other.Length == 0 || Spelling.Nearest(own, [other]) is not null;
    }
}
