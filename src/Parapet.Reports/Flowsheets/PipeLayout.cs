using Parapet.Reports.Drawing;

namespace Parapet.Reports.Flowsheets;

/// <summary>Puts the valves, the pipes and the tags on a sheet whose units have their places.</summary>
internal sealed class PipeLayout(FlowDiagram diagram)
{
    // How many places near a pipe are compared for a station that does not fit on it.
    private const int PlacesToCompare = 40;

    private const int DeepestApproach = 12;

    private readonly SheetSpace space = diagram.Space;

    // The room in front of nozzles, which a station without a place of its own keeps out of.
    private readonly SheetSpace approaches = new();
    private readonly Pipework pipework = new(diagram.Space);
    private readonly HashSet<SheetLine> placed = [];

    /// <summary>Takes the room of the units, and of the tags, valves and flags that have room beside them.</summary>
    public void PlaceWhatStaysWithUnits()
    {
        foreach (var unit in diagram.Units)
        {
            space.Take(unit.Box);
            foreach (var nozzle in unit.Layout.Nozzles.Values.Concat(unit.Layout.Tappings.Values))
            {
                space.Reserve(nozzle.Moved(unit.Centre));
            }

            // The more lines leave one side, the more room they need to fan out.
            foreach (var side in unit.Layout.Nozzles.Values.GroupBy(nozzle => nozzle.Out))
            {
                var depth = Math.Min(DeepestApproach, 1 + side.Count());
                foreach (var nozzle in side.Select(nozzle => nozzle.Moved(unit.Centre)))
                {
                    approaches.Take(GridBox.Between(nozzle.Stub, nozzle.At.Step(nozzle.Out, depth)));
                }
            }
        }

        foreach (var unit in diagram.Units)
        {
            if (unit.Layout.Tag is { } tag)
            {
                diagram.AddLabel(tag, unit.Centre.Outwards());
            }
        }

        // Between fixed units, the valves go wherever the pipe turns out to run.
        foreach (var unit in diagram.Units)
        {
            foreach (var line in unit.Layout.Stations.Keys.Where(line => !WaitsForPipes(line)))
            {
                TryPlaceBeside(unit, line);
            }
        }
    }

    /// <summary>The short lines come first, since they have least choice.</summary>
    public void RouteLines()
    {
        foreach (var line in diagram.Lines.OrderBy(LengthOf))
        {
            if (line.Station is not { } station)
            {
                AddPipe(line, line.From!.OutletOf(line), line.To!.InletOf(line));
                continue;
            }

            if (!placed.Contains(line) && (line.JoinsUnits || !TryPlaceBeside((line.From ?? line.To)!, line)))
            {
                Place(line, FindPlace(line, station));
            }

            if (line.From is { } from)
            {
                AddPipe(line, from.OutletOf(line), line.Station.Inlet);
            }

            if (line.To is { } to)
            {
                AddPipe(line, line.Station.Outlet, to.InletOf(line));
            }
        }
    }

    /// <summary>Adds the tags of the lines that have no flag, and of the junctions.</summary>
    public void PlaceTags()
    {
        foreach (var line in diagram.Lines.FindAll(line => line.JoinsUnits))
        {
            var label = SheetLabel.Small(line.Line.Tag, LineStyles.ColourOf(line));
            diagram.AddLabel(label, CornersAlong(line, label.Box.Width));
        }

        foreach (var unit in diagram.Units.FindAll(unit => unit.Shape == UnitShape.Junction))
        {
            var label = SheetLabel.Small(unit.Unit.Tag, Palette.Muted);
            var left = -1 - label.Box.Width;
            GridPoint[] quarters = [new(1, 1), new(left, 1), new(1, -1), new(left, -1)];
            diagram.AddLabel(
                label,
                Array.ConvertAll(quarters, corner => unit.Centre + corner).Concat(unit.Centre.Outwards())
            );
        }
    }

    // A flag at a fixed junction may go anywhere, so it takes the room that the other lines leave.
    private static bool WaitsForPipes(SheetLine line) =>
        line.JoinsUnits
            ? line.From?.Fixed is not null || line.To?.Fixed is not null
            : (line.From ?? line.To) is { Fixed: not null, Shape: UnitShape.Junction };

    private static int LengthOf(SheetLine line)
    {
        if (line is { From: { } from, To: { } to })
        {
            return from.OutletOf(line).At.DistanceTo(to.InletOf(line).At) + (line.IsReturn ? 1000 : 0);
        }

        return WaitsForPipes(line) ? int.MaxValue : 0;
    }

    private static List<Leg> LegsOf(IEnumerable<List<GridPoint>> pipes)
    {
        var legs = new List<Leg>();
        foreach (var corners in pipes)
        {
            for (var index = 1; index < corners.Count; index++)
            {
                legs.Add(
                    new Leg(
                        corners[index - 1],
                        corners[index - 1].BearingTo(corners[index]),
                        corners[index - 1].DistanceTo(corners[index])
                    )
                );
            }
        }

        return legs;
    }

