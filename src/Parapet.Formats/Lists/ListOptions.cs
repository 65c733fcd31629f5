using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Tables;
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
    /// <summary>What the list is, if its header does not tell.</summary>
    public DraftKind? Kind { get; init; }

    public DateOrder? Dates { get; init; }

    /// <summary>
    /// The zone of the list's times. Without it they are written as they stand, and the study's zone applies.
    /// </summary>
    public SiteClock? Clock { get; init; }

    public string? Sheet { get; init; }

    /// <summary>The rows to read; null for all under the header.</summary>
    public RowRanges? Rows { get; init; }

    /// <summary>The columns to read as each key, in place of the usual spellings.</summary>
    public IReadOnlyList<ColumnMapping> Columns { get; init; } = [];

    /// <summary>The unit of each key whose column names none.</summary>
    public IReadOnlyDictionary<string, string> Units { get; init; } = new Dictionary<string, string>();

    /// <summary>An instrument index, which gives the model of each tag that a register names without one.</summary>
    public InputFile? Index { get; init; }

    /// <summary>The study files that the draft will stand beside.</summary>
    public IReadOnlyList<InputFile> Neighbours { get; init; } = [];

    /// <summary>The worksheets and libraries that those files name, by their paths from the study's folder.</summary>
    public IReadOnlyList<InputFile> Referenced { get; init; } = [];
}
