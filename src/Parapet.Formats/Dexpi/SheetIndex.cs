namespace Parapet.Formats.Dexpi;

/// <summary>Finds the items that are drawn at a place on the sheet.</summary>
internal sealed class SheetIndex
{
    // Things touch if they are this share of the piping's width apart: 0.4 mm on an A3 sheet.
    private const double Tolerance = 1e-3;
    private const int CellsAcross = 64;

    private readonly ListsByKey<int, Piece> cells = new();
    private readonly SheetBox piping;
    private readonly double span;

    /// <param name="segments">The segments of the drawing, which give the size of the sheet.</param>
    public SheetIndex(IEnumerable<DrawingItem> segments)
    {
        piping = SheetBox.Around([.. segments.SelectMany(segment => segment.Route)]) ?? default;
        span = Math.Max(piping.Width, piping.Height) is double size and > 0 ? size : 1;
    }

    public void AddPoints(DrawingItem item, IEnumerable<SheetPoint> points)
    {
        foreach (var point in points)
        {
            Add(new Piece(item, new SheetBox(point, point)));
        }
    }

    /// <summary>Adds the level and upright pieces of a pipe.</summary>
    public void AddRoute(DrawingItem segment)
    {
        for (var index = 1; index < segment.Route.Count; index++)
        {
            var box = SheetBox.Around([segment.Route[index - 1], segment.Route[index]]) ?? default;
            if (Math.Min(box.Width, box.Height) <= Tolerance * span)
            {
                Add(new Piece(segment, box));
            }
        }
    }

    public List<DrawingItem> At(SheetPoint point) => Touching(new SheetBox(point, point));

    public List<DrawingItem> Touching(SheetBox box)
    {
        var reach = box.Grown(Tolerance * span);
        var found = new List<DrawingItem>();
        foreach (var cell in CellsOf(reach))
        {
            foreach (var piece in cells[cell])
            {
                if (piece.Box.Overlaps(reach))
                {
                    found.Add(piece.Item);
                }
            }
        }

        return [.. found.Distinct()];
    }

    private void Add(Piece piece)
    {
        foreach (var cell in CellsOf(piece.Box))
        {
            cells.Add(cell, piece);
        }
    }

    private IEnumerable<int> CellsOf(SheetBox box)
    {
        for (var column = Step(box.Low.X - piping.Low.X); column <= Step(box.High.X - piping.Low.X); column++)
        {
            for (var row = Step(box.Low.Y - piping.Low.Y); row <= Step(box.High.Y - piping.Low.Y); row++)
            {
                yield return (row * CellsAcross) + column;
            }
        }
    }

    private int Step(double distance) => Math.Clamp((int)(distance / span * CellsAcross), 0, CellsAcross - 1);

    private sealed record Piece(DrawingItem Item, SheetBox Box);
}
