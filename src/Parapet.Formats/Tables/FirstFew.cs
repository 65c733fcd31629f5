using Parapet.Core.Findings;

namespace Parapet.Formats.Tables;

/// <summary>Names some of a table's rows or cells in a message, however many there are.</summary>
internal static class FirstFew
{
    private const int MostNamed = 5;

    /// <summary>"a and b", or "a, b, c, d, e and 95 more".</summary>
    public static string Of(IReadOnlyList<string> items) =>
        Words.List(items.Count <= MostNamed ? items : [.. items.Take(MostNamed), Words.Count(items.Count - MostNamed, "more", "more")]);
}
