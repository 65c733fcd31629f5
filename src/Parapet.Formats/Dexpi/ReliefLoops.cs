namespace Parapet.Formats.Dexpi;

/// <summary>Makes a relief loop for each relief valve whose inlet the drawing shows.</summary>
internal static class ReliefLoops
{
    public static void Add(DraftPlant plant)
    {
        foreach (var line in plant.Lines.Where(line => line.Has(ItemTypes.ReliefValve)))
        {
            var devices = line.Items.FindAll(item => item.Type == ItemTypes.ReliefValve);
            var valve = devices[^1];

            // Two loops would count as two protections, though both must open.
            foreach (var other in devices.SkipLast(1))
            {
                other.Type = ItemTypes.Fitting;
                plant.Warn(
                    DrawingWarning.AssumedType,
                    other.Tag,
                    $"It is in series with {valve.Tag}, so it is drafted as a fitting. "
                        + $"Count its failure to open in the data of {valve.Tag}."
                );
            }

            var shut = line.Items.Find(item => item != valve && item.Closed == true);
            if (Locator.Relieved(line) is not { } relieved || shut is not null)
            {
                plant.NotCredited(
                    valve.Tag,
                    shut is null ? "its inlet is not connected on this drawing" : $"{shut.Tag} in its line is closed"
                );
                continue;
            }

            plant.Add(
                new DraftLoop(valve.Tag, valve.Source, "relief")
                {
                    Against = $"{relieved.Tag} pressure high",
                    Valves = [valve.Tag],
                    Remark = valve.Source.Value("SetPressureHigh", "SetPressure") is { } set ? $"set at {set}" : null,
                    Assumption =
                        "A drawing does not show what a relief valve is sized for. Each is credited against every "
                        + "cause of "
                        + "high pressure, which is optimistic until the chains are reviewed.",
                }
            );
        }
    }
}
