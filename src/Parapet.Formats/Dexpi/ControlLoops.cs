namespace Parapet.Formats.Dexpi;

/// <summary>Makes a control loop of each controller. What the drawing leaves in doubt is given no credit.</summary>
internal sealed class ControlLoops(DraftPlant plant, Signals signals, Instrumentation instruments)
{
    private readonly HashSet<DrawingItem> credited = [];

    public void Add()
    {
        // A master in a cascade needs its slave first.
        var controllers = signals.Instruments.FindAll(item => Letters.Of(item).Controls);
        foreach (var controller in controllers.OrderBy(item => signals.FinalElementsOf(item).Count == 0))
        {
            Add(controller);
        }
    }

    // On the valve's own line, the side of the valve that the sensor is on decides what opening it does to the
    // pressure.
    private static string? ActionOf(List<DraftItem> valves, MeasuredVariable measured)
    {
        if (measured.Variable != "pressure" || valves is not [var valve] || valve.Line != measured.At.Line)
        {
            return null;
        }

        return valve.Index < measured.At.Index ? "raises" : "lowers";
    }

    private void Add(DrawingItem controller)
    {
        if (instruments.Measure(controller) is not { } measured)
        {
            return;
        }

        var tag = instruments.Tags.Of(controller);
        var valves = instruments.ValvesMovedBy(controller);
        valves.RemoveAll(valve => valve.Type == ItemTypes.TripValve && Letters.Of(controller).Trips);
        var slave = valves.Count == 0 ? SlaveOf(controller) : null;
        if (valves.Count == 0 && slave is null)
        {
            plant.NotCredited(tag, "no signal leads from it to a valve in a line of this drawing");
            return;
        }

        if (valves.Find(valve => valve.Controller is not null) is { } shared)
        {
            plant.NotCredited(
                tag,
                $"{shared.Controller} moves {shared.Tag} too, and the drawing does not show which prevails"
            );
            return;
        }

        var loop = new DraftLoop(tag, controller, "control")
        {
            Holds = measured.Name,
            Sensor = measured.Sensor,
            Controller = measured.Controller,
            Valves = valves.ConvertAll(valve => valve.Tag),
            Sets = slave,
            Action = ActionOf(valves, measured),
        };
        if (!instruments.Credit(loop))
        {
            return;
        }

        credited.Add(controller);
        foreach (var valve in valves)
        {
            valve.Controller = tag;
            valve.Type = ItemTypes.ControlValve;
        }
    }

    private string? SlaveOf(DrawingItem master) =>
        signals.ControllersAfter(master) is [var slave] && credited.Contains(slave) ? instruments.Tags.Of(slave) : null;
}
