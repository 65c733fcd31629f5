namespace Parapet.Reports.Flowsheets;

/// <summary>What a point of the grid is taken by.</summary>
[Flags]
internal enum Taken
{
    None = 0,

    /// <summary>A symbol or a text.</summary>
    Solid = 1,

    /// <summary>The way out of a nozzle.</summary>
    Stub = 2,
    HorizontalLine = 4,
    VerticalLine = 8,
    Line = HorizontalLine | VerticalLine,
}

/// <summary>
/// The room on a sheet. Everything takes its room from here, which is why nothing overlaps. The sheet has no edge.
/// </summary>
internal sealed class SheetSpace
{
    private readonly Dictionary<GridPoint, Taken> points = [];
    private GridBox? bounds;

    /// <summary>The box around all that is on the sheet.</summary>
    public GridBox Bounds => bounds ?? default;

    public Taken this[GridPoint point] => points.GetValueOrDefault(point);

    public static Taken LineAlong(Bearing bearing) =>
        bearing.IsHorizontal() ? Taken.HorizontalLine : Taken.VerticalLine;

    public bool IsEmpty(GridBox box) => !Has(box, ~Taken.None);

    /// <summary>Whether a symbol fits there, with room for a pipe to pass between it and any other.</summary>
    public bool HasRoomForSymbol(GridBox box) => IsEmpty(box) && !Has(box.Grown(1), Taken.Solid);

    public void Take(GridBox box, Taken by = Taken.Solid)
    {
        bounds = bounds?.Joined(box) ?? box;
        foreach (var point in box.Points())
        {
            points[point] = this[point] | by;
        }
    }

    public void Reserve(Nozzle nozzle) => Take(GridBox.Between(nozzle.Stub, nozzle.Stub), Taken.Stub);

    /// <summary>Takes the room of a pipe or a signal, given by its corners.</summary>
    public void TakeRoute(IReadOnlyList<GridPoint> corners)
    {
        for (var index = 1; index < corners.Count; index++)
        {
            var bearing = corners[index - 1].BearingTo(corners[index]);
            Take(GridBox.Between(corners[index - 1], corners[index]), LineAlong(bearing));
        }
    }

    public void ReleaseRoute(IReadOnlyList<GridPoint> corners)
    {
        for (var index = 1; index < corners.Count; index++)
        {
            var line = LineAlong(corners[index - 1].BearingTo(corners[index]));
            foreach (var point in GridBox.Between(corners[index - 1], corners[index]).Points())
            {
                points[point] = this[point] & ~line;
            }
        }
    }

    private bool Has(GridBox box, Taken anyOf)
    {
        for (var y = box.Top; y <= box.Bottom; y++)
        {
            for (var x = box.Left; x <= box.Right; x++)
            {
                if ((this[new GridPoint(x, y)] & anyOf) != 0)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
