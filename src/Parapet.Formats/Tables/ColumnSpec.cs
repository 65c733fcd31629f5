using System.Text.RegularExpressions;

namespace Parapet.Formats.Tables;

/// <summary>A column that a reader looks for, with patterns for the <see cref="Heading.Key"/> of its names.</summary>
/// <param name="key">What it is read as.</param>
/// <param name="clear">Names that can mean nothing else.</param>
/// <param name="loose">Names that mean it only if no clear one is there, and no earlier column has taken them.</param>
internal sealed class ColumnSpec(string key, string clear, string loose = "")
{
    private const int LongestKey = 100;

    private readonly Lazy<Regex> clearPattern = new(() => Whole(clear));
    private readonly Lazy<Regex> loosePattern = new(() => Whole(loose));

    public string Key => key;

    /// <summary>Whether a table may have several such columns, as it has for layers of protection.</summary>
    public bool Repeats { get; init; }

    public bool IsClearly(string name) => name.Length is > 0 and < LongestKey && clearPattern.Value.IsMatch(name);

    public bool IsLoosely(string name) => name.Length is > 0 and < LongestKey && loosePattern.Value.IsMatch(name);

    private static Regex Whole(string pattern) =>
        new($"^({pattern})$", RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture);
}

/// <summary>The user's word that a column is read as a key.</summary>
/// <param name="Key">A key of the list, <see cref="Ignore"/> or <see cref="Unread"/>.</param>
/// <param name="Header">The column's name or its letter. If it is empty, no column is read as the key.</param>
internal sealed record ColumnMapping(string Key, string Header)
{
    /// <summary>The column is left out on purpose, so there is no warning of it.</summary>
    public const string Ignore = "ignore";

    /// <summary>The column is left out, with a warning.</summary>
    public const string Unread = "unread";
}
