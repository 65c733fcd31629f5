using Parapet.Core.Findings;
using Parapet.Formats.Lists;

namespace Parapet.Formats.Imports.Scenarios;

/// <summary>
/// Cells that were merged over a scenario's causes are blank below the first when they are saved as text. A modifier or
/// a safety function is taken to be such a cell only if no further cause in the whole sheet has one of its own.
/// </summary>
internal sealed class SharedCredits(ListSource source, IReadOnlyList<CreditColumn> columns, CreditReader reader)
{
    public void Spread(List<SheetScenario> scenarios)
    {
        var several = scenarios.FindAll(scenario => scenario.Causes.Count > 1);
        var furtherRows = several.SelectMany(scenario => scenario.Causes.Skip(1)).Select(cause => cause.Row).ToList();
        foreach (var column in columns.Where(column => column.Key is "modifier" or "sif"))
        {
            int[] indices = [column.Heading.Column, .. column.Attributes.Values.Select(heading => heading.Column)];
            if (furtherRows.TrueForAll(row => indices.All(index => row[index].IsBlank)))
            {
                several.ForEach(scenario => Spread(column, scenario));
            }
        }

        foreach (var scenario in several.Where(scenario => scenario.Causes[0].Credits.Layers.Exists(IsPlainLayer)))
        {
            foreach (
                var cause in scenario
                    .Causes.Skip(1)
                    .Where(cause => IsBlankOfLayers(cause) && !cause.Credits.Layers.Exists(IsPlainLayer))
            )
            {
                source.Notes.Warn(
                    ListWarning.AssumedValue,
                    scenario.Name,
                    "A cause whose cells for layers are blank gets none of those above it. If they hold for it too, "
                        + "repeat them.",
                    cause.Row.Place
                );
            }
        }
    }

    private static bool IsPlainLayer(SheetLayer layer) => layer.Type != "trip";

    private bool IsBlankOfLayers(SheetCause cause) =>
        columns.All(column => column.Key is not ("layer" or "safeguard") || cause.Row[column.Heading.Column].IsBlank);

    private void Spread(CreditColumn column, SheetScenario scenario)
    {
        var first = scenario.Causes[0].Row;
        if (ScenarioWords.IsDitto(first[column.Heading.Column]) || first.Sheet != source.Table.Header.Sheet)
        {
            return;
        }

        var shared = new RowCredits();
        reader.Read(column, _ => first, shared);
        if (shared.Layers.Count == 0 && shared.Modifiers.Values.All(probability => probability == 1))
        {
            return;
        }

        foreach (var credits in scenario.Causes.Skip(1).Select(cause => cause.Credits))
        {
            credits.Layers.AddRange(
                shared.Layers.Where(layer => !credits.Layers.Exists(other => other.Name == layer.Name))
            );
            foreach (var (name, probability) in shared.Modifiers)
            {
                credits.Modifiers.TryAdd(name, probability);
            }
        }

        source.Notes.Warn(
            ListWarning.AssumedValue,
            scenario.Name,
            $"{Words.Quote(column.Heading.FullName)} stands only beside the first cause, and is taken to hold for all. "
                + "That is optimistic if it does not: write - beside the others.",
            first.Place
        );
    }
}
