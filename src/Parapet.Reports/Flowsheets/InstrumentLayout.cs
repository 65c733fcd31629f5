namespace Parapet.Reports.Flowsheets;

/// <summary>Puts each instrument beside what it measures, and leads its signals to what it moves.</summary>
internal sealed class InstrumentLayout(FlowDiagram diagram)
{
    private const int LongestStraightTapping = 6;

    private readonly SheetSpace space = diagram.Space;
    private readonly ILookup<string, SheetLine> lines = diagram
        .Lines.Where(line => line.ShowsItems)
        .ToLookup(line => line.Line.Tag);

    /// <summary>
    /// Places the instruments that have a tapping with room kept beside it, before any pipe takes that.
    /// </summary>
    public void PlaceBubblesAtTappings()
    {
        foreach (var bubble in diagram.Bubbles)
        {
            if (OwnTapping(bubble) is { } tapping && space[tapping.Stub] == Taken.Stub)
            {
                TryPlaceOff(bubble, [tapping]);
            }
        }
    }

    public void PlaceOtherBubbles()
    {
        foreach (var bubble in diagram.Bubbles.FindAll(bubble => bubble.Centre is null))
        {
            var tappings = OwnTapping(bubble) is { } own ? [own] : FreeTappings(bubble.Measures.Tag);
            if (!TryPlaceOff(bubble, tappings))
            {
                var near = tappings.Count > 0 ? bubble.CentreOff(tappings[0]) : default;
                Place(bubble, near.Outwards().First(centre => space.HasRoomForSymbol(bubble.BoxAt(centre))));
                Connect(bubble, tappings, isSignal: false);
            }
        }
    }

    public void RouteSignals()
    {
        var actuators = new Dictionary<string, Nozzle>();
        foreach (var station in diagram.Lines.Select(line => line.Station).OfType<ValveStation>())
        {
            station.Items.ForEach(item => actuators[item.Item.Tag] = station.ActuatorOf(item));
        }

        // Short signals first, since a long one has more ways to go round them.
        int Reach(Bubble bubble) =>
            bubble.Loop.MovedValves.Sum(valve =>
                actuators.GetValueOrDefault(valve).At.DistanceTo(bubble.Centre ?? default)
            );
        foreach (var bubble in diagram.Bubbles.OrderBy(Reach))
        {
            var loop = bubble.Loop;
            foreach (var valve in loop.MovedValves.Where(actuators.ContainsKey))
            {
                Connect(bubble, [actuators[valve]], isSignal: true);
            }

            foreach (var machine in loop.Stops.Concat(loop.Starts))
            {
                Connect(bubble, FreeTappings(machine), isSignal: true);
            }

            if (loop.RatioTo is { } leader)
            {
                Connect(bubble, FreeTappings(leader.Tag), isSignal: false);
            }

            if (diagram.Bubbles.Find(other => other.Loop.Tag == loop.Sets) is { Centre: { } centre } slave)
            {
                Connect(bubble, slave.NozzlesAt(centre), isSignal: true);
            }
        }
    }

    private static IEnumerable<Nozzle> AroundSymbol(SheetUnit unit)
    {
        var half = new GridPoint(unit.Layout.Symbol.Right, unit.Layout.Symbol.Bottom);

        // A machine's pipes take two of its sides.
        var isMachine = unit.Shape is UnitShape.Pump or UnitShape.Compressor;
        foreach (
            var side in Bearings
                .All.Reverse()
                .Where(side => !isMachine || side.IsHorizontal() != unit.Facing.IsHorizontal())
        )
        {
            var middle = unit.Centre.Step(side, Math.Abs(half.Along(side)));
            var reach = Math.Abs(half.Along(side.Clockwise())) / 2;
            for (var aside = -reach; aside <= reach; aside++)
            {
                yield return new Nozzle(middle.Step(side.Clockwise(), aside), side);
            }
        }
    }

    private static IEnumerable<Nozzle> AlongPipes(SheetLine line)
    {
        foreach (var corners in line.Pipes)
        {
            for (var index = 1; index < corners.Count; index++)
            {
                var bearing = corners[index - 1].BearingTo(corners[index]);
                for (var point = corners[index - 1].Step(bearing); point != corners[index]; point = point.Step(bearing))
                {
                    yield return new Nozzle(point, bearing.Clockwise().Opposite());
                    yield return new Nozzle(point, bearing.Clockwise());
                }
            }
        }
    }

    private Nozzle? OwnTapping(Bubble bubble)
    {
        if (diagram.Unit(bubble.Measures.Tag) is { } unit)
        {
            return unit.Layout.Tappings.TryGetValue(bubble, out var tapping) ? tapping.Moved(unit.Centre) : null;
        }

        return lines[bubble.Measures.Tag].FirstOrDefault()?.Station?.TappingOf(bubble);
    }

    // A junction may have no side left, and then its pipes serve. If nothing is free, a place that is in use does.
    private List<Nozzle> FreeTappings(string tag)
    {
        List<Nozzle> tappings = [];
        List<SheetLine> pipes = [.. lines[tag]];
        if (diagram.Unit(tag) is { } unit)
        {
            tappings.AddRange(AroundSymbol(unit));
            pipes = unit.Shape == UnitShape.Junction ? unit.Inlets : [];
        }

        foreach (var line in pipes)
        {
            tappings.AddRange(AlongPipes(line));
        }

        var free = tappings.FindAll(tapping => space[tapping.Stub] == Taken.None);
        if (free.Count > 0)
        {
            return free;
        }

        // A pipe so short that it has no straight piece is tapped at its end.
        var reachable = tappings.FindAll(tapping => !space[tapping.Stub].HasFlag(Taken.Solid));
        return reachable.Count > 0
            ? reachable
            : pipes.ConvertAll(line => line.From?.OutletOf(line) ?? line.To!.InletOf(line));
    }

    // Straight out from a tapping, and as near to it as there is room.
    private bool TryPlaceOff(Bubble bubble, List<Nozzle> tappings)
    {
        for (var further = 0; further <= LongestStraightTapping; further++)
        {
            foreach (var tapping in tappings)
            {
                var centre = bubble.CentreOff(tapping).Step(tapping.Out, further);
                var isWayFree = further == 0 || space.IsEmpty(GridBox.Between(tapping.Stub.Step(tapping.Out), centre));
                if (isWayFree && space.HasRoomForSymbol(bubble.BoxAt(centre)))
                {
                    Place(bubble, centre);
                    Connect(bubble, [tapping], isSignal: false);
                    return true;
                }
            }
        }

        return false;
    }

    private void Place(Bubble bubble, GridPoint centre)
    {
        bubble.Centre = centre;
        space.Take(bubble.BoxAt(centre));
    }

    private void Connect(Bubble bubble, List<Nozzle> ends, bool isSignal)
    {
        if (bubble.Centre is not { } centre || ends.Count == 0)
        {
            return;
        }

        var end = ends.MinBy(nozzle => nozzle.Stub.DistanceTo(centre) + (space[nozzle.Stub] == Taken.None ? 0 : 100));
        var corners = Router.Signal(space, bubble.NozzlesAt(centre), end);
        space.TakeRoute(corners);
        diagram.InstrumentLines.Add(new InstrumentLine(bubble, corners, isSignal));
    }
}
