using Parapet.Core.Findings;

namespace Parapet.Formats.Drafts;

/// <summary>What a sheet may work out itself.</summary>
internal enum StatedMeasure
{
    Sff,
    DiagnosticCoverage,
    PfdAvg,
    AchievedRrf,
    AchievedSil,
    UnmitigatedFrequency,
    MitigatedFrequency,
    RequiredRrf,
    RequiredPfd,
    RequiredSil,
}

/// <summary>A result that a sheet gives. It is never imported, only set against ours.</summary>
/// <param name="Measure">What it is.</param>
/// <param name="Subject">The device, function or scenario.</param>
/// <param name="Part">The subsystem or the cause, if it stands in the row or the column of one.</param>
/// <param name="Value">A frequency is per hour.</param>
/// <param name="Rounding">Half of the last digit that the sheet shows.</param>
/// <param name="Place">Its cell.</param>
/// <param name="Cell">The cell as a spreadsheet names it.</param>
internal sealed record StatedResult(
    StatedMeasure Measure,
    string Subject,
    string? Part,
    double Value,
    double Rounding,
    Place Place,
    string Cell
);
