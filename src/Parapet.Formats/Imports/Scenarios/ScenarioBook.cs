using Parapet.Core.Findings;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Scenarios;

/// <summary>The scenarios of a workbook, each under a name that a revised sheet will give it again.</summary>
internal sealed class ScenarioBook(NeighbourFiles neighbours, Notes notes)
{
    private readonly OrderedDictionary<ScenarioContext, SheetScenario> scenarios = [];
    private readonly HashSet<string> elsewhere = [.. neighbours.Entries("scenarios").Select(entry => entry.Key)];
    private readonly Dictionary<string, SheetScenario> byName = [];
    private readonly Dictionary<string, int> timesWanted = [];

    public IReadOnlyList<SheetScenario> All => scenarios.Values;

    /// <summary>The scenario with that context, which is added if it is new.</summary>
    public SheetScenario Find(ScenarioContext context, SheetRow row)
    {
        if (!scenarios.TryGetValue(context, out var scenario))
        {
            scenario = new SheetScenario(NameFor(context, row), context, row);
            scenarios[context] = scenario;
            byName[scenario.Name] = scenario;
        }

        return scenario;
    }

    /// <summary>
    /// Warns where the sheet judges the causes of one consequence apart, although their frequencies add.
    /// </summary>
    public void NoteSplitScenarios()
    {
        var judged = All.Where(scenario =>
            scenario.Context.Consequence is not null && scenario.Causes.Exists(cause => cause.Frequency is not null)
        );
        foreach (
            var alike in judged
                .GroupBy(scenario => scenario.Context with { Reference = null })
                .Where(alike => alike.Count() > 1)
        )
        {
            notes.Warn(
                "scenarios-alike",
                alike.First().Name,
                $"{Words.FirstFew(alike.Select(scenario => scenario.Name))} have one node, deviation and consequence, "
                    + "and "
                    + "each is judged alone. If they are one event their frequencies add: give them one number.",
                alike.First().Row.Place
            );
        }
    }

    // The sheet's own number, or else its words. A row's position would change with every row that is added above it.
    private string NameFor(ScenarioContext context, SheetRow row)
    {
        string?[] words = [context.Node, context.Deviation?.Split(':')[0], context.Consequence];
        var name = context.Reference ?? string.Join(" / ", words.OfType<string>().Select(ScenarioWords.Shortened));
        name = name.Length > 0 ? name : "scenario";
        if (byName.TryGetValue(name, out var earlier) && earlier.Row.Sheet != row.Sheet)
        {
            name = $"{row.Sheet.Name} {name}";
        }

        if (elsewhere.Contains(name))
        {
            var file = Path.GetFileNameWithoutExtension(row.Sheet.File);
            notes.Assume(
                $"A scenario whose name another file of the study has is named after {Words.Quote(file)} too."
            );
            name = $"{file} {name}";
        }

        var free = name;
        while (byName.ContainsKey(free))
        {
            timesWanted[name] = timesWanted.GetValueOrDefault(name, 1) + 1;
            free = $"{name} ({timesWanted[name]})";
        }

        return free;
    }
}
