using Parapet.Formats.Drafts;

namespace Parapet.Formats.Dexpi;

/// <summary>
/// Decides which hand valves are normally closed, where the drawing does not say, and looks for spare machines.
/// </summary>
internal sealed class NormalStates(DraftPlant plant)
{
    private readonly bool marksItsBoundary = plant.Drawing.Items.Any(item => item.IsPageConnector());

    public void Assume()
    {
        var reliefHeaders = ReliefHeaders();
        foreach (var line in plant.Lines)
        {
            var isUndecided = line.Items.TrueForAll(item => item.Closed is null && !item.IsAutomatic);
            if (
                isUndecided
                && line.Items.FindLast(item => item.Type == ItemTypes.Valve) is { } valve
                && WhyClosed(line, valve, reliefHeaders) is { } why
            )
            {
                valve.Closed = true;
                plant.Warn(
                    DrawingWarning.AssumedPosition,
                    valve.Tag,
                    $"It is taken as normally closed, because {why}."
                );
            }
        }

        if (plant.Items.Any(item => item is { Type: ItemTypes.Valve, Closed: null }))
        {
            plant.Drawing.Notes.Assume(
                "A hand valve is normally open unless the drawing or a comment here says otherwise. "
                    + "For one that is really closed, the causes from opening it are missing."
            );
        }

        WarnOfSpares();
    }

    private static bool IsOpen(DraftLine line) =>
        line.Items.TrueForAll(item => item.Closed != true && item.Type != ItemTypes.ReliefValve);

    // Whether the flow has somewhere else to go from where the line starts.
    private static bool IsBranch(DraftLine line) =>
        line.From.Unit is { } unit
        && (unit.IsVessel || unit.IsTee)
        && unit.Outlets.Exists(other => other.Line != line && IsOpen(other.Line));

    private static DraftItem? AutomaticValveBeside(DraftLine line)
    {
        List<DraftItem> beside = [.. line.Bypassed];
        if (line is { From.Unit: { IsTee: true } from, To.Unit.IsTee: true })
        {
            foreach (var other in from.Outlets.FindAll(end => end.Opposite.Unit == line.To.Unit))
            {
                beside.AddRange(other.Line.Items);
            }
        }

        return beside.Find(item => item.IsAutomatic);
    }

    private string? WhyClosed(DraftLine line, DraftItem valve, HashSet<DraftUnit> reliefHeaders)
    {
        if (AutomaticValveBeside(line) is { } bypassed)
        {
            return line.Host is null ? $"it bypasses {bypassed.Tag}" : "it bypasses an automatic valve";
        }

        if (!IsBranch(line))
        {
            return null;
        }

        var end = line.To.At;
        var isUnmarkedStub = end?.Kind == PipeGraph.OpenEnd && marksItsBoundary && line.Items.Count == 1;
        return line switch
        {
            { To.Unit: null } when end == valve.Source || isUnmarkedStub => "no pipe leads on from it",
            { To.Unit: null } when end?.IsOpenDrain() == true => "it leads to a drain",
            { Service: { } name } when ForeignNames.Fold(name).Mentions("drain slop sewer sample") =>
                "it leads to a drain",
            { From.Unit.IsTee: true, To.Unit: { } next } when reliefHeaders.Contains(next) =>
                "it leads into the discharge of a relief valve",
            _ => null,
        };
    }

    // The tees after a relief valve from which only pipe leads out of the plant.
    private HashSet<DraftUnit> ReliefHeaders()
    {
        var headers = new HashSet<DraftUnit>();
        foreach (var relief in plant.Lines.FindAll(line => line.Has(ItemTypes.ReliefValve)))
        {
            var tees = new HashSet<DraftUnit>();
            var next = relief.To.Unit;
            while (next is { IsTee: true, Outlets: [var outlet] } && tees.Add(next))
            {
                next = outlet.Opposite.Unit;
            }

            headers.UnionWith(next is null ? tees : []);
        }

        return headers;
    }

    // Machines that draw from one manifold and feed another.
    private void WarnOfSpares()
    {
        var machines = plant.Units.FindAll(unit =>
            unit is { Type: UnitTypes.Pump or UnitTypes.Compressor, Inlets.Count: 1, Outlets.Count: 1 }
        );
        var running = machines.FindAll(unit => IsOpen(unit.Inlets[0].Line) && IsOpen(unit.Outlets[0].Line));
        foreach (
            var parallel in running.GroupBy(unit => new ParallelService(
                unit.Inlets[0].Line.Manifold,
                unit.Outlets[0].Line.Manifold
            ))
        )
        {
            List<DraftUnit> members = [.. parallel];
            foreach (var machine in members.Count > 1 ? members : [])
            {
                plant.Drawing.Omissions.Add(Omission.Spare, machine.Tag);
                plant.Warn(
                    DrawingWarning.AssumedPosition,
                    machine.Tag,
                    "It is taken to run beside the machines that share its suction and discharge. That is optimistic "
                        + "if one is a spare: then close its discharge valve."
                );
            }
        }
    }

    private sealed record ParallelService(Manifold Suction, Manifold Discharge);
}
