namespace Parapet.Formats.Dexpi;

/// <summary>
/// Recognises condensers, reboilers and reflux, by their classes or by where their streams come from.
/// </summary>
internal static class ColumnCircuits
{
    /// <summary>The lines must be on their ports already.</summary>
    public static void Recognise(DraftPlant plant)
    {
        foreach (var exchanger in plant.Units.FindAll(unit => unit.IsExchanger))
        {
            if (exchanger.Source?.Is("reboiler") == true)
            {
                exchanger.Type = UnitTypes.Reboiler;
            }
            else if (exchanger.Source?.Is("condenser kondensator") == true)
            {
                MakeCondenser(exchanger, plant);
            }
        }

        foreach (var column in plant.Units.FindAll(unit => unit.Type == UnitTypes.Column))
        {
            column.Outlets.FindAll(end => end.Port == "tops").ForEach(end => CondenseWhatLeaves(end, plant));
            RecogniseReturns(column, plant);
        }
    }

    // The first exchangers that cool the vapour from this outlet.
    private static void CondenseWhatLeaves(DraftEnd outlet, DraftPlant plant)
    {
        foreach (var line in outlet.Line.Manifold.Lines)
        {
            if (line.To is { Port: "hot-in", Unit: { Type: UnitTypes.Exchanger } exchanger })
            {
                plant.Warn(
                    DrawingWarning.AssumedType,
                    exchanger.Tag,
                    "It cools the vapour from a column, so it is drafted as a condenser."
                );
                MakeCondenser(exchanger, plant);
            }
        }
    }

    // Of two outlets, the upper takes the gas that does not condense. A single one takes both phases.
    private static void MakeCondenser(DraftUnit exchanger, DraftPlant plant)
    {
        exchanger.Type = UnitTypes.Condenser;
        var outlets = exchanger.Outlets.FindAll(end => end.Port == "hot-out");
        if (outlets is not [var one, var other] || !(one.Point?.Y - other.Point?.Y is double rise and not 0))
        {
            outlets.ForEach(end => end.Line.Phase ??= "both");
            return;
        }

        var vent = rise > 0 ? one : other;
        vent.Port = "vent";
        plant.Warn(
            DrawingWarning.AssumedConnection,
            exchanger.Tag,
            $"The upper of its two outlets, {vent.Line.Tag}, is taken as its vent."
        );
        CondenseWhatLeaves(vent, plant);
    }

    private static void RecogniseReturns(DraftUnit column, DraftPlant plant)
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
            else if (bottoms.Contains(inlet.Line) && inlet.Opposite is { Port: "cold-out", Unit: { } heater })
            {
                inlet.Line.Phase = "both";
                if (heater.Type != UnitTypes.Reboiler)
                {
                    heater.Type = UnitTypes.Reboiler;
                    plant.Warn(
                        DrawingWarning.AssumedType,
                        heater.Tag,
                        "It heats the base of a column, so it is drafted as a reboiler."
                    );
                }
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
