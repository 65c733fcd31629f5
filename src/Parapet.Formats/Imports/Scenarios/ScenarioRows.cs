using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Lists;
using Parapet.Formats.Tables;

namespace Parapet.Formats.Imports.Scenarios;

/// <summary>
/// Goes down one sheet of a HAZOP or a LOPA. A row starts a scenario, adds a cause to it, or adds layers to a cause.
/// A blank node, deviation or consequence continues the one above; a blank layer earns nothing.
/// </summary>
internal sealed class ScenarioRows
{
    private static readonly string[] FigureKeys =
    [
        "frequency",
        "tolerable",
        "layer_pfd",
        "sif_pfd",
        "layer_rrf",
        "probability",
        "modifier",
        "enabling",
        "layer",
        "sheet_frequency",
        "sheet_rrf",
        "sheet_pfd",
    ];

    private readonly ListSource source;
    private readonly ScenarioLayout layout;
    private readonly ScenarioBook book;
    private readonly List<CreditColumn> columns;
    private readonly CreditReader creditReader;

    // The last row in which each column held a value of its own, for the ditto marks under it.
    private readonly Dictionary<int, SheetRow> lastFilled = [];
    private readonly List<SheetScenario> touched = [];
    private string? headingNode;
    private SheetScenario? scenario;
    private SheetCause? cause;

    public ScenarioRows(ListSource source, ScenarioBook book, bool isOneOfSeveral)
    {
        this.source = source;
        this.book = book;
        source.Figures.StandIn(FigureKeys);
        layout = new ScenarioLayout(source);
        layout.SettleDoubtfulColumns();
        columns = CreditColumns.Of(source);
        creditReader = new CreditReader(source);
        var header = source.Table.Header;
        var titles = header.Sheet.Rows.TakeWhile(row => row.Line < header.Top.Line);
        headingNode = titles.Select(ScenarioLayout.NodeNamedIn).LastOrDefault(node => node is not null)
            ?? (isOneOfSeveral ? header.Sheet.Name : null);
    }

    public void Read()
    {
        source.ForEachRow("scenario", Read, layout.IsCaption);
        new SharedCredits(source, columns, creditReader).Spread([.. touched.Distinct()]);
    }

    private static string? Join(string separator, params IEnumerable<string?> texts) =>
        string.Join(separator, texts.OfType<string>()) is { Length: > 0 } joined ? joined : null;

    private void Read(SheetRow row)
    {
        if (layout.IsNodeHeading(row))
        {
            headingNode = ScenarioLayout.NodeNamedIn(row) ?? HeaderText.Tidy(row.Filled.First().Text);
            scenario = null;
            cause = null;
            return;
        }

        if (ScenarioLayout.IsTotal(row))
        {
            NoteResults(row, causeName: null);
            return;
        }

        var previous = scenario;
        var context = ContextOf(row);
        scenario = book.Find(context, row);
        touched.Add(scenario);
        var isSameDeviation =
            previous is not null
            && previous.Context.Node == context.Node
            && previous.Context.Deviation == context.Deviation;
        cause = CauseOf(row, scenario, continues: ReferenceEquals(previous, scenario), isSameDeviation);
        AddCredits(row, scenario);
        scenario.Actions.AddRange(OwnLines(row, "action").Except(scenario.Actions));
        scenario.Remarks.AddRange(OwnLines(row, "remarks").Except(scenario.Remarks));
        scenario.ProcessSafetyTime = Shorter(
            scenario.ProcessSafetyTime,
            source.Figures.Duration(RowFor(row, "process_safety_time"), "process_safety_time")
        );
        NoteResults(row, cause?.Name);
        foreach (var cell in row.Filled.Where(cell => !ScenarioWords.IsDitto(cell)))
        {
            lastFilled[cell.Column] = row;
        }
    }

    private static string? Shorter(string? first, string? second)
    {
        double Hours(string? time) =>
            time is null ? double.PositiveInfinity : Core.Quantities.Duration.Parse(time).Hours;
        return Hours(second) < Hours(first) ? second : first;
    }

    private SheetRow RowFor(SheetRow row, Heading? heading) =>
        heading is not null && ScenarioWords.IsDitto(row[heading.Column])
            ? lastFilled.GetValueOrDefault(heading.Column, row)
            : row;

    private SheetRow RowFor(SheetRow row, string key) => RowFor(row, source.Table.HeadingOf(key));

