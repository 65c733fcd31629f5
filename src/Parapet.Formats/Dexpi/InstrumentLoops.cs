using Parapet.Core.Findings;
using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// Makes control loops, trips and alarms from the instruments. What the drawing leaves in doubt is given no credit.
/// </summary>
internal sealed class InstrumentLoops(DraftPlant sheet, Signals signals, Locator locator)
{
    private readonly Dictionary<DrawingItem, DraftItem> valves = sheet
        .Items.Where(item => signals.IsActuated(item.Source))
        .ToDictionary(item => item.Source);

    private readonly Dictionary<DrawingItem, string> machines = sheet
        .Units.Where(unit => unit.Type is UnitTypes.Pump or UnitTypes.Compressor)
        .ToDictionary(unit => unit.Source!, unit => unit.Tag);

    private readonly InstrumentTags tags = new(sheet);
    private readonly Dictionary<DraftItem, string> controlled = [];
    private readonly HashSet<DrawingItem> controllers = [];
    private readonly Dictionary<(string Against, string Acts), string> guards = [];

    public void Add()
    {
        var deciders = signals
            .Instruments.Where(item => Letters.Of(item) is { Controls: true } or { Trips: true } or { Alarms: true })
            .ToList();

        // A master in a cascade needs its slave first, and a trip needs to know which valves are under control.
        var controls = deciders.FindAll(item => Letters.Of(item).Controls);
        foreach (var controller in controls.OrderBy(item => signals.FinalElementsOf(item).Count == 0))
        {
            AddControl(controller);
        }

        deciders.FindAll(item => Letters.Of(item).Trips).ForEach(AddTrips);
        deciders.FindAll(item => Letters.Of(item).Alarms).ForEach(AddAlarms);
        sheet.Drawing.Account(deciders);
        foreach (var instrument in sheet.Drawing.Unaccounted.Where(item => item.IsInstrument()).ToList())
        {
            var moved = signals
                .FinalElementsOf(instrument)
                .Select(item => valves.GetValueOrDefault(item)?.Tag ?? item.Name)
                .ToList();
            sheet.Drawing.Account(instrument);
            var why =
                moved.Count > 0
                    ? $"it acts on {Words.List(moved)}, but its letters show no control or trip"
                    : "it shows no control, trip or alarm";
            sheet.Warn(
                DrawingWarning.NotMapped,
                tags.Of(instrument),
                $"This instrument ({instrument.Origin}) is left out: {why}."
            );
        }
    }

    private void AddControl(DrawingItem controller)
    {
        if (Measure(controller) is not { } measured)
        {
            return;
        }

        var tag = tags.Of(controller);
        var moved = signals.FinalElementsOf(controller).Where(valves.ContainsKey).Select(item => valves[item]).ToList();
        moved.RemoveAll(valve => valve.Type == ItemTypes.TripValve && Letters.Of(controller).Trips);
        var slave =
            moved.Count == 0 && signals.ControllersAfter(controller) is [var next] && controllers.Contains(next)
                ? tags.Of(next)
                : null;
        if (moved.Count == 0 && slave is null)
        {
            sheet.NotCredited(tag, "no signal leads from it to a valve in a line of this drawing");
            return;
        }

        if (moved.Find(controlled.ContainsKey) is { } shared)
        {
            sheet.NotCredited(
                tag,
                $"{controlled[shared]} moves {shared.Tag} too, and the drawing does not show which prevails"
            );
            return;
        }

        // On the valve's own line, the side of the valve that the sensor is on decides what opening it does to the
        // pressure.
        var action =
            measured.Variable == "pressure" && moved is [var only] && only.Line == measured.At.Line
                ? only.Index < measured.At.Index
                    ? "raises"
                    : "lowers"
                : null;
        (string, string?)[] keys =
        [
            ("type", "control"),
            ("holds", YamlText.Scalar(measured.Name)),
            .. measured.Keys,
            ("valve", Names(moved)),
            ("sets", YamlText.Optional(slave)),
            ("action", action),
        ];
        if (Credit(new DraftLoop(tag, controller, keys)))
        {
            controllers.Add(controller);
            moved.ForEach(valve => (controlled[valve], valve.Type) = (tag, ItemTypes.ControlValve));
        }
    }

    private void AddTrips(DrawingItem instrument)
    {
        var letters = Letters.Of(instrument);
        var finals = signals.FinalElementsOf(instrument);
        var moved = finals.Where(valves.ContainsKey).Select(item => valves[item]).ToList();

        // One bubble may both control and trip. If it has on-off valves, those are the trip's.
        if (letters.Controls && moved.Exists(valve => valve.Type == ItemTypes.TripValve))
        {
            moved.RemoveAll(valve => valve.Type != ItemTypes.TripValve);
        }

        var stops = finals.Where(machines.ContainsKey).Select(item => machines[item]).ToList();
        var (closes, opens) = (
            moved.FindAll(valve => TripAction(valve) == "closed"),
            moved.FindAll(valve => TripAction(valve) == "open")
        );
        var unclear = Words.List(moved.Except(closes).Except(opens).Select(valve => valve.Tag));
        var doubt =
            letters.IsManual ? "it is a hand switch"
            : letters.TripDirections.Count == 0 ? $"its letters {letters.Code} do not say whether it trips high or low"
            : letters.TripDirections.Count > 1
                ? "it switches both high and low, and the drawing does not show what each does"
            : moved.Count + stops.Count == 0 ? "no signal leads from it to a valve or machine of this drawing"
            : closes.Count + opens.Count + stops.Count == 0
                ? $"the drawing does not show whether it opens or closes {unclear}"
            : null;
        if (doubt is not null)
        {
            sheet.Warn(
                DrawingWarning.NotCredited,
                tags.Of(instrument),
                $"It is given no credit as a trip, because {doubt}."
            );
            return;
        }

        (string, string?)[] acts = [("closes", Names(closes)), ("opens", Names(opens)), ("stops", Names(stops))];
        if (AddGuard(instrument, "trip", letters.TripDirections[0], acts) is not { } tag)
        {
            return;
        }

        foreach (var valve in closes.Concat(opens).Where(valve => !controlled.ContainsKey(valve)))
        {
            (valve.Type, valve.Closed) = (ItemTypes.TripValve, opens.Contains(valve));
        }

        sheet.Warn(
            DrawingWarning.AssumedAction,
            tag,
            "It is taken to send each valve to its fail position, and to stop each machine."
                + (
                    unclear.Length > 0
                        ? $" The drawing does not show what it does to {unclear}, which is left out of it."
                        : ""
                )
                + " Check it against the cause and effect chart."
        );
    }

