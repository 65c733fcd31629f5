using System.Text.RegularExpressions;
using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Scenarios;

/// <summary>A layer as one row of a worksheet gives it.</summary>
/// <param name="Name">Null for a safety function that is asked for and has no name yet.</param>
/// <param name="Type">Null if nothing tells.</param>
/// <param name="Pfd">Null if the row gives none.</param>
/// <param name="Tags">The items that it needs.</param>
/// <param name="Cell">Where it stands.</param>
internal sealed record SheetLayer(string? Name, string? Type, double? Pfd, IReadOnlyList<string> Tags, SheetCell Cell);

/// <summary>The protection and the conditions that one row gives.</summary>
internal sealed class RowCredits
{
    public List<SheetLayer> Layers { get; } = [];

    public List<string> Safeguards { get; } = [];

    public OrderedDictionary<string, double> Modifiers { get; } = [];

    public OrderedDictionary<string, double> Enabling { get; } = [];
}

/// <summary>
/// Reads the cells that claim credit. A cell may hold a name, a figure or both, or a line for each of several.
/// </summary>
internal sealed partial class CreditReader(ListSource source)
{
    /// <param name="column">What to read.</param>
    /// <param name="rowFor">The row that holds the value of a column, which is one above for a ditto mark.</param>
    /// <param name="credits">Takes it.</param>
    public void Read(CreditColumn column, Func<Heading, SheetRow> rowFor, RowCredits credits)
    {
        SheetCell? Attribute(string key) =>
            column.Attributes.TryGetValue(key, out var heading) ? rowFor(heading)[heading.Column].Checked() : null;
        var cell = rowFor(column.Heading)[column.Heading.Column].Checked();
        var names = cell.IsEmpty() || cell.Flag() == false ? [] : ScenarioWords.Lines(cell.Text);
        var figureKey = Array.Find(["probability", "layer_pfd", "layer_rrf", "layer_credits"], key =>
            Attribute(key)?.IsEmpty() == false
        );
        var figures = figureKey is null
            ? []
            : Figures(Attribute(figureKey) ?? cell, column.Attributes[figureKey], figureKey);
        var entries = Entries(
            column,
            cell,
            names,
            figures,
            figureKey is not null && column.Attributes[figureKey] == column.Heading
        );
        foreach (var entry in entries)
        {
            if (column.IsCondition)
            {
                AddCondition(column, entry, cell, credits);
            }
            else
            {
                AddLayer(column, entry, cell, credits, Attribute);
            }
        }
    }

    private static string ColumnName(CreditColumn column)
    {
        var heading = column.Heading;
        var own = HeaderText.Tidy(FigureWord().Replace(HeaderText.WithoutNote(heading.Name), " "));
        var name = own.Any(char.IsLetter) ? own : HeaderText.Tidy($"{heading.Group} {own}");
        return name.Any(char.IsLetter) ? name : heading.Name;
    }

    private List<CreditEntry> Entries(
        CreditColumn column,
        SheetCell cell,
        List<string> names,
        List<double> figures,
        bool isFigureColumn
    )
    {
        if (isFigureColumn || (names.Count == 0 && figures.Count > 0))
        {
            return figures.ConvertAll(figure => new CreditEntry(null, figure));
        }

        if (figures.Count == 0)
        {
            // A workbook's number has no lines, and its percent sign is only a format.
            return cell.Number is { } stored && names.Count > 0
                ? [new CreditEntry(null, Probability(new LeadingNumber(stored, ""), cell, column.Heading))]
                : names.ConvertAll(name => WithOwnFigure(name, cell, column));
        }

        if (figures.Count == 1)
        {
            return [new CreditEntry(string.Join("; ", names), figures[0])];
        }

        return figures.Count == names.Count
            ? [.. names.Select((name, i) => new CreditEntry(name, figures[i]))]
            : throw cell.Refusal(
                $"it has {Words.Count(names.Count, "line")}, but there are {figures.Count} figures for them; give each "
                    + "a line"
            );
    }

    // "0.01", "PSV-20 (0.01)", "Bund, PFD = 1e-2" or "Alarm: 10%".
    private CreditEntry WithOwnFigure(string line, SheetCell cell, CreditColumn column)
    {
        if (column.Key != "safeguard" && source.Figures.TrySplit(line, cell) is { After: "" or "%" } alone)
        {
            return new CreditEntry(null, Probability(alone, cell, column.Heading));
        }

        var match = NameAndFigure().Match(line);
        if (
            column.Key != "safeguard"
            && match.Success
            && source.Figures.TrySplit(match.Groups["figure"].Value, cell) is { After: "" or "%" } figure
        )
        {
            return new CreditEntry(match.Groups["name"].Value, Probability(figure, cell, column.Heading));
        }

        return new CreditEntry(line, null);
    }

    private List<double> Figures(SheetCell cell, Heading heading, string key)
    {
        var figures = new List<double>();
        foreach (
            var line in cell.Text.Split(
                ['\n', ';'],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            )
        )
        {
            var split = cell.Number is null ? source.Figures.TrySplit(line, cell) : source.Figures.TrySplit(cell);
            if (split is not { After: "" or "%" } figure)
            {
                throw cell.Refusal($"{Words.Quote(line)} is not a number");
            }

            figures.Add(
                key switch
                {
                    "layer_rrf" when figure.Number >= 1 => 1 / figure.Number,
                    "layer_credits" when figure.Number is >= 0 and <= 6 => Math.Pow(10, -figure.Number),
                    "layer_rrf" or "layer_credits" => throw cell.Refusal(
                        $"{Words.Quote(line)} is out of range; an RRF is 1 or more, and a credit from 0 to 6"
                    ),
                    _ => Probability(figure, cell, heading),
                }
            );
        }

        return figures;
    }

