namespace Parapet.Reports.Flowsheets;

/// <summary>
/// Gives each unit of a connected part of the plant its place. The main stream is one row. Each branch is laid out in
/// the same way, and then moves up or down as a whole to the nearest height at which it has room.
/// </summary>
internal sealed class UnitPlacement
{
    // A branch takes the side that its nozzle points to, unless that is this many times further.
    private const int SideBias = 6;

    private readonly UnitColumns columns;
    private readonly HashSet<SheetUnit> claimed = [];

    private UnitPlacement(IReadOnlyList<SheetUnit> units) => columns = new UnitColumns(units);

    /// <summary>
    /// Sets the centres of the units, which are in the order of flow, and returns the box around them.
    /// </summary>
    public static GridBox Place(IReadOnlyList<SheetUnit> units)
    {
        var placement = new UnitPlacement(units);
        var all = placement.PlaceFixedUnits(units);
        if (all.Units.Count == 0)
        {
            all = placement.LayRow(units.MaxBy(WeightAsStart)!, joint: null);
        }

        placement.AddBranches(all);

        // What is left can be reached only against the flow.
        for (var index = 0; index < all.Units.Count; index++)
        {
            placement.AddBranches(all, all.Units[index], _ => true);
        }

        return all.Boxes.Aggregate((bounds, box) => bounds.Joined(box));
    }

    private static double WeightAsStart(SheetUnit unit) =>
        unit.Outlets.Exists(line => line.Service == LineService.Process) ? unit.Downstream : unit.Downstream / 1000;

    private static int ElevationOf(Hookup end) => end.Unit.Centre.Y + end.Unit.Layout.Elevations[end];

    private static int NearestFreeDrop(UnitGroup branch, UnitGroup others, bool prefersBelow)
    {
        // Each pair of boxes that stand over one another rules out a range of drops.
        var ruledOut = new HashSet<int>();
        foreach (var box in branch.Boxes.ConvertAll(box => box.Grown(2)))
        {
            foreach (var other in others.Boxes.FindAll(other => other.Left < box.Right && box.Left < other.Right))
            {
                for (var drop = other.Top - box.Bottom; drop <= other.Bottom - box.Top; drop++)
                {
                    ruledOut.Add(drop);
                }
            }
        }

        int FirstFree(int step)
        {
            var drop = 0;
            while (ruledOut.Contains(drop))
            {
                drop += step;
            }

            return drop;
        }

        var preferred = FirstFree(prefersBelow ? 1 : -1);
        var opposite = FirstFree(prefersBelow ? -1 : 1);
        return Math.Abs(preferred) <= SideBias * (Math.Abs(opposite) + 10) ? preferred : opposite;
    }

    // Of two units that the study puts too close for their lines to pass, the later gives way.
    private UnitGroup PlaceFixedUnits(IReadOnlyList<SheetUnit> units)
    {
        var group = new UnitGroup();
        var symbols = new SheetSpace();
        foreach (var unit in units.OrderBy(unit => unit.Shape == UnitShape.Junction))
        {
            if (unit.Fixed is { } wanted)
            {
                var room = unit.Layout.Symbol.Grown(Math.Clamp(unit.Hookups.Count - 2, 2, 8));
                unit.Centre = wanted.Outwards().First(centre => symbols.IsEmpty(room.Moved(centre)));
                symbols.Take(room.Moved(unit.Centre));
                claimed.Add(unit);
                group.Add(unit);
            }
        }

        return group;
    }

    // Branches far downstream come first, so that the earlier and longer ones pass outside them.
    private void AddBranches(UnitGroup row)
    {
        for (var index = row.Units.Count - 1; index >= 0; index--)
        {
            AddBranches(row, row.Units[index], joint =>
                joint.IsInlet
                    ? columns.IsSideFeed(joint.Neighbour!)
                    : joint.Line.IsForward && joint.FarEnd.IsInMainPassage
            );
        }
    }

