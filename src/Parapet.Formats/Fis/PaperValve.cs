using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Formats.Devices.Worksheets;
using Parapet.Formats.Text;

namespace Parapet.Formats.Fis;

/// <summary>One of the paper's tests, with its figures as printed for datasets 1 to 7.</summary>
/// <param name="Test">What it reveals.</param>
/// <param name="Rmse">Table II's root mean square error, in FIT.</param>
/// <param name="RSquared">Table II's R².</param>
/// <param name="Crisp">Table IV's FMEDA coverage, in percent.</param>
/// <param name="Fuzzy">Table IV's fuzzy coverage, in percent.</param>
internal sealed record PaperTest(
    ProofTest Test,
    double Rmse,
    double RSquared,
    IReadOnlyList<int> Crisp,
    IReadOnlyList<int> Fuzzy
);

/// <summary>
/// The valve of Kriescher et al., to hold a fuzzy system against. Their datasets 8 to 10 are not published.
/// </summary>
internal static class PaperValve
{
    public const string DataFile = "kriescher-table-1.csv";

    public static IReadOnlyList<PaperTest> Tests { get; } =
    [
        new(Test("Full stroke", 1, 1), 5.8, 0.97, [82, 82, 81, 77, 71, 87, 84], [81, 83, 81, 76, 72, 88, 84]),
        new(
            Test("Partial stroke 0.7, 0.8", 0.7, 0.8),
            9.5,
            0.92,
            [60, 61, 60, 57, 54, 65, 62],
            [70, 58, 61, 59, 61, 76, 80]
        ),
        new(
            Test("Partial stroke 0.5", 0.5, 0.5),
            5.0,
            0.96,
            [41, 41, 41, 38, 36, 44, 42],
            [43, 41, 44, 40, 37, 42, 36]
        ),
    ];

    /// <summary>Table I's seven datasets as opinions, under the paper's three tests.</summary>
    public static Device With(FuzzyFmeda fuzzy)
    {
        var part = Worksheet.Read("valve", InputFile.BuiltIn(DataFile), new WorksheetOptions(), new Notes()).Part;
        return new Device(part.Name, [part with { Tests = [.. Tests.Select(paper => paper.Test)], Fuzzy = fuzzy }]);
    }

    private static ProofTest.ByModeType Test(string name, double failsToClose, double delayed) =>
        new(name, ValveTests.Shares(failsToClose, delayed));
}
