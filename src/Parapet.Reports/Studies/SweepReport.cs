using System.Text.Json;
using System.Xml.Linq;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Yaml;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Studies;

/// <summary>The outcomes of one analysis for several values of one key, as tables and curves.</summary>
internal sealed class SweepReport(string path, IReadOnlyList<(string Value, Outcome Outcome)> runs)
{
    private const int MostCharts = 40;

    public Outcome ToOutcome()
    {
        var first = runs[0].Outcome;
        return new Outcome(
            $"{first.Title}: sweep",
            MergedNotes(),
            new AreaResult("sweep", (Action<Utf8JsonWriter>)WriteJson, Headlines(), Chapter)
        )
        {
            Inputs = [.. runs.SelectMany(run => run.Outcome.Inputs).DistinctBy(file => file.Name)],
            Settings = [.. first.Settings.SkipLast(1), $"{path}={string.Join(", ", runs.Select(run => run.Value))}"],
        };
    }

    private static double[]? ParseAll(IEnumerable<string> values, Func<string, double> parse)
    {
        try
        {
            return [.. values.Select(parse)];
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private List<Headline> Headlines() =>
        [
            .. runs.SelectMany(run =>
                run.Outcome.Headlines.Select(line => line with { Subject = $"{line.Subject} at {run.Value}" })
            ),
        ];

    private Notes MergedNotes()
    {
        var notes = new Notes();
        foreach (
            var same in runs.SelectMany(run => run.Outcome.Notes.Warnings.Select(warning => (run.Value, warning)))
                .GroupBy(w => w.warning)
        )
        {
            var when = same.Count() == runs.Count ? "" : $"At {Words.List(same.Select(each => each.Value))}: ";
            notes.Warn(same.Key.Code, same.Key.Subject, when + same.Key.Message);
        }

        runs.SelectMany(run => run.Outcome.Notes.Assumptions).ToList().ForEach(notes.Assume);
        return notes;
    }

    private void WriteJson(Utf8JsonWriter writer)
    {
        writer.WriteStartArray();
        foreach (var (value, outcome) in runs)
        {
            writer.WriteStartObject();
            writer.WriteString("value", value);
            writer.WritePropertyName("result");
            outcome.ToJson().Write(writer);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private Chapter Chapter()
    {
        var curves = runs.SelectMany((run, index) => run.Outcome.Headlines.Select(line => (index, line)))
            .GroupBy(point => $"{point.line.Kind} {point.line.Subject}: {point.line.Measure}")
            .ToLookup(curve =>
                curve.Count() < runs.Count || curve.DistinctBy(point => point.line).Count() > 1 || runs.Count == 1
            );
        var moved = curves[true].ToList();
        Block[] unmoved = curves[false].Any()
            ?
            [
                new Paragraph(
                    $"{Words.Count(curves[false].Count(), "other result does", "other results do")} not depend on it."
                ),
            ]
            : [];
        var tables = moved.Select(curve => new Table(
            curve.Key,
            ["Value", curve.First().line.Measure, "Limit", "Verdict"],
            curve.Select(point =>
                new[]
                {
                    runs[point.index].Value,
                    HeadlineCells.Number(point.line.Value),
                    HeadlineCells.Number(point.line.Limit),
                    HeadlineCells.Verdict(point.line),
                }
            )
        ));
        return new Chapter(
            "Curves",
            [new Paragraph($"The values are those of {path}."), .. tables, .. unmoved],
            () =>
                moved
                    .Where(curve => curve.Any(point => point.line.Value is not null))
                    .Take(MostCharts)
                    .Select(curve => new Figure(curve.Key, () => Draw(curve.Key, [.. curve]))),
            runs[0].Outcome.ToReport().Chapters.SelectMany(chapter => chapter.Methods).ToList()
        );
    }

    private XElement Draw(string title, List<(int Index, Headline Line)> curve)
    {
        var (axis, positions) = Abscissa();
        var line = curve[0].Line;
        List<(double X, double Y)> points =
        [
            .. curve
                .Where(point => point.Line.Value is not null)
                .Select(point => (positions[point.Index], point.Line.Value ?? 0))
                .Order(),
        ];
        var log = !line.HigherIsBetter && points.All(point => point.Y > 0);
        var limits = curve
            .Select(point => point.Line.Limit)
            .OfType<double>()
            .Distinct()
            .Select(limit => new Level($"limit {Words.Number(limit)}", limit));
        return new LineChart(
            title,
            axis,
            new Axis(line.Measure, log),
            [new Series("", points, Marked: true, Joined: axis.Names is null)]
        )
        {
            Levels = [.. limits],
        }.Draw();
    }

    // Values of one kind of quantity get a true axis; anything else is spaced evenly.
    private (Axis Axis, double[] Positions) Abscissa()
    {
        List<string> values = [.. runs.Select(run => run.Value)];
        (string Unit, Func<string, double> Parse)[] kinds =
        [
            ("", NodeValues.ParseNumber),
            ("", text => Fraction.Parse(text).Value),
            (" (months)", text => 12 * Duration.Parse(text).Years),
            (" (/h)", text => Rate.Parse(text).PerHour),
        ];
        foreach (var (unit, parse) in kinds)
        {
            if (ParseAll(values, parse) is { } numbers)
            {
                return (new Axis(path + unit, Log: numbers.Min() > 0 && numbers.Max() >= 100 * numbers.Min()), numbers);
            }
        }

        return (new Axis(path) { Names = values }, [.. values.Select((_, index) => (double)index)]);
    }
}
