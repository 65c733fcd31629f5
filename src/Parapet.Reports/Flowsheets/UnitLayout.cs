using Parapet.Core.Plants.Model;

namespace Parapet.Reports.Flowsheets;

/// <summary>
/// The size of a unit, its nozzles, and the places of the valves, flags and instruments that stay beside it. Everything
/// is measured from the middle of the unit.
/// </summary>
internal sealed class UnitLayout
{
    // From a nozzle to the first valve, and between things that stand over one another.
    private const int Lead = 3;
    private const int Gap = 2;

    private readonly SheetUnit unit;
    private readonly Dictionary<Hookup, Bearing> sides;

    public UnitLayout(SheetUnit unit)
    {
        this.unit = unit;
        sides = NozzleSides.Choose(unit);
        var west = PlacesOn(Bearing.West);
        var east = PlacesOn(Bearing.East);
        var half = unit.Shape.HalfSize();
        var acrossTop = Math.Max(HookupsOn(Bearing.North).Count, HookupsOn(Bearing.South).Count);
        var halfHeight = Math.Max(half.Y, Math.Max(HalfHeightFor(west), HalfHeightFor(east)));
        var halfWidth = half.X;
        if (unit.Shape.HoldsItsTag())
        {
            // A drum that has grown for its instruments must not look like a column.
            var inProportion = half.X + ((halfHeight - half.Y) / 3);
            halfWidth = Math.Max(inProportion, Math.Max(acrossTop + 1, UnitSymbols.HalfWidthOfText(unit.Unit)));
        }

        Symbol = GridBox.Around(default, halfWidth, halfHeight);
        Footprint = [Symbol];
        PlaceTag();
        PlaceOnSide(Bearing.West, west);
        PlaceOnSide(Bearing.East, east);
        PlaceOnEnd(Bearing.North);
        PlaceOnEnd(Bearing.South);
        PlaceMachinesInstrument();
        Bounds = Footprint.Aggregate((all, box) => all.Joined(box));
    }

    public GridBox Symbol { get; }

    /// <summary>The room that it and all beside it need.</summary>
    public List<GridBox> Footprint { get; }

    public GridBox Bounds { get; }

    /// <summary>Its tag, unless that stands inside it or wherever there is room.</summary>
    public SheetLabel? Tag { get; private set; }

    public Dictionary<Hookup, Nozzle> Nozzles { get; } = [];

    /// <summary>Where each instrument of a vessel connects.</summary>
    public Dictionary<Bubble, Nozzle> Tappings { get; } = [];

    /// <summary>The height at which each line leaves the footprint, or enters it.</summary>
    public Dictionary<Hookup, int> Elevations { get; } = [];

    public Dictionary<SheetLine, ValveStation> Stations { get; } = [];

    /// <summary>
    /// Once the units have their places, lets the plain lines on each side take its nozzles in the order of their other
    /// ends, so that they do not cross.
    /// </summary>
    public void UntangleSides()
    {
        foreach (var side in new[] { Bearing.West, Bearing.East })
        {
            foreach (
                var port in HookupsOn(side).FindAll(hookup => StationAt(hookup) is null).GroupBy(hookup => hookup.Port)
            )
            {
                var nozzles = new Queue<Nozzle>(port.Select(hookup => Nozzles[hookup]).OrderBy(nozzle => nozzle.At.Y));
                foreach (var hookup in port.OrderBy(hookup => hookup.Neighbour?.Centre.Y))
                {
                    Nozzles[hookup] = nozzles.Dequeue();
                }
            }
        }
    }

    private static int PitchBetween(SidePlace upper, SidePlace lower) => upper.Below + Gap + lower.Above;

    private static int HalfHeightFor(List<SidePlace> places)
    {
        var span = 0;
        for (var index = 1; index < places.Count; index++)
        {
            span += PitchBetween(places[index - 1], places[index]);
        }

        return span == 0 ? 0 : ((span + 1) / 2) + Gap;
    }

    // The valves of a line stay with the unit that it leaves, unless it comes from a flag or runs back.
    private static ValveStation? StationAt(Hookup hookup) =>
        hookup.Neighbour is null || (!hookup.IsInlet && !hookup.Line.IsReturn) ? hookup.Line.Station : null;

