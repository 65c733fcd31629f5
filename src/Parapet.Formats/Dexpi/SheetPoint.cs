namespace Parapet.Formats.Dexpi;

/// <summary>A place on the sheet. Y grows upwards.</summary>
internal readonly record struct SheetPoint(double X, double Y);

/// <summary>A rectangle on the sheet, from its lower left corner to its upper right.</summary>
internal readonly record struct SheetBox(SheetPoint Low, SheetPoint High)
{
    public double Width => High.X - Low.X;

    public double Height => High.Y - Low.Y;

    public SheetPoint Middle => new((Low.X + High.X) / 2, (Low.Y + High.Y) / 2);

    /// <summary>Null if there are no points.</summary>
    public static SheetBox? Around(IReadOnlyList<SheetPoint> points)
    {
        if (points.Count == 0)
        {
            return null;
        }

        var low = points[0];
        var high = points[0];
        foreach (var point in points)
        {
            low = new SheetPoint(Math.Min(low.X, point.X), Math.Min(low.Y, point.Y));
            high = new SheetPoint(Math.Max(high.X, point.X), Math.Max(high.Y, point.Y));
        }

        return new SheetBox(low, high);
    }

    public SheetBox Grown(double by) =>
        new(new SheetPoint(Low.X - by, Low.Y - by), new SheetPoint(High.X + by, High.Y + by));

    public bool Overlaps(SheetBox other) =>
        Low.X <= other.High.X && other.Low.X <= High.X && Low.Y <= other.High.Y && other.Low.Y <= High.Y;
}
