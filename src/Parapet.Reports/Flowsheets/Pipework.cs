namespace Parapet.Reports.Flowsheets;

/// <summary>
/// Lays pipes one after another. Where earlier ones have shut a nozzle in, they are taken up and laid again around the
/// new one.
/// </summary>
internal sealed class Pipework(SheetSpace space)
{
    private const int MostRounds = 4;

    private readonly List<LaidPipe> pipes = [];

    /// <summary>The corners of the new pipe. They change if it has to give way later.</summary>
    public List<GridPoint> Lay(Nozzle start, Nozzle end)
    {
        var pipe = new LaidPipe(start, end, []);
        Lay(pipe, MostRounds);
        return pipe.Corners;
    }

    // Two pipes may cross, but share no stretch and no corner.
    private static bool Collide(List<GridPoint> one, List<GridPoint> other) =>
        one[1..^1].Exists(corner => IsOn(other, corner)) || other[1..^1].Exists(corner => IsOn(one, corner));

    private static bool IsOn(List<GridPoint> corners, GridPoint point)
    {
        for (var index = 1; index < corners.Count; index++)
        {
            if (GridBox.Between(corners[index - 1], corners[index]).Holds(point))
            {
                return true;
            }
        }

        return false;
    }

    private void Lay(LaidPipe pipe, int roundsLeft)
    {
        var corners = Router.Pipe(space, pipe.Start, pipe.End);
        var inTheWay = roundsLeft > 0 ? pipes.FindAll(other => Collide(corners, other.Corners)) : [];
        foreach (var other in inTheWay)
        {
            pipes.Remove(other);
            space.ReleaseRoute(other.Corners);
        }

        pipe.Corners.Clear();
        pipe.Corners.AddRange(corners);
        pipes.Add(pipe);
        space.TakeRoute(corners);
        inTheWay.ForEach(other => Lay(other, roundsLeft - 1));
    }

    private sealed record LaidPipe(Nozzle Start, Nozzle End, List<GridPoint> Corners);
}