    private static SidePlace PlaceFor(Hookup hookup, double height)
    {
        var station = StationAt(hookup);
        return new SidePlace(height, station?.RoomAbove ?? 1, station?.Below ?? 1) { Hookup = hookup };
    }

    private List<Hookup> HookupsOn(Bearing side) => unit.Hookups.FindAll(hookup => sides[hookup] == side);

    // From the top down.
    private List<SidePlace> PlacesOn(Bearing side)
    {
        var places = HookupsOn(side).ConvertAll(hookup => PlaceFor(hookup, PreferredHeight(hookup)));
        if (unit.Shape.IsVessel())
        {
            foreach (var bubble in unit.Bubbles.FindAll(bubble => SideOf(bubble) == side))
            {
                var height = bubble.Measures.Variable switch
                {
                    Variable.Pressure => -0.5,
                    Variable.Level => 0.5,
                    _ => 0,
                };
                places.Add(new SidePlace(height, Bubble.HalfHeight, Bubble.HalfHeight) { Bubble = bubble });
            }
        }

        return [.. places.OrderBy(place => place.Height)];
    }

    // An instrument stands on the side of what it moves: on the right if that is downstream.
    private Bearing SideOf(Bubble bubble)
    {
        foreach (var (hookup, side) in sides)
        {
            if (hookup.Line.Line.Items.Any(item => bubble.Loop.MovedValves.Contains(item.Tag)))
            {
                return side == Bearing.West ? side : Bearing.East;
            }
        }

        var actsElsewhere = bubble.Loop.MovedValves.Any() || bubble.Loop.Stops.Count > 0;
        var isOnLeft = actsElsewhere
            ? bubble.Loop.Against == Word.High
            : unit.Bubbles.Count > 2 && unit.Bubbles.IndexOf(bubble) % 2 == 0;
        return isOnLeft ? Bearing.West : Bearing.East;
    }

    // From -1 at the top of the unit to 1 at its bottom.
    private double PreferredHeight(Hookup hookup)
    {
        if (unit.Shape == UnitShape.Flare)
        {
            return 1;
        }

        if (NozzleSides.OffsetOf(unit, hookup) is { } offset && unit.Shape.IsVessel() && hookup.Port.Name != "reflux")
        {
            return Math.Clamp(offset.Y / 20.0, -0.9, 0.9);
        }

        return hookup.Port.Name switch
        {
            "reflux" or "overflow" => -0.9,
            "heat-in" or "heat-out" or "coolant-in" or "coolant-out" => 0.9,
            _ when unit.Shape == UnitShape.Column && hookup.Line.IsReturn => 0.8,
            _ when unit.Shape.IsVessel() && unit.Shape != UnitShape.Column => hookup.Line.IsReturn ? -0.9 : -0.2,
            _ => 0,
        };
    }

    private void PlaceTag()
    {
        if (unit.Shape.HoldsItsTag() || unit.Shape == UnitShape.Junction)
        {
            return;
        }

        // Under it if no line is in the way, or else over its left shoulder.
        var tag = SheetLabel.OfUnit(unit.Unit);
        var corner =
            HookupsOn(Bearing.South).Count == 0
                ? new GridPoint(-tag.Box.Width / 2, Symbol.Bottom + 1)
                : new GridPoint(-Gap - tag.Box.Width, Symbol.Top - 1 - tag.Box.Height);
        Tag = tag.Moved(corner);
        Footprint.Add(Tag.Box);
    }

    private void PlaceMachinesInstrument()
    {
        if (
            unit is { Shape: UnitShape.Pump or UnitShape.Compressor, Bubbles: [var first, ..] }
            && HookupsOn(Bearing.North).Count == 0
        )
        {
            Tappings[first] = new Nozzle(new GridPoint(0, Symbol.Top), Bearing.North);
            Footprint.Add(first.BoxAt(first.CentreOff(Tappings[first])).Grown(1));
        }
    }

