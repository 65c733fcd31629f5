using System.Xml.Linq;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Core.Sil;
using Parapet.Core.Sil.Exact;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Functions;

internal static class FunctionCharts
{
    private static readonly string[] Kinds =
    [
        "Hidden until a test",
        "Never detected",
        "Detected, under repair",
        "Other",
    ];

    public static XElement Sawtooth(FunctionResult result, IReadOnlyList<CurvePoint> curve)
    {
        var limit = result.Demand == DemandMode.Low ? result.Target?.Limit(result.Demand) : null;
        var typical = result.PfdAvg > 0 ? result.PfdAvg : SilBands.Edge(SilBands.Highest);

        // The curve starts from next to nothing after a full test, which a logarithmic axis must cut off somewhere.
        var least = Math.Pow(10, Math.Floor(Math.Log10(Math.Min(typical / 10, limit ?? 1))));
        var points = curve.Select(point =>
            (point.Hours / Duration.HoursPerYear, Math.Max(point.Unavailability, least))
        );
        var most = Math.Min(1, 1.3 * Math.Max(Math.Max(result.PfdMax, typical), limit ?? 0));
        return new LineChart(
            $"PFD of {result.Function.Name} over time",
            new Axis("Years in service", Most: result.AveragedOver.Years),
            new Axis("PFD", Log: true, Least: least, Most: most),
            [new Series("", [.. points])]
        )
        {
            Bands = [.. Enumerable.Range(0, SilBands.Highest + 1).Select(sil => BandOf(sil, least))],
            Levels =
            [
                new Level($"PFDavg {Words.Scientific(result.PfdAvg)}", Math.Max(result.PfdAvg, least), Tone.Plain),
                .. limit is { } value ? [new Level($"target {Words.Scientific(value)}", value)] : Array.Empty<Level>(),
            ],
        }.Draw();
    }

    public static XElement Contributions(FunctionResult result)
    {
        double Share(string subsystem, int kind) =>
            result
                .Contributions.Where(part => part.Subsystem == subsystem && KindOf(part) == kind)
                .Sum(part => part.Measure(result.Demand)) / result.Measure;
        return new BarChart(
            $"Contributions to the {result.MeasureName} of {result.Function.Name}",
            new Axis($"Share of the {result.MeasureName}", Percent: true),
            [.. result.Subsystems.Keys.Select(name => new Bar(name, [.. Kinds.Select((_, kind) => Share(name, kind))]))]
        )
        {
            SeriesNames = Kinds,
            Stacked = true,
        }.Draw();
    }

    private static Band BandOf(int sil, double bottomOfAxis)
    {
        var lower = sil == SilBands.Highest ? bottomOfAxis : SilBands.Edge(sil + 1);
        var upper = sil == 0 ? 1 : SilBands.Edge(sil);
        return new Band(SilBands.Name(sil), lower, upper);
    }

    private static int KindOf(Contribution part) =>
        part.IsNeverDetected
            ? 1
            : part.Cause switch
            {
                FailureKind.Undetected or FailureKind.WearOut => 0,
                FailureKind.Detected or FailureKind.SafeDetected => 2,
                _ => 3,
            };
}