    private string? Text(SheetRow row, string key) => source.Text(RowFor(row, key), key);

    // Whether the row itself gives the value, and does not just lie under it.
    private bool IsOwn(SheetRow row, string key) =>
        source[row, key] is { IsBlank: false, Value.IsSpanned: false } cell && !ScenarioWords.IsDitto(cell);

    private IEnumerable<string> OwnLines(SheetRow row, string key) =>
        source
            .Table.All(key)
            .Select(heading => RowFor(row, heading)[heading.Column].Checked())
            .Where(cell => !cell.IsEmpty())
            .SelectMany(cell => ScenarioWords.Lines(cell.Text));

    // A cause or a consequence may be a deviation at another node, in columns of its own.
    private string? Described(SheetRow row, string key) =>
        Join(": ", Join(" ", OwnLines(row, key + "_where")), Text(row, key));

    private string? DeviationOf(SheetRow row, ScenarioContext? above)
    {
        if (!IsOwn(row, "deviation") && !IsOwn(row, "parameter") && !IsOwn(row, "guideword") && above is not null)
        {
            return above.Deviation;
        }

        // A parameter is often written once, over all of its guide words.
        string? Kept(string key) =>
            Text(row, key)
            ?? (
                source.Table.HeadingOf(key) is { } heading && lastFilled.TryGetValue(heading.Column, out var earlier)
                    ? source.Text(earlier, key)
                    : null
            );
        var written = Text(row, "deviation");
        var words =
            Text(row, "guideword") is not null || Text(row, "parameter") is not null
                ? Join(" ", Kept("parameter"), Kept("guideword"))
                : null;
        return Join(": ", words, written);
    }

    private ScenarioContext ContextOf(SheetRow row)
    {
        var above = scenario?.Context;
        var node = Text(row, "node") ?? above?.Node ?? headingNode;
        above = above?.Node == node ? above : null;
        var deviation = DeviationOf(row, above);
        above = above?.Deviation == deviation ? above : null;

        // A row that repeats its deviation in full, and leaves the consequence blank, has none.
        var repeatsAll = IsOwn(row, "deviation") && !source.Table.HasAny("tolerable", "layer_pfd", "frequency");
        var consequence = Described(row, "consequence") ?? (repeatsAll ? null : above?.Consequence);
        var reference = Text(row, "scenario");
        var isNewReference =
            reference is not null && IsOwn(row, "scenario") && (IsOwn(row, "consequence") || consequence is null);
        if (above is null || above.Consequence != consequence)
        {
            reference ??= above?.Reference;
            above = null;
        }

        var severity = Text(row, "severity") ?? above?.Severity;
        var tolerable = source.Figures.Rate(RowFor(row, "tolerable"), "tolerable")
            ?? (above?.Severity == severity ? above?.Tolerable : null);

        // Under one consequence, further numbers are those of its causes, which add up.
        return new ScenarioContext(
            isNewReference ? reference : above?.Reference ?? reference,
            node,
            deviation,
            consequence,
            severity,
            tolerable
        );
    }

    private SheetCause? CauseOf(SheetRow row, SheetScenario into, bool continues, bool isSameDeviation)
    {
        var text = Described(row, "cause");
        var frequency = source.Figures.Rate(RowFor(row, "frequency"), "frequency");
        if (continues && cause is not null && AddsToCause(row, cause, text, frequency))
        {
            return cause;
        }

        // One cause may have several consequences, each in a row of its own.
        var origin = row;
        if (
            cause is not null
            && isSameDeviation
            && !continues
            && !IsOwn(row, "cause")
            && (text ?? cause.Text) == cause.Text
        )
        {
            text = cause.Text;
            frequency ??= cause.Frequency;
            origin = cause.Row;
        }

        if (text is null && frequency is null)
        {
            return null;
        }

        text ??= "cause";
        var tags = Text(origin, "cause_tags") is { } listed ? TagText.Expand(listed) : [];
        var added = new SheetCause(FreeName(into, ScenarioWords.Shortened(text)), text, frequency, row)
        {
            Type = ScenarioWords.CauseType(Text(origin, "cause_type") ?? text),
            Tags = [.. tags.Union(TagText.In(text))],
            Leftovers = source.Leftovers(row),
        };
        into.Causes.Add(added);
        return added;
    }

