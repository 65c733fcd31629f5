namespace Parapet.Formats.Dexpi;

/// <summary>
/// Decides which way each line flows. A file gives every pipe a start and an end, but without an arrow those may be
/// only the order in which it was drawn.
/// </summary>
internal static class FlowDirections
{
    /// <summary>Turns a new line the way that its own symbols say, or else the way that most of it is drawn.</summary>
    public static void FromSymbols(DraftLine line, PipeRun run, DraftPlant plant)
    {
        var forwards = 0;
        var arrows = 0;
        for (var index = 0; index < run.Pipes.Count; index++)
        {
            var way = run.IsDrawnForwards(index) ? 1 : -1;
            forwards += way;
            arrows += run.Pipes[index].HasArrow ? way : 0;
        }

        // From the surest evidence to the least sure. Each is positive if the flow runs from the start.
        int[] evidence =
        [
            Inflow(run.Start) - Inflow(run.End),
            arrows,
            Outflow(line.To) - Outflow(line.From),
            AsDrawnAtConnector(run),
        ];
        var sure = Array.Find(evidence, way => way != 0);
        line.HasSureDirection =
            sure != 0 || run.Items.Exists(item => item.ItemType() is ItemTypes.CheckValve or ItemTypes.ReliefValve);
        var isReversed = (sure != 0 ? sure : forwards) < 0;
        if (isReversed)
        {
            line.Reverse();
        }

        var isDrawnOneWay = Math.Abs(forwards) == run.Pipes.Count && (forwards < 0) == isReversed;
        if (!isDrawnOneWay || line.Attribute("FlowDirection")?.StartsWith("Dual", StringComparison.Ordinal) == true)
        {
            Report(line, "The drawing gives it no single direction of flow", plant);
        }
    }

    /// <summary>
    /// Turns the lines without an arrow where a tee, a machine or a side of an exchanger has no way in or out.
    /// </summary>
    public static void Balance(DraftPlant plant)
    {
        foreach (var unit in plant.Units.FindAll(unit => unit.IsTee))
        {
            TurnValvesIntoReliefLine(unit, plant);
        }

        foreach (var unit in plant.Units.FindAll(unit => !unit.IsVessel))
        {
            foreach (var end in unit.Ends)
            {
                if (end.SameFluid is { Count: > 1 } ends && ends.TrueForAll(other => other.IsInlet == end.IsInlet))
                {
                    var lacks = end.IsInlet ? "out" : "in";
                    LinesToTurn(ends).ForEach(line => Turn(line, $"As drawn, {unit.Tag} has no way {lacks}", plant));
                }
            }
        }
    }

    private static int Inflow(DrawingItem end) =>
        end switch
        {
            _ when end.IsOpenDrain() => -1,
            _ when end.IsPageConnector() && end.Is("flowin") => 1,
            _ when end.IsPageConnector() && end.Is("flowout") => -1,
            _ => 0,
        };

    // A branch of a tee that stops at a hand valve is a drain or a vent.
    private static int Outflow(DraftEnd end) =>
        end is { Unit: null, Opposite.Unit.IsTee: true } && end.At?.ItemType() == ItemTypes.Valve ? 1 : 0;

    // A page connector is an arrow, and the pipe that it is on is drawn the way that it points.
    private static int AsDrawnAtConnector(PipeRun run)
    {
        var pipe = run.Start.IsPageConnector() ? 0 : run.Pipes.Count - 1;
        if (!run.Start.IsPageConnector() && !run.End.IsPageConnector())
        {
            return 0;
        }

        return run.IsDrawnForwards(pipe) ? 1 : -1;
    }

    // Nothing is drawn off the discharge of a relief valve: a valve there drains or vents into it.
    private static void TurnValvesIntoReliefLine(DraftUnit tee, DraftPlant plant)
    {
        if (!tee.Inlets.Exists(end => end.Line.Path.Exists(item => item.ItemType() == ItemTypes.ReliefValve)))
        {
            return;
        }

        foreach (var line in tee.Outlets.ConvertAll(end => end.Line))
        {
            var hasValve = line.Path.Exists(item => item.IsValve());
            if (
                hasValve
                && line is { HasSureDirection: false, To.Unit: { IsTee: true, Inlets.Count: > 1 } }
                && tee.Outlets.Count > 1
            )
            {
                Turn(line, "As drawn, it takes from the discharge of a relief valve", plant);
            }
        }
    }

    // The shortest chain of doubtful lines that ends where one can be spared. A line with a valve is more often a
    // supply, so it is the last to be turned.
    private static List<DraftLine> LinesToTurn(List<DraftEnd> ends)
    {
        var isInlet = ends[0].IsInlet;
        var seen = new HashSet<DraftLine>();
        var chains = new Queue<List<DraftEnd>>();
        void Extend(List<DraftEnd> chain, List<DraftEnd> from)
        {
            var doubtful = from.FindAll(end =>
                end.IsInlet == isInlet && !end.Line.HasSureDirection && seen.Add(end.Line)
            );
            foreach (var end in doubtful.OrderBy(end => end.Line.Path.Exists(item => item.IsValve())))
            {
                chains.Enqueue([.. chain, end]);
            }
        }

        Extend([], ends);
        while (chains.TryDequeue(out var chain))
        {
            var far = chain[^1].Opposite;
            if (far.Unit is null || far.SameFluid.Exists(other => other != far && other.IsInlet == far.IsInlet))
            {
                return chain.ConvertAll(end => end.Line);
            }

            // The flow through a machine or a vessel is not turned round.
            Extend(chain, far.Unit.IsTee || far.Unit.IsExchanger ? far.SameFluid : []);
        }

        return [];
    }

    private static void Turn(DraftLine line, string why, DraftPlant plant)
    {
        line.Reverse();
        line.HasSureDirection = true;
        Report(line, why, plant);
    }

    private static void Report(DraftLine line, string why, DraftPlant plant) =>
        plant.Warn(
            DrawingWarning.AssumedConnection,
            line.Tag,
            $"{why}. It is taken to run from {line.From.Unit?.Tag ?? "outside"} to {line.To.Unit?.Tag ?? "outside"}."
        );
}