    private void AddBranches(UnitGroup group, SheetUnit unit, Predicate<Hookup> isWanted)
    {
        while (OpenJoints(unit).Find(isWanted) is { Neighbour: { } first } joint)
        {
            var branch = LayRow(first, joint);
            AddBranches(branch);
            var prefersBelow = unit.Layout.Nozzles[joint].Out != Bearing.North;
            group.Add(branch, NearestFreeDrop(branch, group, prefersBelow));
        }
    }

    // The lines to units that have no place yet, the most important first.
    private List<Hookup> OpenJoints(SheetUnit unit)
    {
        var open = unit.Hookups.FindAll(joint => joint.Neighbour is { } other && !claimed.Contains(other));
        return open.Count < 2 ? open : [.. open.OrderByDescending(joint => FlowOrder.WeightAfter(joint.Line))];
    }

    // Follows a stream from the first unit for as long as it meets units without a place.
    private UnitGroup LayRow(SheetUnit first, Hookup? joint)
    {
        var row = new UnitGroup();
        var shift = joint is null ? 0 : joint.Unit.Centre.X - columns.Of(joint.Unit);
        var step = new RowStep(first, joint, joint?.FarEnd);
        int? vesselHeight = null;
        while (step is not null)
        {
            var unit = step.Unit;
            var y = step is { Exit: { } exit, Entry: { } entry }
                ? ElevationOf(exit) - unit.Layout.Elevations[entry]
                : 0;

            // Vessels along one stream stand at one height, or a train would run down the sheet as a staircase.
            if (unit.Shape.IsVessel())
            {
                vesselHeight ??= y;
                y = vesselHeight.Value;
            }

            unit.Centre = new GridPoint(columns.Of(unit) + shift, y);
            claimed.Add(unit);
            if (row.Units.Count > 0 && step.Exit is { } pipe)
            {
                var level = ElevationOf(pipe);
                row.Boxes.Add(GridBox.Between(new(pipe.Unit.Centre.X, level - 1), new(unit.Centre.X, level)));
            }

            row.Add(unit);
            step = NextInRow(unit, step.Entry);
        }

        return row;
    }

    // A row keeps its direction, and does not run on from the process into a utility or the flare. It passes by an
    // exchanger that stands in the row of its other stream.
    private RowStep? NextInRow(SheetUnit unit, Hookup? entry)
    {
        var runsUpstream = entry?.IsInlet == false;
        foreach (var exit in OpenJoints(unit))
        {
            var keepsService = entry is null || exit.Line.Service == entry.Line.Service;
            if (exit.IsInlet != runsUpstream || !exit.Line.IsForward || !exit.IsInMainPassage || !keepsService)
            {
                continue;
            }

            var next = exit.FarEnd;
            while (next is { IsInMainPassage: false })
            {
                next = next.Onward is { Line.IsForward: true } onward ? onward.FarEnd : null;
            }

            if (next is not null && !claimed.Contains(next.Unit))
            {
                return new RowStep(next.Unit, exit, next);
            }
        }

        return null;
    }

    /// <summary>A unit of a row, with the ends of the stream that leads to it from the unit before.</summary>
    private sealed record RowStep(SheetUnit Unit, Hookup? Exit, Hookup? Entry);

    /// <summary>Units that move together, and the room that they and the pipes between them need.</summary>
    private sealed class UnitGroup
    {
        public List<SheetUnit> Units { get; } = [];

        public List<GridBox> Boxes { get; } = [];

        public void Add(SheetUnit unit)
        {
            Units.Add(unit);
            Boxes.AddRange(unit.Layout.Footprint.ConvertAll(box => box.Moved(unit.Centre)));
        }

        public void Add(UnitGroup branch, int drop)
        {
            var shift = new GridPoint(0, drop);
            branch.Units.ForEach(unit => unit.Centre += shift);
            Units.AddRange(branch.Units);
            Boxes.AddRange(branch.Boxes.ConvertAll(box => box.Moved(shift)));
        }
    }
}