    private void AddAlarms(DrawingItem instrument)
    {
        var letters = Letters.Of(instrument);
        if (letters.AlarmDirections.Count == 0)
        {
            sheet.Warn(
                DrawingWarning.NotCredited,
                tags.Of(instrument),
                $"It is given no credit as an alarm, because its letters {letters.Code} "
                    + "do not say whether it alarms high or low."
            );
        }

        foreach (var direction in letters.AlarmDirections)
        {
            AddGuard(instrument, "alarm", direction, []);
        }
    }

    // Returns the tag of the trip or alarm, or null if it has no credit.
    private string? AddGuard(DrawingItem instrument, string type, string direction, (string, string?)[] acts)
    {
        if (Measure(instrument) is not { } measured)
        {
            return null;
        }

        var tag = tags.OfFunction(instrument, $"{type}-{direction}");
        var against = $"{measured.Name} {direction}";
        if (!guards.TryAdd((against, YamlText.Map(acts)), tag))
        {
            sheet.NotCredited(
                tag,
                $"{guards[(against, YamlText.Map(acts))]} does the same, and the drawing does not show that either "
                    + "suffices alone"
            );
            return null;
        }

        var loop = new DraftLoop(
            tag,
            instrument,
            [("type", type), ("against", YamlText.Scalar(against)), .. measured.Keys, .. acts]
        )
        {
            Against = against,
            Assumption =
                acts.Length > 0
                    ? null
                    : "An alarm is credited with an operator who answers it in time and has the means to. "
                        + "A drawing shows neither, so this is optimistic: name the valve that the operator moves, or "
                        + "remove the alarm.",
        };
        return Credit(loop) ? tag : null;
    }

    private bool Credit(DraftLoop loop)
    {
        var relays = signals.RelaysOf(loop.Source).Where(relay => !Letters.Of(relay).Alarms).ToList();
        var added = sheet.Add(
            loop with
            {
                Remark = relays.Count > 0 ? $"with {Words.List(relays.Select(relay => relay.Name))}" : null,
            }
        );
        sheet.Drawing.Account(added ? relays : []);
        return added;
    }

    private Measured? Measure(DrawingItem instrument)
    {
        var letters = Letters.Of(instrument);
        var sensors = signals.SensorsOf(instrument);
        var places = sensors
            .Select(sensor => locator.Of(sensor.At, letters.Variable ?? ""))
            .DistinctBy(place => place?.Tag)
            .ToList();
        if (letters.Variable is { } variable && places is [{ } place])
        {
            var own = sensors.Select(sensor => sensor.Sensor).Distinct().ToList();
            if (own.Count > 1)
            {
                sheet.Warn(
                    DrawingWarning.AssumedAction,
                    tags.Of(instrument),
                    $"It has {own.Count} sensors, and the drawing does not show how "
                        + "they vote. Only the first is drafted, which is optimistic if all must agree."
                );
            }

            var logic = tags.OfLogic(instrument)
                ?? (signals.LogicAfter(instrument) is { } solver ? tags.Of(solver) : null);
            return new(
                place,
                variable,
                [("sensor", YamlText.Scalar(tags.OfSensor(own[0]))), ("controller", YamlText.Optional(logic))]
            );
        }

        sheet.NotCredited(
            tags.Of(instrument),
            letters.Variable is null
                    ? $"its letters {letters.Code} name no level, pressure, temperature, flow or composition"
                : places.Count > 1 ? "its sensors are in more than one place"
                : $"the drawing does not tie its sensor to a unit or line that has a {letters.Variable}"
        );
        return null;
    }

    // A trip takes the power from its valves. Where the normal position is the fail position too, it must work in
    // another way.
    private static string? TripAction(DraftItem valve)
    {
        var letters = Letters.InTag(valve.Tag);
        var position = valve.Fails
            ?? (
                letters.IsShutdownValve ? "closed"
                : letters.IsBlowdownValve ? "open"
                : null
            );
        return valve.Closed == (position == "closed") ? null : position;
    }

    private static string? Names(IEnumerable<DraftItem> items) => Names(items.Select(item => item.Tag));

    private static string? Names(IEnumerable<string> tags) =>
        tags.ToList() switch
        {
            [] => null,
            [var one] => YamlText.Scalar(one),
            var several => YamlText.List(several),
        };

    private sealed record Measured(Location At, string Variable, (string, string?)[] Keys)
    {
        public string Name => $"{At.Tag} {Variable}";
    }
}