    // Over the middle of a long level leg is best.
    private static IEnumerable<GridPoint> CornersAlong(SheetLine line, int width)
    {
        GridPoint[] overAndUnder = [new(-width / 2, -1), new(-width / 2, 1)];
        GridPoint[] rightAndLeft = [new(1, 0), new(-1 - width, 0)];
        var legs = LegsOf(line.Pipes);
        legs = [.. legs.OrderByDescending(leg => leg.Bearing.IsHorizontal() ? 3 * leg.Length : leg.Length)];
        foreach (var leg in legs)
        {
            foreach (var side in leg.Bearing.IsHorizontal() ? overAndUnder : rightAndLeft)
            {
                foreach (var along in leg.FromTheMiddle(room: 0))
                {
                    yield return leg.Start.Step(leg.Bearing, along) + side;
                }
            }
        }

        foreach (var corner in legs[0].Start.Outwards())
        {
            yield return corner;
        }
    }

    private static int CostOf(SheetLine line, ValveStation station)
    {
        var before = line.From is { } from ? Router.Estimate(from.OutletOf(line), station.Inlet) : 0;
        var after = line.To is { } to ? Router.Estimate(station.Outlet, to.InletOf(line)) : 0;
        return before + after;
    }

    private bool TryPlaceBeside(SheetUnit unit, SheetLine line)
    {
        var beside = unit.Layout.Stations[line];
        var station = beside.PlacedAt(beside.Start + unit.Centre, beside.Bearing);
        if (!Fits(station, default))
        {
            return false;
        }

        Place(line, station);
        return true;
    }

    // On a straight leg of the pipe if one is long enough, or else where the detour is least.
    private ValveStation FindPlace(SheetLine line, ValveStation station)
    {
        List<Bearing> bearings = line.JoinsUnits ? [.. Bearings.All] : [Bearing.East, Bearing.West];
        var turned = bearings.ToDictionary(bearing => bearing, bearing => station.PlacedAt(default, bearing));
        if (line is not { From: { } from, To: { } to })
        {
            var nozzle = line.From?.OutletOf(line) ?? line.To!.InletOf(line);
            return FindPlaceNear(nozzle.Stub, line, turned.Values);
        }

        var legs = LegsOf([Router.Pipe(space, from.OutletOf(line), to.InletOf(line))]);
        foreach (var leg in legs.OrderBy(leg => !leg.Bearing.IsHorizontal()).ThenByDescending(leg => leg.Length))
        {
            foreach (var along in leg.FromTheMiddle(room: turned[leg.Bearing].Length))
            {
                var start = leg.Start.Step(leg.Bearing, along);
                if (FitsFreely(turned[leg.Bearing], start))
                {
                    return station.PlacedAt(start, leg.Bearing);
                }
            }
        }

        var longest = legs.MaxBy(leg => leg.Length)!;
        return FindPlaceNear(longest.Start.Step(longest.Bearing, longest.Length / 2), line, turned.Values);
    }

    private ValveStation FindPlaceNear(GridPoint middle, SheetLine line, IEnumerable<ValveStation> turned)
    {
        var places = new List<ValveStation>();
        foreach (var station in turned)
        {
            // The part of the station that should be near: its middle, or the end that has no flag.
            var along = line.From is null ? station.Length : 0;
            var offset = station.At(line.JoinsUnits ? station.Length / 2 : along, 0);
            foreach (
                var point in middle.Outwards().Where(point => FitsFreely(station, point - offset)).Take(PlacesToCompare)
            )
            {
                places.Add(station.PlacedAt(point - offset, station.Bearing));
            }
        }

        return places.MinBy(place => CostOf(line, place))!;
    }

    private bool FitsFreely(ValveStation station, GridPoint shift) =>
        Fits(station, shift)
        && approaches.IsEmpty(station.Box.Moved(shift))
        && station.Nozzles().All(nozzle => !space[nozzle.Stub.Step(nozzle.Out) + shift].HasFlag(Taken.Solid));

    private bool Fits(ValveStation station, GridPoint shift) =>
        space.HasRoomForSymbol(station.Box.Moved(shift))
        && station.Nozzles().All(nozzle => space[nozzle.Stub + shift] == Taken.None);

    private void Place(SheetLine line, ValveStation station)
    {
        line.Station = station;
        placed.Add(line);
        space.Take(station.Box);
        foreach (var nozzle in station.Nozzles())
        {
            space.Reserve(nozzle);
            approaches.Take(GridBox.Between(nozzle.Stub, nozzle.Stub.Step(nozzle.Out)));
        }
    }

    private void AddPipe(SheetLine line, Nozzle start, Nozzle end) => line.Pipes.Add(pipework.Lay(start, end));

    /// <summary>A straight piece of a pipe.</summary>
    private sealed record Leg(GridPoint Start, Bearing Bearing, int Length)
    {
        /// <summary>The steps along it at which something of that length can start, from the middle outwards.</summary>
        public IEnumerable<int> FromTheMiddle(int room)
        {
            var spare = Length - room;
            return Enumerable.Range(1, Math.Max(0, spare - 1)).OrderBy(along => Math.Abs((2 * along) - spare));
        }
    }
}
