namespace Parapet.Formats.Dexpi;

/// <summary>Recognises the reflux and the reboiler of a column by where their streams come from.</summary>
internal static class ColumnCircuits
{
    public static void Recognise(DraftUnit column)
    {
        var overhead = Downstream(column, "tops");
        var bottoms = Downstream(column, "bottoms");
        foreach (var inlet in column.Inlets)
        {
            if (overhead.Contains(inlet.Line))
            {
                inlet.Port = "reflux";
                inlet.Line.Phase = "liquid";
            }
            else if (bottoms.Contains(inlet.Line) && inlet.Opposite is { Unit.IsExchanger: true, IsHot: false })
            {
                inlet.Line.Phase = "both";
            }
        }
    }

    // The lines that the stream from a port reaches before it enters a column.
    private static HashSet<DraftLine> Downstream(DraftUnit column, string port)
    {
        var open = new Stack<DraftEnd>(column.Outlets.FindAll(end => end.Port == port));
        var reached = new HashSet<DraftLine>();
        while (open.TryPop(out var start))
        {
            if (reached.Add(start.Line) && start.Opposite is { Unit.Type: not UnitTypes.Column } end)
            {
                end.SameFluid.FindAll(next => !next.IsInlet).ForEach(open.Push);
            }
        }

        return reached;
    }
}
