using Parapet.Core.Findings;
using Parapet.Formats.Drafts;
using Parapet.Formats.Text;

namespace Parapet.Formats.Dexpi;

/// <summary>Drafts a <c>plant</c> from a DEXPI P&amp;ID in Proteus XML.</summary>
internal static class DexpiImport
{
    // These only tie other items together, and it is those that are drafted or listed.
    private static readonly HashSet<string> Ties =
    [
        "PipingNetworkSystem",
        "InstrumentationLoopFunction",
        "InstrumentLoop",
        "InformationFlow",
        "SignalLine",
        "PropertyBreak",
        "ProcessSignalGeneratingFunction",
        "ProcessSignalGeneratingSystem",
        "ProcessSignalGeneratingSystemComponent",
        "PipeOffPageConnectorReference",
        "SignalOffPageConnectorReference",
        "CrossPageConnection",
        "ActuatingSystemComponent",
    ];

    /// <summary>
    /// The plant's own reader checks the draft. A loop that it refuses loses its credit, and the draft is made again.
    /// </summary>
    public static Draft Read(InputFile file)
    {
        var items = ProteusReader.Read(file);
        var refused = new Dictionary<string, string>();
        while (true)
        {
            var sheet = Map(new Drawing(items, new Notes()), refused);
            if (sheet.Units.Count == 0)
            {
                var found = sheet
                    .Drawing.Notes.Warnings.Select(warning => $"\n  {warning.Subject}: {warning.Message}")
                    .Take(20);
                throw new InputException(
                    new Place(file.Name),
                    $"it has no piping and no equipment of a known class to make a plant of{string.Concat(found)}"
                );
            }

            var plant = new PlantWriter(sheet, Path.GetFileName(file.Name));
            var problems = DraftCheck.Of(plant.Yaml, []);
            var refusedBefore = refused.Count;
            foreach (var (place, message) in problems)
            {
                if (plant.LoopAt(place.Line) is { } loop)
                {
                    refused.TryAdd(loop, message);
                }
            }

            if (refused.Count == refusedBefore)
            {
                var counts = new OrderedDictionary<string, int>
                {
                    ["units"] = sheet.Units.Count,
                    ["lines"] = sheet.Lines.Count,
                    ["items"] = sheet.Items.Count(),
                    ["loops"] = sheet.Loops.Count,
                };
                return DraftCheck.Report(
                    new Draft(DraftKind.Drawing, plant.Yaml, counts, sheet.Drawing.Notes),
                    problems
                );
            }
        }
    }

    private static DraftPlant Map(Drawing drawing, IReadOnlyDictionary<string, string> refused)
    {
        var sheet = new DraftPlant(drawing, refused);
        var actuators = new Actuators(drawing);
        var signals = new Signals(drawing, actuators);
        var graph = new PipeGraph(drawing);
        var roots = DeadLegs.Prune(graph, signals, drawing);
        var bypasses = Bypasses.Detach(graph, signals);
        var tracer = new LineTracer(sheet, graph);
        tracer.AddEquipment();
        tracer.AddLines(roots);
        bypasses.ToList().ForEach(bypass => tracer.AddBypass(bypass, roots));
        LineItems.Add(sheet, signals, actuators);
        var instruments = new Instrumentation(sheet, signals, new Locator(tracer, roots));
        new ControlLoops(sheet, signals, instruments).Add();
        new TripsAndAlarms(sheet, signals, instruments).Add();
        instruments.ListTheRest();
        ReliefLoops.Add(sheet);
        Ports.Assign(sheet);
        ListTheRest(sheet, signals);
        return sheet;
    }

    private static void ListTheRest(DraftPlant sheet, Signals signals)
    {
        var drawing = sheet.Drawing;
        var tags = sheet
            .Units.Where(unit => unit.Source is not null)
            .ToDictionary(unit => unit.Source!, unit => unit.Tag);
        var rest = drawing.Unaccounted.Where(item => !Ties.Contains(item.Kind) && !item.Is("chamber")).ToList();
        foreach (
            var parts in rest.Where(item => item.Unit() is not null && !signals.IsMeasuredAt(item))
                .GroupBy(item => item.Unit()!)
        )
        {
            var names = parts.Select(part =>
                part.Kind == "Nozzle" ? $"the unconnected nozzle {part.Value("SubTagName") ?? part.Name}"
                : part.Class.Length > 0 ? part.Class
                : part.Name
            );
            sheet.Warn(DrawingWarning.NotMapped, tags[parts.Key], $"Left out of it: {Words.List(names.Distinct())}.");
        }

        // The nozzles and other parts of an item go with it.
        foreach (var item in rest.Where(item => item.Unit() is null && PipeGraph.VertexOf(item) == item))
        {
            var why =
                item.IsActuator() ? "the drawing does not show which valve it moves"
                : item.Kind is "Equipment" ? "the library has no such unit, and no line runs through it"
                : "no pipe or loop of the draft reaches it";
            sheet.Warn(DrawingWarning.NotMapped, item.Name, $"It is left out ({item.Origin}): {why}.");
        }
    }
}