    private static string FreeName(SheetScenario into, string name)
    {
        var free = name;
        for (var number = 2; into.Causes.Exists(other => other.Name == free); number++)
        {
            free = $"{name} ({number})";
        }

        return free;
    }

    // Where layers stand down the rows, a cause may be repeated beside each. Elsewhere a repeat is a second cause.
    private bool AddsToCause(SheetRow row, SheetCause above, string? text, string? frequency)
    {
        if ((text ?? above.Text) != above.Text || (frequency ?? above.Frequency) != above.Frequency)
        {
            return false;
        }

        if (!IsOwn(row, "frequency") && !(IsOwn(row, "cause") && above.Frequency is not null))
        {
            return true;
        }

        var credits = CreditsIn(row);
        var isDownRows =
            columns.Count(column =>
                column.Key == "layer" || column.Attributes.ContainsKey("layer_pfd") && column.Key == "safeguard"
            ) == 1;
        var hasSameConditions =
            credits.Modifiers.All(above.Credits.Modifiers.Contains)
            && credits.Enabling.All(above.Credits.Enabling.Contains);
        var isNew =
            credits.Layers.Exists(layer => !above.Credits.Layers.Exists(other => other.Name == layer.Name))
            || credits.Safeguards.Except(above.Credits.Safeguards).Any();
        if (text is null || !isDownRows || !hasSameConditions || !isNew)
        {
            return false;
        }

        source.Notes.Warn(
            ListWarning.AssumedValue,
            scenario?.Name ?? "",
            "A row that repeats the cause above it is read as a further layer against that one cause. If it is another "
                + "cause, word it apart.",
            row.Place
        );
        return true;
    }

    private RowCredits CreditsIn(SheetRow row)
    {
        var credits = new RowCredits();
        columns.ForEach(column => creditReader.Read(column, heading => RowFor(row, heading), credits));
        return credits;
    }

    private void AddCredits(SheetRow row, SheetScenario into)
    {
        var found = CreditsIn(row);
        if (cause is null)
        {
            into.Safeguards.AddRange(
                found
                    .Safeguards.Concat(found.Layers.Select(layer => layer.Name).OfType<string>())
                    .Except(into.Safeguards)
            );
            return;
        }

        var credits = cause.Credits;
        credits.Safeguards.AddRange(found.Safeguards.Except(credits.Safeguards));
        foreach (var layer in found.Layers)
        {
            var earlier = credits.Layers.FindIndex(other => other.Name == layer.Name);
            if (earlier < 0)
            {
                credits.Layers.Add(layer);
            }
            else if (layer.Cell.Row == credits.Layers[earlier].Cell.Row || layer.Pfd > credits.Layers[earlier].Pfd)
            {
                source.Notes.Warn(
                    ListWarning.RowsDisagree,
                    into.Name,
                    $"{Words.Quote(layer.Name ?? "")} stands twice against one cause, and counts once.",
                    layer.Cell.Place
                );
                credits.Layers[earlier] = layer.Pfd > credits.Layers[earlier].Pfd ? layer : credits.Layers[earlier];
            }
        }

        AddConditions(found.Modifiers, credits.Modifiers, row);
        AddConditions(found.Enabling, credits.Enabling, row);
    }

    private static void AddConditions(
        OrderedDictionary<string, double> found,
        OrderedDictionary<string, double> into,
        SheetRow row
    )
    {
        foreach (var (name, probability) in found)
        {
            if (!into.TryAdd(name, probability) && into[name] != probability)
            {
                throw new InputException(
                    row.Place,
                    $"{Words.Quote(name)} has another value in an earlier row of this cause; keep one, or name a new "
                        + "cause in this row"
                );
            }
        }
    }

    private void NoteResults(SheetRow row, string? causeName)
    {
        if (scenario is null)
        {
            return;
        }

        foreach (var heading in source.Table.All("sheet_frequency"))
        {
            source.NoteResult(row, heading, StatedMeasure.MitigatedFrequency, scenario.Name, causeName);
        }

        source.NoteResult(row, "sheet_unmitigated", StatedMeasure.UnmitigatedFrequency, scenario.Name, causeName);
        source.NoteResult(row, "sheet_rrf", StatedMeasure.RequiredRrf, scenario.Name, causeName);
        source.NoteResult(row, "sheet_pfd", StatedMeasure.RequiredPfd, scenario.Name, causeName);
        source.NoteResult(row, "sheet_sil", StatedMeasure.RequiredSil, scenario.Name, causeName);
    }
}
