namespace Parapet.Core.Fmeda;

/// <summary>How a worksheet was understood, so that its author can check that.</summary>
/// <param name="File">The file, and for a workbook the sheet.</param>
/// <param name="HeaderRow">The row with the column names, from 1.</param>
/// <param name="Rows">How many rows were read as failure modes.</param>
/// <param name="Columns">Every column that has a name, from left to right.</param>
internal sealed record WorksheetReading(string File, int HeaderRow, int Rows, IReadOnlyList<ColumnReading> Columns);

/// <summary>What one column was read as.</summary>
/// <param name="Column">Its letter.</param>
/// <param name="Header">Its name in the sheet.</param>
/// <param name="ReadAs">A few words, such as "rate, in FIT" or "not used".</param>
internal sealed record ColumnReading(string Column, string Header, string ReadAs);
