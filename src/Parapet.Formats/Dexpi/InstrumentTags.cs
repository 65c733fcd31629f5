namespace Parapet.Formats.Dexpi;

/// <summary>
/// The tags of instruments. Each item keeps one tag, so that loops which share a sensor or a controller fail together.
/// </summary>
internal sealed class InstrumentTags(DraftPlant plant)
{
    private readonly Dictionary<Role, string> given = [];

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
        if (sensor.Value("ProcessSignalGeneratingFunctionNumber") is { } number)
        {
            return Once(sensor, "sensor", () => number);
        }

        if (sensor.Lineage.FirstOrDefault(item => item.IsInstrument()) is not { } bubble)
        {
            return Once(sensor, "sensor", () => sensor.Name);
        }

        var isTransmitter = !Letters.Of(bubble).Decides;
        return isTransmitter ? Of(bubble) : Once(bubble, "sensor", () => $"{Of(bubble)}-sensor");
    }

    private static bool DoesSeveral(DrawingItem instrument)
    {
        var letters = Letters.Of(instrument);
        return (letters.Controls ? 1 : 0) + letters.TripDirections.Count + letters.AlarmDirections.Count > 1;
    }

    // Some exports keep the letters on the bubble and the number on its loop.
    private string NameOf(DrawingItem instrument)
    {
        if (instrument.Tag is { } tag && tag.Any(char.IsDigit))
        {
            // Without its space, "PRCA+- AN17" would run its letters into its number.
            var isInTwoWords = tag.Split(' ', 2) is [_, [>= 'A' and <= 'Z', ..]];
            return isInTwoWords ? $"{tag.Split(' ')[0].TrimEnd('+', '-')}-{tag.Split(' ', 2)[1]}" : tag;
        }

        var loop = plant.Drawing.LoopsOf(instrument).FirstOrDefault();
        var number = instrument.Value("ProcessInstrumentationFunctionNumber")
            ?? loop?.Value("InstrumentationLoopFunctionNumber")
            ?? loop?.Tag;
        var code = Letters.Of(instrument).Code;
        return code.Length > 0 ? code + number : instrument.Name;
    }

    private string Once(DrawingItem item, string part, Func<string> name)
    {
        var role = new Role(item, part);
        if (!given.TryGetValue(role, out var tag))
        {
            given[role] = tag = plant.Tags.MakeUp(name());
        }

        return tag;
    }

    /// <summary>
    /// A part of what a bubble stands for, such as its sensor. The part is empty for the bubble itself.
    /// </summary>
    private readonly record struct Role(DrawingItem Item, string Part);
}
