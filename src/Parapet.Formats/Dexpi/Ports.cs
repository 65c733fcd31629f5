using Parapet.Core.Findings;

namespace Parapet.Formats.Dexpi;

/// <summary>Puts each line on a port of its unit, and adds what the unit's model needs but the drawing lacks.</summary>
internal sealed class Ports(DraftPlant plant)
{
    public void Assign()
    {
        foreach (var line in plant.Lines.FindAll(line => line is { From.Unit: null, To.Unit: null, Host: null }))
        {
            var tee = plant.AddUnit(plant.Tags.MakeUp($"{line.Tag}-end"), UnitTypes.Tee);
            line.To.Join(tee);
            plant.Drawing.Omissions.Add(Omission.Connection, line.Tag);
            plant.Warn(
                DrawingWarning.AssumedConnection,
                line.Tag,
                $"It reaches no equipment. A line needs a unit, so it ends at {tee.Tag}."
            );
        }

        List<DraftUnit> drawn = [.. plant.Units];
        drawn.ForEach(NamePorts);
        ColumnCircuits.Recognise(plant);
        drawn.ForEach(Complete);
    }

    // The ports that must have a line.
    private static NeededPort[] NeededBy(DraftUnit unit) =>
        unit.Type switch
        {
            _ when unit.IsExchanger =>
            [
                new("hot-in", true),
                new("cold-in", true),
                new("hot-out", false),
                new("cold-out", false),
            ],
            UnitTypes.Separator or UnitTypes.Column =>
            [
                Many("feed", true),
                Many("tops", false),
                Many("bottoms", false),
            ],
            _ when unit.IsVessel => [Many("feed", true), Many("bottoms", false)],
            UnitTypes.FiredHeater => [new("inlet", true), new("fuel", true), new("outlet", false)],
            UnitTypes.Mixer => [Many("inlet", true), new("outlet", false)],
            UnitTypes.Tee => [Many("inlet", true), Many("outlet", false)],
            _ => [new("inlet", true), new("outlet", false)],
        };

    private static NeededPort Many(string name, bool isInlet) => new(name, isInlet, TakesMany: true);

    private void NamePorts(DraftUnit unit)
    {
        if (unit.IsVessel)
        {
            new VesselPorts(unit, plant).Assign();
            return;
        }

        foreach (var end in unit.Ends)
        {
            var way = end.IsInlet ? "in" : "out";
            var side = end.IsHot ? "hot" : "cold";
            end.Port = unit.IsExchanger ? $"{side}-{way}" : $"{way}let";
        }
    }

    private void Complete(DraftUnit unit)
    {
        var missing = new List<string>();
        foreach (var port in NeededBy(unit))
        {
            var ends = unit.Ends.FindAll(end => end.Port == port.Name);
            if (ends.Count == 0)
            {
                AddLineAt(unit, port);
                missing.Add(port.Name);
            }
            else if (ends.Count > 1 && !port.TakesMany)
            {
                GatherAtTee(unit, port, ends);
            }
        }

        if (missing.Count > 0 && unit.Source is not null)
        {
            plant.Drawing.Omissions.Add(Omission.Connection, unit.Tag);
            plant.Warn(
                DrawingWarning.AssumedConnection,
                unit.Tag,
                $"The drawing connects no pipe to its {Words.List(missing, "or")}. "
                    + "An open-ended line stands in; the valves and causes of the real one are missing."
            );
        }
    }

    // Returns the far end of the new line.
    private DraftEnd AddLineAt(DraftUnit unit, NeededPort port)
    {
        var line = plant.AddLine($"{unit.Tag}-{port.Name}");
        var near = port.IsInlet ? line.To : line.From;
        near.Join(unit, port.Name);
        return near.Opposite;
    }

    private void GatherAtTee(DraftUnit unit, NeededPort port, List<DraftEnd> ends)
    {
        var far = AddLineAt(unit, port);
        var tee = plant.AddUnit(plant.Tags.MakeUp($"{far.Line.Tag}-tee"), UnitTypes.Tee);
        tee.Position = unit.Position;
        List<DraftEnd> meeting = [far, .. ends];
        meeting.ForEach(end => end.Join(tee, end.IsInlet ? "inlet" : "outlet"));
        plant.Warn(
            DrawingWarning.AssumedConnection,
            unit.Tag,
            $"Its {port.Name} takes one line, so {Words.List(ends.ConvertAll(end => end.Line.Tag))} meet at the added "
                + "tee "
                + $"{tee.Tag}. Check that none of them is a drain, a vent or a utility."
        );
    }

    private sealed record NeededPort(string Name, bool IsInlet, bool TakesMany = false);
}