    private static double Probability(LeadingNumber figure, SheetCell cell, Heading heading)
    {
        var isBare = figure.After == "" && cell.Value.Kind != CellKind.Percentage;
        var headedPercent = isBare && heading.Name.Contains('%');
        if (headedPercent && figure.Number is > 0 and <= 1)
        {
            throw cell.Refusal($"{Words.Quote(cell.Text)} could be a fraction or a percentage; write it with a % sign");
        }

        try
        {
            return Fraction.Parse(ListFigures.Write(figure.Number) + (headedPercent ? "%" : figure.After)).Value;
        }
        catch (FormatException error)
        {
            throw cell.Refusal($"this is no probability: {error.Message}");
        }
    }

    private void AddCondition(CreditColumn column, CreditEntry entry, SheetCell cell, RowCredits credits)
    {
        var name = ScenarioWords.Shortened(entry.Name ?? ColumnName(column));
        if (entry.Figure is not { } probability)
        {
            var message = $"{Words.Quote(name)} has no probability, so it earns no credit.";
            source.Notes.Warn(ListWarning.UnknownValue, $"cell {cell.Address}", message, cell.Place);
            return;
        }

        // Some sheets write 0 for a condition that does not apply. As a probability it would remove the cause.
        if (probability == 0)
        {
            source.Notes.Warn(
                ListWarning.AssumedValue,
                $"cell {cell.Address}",
                "A probability of 0 would remove the cause, so it earns no credit.",
                cell.Place
            );
            return;
        }

        var conditions = column.Key == "modifier" ? credits.Modifiers : credits.Enabling;
        conditions[conditions.ContainsKey(name) ? $"{name} ({Sheet.Letters(cell.Column)})" : name] = probability;
    }

    private void AddLayer(
        CreditColumn column,
        CreditEntry entry,
        SheetCell cell,
        RowCredits credits,
        Func<string, SheetCell?> attribute
    )
    {
        if (entry.Figure == 0)
        {
            source.Notes.Warn(
                ListWarning.AssumedValue,
                $"cell {cell.Address}",
                "No layer has a PFD of 0, so it earns no credit.",
                cell.Place
            );
        }

        var counts = attribute("layer_counts")?.Flag();
        var isSafeguard = column.Key == "safeguard" && entry.Figure is null && counts != true;
        if (isSafeguard || counts == false || (entry.Figure is 0 or 1 && column.Key != "sif"))
        {
            credits.Safeguards.AddRange(entry.Name is null ? [] : [entry.Name]);
            return;
        }

        var tagCell = attribute("layer_tags");
        List<string> tags = tagCell is { } given && !given.IsEmpty() ? TagText.Expand(given.Text) : [];
        tags = [.. tags.Union(TagText.In(entry.Name ?? ""))];
        if (column.Key == "sif")
        {
            AddFunctions(entry, tags, cell, credits);
            return;
        }

        var name = cell.Flag() is null ? entry.Name : null;
        var type = ScenarioWords.LayerType(attribute("layer_type")?.Text ?? "")
            ?? ScenarioWords.LayerType(column.Heading.Name)
            ?? ScenarioWords.LayerType(name ?? "");

        // "SIF-03, high level trip" is the function SIF-03.
        name = FunctionName().Match(name ?? "") is { Success: true } function && type == "trip" ? function.Value : name;
        credits.Layers.Add(
            new SheetLayer(
                name ?? HeaderText.Tidy($"{ColumnName(column)} {string.Join(' ', tags)}"),
                type,
                entry.Figure,
                tags,
                cell
            )
        );
    }

    private static void AddFunctions(CreditEntry entry, List<string> tags, SheetCell cell, RowCredits credits)
    {
        var pfd = entry.Figure is > 0 and < 1 ? entry.Figure : null;
        var names = FunctionName().Matches(entry.Name ?? "").Select(match => match.Value).ToList();
        var isUnnamed =
            entry.Name is null
            || cell.Flag() == true
            || Heading.Fold(entry.Name) is "new" or "newsif" or "required" or "proposed";
        if (Heading.Fold(entry.Name ?? "") is "notrequired" or "nosif" or "nr" || (entry.Name is null && pfd is null))
        {
            return;
        }

        if (names.Count == 0)
        {
            credits.Layers.Add(new SheetLayer(isUnnamed ? null : entry.Name, "trip", pfd, tags, cell));
        }

        // One figure for several functions is that of them all together, and so of none alone.
        credits.Layers.AddRange(
            names.Select(name => new SheetLayer(name, "trip", names.Count == 1 ? pfd : null, tags, cell))
        );
    }

    [GeneratedRegex(@"\b(?:pfd(?:avg)?|rrf|credits?|description)\b", RegexOptions.IgnoreCase)]
    private static partial Regex FigureWord();

    [GeneratedRegex(
        @"^(?<name>.*?\p{L}.*?)[ ,;-]*(?:[(\[] *(?:PFD|P)? *[=:]? *|PFD *[=:]? *|[=:] *)(?<figure>0[.,][0-9]+"
            + @"|[0-9.,]+[eE]-[0-9]+|[0-9.,]+ ?%)[)\]]?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NameAndFigure();

    [GeneratedRegex(@"(?<![\p{L}0-9-])(?:[0-9]+-)?(?:SIF|IPF)[- _]?[0-9][0-9A-Za-z]*(?:[-.][0-9A-Za-z]+)*")]
    private static partial Regex FunctionName();

    /// <summary>A name, or null for that of the column, and a probability, or null if there is none.</summary>
    private sealed record CreditEntry(string? Name, double? Figure);
}
