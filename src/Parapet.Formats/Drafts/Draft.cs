using System.Text.Json.Serialization;
using Parapet.Core.Findings;

namespace Parapet.Formats.Drafts;

/// <summary>A study, or a part of one, made from a file of another program.</summary>
/// <param name="Kind">What the file was taken for.</param>
/// <param name="Yaml">The text of the draft, whose comments hold every one of the notes.</param>
/// <param name="Counts">How many entries each section has, by its key.</param>
/// <param name="Notes">What was left out, and what was assumed.</param>
internal sealed record Draft(DraftKind Kind, string Yaml, IReadOnlyDictionary<string, int> Counts, Notes Notes)
{
    /// <summary>For a list, what each of its columns was read as.</summary>
    public IReadOnlyList<ColumnUse> Columns { get; init; } = [];

    /// <summary>The results that the list worked out itself.</summary>
    public IReadOnlyList<StatedResult> Stated { get; init; } = [];
}

internal enum DraftKind
{
    Drawing,
    Equipment,
    Permits,
    Areas,

    /// <summary>A list of certificates or data sheets.</summary>
    Devices,

    /// <summary>A register of safety functions, or an instrument index that names them.</summary>
    Functions,

    /// <summary>A HAZOP or LOPA worksheet.</summary>
    Scenarios,
}

/// <summary>A column of a list, and the key that it was read as; null if it was not read.</summary>
internal sealed record ColumnUse(string Header, string? ReadAs)
{
    /// <summary>Its letter.</summary>
    public string Column { get; init; } = "";

    /// <summary>The name by which the user can choose it: its header if that is unique, or else its letter.</summary>
    [JsonIgnore]
    public string NameToChoose { get; init; } = "";
}
