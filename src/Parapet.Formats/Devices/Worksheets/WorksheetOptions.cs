using Parapet.Core.Findings;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Devices.Worksheets;

/// <summary>What a column is read as.</summary>
internal enum ColumnRole
{
    Unused,
    Component,
    Mode,
    ModeType,
    Effect,
    Rate,
    ModeRate,
    CategoryRate,
    Unit,
    Quantity,
    Share,
    DiagnosticCoverage,
    Test,
    TestReliability,
}

/// <summary>A column that the study names, by its header or its letter.</summary>
internal sealed record ColumnChoice(string Name, ColumnRole Role, Place Place = default, Effect? Category = null);

/// <summary>What a study may say about a worksheet that does not speak for itself.</summary>
internal sealed record WorksheetOptions
{
    public string? Sheet { get; init; }

    /// <summary>The hours that the unit of rate counts over, for columns that name none.</summary>
    public double? UnitHours { get; init; }

    public DecimalMark? Decimal { get; init; }

    /// <summary>The name of a text file's code page.</summary>
    public string? Encoding { get; init; }

    /// <summary>The rows to read; null for all under the header.</summary>
    public RowRanges? Rows { get; init; }

    /// <summary>
    /// Whether the worksheet stands alone. A stored study must go on opening, so it is only warned of an error cell
    /// that holds a name.
    /// </summary>
    public bool IsBare { get; init; }

    /// <summary>Several choices of <see cref="ColumnRole.Rate"/> are opinions.</summary>
    public IReadOnlyList<ColumnChoice> Columns { get; init; } = [];

    /// <summary>The sheet's own words for effects, by their <see cref="EffectKey"/>.</summary>
    public IReadOnlyDictionary<string, Effect> Effects { get; init; } = new Dictionary<string, Effect>();

    /// <summary>A word without its case and spaces. Signs count, since some sheets mark effects with + and −.</summary>
    public static string EffectKey(string word) =>
        string.Concat(word.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();
}
