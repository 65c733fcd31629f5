namespace Parapet.Core.Findings;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    private const int LongestName = 200;
    private const int MostListed = 16;

    // A huge study with many mistakes would otherwise spend minutes on suggestions.
    private const int MostCompared = 10_000;

    /// <summary>The candidate that is a few slips of the keyboard away, ignoring case; null if none is.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        if (word.Length > LongestName)
        {
            return null;
        }

        string? nearest = null;
        var least = Math.Clamp(word.Length / 3, 1, 4) + 1;
        foreach (
            var candidate in candidates
                .Where(candidate => Math.Abs(candidate.Length - word.Length) < least)
                .Take(MostCompared)
        )
        {
            if (Distance(word, candidate, least) is var distance && distance < least)
            {
                (nearest, least) = (candidate, distance);
            }
        }

        return nearest;
    }

    /// <summary>The end of an error message: "did you mean 'x'?", or else what there is to choose from.</summary>
    public static string Hint(string word, IEnumerable<string> candidates)
    {
        var known = candidates.ToList();
        if (Nearest(word, known) is { } nearest)
        {
            return $"did you mean {Words.Quote(nearest)}?";
        }

        return known.Count switch
        {
            0 => "none is defined",
            1 => $"the only one is {known[0]}",
            <= MostListed => $"choose from {string.Join(", ", known)}",
            _ => $"choose from {string.Join(", ", known.Take(MostListed))} and {known.Count - MostListed} more",
        };
    }

    // Optimal string alignment: a swap of two neighbours counts as one slip. It gives up at too many.
    private static int Distance(string first, string second, int tooMany)
    {
        var (a, b) = (first.ToUpperInvariant(), second.ToUpperInvariant());
        int[] older = new int[b.Length + 1],
            last = [.. Enumerable.Range(0, b.Length + 1)],
            row = new int[b.Length + 1];
        for (var i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            (older, last, row) = (last, row, older);
            if (last.Min() >= tooMany)
            {
                return tooMany;
            }
        }

        return last[b.Length];
    }
}
