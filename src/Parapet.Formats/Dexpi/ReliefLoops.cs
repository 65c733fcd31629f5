namespace Parapet.Formats.Dexpi;

/// <summary>Makes a relief loop for each relief valve whose inlet the drawing shows.</summary>
internal static class ReliefLoops
{
    private const string SizedForEverything =
        "A drawing does not show what a relief valve is sized for. Each is credited against every cause of high "
        + "pressure, which is optimistic until the chains are reviewed.";

    public static void Add(DraftPlant plant)
    {
        foreach (var line in plant.Lines.FindAll(line => line.Has(ItemTypes.ReliefValve)))
        {
            var valve = KeepLastDevice(line, plant);
            if (line.Items.Find(item => item != valve && item.Closed == true) is { } shut)
            {
                plant.NotCredited(valve.Tag, $"{shut.Tag} in its line is closed");
            }
            else if (Locator.Relieved(line) is not { } relieved)
            {
                plant.NotCredited(valve.Tag, "its inlet is not connected on this drawing");
            }
            else
            {
                plant.Add(
                    new DraftLoop(valve.Tag, valve.Source, "relief")
                    {
                        Against = $"{relieved.Tag} pressure high",
                        Valves = [valve.Tag],
                        Remark = valve.Source.Value("SetPressureHigh", "SetPressure") is { } set
                            ? $"set at {set}"
                            : null,
                        Assumption = SizedForEverything,
                    }
                );
            }
        }
    }

    // Two loops would count as two protections, though both must open.
    private static DraftItem KeepLastDevice(DraftLine line, DraftPlant plant)
    {
        var devices = line.Items.FindAll(item => item.Type == ItemTypes.ReliefValve);
        var valve = devices[^1];
        foreach (var other in devices[..^1])
        {
            other.Type = ItemTypes.Fitting;
            plant.Drawing.Omissions.Add(Omission.Failures, other.Tag);
            plant.Warn(
                DrawingWarning.AssumedType,
                other.Tag,
                $"It is in series with {valve.Tag}, so it is drafted as a fitting. "
                    + $"Count its failure to open in the data of {valve.Tag}."
            );
        }

        return valve;
    }
}
