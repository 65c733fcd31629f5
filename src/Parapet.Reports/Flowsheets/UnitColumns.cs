namespace Parapet.Reports.Flowsheets;

/// <summary>How far to the right each unit stands: beyond all that feed it, with room for the lines between.</summary>
internal sealed class UnitColumns
{
    private const int Clearance = 3;

    private readonly Dictionary<SheetUnit, int> columns = [];
    private readonly HashSet<SheetUnit> sideFeeds = [];

    /// <param name="units">A connected part of the plant, in the order of flow.</param>
    public UnitColumns(IReadOnlyList<SheetUnit> units)
    {
        foreach (var unit in units)
        {
            var feeds = unit.Inlets.FindAll(line => line.IsForward);
            columns[unit] = feeds.Count == 0 ? 0 : feeds.Max(line => columns[line.From!] + SpanOf(line));
            var feedsOneUnit = unit.Outlets.FindAll(line => line.IsForward).Count == 1;
            if (feedsOneUnit && feeds.TrueForAll(line => sideFeeds.Contains(line.From!)))
            {
                sideFeeds.Add(unit);
            }
        }

        // A side feed moves up to the unit that it feeds.
        foreach (var unit in units.Reverse().Where(IsSideFeed))
        {
            var line = unit.Outlets.Find(line => line.IsForward)!;
            columns[unit] = columns[line.To!] - SpanOf(line);
        }
    }

    public int Of(SheetUnit unit) => columns[unit];

    /// <summary>Whether it and all before it lead only to one other unit, as a pump of cooling water does.</summary>
    public bool IsSideFeed(SheetUnit unit) => sideFeeds.Contains(unit);

    // From the middle of one unit to that of the next, with room for the tag of the line between them.
    private static int SpanOf(SheetLine line)
    {
        var tagRoom = SheetLabel.Small(line.Line.Tag, "").Box.Width - 1;
        return line.From!.Layout.Bounds.Right + Math.Max(Clearance, tagRoom) - line.To!.Layout.Bounds.Left;
    }
}