    // Each line or instrument takes the height that it prefers, as far as those over it and the room for those under it
    // allow.
    private void PlaceOnSide(Bearing side, List<SidePlace> places)
    {
        var reach = Math.Max(0, Symbol.Bottom - Gap);
        var heights = new int[places.Count];
        for (var index = 0; index < places.Count; index++)
        {
            var highest = index == 0 ? -reach : heights[index - 1] + PitchBetween(places[index - 1], places[index]);
            heights[index] = Math.Max(highest, (int)Math.Round(places[index].Height * reach));
        }

        for (var index = places.Count - 1; index >= 0; index--)
        {
            var lowest =
                index == places.Count - 1 ? reach : heights[index + 1] - PitchBetween(places[index], places[index + 1]);
            heights[index] = Math.Min(lowest, heights[index]);
            var nozzle = new Nozzle(new GridPoint(0, heights[index]).Step(side, Symbol.Right), side);
            if (places[index].Hookup is { } hookup)
            {
                Attach(hookup, nozzle, nozzle.At.Step(side, Lead), side);
            }
            else if (places[index].Bubble is { } bubble)
            {
                Tappings[bubble] = nozzle;
                Footprint.Add(bubble.BoxAt(bubble.CentreOff(nozzle)).Grown(1));
            }
        }
    }

    // Inlets come from the left and outlets go to the right, each beyond those that it has to pass.
    private void PlaceOnEnd(Bearing end)
    {
        List<Hookup> hookups =
        [
            .. Enumerable.Reverse(HookupsOn(end)).OrderBy(hookup => !hookup.IsInlet).ThenBy(RankFromLeft),
        ];
        var pitch = hookups.Count <= 2 && Symbol.Right >= 3 ? 4 : 2;
        var nozzles = new Dictionary<Hookup, Nozzle>();
        foreach (var (index, hookup) in hookups.Index())
        {
            var x = (pitch * index) - (pitch * (hookups.Count - 1) / 2);
            nozzles[hookup] = new Nozzle(new GridPoint(x, 0).Step(end, Symbol.Bottom), end);
        }

        var outlets = hookups.FindAll(hookup => !hookup.IsInlet);
        outlets.Reverse();
        Stack(hookups.FindAll(hookup => hookup.IsInlet), nozzles, end, Bearing.West);
        Stack(outlets, nozzles, end, Bearing.East);
    }

    // The main stream is furthest to the right, so that it crosses none of the others.
    private double RankFromLeft(Hookup hookup) =>
        NozzleSides.OffsetOf(unit, hookup)?.X ?? FlowOrder.WeightAfter(hookup.Line) / 1e6;

    private void Stack(List<Hookup> hookups, Dictionary<Hookup, Nozzle> nozzles, Bearing end, Bearing away)
    {
        var taken = Symbol.Bottom;
        var inTheWay = Footprint.FindAll(box => away == Bearing.East ? box.Right > Gap : box.Left < -Gap);
        foreach (var box in inTheWay)
        {
            taken = Math.Max(taken, end == Bearing.North ? -box.Top : box.Bottom);
        }

        foreach (var hookup in hookups)
        {
            var place = PlaceFor(hookup, 0);
            var distance = taken + Gap + (end == Bearing.North ? place.Below : place.Above);
            var turn = new GridPoint(nozzles[hookup].At.X, 0).Step(end, distance);
            Footprint.Add(GridBox.Between(nozzles[hookup].At, turn));
            Attach(hookup, nozzles[hookup], turn.Step(away, Lead), away);
            taken = distance + (end == Bearing.North ? place.Above : place.Below);
        }
    }

    private void Attach(Hookup hookup, Nozzle nozzle, GridPoint near, Bearing away)
    {
        Nozzles[hookup] = nozzle;
        Elevations[hookup] = near.Y;
        if (StationAt(hookup) is not { } station)
        {
            Footprint.Add(GridBox.Between(near.Step(away, -Lead), near.Step(away, -1)));
            return;
        }

        var placed = hookup.IsInlet
            ? station.PlacedAt(near.Step(away, station.Length), away.Opposite())
            : station.PlacedAt(near, away);
        Stations[hookup.Line] = placed;
        Footprint.Add(placed.Box with { Top = near.Y - station.RoomAbove });
    }

    /// <summary>The place of a line or an instrument on one side.</summary>
    /// <param name="Height">Where it would like to be, from -1 at the top to 1 at the bottom.</param>
    /// <param name="Above">The room that it needs over its axis.</param>
    /// <param name="Below">The room that it needs under it.</param>
    private sealed record SidePlace(double Height, int Above, int Below)
    {
        public Hookup? Hookup { get; init; }

        public Bubble? Bubble { get; init; }
    }
}
