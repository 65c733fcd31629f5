using Parapet.Core.Plants.Model;

namespace Parapet.Reports.Flowsheets;

/// <summary>A thin line from an instrument: to what it measures, or as a signal to what it moves.</summary>
internal sealed record InstrumentLine(Bubble Bubble, List<GridPoint> Corners, bool IsSignal);

/// <summary>A plant laid out as a process flow diagram.</summary>
internal sealed class FlowDiagram
{
    // Positions that lie further apart than this many steps are scaled down, so that the sheet can still be routed.
    private const double WidestSpread = 2000;
    private const int PartGap = 8;
    private const int NarrowestShelf = 110;

    private readonly Dictionary<string, SheetUnit> unitsByTag = [];

    public FlowDiagram(Plant plant)
    {
        var sideSystems = new SideSystems(plant.Flowsheet);
        AddUnits(plant.Flowsheet.Units);
        foreach (var line in plant.Flowsheet.Lines)
        {
            AddLine(line, sideSystems);
        }

        AddInstruments(plant.Loops);
        PlaceParts();
        Units.ForEach(unit => unit.Layout.UntangleSides());
        var pipes = new PipeLayout(this);
        var instruments = new InstrumentLayout(this);
        pipes.PlaceWhatStaysWithUnits();
        instruments.PlaceBubblesAtTappings();
        pipes.RouteLines();
        instruments.PlaceOtherBubbles();
        pipes.PlaceTags();
        instruments.RouteSignals();
    }

    public SheetSpace Space { get; } = new();

    public List<SheetUnit> Units { get; } = [];

    public List<SheetLine> Lines { get; } = [];

    public List<Bubble> Bubbles { get; } = [];

    public List<InstrumentLine> InstrumentLines { get; } = [];

    public List<SheetLabel> Labels { get; } = [];

    public SheetUnit? Unit(string tag) => unitsByTag.GetValueOrDefault(tag);

    /// <summary>Puts a label at the first of the corners where it has room.</summary>
    public void AddLabel(SheetLabel label, IEnumerable<GridPoint> corners)
    {
        Labels.Add(label.Moved(corners.First(corner => Space.IsEmpty(label.Box.Moved(corner)))));
        Space.Take(Labels[^1].Box);
    }

    private static List<SheetUnit> ConnectedTo(SheetUnit first)
    {
        List<SheetUnit> part = [first];
        HashSet<SheetUnit> seen = [first];
        for (var index = 0; index < part.Count; index++)
        {
            foreach (var hookup in part[index].Hookups)
            {
                if (hookup.Neighbour is { } other && seen.Add(other))
                {
                    part.Add(other);
                }
            }
        }

        return part;
    }

    private void AddUnits(IReadOnlyList<ProcessUnit> units)
    {
        var furthest = 0.0;
        foreach (var unit in units)
        {
            furthest = Math.Max(furthest, Math.Max(Math.Abs(unit.Position?.X ?? 0), Math.Abs(unit.Position?.Y ?? 0)));
        }

        var pitch = Math.Max(GridPoint.Pitch, furthest / WidestSpread);
        foreach (var unit in units)
        {
            GridPoint? at = unit.Position is { } position
                ? new GridPoint((int)Math.Round(position.X / pitch), (int)Math.Round(position.Y / pitch))
                : null;
            Units.Add(unitsByTag[unit.Tag] = new SheetUnit(unit) { Fixed = at });
        }
    }

    private void AddLine(ProcessLine line, SideSystems sideSystems)
    {
        var from = line.From is null ? null : unitsByTag[line.From.Unit.Tag];
        var to = line.To is null ? null : unitsByTag[line.To.Unit.Tag];
        var service = sideSystems.ServiceOf(line);
        if (from is null || to is null)
        {
            Add(new SheetLine(line, service, from, to) { Flag = FlagOf(line.Tag) });
        }
        else if (sideSystems.IsAside(from.Unit) == sideSystems.IsAside(to.Unit))
        {
            Add(new SheetLine(line, service, from, to));
        }
        else
        {
            var leavesMainSheet = sideSystems.IsAside(to.Unit);
            Add(
                new SheetLine(line, service, from, null)
                {
                    Flag = FlagOf($"{line.Tag} to {to.Unit.Tag}"),
                    ShowsItems = leavesMainSheet,
                }
            );
            Add(
                new SheetLine(line, service, null, to)
                {
                    Flag = FlagOf($"{line.Tag} from {from.Unit.Tag}"),
                    ShowsItems = !leavesMainSheet,
                }
            );
        }

        static string FlagOf(string text) => SheetLabel.Shown(text, SheetLabel.SmallText);
    }

    private void Add(SheetLine line)
    {
        Lines.Add(line);
        line.From?.Outlets.Add(line);
        line.To?.Inlets.Add(line);
    }

    // A relief valve is its own symbol. Every other loop has a bubble.
    private void AddInstruments(IReadOnlyList<Loop> loops)
    {
        var movedValves = new HashSet<string>();
        foreach (var loop in loops.Where(loop => loop.Kind != LoopKind.Relief || !loop.MovedValves.Any()))
        {
            Bubbles.Add(new Bubble(loop));
            Unit(Bubbles[^1].Measures.Tag)?.Bubbles.Add(Bubbles[^1]);
            movedValves.UnionWith(loop.MovedValves);
        }

        var bubblesByPlace = Bubbles.ToLookup(bubble => bubble.Measures.Tag);
        foreach (var line in Lines)
        {
            line.Station = ValveStation.Of(
                line,
                line.ShowsItems ? [.. bubblesByPlace[line.Line.Tag]] : [],
                movedValves
            );
        }
    }

    // The parts that no pipe joins stand on shelves under the largest, the utilities and the flare last.
    private void PlaceParts()
    {
        var parts = FindParts();
        var fixedUnits = new List<SheetUnit>();
        foreach (var part in parts.FindAll(part => part.Exists(unit => unit.Fixed is not null)))
        {
            fixedUnits.AddRange(part);
            parts.Remove(part);
        }

        parts =
        [
            .. parts
                .OrderBy(part => part[0].Hookups.Min(hookup => (LineService?)hookup.Line.Service))
                .ThenByDescending(part => part.Count),
        ];
        if (fixedUnits.Count > 0)
        {
            parts.Insert(0, fixedUnits);
        }

        GridBox? all = null;
        var next = default(GridPoint);
        foreach (var part in parts)
        {
            var box = UnitPlacement.Place(part);
            if (
                all is { } others
                && (part == parts[1] || next.X + box.Width > others.Left + Math.Max(others.Width, NarrowestShelf))
            )
            {
                next = new GridPoint(others.Left, others.Bottom + PartGap);
            }

            var shift = part == fixedUnits ? default : next - new GridPoint(box.Left, box.Top);
            part.ForEach(unit => unit.Centre += shift);
            box = box.Moved(shift);
            all = all?.Joined(box) ?? box;
            next = new GridPoint(box.Right + PartGap, box.Top);
        }
    }

    // Each part is in the order of flow.
    private List<List<SheetUnit>> FindParts()
    {
        var parts = new List<List<SheetUnit>>();
        var partOf = new Dictionary<SheetUnit, List<SheetUnit>>();
        foreach (var unit in FlowOrder.Of(Units))
        {
            if (!partOf.ContainsKey(unit))
            {
                parts.Add([]);
                ConnectedTo(unit).ForEach(member => partOf[member] = parts[^1]);
            }

            partOf[unit].Add(unit);
        }

        return parts;
    }
}
