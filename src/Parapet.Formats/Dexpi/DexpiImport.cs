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
            var plant = Map(new Drawing(items, new Notes()), refused);
            if (plant.Units.Count == 0)
            {
                throw NothingToDraft(file, plant.Drawing.Notes);
            }

            var writer = new PlantWriter(plant, Path.GetFileName(file.Name));
            var problems = DraftCheck.Of(writer.Yaml, []);
            var refusedBefore = refused.Count;
            foreach (var (place, message) in problems)
            {
                if (writer.LoopAt(place.Line) is { } loop)
                {
                    refused.TryAdd(loop, message);
                }
            }

            if (refused.Count == refusedBefore)
            {
                var draft = DraftCheck.Report(
                    new Draft(DraftKind.Drawing, writer.Yaml, CountsOf(plant), plant.Drawing.Notes),
                    problems
                );
                return draft with { Notes = DrawingWarning.BySeriousness(draft.Notes) };
            }
        }
    }

    private static InputException NothingToDraft(InputFile file, Notes notes)
    {
        var found = notes.Warnings.Take(20).Select(warning => $"\n  {warning.Subject}: {warning.Message}");
        return new InputException(
            new Place(file.Name),
            $"it has no piping and no equipment of a known class to make a plant of{string.Concat(found)}"
        );
    }

    private static OrderedDictionary<string, int> CountsOf(DraftPlant plant) =>
        new()
        {
            ["units"] = plant.Units.Count,
            ["lines"] = plant.Lines.Count,
            ["items"] = plant.Items.Count(),
            ["loops"] = plant.Loops.Count,
        };

    private static DraftPlant Map(Drawing drawing, IReadOnlyDictionary<string, string> refused)
    {
        var plant = new DraftPlant(drawing, refused);
        var actuators = new Actuators(drawing);
        var signals = new Signals(drawing, actuators);

        // The piping, as units and the lines between them.
        var graph = new PipeGraph(drawing);
        var roots = DeadLegs.Prune(graph, signals, drawing);
        var bypasses = new Bypasses(graph, signals).Detach();
        var tracer = new LineTracer(plant, graph, roots);
        tracer.AddEquipment();
        tracer.AddLines();
        var exchangers = plant
            .Units.FindAll(unit => unit.IsExchanger)
            .ConvertAll(unit => new ExchangerSides(unit, plant));
        exchangers.ForEach(sides => sides.Pair());
        FlowDirections.Balance(plant);
        var processLines = ExchangerSides.ProcessLines(plant);
        exchangers.ForEach(sides => sides.FindHotSide(processLines));
        tracer.AddMultiwayValves();
        tracer.AddBypasses(bypasses);

        // The valves, and the loops that move them.
        new LineItems(plant, signals, actuators).Add();
        new NormalStates(plant).Assume();
        var instruments = new Instrumentation(plant, signals, new Locator(plant, tracer, roots));
        new ControlLoops(plant, signals, instruments).Add();
        new TripsAndAlarms(plant, signals, instruments).Add();
        instruments.ListTheRest();
        ReliefLoops.Add(plant);

        // Which outlet is which can depend on the valves in it.
        new Ports(plant).Assign();
        ListTheRest(drawing, signals, tracer);
        return plant;
    }

    private static void ListTheRest(Drawing drawing, Signals signals, LineTracer tracer)
    {
        foreach (var item in drawing.Unaccounted.ToList())
        {
            var isBarePipework = item.Kind == "PipingComponent" && item.IsPipework() && !item.IsPageConnector();
            if (Ties.Contains(item.Kind) || item.Is("chamber") || item.IsAnnotation() || isBarePipework)
            {
                continue;
            }

            if (tracer.UnitAt(item) is { } unit)
            {
                if (!signals.IsMeasuredAt(item))
                {
                    drawing.Omissions.Add(
                        Omission.PartOfUnit,
                        $"{item.Value("SubTagName") ?? item.Tag ?? item.ClassOrKind} of {unit.Tag}"
                    );
                }
            }
            else if (PipeGraph.VertexOf(item) == item)
            {
                // The nozzles and other parts of an item go with it.
                drawing.LeaveOut(item, WhyLeftOut(item));
            }
        }
    }

    private static string WhyLeftOut(DrawingItem item) =>
        item switch
        {
            _ when item.IsActuator() => "the drawing does not show which valve it moves",
            { Kind: "Equipment" } => "the library has no such unit, and no line runs through it",
            _ => "no pipe or loop of the draft reaches it",
        };
}
