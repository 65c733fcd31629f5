namespace Parapet.Formats.Dexpi;

/// <summary>
/// Turns places on the sheet into the positions of a study. Files measure in metres, millimetres or nothing, so the
/// scale comes from how much the drawing holds.
/// </summary>
internal sealed class PositionScale
{
    // Square pixels for each unit, line, item and loop, which leaves room for their symbols and tags.
    private const double RoomForEach = 22_000;
    private const double Margin = 200;
    private const double Step = 10;

    private readonly SheetBox box;
    private readonly double? pixelsPerUnit;

    public PositionScale(DraftPlant plant)
    {
        box = SheetBox.Around([.. plant.Units.ConvertAll(unit => unit.Position).OfType<SheetPoint>()]) ?? default;
        var things = plant.Units.Count + plant.Lines.Count + plant.Items.Count() + plant.Loops.Count;

        // A single row of units still has its lines and instruments over and under it.
        var longer = Math.Max(box.Width, box.Height);
        var shorter = Math.Max(Math.Min(box.Width, box.Height), longer / 2);
        var scale = Math.Sqrt(things * RoomForEach / (longer * shorter));
        pixelsPerUnit = double.IsNormal(scale) ? scale : null;
    }

    /// <summary>The value of the key <c>position</c>; null if the unit, or all the others, have no place.</summary>
    public string? Of(DraftUnit unit)
    {
        if (unit.Position is not { } point || pixelsPerUnit is not { } scale)
        {
            return null;
        }

        double Pixels(double distance) => Margin + (Step * Math.Round(distance * scale / Step));
        return FormattableString.Invariant($"[{Pixels(point.X - box.Low.X)}, {Pixels(box.High.Y - point.Y)}]");
    }
}
