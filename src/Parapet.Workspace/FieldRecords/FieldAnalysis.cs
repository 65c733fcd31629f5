using Parapet.Core.Execution;
using Parapet.Core.Findings;
using Parapet.Core.Sil;
using Parapet.Formats.Functions;
using Parapet.Formats.Tables;
using Parapet.Formats.Text;

namespace Parapet.Workspace.FieldRecords;

/// <summary>Estimates failure rates and test coverage from a table of field records.</summary>
internal static class FieldAnalysis
{
    public const double UsualConfidence = FieldEstimate.UsualConfidence;

    public static IReadOnlyList<FieldEstimate> Run(
        InputFile file,
        string? sheet,
        RowRanges? rows,
        double confidence,
        Notes notes,
        AnalysisContext context
    )
    {
        var records = FieldRecordsReader.Read(file, notes, sheet, rows);
        TextDecoding.NoteGuess(file, notes);
        return InOrder.Map(records, context, record => FieldEstimate.Of(record, confidence));
    }
}
