using System.Xml.Linq;
using Parapet.Core.Findings;
using Parapet.Core.Scenarios.Analysis;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;
using Parapet.Reports.Documents;
using Parapet.Reports.Drawing;

namespace Parapet.Reports.Scenarios;

/// <summary>
/// The site's risk matrix, with each scenario in the cell of its severity and its mitigated frequency.
/// </summary>
internal sealed class RiskMatrixFigure
{
    private const double LabelWidth = 150;
    private const double HeadHeight = 46;
    private const double CellWidth = 136;
    private const double CellHeight = 62;
    private const int MostNamed = 3;
    private const string Colours =
        "Green cells lie within the severity's tolerable frequency, red ones above it, and amber ones on both sides.";

    private readonly RiskMatrix matrix;
    private readonly IReadOnlyList<Severity> rows;
    private readonly List<string>[,] scenarios;
    private readonly int unplaced;

    private RiskMatrixFigure(RiskMatrix matrix, ScenarioAssessment assessment)
    {
        this.matrix = matrix;

        // The worst consequence, which is the least tolerated, stands on top.
        rows = [.. assessment.Register.Severities.OrderBy(each => each.Tolerable?.PerHour ?? double.MaxValue)];
        scenarios = new List<string>[rows.Count, matrix.Likelihoods.Count];
        var rowOf = rows.Index().ToDictionary(row => row.Item.Name, row => row.Index);
        foreach (var (name, result) in assessment.Results)
        {
            if (result is { Severity: { } severity, Frequency: { } frequency })
            {
                var mark = result.Doubts.Count > 0 ? " ?" : "";
                (scenarios[rowOf[severity], matrix.ColumnOf(frequency)] ??= []).Add(name + mark);
            }
            else
            {
                unplaced++;
            }
        }
    }

    private string Caption
    {
        get
        {
            var left = unplaced == 0 ? "" : $" Not shown: {Words.Count(unplaced, "scenario")} without both.";
            return $"The scenarios by severity and mitigated frequency; '?' marks missing data.{left} {Colours}";
        }
    }

    /// <summary>Null if the study has no matrix.</summary>
    public static Figure? Of(ScenarioAssessment assessment)
    {
        if (assessment.Register is not { Matrix: { } matrix, Severities.Count: > 0 })
        {
            return null;
        }

        var figure = new RiskMatrixFigure(matrix, assessment);
        return new Figure(figure.Caption, figure.Draw) { AsTable = figure.ToTable() };
    }

    private string Range(int column)
    {
        var isLast = column == matrix.Likelihoods.Count - 1 && column > 0;
        return isLast
            ? $"> {Words.Number(matrix.Likelihoods[column - 1].UpTo.PerYear)} /y"
            : $"≤ {Words.Number(matrix.Likelihoods[column].UpTo.PerYear)} /y";
    }

    private Tone ToneOf(int row, int column)
    {
        if (rows[row].Tolerable is not { } limit)
        {
            return Tone.Plain;
        }

        var isLast = column == matrix.Likelihoods.Count - 1;
        if (!isLast && !SilBands.IsAbove(matrix.Likelihoods[column].UpTo.PerHour, limit.PerHour))
        {
            return Tone.Good;
        }

        var isAllAbove = column > 0 && !SilBands.IsBelow(matrix.Likelihoods[column - 1].UpTo.PerHour, limit.PerHour);
        return isAllAbove ? Tone.Bad : Tone.Caution;
    }

    private string? ClassOf(int row, int column) => matrix.Classes.GetValueOrDefault(rows[row].Name)?[column];

    private Table ToTable()
    {
        List<string> columns = ["Severity"];
        for (var column = 0; column < matrix.Likelihoods.Count; column++)
        {
            columns.Add($"{matrix.Likelihoods[column].Name} ({Range(column)})");
        }

        var lines = new List<Cell[]>();
        for (var row = 0; row < rows.Count; row++)
        {
            List<Cell> cells = [rows[row].Name];
            for (var column = 0; column < matrix.Likelihoods.Count; column++)
            {
                string?[] texts = [ClassOf(row, column), Words.FirstFew(scenarios[row, column] ?? [], 4 * MostNamed)];
                cells.Add(Cell.Lines(texts).In(ToneOf(row, column)));
            }

            lines.Add([.. cells]);
        }

        return new Table("Risk matrix", columns, lines, Caption);
    }

    private XElement Draw()
    {
        var content = new List<XElement>();
        for (var column = 0; column < matrix.Likelihoods.Count; column++)
        {
            var middle = LabelWidth + ((column + 0.5) * CellWidth);
            content.Add(Svg.Text(middle, 14, Svg.Fit(matrix.Likelihoods[column].Name, CellWidth), "middle").Bold());
            content.Add(Svg.Text(middle, 32, Range(column), "middle", Palette.Muted));
        }

        for (var row = 0; row < rows.Count; row++)
        {
            var middle = HeadHeight + ((row + 0.5) * CellHeight);
            var limit = rows[row].Tolerable is { } rate ? $"tolerable: {Words.Number(rate.PerYear)} /y" : "no limit";
            content.Add(Svg.Text(4, middle - 9, Svg.Fit(rows[row].Name, LabelWidth - 8)).Bold());
            content.Add(Svg.Text(4, middle + 9, limit, fill: Palette.Muted));
            for (var column = 0; column < matrix.Likelihoods.Count; column++)
            {
                content.Add(DrawCell(row, column));
            }
        }

        var width = LabelWidth + (matrix.Likelihoods.Count * CellWidth) + 1;
        return Svg.Canvas(width, HeadHeight + (rows.Count * CellHeight) + 1, "Risk matrix", content);
    }

    private XElement DrawCell(int row, int column)
    {
        var left = LabelWidth + (column * CellWidth);
        var top = HeadHeight + (row * CellHeight);
        var tone = ToneOf(row, column);
        var cell = Svg.Group(Svg.Rect(left, top, CellWidth, CellHeight, Palette.Tint(tone), Palette.Muted));
        if (ClassOf(row, column) is { } word)
        {
            cell.Add(Svg.Text(left + 6, top + 12, Svg.Fit(word, CellWidth - 12), fill: Palette.Of(tone)));
        }

        if (scenarios[row, column] is { } names)
        {
            var listed = string.Join(", ", names);
            var text = Svg.TextWidth(listed) <= CellWidth - 8 ? listed : Words.Count(names.Count, "scenario");
            cell.Add(Svg.Text(left + (CellWidth / 2), top + 38, text, "middle").Bold());
            cell.Tip(Words.FirstFew(names, 10 * MostNamed));
        }

        return cell;
    }
}
