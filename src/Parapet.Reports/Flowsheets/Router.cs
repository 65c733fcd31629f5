namespace Parapet.Reports.Flowsheets;

/// <summary>
/// Finds the way for a pipe or a signal: along the grid, around every symbol, with few bends and crossings. It is an A*
/// search over a point and the bearing at it.
/// </summary>
internal sealed class Router
{
    private const int StepCost = 10;
    private const int BendCost = 45;
    private const int PipeCrossingCost = 60;
    private const int SignalCrossingCost = 25;
    private const int CrowdingCost = 5;

    // A bend just before the end leaves no room for the arrow.
    private const int LateBendCost = 20;

    // Running on top of another line would be misread, so it is the last resort.
    private const int OverlapCost = 1000;
    private const int BlockedNozzleCost = 10_000;

    // Counting the distance that is left a little too high keeps the search narrow on a large sheet.
    private const int EstimatedStepCost = 12;
    private const int MostStates = 200_000;
    private const int Margin = 6;

    private readonly SheetSpace space;
    private readonly Nozzle end;
    private readonly int crossingCost;
    private readonly GridBox area;
    private readonly Dictionary<Course, Arrival> best = [];
    private readonly PriorityQueue<Course, int> open = new();

    private Router(SheetSpace space, Nozzle end, int crossingCost)
    {
        this.crossingCost = crossingCost;
        this.space = space;
        this.end = end;
        area = space.Bounds.Grown(Margin);
    }

    /// <summary>The corners of the best way for a pipe, both nozzles included.</summary>
    public static List<GridPoint> Pipe(SheetSpace space, Nozzle start, Nozzle end) =>
        Corners(new Router(space, end, PipeCrossingCost).Search([start]) ?? Direct(start, end));

    /// <summary>
    /// The same for a signal, which may start at any of several places, and would rather cross than go round.
    /// </summary>
    public static List<GridPoint> Signal(SheetSpace space, IReadOnlyList<Nozzle> starts, Nozzle end) =>
        Corners(new Router(space, end, SignalCrossingCost).Search(starts) ?? Direct(starts[0], end));

    /// <summary>The cost of the way between two nozzles, if nothing were in it.</summary>
    public static int Estimate(Nozzle start, Nozzle end) =>
        (StepCost * start.Stub.DistanceTo(end.Stub)) + (BendCost * FewestBends(new Course(start.Stub, start.Out), end));

    private static int FewestBends(Course course, Nozzle end)
    {
        var offset = end.Stub - course.At;
        var ahead = offset.Along(course.Bearing);
        var isInLine = offset.Along(course.Bearing.Clockwise()) == 0;
        if (course.Bearing == end.Out)
        {
            return isInLine ? 4 : 2;
        }

        if (course.Bearing != end.Out.Opposite())
        {
            return ahead >= 0 && offset.Along(end.Out) <= 0 ? 1 : 3;
        }

        if (ahead < 0)
        {
            return 4;
        }

        return isInLine ? 0 : 2;
    }

    // For a nozzle that is walled in: the line is still drawn, through whatever is in its way.
    private static List<GridPoint> Direct(Nozzle start, Nozzle end) =>
        [start.At, start.Stub, new GridPoint(end.Stub.X, start.Stub.Y), end.Stub, end.At];

    private static List<GridPoint> Corners(List<GridPoint> points)
    {
        List<GridPoint> corners = [points[0]];
        foreach (var point in points)
        {
            if (
                corners is [.., var before, var last]
                && before.BearingTo(last) == last.BearingTo(point)
                && point != last
            )
            {
                corners[^1] = point;
            }
            else if (point != corners[^1])
            {
                corners.Add(point);
            }
        }

        return corners;
    }

    private List<GridPoint>? Search(IReadOnlyList<Nozzle> starts)
    {
        foreach (var start in starts)
        {
            var taken = space[start.Stub];
            if (!taken.HasFlag(Taken.Solid))
            {
                Offer(new Course(start.Stub, start.Out), (taken & Taken.Line) == 0 ? 0 : OverlapCost, from: null);
            }
        }

        var done = new HashSet<Course>();
        while (done.Count < MostStates && open.TryDequeue(out var course, out _))
        {
            if (course.At == end.Stub)
            {
                return WayTo(course);
            }

            if (done.Add(course))
            {
                Advance(course, course.Bearing);
                Advance(course, course.Bearing.Clockwise());
                Advance(course, course.Bearing.Clockwise().Opposite());
            }
        }

        return null;
    }

    private void Advance(Course course, Bearing bearing)
    {
        var next = new Course(course.At.Step(bearing), bearing);
        if (!area.Holds(next.At) || space[next.At].HasFlag(Taken.Solid))
        {
            return;
        }

        var cost = best[course].Cost + CostOfEntering(next);
        if (bearing != course.Bearing)
        {
            cost += BendCost + ((space[course.At] & Taken.Line) == 0 ? 0 : OverlapCost);
        }

        Offer(next, cost, course);
    }

    private int CostOfEntering(Course course)
    {
        if (course.At == end.Stub)
        {
            return course.Bearing == end.Out.Opposite() ? StepCost : StepCost + LateBendCost;
        }

        var parallel = SheetSpace.LineAlong(course.Bearing);
        var taken = space[course.At];
        if (taken.HasFlag(Taken.Stub))
        {
            return BlockedNozzleCost;
        }

        if (taken.HasFlag(parallel))
        {
            return OverlapCost;
        }

        var beside =
            space[course.At.Step(course.Bearing.Clockwise())] | space[course.At.Step(course.Bearing.Clockwise(), -1)];
        var crowding = (beside & (parallel | Taken.Solid)) == 0 ? 0 : CrowdingCost;
        return StepCost + crowding + (taken == Taken.None ? 0 : crossingCost);
    }

    private void Offer(Course course, int cost, Course? from)
    {
        if (best.TryGetValue(course, out var known) && known.Cost <= cost)
        {
            return;
        }

        best[course] = new Arrival(cost, from);
        var left = (EstimatedStepCost * course.At.DistanceTo(end.Stub)) + (BendCost * FewestBends(course, end));
        open.Enqueue(course, cost + left);
    }

    private List<GridPoint> WayTo(Course last)
    {
        List<GridPoint> way = [end.At, last.At];
        var course = last;
        while (best[course].From is { } before)
        {
            course = before;
            way.Add(course.At);
        }

        way.Add(course.At.Step(course.Bearing, -1));
        way.Reverse();
        return way;
    }

    private readonly record struct Course(GridPoint At, Bearing Bearing);

    private readonly record struct Arrival(int Cost, Course? From);
}
