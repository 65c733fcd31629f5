using Parapet.Core.Findings;
using Parapet.Core.Quantities;
using Parapet.Formats.Drafts;
using Parapet.Formats.Lists;
using Parapet.Formats.Yaml;

namespace Parapet.Formats.Imports.Scenarios;

/// <summary>Drafts the severities, layers and scenarios of the sheets of a HAZOP or a LOPA.</summary>
internal sealed class ScenarioSheets(NeighbourFiles neighbours, Notes notes)
{
    private readonly LayerBook layers = new(neighbours, notes);
    private readonly DraftKeys severities = new();

    // The tolerable frequency of each severity that the study or the workbook defines; null if it has none.
    private readonly Dictionary<string, string?> limits = new(StringComparer.OrdinalIgnoreCase);

    public static DraftKeys Read(IReadOnlyList<ListSource> sheets) =>
        new ScenarioSheets(sheets[0].Neighbours, sheets[0].Notes).ReadAll(sheets);

    private static bool AreEqual(string? first, string? second)
    {
        double PerHour(string? rate) => rate is null ? 0 : Rate.Parse(rate).PerHour;
        return Math.Abs(PerHour(first) - PerHour(second)) <= 1e-9 * PerHour(first);
    }

    private static DraftKeys Probabilities(OrderedDictionary<string, double> conditions)
    {
        var keys = new DraftKeys();
        foreach (var (name, probability) in conditions)
        {
            keys.Yaml(name, ListFigures.Write(probability));
        }

        return keys;
    }

    private DraftKeys ReadAll(IReadOnlyList<ListSource> sheets)
    {
        foreach (var severity in neighbours.Entries("severities"))
        {
            var tolerable = severity["tolerable"];
            limits.TryAdd(severity.Key, tolerable?.AsRate().PerHour > 0 ? tolerable.Text : null);
        }

        var book = new ScenarioBook(neighbours, notes);
        var byKind = sheets.ToLookup(sheet => ScenarioColumns.IsCriteria(sheet.Table));
        var problems = new Problems();
        foreach (var sheet in byKind[true])
        {
            problems.Try(() => ReadCriteria(sheet));
        }

        foreach (var sheet in byKind[false].Where(sheet => sheet.Rows.Count > 0 || sheets.Count == 1))
        {
            problems.Try(() =>
            {
                new ScenarioRows(sheet, book, byKind[false].Count() > 1).Read();
                return sheet;
            });
        }

        problems.ThrowIfAny();
        book.NoteSplitScenarios();
        DefineSeverities(book.All);
        var scenarios = new DraftKeys();
        foreach (var scenario in book.All)
        {
            scenarios.Entry(scenario.Name, Write(scenario));
        }

        return new DraftKeys().Map("severities", severities).Map("layers", layers.ToKeys()).Map("scenarios", scenarios);
    }

    private ListSource ReadCriteria(ListSource sheet)
    {
        sheet.Figures.StandIn("tolerable");
        sheet.ForEachRow("severity", row =>
        {
            var name = sheet.NameOf(row, "severity");
            var tolerable = sheet.Figures.Rate(row, "tolerable");
            if (limits.TryAdd(name, tolerable))
            {
                var description = sheet.Text(row, "description") ?? sheet.Text(row, "consequence");
                severities.Entry(name, new DraftKeys().Yaml("tolerable", tolerable).Text("description", description));
            }
            else if (!AreEqual(limits[name], tolerable))
            {
                throw sheet[row, "tolerable"]
                    .Refusal(
                        $"the severity {Words.Quote(name)} has another tolerable frequency in an earlier row or in the "
                            + "study; keep one"
                    );
            }
        });
        return sheet;
    }

    // A severity has the strictest limit that its rows give. A row with another keeps its own, and the study warns.
    private void DefineSeverities(IReadOnlyList<SheetScenario> scenarios)
    {
        var contexts = scenarios.Select(scenario => scenario.Context).Where(context => context.Severity is not null);
        foreach (
            var same in contexts
                .GroupBy(context => context.Severity ?? "", StringComparer.OrdinalIgnoreCase)
                .OrderBy(same => same.Key, StringComparer.Ordinal)
        )
        {
            var strictest = same.Select(context => context.Tolerable)
                .OfType<string>()
                .MinBy(rate => Rate.Parse(rate).PerHour);
            if (limits.TryAdd(same.Key, strictest))
            {
                severities.Entry(same.Key, new DraftKeys().Yaml("tolerable", strictest));
            }
        }
    }

    private DraftKeys Write(SheetScenario scenario)
    {
        var context = scenario.Context;
        var severity = limits.Keys.FirstOrDefault(name =>
            name.Equals(context.Severity, StringComparison.OrdinalIgnoreCase)
        );
        var usual = severity is null ? null : limits[severity];
        if (context.Tolerable is null && usual is null && scenario.Causes.Exists(cause => cause.Frequency is not null))
        {
            const string message =
                "It has no tolerable frequency, so it is not judged. Give one to it or to its severity.";
            notes.Warn(ListWarning.UnknownValue, scenario.Name, message, scenario.Row.Place);
        }

        var causes = new DraftKeys { IsBlock = true };
        foreach (var cause in scenario.Causes)
        {
            causes.Entry(cause.Name, Write(cause, scenario.Name), cause.Leftovers);
        }

        return new DraftKeys { IsBlock = true }
            .Text("node", context.Node)
            .Text("deviation", context.Deviation)
            .Text("consequence", context.Consequence)
            .Text("severity", severity)
            .Yaml("tolerable", AreEqual(usual, context.Tolerable) ? null : context.Tolerable)
            .Yaml("process_safety_time", scenario.ProcessSafetyTime)
            .Map("causes", causes)
            .List("safeguards", scenario.Safeguards)
            .List("actions", scenario.Actions)
            .Text("remarks", string.Join("; ", scenario.Remarks));
    }

    private DraftKeys Write(SheetCause cause, string scenario)
    {
        var credits = cause.Credits;
        credits.Layers.ForEach(layer => NoteSharedLoop(cause, layer, scenario));
        return new DraftKeys()
            .Text("description", cause.Text == cause.Name ? null : cause.Text)
            .Yaml("frequency", cause.Frequency)
            .Yaml("type", cause.Type)
            .List("tags", cause.Tags)
            .Map("enabling", Probabilities(credits.Enabling))
            .Map("modifiers", Probabilities(credits.Modifiers))
            .List("layers", [.. credits.Layers.Select(layer => layers.Add(layer, scenario)).Distinct()])
            .List("safeguards", credits.Safeguards);
    }

    // LAH-101 usually reads LT-101, but the tags alone do not say so.
    private void NoteSharedLoop(SheetCause cause, SheetLayer layer, string scenario)
    {
        if (layer.Type is not ("alarm" or "control") || layer.Tags.Intersect(cause.Tags).Any())
        {
            return;
        }

        foreach (var tag in layer.Tags.Where(tag => TagText.Letters(tag).Length > 1 && TagText.Number(tag).Length > 0))
        {
            if (
                cause.Tags.FirstOrDefault(other =>
                    TagText.Number(other) == TagText.Number(tag)
                    && TagText.Letters(other).StartsWith(TagText.Letters(tag)[0])
                ) is
                { } same
            )
            {
                notes.Warn(
                    "may-share-loop",
                    scenario,
                    $"{tag} is credited against a failure of {same}, which has the same loop number. If they share a "
                        + $"sensor, add {same} to the layer's tags.",
                    layer.Cell.Place
                );
            }
        }
    }
}
