using System.Text.Json;
using Parapet.Core.Findings;
using Parapet.Reports.Documents;
using Parapet.Workspace.Comparing;

namespace Parapet.Reports.Studies;

/// <summary>The outcomes of one analysis for several values of one key, as tables and curves.</summary>
internal sealed class SweepReport(ValueSweep<IReadOnlyList<AreaResult>> sweep)
{
    private const int MostCharts = 40;

    private readonly List<string> values = [.. sweep.Steps.Select(step => step.Value)];
    private readonly List<Outcome> outcomes = [.. sweep.Steps.Select(step => StudyReport.Of(step.Run))];

    public Outcome ToOutcome()
    {
        var area = new AreaResult("sweep", (Action<Utf8JsonWriter>)WriteJson, Headlines(), Chapter);
        return new Outcome($"{outcomes[0].Title}: sweep", sweep.MergedNotes(), area)
        {
            Inputs = [.. outcomes.SelectMany(outcome => outcome.Inputs).DistinctBy(file => file.Name)],
            Settings = [.. outcomes[0].Settings.SkipLast(1), $"{sweep.Path}={string.Join(", ", values)}"],
        };
    }

    private List<Headline> Headlines()
    {
        var headlines = new List<Headline>();
        for (var step = 0; step < values.Count; step++)
        {
            foreach (var line in outcomes[step].Headlines)
            {
                headlines.Add(line with { Subject = $"{line.Subject} at {values[step]}" });
            }
        }

        return headlines;
    }

    private void WriteJson(Utf8JsonWriter writer)
    {
        writer.WriteStartArray();
        for (var step = 0; step < values.Count; step++)
        {
            writer.WriteStartObject();
            writer.WriteString("value", values[step]);
            writer.WritePropertyName("result");
            outcomes[step].ToJson().Write(writer);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private Chapter Chapter()
    {
        var curves = Curves();
        var moved = curves.FindAll(Moves);
        List<Block> summary = [new Paragraph($"The values are those of {sweep.Path}."), .. moved.Select(TableOf)];
        if (curves.Count > moved.Count)
        {
            var others = Words.Count(curves.Count - moved.Count, "other result does", "other results do");
            summary.Add(new Paragraph($"{others} not depend on it."));
        }

        List<Block> methods = [.. outcomes[0].ToReport().Chapters.SelectMany(chapter => chapter.Methods)];
        return new Chapter("Curves", summary, () => Figures(moved), methods);
    }

    private List<SweepCurve> Curves()
    {
        var curves = new OrderedDictionary<string, SweepCurve>();
        for (var step = 0; step < values.Count; step++)
        {
            foreach (var line in outcomes[step].Headlines)
            {
                var title = $"{line.Kind} {line.Subject}: {line.Measure}";
                curves.TryAdd(title, new SweepCurve(title, []));
                curves[title].Points.Add(new SweepPoint(step, line));
            }
        }

        return [.. curves.Values];
    }

    private bool Moves(SweepCurve curve) =>
        values.Count == 1
        || curve.Points.Count < values.Count
        || curve.Points.Exists(point => point.Line != curve.Points[0].Line);

    private Table TableOf(SweepCurve curve) =>
        new(curve.Title, ["Value", curve.Points[0].Line.Measure, "Limit", "Verdict"], curve.Points.Select(RowOf));

    private Cell[] RowOf(SweepPoint point) =>
        [
            values[point.Step],
            HeadlineCells.Number(point.Line.Value),
            HeadlineCells.Number(point.Line.Limit),
            HeadlineCells.Verdict(point.Line),
        ];

    private IEnumerable<Block> Figures(List<SweepCurve> curves)
    {
        var chart = new SweepChart(sweep.Path, values);
        var withNumbers = curves.Where(curve => curve.Points.Exists(point => point.Line.Value is not null));
        return withNumbers.Take(MostCharts).Select(curve => new Figure(curve.Title, () => chart.Draw(curve)));
    }
}
