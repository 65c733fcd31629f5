using Parapet.Core.Plants.Model;
using Parapet.Core.Scenarios.Model;
using Parapet.Core.Sil;
using Parapet.Core.Studies;
using Parapet.Reports.Documents;

namespace Parapet.Reports.Deliverables;

/// <summary>The sensors of each function and trip loop, against the final elements that they act on.</summary>
internal sealed class CauseAndEffectDocument
{
    private const int EffectsOnPage = 18;
    private const int MostEffectsInOneSheet = 1000;
    private const string Legend = "X: goes to its safe state. C: closes. O: opens. S: stops. R: starts to run.";

    private static readonly string[] CauseColumns = ["Function", "Sensors", "Voting", "Trip point", "Description"];

    private static readonly Block[] Methods =
    [
        new Paragraph(
            "Each row is one group of sensors of a function, or a trip loop of the plant. The chart holds the final "
                + "elements that the study names, which for a function are those that it needs to reach the safe "
                + "state. "
                + "Further actions of the logic, such as alarms and orderly stops, are not in it."
        ),
    ];

    private readonly List<ChartRow> rows = [];
    private readonly OrderedDictionary<string, string> effects = [];
    private readonly OpenPoints open = new();

    public static DocumentBody Of(DocumentContent content)
    {
        var chart = new CauseAndEffectDocument();
        foreach (var function in content.Study.Functions)
        {
            if (!IsShownByItsLoop(function, content.Study.Plant))
            {
                chart.Add(function);
            }
        }

        foreach (var loop in content.Study.Plant?.Loops ?? [])
        {
            if (loop.Kind == LoopKind.Trip)
            {
                chart.Add(loop);
            }
        }

        List<Block> sheets =
            chart.effects.Count <= MostEffectsInOneSheet
                ? [chart.Chart("Chart", [.. chart.effects.Keys], chart.rows)]
                : [];
        var forms = new Alternatives([.. chart.Pages()], [.. sheets, chart.AsList()]);
        return new DocumentBody([new("Chart", [forms]), chart.open.ToSection()], Methods)
        {
            Status = chart.open.Status([]),
        };
    }

    // The row of a trip loop says it all, unless its function has items that the loop does not name.
    private static bool IsShownByItsLoop(SafetyFunction function, Plant? plant)
    {
        foreach (var loop in plant?.Loops ?? [])
        {
            var isItsTrip = loop.Kind == LoopKind.Trip && loop.Function?.Name == function.Name;
            if (isItsTrip && function.Tags.All(new TagSet([.. loop.Items, .. loop.Stops, .. loop.Starts]).Contains))
            {
                return true;
            }
        }

        return false;
    }

    private void Add(SafetyFunction function)
    {
        var name = function.Name;
        var parts = FunctionPart.Of(function);
        var marks = new Dictionary<string, string>();
        foreach (var part in parts.Where(part => part.Role == SubsystemRole.FinalElement))
        {
            Mark(marks, part.Tags.Count > 0 ? part.Tags : [$"{name} {part.Subsystem.Name}"], "X");
            NoteDoubts(name, part);
        }

        if (marks.Count == 0)
        {
            open.Add(name, "It has no final element", "Add the subsystem, or give it 'role: final-element'.");
        }

        foreach (var part in parts.Where(part => part.Role is null))
        {
            open.Add(
                name,
                $"The role of {part.Subsystem.Name}, which the chart leaves out",
                "Give the subsystem 'role'."
            );
        }

        var sensors = parts.FindAll(part => part.Role == SubsystemRole.Sensor);
        foreach (var part in sensors)
        {
            NoteDoubts(name, part);
            var point = part.TripPoint
                ?? function.Requirements.TripPoint
                ?? open.Add(name, "Trip point", "Give the function 'trip_point'.");
            var tags = Cell.List(part.Tags.Count > 0 ? part.Tags : [part.Subsystem.Name]);
            rows.Add(new ChartRow([name, tags, part.Voting, point, function.Description], marks));
        }

        if (sensors.Count == 0)
        {
            var missing = open.Add(name, "It has no sensor", "Add the subsystem, or give it 'role: sensor'.");
            rows.Add(
                new ChartRow([name, missing, Cell.None, function.Requirements.TripPoint, function.Description], marks)
            );
        }
    }

    private void Add(Loop loop)
    {
        var marks = new Dictionary<string, string>();
        Mark(marks, loop.Closes, "C");
        Mark(marks, loop.Opens, "O");
        Mark(marks, loop.Stops, "S");
        Mark(marks, loop.Starts, "R");
        var sensors =
            loop.Sensors.Count > 0
                ? Cell.List(loop.Sensors)
                : open.Add(loop.Tag, "Its sensors", "Give the loop 'sensor'.");
        var voting = new Voting(loop.Votes, Math.Max(loop.Sensors.Count, 1)).ToString();
        var point = loop.Function?.Requirements.TripPoint
            ?? open.Add(loop.Tag, "Trip point", "Give its function 'trip_point'.");
        var name = loop.Function is { } function ? $"{loop.Tag} ({function.Name})" : loop.Tag;
        rows.Add(new ChartRow([name, sensors, voting, point, loop.Description ?? $"Against {loop.Duty}"], marks));
    }

    private void NoteDoubts(string function, FunctionPart part)
    {
        if (part.Tags.Count == 0)
        {
            open.Add(function, $"The tags of {part.Subsystem.Name}", "Give the subsystem 'tags'.");
        }

        if (part.IsGuessed)
        {
            open.Add(
                function,
                $"The role of {part.Subsystem.Name} is taken from its position",
                "Confirm it with 'role'."
            );
        }
    }

    private void Mark(Dictionary<string, string> marks, IEnumerable<string> tags, string mark)
    {
        foreach (var tag in tags)
        {
            var key = TagSet.PlainForm(tag);
            effects.TryAdd(key, tag);
            marks[key] = mark;
        }
    }

    // Each page has some of the final elements, and the rows that act on them. The first also has those that act on
    // none.
    private IEnumerable<Table> Pages()
    {
        var pages = effects.Keys.Chunk(EffectsOnPage).DefaultIfEmpty([]).ToList();
        for (var page = 0; page < pages.Count; page++)
        {
            var shown = rows.FindAll(row =>
                pages[page].Any(row.Marks.ContainsKey) || (page == 0 && row.Marks.Count == 0)
            );
            var title = pages.Count == 1 ? "" : FormattableString.Invariant($"Sheet {page + 1} of {pages.Count}");
            yield return Chart(title, pages[page], shown);
        }
    }

    private Table Chart(string title, string[] keys, List<ChartRow> shown)
    {
        Cell blank = "";
        Cell[] RowOf(ChartRow row) => [.. row.Cause, .. keys.Select(key => row.Marks.GetValueOrDefault(key) ?? blank)];
        return new Table(title, [.. CauseColumns, .. keys.Select(key => effects[key])], shown.Select(RowOf), Legend)
        {
            FirstUpright = CauseColumns.Length,
        };
    }

    private Table AsList()
    {
        var lines = new List<Cell[]>();
        foreach (var row in rows)
        {
            foreach (var (key, mark) in row.Marks)
            {
                lines.Add([.. row.Cause, effects[key], mark]);
            }
        }

        return new Table("As a list", [.. CauseColumns, "Final element", "Action"], lines, Legend);
    }

    private sealed record ChartRow(Cell[] Cause, Dictionary<string, string> Marks);
}
