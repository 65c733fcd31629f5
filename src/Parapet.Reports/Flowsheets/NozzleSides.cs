using Parapet.Core.Plants.Model;

namespace Parapet.Reports.Flowsheets;

/// <summary>
/// Chooses the side of a unit that each line connects to. The main stream runs from left to right, gas leaves at the
/// top and liquid at the bottom. Between units whose places are fixed, a line takes the side that faces its other end.
/// </summary>
internal static class NozzleSides
{
    private const int MostLinesAtJunction = 4;

    /// <summary>It may also turn the unit, or give it a symbol that takes more lines.</summary>
    public static Dictionary<Hookup, Bearing> Choose(SheetUnit unit)
    {
        var hookups = unit.Hookups;
        if (unit.Shape == UnitShape.Junction && hookups.Count <= MostLinesAtJunction)
        {
            return AtJunction(unit, hookups);
        }

        var main = unit.MainPassage;
        unit.Facing = unit.Shape.IsVessel()
            ? Bearing.East
            : FacingOf(unit, hookups.FindAll(hookup => hookup.Passage == main));
        var sides = new Dictionary<Hookup, Bearing>();
        foreach (var hookup in hookups)
        {
            var side = unit.Shape.IsVessel() ? AtVessel(unit, hookup) : AtOtherUnit(unit, hookup, main);
            sides[hookup] = side switch
            {
                Bearing.East => unit.Facing,
                Bearing.West => unit.Facing.Opposite(),
                _ => side,
            };
        }

        if (unit.Shape == UnitShape.Junction)
        {
            unit.Shape = UnitShape.Header;
        }
        else if (
            !unit.Shape.HoldsItsTag()
            && unit.Shape != UnitShape.Flare
            && new HashSet<Bearing>(sides.Values).Count < sides.Count
        )
        {
            unit.Shape = UnitShape.Box;
        }

        return sides;
    }

    /// <summary>Where the other end of a line lies from the unit; null unless both are fixed.</summary>
    public static GridPoint? OffsetOf(SheetUnit unit, Hookup hookup) => hookup.Neighbour?.Fixed - unit.Fixed;

    // From the units that feed it towards those that it feeds.
    private static Bearing FacingOf(SheetUnit unit, List<Hookup> hookups)
    {
        var flow = default(GridPoint);
        foreach (var hookup in hookups)
        {
            var offset = OffsetOf(unit, hookup) ?? default;
            var step = offset == default ? default : default(GridPoint).Step(default(GridPoint).BearingTo(offset), 2);
            step += new GridPoint(Math.Sign(offset.X), 0);
            flow = hookup.IsInlet ? flow - step : flow + step;
        }

        var canStandUp = unit.Shape is UnitShape.Pump or UnitShape.Compressor && hookups.Count == unit.Hookups.Count;
        return default(GridPoint).BearingTo(canStandUp ? flow : flow with { Y = 0 });
    }

    private static Bearing AtVessel(SheetUnit unit, Hookup hookup)
    {
        if (!hookup.IsInlet && hookup.Passage is null && hookup.Port.Name != "overflow")
        {
            return hookup.Port.Phases is [Phase.Gas] ? Bearing.North : Bearing.South;
        }

        if (OffsetOf(unit, hookup) is { X: not 0 } offset)
        {
            return offset.X > 0 ? Bearing.East : Bearing.West;
        }

        return hookup.IsInlet && !hookup.Line.IsReturn ? Bearing.West : Bearing.East;
    }

    private static Bearing AtOtherUnit(SheetUnit unit, Hookup hookup, Passage? main)
    {
        var own = hookup.Passage;
        if (own is not null && own != main)
        {
            return hookup.IsInlet == FlowsDownwards(unit, own) ? Bearing.North : Bearing.South;
        }

        if (hookup.IsInlet)
        {
            return own is null && main is not null ? Bearing.South : Bearing.West;
        }

        return own is null && hookup.Port.Phases is [Phase.Gas] ? Bearing.North : Bearing.East;
    }

    // The hot stream runs down through an exchanger, and the cold one up.
    private static bool FlowsDownwards(SheetUnit unit, Passage passage)
    {
        var downwards = 0;
        foreach (var hookup in unit.Hookups.FindAll(hookup => hookup.Passage == passage))
        {
            var below = Math.Sign(OffsetOf(unit, hookup)?.Y ?? 0);
            downwards += hookup.IsInlet ? -below : below;
        }

        var isHot = passage.Inlet.StartsWith("hot", StringComparison.Ordinal);
        return downwards != 0 ? downwards > 0 : isHot;
    }

    // Each line has one of the four sides to itself. Those that have most to lose choose first.
    private static Dictionary<Hookup, Bearing> AtJunction(SheetUnit unit, List<Hookup> hookups)
    {
        var sides = new Dictionary<Hookup, Bearing>();
        List<Bearing> free = [.. Bearings.All];
        foreach (var hookup in hookups.OrderByDescending(hookup => ClaimOf(unit, hookup)))
        {
            sides[hookup] = OffsetOf(unit, hookup) is { } offset
                ? free.MaxBy(offset.Along)
                : Array.Find(PreferredSides(hookup), free.Contains);
            free.Remove(sides[hookup]);
        }

        return sides;
    }

    private static double ClaimOf(SheetUnit unit, Hookup hookup)
    {
        if (OffsetOf(unit, hookup) is { } offset)
        {
            // The straighter the way to the other end, the stronger the claim.
            var straightness = Math.Max(Math.Abs(offset.X), Math.Abs(offset.Y)) / (1.0 + offset.DistanceTo(default));
            return 1e6 * (1 + straightness);
        }

        if (!hookup.IsInlet)
        {
            return FlowOrder.WeightAfter(hookup.Line);
        }

        var line = hookup.Line;
        return line.IsReturn || !line.Line.IsOpen ? 0 : 1 + (line.From?.Downstream ?? 0);
    }

    private static Bearing[] PreferredSides(Hookup hookup)
    {
        var along = hookup.IsInlet ? Bearing.West : Bearing.East;
        if (hookup.Line.IsReturn || hookup.Line.Service == LineService.Relief)
        {
            return [Bearing.North, Bearing.South, along, along.Opposite()];
        }

        return [along, Bearing.South, Bearing.North, along.Opposite()];
    }
}
