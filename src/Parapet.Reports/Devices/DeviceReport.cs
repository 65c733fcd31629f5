using Parapet.Core.Findings;
using Parapet.Core.Fmeda;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;
using Parapet.Reports.Fuzzy;

namespace Parapet.Reports.Devices;

/// <summary>The report's chapter on devices.</summary>
internal static class DeviceReport
{
    private const int MostCharted = 30;
    private const int MostUnfolded = 3;
    private const int MostLeading = 5;

    private static readonly Block[] Methods =
    [
        new Paragraph(
            "A failure that drives an analogue output towards the trip is safe, and one that drives it the other way "
                + "is "
                + "dangerous. Either is detected if the logic solver recognises that side of the range. "
                + "A diagnosed failure counts as the alarm direction."
        ),
        new Listing(
            """
            SFF      = (λSD + λSU + λDD) / (λSD + λSU + λDD + λDU)        IEC 61508:2010
            SFF 2000 = the same, with no-effect and annunciation failures counted as safe
            DC       = λDD / (λDD + λDU)
            PTC      = Σ λDU · revealability · test reliability / Σ λDU
            """
        ),
        new Paragraph(
            "Proof test coverage (PTC) counts only what diagnostics leave. Its band rounds it down to 0, 70%, 90%, 97% "
                + "or 100%, "
                + "which is the precision that such data supports. Architectural constraints use the 2010 SFF."
        ),
        FuzzyReport.Method,
    ];

    /// <param name="assessment">The results.</param>
    /// <param name="thorough">
    /// Whether the summary also shows how worksheets were read and what stays hidden, as when devices are all there is.
    /// </param>
    public static AreaResult Of(DeviceAssessment assessment, bool thorough = false)
    {
        List<DeviceResult> results = [.. assessment.Devices.Values];
        return new AreaResult(
            "devices",
            assessment.Devices,
            assessment.Headlines,
            results.Count == 0
                ? null
                : () => new Chapter("Devices", [.. Summary(results, thorough)], () => Details(results), Methods)
        );
    }

    private static IEnumerable<Block> Summary(List<DeviceResult> results, bool thorough)
    {
        yield return new Table(
            "Failure rates",
            ["Device", "λSD (FIT)", "λSU (FIT)", "λDD (FIT)", "λDU (FIT)", "SFF", "SFF 2000", "DC"],
            results.Select(result =>
                new Cell[]
                {
                    Anchor.Link("device", result.Device.Name),
                    DeviceCells.Fit(result.Classified?.Sd),
                    DeviceCells.Fit(result.Classified?.Su),
                    DeviceCells.Fit(result.Classified?.Dd),
                    DeviceCells.Fit(result.WorstDu),
                    Cell.Percent(result.Sff),
                    Cell.Percent(result.Sff2000),
                    Cell.Percent(result.Dc),
                }
            ),
            results.Exists(result => result.Classified is null)
                ? "A dash for a rate: the device fails high or low, which is safe or dangerous only once a trip "
                    + "direction is given. "
                    + "Its other figures are those of the worse direction."
                : null
        );
        if (results.Exists(result => result.Tests.Count > 0))
        {
            yield return DeviceCells.Coverage(results, withDevice: true);
        }

        foreach (var result in results.Where(result => thorough && result.Worksheet is not null).Take(MostUnfolded))
        {
            if (result.Tests.Count > 0 && result.Unrevealed.Count > 0)
            {
                var title = $"{result.Device.Name}: the largest failures that no test reveals";
                yield return DeviceSection.Unrevealed(result, MostLeading) with
                {
                    Title = title,
                };
            }

            if (result.Worksheet is { } worksheet)
            {
                yield return DeviceSection.Columns(worksheet);
            }
        }
    }

    private static IEnumerable<Block> Details(List<DeviceResult> results)
    {
        if (results.Count is > 1 and <= MostCharted)
        {
            yield return new Figure(
                "The dangerous undetected rate of each device.",
                new BarChart(
                    "λDU by device",
                    new Axis("λDU (FIT)"),
                    [.. results.Select(result => new Bar(result.Device.Name, result.WorstDu.Fit))]
                ).Draw
            );
        }

        foreach (var result in results)
        {
            yield return new Section(
                result.Device.Name,
                [.. DeviceSection.Of(result)],
                Anchor.Of("device", result.Device.Name),
                Folded: results.Count > MostUnfolded
            );
        }

        var systems = results
            .Where(result => result.Worksheet is not null && result.Tests.Count > 0)
            .SelectMany(result => result.Device.Parts)
            .Select(part => part.Fuzzy)
            .OfType<FuzzyFmeda>();
        foreach (var fuzzy in systems.Distinct().Take(MostUnfolded))
        {
            var source = string.IsNullOrEmpty(fuzzy.Source.File)
                ? "The built-in fuzzy system"
                : $"The fuzzy system {Words.Quote(Path.GetFileName(fuzzy.Source.File))}";
            yield return new Section(source, [.. SystemBlocks.Of(fuzzy.System)], Folded: true);
        }
    }
}
