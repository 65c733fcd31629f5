using Parapet.Formats.Lists;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Scenarios;

/// <summary>
/// Tells the headings, totals and notes of a HAZOP or a LOPA from its rows, and settles its doubtful columns.
/// </summary>
internal sealed class ScenarioLayout(ListSource source)
{
    // "Node: 2" and "Feed line" may stand in one cell or in two.
    public static string? NodeNamedIn(SheetRow row)
    {
        var cells = row.Written.Select(cell => HeaderText.Tidy(cell.Text)).ToList();
        for (var i = 0; i < cells.Count; i++)
        {
            var withNext = i + 1 < cells.Count ? $"{cells[i]} {cells[i + 1]}" : cells[i];
            if ((ScenarioWords.NodeIn(cells[i]) ?? ScenarioWords.NodeIn(withNext)) is { } node)
            {
                return node;
            }
        }

        return null;
    }

    public static bool IsTotal(SheetRow row) =>
        Heading.Fold(row.Filled.First().Text)
            is "total"
                or "totals"
                or "sum"
                or "summe"
                or "scenariototal"
                or "sumofcauses";

    public void SettleDoubtfulColumns()
    {
        var table = source.Table;

        // In a plain HAZOP the likelihood is a class of the risk matrix, and no frequency.
        if (
            table.HeadingOf("frequency") is { } heading
            && !table.IsChosen(heading)
            && source.Figures.HoursOf(heading) is null
            && !table.HasAny("tolerable", "layer_pfd")
        )
        {
            var figures = source
                .Rows.Select(row => source.Figures.TrySplit(row[heading.Column]))
                .OfType<LeadingNumber>();
            if (figures.All(figure => double.IsInteger(figure.Number) && figure.After is "" or ['-' or '–', ..]))
            {
                table.Release(heading);
            }
        }

        // "Scenario" holds a number in one sheet, and the story in the next.
        if (
            table.HeadingOf("scenario") is { } id
            && !table.IsChosen(id)
            && !table.Has("consequence")
            && source.Rows.Any(row => row[id.Column].Text.Count(char.IsWhiteSpace) > 2 && !row.HasOneText)
        )
        {
            table.Reassign(id, "consequence");
        }

        if (table.HeadingOf("description") is { } description)
        {
            table.Release(description);
            if (!table.Has("consequence"))
            {
                table.Reassign(description, "consequence");
            }
        }
    }

    public bool IsCaption(SheetRow row)
    {
        if (IsTotal(row) || IsNodeHeading(row))
        {
            return false;
        }

        string[] context = ["scenario", "node", "severity"];
        var read = source
            .Table.Header.Headings.Where(heading => !row[heading.Column].IsBlank)
            .Select(source.Table.KeyOf)
            .OfType<string>();
        return ListCells.IsSignature(row) && row.Filled.First().Column <= source.Table.Header.Headings[0].Column
            || (row.HasOneText && row.Filled.Any(cell => cell.RunsOnFromLeft))
            || read.All(context.Contains);
    }

    public bool IsNodeHeading(SheetRow row)
    {
        var first = row.Filled.First();
        var isAlone =
            row.Written.Count() <= 2 && row.Written.All(cell => cell.Column < source.Table.All("cause")[0].Column);
        var isInNodeColumn = row.FilledCount == 1 && first.Column == source.Table.HeadingOf("node")?.Column;
        return isInNodeColumn
            || (
                (isAlone || row.HasOneText)
                && ScenarioWords.NodeIn(first.Text + " x") is not null
                && (source[row, "deviation"].IsBlank || row.HasOneText)
            );
    }
}
