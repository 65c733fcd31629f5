using Parapet.Core.Findings;

namespace Parapet.Core.Permits;

/// <summary>The words by which a study's barriers choose the permits that they apply to.</summary>
internal sealed record BarrierWords(
    IReadOnlyList<string> Work,
    IReadOnlyList<string> Risks,
    IReadOnlyList<string> Measures
)
{
    public static BarrierWords Of(IReadOnlyList<Barrier> barriers)
    {
        return new(Listed(to => to.Work), Listed(to => to.Risks), Listed(to => to.Measures));

        List<string> Listed(Func<Applicability, IReadOnlyList<string>> field) =>
            [.. barriers.SelectMany(barrier => field(barrier.AppliesTo)).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>
    /// Each given word that is not known, with each known word that is close to it and is not given too.
    /// </summary>
    public static IEnumerable<(string Given, string Meant)> Slips(
        IReadOnlyList<string> given,
        IReadOnlyList<string> known
    ) =>
        from word in given.Except(known, StringComparer.OrdinalIgnoreCase)
        from meant in known.Except(given, StringComparer.OrdinalIgnoreCase)
        where IsClose(word, meant)
        select (word, meant);

    // Words that both have are set aside, or "cold work" would be a slip for "hot work".
    private static bool IsClose(string given, string known)
    {
        static string[] Split(string text) =>
            text.ToUpperInvariant().Split([' ', '-', '_'], StringSplitOptions.RemoveEmptyEntries);
        var first = Split(given);
        var second = Split(known);
        var own = string.Concat(first.Except(second));
        var other = string.Concat(second.Except(first));
        return own.Length == 0 || other.Length == 0 || Spelling.Nearest(own, [other]) is not null;
    }
}
