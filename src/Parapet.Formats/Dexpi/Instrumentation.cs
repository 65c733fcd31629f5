using Parapet.Core.Findings;

namespace Parapet.Formats.Dexpi;

/// <summary>What an instrument measures, and the sensor and logic that it does so with.</summary>
internal sealed record MeasuredVariable(Location At, string Variable, string Sensor, string? Controller)
{
    public string Name => $"{At.Tag} {Variable}";
}

/// <summary>The instruments of a drawing in terms of the draft: what each measures, and what it acts on.</summary>
internal sealed class Instrumentation
{
    private readonly DraftPlant plant;
    private readonly Signals signals;
    private readonly Locator locator;
    private readonly Dictionary<DrawingItem, DraftItem> valves = [];
    private readonly Dictionary<DrawingItem, string> machines = [];

    public Instrumentation(DraftPlant plant, Signals signals, Locator locator)
    {
        this.plant = plant;
        this.signals = signals;
        this.locator = locator;
        Tags = new InstrumentTags(plant);
        foreach (var item in plant.Items)
        {
            if (signals.IsActuated(item.Source))
            {
                valves[item.Source] = item;
            }
        }

        foreach (var unit in plant.Units)
        {
            if (unit is { Type: UnitTypes.Pump or UnitTypes.Compressor, Source: { } source })
            {
                machines[source] = unit.Tag;
            }
        }
    }

    public InstrumentTags Tags { get; }

    public List<DraftItem> ValvesMovedBy(DrawingItem instrument) =>
        signals.FinalElementsOf(instrument).FindAll(valves.ContainsKey).ConvertAll(valve => valves[valve]);

    public List<string> MachinesMovedBy(DrawingItem instrument) =>
        signals.FinalElementsOf(instrument).FindAll(machines.ContainsKey).ConvertAll(machine => machines[machine]);

    /// <summary>Null, with a warning, if the drawing does not show one variable in one place.</summary>
    public MeasuredVariable? Measure(DrawingItem instrument)
    {
        var letters = Letters.Of(instrument);
        if (letters.Variable is not { } variable)
        {
            plant.NotCredited(
                Tags.Of(instrument),
                $"its letters {letters.Code} name no level, pressure, temperature, flow or composition"
            );
            return null;
        }

        var points = signals.SensorsOf(instrument);
        if (points.Count == 0 && variable == "flow" && letters.Controls && ValvesMovedBy(instrument) is [var valve])
        {
            points.Add(new SensingPoint(instrument, valve.Source));
            plant.Warn(
                DrawingWarning.AssumedAction,
                Tags.Of(instrument),
                "The drawing does not show where it measures. It is taken to hold the flow through its valve."
            );
        }

        List<Location?> places =
        [
            .. points.ConvertAll(point => locator.Of(point.At, variable)).DistinctBy(at => at?.Tag),
        ];
        if (places is not [{ } place])
        {
            var why =
                places.Count > 1
                    ? "its sensors are in more than one place"
                    : $"the drawing does not tie its sensor to a unit or line that has a {variable}";
            plant.NotCredited(Tags.Of(instrument), why);
            return null;
        }

        var sensors = points.DistinctBy(point => point.Sensor).Count();
        if (sensors > 1)
        {
            plant.Warn(
                DrawingWarning.AssumedAction,
                Tags.Of(instrument),
                $"It has {sensors} sensors, and the drawing does not show how they vote. Only the first is drafted, "
                    + "which is optimistic if all must agree."
            );
        }

        var logic = LogicOf(instrument);
        return new MeasuredVariable(place, variable, Tags.OfSensor(points[0].Sensor), logic);
    }

    /// <summary>Adds the loop with the relays that serve it. False if an earlier draft of it was refused.</summary>
    public bool Credit(DraftLoop loop)
    {
        var relays = signals.RelaysOf(loop.Source).FindAll(relay => !Letters.Of(relay).Alarms);
        var remark = relays.Count > 0 ? $"with {Words.List(relays.ConvertAll(relay => relay.Name))}" : null;
        if (!plant.Add(loop with { Remark = remark }))
        {
            return false;
        }

        plant.Drawing.Account(relays);
        return true;
    }

    /// <summary>Lists the instruments that are in no loop and no warning yet.</summary>
    public void ListTheRest()
    {
        plant.Drawing.Account(signals.Instruments.FindAll(instrument => Letters.Of(instrument).Decides));
        foreach (var instrument in signals.Instruments.FindAll(plant.Drawing.IsUnaccounted))
        {
            plant.Drawing.Account(instrument);
            var moved = signals
                .FinalElementsOf(instrument)
                .ConvertAll(item => valves.GetValueOrDefault(item)?.Tag ?? item.Name);
            var letters = Letters.Of(instrument);
            if (moved.Count > 0)
            {
                plant.NotCredited(
                    Tags.Of(instrument),
                    $"it acts on {Words.List(moved)}, but its letters show no control or trip"
                );
            }
            else if (letters.IsLogic || letters.IsSafetyTransmitter)
            {
                plant.NotCredited(Tags.Of(instrument), "the drawing does not show what it acts on, or when");
            }
            else
            {
                plant.Drawing.Omissions.Add(Omission.Indicator, Tags.Of(instrument));
            }
        }
    }

    private string? LogicOf(DrawingItem instrument) =>
        Tags.OfLogic(instrument) ?? (signals.LogicAfter(instrument) is { } solver ? Tags.Of(solver) : null);
}
