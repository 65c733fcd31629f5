namespace Parapet.Formats.Dexpi;

/// <summary>A unit or a line of the draft, and for a line, how far along it.</summary>
internal sealed record Location(string Tag, DraftLine? Line = null, int Index = 0);

/// <summary>Finds the unit or line whose variable an instrument or a relief valve sees.</summary>
/// <param name="tracer">Knows where each item ended up.</param>
/// <param name="roots">For an item of a branch that was left out, the item that the branch left the process at.</param>
internal sealed class Locator(LineTracer tracer, IReadOnlyDictionary<DrawingItem, DrawingItem> roots)
{
    /// <summary>Null if the item is in neither, or if that place has no such variable.</summary>
    public Location? Of(DrawingItem item, string variable)
    {
        var seen = new HashSet<DrawingItem>();
        item = PipeGraph.VertexOf(item);
        while (seen.Add(item) && roots.TryGetValue(item, out var root))
        {
            item = root;
        }

        var spots = item
            .Children.Prepend(item)
            .Select(tracer.SpotOf)
            .OfType<(DraftLine Line, int Index)>()
            .DistinctBy(spot => spot.Line);
        return (tracer.UnitAt(item), variable) switch
        {
            ({ Type: UnitTypes.Tee, Inlets: [var inlet] }, not "flow") => Along(
                inlet.Line,
                inlet.Line.Path.Count,
                variable
            ),
            ({ IsVessel: true } vessel, not "flow") => new(vessel.Tag),
            ({ } unit, "pressure" or "temperature") => new(unit.Tag),
            (null, _) when spots.ToList() is [var spot] => Along(spot.Line, spot.Index, variable),
            _ => null,
        };
    }

    /// <summary>
    /// What a valve in a line relieves: the unit behind it if nothing can shut them apart, or else the line up to it.
    /// </summary>
    public static Location? Relieved(DraftLine line) =>
        line.From.Unit switch
        {
            { Type: UnitTypes.Tee, Inlets: [var inlet] } => OpenTo(inlet.Line, inlet.Line.Path.Count)
                is { Type: not UnitTypes.Exchanger } unit
                ? new(unit.Tag)
                : new(inlet.Line.Tag),
            { } unit => new(unit.Tag),
            null => null,
        };

    private static Location? Along(DraftLine line, int index, string variable) =>
        variable switch
        {
            "level" or "pressure" when OpenTo(line, index) is { IsVessel: true } vessel => new(vessel.Tag),
            "level" => null,
            _ => new(line.Tag, line, index),
        };

    // The first unit upstream, if only pipe and tees lie between.
    private static DraftUnit? OpenTo(DraftLine line, int index)
    {
        var seen = new HashSet<DraftLine>();
        while (seen.Add(line) && !line.Items.Exists(item => item.Index < index && item.Type != ItemTypes.Fitting))
        {
            if (line.From.Unit is not { Type: UnitTypes.Tee, Inlets: [var inlet] })
            {
                return line.From.Unit is { Type: UnitTypes.Tee } ? null : line.From.Unit;
            }

            (line, index) = (inlet.Line, inlet.Line.Path.Count);
        }

        return null;
    }
}
