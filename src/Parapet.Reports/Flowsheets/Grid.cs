using Parapet.Reports.Drawing;

namespace Parapet.Reports.Flowsheets;

/// <summary>A direction on the sheet, in clockwise order.</summary>
internal enum Heading
{
    East,
    South,
    West,
    North,
}

internal static class Headings
{
    public static IReadOnlyList<Heading> All { get; } = Enum.GetValues<Heading>();

    public static Heading Opposite(this Heading heading) => (Heading)(((int)heading + 2) % 4);

    public static Heading Clockwise(this Heading heading) => (Heading)(((int)heading + 1) % 4);

    public static bool IsHorizontal(this Heading heading) => heading is Heading.East or Heading.West;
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

    public GridPoint Step(Heading heading, int steps = 1) =>
        heading switch
        {
            Heading.East => new(X + steps, Y),
            Heading.South => new(X, Y + steps),
            Heading.West => new(X - steps, Y),
            _ => new(X, Y - steps),
        };

    /// <summary>How far it lies from the origin in that direction.</summary>
    public int Along(Heading heading) =>
        heading switch
        {
            Heading.East => X,
            Heading.South => Y,
            Heading.West => -X,
            _ => -Y,
        };

    /// <summary>The length of a pipe to the other point.</summary>
    public int DistanceTo(GridPoint other) => Math.Abs(X - other.X) + Math.Abs(Y - other.Y);

    /// <summary>The main direction to the other point.</summary>
    public Heading HeadingTo(GridPoint other)
    {
        var offset = other - this;
        return Headings.All.MaxBy(offset.Along);
    }

    /// <summary>This point, then all others from the nearest outwards. It does not end.</summary>
    public IEnumerable<GridPoint> Outwards()
    {
        yield return this;
        for (var distance = 1; ; distance++)
        {
            for (var aside = 0; aside < distance; aside++)
            {
                foreach (var heading in Headings.All)
                {
                    yield return Step(heading, distance - aside).Step(heading.Clockwise(), aside);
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
internal readonly record struct Nozzle(GridPoint At, Heading Out)
{
    /// <summary>The first point outside the symbol, which is kept free for what connects here.</summary>
    public GridPoint Stub => At.Step(Out);

    public Nozzle Moved(GridPoint by) => this with { At = At + by };
}
