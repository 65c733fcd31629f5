using Parapet.Reports.Drawing;

namespace Parapet.Reports.Flowsheets;

/// <summary>A direction on the sheet, in clockwise order.</summary>
internal enum Bearing
{
    East,
    South,
    West,
    North,
}

internal static class Bearings
{
    public static IReadOnlyList<Bearing> All { get; } = Enum.GetValues<Bearing>();

    public static Bearing Opposite(this Bearing bearing) => (Bearing)(((int)bearing + 2) % 4);

    public static Bearing Clockwise(this Bearing bearing) => (Bearing)(((int)bearing + 1) % 4);

    public static bool IsHorizontal(this Bearing bearing) => bearing is Bearing.East or Bearing.West;
}

/// <summary>A point of the grid that everything on a flowsheet lies on. Y grows downwards.</summary>
internal readonly record struct GridPoint(int X, int Y)
{
    /// <summary>The pixels from one point to the next.</summary>
    public const double Pitch = 10;

    public Pixel Pixel => new(X * Pitch, Y * Pitch);

    public static GridPoint operator +(GridPoint a, GridPoint b) => new(a.X + b.X, a.Y + b.Y);

    public static GridPoint operator -(GridPoint a, GridPoint b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>How many steps of the grid it takes to cover these pixels.</summary>
    public static int StepsFor(double pixels) => (int)Math.Ceiling(pixels / Pitch);

    public GridPoint Step(Bearing bearing, int steps = 1) =>
        bearing switch
        {
            Bearing.East => new(X + steps, Y),
            Bearing.South => new(X, Y + steps),
            Bearing.West => new(X - steps, Y),
            _ => new(X, Y - steps),
        };

    /// <summary>How far it lies from the origin in that direction.</summary>
    public int Along(Bearing bearing) =>
        bearing switch
        {
            Bearing.East => X,
            Bearing.South => Y,
            Bearing.West => -X,
            _ => -Y,
        };

    /// <summary>The length of a pipe to the other point.</summary>
    public int DistanceTo(GridPoint other) => Math.Abs(X - other.X) + Math.Abs(Y - other.Y);

    /// <summary>The main direction to the other point.</summary>
    public Bearing BearingTo(GridPoint other)
    {
        var offset = other - this;
        return Bearings.All.MaxBy(offset.Along);
    }

    /// <summary>This point, then all others from the nearest outwards. It does not end.</summary>
    public IEnumerable<GridPoint> Outwards()
    {
        yield return this;
        for (var distance = 1; ; distance++)
        {
            for (var aside = 0; aside < distance; aside++)
            {
                foreach (var bearing in Bearings.All)
                {
                    yield return Step(bearing, distance - aside).Step(bearing.Clockwise(), aside);
                }
            }
        }
    }
}

/// <summary>A rectangle of the grid. The points on its edges belong to it.</summary>
internal readonly record struct GridBox(int Left, int Top, int Right, int Bottom)
{
    public int Width => Right - Left;

    public int Height => Bottom - Top;

    public static GridBox Between(GridPoint a, GridPoint b) =>
        new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Max(a.X, b.X), Math.Max(a.Y, b.Y));

    public static GridBox Around(GridPoint centre, int halfWidth, int halfHeight) =>
        new(centre.X - halfWidth, centre.Y - halfHeight, centre.X + halfWidth, centre.Y + halfHeight);

    public GridBox Grown(int steps) => new(Left - steps, Top - steps, Right + steps, Bottom + steps);

    public GridBox Moved(GridPoint by) => new(Left + by.X, Top + by.Y, Right + by.X, Bottom + by.Y);

    public GridBox Joined(GridBox other) =>
        new(
            Math.Min(Left, other.Left),
            Math.Min(Top, other.Top),
            Math.Max(Right, other.Right),
            Math.Max(Bottom, other.Bottom)
        );

    public bool Holds(GridPoint point) => Left <= point.X && point.X <= Right && Top <= point.Y && point.Y <= Bottom;

    public bool Overlaps(GridBox other) =>
        Left <= other.Right && other.Left <= Right && Top <= other.Bottom && other.Top <= Bottom;

    public IEnumerable<GridPoint> Points()
    {
        for (var y = Top; y <= Bottom; y++)
        {
            for (var x = Left; x <= Right; x++)
            {
                yield return new GridPoint(x, y);
            }
        }
    }
}

/// <summary>A place on an outline where a pipe or a signal connects.</summary>
/// <param name="At">The point on the outline.</param>
/// <param name="Out">The direction away from the symbol.</param>
internal readonly record struct Nozzle(GridPoint At, Bearing Out)
{
    /// <summary>The first point outside the symbol, which is kept free for what connects here.</summary>
    public GridPoint Stub => At.Step(Out);

    public Nozzle Moved(GridPoint by) => this with { At = At + by };
}
