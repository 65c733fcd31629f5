namespace Parapet.Formats.Dexpi;

/// <summary>
/// Puts the components of a segment in the order in which they lie on its pipe. Some exports list them in the order in
/// which they were drawn, and a relief valve's tee could then seem to be on the wrong side of a valve.
/// </summary>
internal static class ComponentOrder
{
    // A component is on the pipe if it is nearer than this share of the pipe's length.
    private const double Tolerance = 0.02;

    /// <summary>
    /// Leaves the order as it is unless the pipe runs from <paramref name="from"/> through all of them.
    /// </summary>
    public static List<DrawingItem> Along(DrawingItem segment, DrawingItem? from, List<DrawingItem> components)
    {
        var route = segment.Route;
        if (components.Count < 2 || route.Count < 2 || from?.Middle is not { } start || !IsOnePipe(route))
        {
            return components;
        }

        var distances = new Dictionary<DrawingItem, double>();
        foreach (var component in components)
        {
            if (
                (component.Position ?? component.Middle) is not { } point
                || DistanceAlong(route, point) is not { } distance
            )
            {
                return components;
            }

            distances[component] = distance;
        }

        var way = Between(start, route[0]) <= Between(start, route[^1]) ? 1 : -1;
        return [.. components.OrderBy(component => way * distances[component])];
    }

    private static double Between(SheetPoint a, SheetPoint b) => double.Hypot(a.X - b.X, a.Y - b.Y);

    // Centre lines that are listed out of order show as a slanting jump, or as a pipe that doubles back.
    private static bool IsOnePipe(List<SheetPoint> route)
    {
        var before = default(SheetPoint);
        for (var index = 1; index < route.Count; index++)
        {
            var step = new SheetPoint(route[index].X - route[index - 1].X, route[index].Y - route[index - 1].Y);
            var length = double.Hypot(step.X, step.Y);
            var slants = Math.Min(Math.Abs(step.X), Math.Abs(step.Y)) > Tolerance * length;
            var doublesBack =
                (step.X * before.X) + (step.Y * before.Y) < -length * double.Hypot(before.X, before.Y) / 2;
            if (slants || doublesBack)
            {
                return false;
            }

            before = length > 0 ? step : before;
        }

        return true;
    }

    private static double? DistanceAlong(List<SheetPoint> route, SheetPoint point)
    {
        var travelled = 0.0;
        var nearest = double.PositiveInfinity;
        var along = 0.0;
        for (var index = 1; index < route.Count; index++)
        {
            var leg = SheetBox.Around([route[index - 1], route[index]]) ?? default;
            var foot = new SheetPoint(
                Math.Clamp(point.X, leg.Low.X, leg.High.X),
                Math.Clamp(point.Y, leg.Low.Y, leg.High.Y)
            );
            if (Between(point, foot) < nearest)
            {
                nearest = Between(point, foot);
                along = travelled + Between(route[index - 1], foot);
            }

            travelled += Between(route[index - 1], route[index]);
        }

        return nearest <= Tolerance * travelled ? along : null;
    }
}
