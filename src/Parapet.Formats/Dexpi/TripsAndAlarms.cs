using Parapet.Core.Findings;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// Makes trips and alarms from the instruments, after the control loops. What the drawing leaves in doubt is given no
/// credit.
/// </summary>
internal sealed class TripsAndAlarms(DraftPlant plant, Signals signals, Instrumentation instruments)
{
    private const string OperatorAnswers =
        "An alarm is credited with an operator who answers it in time and has the means to. A drawing shows neither, "
        + "so "
        + "this is optimistic: name the valve that the operator moves, or remove the alarm.";

    // The first trip or alarm that answers each deviation in each way.
    private readonly Dictionary<string, string> firstWithDuty = [];

    public void Add()
    {
        signals.Instruments.FindAll(item => Letters.Of(item).Trips).ForEach(AddTrip);
        signals.Instruments.FindAll(item => Letters.Of(item).Alarms).ForEach(AddAlarms);
    }

    // A trip takes the power from its valves. Where the normal position is the fail position too, it must work in
    // another way.
    private static string? TripPosition(DraftItem valve)
    {
        var position = valve.Fails
            ?? Letters.InTag(valve.Tag) switch
            {
                { IsShutdownValve: true } => "closed",
                { IsBlowdownValve: true } => "open",
                _ => null,
            };
        return valve.Closed == (position == "closed") ? null : position;
    }

    private static string? DoubtAbout(Letters letters, Response response) =>
        letters switch
        {
            { IsManual: true } => "it is a hand switch",
            { TripDirections.Count: 0 } => $"its letters {letters.Code} do not say whether it trips high or low",
            { TripDirections.Count: > 1 } =>
                "it switches both high and low, and the drawing does not show what each does",
            _ when response.Acts => null,
            _ when response.Unclear.Count == 0 => "no signal leads from it to a valve or machine of this drawing",
            _ => $"the drawing does not show whether it opens or closes {Words.List(TagsOf(response.Unclear))}",
        };

    private static List<string> TagsOf(List<DraftItem> valves) => valves.ConvertAll(valve => valve.Tag);

    private void AddTrip(DrawingItem instrument)
    {
        var letters = Letters.Of(instrument);
        var response = ResponseOf(instrument);
        if (DoubtAbout(letters, response) is { } doubt)
        {
            plant.NotCredited(instruments.Tags.Of(instrument), doubt, " as a trip");
            return;
        }

        if (AddLoop(instrument, "trip", letters.TripDirections[0], response) is not { } tag)
        {
            return;
        }

        List<DraftItem> moved = [.. response.Closes, .. response.Opens];
        foreach (var valve in moved.FindAll(valve => valve.Controller is null))
        {
            valve.Type = ItemTypes.TripValve;
            valve.Closed = response.Opens.Contains(valve);
        }

        var leftOut =
            response.Unclear.Count > 0
                ? $" The drawing does not show what it does to {Words.List(TagsOf(response.Unclear))}, which is left "
                    + "out of it."
                : "";
        plant.Warn(
            DrawingWarning.AssumedAction,
            tag,
            $"It is taken to send each valve to its fail position, and to stop each machine.{leftOut} Check it against "
                + "the cause and effect chart."
        );
    }

    private Response ResponseOf(DrawingItem instrument)
    {
        // One bubble may both control and trip. If it has on-off valves, those are the trip's.
        var valves = instruments.ValvesMovedBy(instrument);
        if (Letters.Of(instrument).Controls && valves.Exists(valve => valve.Type == ItemTypes.TripValve))
        {
            valves.RemoveAll(valve => valve.Type != ItemTypes.TripValve);
        }

        return new Response(
            Closes: valves.FindAll(valve => TripPosition(valve) == "closed"),
            Opens: valves.FindAll(valve => TripPosition(valve) == "open"),
            Unclear: valves.FindAll(valve => TripPosition(valve) is not ("closed" or "open")),
            Stops: instruments.MachinesMovedBy(instrument)
        );
    }

    private void AddAlarms(DrawingItem instrument)
    {
        var letters = Letters.Of(instrument);
        if (letters.AlarmDirections.Count == 0)
        {
            var why = $"its letters {letters.Code} do not say whether it alarms high or low";
            plant.NotCredited(instruments.Tags.Of(instrument), why, " as an alarm");
        }

        foreach (var direction in letters.AlarmDirections)
        {
            AddLoop(instrument, "alarm", direction, new Response([], [], [], []));
        }
    }

    // Returns the tag of the trip or alarm, or null if it has no credit.
    private string? AddLoop(DrawingItem instrument, string type, string direction, Response response)
    {
        if (instruments.Measure(instrument) is not { } measured)
        {
            return null;
        }

        var tag = instruments.Tags.OfFunction(instrument, $"{type}-{direction}");
        var duty = new DraftLoop(tag, instrument, type)
        {
            Against = $"{measured.Name} {direction}",
            Closes = TagsOf(response.Closes),
            Opens = TagsOf(response.Opens),
            Stops = response.Stops,
            Assumption = response.Acts ? null : OperatorAnswers,
        };
        if (!firstWithDuty.TryAdd(duty.Yaml, tag))
        {
            plant.NotCredited(
                tag,
                $"{firstWithDuty[duty.Yaml]} does the same, and the drawing does not show that either suffices alone"
            );
            return null;
        }

        return instruments.Credit(duty with { Sensor = measured.Sensor, Controller = measured.Controller })
            ? tag
            : null;
    }

    /// <summary>What a trip does.</summary>
    /// <param name="Closes">The valves that it closes.</param>
    /// <param name="Opens">The valves that it opens.</param>
    /// <param name="Unclear">The valves that it moves in a way that the drawing does not show.</param>
    /// <param name="Stops">The machines that it stops.</param>
    private sealed record Response(
        List<DraftItem> Closes,
        List<DraftItem> Opens,
        List<DraftItem> Unclear,
        List<string> Stops
    )
    {
        public bool Acts => Closes.Count + Opens.Count + Stops.Count > 0;
    }
}
