using Parapet.Core.Quantities;
using Parapet.Formats.Text;

namespace Parapet.Formats.Lists;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>What the user says about a list, where the list itself cannot.</summary>
internal sealed record ListOptions
{
    public DateOrder? Dates { get; init; }

    /// <summary>
    /// The zone of the list's times. Without it they are written as they stand, and the study's zone applies.
    /// </summary>
    public SiteClock? Clock { get; init; }

    public string? Sheet { get; init; }

    /// <summary>
    /// The header to read as each key, in place of the usual spellings. An empty header reads nothing as that key.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>The study files that the draft will stand beside.</summary>
    public IReadOnlyList<InputFile> Neighbours { get; init; } = [];
}
