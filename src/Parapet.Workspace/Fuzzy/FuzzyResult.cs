using Parapet.Core.Fmeda;
using Parapet.Core.Fuzzy;
using Parapet.Formats.Fis;
using Parapet.Formats.Text;

namespace Parapet.Workspace.Fuzzy;

/// <summary>A fuzzy system, and what it gives for a table of inputs.</summary>
/// <param name="System">The system.</param>
/// <param name="IsRevealing">Whether it is one for fuzzy coverage.</param>
/// <param name="Files">The files that were read.</param>
internal sealed record FuzzyResult(FuzzySystem System, bool IsRevealing, IReadOnlyList<InputFile> Files)
{
    /// <summary>None if only the system was asked for.</summary>
    public IReadOnlyList<InputRow> Inputs { get; init; } = [];

    /// <summary>A row for each row of inputs; NaN where there is no output.</summary>
    public IReadOnlyList<double[]> Outputs { get; init; } = [];

    /// <summary>Null unless this run calibrated the system.</summary>
    public CalibrationFit? Fit { get; init; }

    /// <summary>Only for a full report of a system for fuzzy coverage.</summary>
    public PaperFigures? Paper { get; init; }
}

/// <summary>How well a calibrated system follows the crisp product.</summary>
/// <param name="Tests">The fit to each test that it was calibrated on.</param>
/// <param name="Gap">The least and the greatest of fuzzy minus crisp coverage, for any one row.</param>
internal sealed record CalibrationFit(IReadOnlyList<TestFit> Tests, Interval Gap);

/// <summary>The fit to one test of a device; null if the test reveals nothing.</summary>
internal sealed record TestFit(string Device, string Test, FitQuality? Quality);
