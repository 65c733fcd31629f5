namespace Parapet.Formats.Dexpi;

/// <summary>
/// The tags of instruments. Each item keeps one tag, so that loops which share a sensor or a controller fail together.
/// </summary>
internal sealed class InstrumentTags(DraftPlant sheet)
{
    private readonly Dictionary<(DrawingItem, string), string> given = [];

    public string Of(DrawingItem instrument) => Once(instrument, "", () => NameOf(instrument));

    /// <summary>The tag for a trip or an alarm: that of its bubble, unless the bubble does more.</summary>
    public string OfFunction(DrawingItem instrument, string function) =>
        DoesSeveral(instrument) ? Once(instrument, function, () => $"{Of(instrument)}-{function}") : Of(instrument);

    /// <summary>The tag for what the functions of one bubble have in common; null if it has one function.</summary>
    public string? OfLogic(DrawingItem instrument) =>
        DoesSeveral(instrument) ? Once(instrument, "logic", () => $"{Of(instrument)}-logic") : null;

    /// <summary>
    /// The tag of a signal generating function, or of the sensor of an instrument that is drawn on the process itself.
    /// </summary>
    public string OfSensor(DrawingItem sensor)
    {
        var bubble = sensor.Lineage.FirstOrDefault(item => item.IsInstrument());
        var isTransmitter =
            bubble is not null && Letters.Of(bubble) is { Controls: false, Trips: false, Alarms: false };
        return sensor.Value("ProcessSignalGeneratingFunctionNumber") is { } number
                ? Once(sensor, "sensor", () => number)
            : bubble is null ? Once(sensor, "sensor", () => sensor.Name)
            : isTransmitter ? Of(bubble)
            : Once(bubble, "sensor", () => $"{Of(bubble)}-sensor");
    }

    private static bool DoesSeveral(DrawingItem instrument) =>
        Letters.Of(instrument) is var letters
        && (letters.Controls ? 1 : 0) + letters.TripDirections.Count + letters.AlarmDirections.Count > 1;

    // Some exports keep the letters on the bubble and the number on its loop.
    private string NameOf(DrawingItem instrument)
    {
        if (instrument.Tag is { } tag && tag.Any(char.IsDigit))
        {
            return tag;
        }

        var loop = sheet
            .Drawing.Targets(instrument, Relation.PartOf)
            .FirstOrDefault(whole => whole.Kind.Contains("Loop", StringComparison.Ordinal));
        var number = instrument.Value("ProcessInstrumentationFunctionNumber")
            ?? loop?.Value("InstrumentationLoopFunctionNumber")
            ?? loop?.Tag;
        return Letters.Of(instrument).Code is { Length: > 0 } code ? code + number : instrument.Name;
    }

    private string Once(DrawingItem item, string role, Func<string> name) =>
        given.TryGetValue((item, role), out var tag) ? tag : given[(item, role)] = sheet.Tags.MakeUp(name());
}
